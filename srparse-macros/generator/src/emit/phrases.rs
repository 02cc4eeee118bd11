//! `__prefix` and `__stream`, which find where a phrase ends and leave it to `__parse`.

use super::{
    code,
    program::{Program, Source},
    scanner::Scanners,
    signature::Signature,
};
use crate::{
    grammar::{Grammar, Nonterminal, Symbol, Terminal},
    lexer::Dfa,
    resolve::Lexicon,
    table::{Action, Column, Debt, State, Table},
    util::{Index, Set},
};
use proc_macro2::TokenStream;
use quote::quote;

/// `__shortcut`: the parser as code without actions, which gives the end of the phrase at which it
/// stops. There is none if code would not pay, or under `layout`, where a phrase cannot end at every token.
pub(super) fn shortcut(
    program: &Program,
    table: &Table,
    dfa: &Dfa,
    is_forced: bool,
) -> Option<TokenStream> {
    let bare = Program { finds_phrase: true, ..program.without_actions()? };
    let Source::Lexer(lexicon @ Lexicon { layout: None, .. }) = bare.source else { return None };
    let scanners = Scanners::new(&bare, table, lexicon, dfa);
    let plan = code::Plan::new(&bare, table, &scanners).filter(|plan| is_forced || plan.pays())?;
    let signature = Signature::new(&bare);
    let items = code::emit(&bare, &signature, &plan).items;
    let lexer = scanners.lexer_type(&signature);
    Some(quote! {
        #[inline]
        fn __shortcut(
            lexer: &mut #lexer, memory: &mut __srparse::Memory<'_>, entry: u16,
        ) -> ::core::option::Option<usize> {
            #items
            let input = lexer.input();
            match __run(lexer, input, memory, entry) {
                __srparse::Ok(end @ 1..) => ::core::option::Option::Some(end),
                _ => ::core::option::Option::None,
            }
        }
    })
}

