//! Fragments, and the `use` items that join them to a grammar.
//!
//! `use path;` stands for the items of a fragment, in its place, unless the grammar has them already.
//! So a grammar is a row of [`Segment`]s, and the reader takes them as if they were one text:
//!
//! ```text
//! fragment! { sums; use numbers; rule sum .. }
//! grammar! { mod g; use sums; use numbers; rule cell .. }
//! ```
//!
//! is `mod g; use sums;`, then `use numbers;`, the items of `numbers` and `rule sum ..`, and then
//! `use numbers;` and `rule cell ..`. Who finds a fragment by its path is not said here: in the macro it is
//! rustc, and in the command a search of the files that it is given.

use super::tokens::{flatten, is_punct, is_word};
use crate::util::WordHasher;
use proc_macro2::{Span, TokenStream, TokenTree};
use std::hash::Hasher;

/// Items in a row, of which only the last may be the `use` of a fragment.
#[derive(Clone)]
pub struct Segment {
    /// What tells their fragment from all others, or `None` for the items of the call itself.
    pub fragment: Option<String>,
    /// The items.
    pub tokens: TokenStream,
}

impl Segment {
    /// A number for the fragment that `word` stands for. It always has 19 digits, since an editor needs
    /// the two expansions of a completion to be equally long up to the cursor.
    pub fn key(word: &str) -> u64 {
        let mut hasher = WordHasher::default();
        hasher.write(word.as_bytes());
        hasher.finish() >> 2 | 1 << 62
    }
}

/// The path in a `use`.
pub struct Use {
    /// As it is written.
    pub tokens: TokenStream,
    /// Its names, without `r#`. There is at least one.
    pub names: Vec<String>,
    /// Its first and last token.
    pub spans: (Span, Span),
}

impl Use {
    /// The path that `tokens` are, if it could be that of a fragment.
    pub(super) fn new(tokens: &[TokenTree]) -> Option<Self> {
        let tokens = flatten(tokens);
        let is_colon = |token: &TokenTree| is_punct(token, ':');
        let mut rest = match &tokens[..] {
            [a, b, rest @ ..] if is_colon(a) && is_colon(b) => rest,
            all => all,
        };
        let mut names = Vec::new();
        loop {
            let [TokenTree::Ident(name), after @ ..] = rest else { return None };
            names.push(name.to_string().replacen("r#", "", 1));
            match after {
                [] => break,
                [a, b, next @ ..] if is_colon(a) && is_colon(b) => rest = next,
                _ => return None,
            }
        }
        let is_standard = names.len() > 1 && matches!(names[0].as_str(), "std" | "core" | "alloc");
        let spans = (tokens[0].span(), tokens[tokens.len() - 1].span());
        (!is_standard).then(|| Self { tokens: tokens.into_iter().collect(), names, spans })
    }

    /// The path, for a message.
    pub fn spelling(&self) -> String {
        self.names.join("::")
    }
}

/// The first `use` of a fragment among `items`, and how many tokens there are up to its end.
pub fn first_use(items: &[TokenTree]) -> Option<(Use, usize)> {
    let mut start = None;
    for (place, token) in items.iter().enumerate() {
        if is_word(token, "use") {
            start = Some(place + 1);
        } else if is_punct(token, ';')
            && let Some(path) = start.take().and_then(|start| Use::new(&items[start..place]))
        {
            return Some((path, place + 1));
        }
    }
    None
}
