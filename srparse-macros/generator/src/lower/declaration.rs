//! `precedence` and `contextual`, and the attributes of an alternative that settle conflicts.

use super::{Lowering, token::Key};
use crate::{
    diagnostic::Site,
    grammar::{Precedence, Preference, Terminal},
    syntax::{Alternative, TokenName, did_you_mean},
    util::Set,
};

/// What an alternative declares.
#[derive(Clone, Default)]
pub struct Declarations {
    pub precedence: Option<Precedence>,
    pub not_before: Vec<(Terminal, Site)>,
    pub longest: Option<Site>,
    pub preference: Option<(Preference, Site)>,
}

impl<'a> Lowering<'a> {
    /// Runs once all the terminals are known.
    pub(super) fn apply_declarations(&mut self) {
        self.rank();
        for name in &self.file.contextual {
            if self.file.token_type.is_some() {
                self.needs_generated_lexer("contextual", name.site());
            } else if let Some(terminal) = self.listed_terminal(name) {
                self.grammar.terminals[terminal].contextual = true;
            }
        }
        for id in self.definitions.indices() {
            let alternatives = self.definitions[id].syntax.alternatives.iter();
            self.definitions[id].declarations =
                alternatives.map(|each| self.declarations(each)).collect();
        }
    }

    pub(super) fn needs_generated_lexer(&mut self, what: &str, site: Site) {
        self.error(
            site,
            format!("`{what}` needs the generated lexer, and `type Token` replaces that"),
        );
    }

    fn rank(&mut self) {
        let alternatives = self.file.rules.iter().flat_map(|rule| &rule.alternatives);
        let borrowed: Set<_> =
            alternatives.filter_map(|each| each.prec.as_ref().map(Key::of)).collect();
        for (level, (associativity, names)) in (1..).zip(&self.file.levels) {
            for name in names {
                let (key, text, site) = (Key::of(name), name.spelling(), name.site());
                let precedence = Precedence { level, associativity: *associativity, site };
                if let Some(earlier) = self.tokens.ranks.insert(key, precedence) {
                    let message = format!("`{text}` is given a precedence twice");
                    self.clash(
                        site,
                        message,
                        earlier.site,
                        format!("`{text}` is first listed here"),
                    );
                } else if let Some(terminal) = self.tokens.by_key.get(&key) {
                    self.grammar.terminals[*terminal].precedence = Some(precedence);
                } else if !borrowed.contains(&key) {
                    self.idle_rank(name);
                }
            }
        }
    }

    /// Reports a name in `precedence` that is no token, and that no `#[prec]` uses.
    fn idle_rank(&mut self, name: &'a TokenName) {
        let text = name.spelling();
        if matches!(name, TokenName::Literal(_)) || self.rule_names.contains_key(text) {
            self.listed_terminal(name);
        } else {
            let help = did_you_mean(text, self.tokens.names());
            self.warning(
                name.site(),
                format!("`{text}` is no token, and no `#[prec]` uses it{help}"),
            );
        }
    }

    fn declarations(&mut self, alternative: &'a Alternative) -> Declarations {
        let not_before = alternative.not_before.iter();
        let not_before =
            not_before.filter_map(|name| Some((self.listed_terminal(name)?, name.site())));
        Declarations {
            not_before: not_before.collect(),
            precedence: alternative.prec.as_ref().and_then(|name| self.borrowed_rank(name)),
            longest: alternative.longest,
            preference: alternative.preference,
        }
    }

    fn borrowed_rank(&mut self, name: &'a TokenName) -> Option<Precedence> {
        let (found, text) = (self.tokens.ranks.get(&Key::of(name)).copied(), name.spelling());
        if found.is_none()
            && !self.file.unread.contains(text)
            && !self.file.unread.contains("precedence")
        {
            let listed = self.file.levels.iter().flat_map(|(_, names)| names);
            let mut help = did_you_mean(text, listed.map(TokenName::spelling));
            if help.is_empty() || matches!(name, TokenName::Literal(_)) {
                help = format!("\n\nhelp: give it a level, as in `precedence {{ right {text}; }}`");
            }
            self.error(name.site(), format!("`{text}` has no precedence{help}"));
        }
        found
    }
}
