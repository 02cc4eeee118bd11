//! The steps from patterns to a DFA, in order.

use super::{
    classes::Partition,
    dfa::Dfa,
    expression::{Expression, Sets},
    limits::{Budget, Excess, MAX_SIZE},
    lines, minimise,
    nfa::Nfa,
    pattern::{Pattern, PatternId, Unit},
    ranking, read,
    subsets::Subsets,
};
use crate::{
    diagnostic::Diagnostic,
    util::{IndexVec, SortedSet},
};

/// What the rest of a grammar means to its patterns.
#[derive(Default)]
pub struct Setting {
    /// The patterns whose tokens stand at some tight place.
    pub tight: SortedSet<PatternId>,
    /// The pattern of a line end, if there is a `layout`.
    pub line_end: Option<PatternId>,
}

/// Builds the DFA for `patterns`. There is none if any of the diagnostics is an error.
pub fn build(
    unit: Unit,
    patterns: &IndexVec<PatternId, Pattern>,
) -> (Option<Dfa>, Vec<Diagnostic>) {
    build_in(&Setting::default(), unit, patterns)
}

/// As [`build`], for a grammar that may have tight places or a `layout`.
pub fn build_in(
    setting: &Setting,
    unit: Unit,
    patterns: &IndexVec<PatternId, Pattern>,
) -> (Option<Dfa>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let mut sets = Sets::default();
    let mut expressions = Vec::new();
    for (id, pattern) in patterns.enumerate() {
        match read::read(unit, pattern, &mut sets) {
            Ok(mut expression) => {
                if setting.line_end.is_some() && pattern.is_skip() {
                    lines::spare_line_ends(&mut expression, &mut sets);
                }
                expressions.push((id, expression));
            }
            Err(error) => diagnostics.push(error),
        }
    }
    // A second try, without the pattern that was too large, finds the faults of the others.
    for _ in 0..2 {
        match determinise(unit, &sets, &expressions) {
            Ok((partition, Subsets { mut states })) => {
                ranking::sort(patterns, &mut states);
                let dfa = minimise::minimise(Dfa { classes: partition.runs, states });
                let rivals =
                    setting.line_end.map(|it| lines::rivals(&dfa, patterns, it, &setting.tight));
                diagnostics.extend(rivals.into_iter().flatten());
                diagnostics.extend(ranking::faults(unit, patterns, &setting.tight, &dfa));
                let sound = !diagnostics.iter().any(Diagnostic::is_error);
                return (sound.then_some(dfa), diagnostics);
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
