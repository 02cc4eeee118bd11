//! Writes types: as Rust, with paths that no name of the user's can shadow, and for messages.

use super::{
    Lowering, UNKNOWN_TYPE,
    code::substitute,
    tree::{Generic, TreeId},
    types::{Type, TypeId, Wrapper},
};
use crate::{lexer::Unit, syntax::Name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

impl Lowering<'_> {
    /// The type as Rust. The generics of the derived types must be settled.
    pub(super) fn render(&mut self, id: TypeId) -> TokenStream {
        if let Some(known) = self.types.rendered.get(&id) {
            return known.clone();
        }
        let ty = self.types[id].clone();
        let inner: Vec<_> = ty.children().iter().map(|child| self.render(*child)).collect();
        let tokens = match ty {
            Type::Unknown | Type::Opaque(_) => {
                Ident::new(UNKNOWN_TYPE, Span::call_site()).into_token_stream()
            }
            Type::Bool => quote!(::core::primitive::bool),
            Type::Span => quote!(__srparse::Span),
            Type::Token => match &self.file.token_type {
                Some(token) => token.to_token_stream(),
                None => {
                    let text = self.text_type();
                    quote!(&'input #text)
                }
            },
            Type::Parameter(rule, index) => {
                self.definitions[rule].syntax.parameters[index].ident.to_token_stream()
            }
            Type::Derived(tree, _) => {
                let (name, generics) =
                    (self.reference_to(&self.trees[tree].rule.name), self.generics(tree, &inner));
                quote!(#name #generics)
            }
            Type::Wrapped(Wrapper::Option, _) => quote!(::core::option::Option<#(#inner)*>),
            Type::Wrapped(Wrapper::Vec, _) => quote!(__srparse::Vec<#(#inner)*>),
            Type::Wrapped(Wrapper::Box, _) => quote!(__srparse::Box<#(#inner)*>),
            Type::Wrapped(Wrapper::Spanned, _) => quote!(__srparse::Spanned<#(#inner)*>),
            Type::Tuple(_) => quote!((#(#inner,)*)),
            Type::Written(template, _) => {
                let template = &self.types.templates[template];
                let names = template.parameters.iter().map(|(name, _)| name.as_str());
                substitute(&template.tokens, &names.zip(inner).collect::<Vec<_>>())
            }
        };
        self.types.rendered.insert(id, tokens.clone());
        tokens
    }

    /// `str` or `[u8]`.
    pub(super) fn text_type(&self) -> TokenStream {
        match self.unit() {
            Unit::Char => quote!(::core::primitive::str),
            Unit::Byte => quote!([::core::primitive::u8]),
        }
    }

    /// `Expr::Add`, or the name of a struct.
    pub(super) fn variant_path(&self, tree: TreeId, variant: usize) -> TokenStream {
        let tree = &self.trees[tree];
        let path = [&tree.rule.name].into_iter().chain(&tree.variants[variant].name);
        let path = path.map(|name| self.reference_to(name));
        quote!(#(#path)::*)
    }

    /// The name of a derived type, variant or field, as generated code uses it.
    pub(super) fn reference_to(&self, name: &Name) -> Ident {
        let mut ident = name.ident.clone();
        ident.set_span(self.span_at(name.site));
        ident
    }

    /// The `<..>` of a derived type whose rule has these `arguments`.
    pub(super) fn generics(&self, tree: TreeId, arguments: &[TokenStream]) -> Option<TokenStream> {
        let used = &self.trees[tree].generics;
        let each = used.iter().map(|generic| match *generic {
            Generic::Lifetime(index) => self.lifetimes[index].to_token_stream(),
            Generic::Parameter(index) => arguments[index].clone(),
        });
        (!used.is_empty()).then(|| quote!(<#(#each),*>))
    }

    /// The type as a message shows it.
    pub(super) fn describe(&self, id: TypeId) -> String {
        let inner: Vec<_> =
            self.types[id].children().iter().map(|child| self.describe(*child)).collect();
        let list = inner.join(", ");
        match &self.types[id] {
            Type::Unknown | Type::Opaque(_) => "_".into(),
            Type::Bool => "bool".into(),
            Type::Span => "Span".into(),
            Type::Token => match (&self.file.token_type, self.unit()) {
                (Some(token), _) => token.to_token_stream().to_string(),
                (None, Unit::Char) => "&str".into(),
                (None, Unit::Byte) => "&[u8]".into(),
            },
            Type::Parameter(rule, index) => {
                self.definitions[*rule].syntax.parameters[*index].to_string()
            }
            Type::Derived(tree, _) => self.trees[*tree].rule.name.to_string(),
            Type::Wrapped(wrapper, _) => format!("{wrapper:?}<{list}>"),
            Type::Tuple(_) => format!("({list})"),
            Type::Written(template, _) => {
                TokenStream::from_iter(self.types.templates[*template].tokens.clone()).to_string()
            }
        }
    }
}
