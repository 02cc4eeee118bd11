//! Writes the states of a plan.
//!
//! The lookahead begins at `start` with `byte`, and the token before it ends at `end`.

use super::{
    plan::{Exit, Move, Node, Plan},
    spans::Spans,
};
use crate::{
    emit::{
        Run, action,
        api::Signature,
        flow::{self, Flow, Place},
        kinds::{Kind, Kinds},
        number,
    },
    grammar::{RuleId, Symbol, Terminal},
    program::Program,
    table::State,
    util::{Index, index_type},
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use srparse_runtime::__private::code;

index_type! {
    /// A move of one state.
    struct MoveId;
}

pub(in crate::emit) fn emit(program: &Program, signature: &Signature<'_>, plan: &Plan<'_>) -> Run {
    let spans = Spans::new(program);
    let keeps_span = |inner| spans.is_kept(Symbol::Nonterminal(inner));
    let kinds = Kinds::new(program, quote!(__srparse::Span), keeps_span);
    let writer = Writer { program, plan, spans: &spans, kinds: &kinds };
    let entries: Vec<_> = (0..program.entries.len()).map(State::new).collect();
    let start = |place: &Place<'_, State>| {
        let jumps = entries.iter().map(|entry| (vec![*entry], place.jump(*entry, &quote!(()))));
        choose(&quote!(entry), jumps.collect())
    };
    let states = Flow::new(&plan.edges, &entries).emit(start, |state, place| {
        writer.node(state, plan.nodes[state].as_ref().expect("the state is planned"), place)
    });
    let scanners = plan.scanners.functions(signature, |group| plan.rescanned.contains(group));
    let (lifetimes, parsed, error) = (&signature.lifetimes, signature.parsed(), &program.error);
    let (input, contexts) = (signature.input_parameter(), signature.context_parameters());
    let (lexer, marker, kind_items) =
        (plan.scanners.lexer_type(signature), &kinds.marker, kinds.items(program));
    let items = quote! {
        #kind_items
        #scanners
        fn __run<#lifetimes>(
            lexer: &mut #lexer, #input #contexts memory: &mut __srparse::Memory<'_>, entry: u16,
        ) -> __srparse::Result<#parsed, __srparse::Stop<#error>> {
            let (bytes, state, mut end) = (__srparse::Input::bytes(input), 0, 0);
            let first = lexer.start();
            let (mut start, mut byte) = __skip(lexer, bytes, first, state);
            'deep: {
                let __srparse::Ok(mut stack) = __srparse::Stack::<#marker, ()>::new(memory, 0, ())
                else { break 'deep };
                'wrong: { #states }
                return __srparse::Err(__srparse::Stop::Syntax(start));
            }
            __srparse::Err(__srparse::Stop::TooDeep(start))
        }
    };
    // The tables serve only to explain errors, where no reduction makes a value.
    let tasks = plan.table.reductions().into_iter().map(|reduction| {
        (
            reduction,
            if program.grammar.is_entry(reduction.rule) { code::ACCEPT } else { code::DISCARD },
        )
    });
    Run { items, inline_size: kinds.inline_size(program), tasks: tasks.collect() }
}

