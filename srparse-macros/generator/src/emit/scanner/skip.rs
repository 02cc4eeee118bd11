//! The way from the end of one token to the start of the next.

use super::{Scanners, graph::Step};
use crate::{emit::tokens::inline_always, lexer::DfaState};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use srparse_runtime::__private::code;

/// Skipped text that takes more DFA states than this is not scanned at each of many places.
const INLINED_STATES: usize = 2;

/// How many places ask for the next token.
#[derive(Clone, Copy)]
pub(in crate::emit) enum Callers {
    One,
    Many,
}

/// `__skip`, which gives the offset and the first byte of the next token.
pub(super) fn functions(
    scanners: &Scanners<'_>,
    lexer: &TokenStream,
    callers: Callers,
) -> TokenStream {
    let (skips, inline) = (scanners.arms(|group| group.may_skip), inline_always());
    let skipping = scanners.groups.iter().filter(|group| group.may_skip);
    let is_small = skipping.map(|group| group.states.len()).sum::<usize>() <= INLINED_STATES;
    let inline_rest = match callers {
        Callers::Many if !is_small => quote!(#[inline(never)]),
        Callers::One | Callers::Many => inline.clone(),
    };
    let roles = roles(scanners);
    let plain_from = roles.iter().rposition(|role| *role != code::PLAIN).map_or(0, |last| last + 1);
    // A comparison is worth making only if it settles most tokens.
    let plain_from = if plain_from <= usize::from(b'0') { plain_from as u32 } else { 256 };
    let roles = Literal::byte_string(&roles);
    let signature = quote!((lexer: &mut #lexer, bytes: &[u8], mut start: usize, state: __srparse::Takes<'_>) -> (usize, u32));
    quote! {
        #inline
        fn __skip #signature {
            match __srparse::skip_little(bytes, start, #plain_from, #roles) {
                ::core::option::Option::Some(found) => found,
                ::core::option::Option::None => __skip_all(lexer, bytes, start, state),
            }
        }
        #inline_rest
        fn __skip_all #signature {
            loop {
                let byte = __srparse::peek(bytes, start);
                let (token, end): (u16, usize) = match byte { #skips _ => return (start, byte) };
                if token != __srparse::code::SKIP {
                    return (start, byte);
                }
                start = end;
            }
        }
    }
}

/// What each byte means to `skip_little`.
fn roles(Scanners { graph, groups }: &Scanners<'_>) -> [u8; 256] {
    let mut roles = [code::PLAIN; 256];
    for group in groups.iter().filter(|group| group.may_skip) {
        group.bytes.iter().for_each(|byte| roles[usize::from(byte)] = code::MAY_SKIP);
    }
    for (bytes, step) in graph.edges(DfaState::START) {
        let Step::Byte(state) = step else { continue };
        let is_followed_plainly = || {
            let next = graph.edges(state);
            next.iter()
                .flat_map(|edge| edge.0.iter())
                .any(|byte| roles[usize::from(byte)] == code::PLAIN)
        };
        if graph.token(state) == Some(code::SKIP) && !is_followed_plainly() {
            bytes.iter().for_each(|byte| roles[usize::from(byte)] = code::BLANK);
        }
    }
    roles
}
