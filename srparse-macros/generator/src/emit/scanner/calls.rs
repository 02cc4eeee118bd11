//! How each form of parser asks for the next token.

use super::{all::Scanners, groups::Group, skip};
use crate::{
    emit::{
        signature::Signature,
        tokens::{inline_always, number},
    },
    grammar::Terminal,
    table::State,
    util::Index,
};
use proc_macro2::TokenStream;
use quote::quote;

impl Scanners<'_> {
    /// The argument by which the actions of skips are run with `contexts`, if any has one.
    pub fn act(&self, contexts: &TokenStream) -> Option<TokenStream> {
        let act = quote!(&mut |token, span| __skipped(token, span, input, #contexts &mut failure),);
        self.acts().then_some(act)
    }

    /// For the code form: statements that set `start` and `byte` to the token after `end`. The
    /// parser is in the state `shifted`, one of `arrivals`, each with the terminal that leads to it.
    pub fn advance(&self, arrivals: &[(Terminal, State)], contexts: &TokenStream) -> TokenStream {
        let by_arrival = |value: &dyn Fn(Terminal, State) -> u8| {
            let values: Vec<_> =
                arrivals.iter().map(|(token, state)| value(*token, *state)).collect();
            let arms = arrivals.iter().zip(&values).filter(|(_, value)| **value != values[0]);
            let arms: Vec<_> =
                arms.map(|((_, state), value)| (number(state.index()), value)).collect();
            let (states, others): (Vec<_>, Vec<u8>) = arms.into_iter().unzip();
            let first = values[0];
            if states.is_empty() {
                quote!(#first)
            } else {
                quote!(match shifted { #(#states => #others,)* _ => #first })
            }
        };
        let mode = match self.modes.of_state.is_empty() {
            true => quote!(0),
            false => by_arrival(&|_, state| self.modes.of_state[state].index() as u8),
        };
        let nests = arrivals.iter().any(|(token, _)| self.lexicon.nesting(*token) != 0);
        let nest = nests.then(|| by_arrival(&|token, _| self.lexicon.nesting(token) as u8));
        let nest = nest.map(|change| quote!(lexer.nest(#change);));
        let state =
            self.lexicon.asks_parser().then(|| quote!(takes = __srparse::Takes::State(shifted);));
        let act = self.act(contexts);
        quote!(#nest #state (start, byte) = __skip(lexer, bytes, end, #mode, &takes, #act);)
    }

    /// For the driver: `__next`, which gives the token after `end` for a parser that takes `state`,
    /// and `__next_apart`, which does the same out of line.
    pub fn next_token(&self, signature: &Signature<'_>) -> TokenStream {
        let has_brackets =
            self.lexicon.layout.as_ref().is_some_and(|layout| !layout.brackets.is_empty());
        let nest = |scan| match has_brackets {
            false => scan,
            true => quote!({
                let found = #scan;
                let brackets = __LEXICON.layout.as_ref().unwrap().brackets;
                if let ::core::option::Option::Some(change) = brackets.get(found.0 as usize) {
                    lexer.nest(*change);
                }
                found
            }),
        };
        let nests = |group: &Group| group.terminals.iter().any(|it| self.lexicon.nesting(*it) != 0);
        let brackets = self.modes.base.arms(&nests, &nest);
        let others = self
            .modes
            .base
            .arms(&|group| !group.terminals.is_empty() && !nests(group), &|scan| scan);
        let [loose, any] = self.modes.general.map(|mode| mode.index() as u8);
        let first = self.lexicon.glued.len() as u16;
        let after = first + self.lexicon.glued.iter().flatten().count() as u16;
        let mode = match self.modes.of_state.is_empty() {
            true => quote!(0),
            false => quote! {
                match state.mode(__MODES) {
                    ::core::option::Option::Some(mode) => mode,
                    _ if state.has_any(&__TABLES, #first..#after) => #any,
                    _ => #loose,
                }
            },
        };
        let scanned = nest(quote!(((byte - 257) as u16, lexer.scanned_end)));
        let scanned =
            (!self.scanned().is_empty() || self.acts()).then(|| quote!(257.. => #scanned,));
        let (lexer, inline) = (self.lexer_type(signature), inline_always());
        let (parameter, act) = skip::act(self.acts());
        let rest = quote! {
            mut end: usize, state: &__srparse::Takes<'_>, #parameter
        };
        quote! {
            #inline
            fn __next(lexer: &mut #lexer, bytes: &[u8], #rest) -> __srparse::Token<()> {
                let (start, byte) = __skip(lexer, bytes, end, #mode, state, #act);
                let terminal;
                (terminal, end) = match byte {
                    #brackets
                    #others
                    256 => (__srparse::code::END, start),
                    #scanned
                    _ => (__srparse::code::INVALID, start),
                };
                __srparse::Token::new(terminal, __srparse::Span { start, end }, ())
            }
            #inline
            fn __next_apart(lexer: &mut #lexer, bytes: &[u8], #rest) -> __srparse::Token<()> {
                // The caller may load a `u16` as 32 bits, and would stall on a narrower store.
                #[inline(never)]
                fn __wide(lexer: &mut #lexer, bytes: &[u8], #rest) -> (u32, __srparse::Span) {
                    let token = __next(lexer, bytes, end, state, #act);
                    (token.terminal as u32, token.span)
                }
                let (terminal, span) = __wide(lexer, bytes, end, state, #act);
                __srparse::Token::new(terminal as u16, span, ())
            }
        }
    }
}
