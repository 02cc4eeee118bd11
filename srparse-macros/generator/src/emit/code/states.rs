//! Writes the states of a plan.
//!
//! The lookahead begins at `start` with `byte`, and the token before it ends at `end`.

use super::{
    held,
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
        scanner::Callers,
    },
    grammar::{RuleId, Symbol, Terminal},
    program::Program,
    table::State,
    util::{Index, IndexVec, index_type},
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use srparse_runtime::__private::code;

index_type! {
    /// A move of one state.
    struct MoveId;
}

pub(in crate::emit) fn emit(program: &Program, signature: &Signature<'_>, plan: &Plan<'_>) -> Run {
    let spans = Spans::new(program);
    let keeps_span = |inner| spans.is_kept(Symbol::Nonterminal(inner));
    let kinds = Kinds::new(program, quote!(__srparse::Span), keeps_span);
    let held = held::symbols(&program.grammar, plan);
    let writer = Writer { program, plan, spans: &spans, kinds: &kinds, held };
    let entries: Vec<_> = (0..program.entries.len()).map(State::new).collect();
    let start = |place: &Place<'_, State>| {
        let jumps = entries.iter().map(|entry| (vec![*entry], place.jump(*entry, &quote!(()))));
        choose(&quote!(entry), jumps.collect())
    };
    let states = Flow::new(&plan.edges, &entries, &|state| writer.held[state].len() == 1).emit(
        start,
        |state, place| {
            writer.node(state, plan.nodes[state].as_ref().expect("the state is planned"), place)
        },
    );
    let scanners =
        plan.scanners.functions(signature, Callers::Many, |group| plan.rescanned.contains(group));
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
    held: IndexVec<State, Vec<Option<Symbol>>>,
}

/// A symbol that is in a variable and not on the stack.
#[derive(Clone)]
struct Held {
    value: Ident,
    kind: Kind,
    /// The state after it: a number or a variable. That of the newest may be left to a dispatch.
    state: TokenStream,
}

