//! A place in a row of tokens.

use crate::syntax::tokens::is_punct;
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

/// The tokens between one pair of brackets, and how many have been read.
pub struct Cursor {
    tokens: Vec<TokenTree>,
    pub position: usize,
    /// What to underline when the tokens run out.
    end: Span,
}

impl Cursor {
    /// A cursor at the start of `stream`. `end` is underlined if there is nothing else.
    pub fn new(stream: TokenStream, end: Span) -> Self {
        let mut tokens = Vec::new();
        unwrap_fragments(stream, &mut tokens);
        Self::over(tokens, end)
    }

    pub fn over(tokens: Vec<TokenTree>, end: Span) -> Self {
        Self { end: tokens.last().map_or(end, TokenTree::span), tokens, position: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.position == self.tokens.len()
    }

    pub fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.position..]
    }

    pub fn passed_since(&self, start: usize) -> &[TokenTree] {
        &self.tokens[start..self.position]
    }

    /// The span of the next token.
    pub fn span(&self) -> Span {
        self.rest().first().map_or(self.end, TokenTree::span)
    }

    /// The first and last token.
    pub fn extent(&self) -> (Span, Span) {
        (self.tokens.first().map_or(self.end, TokenTree::span), self.end)
    }

    /// The first and last token read since `start`.
    pub fn since(&self, start: usize) -> (Span, Span) {
        match self.passed_since(start) {
            [] => (self.span(), self.span()),
            passed => (passed[0].span(), passed[passed.len() - 1].span()),
        }
    }

    /// The next token, for a message.
    pub fn describe(&self) -> Option<String> {
        if let Some(arrow) = ["=>", "->", "::"].into_iter().find(|arrow| self.at(arrow)) {
            return Some(arrow.into());
        }
        Some(match self.rest().first()? {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis => "(".into(),
                Delimiter::Brace => "{".into(),
                Delimiter::Bracket => "[".into(),
                Delimiter::None => group.to_string(),
            },
            other => other.to_string(),
        })
    }

    /// Whether these marks come next, with no space between them. `**` and `++` may have one,
    /// since they are not Rust operators and a `macro_rules!` takes them apart.
    pub fn at(&self, marks: &str) -> bool {
        let (rest, may_be_apart) = (self.rest(), matches!(marks, "**" | "++"));
        marks.bytes().enumerate().all(|(place, mark)| {
            matches!(rest.get(place), Some(TokenTree::Punct(punct))
                if punct.as_char() == mark as char
                    && (may_be_apart || place + 1 == marks.len() || punct.spacing() == Spacing::Joint))
        })
    }

    pub fn eat(&mut self, marks: &str) -> bool {
        let found = self.at(marks);
        self.position += if found { marks.len() } else { 0 };
        found
    }

    /// The word that is `ahead` tokens away.
    pub fn word(&self, ahead: usize) -> Option<String> {
        match self.rest().get(ahead) {
            Some(TokenTree::Ident(ident)) => Some(ident.to_string()),
            _ => None,
        }
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word(0).is_some_and(|next| next == word);
        self.position += usize::from(found);
        found
    }

    /// Whether `mark` is `ahead` tokens away.
    pub fn has(&self, ahead: usize, mark: char) -> bool {
        self.rest().get(ahead).is_some_and(|token| is_punct(token, mark))
    }

    pub fn ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.rest().first().cloned() else { return None };
        self.position += 1;
        Some(ident)
    }

    pub fn at_literal(&self) -> bool {
        matches!(self.rest().first(), Some(TokenTree::Literal(_)))
    }

    pub fn at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.rest().first(), Some(TokenTree::Group(next)) if next.delimiter() == delimiter)
    }

    /// Passes a pair of brackets, and gives a cursor inside them.
    pub fn group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let inside = match self.rest().first()? {
            TokenTree::Group(group) if group.delimiter() == delimiter => {
                Self { end: group.span_close(), ..Self::new(group.stream(), group.span()) }
            }
            _ => return None,
        };
        self.position += 1;
        Some(inside)
    }

    /// Passes everything up to the next `mark`, and that too.
    pub fn skip_past(&mut self, mark: char) {
        let found = self.rest().iter().position(|token| is_punct(token, mark));
        self.position += found.map_or(self.rest().len(), |place| place + 1);
    }
}

/// Takes off the invisible brackets that another macro puts round a single token, a lifetime or a
/// visibility. Those round a longer expression or type stay, since they group it.
fn unwrap_fragments(stream: TokenStream, tokens: &mut Vec<TokenTree>) {
    for token in stream {
        if let TokenTree::Group(group) = &token
            && group.delimiter() == Delimiter::None
        {
            let inside: Vec<_> = group.stream().into_iter().collect();
            let is_visibility = || matches!(&inside[0], TokenTree::Ident(word) if word == "pub");
            if inside.len() <= 1
                || inside.len() == 2 && (is_visibility() || is_punct(&inside[0], '\''))
            {
                unwrap_fragments(group.stream(), tokens);
                continue;
            }
        }
        tokens.push(token);
    }
}
