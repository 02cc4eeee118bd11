//! The kinds of token: how each is declared, and what it matches.

use crate::random::Random;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Literal(Vec<u8>),
    /// One or more of these bytes.
    Run(Vec<u8>),
    /// A run of `~`, and all up to the same again, as [`same_fence`] finds it.
    Fenced,
    Newline,
    Indent,
    Dedent,
}

impl Lexeme {
    pub fn is_layout(&self) -> bool {
        matches!(self, Self::Newline | Self::Indent | Self::Dedent)
    }

    /// Its name in the rules, where it is the terminal `number`.
    pub fn name(&self, number: usize) -> String {
        match self {
            Self::Literal(text) => match std::str::from_utf8(text) {
                Ok(text) => format!("{text:?}"),
                Err(_) => format!("b\"{}\"", text.escape_ascii()),
            },
            Self::Run(_) | Self::Fenced => format!("T{number}"),
            Self::Newline => "NEWLINE".into(),
            Self::Indent => "INDENT".into(),
            Self::Dedent => "DEDENT".into(),
        }
    }

    /// What stands after the `=` of its `token` item, if it needs one.
    pub fn pattern(&self) -> Option<String> {
        match self {
            Self::Run(class) => Some(format!("\"[{}]+\"", class.escape_ascii())),
            Self::Fenced => Some("\"~+\" then same_fence".into()),
            _ => None,
        }
    }

    /// How much of `rest` it competes with. Zero if it does not match.
    pub fn length(&self, rest: &[u8]) -> usize {
        match self {
            Self::Literal(text) if rest.starts_with(text) => text.len(),
            Self::Run(class) => rest.iter().take_while(|byte| class.contains(byte)).count(),
            Self::Fenced => rest.iter().take_while(|byte| **byte == b'~').count(),
            _ => 0,
        }
    }

    /// A text that it matches. Those of `layout` depend on the line.
    pub fn text(&self, random: &mut Random) -> Vec<u8> {
        match self {
            Self::Literal(text) => text.clone(),
            Self::Run(class) => random.several(1..=3, |random| random.pick(class)),
            Self::Fenced => random.pick(&["~a~", "~~ ~ ~~", "~\n~"]).into(),
            _ => Vec::new(),
        }
    }
}

/// The function after `then`, for tokens and for comments: all up to the next `opening`.
pub fn same_fence<T: AsRef<[u8]> + ?Sized>(opening: &T, rest: &T) -> Option<usize> {
    let opening = opening.as_ref();
    let at = rest.as_ref().windows(opening.len()).position(|window| window == opening)?;
    Some(at + opening.len())
}

/// A lexer of one's own. A small letter is a token, and a capital is the same token without width.
/// Spaces are skipped, and anything else is an error.
pub fn own_tokens(text: &[u8]) -> impl Iterator<Item = (Result<u8, char>, Range<usize>)> {
    text.iter().enumerate().filter(|(_, byte)| **byte != b' ').map(|(at, byte)| match byte {
        b'a'..=b'z' => (Ok(*byte), at..at + 1),
        b'A'..=b'Z' => (Ok(byte.to_ascii_lowercase()), at..at),
        _ => (Err(char::from(*byte)), at..at + 1),
    })
}
