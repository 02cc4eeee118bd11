//! The code form: each state of an LR(1) table as a piece of control flow.
//!
//! The newest few symbols stay in the variable `top`, and are pushed only when another rule begins
//! on top of them. A state dispatches on the lookahead's first byte, and scans the token only if
//! that decides something. States that can only reduce are fused with what leads to them.
//!
//! The lookahead begins at `start` with `byte`, and the token before it ends at `end`.

mod classes;
mod graph;
mod held;
mod moves;
mod nesting;
mod nodes;
mod plan;
mod spans;

pub(super) use plan::Plan;

use super::{
    flow::{Flow, Place},
    kinds::Kinds,
    run::Run,
    scanner::Callers,
    signature::Signature,
};
use crate::{
    emit::program::Program,
    grammar::{Symbol, Terminal},
    table::State,
    util::Index,
};
use moves::{Writer, choose};
use nesting::Nesting;
use quote::quote;

pub(super) fn emit(program: &Program, signature: &Signature<'_>, plan: &Plan<'_>) -> Run {
    let keeps_span = |inner| plan.spans.is_kept(Symbol::Nonterminal(inner));
    let kinds = Kinds::new(program, quote!(__srparse::Span), keeps_span);
    let writer = Writer { program, plan, kinds: &kinds, nesting: Nesting::new(&plan.graph) };
    let margin = writer.margin();
    let entries: Vec<_> = (0..program.grammar.entries.len()).map(State::new).collect();
    let start = |place: &Place<'_, State>| {
        let jumps = entries.iter().map(|entry| (vec![*entry], place.jump(*entry, &quote!(()))));
        choose(&quote!(entry), jumps)
    };
    let states = Flow::new(&plan.edges, &entries, &|state| plan.held[state].len() == 1)
        .emit(start, |state, place| nodes::emit(&writer, state, place));
    let scanners =
        plan.scanners.functions(signature, Callers::Many, &|group| plan.rescanned.contains(group));
    let (lifetimes, parsed, error) = (&signature.lifetimes, signature.parsed(), &program.error);
    let parsed = if program.finds_phrase { quote!(usize) } else { parsed };
    let (input, contexts) = (signature.input_parameter(), signature.context_parameters());
    let (lexer, marker, kind_items) =
        (plan.scanners.lexer_type(signature), &kinds.marker, kinds.items(program));
    let arrivals: Vec<_> = entries.iter().map(|entry| (Terminal::END, *entry)).collect();
    let advance = plan.scanners.advance(&arrivals, &signature.context_arguments());
    let items = quote! {
        #kind_items
        #scanners
        fn __run<#lifetimes>(
            lexer: &mut #lexer, #input #contexts memory: &mut __srparse::Memory<'_>, entry: u16,
        ) -> __srparse::Result<#parsed, __srparse::Stop<#error>> {
            let (bytes, mut failure) = (__srparse::Input::bytes(input), ::core::option::Option::None);
            let (mut takes, shifted) = (__srparse::Takes::State(entry), entry);
            let (mut start, mut byte, mut end) = (0, 0, lexer.start());
            #advance
            end = 0;
            'deep: {
                let __srparse::Ok(mut stack) = __srparse::Stack::<#marker, ()>::new(memory, 0, ())
                else { break 'deep };
                let margin = #margin;
                stack.reserve(margin);
                'wrong: { #states }
                return __srparse::Err(failure.unwrap_or(__srparse::Stop::Syntax(start)));
            }
            __srparse::Err(__srparse::Stop::TooDeep(start))
        }
    };
    Run { items, inline_size: kinds.inline_size(program) }
}
