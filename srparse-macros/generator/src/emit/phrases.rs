//! `__prefix` and `__stream`, which find where a phrase ends and leave it to `__parse`.

use super::{
    code,
    program::{Program, Source},
    scanner::Scanners,
    signature::Signature,
    tokens::inline_always,
};
use crate::{
    grammar::{Grammar, Nonterminal, Symbol, Terminal},
    lexer::Dfa,
    resolve::Lexicon,
    syntax::Backend,
    table::{Action, Column, Debt, Lookahead, State, Table},
    util::{Index, Set},
};
use proc_macro2::TokenStream;
use quote::quote;
use srparse_runtime::__private::code::{LOOKS_ONE, SCOUTS};

/// `__shortcut`, which finds a phrase that ends where the parser stops. Code cannot say which token it
/// stopped at, so a caller who `needs_next` is given the table form.
pub(super) fn shortcut(
    program: &Program,
    table: &Table,
    dfa: &Dfa,
    backend: Option<Backend>,
) -> Option<TokenStream> {
    let bare = Program { finds_phrase: true, ..program.without_actions()? };
    let Source::Lexer(lexicon) = bare.source else { return None };
    let scanners = Scanners::new(&bare, table, lexicon, dfa);
    let signature = Signature::new(&bare);
    let plan =
        code::Plan::new(&bare, table, &scanners).filter(|_| backend != Some(Backend::Tables));
    let by_code = plan.filter(|plan| backend.is_some() || plan.pays()).map(|plan| {
        let items = code::emit(&bare, &signature, &plan).items;
        quote!(if !needs_next {
            #items
            let input = lexer.input();
            let __srparse::Ok(end @ 1..) = __run(lexer, input, memory, entry) else {
                return ::core::option::Option::None;
            };
            return ::core::option::Option::Some(__srparse::Cut { end, next_end: ::core::option::Option::None });
        })
    });
    let mode = if table.lookahead == Lookahead::One { LOOKS_ONE } else { SCOUTS };
    let scan = scan(program);
    let body = match lexicon.layout {
        // A phrase cannot end at every token at which the parser stops.
        Some(_) => quote!(::core::option::Option::None),
        None => {
            quote!(#by_code __srparse::shortcut::<_, _, #mode>(&__TABLES, lexer, memory, entry, #scan))
        }
    };
    let lexer = scanners.lexer_type(&signature);
    let inline = inline_always();
    Some(quote! {
        #inline
        fn __shortcut(
            lexer: &mut #lexer, memory: &mut __srparse::Memory<'_>, entry: u16, needs_next: bool,
        ) -> ::core::option::Option<__srparse::Cut> { #body }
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
pub(super) fn prefix(program: &Program) -> TokenStream {
    let scan = scan(program);
    quote! {
        if let ::core::option::Option::Some(cut) = __shortcut(&mut lexer, memory, entry, false) {
            return __srparse::Ok(cut.end);
        }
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

/// The body of `__stream`. The statements `lexer` make one.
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
    let endings =
        entries.clone().map(|entry| match dfa.filter(|_| table.lookahead == Lookahead::One) {
            Some(dfa) => ending(program.grammar, table, lexicon, dfa, entry.into()),
            None => quote!(Open),
        });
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
            stream, (&__TABLES, ending), |input| { #lexer lexer }, #scan,
            |lexer, memory| __shortcut(lexer, memory, entry, ::core::matches!(ending, __srparse::Ending::Open)),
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
