//! Sorts a yacc file's tokens into declarations and rules. Names are not yet looked up.

use super::{
    Error,
    scan::{Kind, Spelling, Token},
};
use srparse_generator::grammar::Associativity;
use std::ops::Range;

/// Directives of Bison and Berkeley yacc that have no bearing on which trees a grammar allows.
const IGNORED: &str = "code debug define defines destructor error-verbose expect expect-rr \
    file-prefix fixed-output-files glr-parser header ident initial-action language lex-param \
    locations name-prefix no-lines nondeterministic-parser output param parse-param printer \
    pure-parser require skeleton token-table type union verbose yacc";

/// A symbol where it is written.
#[derive(Clone, Debug)]
pub struct Mention {
    pub spelling: Spelling,
    pub range: Range<usize>,
}

#[derive(Debug)]
pub enum Part {
    Symbol(Mention),
    /// An action that is not the last thing in its rule.
    Action(Range<usize>),
}

#[derive(Debug)]
pub struct Alternative {
    pub lhs: Mention,
    pub parts: Vec<Part>,
    pub prec: Option<Mention>,
    /// Its parts. If it has none, its `%empty`, or the `:` or `|` before it.
    pub range: Range<usize>,
}

#[derive(Debug, Default)]
pub struct Outline {
    /// Each `%token`, with its alias.
    pub tokens: Vec<(Mention, Option<Mention>)>,
    pub nonterminals: Vec<Mention>,
    /// The precedence declarations, loosest first.
    pub levels: Vec<(Associativity, Vec<Mention>)>,
    pub starts: Vec<Mention>,
    /// Whether only `%prec` gives a rule a precedence.
    pub no_default_prec: bool,
    /// There is at least one.
    pub alternatives: Vec<Alternative>,
}

/// Parses `tokens`, of which the last is [`Kind::End`].
pub fn parse(tokens: &[Token]) -> Result<Outline, Error> {
    let mut parser = Parser { rest: tokens, outline: Outline::default() };
    while !parser.eat(&Kind::Separator) {
        if !(parser.eat(&Kind::Prologue) || parser.eat(&Kind::Semicolon)) {
            parser.declaration("a declaration, or `%%` before the rules")?;
        }
    }
    while parser.rest[0].kind != Kind::End {
        if parser.at_rule() {
            parser.rule()?;
        } else if !parser.eat(&Kind::Semicolon) {
            parser.declaration("a rule, as in `name: ...`")?;
        }
    }
    if parser.outline.alternatives.is_empty() {
        return Err(parser.expected("at least one rule"));
    }
    Ok(parser.outline)
}

struct Parser<'tokens> {
    rest: &'tokens [Token],
    outline: Outline,
}

impl<'tokens> Parser<'tokens> {
    fn declaration(&mut self, otherwise: &str) -> Result<(), Error> {
        let Kind::Directive(name) = &self.rest[0].kind else {
            return Err(self.expected(otherwise));
        };
        let range = self.advance().range.clone();
        match name.as_str() {
            "token" | "term" => self.token_declaration()?,
            "left" => self.level(Associativity::Left)?,
            "right" => self.level(Associativity::Right)?,
            "nonassoc" | "binary" => self.level(Associativity::Nonassoc)?,
            "precedence" => self.level(Associativity::Unstated)?,
            "nterm" => self.symbols().map(|names| self.outline.nonterminals.extend(names))?,
            "start" => self.symbols().map(|names| self.outline.starts.extend(names))?,
            "default-prec" => self.outline.no_default_prec = false,
            "no-default-prec" => self.outline.no_default_prec = true,
            _ if IGNORED.split(' ').any(|ignored| ignored == name) => {
                let arguments = [Kind::Number, Kind::Tag, Kind::Code, Kind::Equals];
                while self.symbol().is_some() || arguments.iter().any(|kind| self.eat(kind)) {}
            }
            _ => return Err(Error::new(range, format!("`%{name}` is not a yacc declaration"))),
        }
        Ok(())
    }

    fn token_declaration(&mut self) -> Result<(), Error> {
        let mut symbols = self.symbols()?.into_iter().peekable();
        let is_text = |symbol: &Mention| matches!(symbol.spelling, Spelling::Text { .. });
        while let Some(token) = symbols.next() {
            let alias = symbols.next_if(|next| is_text(next) && !is_text(&token));
            self.outline.tokens.push((token, alias));
        }
        Ok(())
    }

