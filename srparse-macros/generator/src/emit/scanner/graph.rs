//! The DFA as a scanner sees it: edges on bytes, and where a scan may come to nothing.

use super::bytes::ByteSet;
use crate::{
    lexer::{Class, Dfa, DfaState, Edges, PatternId, Unit, closure},
    resolve::Lexicon,
    util::{BitSet, Index, Sort, components},
};
use srparse_runtime::__private::code;

/// What a scanner is for.
pub(super) struct Task {
    /// The patterns whose text may be one of `keywords`, which the DFA does not have.
    pub names: BitSet<PatternId>,
    pub keywords: BitSet<PatternId>,
    pub tight: Option<Tight>,
}

/// What a scanner for a tight place must know.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Tight {
    /// The patterns that tight readings take. If another wins, the loose readings have the answer.
    pub glued: BitSet<PatternId>,
    /// Whether the place is loose for some reading.
    pub is_mixed: bool,
    pub takes_end: bool,
}

impl Task {
    pub fn is_tight(&self) -> bool {
        self.tight.is_some()
    }

    pub fn is_mixed(&self) -> bool {
        self.tight.as_ref().is_some_and(|tight| tight.is_mixed)
    }

    /// What a scan gives that finds nothing.
    pub fn failure(&self) -> u16 {
        if self.is_mixed() { code::SKIP } else { code::INVALID }
    }
}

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
    /// Each state matches one pattern at most.
    pub dfa: Dfa,
    pub task: Task,
    successors: Edges,
    /// The class of each byte that is a unit.
    byte_classes: Vec<Class>,
    /// The classes of non-ASCII characters.
    wide_classes: Vec<Class>,
}

impl<'a> Graph<'a> {
    pub fn new(lexicon: &'a Lexicon, dfa: Dfa, task: Task) -> Self {
        let (bytes, wide_classes) = match lexicon.unit {
            Unit::Byte => (256, Vec::new()),
            Unit::Char => {
                let wide = dfa.classes.iter().filter(|run| run.0 > 0x80).map(|run| run.1);
                (0x80, distinct(wide.chain([dfa.class_of(0x80)])))
            }
        };
        let byte_classes = (0..bytes).map(|byte| dfa.class_of(byte)).collect();
        Self { lexicon, successors: dfa.successors(), dfa, task, byte_classes, wide_classes }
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
        let number = match (&self.task.tight, meaning.terminal.and_then(|it| self.lexicon.glue(it)))
        {
            (None, _) => meaning.number(),
            (Some(tight), Some(glued)) if tight.glued.contains(best) => glued.given.index() as u16,
            (Some(_), _) => return Some(code::SKIP),
        };
        meaning.hand_over.is_none().then_some(number)
    }

    /// Whether the token that ends in `state` may be a keyword.
    pub fn looks_up(&self, state: DfaState) -> bool {
        self.dfa.states[state].matches.iter().any(|id| self.task.names.contains(*id))
    }

    /// As [`Self::token`], for a state that nothing follows.
    pub fn final_token(&self, state: DfaState) -> Option<u16> {
        self.token(state).filter(|_| self.successors[state].is_empty())
    }

    /// `roots`, and all that they lead to.
    pub fn reached_from(&self, roots: &[DfaState]) -> Vec<DfaState> {
        closure(&self.successors, roots).iter().collect()
    }

    /// Those of `states` in which a scan has passed a match and may have to fall back to it.
    pub fn overshooting(&self, states: &[DfaState]) -> Vec<DfaState> {
        let matches = |state: &DfaState| &self.dfa.states[*state].matches;
        let matching: Vec<_> = states.iter().copied().filter(|s| !matches(s).is_empty()).collect();
        let mut beyond = self.reached_from(&matching);
        beyond.retain(|state| matches(state).is_empty());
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
