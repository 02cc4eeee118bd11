//! The writer of reports, and how many it writes.

use crate::{
    diagnostic::Diagnostic,
    grammar::{Grammar, Role, Rule, RuleId},
};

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
    /// An error at `first`, which also underlines the first few of `others` that stand
    /// elsewhere. Their labels begin with `note`.
    pub(super) fn at_rules(
        &self,
        message: String,
        first: RuleId,
        others: &[RuleId],
        note: &str,
    ) -> Diagnostic {
        let mut error = Diagnostic::error(self.grammar.rules[first].site, message);
        for rule in others.iter().take(ERROR_LIMIT) {
            let Rule { lhs, site, .. } = self.grammar.rules[*rule];
            let role = self.grammar.nonterminals[lhs].role;
            // The rules of a repetition or an option are one thing to the user.
            let is_one_form =
                lhs == self.grammar.rules[first].lhs && matches!(role, Role::List | Role::Optional);
            if !is_one_form && site != error.site && error.related.iter().all(|it| it.0 != site) {
                let what = if role == Role::Named { "this alternative of" } else { "this" };
                error = error.with_related(site, format!("{note} {what} `{}`", self.name(lhs)));
            }
        }
        error
    }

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
    let count = diagnostics.len();
    diagnostics.truncate(limit);
    capped_at(diagnostics, count, what)
}

/// The `shown` diagnostics, of `count` in all. The last says how many more of `what` there are.
pub fn capped_at(mut shown: Vec<Diagnostic>, count: usize, what: &str) -> Vec<Diagnostic> {
    let rest = count - shown.len();
    if let Some(last) = shown.last_mut().filter(|_| rest > 0) {
        let (plural, verb) = if rest == 1 { ("", "is") } else { ("s", "are") };
        last.message += &format!("\nnote: {rest} more {what}{plural} {verb} not shown");
    }
    shown
}
