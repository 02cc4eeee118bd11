//! What `layout` asks of the patterns: that line ends are left to it.
//!
//! `skip r"\s+" | "#.*"` is the natural thing to write, but `\s` would take the line end after a
//! trailing space, and `.` would take a carriage return. So both lose those characters. A line end
//! that a `skip` spells out, as after a backslash or in a block comment, is still skipped.

use super::{
    dfa::{Dfa, DfaState, closure},
    expression::{Expression, Sets},
    pattern::{Pattern, PatternId, Spelling},
};
use crate::{
    diagnostic::{Diagnostic, Site},
    util::{IndexVec, SortedSet},
};

const LINE_FEED: u32 = b'\n' as u32;
const CARRIAGE_RETURN: u32 = b'\r' as u32;

/// The pattern of the token `name` that ends a line.
pub fn line_end(name: String, site: Site) -> Pattern {
    let spelling = Spelling::Regex(r"\r\n|\n|\r".into());
    Pattern { name, spelling, priority: i32::MAX, contextual: false, site }
}

/// Takes line ends out of each class of white space in a `skip`, and the carriage return out of each
/// class that has no line feed.
pub(super) fn spare_line_ends(expression: &mut Expression, sets: &mut Sets) {
    let id = match expression {
        Expression::Set(id) => id,
        Expression::Sequence(parts) | Expression::Choice(parts) => {
            return parts.iter_mut().for_each(|part| spare_line_ends(part, sets));
        }
        Expression::Repeat { body, .. } => return spare_line_ends(body, sets),
    };
    let set = &sets[*id];
    let has = |unit: u32| set.iter().any(|(start, end)| (*start..*end).contains(&unit));
    let mut units = set.iter().flat_map(|(start, end)| *start..*end);
    let is_blank =
        has(b' '.into()) && units.all(|unit| char::from_u32(unit).is_some_and(char::is_whitespace));
    let spared: &[u32] = match set[..] {
        _ if is_blank => &[LINE_FEED, CARRIAGE_RETURN],
        [(start, end)] if end == start + 1 => return,
        _ if has(LINE_FEED) => return,
        _ => &[CARRIAGE_RETURN],
    };
    let mut set = set.clone();
    for &unit in spared {
        let around = |&(start, end): &(u32, u32)| match (start..end).contains(&unit) {
            true => [(start, unit), (unit + 1, end)],
            false => [(start, end), (end, end)],
        };
        set = set.iter().flat_map(around).filter(|(start, end)| start < end).collect();
    }
    *id = sets.intern(set).0;
}

/// An error for each pattern that would take a line end from `layout` wherever it stood.
pub(super) fn rivals(
    dfa: &Dfa,
    patterns: &IndexVec<PatternId, Pattern>,
    line_end: PatternId,
    tight: &SortedSet<PatternId>,
) -> Vec<Diagnostic> {
    let first = |unit| dfa.states[DfaState::START].next[dfa.class_of(unit)];
    let firsts: Vec<_> = [LINE_FEED, CARRIAGE_RETURN].into_iter().filter_map(first).collect();
    let states = closure(&dfa.successors(), &firsts);
    let found: SortedSet<_> = states.iter().flat_map(|it| &dfa.states[it].matches).collect();
    let is_rival = |id: &&PatternId| {
        let pattern = &patterns[**id];
        **id != line_end && !pattern.contextual && !tight.contains(*id)
    };
    let report = |id: &PatternId| {
        let Pattern { name, site, .. } = &patterns[*id];
        let message = format!(
            "`{name}` can begin with a line end, and those belong to `layout`\n\n\
             help: leave both `\\n` and `\\r` out of it. In a rule, write `{}`",
            patterns[line_end].name
        );
        Diagnostic::error(*site, message)
    };
    found.into_iter().filter(is_rival).map(report).collect()
}
