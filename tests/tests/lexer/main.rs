//! From text to tokens: the DFA, and the forms that say what counts at each place.

/// Compiles a grammar as code and as tables, and gives a function that parses with both.
macro_rules! both_forms {
    ($name:ident, $parse:ident -> $ty:ty { $($grammar:tt)* }) => {
        mod $name {
            srparse::grammar! { #![__form(code)] pub mod code; $($grammar)* }
            srparse::grammar! { #![__form(tables)] pub mod tables; $($grammar)* }
        }

        fn $name(text: &str) -> Result<$ty, srparse::Error> {
            let outcome = $name::code::$parse(text);
            assert_eq!(outcome, $name::tables::$parse(text), "{text:?}");
            outcome
        }
    };
}

mod competition;
mod keywords;
mod layout;
mod literals;
mod messages;
mod properties;
mod shapes;
mod skips;
mod tight;

use srparse_generator::{
    diagnostic::{Diagnostic, Site},
    expand::Reading,
    lexer::{self, Dfa, DfaState, Pattern, Spelling, Unit},
    resolve::Heap,
    syntax,
    util::Index,
};

/// The errors and warnings for the grammar `source`.
fn diagnose(source: &str) -> Vec<Diagnostic> {
    let (file, _, errors) = syntax::parse(format!("mod m; {source}").parse().unwrap());
    let mut reading = Reading::new(&file, errors, Heap::Available);
    reading.judge(file.construction);
    reading.diagnostics
}

/// Asserts that `source` has just one error or warning, which has all of `parts`.
#[track_caller]
fn assert_says(source: &str, is_error: bool, parts: &[&str]) {
    let found = diagnose(source);
    let [only] = &found[..] else { panic!("{found:#?}") };
    assert_eq!(only.is_error(), is_error, "{}", only.message);
    assert!(parts.iter().all(|part| only.message.contains(part)), "{}", only.message);
}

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
