//! The body of one scanner: the states that follow a first byte, as control flow.
//!
//! It leaves by `break 'found` with a terminal and an end, or by `break 'unsure`.

use super::{
    bytes::ByteSet,
    graph::{Graph, Step},
};
use crate::{
    emit::flow::{Flow, Place},
    lexer::DfaState,
    util::{IndexVec, Map},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use srparse_runtime::__private::code;

/// What is done in one state.
enum Node {
    /// Exactly these bytes must follow.
    Spell(Vec<u8>, DfaState),
    /// Passes any run of `looping`, and then takes an edge or ends the token.
    Choose { looping: Option<ByteSet>, edges: Vec<(ByteSet, Step)> },
}

impl Node {
    fn new(graph: &Graph<'_>, state: DfaState) -> Self {
        let (mut spelling, mut at) = (Vec::new(), state);
        // From every state some input leads to a match, so this ends.
        while graph.dfa.states[at].matches.is_empty()
            && let [(bytes, Step::Byte(next))] = &graph.edges(at)[..]
            && let Some(byte) = bytes.only()
        {
            spelling.push(byte);
            at = *next;
        }
        if spelling.len() > 1 {
            return Self::Spell(spelling, at);
        }
        let mut edges = graph.edges(state);
        let looping = edges.iter().position(|edge| edge.1 == Step::Byte(state));
        Self::Choose { looping: looping.map(|place| edges.remove(place).0), edges }
    }

    fn targets(&self) -> Vec<DfaState> {
        match self {
            Self::Spell(_, target) => vec![*target],
            Self::Choose { edges, .. } => edges.iter().filter_map(|edge| target(edge.1)).collect(),
        }
    }
}

fn target(step: Step) -> Option<DfaState> {
    match step {
        Step::Byte(target) | Step::Char(target) => Some(target),
        Step::Unsure => None,
    }
}

/// The scanner that begins with `first`, given the `overshooting` states that it can reach.
pub(super) fn body(graph: &Graph<'_>, first: Step, overshooting: &[DfaState]) -> TokenStream {
    // Where no match lies behind it, a scan that comes to nothing needs no second one.
    let failure = |state: DfaState| {
        let is_certain =
            graph.dfa.states[state].matches.is_empty() && !overshooting.contains(&state);
        if is_certain {
            let nothing = graph.task.failure();
            quote!(break 'found (#nothing, start))
        } else {
            quote!(break 'unsure)
        }
    };
    let is_node = |state: &DfaState| graph.final_token(*state).is_none();
    let entries: Vec<_> = target(first).into_iter().filter(is_node).collect();
    let mut edges = IndexVec::filled(Vec::new(), graph.dfa.states.len());
    let (mut nodes, mut pending) = (Map::default(), entries.clone());
    while let Some(state) = pending.pop() {
        nodes.entry(state).or_insert_with(|| {
            let node = Node::new(graph, state);
            edges[state] = node.targets().into_iter().filter(is_node).collect();
            pending.extend(&edges[state]);
            node
        });
    }
    let code = Flow::new(&edges, &entries, &|_| true).emit(
        |place| take(graph, first, place),
        |state, place| emit_node(graph, state, &nodes[&state], &failure(state), place),
    );
    quote!(let mut at = start; #code)
}

fn emit_node(
    graph: &Graph<'_>,
    state: DfaState,
    node: &Node,
    failure: &TokenStream,
    place: &Place<'_, DfaState>,
) -> TokenStream {
    match node {
        Node::Spell(spelling, target) => {
            let (length, spelling) = (spelling.len(), Literal::byte_string(spelling));
            let go_on = go_to(graph, *target, place);
            quote! {
                if !__srparse::follows(bytes, at, #spelling) { #failure }
                at += #length;
                #go_on
            }
        }
        Node::Choose { looping, edges } => {
            let run = looping.as_ref().map(|bytes| {
                let (run, singles) = (bytes.run(), singles(bytes, graph.token(state)));
                let single =
                    |rest, _| quote!(if let #bytes = __srparse::peek(bytes, at) { at += 1; #rest });
                (0..singles).fold(quote!(at = #run;), single)
            });
            let arms = edges.iter().map(|(bytes, step)| {
                let take = take(graph, *step, place);
                quote!(#bytes => { #take })
            });
            let end = match graph.token(state) {
                Some(token) => found(graph, state, token),
                None => failure.clone(),
            };
            quote!(#run match __srparse::peek(bytes, at) { #(#arms)* _ => #end })
        }
    }
}

/// How many bytes of a run are tested one at a time, before any are tested many at a time.
///
/// A wide test takes long to answer but needs no guess, so it suits names, strings and
/// indentation. Any other run over few bytes is mostly a short number, and the action that converts
/// it has to guess its length anyway.
fn singles(looping: &ByteSet, token: Option<u16>) -> usize {
    match (looping.iter().nth(16), token) {
        (Some(_), _) | (None, Some(code::SKIP)) => 0,
        (None, _) => 4,
    }
}

fn take(graph: &Graph<'_>, step: Step, place: &Place<'_, DfaState>) -> TokenStream {
    let (advance, target) = match step {
        Step::Byte(target) => (quote!(at += 1;), target),
        Step::Char(target) => (quote!(at = __srparse::past_char(bytes, at);), target),
        Step::Unsure => return quote!(break 'unsure;),
    };
    let go_on = go_to(graph, target, place);
    quote!(#advance #go_on)
}

/// An expression that ends the scan in `state`, whose token is `token` unless it is a keyword.
fn found(graph: &Graph<'_>, state: DfaState, token: u16) -> TokenStream {
    if !graph.looks_up(state) {
        return quote!(break 'found (#token, at));
    }
    let takes = match graph.task.keywords.iter().any(|id| graph.lexicon.patterns[id].contextual) {
        true => quote!(|keyword| state.has(&__TABLES, keyword)),
        false => quote!(|_| true),
    };
    quote!(break 'found (__KEYWORDS.find(bytes, (start, at), #token, #takes), at))
}

fn go_to(graph: &Graph<'_>, state: DfaState, place: &Place<'_, DfaState>) -> TokenStream {
    match graph.final_token(state) {
        Some(token) => {
            let found = found(graph, state, token);
            quote!(#found;)
        }
        None => place.jump(state, &quote!(())),
    }
}
