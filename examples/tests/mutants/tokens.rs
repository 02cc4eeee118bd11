//! The tokens of right Lua and Python, found by hand, so that the measure owes nothing to the parsers.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Lua,
    Python,
}

#[derive(Clone)]
pub struct Token {
    /// A keyword or an operator itself, or else `NAME`, `NUMBER` or `STRING`.
    pub kind: &'static str,
    pub range: Range<usize>,
}

const LUA: &str = "and break do else elseif end false for function goto if in local nil not or repeat \
    return then true until while ... .. << >> // :: == ~= <= >= - + * / % ^ # & ~ | < > = ( ) { } [ ] ; : , .";
const PYTHON: &str = "False None True and as assert async await break class continue def del elif else \
    except finally for from global if import in is lambda nonlocal not or pass raise return try while \
    with yield ... **= //= <<= >>= ** // << >> := <= >= == != -> += -= *= /= %= @= &= |= ^= \
    + - * / % @ & | ^ ~ < > ( ) [ ] { } , : . ; =";

impl Language {
    /// The keywords and operators, the longer before those that begin them.
    fn fixed(self) -> impl Iterator<Item = &'static str> {
        if self == Self::Lua { LUA } else { PYTHON }.split_whitespace()
    }

    /// The kind of the token that errors call `name`.
    pub fn kind(self, name: &'static str) -> &'static str {
        match name.trim_matches('"') {
            "a name" | "match" | "case" | "type" | "_" => "NAME",
            "a number" | "an imaginary number" => "NUMBER",
            "a string" | "a string of ASCII bytes" => "STRING",
            other => other,
        }
    }

    pub fn tokens(self, text: &str) -> Vec<Token> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        let fixed: Vec<_> = self.fixed().collect();
        while start < text.len() {
            let (kind, length) = self.next(&fixed, &text[start..]);
            tokens.extend(kind.map(|kind| Token { kind, range: start..start + length }));
            start += length;
        }
        tokens
    }

    fn next(self, fixed: &[&'static str], rest: &str) -> (Option<&'static str>, usize) {
        let is_lua = self == Self::Lua;
        let until = |stop: fn(char) -> bool| rest.find(stop).unwrap_or(rest.len());
        let (word, first) = (until(|it| !it.is_alphanumeric() && it != '_'), rest.as_bytes()[0]);
        let is_prefix =
            !is_lua && word < 3 && rest[..word].chars().all(|it| "rbfuRBFU".contains(it));
        if first.is_ascii_whitespace() || first == b'\\' {
            (None, 1)
        } else if rest.starts_with(if is_lua { "--" } else { "#" }) {
            let long = rest.strip_prefix("--").and_then(long_bracket).map(|length| length + 2);
            (None, long.unwrap_or_else(|| until(|it| it == '\n')))
        } else if let Some(length) = long_bracket(rest).filter(|_| is_lua) {
            (Some("STRING"), length)
        } else if (word == 0 || is_prefix) && rest[word..].starts_with(['"', '\'']) {
            let is_triple =
                !is_lua && ["'''", r#"""""#].iter().any(|it| rest[word..].starts_with(it));
            let quote = &rest.as_bytes()[word..word + if is_triple { 3 } else { 1 }];
            let mut end = word + quote.len();
            while !rest.as_bytes()[end..].starts_with(quote) {
                end += 1 + usize::from(rest.as_bytes()[end] == b'\\');
            }
            (Some("STRING"), end + quote.len())
        } else if rest.strip_prefix('.').unwrap_or(rest).starts_with(|it: char| it.is_ascii_digit())
        {
            let is_sign = |at: usize| rest[..at].ends_with(['e', 'E']) && !rest.starts_with("0x");
            let ends = |&(at, it): &(usize, char)| {
                !(it.is_alphanumeric() || "._".contains(it) || "+-".contains(it) && is_sign(at))
            };
            (Some("NUMBER"), rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at))
        } else if word > 0 {
            (Some(fixed.iter().find(|it| **it == &rest[..word]).unwrap_or(&"NAME")), word)
        } else {
            let operator = fixed.iter().find(|it| rest.starts_with(**it)).expect("an operator");
            (Some(operator), operator.len())
        }
    }
}

/// The length of the `[==[ .. ]==]` that begins `text`.
fn long_bracket(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('[')?;
    let level = inner.len() - inner.trim_start_matches('=').len();
    let body = inner[level..].strip_prefix('[')?;
    Some(body.find(&format!("]{}]", "=".repeat(level)))? + 2 * (level + 2))
}
