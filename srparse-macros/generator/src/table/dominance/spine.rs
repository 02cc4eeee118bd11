//! The *spine* of a reading that ends a phrase: the reductions that it makes before the next token.
//!
//! The stack is not known, so the spine is followed through every context that can lie under it. In
//! `if while if s • else`, it ends `if s` and `while s`, and comes to the outer item `if s • else s`.
//!
//! Invariant: each run that makes the first reduction and then shifts the token does so for one of
//! the outer items that are found.

use crate::{
    grammar::{RuleId, Symbol, Terminal, Terminals},
    position::{Context, Item, Machine, Position},
    table::empty,
    util::Set,
};

/// What a reading has scored at the present place, since it parted from the one that goes on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Total {
    Zero,
    Negative,
    /// It has ended a `#[prefer]` phrase.
    Unknown,
}

impl Total {
    fn plus(self, score: i8) -> Self {
        match (self, score) {
            (Self::Unknown, _) | (_, 1..) => Self::Unknown,
            (_, ..0) => Self::Negative,
            (_, 0) => self,
        }
    }
}

/// Where a spine can lead.
pub(super) struct Spine {
    /// The items that can read the token, each with the total on the way to it.
    pub outer: Vec<(Position, Total)>,
    /// The terminals before which a declaration forbids one of its reductions.
    pub barred: Terminals,
}

impl Spine {
    /// The spine that begins by ending `inner` before `token`. The steps taken are added to `work`.
    pub fn new(machine: Machine<'_>, inner: Position, token: Terminal, work: &mut usize) -> Self {
        let Machine { grammar, items, contexts } = machine;
        let mut spine = Self { outer: Vec::new(), barred: grammar.no_terminals() };
        let mut seen = Set::default();
        let mut pending = vec![(inner, Total::Zero)];
        while let Some((position, mut total)) = pending.pop() {
            let reductions = ending(machine, position, work);
            let is_allowed = |&(context, rule): &(Context, RuleId)| {
                contexts.lookahead(context, rule).is_some_and(|next| next.contains(token))
            };
            if !reductions.iter().all(is_allowed) {
                continue;
            }
            for &(context, rule) in &reductions {
                total = total.plus(grammar.rules[rule].score());
                spine.barred.union_with(&barred(machine, context, rule));
            }
            let phrase = Symbol::Nonterminal(grammar.rules[items.rule(position.item)].lhs);
            for under in contexts.ancestors(position.context, items.symbols_read(position.item)) {
                *work += 1;
                let after = contexts.goto(under, phrase);
                let Some(context) = after.filter(|after| seen.insert((*after, total))) else {
                    continue;
                };
                for &item in &contexts.all[context].kernel {
                    if items.rest_first(item).contains(token) {
                        spine.outer.push((Position { context, item }, total));
                    }
                    if items.rest_is_nullable(item) {
                        pending.push((Position { context, item }, total));
                    }
                }
            }
        }
        spine
    }
}

/// The reductions that end the rule of `position` with no more input, each with its context. What
/// follows the dot must be nullable.
pub(super) fn ending(
    machine: Machine<'_>,
    Position { mut context, item }: Position,
    work: &mut usize,
) -> Vec<(Context, RuleId)> {
    let mut reductions = Vec::new();
    for &symbol in machine.around(item).1 {
        if let Symbol::Nonterminal(inner) = symbol {
            reductions.extend(empty::reductions(machine, context, inner, work));
        }
        context = after(machine, context, &[symbol]);
    }
    reductions.push((context, machine.items.rule(item)));
    reductions
}

/// The terminals before which a declaration may have forbidden `rule` in `context`.
pub(super) fn barred(machine: Machine<'_>, context: Context, rule: RuleId) -> Terminals {
    let mut barred = machine.contexts.all[context].pruned.clone();
    if let Some(allowed) = machine.contexts.lookahead(context, rule) {
        barred.subtract(allowed);
    }
    barred
}

/// Where `symbols` lead from `context`, which has an item that reads them.
pub(super) fn after(machine: Machine<'_>, context: Context, symbols: &[Symbol]) -> Context {
    let step = |context, symbol: &Symbol| machine.contexts.goto(context, *symbol);
    symbols.iter().try_fold(context, step).expect("an item reads these symbols")
}

/// Whether two items of one kernel are in phrases of one nonterminal that began at one place.
pub(super) fn are_siblings(machine: Machine<'_>, one: Item, other: Item) -> bool {
    let Machine { grammar, items, .. } = machine;
    grammar.rules[items.rule(one)].lhs == grammar.rules[items.rule(other)].lhs
        && items.symbols_read(one) == items.symbols_read(other)
}

/// Whether `item` has read just a phrase of its own nonterminal, as in `list: list • "," x`.
pub(super) fn is_loop(machine: Machine<'_>, item: Item) -> bool {
    let own = machine.grammar.rules[machine.items.rule(item)].lhs;
    machine.around(item).0 == [Symbol::Nonterminal(own)]
}
