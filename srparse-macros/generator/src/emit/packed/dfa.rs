//! The lexer's DFA as byte strings.

use super::Records;
use crate::{lexer::Dfa, resolve::Lexicon, util::Index};
use proc_macro2::TokenStream;
use quote::quote;
use srparse_runtime::__private::code;

/// The static `__DFA`. A pattern's hand-over function has the pattern's number.
pub(in crate::emit) fn dfa(lexicon: &Lexicon, dfa: &Dfa) -> TokenStream {
    let [mut low, mut high, mut next, mut first_match, mut matches] =
        [(); 5].map(|()| Records::default());
    for unit in 0..256 {
        low.u16(dfa.class_of(unit).index());
    }
    high.u32(256).u16(dfa.class_of(256).index());
    for (first, class) in dfa.classes.iter().filter(|(first, _)| *first > 256) {
        high.u32(*first as usize).u16(class.index());
    }
    let mut count = 0;
    first_match.u32(count);
    for row in dfa.states.iter() {
        for target in row.next.iter() {
            next.u16(target.map_or(0, Index::index));
        }
        for pattern in &row.matches {
            let meaning = &lexicon.meanings[*pattern];
            let function = meaning.hand_over.as_ref().map_or(0, |_| pattern.index() + 1);
            matches.u16(meaning.terminal.map_or(code::SKIP.into(), Index::index));
            matches.u16(2 * function + usize::from(lexicon.patterns[*pattern].contextual));
        }
        count += row.matches.len();
        first_match.u32(count);
    }
    let classes = dfa.states.iter().next().map_or(0, |row| row.next.len());
    quote! {
        static __DFA: __srparse::Dfa = __srparse::Dfa {
            low_classes: #low,
            high_classes: #high,
            classes: #classes,
            next: #next,
            first_match: #first_match,
            matches: #matches,
        };
    }
}
