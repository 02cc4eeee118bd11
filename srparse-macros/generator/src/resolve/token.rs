//! The terminals: declared tokens, and the literals that rules use.

use crate::{
    diagnostic::Site,
    grammar::{Grammar, Terminal},
    syntax::{Literal, Matcher, Token, TokenName},
    util::{IndexVec, Map},
};

/// What a token is looked up by. Two spellings of one string are one token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key<'a> {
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
pub(super) enum Origin<'a> {
    End,
    /// Its first use in a rule.
    Literal(&'a Literal),
    Declared(&'a Token),
}

/// The terminals of a grammar.
#[derive(Clone)]
pub struct Tokens<'a> {
    /// A grammar that has them, with their declarations, and nothing else.
    pub grammar: Grammar,
    pub(super) origins: IndexVec<Terminal, Origin<'a>>,
    by_key: Map<Key<'a>, Terminal>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(site: Site) -> Self {
        Self {
            grammar: Grammar::new(site),
            origins: vec![Origin::End].into(),
            by_key: Map::default(),
        }
    }

    pub(super) fn add(
        &mut self,
        key: Key<'a>,
        name: &str,
        site: Site,
        origin: Origin<'a>,
    ) -> Terminal {
        self.origins.push(origin);
        let terminal = self.grammar.add_terminal(name, site);
        self.by_key.insert(key, terminal);
        terminal
    }

    pub(super) fn find(&self, key: Key<'a>) -> Option<Terminal> {
        self.by_key.get(&key).copied()
    }

    /// The terminal that a declaration means by `name`, unless that is a label.
    pub fn named(&self, name: &'a TokenName) -> Option<Terminal> {
        self.find(Key::of(name))
    }

    /// What run-time errors call it.
    pub fn display_name(&self, terminal: Terminal) -> String {
        match self.declaration(terminal).and_then(|token| token.display_name.clone()) {
            Some(name) => name,
            None if terminal == Terminal::END => "end of input".into(),
            None => self.grammar.terminals[terminal].name.clone(),
        }
    }

    /// Its `token` item, if it has one.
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

    /// Whether it has a conversion that does more than pass on a variable.
    pub fn converts(&self, terminal: Terminal) -> bool {
        let conversion = self.declaration(terminal).and_then(|token| token.conversion.as_ref());
        conversion.is_some_and(|(_, expression)| expression.ident().is_none())
    }

    /// Whether it is a plain literal or a token of `layout`, whose value tells nothing new.
    pub fn is_silent(&self, terminal: Terminal) -> bool {
        self.declaration(terminal).is_none_or(|token| {
            matches!(token.name, Some(TokenName::Literal(_))) && token.conversion.is_none()
                || matches!(token.matcher, Matcher::LineEnd | Matcher::Indentation)
        })
    }

    /// The literals that rules use, and that have no declaration.
    pub fn literals(&self) -> impl Iterator<Item = (Terminal, &'a Literal)> {
        self.origins.enumerate().filter_map(|(terminal, origin)| match origin {
            Origin::Literal(literal) => Some((terminal, *literal)),
            _ => None,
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
