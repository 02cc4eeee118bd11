//! The brackets and lines of a Rust text, for changes that keep its comments and layout.

use super::document::Splice;
use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

/// What one level of indentation is, where the text does not show it.
pub const INDENT: &str = "    ";

/// A text that has been read as Rust.
pub struct Text<'a> {
    pub text: &'a str,
    tokens: TokenStream,
}

/// A pair of brackets.
pub struct Brackets {
    /// The tokens between them.
    pub tokens: Vec<TokenTree>,
    /// Their bytes, with the brackets.
    pub range: Range<usize>,
    /// Where the token before them begins.
    pub lead: usize,
}

pub fn bytes(token: &TokenTree) -> Range<usize> {
    token.span().byte_range()
}

pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

impl Brackets {
    /// The number of the token that begins at `offset`.
    pub fn place_of(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| bytes(token).start < offset)
    }
}

impl<'a> Text<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, tokens: text.parse().expect("a grammar has been found in it") }
    }

    /// The brackets round the token that begins at `offset`, innermost first.
    pub fn around(&self, offset: usize) -> Vec<Brackets> {
        let mut found = Vec::new();
        let mut tokens = Vec::from_iter(self.tokens.clone());
        while let Some(place) =
            tokens.iter().position(|it| bytes(it).start < offset && offset < bytes(it).end)
        {
            let TokenTree::Group(group) = &tokens[place] else { break };
            let (range, lead) =
                (bytes(&tokens[place]), bytes(&tokens[place.saturating_sub(1)]).start);
            tokens = Vec::from_iter(group.stream());
            found.insert(0, Brackets { tokens: tokens.clone(), range, lead });
        }
        found
    }

    fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |place| place + 1)
    }

    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |length| offset + length)
    }

    /// The blanks with which the line of `offset` begins.
    pub fn indentation(&self, offset: usize) -> &'a str {
        let line = &self.text[self.line_start(offset)..self.line_end(offset)];
        &line[..line.len() - line.trim_start().len()]
    }

    /// Whether only blanks stand before `offset` on its line.
    pub fn begins_line(&self, offset: usize) -> bool {
        self.text[self.line_start(offset)..offset].trim().is_empty()
    }

    /// Whether only blanks and a line comment follow `offset` on its line.
    pub fn ends_line(&self, offset: usize) -> bool {
        let rest = self.text[offset..self.line_end(offset)].trim();
        rest.is_empty() || rest.starts_with("//")
    }

    /// Puts `item` after `offset`: on a line of its own with `indentation`, if `offset` ends its line.
    pub fn add_after(&self, offset: usize, indentation: &str, item: &str) -> Splice {
        if self.ends_line(offset) {
            let end = self.line_end(offset);
            (end..end, format!("\n{indentation}{item}"))
        } else {
            (offset..offset, format!(" {item}"))
        }
    }

    /// Takes out `range` with the blanks on one side, and its line if nothing else is on that.
    pub fn remove(&self, range: Range<usize>) -> Splice {
        let rest = &self.text[range.end..self.line_end(range.end)];
        let range = if !self.begins_line(range.start) {
            let before = &self.text[..range.start];
            let is_joined = !before.ends_with([' ', '\t'])
                || !rest.starts_with([' ', '\t', ',', ';', ')']) && !rest.is_empty();
            let blanks = rest.len() - rest.trim_start().len();
            if is_joined {
                range.start..range.end + blanks
            } else {
                before.trim_end().len()..range.end
            }
        } else if rest.trim().is_empty() {
            self.line_start(range.start)..range.end + rest.len() + 1
        } else {
            range.start..range.end + rest.len() - rest.trim_start().len()
        };
        (range, String::new())
    }

    /// Takes out the tokens at `places` of `brackets`. Comments between them stay.
    pub fn remove_tokens(&self, brackets: &Brackets, places: Range<usize>) -> Vec<Splice> {
        let mut runs: Vec<Range<usize>> = Vec::new();
        for token in brackets.tokens[places].iter().map(bytes) {
            match runs.last_mut() {
                Some(run) if self.text[run.end..token.start].trim().is_empty() => {
                    run.end = token.end
                }
                _ => runs.push(token),
            }
        }
        runs.into_iter().map(|run| self.remove(run)).collect()
    }

    /// Takes the token at `offset` out of a list of several, with a comma beside it.
    pub fn remove_listed(&self, offset: usize) -> Vec<Splice> {
        let list = &self.around(offset)[0];
        let place = list.place_of(offset);
        let is_comma = |place: usize| list.tokens.get(place).is_some_and(|it| is_punct(it, ','));
        let places = if is_comma(place + 1) {
            place..place + 2
        } else if place > 0 && is_comma(place - 1) {
            place - 1..place + 1
        } else {
            place..place + 1
        };
        self.remove_tokens(list, places)
    }
}
