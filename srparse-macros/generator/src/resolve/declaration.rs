//! `precedence` and `contextual`, and the attributes of an alternative that settle conflicts.

use super::{scope::Scope, token::Key};
use crate::{
    diagnostic::Site,
    grammar::{Precedence, Preference, Terminal},
    syntax::{Alternative, TokenName, did_you_mean},
    util::{Map, Set},
};

/// What an alternative declares.
#[derive(Clone, Default)]
pub struct Declarations {
    /// Its `#[prec]`.
    pub precedence: Option<Precedence>,
    /// What its `#[not_before]` lists.
    pub not_before: Vec<(Terminal, Site)>,
    /// Its `#[longest]`.
    pub longest: Option<Site>,
    /// Its `#[prefer]` or `#[avoid]`.
    pub preference: Option<(Preference, Site)>,
    /// The tokens before which that scores, unless it does so everywhere.
    pub scope: Option<Vec<Terminal>>,
}

/// What `precedence` lists, the names that only `#[prec]` uses included.
type Ranks<'a> = Map<Key<'a>, Precedence>;

impl Declarations {
    pub(super) fn of<'a>(
        alternative: &'a Alternative,
        ranks: &Ranks<'a>,
        scope: &mut Scope<'a, '_>,
    ) -> Self {
        let not_before = alternative.not_before.iter();
        let not_before =
            not_before.filter_map(|name| Some((scope.listed_terminal(name)?, name.site())));
        Self {
            not_before: not_before.collect(),
            precedence: alternative
                .prec
                .as_ref()
                .and_then(|name| borrowed_rank(name, ranks, scope)),
            longest: alternative.longest,
            preference: alternative.preference,
            scope: (!alternative.scope.is_empty()).then(|| {
                alternative.scope.iter().filter_map(|name| scope.listed_terminal(name)).collect()
            }),
        }
    }
}

/// Gives each terminal what the grammar declares of it. All of them must be known.
pub(super) fn apply<'a>(scope: &mut Scope<'a, '_>) -> Ranks<'a> {
    for name in &scope.file.contextual {
        if scope.file.token_type.is_some() {
            scope.needs_generated_lexer("contextual", name.site());
        } else if let Some(terminal) = scope.listed_terminal(name) {
            scope.tokens.grammar.terminals[terminal].contextual = true;
        }
    }
    rank(scope)
}

fn rank<'a>(scope: &mut Scope<'a, '_>) -> Ranks<'a> {
    let mut ranks = Ranks::default();
    let alternatives = scope.file.rules.iter().flat_map(|rule| &rule.alternatives);
    let borrowed: Set<_> =
        alternatives.filter_map(|each| each.prec.as_ref().map(Key::of)).collect();
    for (level, (associativity, names)) in (1..).zip(&scope.file.levels) {
        for name in names {
            let (key, text, site) = (Key::of(name), name.spelling(), name.site());
            let precedence = Precedence { level, associativity: *associativity, site };
            if let Some(earlier) = ranks.insert(key, precedence) {
                let message = format!("`{text}` is given a precedence twice");
                scope.report.clash(
                    site,
                    message,
                    earlier.site,
                    format!("`{text}` is first listed here"),
                );
            } else if let Some(terminal) = scope.tokens.find(key) {
                scope.tokens.grammar.terminals[terminal].precedence = Some(precedence);
            } else if !borrowed.contains(&key) {
                idle_rank(name, scope);
            }
        }
    }
    ranks
}

/// Reports a name in `precedence` that is no token, and that no `#[prec]` uses.
fn idle_rank<'a>(name: &'a TokenName, scope: &mut Scope<'a, '_>) {
    let text = name.spelling();
    if matches!(name, TokenName::Literal(_)) || scope.names.contains_key(text) {
        scope.listed_terminal(name);
    } else {
        let help = did_you_mean(text, scope.tokens.names());
        scope
            .report
            .warning(name.site(), format!("`{text}` is no token, and no `#[prec]` uses it{help}"));
    }
}

fn borrowed_rank<'a>(
    name: &'a TokenName,
    ranks: &Ranks<'a>,
    scope: &mut Scope<'a, '_>,
) -> Option<Precedence> {
    let (found, text) = (ranks.get(&Key::of(name)).copied(), name.spelling());
    if found.is_none()
        && !scope.file.unread.contains(text)
        && !scope.file.unread.contains("precedence")
    {
        let listed = scope.file.levels.iter().flat_map(|(_, names)| names);
        let mut help = did_you_mean(text, listed.map(TokenName::spelling));
        if help.is_empty() || matches!(name, TokenName::Literal(_)) {
            help = format!("\n\nhelp: give it a level, as in `precedence {{ right {text}; }}`");
        }
        scope.report.error(name.site(), format!("`{text}` has no precedence{help}"));
    }
    found
}