/// A `match` on a state, whose arm with the most states takes all others too.
fn choose(state: &TokenStream, mut arms: Vec<(Vec<State>, TokenStream)>) -> TokenStream {
    arms.sort_by_key(|(states, _)| states.len());
    let otherwise = arms.pop().map_or_else(|| quote!(::core::unreachable!()), |arm| arm.1);
    let arms = arms.iter().map(|(states, code)| {
        let states = states.iter().map(|state| number(state.index()));
        quote!(#(#states)|* => { #code })
    });
    quote!(match #state { #(#arms)* _ => { #otherwise } })
}

struct Writer<'a> {
    program: &'a Program,
    plan: &'a Plan<'a>,
    spans: &'a Spans<'a>,
    kinds: &'a Kinds,
}

/// A symbol that is in a variable and not on the stack, and the state after it.
type Held = (Ident, Option<State>);

impl Writer<'_> {
    fn node(&self, state: State, node: &Node, place: &Place<'_, State>) -> TokenStream {
        let default = self.perform(state, &node.default, place);
        if node.moves.is_empty() {
            return default;
        }
        let label = |terminal: Terminal| {
            let place = node.moves.iter().position(|done| done.terminals.contains(&terminal))?;
            Some(flow::label("move", MoveId::new(place)))
        };
        let scans = node.scans.iter().map(|id| {
            let (group, scan) = (&self.plan.scanners.groups[*id], self.plan.scanners.scan(*id));
            let labelled = group.terminals.iter().filter_map(|t| Some((number(t.index()), label(*t)?)));
            let (terminals, labels): (Vec<_>, Vec<_>) = labelled.unzip();
            let bytes = &group.bytes;
            match group.is_one_byte() {
                true => quote!(#bytes => #(break #labels (start + 1))*,),
                false => quote!(#bytes => match #scan { #((#terminals, end) => break #labels end,)* _ => {} }),
            }
        });
        let at_end = label(Terminal::END).map(|label| quote!(256 => break #label start,));
        let mut code = quote!(match byte { #(#scans)* #at_end _ => {} } break 'otherwise;);
        for (number, done) in node.moves.iter().enumerate() {
            let label = flow::label("move", MoveId::new(number));
            let performed = self.perform(state, done, place);
            code = quote!(let token_end: usize = #label: { #code }; #performed);
        }
        quote!('otherwise: { #code } #default)
    }

    fn perform(&self, state: State, done: &Move, place: &Place<'_, State>) -> TokenStream {
        let mut held: Vec<Held> = vec![(format_ident!("top"), Some(state))];
        let mut code = TokenStream::new();
        if let Some(target) = done.shift {
            let token = match self.kind(self.plan.symbols[target]) {
                Kind::UNIT => quote!(()),
                _ => quote!(__srparse::Span { start, end }),
            };
            code.extend(quote!(end = token_end; let token = #token;));
            held.push((format_ident!("token"), Some(target)));
        }
        for (number, (rule, target)) in done.reductions.iter().enumerate() {
            let (reduction, result) =
                (self.reduce(*rule, &mut held), format_ident!("result{number}"));
            code.extend(quote!(let #result = { #reduction };));
            held.push((result, *target));
        }
        let (top, _) = held.pop().expect("a symbol is held");
        for (value, state) in held {
            let state = state.expect("a state is known under the newest symbol");
            let (kind, state) = (self.kind(self.plan.symbols[state]), number(state.index()));
            code.extend(
                quote!(if stack.push::<#kind>(#state, (), #value).is_err() { break 'deep; }),
            );
        }
        if done.shift.is_some() {
            code.extend(quote!((start, byte) = __skip(lexer, bytes, end, state);));
        }
        code.extend(self.leave(&done.exit, &quote!(#top), place));
        code
    }

    fn leave(&self, exit: &Exit, top: &TokenStream, place: &Place<'_, State>) -> TokenStream {
        match exit {
            Exit::Error => quote!(break 'wrong;),
            Exit::Jump(target) => place.jump(*target, top),
            Exit::Dispatch(targets) => {
                let arm = |(target, origins): &(State, Vec<State>)| {
                    (origins.clone(), place.jump(*target, top))
                };
                choose(&quote!(stack.state()), targets.iter().map(arm).collect())
            }
            Exit::Accept(entry) => {
                let grammar = &self.program.grammar;
                let symbol = grammar.rules[grammar.entries[*entry]].rhs[0];
                let Symbol::Nonterminal(start) = symbol else { unreachable!("S′ → S") };
                let held = if self.spans.is_kept(symbol) { quote!(#top.0) } else { top.clone() };
                let value = action::unguarded(self.program, start, held);
                let (variant, unit) = (Signature::parsed_variant(*entry), Kind::UNIT);
                quote!(stack.pop::<#unit>(); return __srparse::Ok(#variant(#value));)
            }
        }
    }

    /// A block's contents, which take the symbols of `id` from `held` and then from the stack.
    fn reduce(&self, id: RuleId, held: &mut Vec<Held>) -> TokenStream {
        let rule = &self.program.grammar.rules[id];
        let mut code = TokenStream::new();
        for (place, symbol) in rule.rhs.iter().enumerate().rev() {
            let kind = self.kind(Some(*symbol));
            let source = held
                .pop()
                .map_or_else(|| quote!(stack.pop::<#kind>().0), |(name, _)| quote!(#name));
            let (value, span) = (action::value_name(place), action::span_name(place));
            code.extend(match (symbol, self.spans.is_kept(*symbol)) {
                (_, false) => quote!(let #value = #source;),
                (Symbol::Terminal(_), true) => quote!(let #span = #source;),
                (Symbol::Nonterminal(_), true) => quote!(let (#value, #span) = #source;),
            });
        }
        if self.spans.is_needed(id) {
            let (nullable, is_all) = self.spans.leading(id);
            let (solid, leading) =
                (action::span_name(nullable), (0..nullable).map(action::span_name));
            let last_resort = if is_all { quote!(end) } else { quote!(#solid.start) };
            let start =
                quote!(#(if !#leading.is_empty() { #leading.start } else)* { #last_resort });
            code.extend(quote!(let span = __srparse::Span { start: #start, end };));
        }
        let value = action::value(self.program, id);
        match self.spans.is_kept(Symbol::Nonterminal(rule.lhs)) {
            true => quote!(#code (#value, span)),
            false => quote!(#code #value),
        }
    }

    fn kind(&self, symbol: Option<Symbol>) -> Kind {
        match symbol {
            Some(Symbol::Nonterminal(inner)) => self.kinds.of_nonterminal[inner],
            Some(token) if self.spans.is_kept(token) => Kind::TOKEN,
            Some(Symbol::Terminal(_)) | None => Kind::UNIT,
        }
    }
}
