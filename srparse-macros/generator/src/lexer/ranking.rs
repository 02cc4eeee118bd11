//! Decides which pattern wins where several match the same text, and reports where none does.
//!
//! Whether a contextual token ties with another depends on the parser's states, so that is left to
//! [`places`](crate::places).

use super::{
    dfa::{Dfa, DfaRow, DfaState},
    pattern::{Pattern, PatternId, Unit},
};
use crate::{
    diagnostic::Diagnostic,
    util::{BitSet, IndexVec, Sort, SortedSet},
};

/// A pattern's rival, and the nearest state where they meet.
type Meeting = Option<(PatternId, DfaState)>;

/// Puts each state's matches best first.
pub(super) fn sort(
    patterns: &IndexVec<PatternId, Pattern>,
    states: &mut IndexVec<DfaState, DfaRow>,
) {
    for row in states.iter_mut() {
        row.matches.order_by(|id| (patterns[*id].rank(), !patterns[*id].contextual, *id));
    }
}

/// The ties between patterns that are not contextual, and the patterns that never win. One that is
/// `tight` may win where its betters do not count.
pub(super) fn faults(
    unit: Unit,
    patterns: &IndexVec<PatternId, Pattern>,
    tight: &SortedSet<PatternId>,
    dfa: &Dfa,
) -> Vec<Diagnostic> {
    let mut ties: IndexVec<PatternId, Meeting> = IndexVec::filled(None, patterns.len());
    let mut losses = ties.clone();
    let mut winners = BitSet::of(patterns.len(), tight.iter().copied());
    for (state, row) in dfa.states.enumerate() {
        let mut firm: Option<PatternId> = None;
        for &id in &row.matches {
            let pattern = &patterns[id];
            if let Some(winner) = firm.filter(|it| patterns[*it].rank() != pattern.rank()) {
                losses[id].get_or_insert((winner, state));
                continue;
            }
            winners.insert(id);
            if !pattern.contextual && patterns[*firm.get_or_insert(id)].name != pattern.name {
                ties[id] = ties[id].or(firm.map(|rival| (rival, state)));
            }
        }
    }
    let example = |state| dfa.example(unit, &dfa.path_to(state));
    let report = |(id, pattern)| match (ties[id], losses[id]) {
        (Some((rival, state)), _) => Some(tie(pattern, &patterns[rival], &example(state), "")),
        (_, Some((rival, state))) if !winners.contains(id) => {
            Some(never_wins(pattern, &patterns[rival], &example(state)))
        }
        _ => None,
    };
    patterns.enumerate().filter_map(report).collect()
}

/// The error for two patterns that match `example` equally well. `more` follows its first line.
pub(crate) fn tie(pattern: &Pattern, rival: &Pattern, example: &str, more: &str) -> Diagnostic {
    let help = pattern.plain_text_help().or_else(|| rival.plain_text_help()).unwrap_or_else(|| {
        format!(
            "help: put `#[priority({})]` on the one that should win, or change one so that they \
             match no text in common",
            pattern.priority.saturating_add(1)
        )
    });
    let message =
        format!("`{}` and `{}` both match {example}{more}\n\n{help}", rival.name, pattern.name);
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
