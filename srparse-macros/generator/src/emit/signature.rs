//! The pieces of signature that all the parser's functions share.

use super::{
    program::{Context, Program, Source},
    tokens::{text_type, token_iterator},
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(super) struct Signature<'a> {
    program: &'a Program<'a>,
    /// The lifetimes with their bounds, each followed by a comma.
    pub lifetimes: TokenStream,
}

impl<'a> Signature<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        Self { program, lifetimes: program.generics.clone() }
    }

    /// `'input`.
    pub fn input_lifetime(&self) -> &syn::Lifetime {
        &self.program.lifetimes[0]
    }

    /// `str` or `[u8]`, if the lexer is generated.
    pub fn text(&self) -> Option<TokenStream> {
        let Source::Lexer(lexicon) = &self.program.source else { return None };
        Some(text_type(lexicon.unit))
    }

    /// The declaration of `input`, followed by a comma.
    pub fn input_parameter(&self) -> TokenStream {
        let (lifetime, text, error) = (self.input_lifetime(), self.text(), &self.program.error);
        let Source::External(external) = &self.program.source else {
            return quote!(input: &#lifetime #text,);
        };
        let tokens = token_iterator(&external.token, error);
        quote!(input: #tokens,)
    }

    /// The declarations of the user's contexts, each followed by a comma.
    pub fn user_context_parameters(&self) -> TokenStream {
        self.program.contexts.iter().map(|Context { name, ty }| quote!(#name: #ty,)).collect()
    }

    /// The same, and that of the window if there is one.
    pub fn context_parameters(&self) -> TokenStream {
        let (contexts, text) = (self.user_context_parameters(), self.text());
        let lifetime = self.input_lifetime();
        let window = self
            .program
            .has_window()
            .then(|| quote!(window: &__srparse::Window<#lifetime, #text>,));
        quote!(#contexts #window)
    }

    /// The names that those declare.
    pub fn context_names(&self) -> impl Iterator<Item = Ident> {
        let window = self.program.has_window().then(|| format_ident!("window"));
        self.program.contexts.iter().map(|context| context.name.clone()).chain(window)
    }

    /// The same, each followed by a comma.
    pub fn context_arguments(&self) -> TokenStream {
        self.context_names().map(|name| quote!(#name,)).collect()
    }

    /// The enum that has a variant for the value of each entry point.
    pub fn parsed(&self) -> TokenStream {
        let types = (0..self.program.grammar.entries.len()).map(|entry| self.entry_type(entry));
        quote!(__Parsed<#(#types),*>)
    }

    /// The variant for the entry point with this number.
    pub fn parsed_variant(entry: usize) -> TokenStream {
        let variant = format_ident!("Entry{entry}");
        quote!(__Parsed::#variant)
    }

    fn entry_type(&self, entry: usize) -> TokenStream {
        let grammar = self.program.grammar;
        let value = &self.program.values[grammar.rules[grammar.entries[entry]].lhs];
        value.ty.clone().unwrap_or_else(|| quote!(()))
    }
}
