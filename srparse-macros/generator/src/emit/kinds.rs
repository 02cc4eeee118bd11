//! The kinds of stack entry: one number for each type that the stack holds.

use crate::{
    emit::program::{Program, Value},
    grammar::Nonterminal,
    util::{Index, IndexVec, Map, index_type},
};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use srparse_runtime::__private::code;

index_type! {
    pub(super) struct Kind;
}

impl Kind {
    pub const UNIT: Self = Self(code::UNIT as u32);
    pub const TOKEN: Self = Self(code::TOKEN as u32);
}

impl ToTokens for Kind {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Literal::usize_unsuffixed(self.index()).to_tokens(tokens);
    }
}

pub(super) struct Kinds {
    types: IndexVec<Kind, TokenStream>,
    pub of_nonterminal: IndexVec<Nonterminal, Kind>,
    /// The type that stands for the grammar in `Stack` and `Handle`.
    pub marker: TokenStream,
}

impl Kinds {
    /// `token` is what a token's entry holds. A nonterminal that `keeps_span` holds a pair.
    pub fn new(
        program: &Program,
        token: TokenStream,
        keeps_span: impl Fn(Nonterminal) -> bool,
    ) -> Self {
        let mut types: IndexVec<Kind, _> = vec![quote!(()), token].into();
        let mut known = Map::default();
        let kind = |(nonterminal, Value { ty, dismantle }): (Nonterminal, &Value)| {
            let mut held = match (ty, dismantle) {
                (Some(ty), Some(_)) => quote!(__srparse::Guarded<#ty>),
                (Some(ty), None) => ty.clone(),
                (None, _) if keeps_span(nonterminal) => quote!(()),
                (None, _) => return Kind::UNIT,
            };
            if keeps_span(nonterminal) {
                held = quote!((#held, __srparse::Span));
            }
            *known.entry(held.to_string()).or_insert_with(|| types.push(held))
        };
        let of_nonterminal = program.values.enumerate().map(kind).collect();
        let lifetimes = &program.lifetimes;
        Self { types, of_nonterminal, marker: quote!(__Kinds<#(#lifetimes),*>) }
    }

    /// The marker type and its impls. Its field lets rustc infer the bounds that the types need.
    pub fn items(&self, program: &Program) -> TokenStream {
        let (marker, lifetimes, types) = (&self.marker, &program.lifetimes, self.types.iter());
        let impls = self.types.enumerate().map(|(kind, ty)| {
            quote!(impl<#(#lifetimes),*> __srparse::Slot<#kind> for #marker { type Value = #ty; })
        });
        quote! {
            struct #marker(#(&#lifetimes (),)* #(::core::marker::PhantomData<#types>,)*);
            #(#impls)*
        }
    }

    /// The bytes of inline storage, as a constant expression.
    pub fn inline_size(&self, program: &Program) -> TokenStream {
        let statics = program.lifetimes.iter().map(|_| quote!('static));
        let marker = quote!(__Kinds<#(#statics),*>);
        let kinds = self.types.indices();
        quote! {
            __srparse::inline_size(&[
                #(::core::mem::size_of::<<#marker as __srparse::Slot<#kinds>>::Value>()),*
            ])
        }
    }
}
