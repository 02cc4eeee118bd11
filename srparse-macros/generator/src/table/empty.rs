//! Stepping over a nullable symbol, so that empty rules do not hide the lookahead.
//!
//! The paper enters an empty rule and leaves it by a reduction edge, and then has to "discard
//! superfluous ε-reductions". Here a thread before a nullable symbol also stands after it, and
//! wants the first reduction of that symbol's empty tree. If it is fresh and has read something,
//! that becomes its debt. If it has read nothing, it stays fresh and counts the symbol as
//! *skipped*: should the parser shift in doubt, the thread's own reduction makes the empty value
//! later.
//!
//! Invariant: a nullable symbol has one empty tree, because a grammar with a
//! [defect](crate::ambiguity::Defect) is refused first. So there is one way to step over it.
//!
//! With `s: o "a"`, `o: p p | "b"` and `p: ()`, the thread `s: • o a` is also a reader of `a`. It
//! passes `p: ()` twice and then `o: p p`, and may read only what all three allow.

use crate::{
    grammar::{Nonterminal, RuleId, Symbol},
    position::{Context, Machine, Position},
};

/// The reductions that make an empty `nonterminal` in `context`, in order, each with the context in
/// which it is made. There is at least one. The steps taken are added to `work`.
pub(super) fn reductions(
    Machine { items, contexts, .. }: Machine<'_>,
    context: Context,
    nonterminal: Nonterminal,
    work: &mut usize,
) -> Vec<(Context, RuleId)> {
    let start = |context, nonterminal| {
        let rule = items.facts.empty_rule[nonterminal].expect("the symbol is nullable");
        Position { context, item: items.start(rule) }
    };
    let mut pending = vec![start(context, nonterminal)];
    let (mut passed, mut found) = (Vec::new(), Vec::new());
    while let Some(position @ Position { context, item }) = pending.pop() {
        if passed.contains(&position) {
            continue;
        }
        passed.push(position);
        if let Some(symbol @ Symbol::Nonterminal(inner)) = items.next(item) {
            let after = contexts.goto(context, symbol);
            pending.extend(after.map(|context| Position { context, item: item.advanced() }));
            pending.push(start(context, inner));
        } else {
            found.push((context, items.rule(item)));
        }
    }
    *work += passed.len();
    found
}