    fn level(&mut self, associativity: Associativity) -> Result<(), Error> {
        self.symbols().map(|symbols| self.outline.levels.push((associativity, symbols)))
    }

    /// One or more symbols, among type tags and token numbers.
    fn symbols(&mut self) -> Result<Vec<Mention>, Error> {
        let mut symbols = Vec::new();
        loop {
            match self.symbol() {
                Some(symbol) => symbols.push(symbol),
                None if self.eat(&Kind::Tag) || self.eat(&Kind::Number) => {}
                None if symbols.is_empty() => return Err(self.expected("a symbol")),
                None => return Ok(symbols),
            }
        }
    }

    fn rule(&mut self) -> Result<(), Error> {
        let Some(lhs) = self.mention() else { return Err(self.expected("a rule's name")) };
        self.eat(&Kind::Reference);
        loop {
            let alternative = self.alternative(lhs.clone())?;
            self.outline.alternatives.push(alternative);
            while self.eat(&Kind::Semicolon) {}
            if self.rest[0].kind != Kind::Bar {
                return Ok(());
            }
        }
    }

    /// An alternative, from the `:` or `|` before it.
    fn alternative(&mut self, lhs: Mention) -> Result<Alternative, Error> {
        let opening = self.advance().range.clone();
        let (mut parts, mut prec, mut empty) = (Vec::new(), None, None);
        while !self.at_rule() {
            let Token { kind, range } = &self.rest[0];
            match kind {
                Kind::Symbol(_) => parts.extend(self.mention().map(Part::Symbol)),
                Kind::Code => parts.push(Part::Action(self.advance().range.clone())),
                Kind::Tag | Kind::Reference | Kind::Equals => _ = self.advance(),
                Kind::Directive(name) => match name.as_str() {
                    "empty" => empty = Some(self.advance().range.clone()),
                    "prec" if prec.is_some() => {
                        return Err(Error::new(range.clone(), "a rule takes only one `%prec`"));
                    }
                    "prec" => {
                        self.advance();
                        prec = Some(self.symbol().ok_or_else(|| self.expected("a token"))?);
                    }
                    "dprec" | "merge" | "expect" | "expect-rr" => {
                        self.advance();
                        self.eat(&Kind::Number);
                    }
                    _ => break,
                },
                _ => break,
            }
        }
        parts.pop_if(|last| matches!(last, Part::Action(_)));
        let range = match (parts.first().zip(parts.last()), empty) {
            (Some(_), Some(empty)) => {
                return Err(Error::new(empty, "`%empty` stands in a rule that is not empty"));
            }
            (Some((first, last)), None) => first.range().start..last.range().end,
            (None, empty) => empty.unwrap_or(opening),
        };
        Ok(Alternative { lhs, parts, prec, range })
    }

    /// Whether `name:` or `name[reference]:` comes next. That ends a rule which has no `;`.
    fn at_rule(&self) -> bool {
        let mut kinds = self.rest.iter().map(|token| &token.kind);
        matches!(kinds.next(), Some(Kind::Symbol(Spelling::Name(_))))
            && kinds.find(|kind| **kind != Kind::Reference) == Some(&Kind::Colon)
    }

    /// A symbol that does not begin a rule.
    fn symbol(&mut self) -> Option<Mention> {
        if self.at_rule() { None } else { self.mention() }
    }

    fn mention(&mut self) -> Option<Mention> {
        let Kind::Symbol(spelling) = &self.rest[0].kind else { return None };
        Some(Mention { spelling: spelling.clone(), range: self.advance().range.clone() })
    }

    fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.rest[0].kind == *kind;
        if found {
            self.advance();
        }
        found
    }

    fn advance(&mut self) -> &'tokens Token {
        let token = &self.rest[0];
        self.rest = &self.rest[1..];
        token
    }

    fn expected(&self, what: &str) -> Error {
        Error::new(self.rest[0].range.clone(), format!("expected {what}"))
    }
}

impl Part {
    fn range(&self) -> &Range<usize> {
        match self {
            Self::Symbol(Mention { range, .. }) | Self::Action(range) => range,
        }
    }
}
