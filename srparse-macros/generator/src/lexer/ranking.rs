//! Decides which pattern wins where several match the same text, and reports where none does.

use super::{DfaState, Pattern, PatternId, Spelling, Unit, classes::Partition, subsets::Subsets};
use crate::{
    diagnostic::Diagnostic,
    util::{BitSet, IndexVec, Sort},
};
use std::cmp::Reverse;

/// How many units of an example are shown.
const EXAMPLE_UNITS: usize = 60;

/// How closely a pattern says what it matches. At one priority the closest wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Regex,
    AnyCase,
    Exact,
}

fn strength(pattern: &Pattern) -> (i32, Closeness) {
    let closeness = match pattern.spelling {
        Spelling::Regex(_) => Closeness::Regex,
        Spelling::Literal { ignore_case: true, .. } => Closeness::AnyCase,
        Spelling::Literal { ignore_case: false, .. } => Closeness::Exact,
    };
    (pattern.priority, closeness)
}

/// A pattern's rival, and the nearest state where they meet.
type Meeting = Option<(PatternId, DfaState)>;

/// Puts each state's matches best first, and drops those behind one that never gives way.
pub(super) fn rank(
    unit: Unit,
    patterns: &IndexVec<PatternId, Pattern>,
    partition: &Partition,
    subsets: &mut Subsets,
) -> Vec<Diagnostic> {
    let mut ties: IndexVec<PatternId, Meeting> = IndexVec::filled(None, patterns.len());
    let mut losses = ties.clone();
    let mut winners = BitSet::empty(patterns.len());
    for state in subsets.states.indices() {
        let matches = &mut subsets.states[state].matches;
        matches.order_by(|id| (Reverse(strength(&patterns[*id])), *id));
        let mut firm = None;
        for equals in matches.chunk_by(|a, b| strength(&patterns[*a]) == strength(&patterns[*b])) {
            for id in equals {
                if let Some(winner) = firm {
                    losses[*id].get_or_insert((winner, state));
                    continue;
                }
                winners.insert(*id);
                if patterns[*id].name != patterns[equals[0]].name {
                    ties[*id].get_or_insert((equals[0], state));
                }
            }
            firm = firm.or(equals.iter().copied().find(|id| !patterns[*id].contextual));
        }
        if let Some(last) = matches.iter().position(|id| Some(*id) == firm) {
            matches.truncate(last + 1);
        }
    }
    let example = |state| example(unit, partition, subsets, state);
    let report = |(id, pattern)| match (ties[id], losses[id]) {
        (Some((rival, state)), _) => Some(tie(pattern, &patterns[rival], &example(state))),
        (_, Some((rival, state))) if !winners.contains(id) => {
            Some(never_wins(pattern, &patterns[rival], &example(state)))
        }
        _ => None,
    };
    patterns.enumerate().filter_map(report).collect()
}

fn tie(pattern: &Pattern, rival: &Pattern, example: &str) -> Diagnostic {
    let help = pattern.plain_text_help().or_else(|| rival.plain_text_help()).unwrap_or_else(|| {
        format!(
            "help: put `#[priority({})]` on the one that should win, or change one so that they \
             match no text in common",
            pattern.priority.saturating_add(1)
        )
    });
    let message = format!("`{}` and `{}` both match {example}\n\n{help}", rival.name, pattern.name);
    Diagnostic::error(pattern.site, message)
        .with_related(rival.site, format!("`{}` matches {example} too", rival.name))
}

fn never_wins(pattern: &Pattern, rival: &Pattern, example: &str) -> Diagnostic {
    let message = format!(
        "`{}` can never win: another token takes every text that it matches, as `{}` takes \
         {example}\n\nhelp: remove it, or put `#[priority({})]` on it",
        pattern.name,
        rival.name,
        rival.priority.saturating_add(1)
    );
    Diagnostic::warning(pattern.site, message)
        .with_related(rival.site, format!("`{}` takes {example}", rival.name))
}

/// A shortest text that leads to `state`, as a Rust literal.
fn example(unit: Unit, partition: &Partition, subsets: &Subsets, state: DfaState) -> String {
    let (samples, path) = (partition.samples(), subsets.path_to(state));
    let units = path.iter().take(EXAMPLE_UNITS).map(|class| samples[*class]);
    let literal = match unit {
        Unit::Char => format!("{:?}", units.filter_map(char::from_u32).collect::<String>()),
        Unit::Byte => {
            format!("b\"{}\"", units.map(|byte| byte as u8).collect::<Vec<_>>().escape_ascii())
        }
    };
    if path.len() > EXAMPLE_UNITS {
        return format!("a text of length {} that begins {literal}", path.len());
    }
    literal
}
