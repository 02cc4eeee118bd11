//! Writes the declarations of the derived types.

use super::{Dismantler, TreeId, Variant};
use crate::{
    lower::{
        Lowering,
        attribute::{docs_or, is_for_module},
        types::{Type, TypeId},
    },
    syntax::{Attribute, Yields},
};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// Takes traits off the list that every derived type has.
const NO_DERIVE: &str = "no_derive";

impl<'a> Lowering<'a> {
    pub(in crate::lower) fn emit_trees(&mut self, dismantler: &mut Dismantler) {
        for id in self.trees.indices() {
            let declaration = self.declaration(id);
            self.items.extend(declaration);
            if self.trees[id].rule.parameters.is_empty() {
                self.emit_dismantle_method(id, dismantler);
            }
        }
    }

    fn declaration(&mut self, id: TreeId) -> TokenStream {
        let rule = self.trees[id].rule;
        let parameters: Vec<_> =
            rule.parameters.iter().map(|name| name.ident.to_token_stream()).collect();
        let (name, generics) = (&rule.name.ident, self.generics(id, &parameters));
        let variants = std::mem::take(&mut self.trees[id].variants);
        let summary = match &variants[..] {
            [only @ Variant { name: None, .. }] => built_from(only),
            _ => format!("What the rule `{}` matches.", rule.name),
        };
        let head = self.head(id, &summary);
        let declaration = match &variants[..] {
            _ if self.trees[id].damaged => {
                let unknown = self.render(TypeId::UNKNOWN);
                quote!(#[doc = #summary] #[allow(dead_code)] pub type #name #generics = #unknown;)
            }
            [only @ Variant { name: None, .. }] => {
                // A unit struct called `input` would clash with every variable of that name.
                let like_variable = !rule.name.text.starts_with(char::is_uppercase);
                let none = if like_variable { quote!({}) } else { quote!(;) };
                let fields = self.fields(only, true).unwrap_or(none);
                quote!(#head pub struct #name #generics #fields)
            }
            _ => {
                let each = variants.iter().map(|variant| {
                    let attributes = docs_or(&variant.attributes, &built_from(variant));
                    let name = variant.name.as_ref().map(|name| &name.ident);
                    let fields = self.fields(variant, false);
                    quote!(#attributes #name #fields)
                });
                quote!(#head pub enum #name #generics { #(#each,)* })
            }
        };
        self.trees[id].variants = variants;
        declaration
    }

    fn fields(&mut self, variant: &Variant, public: bool) -> Option<TokenStream> {
        let each = variant.fields.iter().map(|field| {
            let summary = match field.ty {
                TypeId::BOOL => {
                    format!("Whether {} is there.", code(field.source.trim_end_matches('?')))
                }
                TypeId::SPAN if field.source == "@" => {
                    "Where all of it stands in the input.".into()
                }
                _ => format!("The {}.", code(&field.source)),
            };
            let (attributes, name) = (docs_or(&field.attributes, &summary), &field.name.ident);
            let ty = self.stored_type(field.ty, field.boxed);
            let ty = self.render(ty);
            // A field whose type lacks a derived trait is underlined from its first token to its last.
            let at = self.span_at(field.name.site);
            let visibility = public.then(|| quote_spanned!(at=> pub));
            quote_spanned!(at=> #attributes #visibility #name: #ty)
        });
        (!variant.fields.is_empty()).then(|| quote!({ #(#each,)* }))
    }

    /// The attributes of a type: the module's, and those of the rules that build it.
    fn head(&mut self, id: TreeId, summary: &str) -> TokenStream {
        let module = self.file.module.iter().flat_map(|module| &module.attributes);
        let mut attributes: Vec<&Attribute> = module.filter(|each| !is_for_module(each)).collect();
        for rule in self.trees[id].builders.iter().map(|each| self.definitions[*each].syntax) {
            let own = matches!(rule.yields, Yields::Own);
            attributes.extend(rule.attributes.iter().filter(|each| own || !each.is_doc()));
        }
        let derives = self.derives(&mut attributes, self.span_at(self.trees[id].rule.name.site));
        let attributes = docs_or(&attributes, summary);
        quote!(#[derive(#(#derives),*)] #attributes #[allow(dead_code)])
    }

    /// Takes out `derive` and `no_derive`, and gives each trait that is left once.
    fn derives(&mut self, attributes: &mut Vec<&Attribute>, at: Span) -> Vec<TokenStream> {
        let standard = [
            ("Debug", quote_spanned!(at=> ::core::fmt::Debug)),
            ("Clone", quote_spanned!(at=> ::core::clone::Clone)),
            ("PartialEq", quote_spanned!(at=> ::core::cmp::PartialEq)),
        ];
        let mut derives: Vec<_> =
            standard.iter().map(|(name, path)| (name.to_string(), path.clone())).collect();
        for attribute in
            attributes.extract_if(.., |each| each.name == "derive" || each.name == NO_DERIVE)
        {
            for path in attribute.list() {
                let name = path[path.len() - 1].to_string();
                derives.retain(|(other, _)| *other != name);
                if attribute.name != NO_DERIVE {
                    derives.push((name, path.iter().cloned().collect()));
                } else if standard.iter().all(|(known, _)| *known != name) {
                    let message =
                        format!("expected `Debug`, `Clone` or `PartialEq`, found `{name}`");
                    self.error(attribute.site, message);
                }
            }
        }
        derives.into_iter().map(|(_, path)| path).collect()
    }

    fn emit_dismantle_method(&mut self, id: TreeId, dismantler: &mut Dismantler) {
        let ty = self.types.add(Type::Derived(id, Vec::new()));
        let Some(function) = self.dismantle_function(ty, dismantler) else { return };
        let (generics, ty) = (self.generics(id, &[]), self.render(ty));
        self.items.extend(quote! {
            impl #generics #ty {
                /// Drops this tree without recursion, however deep it is.
                ///
                /// An ordinary drop takes stack for each level, and a long chain such as
                /// `1 + 1 + ...` has a level for each term.
                #[allow(dead_code)]
                pub fn dismantle(self) {
                    #function(self);
                }
            }
        });
    }
}

fn built_from(variant: &Variant) -> String {
    let sources: Vec<_> = variant.sources.iter().map(|source| code(source)).collect();
    sources.join(" or ")
}

/// `text` as code in Markdown, whatever backticks it has.
fn code(text: &str) -> String {
    let longest = text.split(|each| each != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest + 1);
    format!("{fence}{text}{fence}")
}
