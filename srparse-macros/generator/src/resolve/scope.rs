//! The names that a grammar declares. Rules and tokens share one set of them.

use super::{
    binding::check_distinct,
    term::DefinitionId,
    token::{Key, Origin, Tokens},
};
use crate::{
    diagnostic::{Report, Site},
    grammar::Terminal,
    syntax::{File, Literal, Name, Rule, TokenName, Yields, did_you_mean},
    util::{IndexVec, Map, index_type},
};

/// The one rule with a parameter that is built in.
pub const SPANNED: &str = "spanned";

index_type! {
    /// A derived type.
    pub struct TreeId;
}

pub struct Scope<'a, 'r> {
    pub file: &'a File,
    pub report: &'r mut Report,
    pub tokens: Tokens<'a>,
    pub rules: IndexVec<DefinitionId, &'a Rule>,
    pub names: Map<&'a str, DefinitionId>,
    /// The rule that declares each derived type.
    pub trees: IndexVec<TreeId, DefinitionId>,
    declared_trees: Map<DefinitionId, TreeId>,
}

impl<'a, 'r> Scope<'a, 'r> {
    pub fn new(file: &'a File, report: &'r mut Report) -> Self {
        let mut scope = Self {
            file,
            report,
            tokens: Tokens::new(file.site),
            rules: IndexVec::default(),
            names: Map::default(),
            trees: IndexVec::default(),
            declared_trees: Map::default(),
        };
        for token in &file.tokens {
            if let Some(name) = &token.name
                && scope.is_free(Key::of(name), name.spelling(), name.site())
            {
                scope.tokens.add(
                    Key::of(name),
                    name.spelling(),
                    name.site(),
                    Origin::Declared(token),
                );
            }
        }
        file.rules.iter().for_each(|rule| scope.declare_rule(rule));
        scope
    }

    fn declare_rule(&mut self, rule: &'a Rule) {
        let Name { text, site, .. } = &rule.name;
        if !self.is_free(Key::Name(text), text, *site) {
            return;
        }
        if text == SPANNED && !rule.parameters.is_empty() {
            return self
                .report
                .error(*site, "`spanned<x>` is built in\n\nhelp: choose another name");
        }
        let id = self.rules.push(rule);
        self.names.insert(text, id);
        if let Yields::Own = rule.yields {
            self.declared_trees.insert(id, self.trees.push(id));
        }
        check_distinct(rule.parameters.iter(), |_, _| true, "is a parameter", self.report);
    }

    /// Whether nothing has this name yet. If something has, the later of the two is reported.
    fn is_free(&mut self, key: Key<'a>, name: &str, site: Site) -> bool {
        let rule = self.names.get(name).map(|rule| self.rules[*rule].name.site);
        let token = self.tokens.find(key).map(|token| self.tokens.grammar.terminals[token].site);
        let Some(other) = rule.or(token) else { return true };
        let note = format!("`{name}` is first defined here");
        self.report.clash(
            other.max(site),
            format!("`{name}` is defined twice"),
            other.min(site),
            note,
        );
        false
    }

    /// The derived type that a rule builds.
    pub fn tree_of(&mut self, id: DefinitionId) -> Option<TreeId> {
        match &self.rules[id].yields {
            Yields::Shared(name) => self.shared_tree(name),
            _ => self.declared_trees.get(&id).copied(),
        }
    }

    /// The type that `rule Term: name` builds.
    fn shared_tree(&mut self, name: &Name) -> Option<TreeId> {
        let found = self.names.get(name.text.as_str());
        let message = match found.map(|id| (id, &self.rules[*id].yields)) {
            Some((owner, Yields::Own)) if self.rules[*owner].parameters.is_empty() => {
                return Some(self.declared_trees[owner]);
            }
            Some((_, Yields::Unread)) => return None,
            None if self.file.unread.contains(&name.text) => return None,
            Some((_, Yields::Own)) => {
                format!("`{name}` has parameters, so only its own rule can build it")
            }
            Some((_, Yields::Shared(owner))) => {
                format!("`{name}` declares no type\n\nhelp: it builds `{owner}`, so name that")
            }
            Some(_) => format!("`{name}` has a `-> Type`, so it declares no type to build"),
            None => {
                let mut help = did_you_mean(
                    &name.text,
                    self.trees.iter().map(|id| self.rules[*id].name.text.as_str()),
                );
                if help.is_empty() {
                    help = format!("\n\nhelp: for a type of your own, write `-> {name}`");
                }
                format!("no rule declares a type `{name}`{help}")
            }
        };
        self.report.error(name.site, message);
        None
    }

    pub fn needs_generated_lexer(&mut self, what: &str, site: Site) {
        self.report.error(
            site,
            format!("`{what}` needs the generated lexer, and `type Token` replaces that"),
        );
    }

    /// The terminal of a literal in a rule.
    pub fn literal_terminal(&mut self, literal: &'a Literal) -> Option<Terminal> {
        let Literal { bytes, spelling, site, .. } = literal;
        if let Some(terminal) = self.tokens.find(Key::Literal(bytes)) {
            return Some(terminal);
        }
        if self.file.token_type.is_none() || !self.file.literals.is_empty() {
            if looks_like_regex(literal) {
                let help = format!("help: for a regex, declare `token NAME = {spelling};`");
                self.report
                    .warning(*site, format!("a string in a rule matches only itself\n\n{help}"));
            }
            return Some(self.tokens.add(
                Key::Literal(bytes),
                spelling,
                *site,
                Origin::Literal(literal),
            ));
        }
        if !self.file.unread.contains(spelling) && !self.file.unread.contains("literals") {
            let help = format!(
                "help: say which token of your lexer it is: `token {spelling} = ..;`, \
                 or give the text of your tokens: `literals Tok::Sign(text) => text;`"
            );
            self.report.error(*site, format!("`{spelling}` is not declared\n\n{help}"));
        }
        None
    }

    /// The terminal that a declaration lists.
    pub fn listed_terminal(&mut self, name: &'a TokenName) -> Option<Terminal> {
        let found = self.tokens.find(Key::of(name));
        let (text, site) = (name.spelling(), name.site());
        match name {
            _ if found.is_some() || self.file.unread.contains(text) => {}
            TokenName::Literal(_) => self.report.warning(site, format!("no rule uses `{text}`")),
            _ if self.names.contains_key(text) => {
                self.report
                    .error(site, format!("`{text}` is a rule, and only a token can stand here"));
            }
            _ => {
                let help = did_you_mean(text, self.tokens.names());
                self.report.error(site, format!("there is no token `{text}`{help}"));
            }
        }
        found
    }
}

/// Whether `literal` is a raw string that was surely meant as a pattern.
fn looks_like_regex(literal: &Literal) -> bool {
    let signs = ["]+", "]*", r"\d+", r"\w+", r"\s+"];
    literal.spelling.starts_with('r') && signs.iter().any(|sign| literal.spelling.contains(sign))
}
