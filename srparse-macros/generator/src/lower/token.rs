//! The terminals: declared tokens, and the literals that rules use.

use super::Lowering;
use crate::{
    diagnostic::Site,
    grammar::{Precedence, Terminal},
    syntax::{Literal, Token, TokenName, did_you_mean},
    util::{IndexVec, Map},
};

/// What a token is looked up by. Two spellings of one string are one token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key<'a> {
    Name(&'a str),
    Literal(&'a [u8]),
}

impl<'a> Key<'a> {
    pub fn of(name: &'a TokenName) -> Self {
        match name {
            TokenName::Name(name) => Self::Name(&name.text),
            TokenName::Literal(literal) => Self::Literal(&literal.bytes),
        }
    }
}

/// Where a terminal comes from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    End,
    /// Its first use in a rule.
    Literal(&'a Literal),
    Declared(&'a Token),
}

pub struct Tokens<'a> {
    pub origins: IndexVec<Terminal, Origin<'a>>,
    pub by_key: Map<Key<'a>, Terminal>,
    /// What `precedence` lists, the names that only `#[prec]` uses included.
    pub ranks: Map<Key<'a>, Precedence>,
}

impl<'a> Tokens<'a> {
    pub fn new() -> Self {
        Self { origins: vec![Origin::End].into(), by_key: Map::default(), ranks: Map::default() }
    }

    pub fn declaration(&self, terminal: Terminal) -> Option<&'a Token> {
        match self.origins[terminal] {
            Origin::Declared(token) => Some(token),
            _ => None,
        }
    }

    /// Whether it has a `-> Type` and a conversion.
    pub fn is_typed(&self, terminal: Terminal) -> bool {
        self.declaration(terminal).is_some_and(|token| token.conversion.is_some())
    }

    /// Whether it is a plain literal, whose value tells nothing new.
    pub fn is_silent(&self, terminal: Terminal) -> bool {
        self.declaration(terminal).is_none_or(|token| {
            matches!(token.name, Some(TokenName::Literal(_))) && token.conversion.is_none()
        })
    }

    /// The names of the declared tokens.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.origins.iter().filter_map(|origin| match origin {
            Origin::Declared(Token { name: Some(name), .. }) => Some(name.spelling()),
            _ => None,
        })
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn declare_tokens(&mut self) {
        for token in &self.file.tokens {
            let Some(name) = &token.name else { continue };
            match self.tokens.by_key.get(&Key::of(name)) {
                Some(earlier) => {
                    self.defined_twice(
                        name.spelling(),
                        name.site(),
                        self.grammar.terminals[*earlier].site,
                    );
                }
                None => {
                    _ = self.add_terminal(
                        Key::of(name),
                        name.spelling(),
                        name.site(),
                        Origin::Declared(token),
                    )
                }
            }
        }
    }

    fn add_terminal(
        &mut self,
        key: Key<'a>,
        name: &str,
        site: Site,
        origin: Origin<'a>,
    ) -> Terminal {
        self.grammar.add_terminal(name, site);
        let terminal = self.tokens.origins.push(origin);
        self.tokens.by_key.insert(key, terminal);
        terminal
    }

    /// The terminal of a literal in a rule.
    pub(super) fn literal_terminal(&mut self, literal: &'a Literal) -> Option<Terminal> {
        let Literal { bytes, spelling, site, .. } = literal;
        if let Some(terminal) = self.tokens.by_key.get(&Key::Literal(bytes)) {
            return Some(*terminal);
        }
        if self.file.token_type.is_none() {
            if looks_like_regex(literal) {
                let help = format!("help: for a regex, declare `token NAME = {spelling};`");
                self.warning(*site, format!("a string in a rule matches only itself\n\n{help}"));
            }
            return Some(self.add_terminal(
                Key::Literal(bytes),
                spelling,
                *site,
                Origin::Literal(literal),
            ));
        }
        if !self.file.unread.contains(spelling) {
            let help =
                format!("help: say which token of your lexer it is: `token {spelling} = ..;`");
            self.error(*site, format!("`{spelling}` is not declared\n\n{help}"));
        }
        None
    }

    /// The terminal that a declaration lists.
    pub(super) fn listed_terminal(&mut self, name: &'a TokenName) -> Option<Terminal> {
        let found = self.tokens.by_key.get(&Key::of(name)).copied();
        let (text, site) = (name.spelling(), name.site());
        match name {
            _ if found.is_some() || self.file.unread.contains(text) => {}
            TokenName::Literal(_) => self.warning(site, format!("no rule uses `{text}`")),
            _ if self.rule_names.contains_key(text) => {
                self.error(site, format!("`{text}` is a rule, and only a token can stand here"));
            }
            _ => {
                let help = did_you_mean(text, self.tokens.names());
                self.error(site, format!("there is no token `{text}`{help}"));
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
