//! LALRPOP, with its own lexer and with logos. The build script joins each `.rules` file to the
//! `.lexer` and `.logos` files of its name.

mod lua;

use crate::contestants::lua::Chunk;
use lalrpop_util::lalrpop_mod;
use logos::Logos;

macro_rules! parsers {
    ($($name:ident)*) => { $(lalrpop_mod!(#[allow(clippy::all)] $name);)* };
}
parsers!(json_lexer json_logos arithmetic_lexer arithmetic_logos lua_logos);

#[derive(Clone, Debug, Logos)]
#[logos(skip r"[ \t\n\r]+")]
pub enum JsonToken<'input> {
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'input str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'input str),
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}

#[derive(Clone, Debug, Logos)]
#[logos(skip r"[ \t\n\r]+")]
pub enum ArithmeticToken<'input> {
    #[regex("[0-9]+")]
    Number(&'input str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
}

// Making a parser compiles the regexes of its lexer, so that is done once.
thread_local! {
    static JSON: json_lexer::ValueParser = json_lexer::ValueParser::new();
    static ARITHMETIC: arithmetic_lexer::StatementsParser = arithmetic_lexer::StatementsParser::new();
}

pub fn json(text: &str) -> Option<u64> {
    JSON.with(|parser| parser.parse(text).ok())
}

pub fn arithmetic(text: &str) -> Option<u64> {
    ARITHMETIC.with(|parser| parser.parse(text).ok())
}

pub fn json_logos(text: &str) -> Option<u64> {
    json_logos::ValueParser::new().parse(tokens(text)).ok()
}

pub fn arithmetic_logos(text: &str) -> Option<u64> {
    arithmetic_logos::StatementsParser::new().parse(tokens(text)).ok()
}

pub fn lua_logos(text: &str) -> Option<Chunk<'_>> {
    lua_logos::ChunkParser::new().parse(tokens(text)).ok()
}

fn tokens<'input, Token>(
    text: &'input str,
) -> impl Iterator<Item = Result<(usize, Token, usize), ()>>
where
    Token: Logos<'input, Source = str, Extras = (), Error = ()>,
{
    Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
