//! The stage that turns token patterns into a DFA.

mod messages;
mod properties;
mod shapes;

use srparse_generator::{
    diagnostic::{Diagnostic, Site},
    lexer::{self, Dfa, DfaState, Pattern, Spelling, Unit},
    util::Index,
};

fn pattern(name: &str, spelling: Spelling) -> Pattern {
    Pattern { name: name.into(), spelling, priority: 0, contextual: false, site: Site::new(0) }
}

fn regex(name: &str, regex: &str) -> Pattern {
    pattern(name, Spelling::Regex(regex.into()))
}

fn literal(text: &str, ignore_case: bool) -> Pattern {
    pattern(&format!("{text:?}"), Spelling::Literal { bytes: text.into(), ignore_case })
}

/// Each pattern's site is its number.
fn build(unit: Unit, patterns: &[Pattern]) -> (Option<Dfa>, Vec<Diagnostic>) {
    let placed = |(at, pattern): (_, &Pattern)| Pattern { site: Site::new(at), ..pattern.clone() };
    lexer::build(unit, &patterns.iter().enumerate().map(placed).collect())
}

fn dfa(unit: Unit, patterns: &[Pattern]) -> Dfa {
    let (dfa, diagnostics) = build(unit, patterns);
    assert_eq!(diagnostics, []);
    dfa.unwrap()
}

/// The numbers of the patterns that the DFA reports for all of `text`.
fn matches(dfa: &Dfa, unit: Unit, text: &str) -> Vec<usize> {
    let step = |state, unit| dfa.states[state].next[dfa.class_of(unit)];
    let end = match unit {
        Unit::Char => text.chars().map(u32::from).try_fold(DfaState::START, step),
        Unit::Byte => text.bytes().map(u32::from).try_fold(DfaState::START, step),
    };
    end.iter().flat_map(|state| dfa.states[*state].matches.iter().map(|id| id.index())).collect()
}
