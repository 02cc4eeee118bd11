//! Writes what a move does: its shift, its reductions, and the jump that ends it.

use super::{
    nesting::Nesting,
    plan::{Choice, Exit, Move, Plan, Reduction},
};
use crate::{
    emit::program::Program,
    emit::{
        action,
        flow::Place,
        kinds::{Kind, Kinds},
        signature::Signature,
        tokens::number,
    },
    grammar::Symbol,
    table::State,
    util::{Index, Sort, SortedSet},
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// A `match` on a state, whose arm with the most states takes all others too.
pub(super) fn choose(
    state: &TokenStream,
    arms: impl IntoIterator<Item = (Vec<State>, TokenStream)>,
) -> TokenStream {
    let mut arms: Vec<_> = arms.into_iter().collect();
    arms.order_by(|(states, _)| states.len());
    let otherwise = arms.pop().map_or_else(|| quote!(::core::unreachable!()), |arm| arm.1);
    if arms.is_empty() {
        return otherwise;
    }
    let arms = arms.iter().map(|(states, code)| {
        let states = states.iter().map(|state| number(state.index()));
        quote!(#(#states)|* => { #code })
    });
    quote!(match #state { #(#arms)* _ => { #otherwise } })
}

/// The state after a reduction, given the one `under` it.
fn goto<'a>(
    under: &TokenStream,
    gotos: impl IntoIterator<Item = &'a (State, Vec<State>)>,
) -> TokenStream {
    let arm = |(target, origins): &(State, Vec<State>)| {
        (origins.clone(), number(target.index()).into_token_stream())
    };
    choose(under, gotos.into_iter().map(arm))
}

/// A symbol that is in a variable and not on the stack.
#[derive(Clone)]
pub(super) struct Held {
    value: Ident,
    kind: Kind,
    /// The state after it.
    pub state: TokenStream,
}

/// Statements that push the oldest of `held` until no more than `kept` are left.
fn push_all_but(kept: usize, held: &mut Vec<Held>) -> TokenStream {
    let push = |Held { value, kind, state }| quote!(if stack.push::<#kind>(#state, (), #value).is_err() { break 'deep; });
    held.drain(..held.len().saturating_sub(kept)).map(push).collect()
}

pub(super) struct Writer<'a> {
    pub program: &'a Program<'a>,
    pub plan: &'a Plan<'a>,
    pub kinds: &'a Kinds,
    pub nesting: Nesting,
}

impl Writer<'_> {
    /// A statement that takes `top` apart in `node`, and the symbols that it gives.
    pub fn arrive(&self, node: State) -> (TokenStream, Vec<Held>) {
        let held = self.plan.held[node].iter().enumerate().map(|(place, symbol)| Held {
            value: format_ident!("held{place}"),
            kind: self.kind(*symbol),
            state: format_ident!("after{place}").into_token_stream(),
        });
        let mut held: Vec<_> = held.collect();
        let (pattern, marker) = (self.carried(node, &held), &self.kinds.marker);
        // A loop may be typed before any jump to this node is, so the types cannot be inferred.
        let typed = held.iter().map(|Held { value, kind, .. }| {
            quote!(let #value: <#marker as __srparse::Slot<#kind>>::Value = #value;)
        });
        let typed: TokenStream = typed.collect();
        if let Some(newest) = held.last_mut().filter(|_| !self.is_shared(node)) {
            newest.state = number(node.index()).into_token_stream();
        }
        let reserves = self.nesting.reserves.iter().any(|state| self.plan.class_of[state] == node);
        let reserve = reserves.then(|| quote!(stack.reserve(margin);));
        (quote!(let #pattern = top; #typed #reserve), held)
    }

    /// The bytes to reserve: for the symbols in hand, and then for any path up to the next reserve.
    pub fn margin(&self) -> TokenStream {
        let Plan { graph, held, .. } = self.plan;
        let kinds: SortedSet<_> = graph.symbols.iter().map(|symbol| self.kind(*symbol)).collect();
        let terms = kinds.into_iter().map(|kind| {
            let in_hand =
                |state| held[state].iter().filter(|symbol| self.kind(**symbol) == kind).count();
            let in_hand = self.nesting.reserves.iter().map(in_hand).max().unwrap_or(0);
            let on_path =
                self.nesting.most_on_a_path(graph, |state| self.kind(graph.symbols[state]) == kind);
            let count = number(in_hand + on_path);
            quote!(#count * stack.size::<#kind>())
        });
        quote!(#(#terms)+*)
    }

    fn is_shared(&self, node: State) -> bool {
        self.plan.nodes[node].as_ref().is_some_and(|node| node.states.len() > 1)
    }

    /// `held` as a jump to `node` carries it, which is also the pattern that takes it apart.
    fn carried(&self, node: State, held: &[Held]) -> TokenStream {
        let mut parts: Vec<_> =
            held.iter().flat_map(|it| [it.value.to_token_stream(), it.state.clone()]).collect();
        if !self.is_shared(node) {
            parts.pop();
        }
        quote!((#(#parts),*))
    }

    pub fn perform(
        &self,
        mut held: Vec<Held>,
        done: &Move,
        place: &Place<'_, State>,
    ) -> TokenStream {
        let mut code = TokenStream::new();
        if let Some(target) = done.shift {
            let kind = self.kind(self.plan.graph.symbols[target]);
            let token = if kind == Kind::UNIT {
                quote!(())
            } else {
                quote!(__srparse::Span { start, end })
            };
            code.extend(quote!(end = token_end; let token = #token;));
            held.push(Held { value: format_ident!("token"), kind, state: quote!(shifted) });
            // The driver looks ahead before it reduces, and the order of actions must be the same.
            code.extend(self.plan.scanners.acts().then(|| self.advance(done)));
        }
        for (number, reduction) in done.reductions.iter().enumerate() {
            let (value, state) = (format_ident!("result{number}"), format_ident!("goto{number}"));
            let (result, kind) = self.reduce(reduction, &mut held);
            code.extend(quote!(let #value = { #result };));
            if reduction.gotos.len() > 1 {
                let under =
                    held.last().map_or_else(|| quote!(stack.state()), |it| it.state.clone());
                code.extend(quote!(let under: u16 = #under;));
            }
            if number + 1 < done.reductions.len() || !matches!(done.exit, Exit::Dispatch) {
                let goto = goto(&quote!(under), &reduction.gotos);
                code.extend(quote!(let #state: u16 = #goto;));
            }
            held.push(Held { value, kind, state: quote!(#state) });
        }
        if let Some(most) =
            self.plan.targets(done).iter().map(|node| self.plan.held[*node].len()).max()
        {
            code.extend(push_all_but(most, &mut held));
        }
        if done.shift.is_some() && !self.plan.scanners.acts() {
            code.extend(self.advance(done));
        }
        code.extend(match (done.exit, done.reductions.last()) {
            (Exit::Jump(node), _) => self.jump(node, held, place),
            (Exit::Dispatch, Some(last)) => self.dispatch(done, &last.gotos, &held, place),
            (Exit::Accept(entry), _) => self.accept(entry, &held[held.len() - 1].value),
            _ => quote!(break 'wrong;),
        });
        code
    }

    /// Statements that look for the token after the one that `done` shifts.
    fn advance(&self, done: &Move) -> TokenStream {
        let arrivals = done
            .cases
            .iter()
            .flat_map(|(token, case)| case.iter().filter_map(|arm| Some((*token, arm.0?))));
        let contexts = Signature::new(self.program).context_arguments();
        self.plan.scanners.advance(&arrivals.collect::<Vec<_>>(), &contexts)
    }

    /// Pushes or pops until the symbols of `node` are held, and goes there.
    fn jump(&self, node: State, mut held: Vec<Held>, place: &Place<'_, State>) -> TokenStream {
        let symbols = &self.plan.held[node];
        let mut code = push_all_but(symbols.len(), &mut held);
        for at in (0..symbols.len() - held.len()).rev() {
            let (value, state) = (format_ident!("popped{at}"), format_ident!("over{at}"));
            let kind = self.kind(symbols[at]);
            code.extend(quote!(let (#state, #value) = (stack.state(), stack.pop::<#kind>().0);));
            held.insert(0, Held { value, kind, state: quote!(#state) });
        }
        code.extend(place.jump(node, &self.carried(node, &held)));
        code
    }

    fn dispatch(
        &self,
        done: &Move,
        gotos: &Choice<State>,
        held: &[Held],
        place: &Place<'_, State>,
    ) -> TokenStream {
        let (under, state) = (quote!(under), &held[held.len() - 1].state);
        let arm = |node: State| {
            let gotos = gotos.iter().filter(|(target, _)| self.plan.class_of[*target] == node);
            let origins = gotos.clone().flat_map(|(_, origins)| origins).copied().collect();
            let (goto, jump) = (goto(&under, gotos), self.jump(node, held.to_vec(), place));
            (origins, quote!(let #state: u16 = #goto; #jump))
        };
        let code = choose(&under, self.plan.targets(done).into_iter().map(arm));
        quote!(#code;)
    }

    fn accept(&self, entry: usize, top: &Ident) -> TokenStream {
        let grammar = self.program.grammar;
        let symbol = grammar.rules[grammar.entries[entry]].rhs[0];
        let Symbol::Nonterminal(start) = symbol else { unreachable!("S′ → S") };
        let held = if self.plan.spans.is_kept(symbol) { quote!(#top.0) } else { quote!(#top) };
        let value = action::unguarded(self.program, start, held);
        let (variant, unit) = (Signature::parsed_variant(entry), Kind::UNIT);
        let result = if self.program.finds_phrase { quote!(end) } else { quote!(#variant(#value)) };
        quote!(stack.pop::<#unit>(); stack.finish(); return __srparse::Ok(#result);)
    }

    /// A block's contents, which take a rule's symbols from `held` and then from the stack, and the
    /// kind of its value.
    fn reduce(
        &self,
        Reduction { rules, .. }: &Reduction,
        held: &mut Vec<Held>,
    ) -> (TokenStream, Kind) {
        let (id, spans) = (rules[0].0, &self.plan.spans);
        let (rule, state) = (&self.program.grammar.rules[id], held[held.len() - 1].state.clone());
        let mut code = TokenStream::new();
        for (place, symbol) in rule.rhs.iter().enumerate().rev() {
            let kind = self.kind(Some(*symbol));
            let source = held.pop().map_or_else(
                || quote!(stack.pop::<#kind>().0),
                |held| held.value.into_token_stream(),
            );
            let (value, span) = (action::value_name(place), action::span_name(place));
            code.extend(match (symbol, spans.is_kept(*symbol)) {
                (Symbol::Terminal(_), false) => quote!(let () = #source;),
                (Symbol::Terminal(_), true) => quote!(let #span = #source;),
                (Symbol::Nonterminal(_), false) => quote!(let #value = #source;),
                (Symbol::Nonterminal(_), true) => quote!(let (#value, #span) = #source;),
            });
        }
        if spans.is_needed(id) {
            let (nullable, is_all) = spans.leading(id);
            let (solid, leading) =
                (action::span_name(nullable), (0..nullable).map(action::span_name));
            let last_resort = if is_all { quote!(end) } else { quote!(#solid.start) };
            let start =
                quote!(#(if !#leading.is_empty() { #leading.start } else)* { #last_resort });
            code.extend(quote!(let span = __srparse::Span { start: #start, end };));
        }
        let actions =
            rules.iter().map(|(rule, states)| (states.clone(), action::value(self.program, *rule)));
        let (value, lhs) = (choose(&state, actions), Symbol::Nonterminal(rule.lhs));
        let value = if spans.is_kept(lhs) { quote!((#value, span)) } else { value };
        (quote!(#code #value), self.kind(Some(lhs)))
    }

    fn kind(&self, symbol: Option<Symbol>) -> Kind {
        match symbol {
            Some(Symbol::Nonterminal(inner)) => self.kinds.of_nonterminal[inner],
            Some(token) if self.plan.spans.is_kept(token) => Kind::TOKEN,
            Some(Symbol::Terminal(_)) | None => Kind::UNIT,
        }
    }
}
