//! Which conflicts are settled by the second token or by the scores, whatever the stack.
//!
//! With `a ? b : c` beside `a ? . b`, one reading of `x + y ?` shifts while the other first ends every
//! enclosing phrase. The proof would list all those stacks, only to see the readings part for good at
//! the next token. So it would where one of them must end an `#[avoid]` phrase on the way.

use super::{
    actions::{Action, Actions},
    lead::Lead,
    partings::Parting,
};
use crate::{
    grammar::{Symbol, Terminal, Terminals},
    position::{Context, Machine},
    util::{Index, Map, entry},
};

/// For each token in order, the scores with which a reading can come to shift it, each with the
/// tokens that can come second. It may list too much.
struct Outlook(Vec<(Terminal, Vec<(Lead, Terminals)>)>);

impl Outlook {
    fn note(&mut self, token: Terminal, score: Lead, seconds: &Terminals) {
        let ways = entry(&mut self.0, token, Vec::new);
        match ways.iter_mut().find(|way| way.0 == score) {
            Some(way) => _ = way.1.union_with(seconds),
            None => ways.push((score, seconds.clone())),
        }
    }

    fn ways(&self, token: Terminal) -> &[(Lead, Terminals)] {
        self.0.binary_search_by(|it| it.0.cmp(&token)).map_or(&[], |place| &self.0[place].1)
    }

    /// Whether both readings may shift `token` with one score, and then take one token.
    fn agrees(&self, other: &Self, token: Terminal) -> bool {
        self.ways(token).iter().any(|(score, seconds)| {
            other.ways(token).iter().any(|way| {
                Lead::may_cancel(&[*score, way.0.reversed()]) && seconds.intersects(&way.1)
            })
        })
    }
}

pub struct Ahead<'a> {
    machine: Machine<'a>,
    actions: &'a Actions,
    /// The outlook of each action, by its context and its place there, and of each whole context.
    outlooks: Map<(Context, Option<usize>), Outlook>,
    moves: usize,
}

impl<'a> Ahead<'a> {
    pub fn new(machine: Machine<'a>, actions: &'a Actions) -> Self {
        Self { machine, actions, outlooks: Map::default(), moves: 0 }
    }

    /// The steps taken so far. A move here costs a quarter of a pair's.
    pub fn steps(&self) -> usize {
        self.moves / 4
    }

    /// The terminals before which `parting` is not settled.
    pub fn unsettled(&mut self, parting: &Parting) -> Terminals {
        let mut tokens = self.agreed(parting.actions.map(|place| (parting.context, Some(place))));
        tokens.intersect_with(&parting.next);
        tokens
    }

    /// The terminals before which two readings may both go on, if they have just shifted to `tops`.
    pub fn common(&mut self, tops: [Context; 2]) -> Terminals {
        self.agreed(tops.map(|top| (top, None)))
    }

    fn agreed(&mut self, keys: [(Context, Option<usize>); 2]) -> Terminals {
        for key in keys {
            if !self.outlooks.contains_key(&key) {
                let outlook = self.outlook(key.0, key.1);
                self.outlooks.insert(key, outlook);
            }
        }
        let [one, other] = keys.map(|key| &self.outlooks[&key]);
        self.moves += one.0.len();
        let tokens = one.0.iter().map(|it| it.0).filter(|token| one.agrees(other, *token));
        Terminals::of(self.machine.grammar.terminals.len(), tokens)
    }

    /// The outlook of a reading in `context`, or of one that takes the action at `place` in a clash there.
    fn outlook(&mut self, context: Context, place: Option<usize>) -> Outlook {
        let machine = self.machine;
        let mut outlook = Outlook(Vec::new());
        let mut seen: Map<usize, Terminals> = Map::default();
        let start = |action: &'a Action| (context, action, Lead::EVEN, action.next.clone());
        let mut pending: Vec<_> = self.actions[context].iter().map(start).collect();
        if let Some(place) = place {
            pending = vec![pending.swap_remove(place)];
            pending[0].3.intersect_with(&machine.contexts.all[context].clashes);
        }
        while let Some((context, action, score, next)) = pending.pop() {
            let score = score.plus(action.score);
            let Some(rule) = action.rule else {
                self.shift(context, score, &next, &mut outlook);
                continue;
            };
            if machine.grammar.entries.contains(&rule) && !next.is_empty() {
                outlook.note(Terminal::END, score, &next);
            }
            for &target in &action.targets {
                self.moves += 1;
                let key = target.index() << 8 | usize::from(score.key());
                let known = seen.entry(key).or_insert_with(|| machine.grammar.no_terminals());
                if next.is_subset(known) {
                    continue;
                }
                let mut new = next.clone();
                new.subtract(known);
                known.union_with(&new);
                for further in &self.actions[target] {
                    if further.next.intersects(&new) {
                        pending.push((target, further, score, further.next.intersection(&new)));
                    }
                }
            }
        }
        outlook
    }

    fn shift(&mut self, context: Context, score: Lead, next: &Terminals, outlook: &mut Outlook) {
        for token in next.iter() {
            self.moves += 1;
            let after = self.machine.contexts.goto(context, Symbol::Terminal(token));
            for action in after.iter().flat_map(|after| &self.actions[*after]) {
                outlook.note(token, score, &action.next);
            }
        }
    }
}
