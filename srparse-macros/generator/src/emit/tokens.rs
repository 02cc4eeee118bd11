//! Small pieces of Rust that many files write.

use crate::lexer::Unit;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

/// A name in the generated module. Those that begin with `__` are reserved.
pub fn generated(stem: &str, number: usize) -> Ident {
    Ident::new(&format!("__{stem}{number}"), Span::call_site())
}

/// The function that calls the user's for the pattern with this number.
pub fn hand_over(pattern: usize) -> Ident {
    generated("hand_over", pattern)
}

/// `str` or `[u8]`.
pub fn text_type(unit: Unit) -> TokenStream {
    match unit {
        Unit::Char => quote!(::core::primitive::str),
        Unit::Byte => quote!([::core::primitive::u8]),
    }
}

/// The type of the input, where that is the tokens of the user's own lexer.
pub fn token_iterator(token: &TokenStream, error: &TokenStream) -> TokenStream {
    quote! {
        impl ::core::iter::IntoIterator<Item = (
            __srparse::Result<#token, impl ::core::convert::Into<#error>>,
            ::core::ops::Range<::core::primitive::usize>,
        )>
    }
}

/// A number without a suffix.
pub fn number(value: impl TryInto<usize>) -> Literal {
    Literal::usize_unsuffixed(value.try_into().ok().expect("the number is small"))
}

/// The attribute of a function that must vanish from optimised code. Unoptimised, inlining it would
/// only cost compile time and stack.
pub fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
