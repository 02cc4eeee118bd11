//! The short way to the next token, by a table of each byte's *role* in each mode.

use super::{
    graph::Step,
    groups::Scanner,
    modes::{By, Modes},
};
use crate::lexer::DfaState;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use srparse_runtime::__private::{code, lex};

/// Statements that return if next to nothing stands before a token of the base scanner.
pub(super) fn little(modes: &Modes<'_>) -> TokenStream {
    let (lexicon, base) = (modes.base.graph.lexicon, base_roles(&modes.base));
    let (mut all_roles, mut all_plain_from) = (Vec::new(), Vec::new());
    for mode in modes.all.iter() {
        let mut roles = base;
        let mut claim = |byte: u8| roles[usize::from(byte)] = lex::BUSY;
        for (by, is_tight) in [(mode.contextual, false), (mode.tight, true)] {
            match by {
                By::Nobody => {}
                By::Scanner(id) if !is_tight || modes.scanners[id].graph.task.is_mixed() => {
                    modes.scanners[id]
                        .groups
                        .iter()
                        .flat_map(|group| group.bytes.iter())
                        .for_each(&mut claim);
                }
                By::Runtime if !is_tight => modes.contextual_bytes.iter().for_each(&mut claim),
                By::Scanner(_) | By::Runtime => (0..=255).for_each(&mut claim),
            }
        }
        let plain_from =
            roles.iter().rposition(|role| *role != lex::PLAIN).map_or(0, |last| last + 1);
        // A comparison is worth making only if it settles most tokens.
        all_plain_from.push(if plain_from <= usize::from(b'0') { plain_from as u32 } else { 256 });
        all_roles.extend(roles);
    }
    let roles = Literal::byte_string(&all_roles);
    let within = lexicon.layout.as_ref().map(|_| quote!(lexer.is_within_line() &&));
    let is_end_special = lexicon.layout.is_some() || !lexicon.glued.is_empty();
    let before_end = is_end_special.then(|| quote!(&&found.1 < 256));
    let mode = if modes.all.len() == 1 { quote!(0) } else { quote!(mode as usize) };
    let simply = lexicon.layout.as_ref().map(|_| {
        quote! {
            let layout = __LEXICON.layout.as_ref().unwrap();
            if let ::core::option::Option::Some(found) = lexer.laid_out_simply(layout, bytes, start, &ROLES[#mode]) {
                return found;
            }
        }
    });
    quote! {
        const PLAIN_FROM: &[u32] = &[#(#all_plain_from),*];
        const ROLES: &[[u8; 256]] = __srparse::chunks(#roles);
        if #within let ::core::option::Option::Some(found) =
            __srparse::skip_little(bytes, start, PLAIN_FROM[#mode], &ROLES[#mode]) #before_end
        {
            return found;
        }
        #simply
    }
}

/// What each byte means to `skip_little` in the base mode.
fn base_roles(Scanner { graph, groups, .. }: &Scanner<'_>) -> [u8; 256] {
    let mut roles = [lex::PLAIN; 256];
    for group in groups.iter().filter(|group| group.may_skip || group.ends_line(graph.lexicon)) {
        group.bytes.iter().for_each(|byte| roles[usize::from(byte)] = lex::BUSY);
    }
    for (bytes, step) in graph.edges(DfaState::START) {
        let Step::Byte(state) = step else { continue };
        let is_followed_plainly = || {
            let next = graph.edges(state);
            next.iter()
                .flat_map(|edge| edge.0.iter())
                .any(|byte| roles[usize::from(byte)] == lex::PLAIN)
        };
        if graph.token(state) == Some(code::SKIP) && !is_followed_plainly() {
            bytes.iter().for_each(|byte| roles[usize::from(byte)] = lex::BLANK);
        }
    }
    if groups
        .iter()
        .any(|it| it.bytes.only() == Some(b'\n') && it.is_one_byte() && it.ends_line(graph.lexicon))
    {
        roles[usize::from(b'\n')] = lex::LINE_END;
    }
    roles
}
