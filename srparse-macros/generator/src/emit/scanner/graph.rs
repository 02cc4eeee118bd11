//! The DFA as a scanner sees it: edges on bytes, and where a scan may come to nothing.

use super::ByteSet;
use crate::{
    lexer::{Class, Dfa, DfaState, Unit},
    resolve::Lexicon,
    util::{BitSet, Index, IndexVec, Sort, components},
};
use srparse_runtime::__private::code;

/// What a scanner does with a byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// Passes it, and goes to this state.
    Byte(DfaState),
    /// Passes the character that it begins. Every non-ASCII character leads to this state.
    Char(DfaState),
    /// Gives up: some non-ASCII characters lead elsewhere than others.
    Unsure,
}

pub(super) struct Graph<'a> {
    pub lexicon: &'a Lexicon,
    pub dfa: &'a Dfa,
    successors: IndexVec<DfaState, Vec<DfaState>>,
    /// The class of each byte that is a unit.
    byte_classes: Vec<Class>,
    /// The classes of non-ASCII characters.
    wide_classes: Vec<Class>,
}

impl<'a> Graph<'a> {
    pub fn new(lexicon: &'a Lexicon, dfa: &'a Dfa) -> Self {
        let successors = dfa.states.iter().map(|row| distinct(row.next.iter().flatten().copied()));
        let (bytes, wide_classes) = match lexicon.unit {
            Unit::Byte => (256, Vec::new()),
            Unit::Char => {
                let wide = dfa.classes.iter().filter(|run| run.0 > 0x80).map(|run| run.1);
                (0x80, distinct(wide.chain([dfa.class_of(0x80)])))
            }
        };
        let byte_classes = (0..bytes).map(|byte| dfa.class_of(byte)).collect();
        Self { lexicon, dfa, successors: successors.collect(), byte_classes, wide_classes }
    }

    /// The edges out of `state`.
    pub fn edges(&self, state: DfaState) -> Vec<(ByteSet, Step)> {
        let next = &self.dfa.states[state].next;
        let wide = match distinct(self.wide_classes.iter().map(|class| next[*class]))[..] {
            [] | [None] => None,
            // A loop may as well take a character byte by byte.
            [Some(target)] if target == state => Some(Step::Byte(state)),
            [Some(target)] => Some(Step::Char(target)),
            _ => Some(Step::Unsure),
        };
        let mut edges: Vec<(ByteSet, Step)> = Vec::new();
        for byte in 0..=255 {
            let class = self.byte_classes.get(usize::from(byte));
            let Some(step) = class.map_or(wide, |class| next[*class].map(Step::Byte)) else {
                continue;
            };
            let place = edges.iter().rposition(|edge| edge.1 == step).unwrap_or_else(|| {
                edges.push((ByteSet::default(), step));
                edges.len() - 1
            });
            edges[place].0.push(byte);
        }
        edges
    }

    /// The states to which `step` may lead from `state`.
    pub fn targets(&self, state: DfaState, step: Step) -> Vec<DfaState> {
        match step {
            Step::Byte(target) | Step::Char(target) => vec![target],
            Step::Unsure => {
                let next = &self.dfa.states[state].next;
                distinct(self.wide_classes.iter().filter_map(|class| next[*class]))
            }
        }
    }

    /// The number of the token that ends in `state`, if a scanner may report it by itself.
    pub fn token(&self, state: DfaState) -> Option<u16> {
        let best = *self.dfa.states[state].matches.first()?;
        let meaning = &self.lexicon.meanings[best];
        let is_plain = !self.lexicon.patterns[best].contextual && meaning.hand_over.is_none();
        is_plain.then(|| meaning.terminal.map_or(code::SKIP, |terminal| terminal.index() as u16))
    }

    /// As [`Self::token`], for a state that nothing follows.
    pub fn final_token(&self, state: DfaState) -> Option<u16> {
        self.token(state).filter(|_| self.successors[state].is_empty())
    }

    /// `roots`, and all that they lead to.
    pub fn reached_from(&self, roots: &[DfaState]) -> Vec<DfaState> {
        let mut seen = BitSet::empty(self.successors.len());
        let mut pending = roots.to_vec();
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                pending.extend(&self.successors[state]);
            }
        }
        seen.iter().collect()
    }

    /// Those of `states` in which a scan has passed a match and may have to fall back to it.
    pub fn overshooting(&self, states: &[DfaState]) -> Vec<DfaState> {
        let matches = |state: &DfaState| &self.dfa.states[*state].matches;
        let matching: Vec<_> = states.iter().copied().filter(|s| !matches(s).is_empty()).collect();
        let mut beyond = self.reached_from(&matching);
        beyond.retain(|state| matches(state).iter().all(|p| self.lexicon.patterns[*p].contextual));
        beyond
    }

    /// Whether a scan can stay among `states` for ever.
    pub fn has_cycle(&self, states: &[DfaState]) -> bool {
        let among = BitSet::of(self.successors.len(), states.iter().copied());
        states.iter().any(|state| self.successors[*state].contains(state))
            || components(&self.successors, states, |state| among.contains(state)).len()
                < states.len()
    }
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.dedup();
    items.order();
    items.dedup();
    items
}
