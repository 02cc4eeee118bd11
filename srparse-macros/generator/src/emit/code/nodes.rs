//! Writes how a node chooses its move.

use super::{
    moves::{Writer, choose},
    plan::{Choice, Exit, Move, Node},
};
use crate::{
    emit::{
        flow::{self, Place},
        scanner::{Group, GroupId},
        tokens::number,
    },
    grammar::Terminal,
    table::State,
    util::{Index, Sort, entry, index_type},
};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

index_type! {
    /// A move of one node.
    struct MoveId;
}

/// The code of the node `id`. A move starts with the lookahead's end, and the state that it shifts to.
pub(super) fn emit(writer: &Writer<'_>, id: State, place: &Place<'_, State>) -> TokenStream {
    let node = writer.plan.nodes[id].as_ref().expect("the node is planned");
    let (arrival, held) = writer.arrive(id);
    let mut default = writer.perform(held.clone(), &node.default, place);
    let is_bare = |done: &Move| done.shift.is_none() && done.reductions.is_empty();
    let accepts = |done: &&Move| is_bare(done) && matches!(done.exit, Exit::Accept(_));
    if writer.program.finds_phrase && is_bare(&node.default) {
        // A phrase ends where the input could, if the next token cannot go on with it.
        for accept in node.moves.iter().filter(accepts) {
            let states = accept.cases.iter().flat_map(|case| &case.1).flat_map(|arm| &arm.1);
            let states = states.map(|state| number(state.index()));
            let state = &held[held.len() - 1].state;
            let accept = writer.perform(held.clone(), accept, place);
            default = quote!(if ::core::matches!(#state, #(#states)|*) { #accept } #default);
        }
    }
    if node.moves.is_empty() {
        return quote!(#arrival #default);
    }
    let chooser = Chooser { node, state: &held[held.len() - 1].state };
    let scanners = writer.plan.scanners;
    let groups = node.scans.iter().map(|id| (*id, &scanners.groups()[*id]));
    let (bytes, longer): (Vec<_>, Vec<_>) = groups.partition(|(_, group)| group.is_one_byte());
    let scans = longer.into_iter().map(|(id, group): (GroupId, &Group)| {
        let (bytes, scan) = (&group.bytes, scanners.scan(id));
        let tokens =
            group.terminals.iter().map(|token| (*token, number(token.index()).into_token_stream()));
        let arms = chooser.arms(tokens, &quote!(token), &quote!(end));
        quote!(#bytes => { let state = &takes; let (token, end) = #scan; match token { #arms _ => {} } })
    });
    let bytes = bytes.iter().flat_map(|(_, group)| {
        group.terminals.iter().map(|token| (*token, group.bytes.to_token_stream()))
    });
    let bytes = chooser.arms(bytes, &quote!(byte), &quote!(start + 1));
    let at_end = chooser.arms([(Terminal::END, quote!(256))], &quote!(byte), &quote!(start));
    let scanned = scanners.scanned().into_iter().map(|(token, it)| (token, it.into_token_stream()));
    let scanned = chooser.arms(scanned, &quote!(byte), &quote!(lexer.scanned_end));
    let mut code =
        quote!(match byte { #bytes #(#scans)* #at_end #scanned _ => {} } break 'otherwise;);
    for (number, done) in node.moves.iter().enumerate() {
        let label = flow::label("move", MoveId::new(number));
        let performed = writer.perform(held.clone(), done, place);
        code = quote!(let (token_end, shifted): (usize, u16) = #label: { #code }; #performed);
    }
    quote!(#arrival 'otherwise: { #code } #default)
}

struct Chooser<'a> {
    node: &'a Node,
    /// Which state of its class the parser is in.
    state: &'a TokenStream,
}

impl Chooser<'_> {
    /// The arms of a `match` on `subject` for some terminals, each with its pattern, that end at `end`.
    fn arms(
        &self,
        terminals: impl IntoIterator<Item = (Terminal, TokenStream)>,
        subject: &TokenStream,
        end: &TokenStream,
    ) -> TokenStream {
        let mut arms = Vec::new();
        for (terminal, pattern) in terminals {
            for (number, done) in self.node.moves.iter().enumerate() {
                let Some((_, case)) = done.cases.iter().find(|case| case.0 == terminal) else {
                    continue;
                };
                let mut states: Vec<_> = case.iter().flat_map(|arm| &arm.1).copied().collect();
                states.order();
                entry(&mut arms, (MoveId::new(number), states), Vec::new)
                    .push((pattern.clone(), self.target(case)));
            }
        }
        let arm = |((id, states), cases): ((MoveId, Vec<State>), Vec<_>)| {
            let (label, state) = (flow::label("move", id), self.state);
            let numbers = states.iter().map(|state| number(state.index()));
            let guard = (states.len() < self.node.states.len())
                .then(|| quote!(if ::core::matches!(#state, #(#numbers)|*)));
            let (patterns, mut targets): (Vec<TokenStream>, Vec<_>) = cases.into_iter().unzip();
            let mut target = targets.pop();
            if !targets.is_empty() {
                let others = &patterns[..targets.len()];
                target = Some(quote!(match #subject { #(#others => #targets,)* _ => #target }));
            }
            quote!(#(#patterns)|* #guard => break #label (#end, #target),)
        };
        arms.into_iter().map(arm).collect()
    }

    fn target(&self, case: &Choice<Option<State>>) -> TokenStream {
        let arm = |(target, states): &(Option<State>, Vec<State>)| {
            (states.clone(), number(target.map_or(0, Index::index)).into_token_stream())
        };
        choose(self.state, case.iter().map(arm))
    }
}
