//! What the lexer is to match.

use crate::{diagnostic::Site, util::index_type};
use std::cmp::Reverse;

index_type! {
    /// A token or `skip` pattern.
    pub struct PatternId;
}

/// What the DFA reads in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character of a `&str`.
    Char,
    /// A byte of a `&[u8]`.
    Byte,
}

/// How a pattern is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Exactly these bytes, which are UTF-8 if the input is text.
    Literal {
        /// The text.
        bytes: Vec<u8>,
        /// Whether letters match in either case. An ASCII letter matches only ASCII letters.
        ignore_case: bool,
    },
    /// A regex in the syntax of the `regex` crate.
    Regex(String),
}

/// A token or `skip`.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What messages call it: `NUM`, `"+"`, `skip r"\s+"`. Patterns of one name mean the same,
    /// so they may tie.
    pub name: String,
    /// What it matches.
    pub spelling: Spelling,
    /// Among matches of one length the highest priority wins, and then a literal. The default is 0.
    pub priority: i32,
    /// Whether it gives way to the next best match where the parser cannot take it.
    pub contextual: bool,
    /// Its string literal.
    pub site: Site,
}

/// How closely a pattern says what it matches. At one priority the closest wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Exact,
    AnyCase,
    Regex,
}

impl Pattern {
    /// Where it stands among matches of one length. The least wins.
    pub(crate) fn rank(&self) -> impl Ord + use<> {
        let closeness = match self.spelling {
            Spelling::Regex(_) => Closeness::Regex,
            Spelling::Literal { ignore_case: true, .. } => Closeness::AnyCase,
            Spelling::Literal { ignore_case: false, .. } => Closeness::Exact,
        };
        (Reverse(self.priority), closeness)
    }

    /// Whether it is a `skip`.
    pub(crate) fn is_skip(&self) -> bool {
        self.name.starts_with("skip ")
    }

    /// A line of help, if this is a `token` that looks like plain text but is read as a regex.
    pub(super) fn plain_text_help(&self) -> Option<String> {
        let Spelling::Regex(text) = &self.spelling else { return None };
        let is_word = text.chars().all(char::is_alphabetic);
        let is_operator =
            text.len() <= 3 && text.chars().all(|it| it.is_ascii_punctuation() && it != '\\');
        (!text.is_empty() && (is_word || is_operator) && !self.is_skip()).then(|| {
            format!(
                "help: a `token` is a regex: to match just {text:?}, write that in the rules in \
                 place of `{}`, and remove the declaration",
                self.name
            )
        })
    }
}
