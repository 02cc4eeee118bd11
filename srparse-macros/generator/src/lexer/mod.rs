//! From token patterns to one DFA.
//!
//! The DFA reads *units*: characters for text, bytes for byte input. Units that no pattern tells
//! apart share a *class*, so a Unicode identifier costs two states, not hundreds.
//!
//! Patterns are read into expressions over sets of units, the sets are cut into classes, and the
//! expressions become one NFA. The subset construction makes it deterministic. Each state's
//! matches are then ranked, and states and classes that behave alike are merged.

mod classes;
mod expression;
mod limits;
mod minimise;
mod nfa;
mod ranking;
mod read;
mod subsets;

pub use limits::{
    MAX_CLASSES, MAX_FOLDED, MAX_NAMED_CLASSES, MAX_NESTING, MAX_SIZE, MAX_STATES, MAX_STEPS,
};

use self::{
    classes::Partition,
    expression::{Expression, Sets},
    limits::{Budget, Excess},
    nfa::Nfa,
    subsets::Subsets,
};
use crate::{
    diagnostic::{Diagnostic, Site},
    util::{IndexVec, index_type},
};

index_type! {
    /// A token or `skip` pattern.
    pub struct PatternId;
}
index_type! {
    /// A set of units that no pattern tells apart.
    pub struct Class;
}
index_type! {
    /// A state of the DFA.
    pub struct DfaState;
}

impl DfaState {
    /// Where every token begins. No transition leads back to it.
    pub const START: Self = Self(0);
}

/// What the DFA reads in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character of a `&str`.
    Char,
    /// A byte of a `&[u8]`.
    Byte,
}

/// How a pattern is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Exactly these bytes, which are UTF-8 if the input is text.
    Literal {
        /// The text.
        bytes: Vec<u8>,
        /// Whether letters match in either case. An ASCII letter matches only ASCII letters.
        ignore_case: bool,
    },
    /// A regex in the syntax of the `regex` crate.
    Regex(String),
}

/// A token or `skip`.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What messages call it: `NUM`, `"+"`, `skip r"\s+"`. Patterns of one name mean the same,
    /// so they may tie.
    pub name: String,
    /// What it matches.
    pub spelling: Spelling,
    /// Among matches of one length the highest priority wins, and then a literal. The default is 0.
    pub priority: i32,
    /// Whether it gives way to the next best match where the parser cannot take it.
    pub contextual: bool,
    /// Its string literal.
    pub site: Site,
}

impl Pattern {
    /// A line of help, if this is a `token` that looks like plain text but is read as a regex.
    fn plain_text_help(&self) -> Option<String> {
        let Spelling::Regex(text) = &self.spelling else { return None };
        let is_word = text.chars().all(char::is_alphabetic);
        let is_operator =
            text.len() <= 3 && text.chars().all(|it| it.is_ascii_punctuation() && it != '\\');
        (!text.is_empty() && (is_word || is_operator) && !self.name.starts_with("skip ")).then(|| {
            format!(
                "help: a `token` is a regex: to match just {text:?}, write that in the rules in \
                 place of `{}`, and remove the declaration",
                self.name
            )
        })
    }
}

/// One state of the DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DfaRow {
    /// Where each class leads. From every state, some input leads to a match.
    pub next: IndexVec<Class, Option<DfaState>>,
    /// The patterns that end here, best first. All but the last are contextual.
    pub matches: Vec<PatternId>,
}

/// A minimal DFA for all the patterns of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The first unit of each run of units in one class, in order from unit 0.
    pub classes: Vec<(u32, Class)>,
    /// The states, [`DfaState::START`] first.
    pub states: IndexVec<DfaState, DfaRow>,
}

impl Dfa {
    /// The class of `unit`.
    pub fn class_of(&self, unit: u32) -> Class {
        self.classes[self.classes.partition_point(|(first, _)| *first <= unit) - 1].1
    }
}

/// Builds the DFA for `patterns`. There is none if any of the diagnostics is an error.
pub fn build(
    unit: Unit,
    patterns: &IndexVec<PatternId, Pattern>,
) -> (Option<Dfa>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let mut sets = Sets::default();
    let mut expressions = Vec::new();
    for (id, pattern) in patterns.enumerate() {
        match read::read(unit, pattern, &mut sets) {
            Ok(expression) => expressions.push((id, expression)),
            Err(error) => diagnostics.push(error),
        }
    }
    // A second try, without the pattern that was too large, finds the faults of the others.
    for _ in 0..2 {
        match determinise(unit, &sets, &expressions) {
            Ok((partition, mut subsets)) => {
                diagnostics.extend(ranking::rank(unit, patterns, &partition, &mut subsets));
                let sound = !diagnostics.iter().any(Diagnostic::is_error);
                return (sound.then(|| minimise::minimise(&partition, &subsets)), diagnostics);
            }
            Err((excess, culprit)) => {
                diagnostics.push(excess.report(&patterns[culprit]));
                expressions.retain(|(id, _)| *id != culprit);
            }
        }
    }
    (None, diagnostics)
}

/// Fails with the limit that was passed, and the pattern that did most to pass it.
fn determinise(
    unit: Unit,
    sets: &Sets,
    expressions: &[(PatternId, Expression)],
) -> Result<(Partition, Subsets), (Excess, PatternId)> {
    let blame_largest = |excess| {
        let largest = expressions.iter().max_by_key(|(_, expression)| expression.size());
        (excess, largest.expect("no limit is passed without a pattern").0)
    };
    if expressions.iter().map(|(_, expression)| expression.size()).sum::<u64>() > MAX_SIZE {
        return Err(blame_largest(Excess::Size));
    }
    let mut budget = Budget::default();
    let nfa = Nfa::new(expressions);
    let partition =
        Partition::new(unit, sets, &nfa.sets_read(sets), &mut budget).map_err(blame_largest)?;
    let subsets = Subsets::new(&nfa, &partition, &mut budget)?;
    Ok((partition, subsets))
}
