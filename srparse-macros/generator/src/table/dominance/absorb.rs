//! Whether the rest of an outer item can be moved into an inner phrase.
//!
//! The inner phrase absorbs it in two ways, or in the second and then the first:
//!
//! | By | Inner item | Item that absorbs | Rest of the outer item |
//! |---|---|---|---|
//! | a longer alternative | `s: "if" s •` | `s: "if" s • "else" s` | `"else" s` |
//! | turns of a loop | `line: words •` | `words: words • WORD` | `line`, which is some `WORD`s |
//!
//! The rules then allow the new tree. It has its phrases in other contexts, and ends some before
//! another token, so the declarations must be seen to allow it too.
//!
//! Invariant: each test may say no in vain, but never says yes wrongly.

use super::spine::{after, are_siblings, barred, ending, is_loop};
use crate::{
    grammar::{Symbol, Terminal, Terminals},
    position::{Context, Item, Machine, Position},
    util::Set,
};

/// The move of what `outer` has still to read, which begins with `token`, to the end of `inner`.
pub(super) struct Move<'a> {
    pub machine: Machine<'a>,
    pub inner: Position,
    pub outer: Position,
    pub token: Terminal,
    pub work: &'a mut usize,
}

impl Move<'_> {
    /// Whether it always gives a tree. The spine between the two is `barred` before some terminals.
    pub fn is_possible(&mut self, barred: &Terminals) -> bool {
        let Machine { items, contexts, .. } = self.machine;
        let rest = self.machine.around(self.outer.item).1;
        let end = after(self.machine, self.outer.context, rest);
        // The spine's reductions will come before one of these.
        let Some(next) = contexts.lookahead(end, items.rule(self.outer.item)) else { return false };
        !barred.intersects(next)
            && (self.fits_longer_alternative(rest, next) || self.fits_loops(rest, next))
            && self.outer_does_without(next)
    }

    fn outer_does_without(&mut self, next: &Terminals) -> bool {
        let machine = self.machine;
        let Position { context, item } = self.outer;
        is_loop(machine, item)
            || machine.contexts.all[context].kernel.iter().any(|&shorter| {
                are_siblings(machine, item, shorter)
                    && machine.items.rest_is_nullable(shorter)
                    && self.can_end(Position { context, item: shorter }, next)
            })
    }

    fn fits_longer_alternative(&mut self, rest: &[Symbol], next: &Terminals) -> bool {
        let machine = self.machine;
        machine.contexts.all[self.inner.context].kernel.iter().any(|&longer| {
            are_siblings(machine, self.inner.item, longer)
                && rest.strip_suffix(machine.around(longer).1).is_some_and(|head| {
                    let context = after(machine, self.outer.context, head);
                    self.is_row_of_turns(head) && self.can_finish(longer, context, next)
                })
        })
    }

    fn fits_loops(&mut self, rest: &[Symbol], next: &Terminals) -> bool {
        let machine = self.machine;
        let is_one_turn = self.loops().into_iter().any(|item| {
            machine.around(item).1 == rest && self.can_finish(item, self.outer.context, next)
        });
        (is_one_turn || self.is_row_of_turns(rest)) && self.can_end(self.inner, next)
    }

    fn loops(&self) -> Vec<Item> {
        let kernel = self.machine.contexts.all[self.inner.context].kernel.iter().copied();
        kernel.filter(|item| is_loop(self.machine, *item)).collect()
    }

    /// Whether each phrase of `rest` that is empty or begins with the token is some turns of the loops.
    fn is_row_of_turns(&mut self, rest: &[Symbol]) -> bool {
        let machine = self.machine;
        let Machine { grammar, items, .. } = machine;
        let loops = self.loops();
        let turn = |item: Item| machine.around(item).1;
        let anything = Terminals::full(grammar.terminals.len());
        let mut seen = Set::default();
        // Rows of symbols to cut into turns, with their contexts, and whether the token begins them.
        let mut pending = vec![(rest, self.outer.context, true)];
        while let Some((symbols, context, is_first)) = pending.pop() {
            *self.work += 1;
            let Some(&first) = symbols.first() else { continue };
            let mut length = 1;
            if let Some(&item) = loops.iter().find(|item| symbols.starts_with(turn(**item))) {
                length = turn(item).len();
                if length == 0 || !self.can_finish(item, context, &anything) {
                    return false;
                }
            } else if let Symbol::Nonterminal(phrase) = first {
                let is_new = seen.insert((phrase, context, is_first));
                for &item in items.derivations(phrase).iter().filter(|_| is_new) {
                    let is_relevant = !is_first
                        || items.rest_first(item).contains(self.token)
                        || items.rest_is_nullable(item);
                    if !is_relevant {
                        continue;
                    }
                    // The new tree lacks this phrase, and so what an empty one scores at this place.
                    if items.rest_is_nullable(item) && grammar.rules[items.rule(item)].score() > 0 {
                        return false;
                    }
                    pending.push((turn(item), context, is_first));
                }
            } else {
                return false;
            }
            let (read, unread) = symbols.split_at(length);
            pending.push((unread, after(machine, context, read), false));
        }
        true
    }

    /// Whether the declarations let `position` end before all of `next`, with nothing more read.
    fn can_end(&mut self, position: Position, next: &Terminals) -> bool {
        let reductions = ending(self.machine, position, self.work);
        reductions.into_iter().all(|(at, rule)| !barred(self.machine, at, rule).intersects(next))
    }

    /// Whether they let `item` of the inner context read all that its symbols can be in the context
    /// `old`, and then end before all of `next`.
    pub fn can_finish(&mut self, item: Item, mut old: Context, next: &Terminals) -> bool {
        let machine = self.machine;
        let mut new = self.inner.context;
        for &symbol in machine.around(item).1 {
            let is_allowed = match symbol {
                Symbol::Terminal(_) => machine.read(new, symbol).is_some(),
                Symbol::Nonterminal(_) => self.is_as_free(new, old),
            };
            if !is_allowed {
                return false;
            }
            new = after(machine, new, &[symbol]);
            old = after(machine, old, &[symbol]);
        }
        !barred(machine, new, machine.items.rule(item)).intersects(next)
    }

    /// Whether the declarations allow from `new` on all that they allow from `old` on, in phrases of both.
    fn is_as_free(&mut self, new: Context, old: Context) -> bool {
        let machine = self.machine;
        let mut seen = Set::default();
        let mut pending = vec![(new, old)];
        while let Some((new, old)) = pending.pop() {
            if new == old || !seen.insert((new, old)) {
                continue;
            }
            let info = &machine.contexts.all[old];
            *self.work += info.gotos.len();
            let is_barred = |(rule, next): &(_, Terminals)| {
                machine.contexts.lookahead(new, *rule).is_some()
                    && barred(machine, new, *rule).intersects(next)
            };
            if info.reductions.iter().any(is_barred) {
                return false;
            }
            for &(symbol, _) in &info.gotos {
                let targets = machine.contexts.goto(new, symbol).zip(machine.read(old, symbol));
                if targets.is_some() && machine.read(new, symbol).is_none() {
                    return false;
                }
                pending.extend(targets);
            }
        }
        true
    }
}