/// A closure that gives the token after an offset, and runs no action of a skip.
fn scan(program: &Program) -> TokenStream {
    let act = (!program.skip_actions.is_empty()).then(|| quote!(&mut |_, _| true));
    quote!(|lexer, end, state| {
        let bytes = lexer.bytes();
        __next_apart(lexer, bytes, end, &state, #act)
    })
}

/// Statements that give the end of the longest phrase, once there are `lexer` and `memory`.
pub(super) fn prefix(program: &Program, has_shortcut: bool) -> TokenStream {
    let scan = scan(program);
    let shortcut = has_shortcut.then(|| {
        quote!(if let ::core::option::Option::Some(end) = __shortcut(&mut lexer, memory, entry) {
            return __srparse::Ok(end);
        })
    });
    quote! {
        #shortcut
        match __srparse::longest_phrase(&__TABLES, &mut lexer, memory, entry, #scan) {
            __srparse::Ok(end) => __srparse::Ok(end),
            __srparse::Err(stop) => {
                let bytes = lexer.bytes();
                __srparse::Err(__explain(stop, &mut lexer, bytes, memory, entry))
            }
        }
    }
}

/// The type of `stream`.
pub(super) fn stream_type(program: &Program, signature: &Signature<'_>) -> TokenStream {
    let Source::External(external) = &program.source else {
        let (lifetime, text) = (signature.input_lifetime(), signature.text());
        return quote!(&#lifetime mut __srparse::TextStream<'_, #text>);
    };
    let (token, error) = (&external.token, &program.error);
    quote!(&mut __srparse::TokenStream<'_, #token, #error>)
}

/// The body of `__stream`. The statements `lexer` make one, and there is a `dfa` if there is a shortcut.
pub(super) fn stream(
    program: &Program,
    table: &Table,
    lexer: &TokenStream,
    dfa: Option<&Dfa>,
) -> TokenStream {
    let contexts = Signature::new(program).context_arguments();
    let parse = quote!(__parse(input, #contexts options, entry));
    let lexicon = match &program.source {
        Source::Lexer(lexicon) => lexicon,
        Source::External(external) => {
            let classify = &external.classify;
            return quote!(__srparse::TokenStream::next(stream, (&__TABLES, entry), #classify, |input, options| #parse));
        }
    };
    let entries = 0..program.grammar.entries.len() as u16;
    let endings = entries.clone().map(|entry| match dfa {
        Some(dfa) => ending(program.grammar, table, lexicon, dfa, entry.into()),
        None => quote!(Open),
    });
    let shortcut = match dfa {
        Some(_) => quote!(|lexer, memory| __shortcut(lexer, memory, entry)),
        None => quote!(|_, _| ::core::option::Option::None),
    };
    let trail = (!program.skip_actions.is_empty()).then(|| {
        quote! {
            #lexer
            lexer.look_through(window);
            let mut failure = ::core::option::Option::None;
            let (bytes, start) = (lexer.bytes(), lexer.start());
            let act = &mut |token, span| __skipped(token, span, input, #contexts &mut failure);
            __next_apart(&mut lexer, bytes, start, &__srparse::Takes::State(entry), act);
            if let ::core::option::Option::Some(stop) = failure {
                return __srparse::Err(__srparse::Stop::into_error(stop, |_| ::core::unreachable!()));
            }
        }
    });
    let scan = scan(program);
    quote! {
        let ending = match entry { #(#entries => __srparse::Ending::#endings,)* _ => ::core::unreachable!() };
        __srparse::TextStream::next(
            stream, (&__TABLES, ending), |input| { #lexer lexer }, #scan, #shortcut,
            |part, input, window, options| match part {
                __srparse::Part::Phrase => __srparse::Result::map(#parse, ::core::option::Option::Some),
                __srparse::Part::Trail => { #trail __srparse::Ok(::core::option::Option::None) }
            },
        )
    }
}

/// The variant of the runtime's `Ending` for an entry point.
fn ending(
    grammar: &Grammar,
    table: &Table,
    lexicon: &Lexicon,
    dfa: &Dfa,
    entry: usize,
) -> TokenStream {
    let Some(tokens) = last_tokens(grammar, table, entry) else {
        return quote!(Open);
    };
    let is_last = |id| lexicon.meanings[id].terminal.is_some_and(|it| tokens.contains(&it));
    let may_grow = dfa.states.iter().any(|state| {
        state.matches.iter().copied().any(is_last) && state.next.iter().any(Option::is_some)
    });
    if may_grow { quote!(LastToken) } else { quote!(Closed) }
}

/// The tokens that can end a phrase of `entry`, if after each the parser can only accept.
fn last_tokens(grammar: &Grammar, table: &Table, entry: usize) -> Option<Set<Terminal>> {
    let after =
        |state: State, symbol: &Symbol| match table.rows[state].action(Column::Symbol(*symbol)) {
            Some(Action::Shift(next)) => Some(next),
            _ => None,
        };
    let mut tokens = Set::default();
    let mut seen: Set<(State, Nonterminal)> = Set::default();
    let mut pending = vec![(State::new(entry), grammar.entries[entry])];
    while let Some((state, rule)) = pending.pop() {
        let (last, others) = grammar.rules[rule].rhs.split_last()?;
        let before = others.iter().try_fold(state, after)?;
        let row = &table.rows[after(before, last)?];
        let [(resolve, _)] = &row.resolves[..] else { return None };
        if !row.cells.is_empty() || !matches!(resolve.debt, Debt::Reduce(it) if it.rule == rule) {
            return None;
        }
        match *last {
            Symbol::Terminal(token) => _ = tokens.insert(token),
            Symbol::Nonterminal(inner) if seen.insert((before, inner)) => {
                pending
                    .extend(grammar.nonterminals[inner].rules.iter().map(|rule| (before, *rule)));
            }
            Symbol::Nonterminal(_) => {}
        }
    }
    Some(tokens)
}
