//! The tokens of Lua, with the regexes and functions of srparse's example.

#[allow(clippy::duplicate_mod, reason = "the example keeps this module private")]
#[path = "../../../../../../examples/src/lua/text.rs"]
mod text;

use crate::contestants::lua::Expr;
use logos::{FilterResult, Lexer, Logos};

#[derive(Clone, Debug, Logos)]
#[logos(skip r"[ \t\n\r\v\f]+")]
#[logos(skip(r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?", allow_greedy = true))]
pub enum Token<'input> {
    #[regex(r"--\[=*\[", long_comment)]
    LongComment,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'input str),
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?")]
    Numeral(&'input str),
    #[regex(r#""([^"\\\r\n]|\\((?s:.)|\r\n|\n\r|z[[:space:]]*))*""#, short_string)]
    #[regex(r"'([^'\\\r\n]|\\((?s:.)|\r\n|\n\r|z[[:space:]]*))*'", short_string)]
    #[regex(r"\[=*\[", long_string)]
    String(&'input str),
    #[regex(r"#![^\r\n]*", allow_greedy = true)]
    Shebang,
    #[regex(r"\.?[0-9]([0-9.]*[eE][+-]|[xX][[:xdigit:].]*[pP][+-])?[0-9A-Za-z_.]*", priority = 1)]
    Malformed,
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    Slashes,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    Unequal,
    #[token("<=")]
    AtMost,
    #[token(">=")]
    AtLeast,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    Colons,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Dots,
    #[token("...")]
    Ellipsis,
}

fn short_string<'input>(lexer: &mut Lexer<'input, Token<'input>>) -> Option<&'input str> {
    text::check_escapes(lexer.slice()).ok()
}

fn long_string<'input>(lexer: &mut Lexer<'input, Token<'input>>) -> Option<&'input str> {
    lexer.bump(text::long_bracket(lexer.slice(), lexer.remainder())?);
    Some(lexer.slice())
}

fn long_comment<'input>(lexer: &mut Lexer<'input, Token<'input>>) -> FilterResult<(), ()> {
    long_string(lexer).map_or(FilterResult::Error(()), |_| FilterResult::Skip)
}

pub fn binary<'input>(
    left: Expr<'input>,
    operator: &'input str,
    right: Expr<'input>,
) -> Expr<'input> {
    Expr::Binary { left: Box::new(left), operator, right: Box::new(right) }
}
