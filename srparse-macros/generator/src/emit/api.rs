//! The public `parse_*` functions, and the pieces of signature that all generated functions share.

use super::number;
use crate::{
    lexer::Unit,
    program::{Context, Entry, Program, Source},
};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub(super) struct Signature<'a> {
    program: &'a Program,
    /// The lifetimes with their bounds, each followed by a comma.
    pub lifetimes: TokenStream,
}

impl<'a> Signature<'a> {
    pub fn new(program: &'a Program) -> Self {
        // A type such as `&'arena Node<'input>` needs the input to live as long as the arena.
        let (input, others) = program.lifetimes.split_first().expect("'input is always there");
        let types = || program.values.iter().filter_map(|value| value.ty.clone());
        let outlived = others.iter().filter(|other| {
            types().any(|ty| mentions(ty.clone(), &other.ident) && mentions(ty, &input.ident))
        });
        let outlived: Vec<_> = outlived.collect();
        let bounds = (!outlived.is_empty()).then(|| quote!(: #(#outlived)+*));
        Self { program, lifetimes: quote!(#input #bounds, #(#others,)*) }
    }

    /// `'input`.
    pub fn input_lifetime(&self) -> &syn::Lifetime {
        &self.program.lifetimes[0]
    }

    /// `str` or `[u8]`, if the lexer is generated.
    pub fn text(&self) -> Option<TokenStream> {
        let Source::Lexer(lexicon) = &self.program.source else { return None };
        Some(match lexicon.unit {
            Unit::Char => quote!(::core::primitive::str),
            Unit::Byte => quote!([::core::primitive::u8]),
        })
    }

    /// The declaration of `input`, followed by a comma.
    pub fn input_parameter(&self) -> TokenStream {
        let (lifetime, text, error) = (self.input_lifetime(), self.text(), &self.program.error);
        let Source::External(external) = &self.program.source else {
            return quote!(input: &#lifetime #text,);
        };
        let token = &external.token;
        quote! {
            input: impl ::core::iter::IntoIterator<Item = (
                __srparse::Result<#token, impl ::core::convert::Into<#error>>,
                ::core::ops::Range<usize>,
            )>,
        }
    }

    /// The declarations of the contexts, each followed by a comma.
    pub fn context_parameters(&self) -> TokenStream {
        self.program.contexts.iter().map(|Context { name, ty }| quote!(#name: #ty,)).collect()
    }

    /// The contexts, each followed by a comma.
    pub fn context_arguments(&self) -> TokenStream {
        self.program.contexts.iter().map(|Context { name, .. }| quote!(#name,)).collect()
    }

    /// The enum that has a variant for the value of each entry point.
    pub fn parsed(&self) -> TokenStream {
        let types = (0..self.program.entries.len()).map(|entry| self.entry_type(entry));
        quote!(__Parsed<#(#types),*>)
    }

    /// The variant for the entry point with this number.
    pub fn parsed_variant(entry: usize) -> TokenStream {
        let variant = format_ident!("Entry{entry}");
        quote!(__Parsed::#variant)
    }

    fn entry_type(&self, entry: usize) -> TokenStream {
        let grammar = &self.program.grammar;
        let value = &self.program.values[grammar.rules[grammar.entries[entry]].lhs];
        value.ty.clone().unwrap_or_else(|| quote!(()))
    }

    /// The `parse_*` functions, and the one that they all call, which has `body`.
    pub fn functions(&self, body: Option<TokenStream>) -> TokenStream {
        let Self { program: Program { entries, error, .. }, lifetimes } = self;
        if entries.is_empty() {
            return TokenStream::new();
        }
        let public = entries.iter().enumerate().map(|(number, entry)| self.entry(number, entry));
        let variants: Vec<_> = (0..entries.len()).map(|n| format_ident!("Entry{n}")).collect();
        let (input, contexts) = (self.input_parameter(), self.context_parameters());
        let parsed = self.parsed();
        let body = body.unwrap_or_else(|| quote!(::core::unreachable!()));
        quote! {
            #(#public)*

            enum __Parsed<#(#variants),*> { #(#variants(#variants)),* }

            #[allow(unused, unreachable_patterns, clippy::all, clippy::pedantic, clippy::nursery)]
            #[inline]
            fn __parse<#lifetimes>(
                #input #contexts options: __srparse::Options<'_>, entry: u16,
            ) -> __srparse::Result<#parsed, __srparse::Error<#error>> {
                #body
            }
        }
    }

    fn entry(&self, entry: usize, names: &Entry) -> TokenStream {
        let Self { program: Program { error, .. }, lifetimes } = self;
        let Entry { docs, function, function_with_options } = names;
        let (input, contexts) = (self.input_parameter(), self.context_parameters());
        let (arguments, ty) = (self.context_arguments(), self.entry_type(entry));
        let result = quote!(__srparse::Result<#ty, __srparse::Error<#error>>);
        let grammar = &self.program.grammar;
        let rule = grammar.name(grammar.rules[grammar.entries[entry]].rhs[0]);
        let summary = format!(" Parses the whole of `input` by the rule `{rule}`.");
        let docs = if docs.is_empty() { quote!(#[doc = #summary]) } else { docs.clone() };
        let with_options = format!(" As [`{function}`], with a limit on depth or storage to use.");
        let attributes = quote! {
            ///
            /// # Errors
            /// If the input is wrong or nested too deeply, or an action fails.
            #[allow(dead_code, private_interfaces, clippy::all, clippy::pedantic)]
            #[inline]
        };
        let (variant, entry) = (Self::parsed_variant(entry), number(entry));
        quote! {
            #docs #attributes
            pub fn #function<#lifetimes>(#input #contexts) -> #result {
                #function_with_options(input, #arguments __srparse::Options::new())
            }

            #[doc = #with_options] #attributes
            pub fn #function_with_options<#lifetimes>(
                #input #contexts options: __srparse::Options<'_>,
            ) -> #result {
                match __parse(input, #arguments options, #entry)? {
                    #variant(value) => __srparse::Ok(value),
                    #[allow(unreachable_patterns)]
                    _ => ::core::unreachable!(),
                }
            }
        }
    }
}

/// Whether the lifetime named `name` stands in `tokens`.
fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    let mut is_after_tick = false;
    tokens.into_iter().any(|token| {
        let found = match &token {
            TokenTree::Group(group) => mentions(group.stream(), name),
            TokenTree::Ident(ident) => is_after_tick && ident == name,
            TokenTree::Punct(_) | TokenTree::Literal(_) => false,
        };
        is_after_tick = matches!(token, TokenTree::Punct(tick) if tick.as_char() == '\'');
        found
    })
}
