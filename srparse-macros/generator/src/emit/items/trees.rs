//! The declarations of the derived types.

use super::view::{Host, View, docs_or};
use crate::{
    emit::{messages::unknown_type, synopsis::fence},
    resolve::TreeId,
    tree::{Derive, Tree, TypeId, Variant},
};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

pub fn declarations(view: &View<'_, '_>) -> TokenStream {
    let each = view.typed.trees.enumerate().map(|(id, tree)| {
        let is_imported =
            view.host != Host::Compiler && view.resolved.file.is_in_fragment(tree.rule.name.site);
        if is_imported { moved_to_rule(declaration(view, id), tree) } else { declaration(view, id) }
    });
    each.collect()
}

/// An editor goes to a declaration in a fragment only if all of it stands there.
fn moved_to_rule(tokens: TokenStream, tree: &Tree<'_>) -> TokenStream {
    let each = tokens.into_iter().map(|mut token| {
        let variants = tree.variants.iter().flat_map(|variant| &variant.name);
        let mut names = variants.chain(tree.fields().map(|field| field.name));
        match &token {
            TokenTree::Ident(word) if names.any(|name| name.ident == *word) => return token,
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), moved_to_rule(group.stream(), tree)).into()
            }
            _ => {}
        }
        token.set_span(tree.rule.name.ident.span());
        token
    });
    each.collect()
}

fn declaration(view: &View<'_, '_>, id: TreeId) -> TokenStream {
    let tree @ Tree { rule, variants, .. } = &view.typed.trees[id];
    let parameters: Vec<_> =
        rule.parameters.iter().map(|name| name.ident.to_token_stream()).collect();
    let (name, generics) = (&rule.name.ident, view.generics(id, &Vec::from_iter(&parameters)));
    let summary = match &variants[..] {
        [only @ Variant { name: None, .. }] => built_from(only),
        _ => format!("What the rule `{}` matches.", rule.name),
    };
    let head = head(view, tree, &summary);
    match &variants[..] {
        _ if tree.damaged => {
            let unknown = unknown_type();
            quote!(#[doc = #summary] #[allow(dead_code)] pub type #name #generics = #unknown;)
        }
        [only @ Variant { name: None, .. }] => {
            // A unit struct called `input` would clash with every variable of that name.
            let like_variable = !rule.name.text.starts_with(char::is_uppercase);
            let none = if like_variable { quote!({}) } else { quote!(;) };
            let fields = fields(view, only, true).unwrap_or(none);
            quote!(#head pub struct #name #generics #fields)
        }
        _ => {
            let each = variants.iter().map(|variant| {
                let attributes = docs_or(&variant.attributes, &built_from(variant));
                let name = variant.name.as_ref().map(|name| &name.ident);
                let fields = fields(view, variant, false);
                quote!(#attributes #name #fields)
            });
            quote!(#head pub enum #name #generics { #(#each,)* })
        }
    }
}

fn fields(view: &View<'_, '_>, variant: &Variant<'_>, public: bool) -> Option<TokenStream> {
    let each = variant.fields.iter().map(|field| {
        let summary = match field.ty {
            TypeId::BOOL => {
                format!("Whether {} is there.", code(field.source.trim_end_matches('?')))
            }
            TypeId::SPAN if field.source == "@" => "Where all of it stands in the input.".into(),
            _ => format!("The {}.", code(&field.source)),
        };
        let (attributes, name) = (docs_or(&field.attributes, &summary), &field.name.ident);
        let ty = view.ty(field.ty);
        // A field whose type lacks a derived trait is underlined from its first token to its last.
        let at = view.span_at(field.name.site);
        let visibility = public.then(|| quote_spanned!(at=> pub));
        quote_spanned!(at=> #attributes #visibility #name: #ty)
    });
    (!variant.fields.is_empty()).then(|| quote!({ #(#each,)* }))
}

/// The attributes of a type.
fn head(view: &View<'_, '_>, tree: &Tree<'_>, summary: &str) -> TokenStream {
    let at = view.span_at(tree.rule.name.site);
    let derives = tree.derives.iter().map(|derive| match *derive {
        Derive::Standard(module, name) => {
            let [module, name] = [module, name].map(|word| Ident::new(word, at));
            quote_spanned!(at=> ::core::#module::#name)
        }
        Derive::Path(path) => path.iter().cloned().collect(),
    });
    let attributes = docs_or(&tree.attributes, summary);
    quote!(#[derive(#(#derives),*)] #attributes #[allow(dead_code)])
}

fn built_from(variant: &Variant) -> String {
    let sources: Vec<_> = variant.sources.iter().map(|source| code(source)).collect();
    sources.join(" or ")
}

/// `text` as code in Markdown, whatever backticks it has.
fn code(text: &str) -> String {
    let fence = fence(text, 1);
    format!("{fence}{text}{fence}")
}
