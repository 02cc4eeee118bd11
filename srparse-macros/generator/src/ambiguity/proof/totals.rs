//! What a reading can still score before its next shift, whatever the stack.
//!
//! A pair is dropped at a shift unless its scores are even. But on the way there a reading may end
//! any number of phrases, over many stacks. With `#[avoid]` on a lambda and no `#[prefer]` after it,
//! the reading that has ended one can never catch up. So that pair is dropped at once.

use super::{actions::Actions, lead::Lead};
use crate::{
    grammar::{Nonterminal, Symbol, Terminal, Terminals},
    position::{Context, Machine},
    util::{IndexVec, Map},
};

/// How far a reading has come between two shifts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Stage {
    Shifting,
    /// It has this context on top, and has yet to decide.
    In(Context),
    /// It will push this nonterminal, on a context that is not known yet.
    Ending(Nonterminal),
}

/// Scores, each with the terminals that can be shifted after it.
type Scores = Vec<(Lead, Terminals)>;

pub struct Totals {
    of_shift: Scores,
    of_contexts: IndexVec<Context, Scores>,
    of_endings: IndexVec<Nonterminal, Scores>,
    evened: Map<([Stage; 2], u8), Terminals>,
}

impl Totals {
    pub fn new(machine: Machine<'_>, actions: &Actions) -> Self {
        let Machine { grammar, contexts, .. } = machine;
        let mut of_contexts = IndexVec::filled(Scores::new(), contexts.all.len());
        let mut of_endings = IndexVec::filled(Scores::new(), grammar.nonterminals.len());
        // The reductions that lead to each context, with the contexts in which they are made.
        let mut sources = IndexVec::filled(Vec::new(), contexts.all.len());
        let mut pending = Vec::new();
        for &context in &contexts.reachable {
            for action in &actions[context] {
                let Some(rule) = action.rule else {
                    pending.push((context, Lead::EVEN, action.next.clone()));
                    continue;
                };
                if grammar.is_entry(rule) {
                    let end = Terminals::of(grammar.terminals.len(), [Terminal::END]);
                    of_endings[grammar.rules[rule].lhs].push((Lead::EVEN, end.clone()));
                    pending.push((context, Lead::EVEN.plus(action.score), end));
                }
                for &target in &action.targets {
                    sources[target].push((context, action));
                }
            }
        }
        while let Some((context, score, mut next)) = pending.pop() {
            if !add(&mut of_contexts[context], score, &mut next) {
                continue;
            }
            for (source, action) in &sources[context] {
                if action.next.intersects(&next) {
                    let score = score.plus(action.score);
                    pending.push((*source, score, next.intersection(&action.next)));
                }
            }
            if let Some(Symbol::Nonterminal(ended)) = machine.symbol_into(context) {
                add(&mut of_endings[ended], score, &mut next);
            }
        }
        let of_shift = vec![(Lead::EVEN, Terminals::full(grammar.terminals.len()))];
        Self { of_shift, of_contexts, of_endings, evened: Map::default() }
    }

    /// The terminals that two readings at `stages` may both shift with even scores, if the first now
    /// has `lead`.
    pub fn even(&mut self, stages: [Stage; 2], lead: Lead) -> &Terminals {
        self.evened.entry((stages, lead.key())).or_insert_with(|| {
            let [ones, others] = stages.map(|stage| match stage {
                Stage::Shifting => &self.of_shift,
                Stage::In(context) => &self.of_contexts[context],
                Stage::Ending(nonterminal) => &self.of_endings[nonterminal],
            });
            let mut tokens = self.of_shift[0].1.clone();
            tokens.clear();
            for one in ones {
                for other in others {
                    if Lead::may_cancel(&[lead, one.0, other.0.reversed()]) {
                        tokens.union_with(&one.1.intersection(&other.1));
                    }
                }
            }
            tokens
        })
    }
}

/// Adds `score` before `next` to `scores`. Leaves in `next` what was new, and says whether any was.
fn add(scores: &mut Scores, score: Lead, next: &mut Terminals) -> bool {
    let Some((_, known)) = scores.iter_mut().find(|it| it.0 == score) else {
        scores.push((score, next.clone()));
        return true;
    };
    next.subtract(known);
    known.union_with(next)
}