impl Held {
    /// The symbol at `place` among those that a state starts with.
    fn at(place: usize, kind: Kind) -> Self {
        let state = format_ident!("after{place}");
        Self { value: format_ident!("held{place}"), kind, state: quote!(#state) }
    }
}

/// `held` as a jump carries it, which is also the pattern that takes it apart.
fn carried(held: &[Held]) -> TokenStream {
    let (Held { value: newest, .. }, older) = held.split_last().expect("a symbol is held");
    let older = older.iter().map(|Held { value, state, .. }| quote!(#value, #state));
    quote!((#(#older,)* #newest))
}

/// Statements that push the oldest of `held` until no more than `kept` are left.
fn push_all_but(kept: usize, held: &mut Vec<Held>) -> TokenStream {
    let push = |Held { value, kind, state }| quote!(if stack.push::<#kind>(#state, (), #value).is_err() { break 'deep; });
    held.drain(..held.len().saturating_sub(kept)).map(push).collect()
}

impl Writer<'_> {
    fn node(&self, state: State, node: &Node, place: &Place<'_, State>) -> TokenStream {
        let symbols = self.held[state].iter().enumerate();
        let mut held: Vec<_> =
            symbols.map(|(at, symbol)| Held::at(at, self.kind(*symbol))).collect();
        held.last_mut().expect("a symbol is held").state =
            number(state.index()).into_token_stream();
        let (pattern, default) = (carried(&held), self.perform(held.clone(), &node.default, place));
        if node.moves.is_empty() {
            return quote!(let #pattern = top; #default);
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
            let performed = self.perform(held.clone(), done, place);
            code = quote!(let token_end: usize = #label: { #code }; #performed);
        }
        quote!(let #pattern = top; 'otherwise: { #code } #default)
    }

    fn perform(&self, mut held: Vec<Held>, done: &Move, place: &Place<'_, State>) -> TokenStream {
        let numbered =
            |state: Option<State>| state.map(|state| number(state.index())).into_token_stream();
        let mut code = TokenStream::new();
        if let Some(target) = done.shift {
            let kind = self.kind(self.plan.symbols[target]);
            let token = if kind == Kind::UNIT {
                quote!(())
            } else {
                quote!(__srparse::Span { start, end })
            };
            code.extend(quote!(end = token_end; let token = #token;));
            held.push(Held { value: format_ident!("token"), kind, state: numbered(done.shift) });
        }
        for (number, (rule, target)) in done.reductions.iter().enumerate() {
            let (reduction, value) =
                (self.reduce(*rule, &mut held), format_ident!("result{number}"));
            code.extend(quote!(let #value = { #reduction };));
            let kind = self.kinds.of_nonterminal[self.program.grammar.rules[*rule].lhs];
            held.push(Held { value, kind, state: numbered(*target) });
        }
        let targets = match &done.exit {
            Exit::Jump(target) => vec![*target],
            Exit::Dispatch(targets) => targets.iter().map(|arm| arm.0).collect(),
            Exit::Accept(_) | Exit::Error => Vec::new(),
        };
        if let Some(most) = targets.iter().map(|target| self.held[*target].len()).max() {
            code.extend(push_all_but(most, &mut held));
        }
        if done.shift.is_some() {
            code.extend(quote!((start, byte) = __skip(lexer, bytes, end, state);));
        }
        code.extend(self.leave(&done.exit, &held, place));
        code
    }

    /// Pushes or pops until the symbols of `target` are held, and goes there.
    fn jump(&self, target: State, held: &[Held], place: &Place<'_, State>) -> TokenStream {
        let (symbols, mut held) = (&self.held[target], held.to_vec());
        let mut code = push_all_but(symbols.len(), &mut held);
        for at in (0..symbols.len() - held.len()).rev() {
            let (value, state) = (format_ident!("popped{at}"), format_ident!("over{at}"));
            let kind = self.kind(symbols[at]);
            code.extend(quote!(let (#state, #value) = (stack.state(), stack.pop::<#kind>().0);));
            held.insert(0, Held { value, kind, state: quote!(#state) });
        }
        code.extend(place.jump(target, &carried(&held)));
        code
    }

    fn leave(&self, exit: &Exit, held: &[Held], place: &Place<'_, State>) -> TokenStream {
        match exit {
            Exit::Error => quote!(break 'wrong;),
            Exit::Jump(target) => self.jump(*target, held, place),
            Exit::Dispatch(targets) => {
                let arm = |(target, origins): &(State, Vec<State>)| {
                    (origins.clone(), self.jump(*target, held, place))
                };
                let under = match held {
                    [.., under, _] => under.state.clone(),
                    _ => quote!(stack.state()),
                };
                choose(&under, targets.iter().map(arm).collect())
            }
            Exit::Accept(entry) => {
                let grammar = &self.program.grammar;
                let symbol = grammar.rules[grammar.entries[*entry]].rhs[0];
                let Symbol::Nonterminal(start) = symbol else { unreachable!("S′ → S") };
                let top = &held[held.len() - 1].value;
                let held = if self.spans.is_kept(symbol) { quote!(#top.0) } else { quote!(#top) };
                let value = action::unguarded(self.program, start, held);
                let (variant, unit) = (Signature::parsed_variant(*entry), Kind::UNIT);
                quote!(stack.pop::<#unit>(); stack.finish(); return __srparse::Ok(#variant(#value));)
            }
        }
    }

    /// A block's contents, which take the symbols of `id` from `held` and then from the stack.
    fn reduce(&self, id: RuleId, held: &mut Vec<Held>) -> TokenStream {
        let rule = &self.program.grammar.rules[id];
        let mut code = TokenStream::new();
        for (place, symbol) in rule.rhs.iter().enumerate().rev() {
            let kind = self.kind(Some(*symbol));
            let source = held.pop().map_or_else(
                || quote!(stack.pop::<#kind>().0),
                |held| held.value.into_token_stream(),
            );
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
