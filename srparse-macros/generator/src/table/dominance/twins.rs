//! Two reductions of the same symbols, of which the one that scores less leads nowhere else.
//!
//! Take `s: a "{" body "}" | b "{" body "}"`, with `a: #[prefer] "f"` and `b: "f"`. After `b` the parser
//! is in the item `s: b • "{" body "}"`, and after `a` in its *twin*: the same rule but for that symbol.
//! So each tree with `b` there becomes a better one if `a` is put in its place.

use super::{
    absorb::Move,
    spine::{after, are_siblings},
};
use crate::{
    grammar::{RuleId, Symbol, Terminal},
    position::{Context, Item, Machine, Position},
};

/// Whether another reduction of `context` before `token` is always better than that of `loser`.
pub(super) fn is_outdone(
    machine: Machine<'_>,
    context: Context,
    loser: RuleId,
    token: Terminal,
    work: &mut usize,
) -> bool {
    let Machine { grammar, contexts, .. } = machine;
    let lost = &grammar.rules[loser];
    contexts.all[context].reductions.iter().any(|(winner, next)| {
        let won = &grammar.rules[*winner];
        let is_rival = next.contains(token) && won.score() > lost.score() && won.rhs == lost.rhs;
        is_rival
            && contexts.ancestors(context, machine.body(loser).len()).into_iter().all(|under| {
                let goto = |lhs| contexts.goto(under, Symbol::Nonterminal(lhs));
                let Some((old, new)) = goto(lost.lhs).zip(goto(won.lhs)) else { return false };
                let has_twin = |item: &Item| {
                    has_twin(machine, Position { context: old, item: *item }, new, token, work)
                };
                contexts.all[old].kernel.iter().all(has_twin)
            })
    })
}

/// Whether `context` has a twin of `outer`, which the declarations allow all that they allow `outer`.
fn has_twin(
    machine: Machine<'_>,
    outer: Position,
    context: Context,
    token: Terminal,
    work: &mut usize,
) -> bool {
    let Machine { grammar, items, contexts } = machine;
    let rest = machine.around(outer.item).1;
    let rule = items.rule(outer.item);
    let Some(next) = contexts.lookahead(after(machine, outer.context, rest), rule) else {
        return false;
    };
    contexts.all[context].kernel.iter().any(|&item| {
        *work += 1;
        let twin = items.rule(item);
        let inner = Position { context, item };
        are_siblings(machine, outer.item, item)
            && machine.around(item).1 == rest
            && items.hidden(rule) + items.hidden(twin) == 0
            && grammar.rules[twin].score() >= grammar.rules[rule].score()
            && Move { machine, inner, outer, token, work }.can_finish(item, outer.context, next)
    })
}
