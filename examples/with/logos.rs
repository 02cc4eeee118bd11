//! Tokens from a logos lexer, with its spans and its errors: `cargo run --example logos`.

use logos::Logos;
use std::{collections::BTreeMap, fmt};

#[derive(Logos)]
#[logos(skip r"\s+", error = Mistake)]
enum Token<'input> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[regex("[a-z_]+")]
    Key(&'input str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| Mistake::TooLarge))]
    Number(u32),
}

/// Serves both the lexer and the actions. The lexer's error only has to convert into the grammar's.
#[derive(Clone, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    StrayCharacter,
    TooLarge,
    Repeated(String),
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StrayCharacter => write!(f, "stray character"),
            Self::TooLarge => write!(f, "the number is too large"),
            Self::Repeated(key) => write!(f, "`{key}` is set twice"),
        }
    }
}

srparse::grammar! {
    mod settings;
    type Token = Token<'input>;
    type Error = Mistake;

    token "=" = Token::Equals;
    token "," = Token::Comma;
    #[name("a key")]
    token KEY -> &'input str = Token::Key(key) => key;
    #[name("a number")]
    token NUMBER -> u32 = Token::Number(number) => number;

    pub rule settings -> BTreeMap<&'input str, u32> {
        key:KEY "=" value:NUMBER => BTreeMap::from([(key, value)]),
        mut all:settings "," key:KEY "=" value:NUMBER => match all.insert(key, value) {
            None => all,
            Some(_) => return Err(Mistake::Repeated(key.into())),
        },
    }
}

fn parse(text: &str) -> Result<BTreeMap<&str, u32>, srparse::Error<Mistake>> {
    settings::parse_settings(Token::lexer(text).spanned())
}

fn main() {
    for text in ["width = 80, tabs = 4", "width = 80, tabs 4", "width = 8!"] {
        match parse(text) {
            Ok(settings) => println!("{settings:?}"),
            Err(error) => println!("{}", error.render(text)),
        }
    }
}

#[test]
fn values_come_from_the_tokens() {
    assert_eq!(parse("a = 1, b = 2"), Ok(BTreeMap::from([("a", 1), ("b", 2)])));
}

#[test]
fn errors_of_the_lexer_the_parser_and_the_actions_have_their_spans() {
    let blame = |text| parse(text).map_err(|error| (error.span().range(), error.custom().cloned()));
    assert_eq!(blame("a = ?"), Err((4..5, Some(Mistake::StrayCharacter))));
    assert_eq!(blame("a = 99999999999"), Err((4..15, Some(Mistake::TooLarge))));
    assert_eq!(blame("a = 1, a = 2"), Err((0..12, Some(Mistake::Repeated("a".into())))));
    assert_eq!(blame("a = b"), Err((4..5, None)));
    assert!(parse("a = b").unwrap_err().expected().eq(["a number"]));
}
