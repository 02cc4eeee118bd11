//! What either form of a parser contributes.

use super::{action, kinds::Kinds, program::Program, signature::Signature, tokens::number};
use crate::{
    grammar::Symbol,
    table::{Lookahead, Table},
};
use proc_macro2::TokenStream;
use quote::quote;
use srparse_runtime::__private::code;

/// A function `__run`, and what goes with it.
pub struct Run {
    /// The function, and what it needs.
    pub items: TokenStream,
    /// The bytes of inline storage, as a constant expression.
    pub inline_size: TokenStream,
}

/// What the driver calls the way in which `table` looks ahead.
pub(super) fn mode(table: &Table) -> u8 {
    match table.lookahead {
        Lookahead::One => code::LOOKS_ONE,
        Lookahead::Explores => code::EXPLORES,
        Lookahead::Scouts => code::SCOUTS,
    }
}

/// An expression that takes the value of `entry` off the driver's `stack`.
pub(super) fn result(program: &Program, kinds: &Kinds) -> TokenStream {
    let results = program.grammar.entries.iter().enumerate().map(|(entry, rule)| {
        let [Symbol::Nonterminal(start)] = program.grammar.rules[*rule].rhs[..] else {
            unreachable!("an entry point's rule is S′ → S")
        };
        let kind = kinds.of_nonterminal[start];
        let value = action::unguarded(program, start, quote!(stack.pop::<#kind>().0));
        let (variant, entry) = (Signature::parsed_variant(entry), number(entry));
        quote!(#entry => #variant(#value),)
    });
    quote!(match entry { #(#results)* _ => ::core::unreachable!() })
}
