//! The writer of reports, and how many it writes.

use crate::{diagnostic::Diagnostic, grammar::Grammar};

/// The most conflicts that are reported for one grammar. The rest are counted.
pub const ERROR_LIMIT: usize = 5;
/// The most warnings that are given for one grammar. The rest are counted.
pub const WARNING_LIMIT: usize = 20;

/// The notation in which advice is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// That of `grammar!`.
    Macro,
    /// That of yacc and Bison.
    Yacc,
}

/// Puts the findings about one grammar into words.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// How it is written.
    pub dialect: Dialect,
}

impl Writer<'_> {
    /// Whichever of two wordings suits the dialect.
    pub(super) fn pick<T>(&self, in_macro: T, in_yacc: T) -> T {
        match self.dialect {
            Dialect::Macro => in_macro,
            Dialect::Yacc => in_yacc,
        }
    }
}

/// The first `limit` of `diagnostics`. The last of them says how many more of `what` there are.
pub fn capped(mut diagnostics: Vec<Diagnostic>, limit: usize, what: &str) -> Vec<Diagnostic> {
    let rest = diagnostics.len().saturating_sub(limit);
    diagnostics.truncate(limit);
    if let Some(last) = diagnostics.last_mut().filter(|_| rest > 0) {
        let (plural, verb) = if rest == 1 { ("", "is") } else { ("s", "are") };
        last.message += &format!("\nnote: {rest} more {what}{plural} {verb} not shown");
    }
    diagnostics
}
