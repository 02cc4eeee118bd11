//! What has been read so far, how errors are noted, and the smallest things to read.

use super::cursor::Cursor;
use crate::{
    diagnostic::{Diagnostic, Site},
    syntax::{
        ast::{File, Sites},
        name::{Literal, Name, TokenName},
        tokens::is_punct,
    },
};
use proc_macro2::{Delimiter, Span, TokenTree};
use syn::Lit;

/// The words that begin an item.
pub const ITEMS: &[&str] = &[
    "rule",
    "token",
    "skip",
    "precedence",
    "type",
    "context",
    "contextual",
    "ignore_case",
    "mod",
    "layout",
    "literals",
    "recover",
    "use",
    "arena",
    "visitors",
    "expect",
];

/// Stands for an error that is already in the reader's list.
pub struct Reported;

pub type Parsed<T> = Result<T, Reported>;

/// What has been read so far.
pub struct Reader {
    pub file: File,
    pub sites: Sites,
    pub errors: Vec<Diagnostic>,
    /// The fragment that is being read.
    pub fragment: Option<String>,
    /// The fragments that have had their `precedence`, with `None` for the grammar itself.
    pub ranked: Vec<Option<String>>,
}

impl Reader {
    /// A reader of a call that reaches from one token to another.
    pub fn new(extent: (Span, Span)) -> Self {
        let mut sites = Sites::default();
        let file = File::new(sites.push(extent));
        Self { file, sites, errors: Vec::new(), fragment: None, ranked: Vec::new() }
    }

    /// The site of what `cursor` has passed since `start`.
    pub fn site(&mut self, cursor: &Cursor, start: usize) -> Site {
        self.sites.push(cursor.since(start))
    }

    pub fn report(&mut self, spans: (Span, Span), message: impl Into<String>) -> Reported {
        let site = self.sites.push(spans);
        self.report_at(site, message)
    }

    pub fn report_at(&mut self, site: Site, message: impl Into<String>) -> Reported {
        self.errors.push(Diagnostic::error(site, message));
        Reported
    }

    /// Notes the words and strings of what could not be read.
    pub fn note_unread(&mut self, tokens: &[TokenTree]) {
        let words = tokens.iter().filter(|token| !matches!(token, TokenTree::Group(_)));
        self.file.unread.extend(words.map(|word| word.to_string().replacen("r#", "", 1)));
    }

    /// An error at the next token.
    pub fn report_next(&mut self, cursor: &Cursor, message: impl Into<String>) -> Reported {
        self.report((cursor.span(), cursor.span()), message)
    }

    pub fn expected(&mut self, cursor: &Cursor, what: &str) -> Reported {
        let found = cursor.describe().map(|found| format!(", found `{found}`")).unwrap_or_default();
        self.report_next(cursor, format!("expected {what}{found}"))
    }

    pub fn expect(&mut self, cursor: &mut Cursor, punctuation: &str) -> Parsed<()> {
        if cursor.eat(punctuation) {
            return Ok(());
        }
        Err(self.expected(cursor, &format!("`{punctuation}`")))
    }

    pub fn expect_end(&mut self, cursor: &Cursor, what: &str) -> Parsed<()> {
        if cursor.is_empty() { Ok(()) } else { Err(self.expected(cursor, what)) }
    }

    /// A name that refers to something.
    pub fn name(&mut self, cursor: &mut Cursor, what: &str) -> Parsed<Name> {
        let Some(ident) = cursor.ident() else { return Err(self.expected(cursor, what)) };
        let site = self.sites.push((ident.span(), ident.span()));
        Ok(Name::new(ident, site))
    }

    /// A name that is being given to something. A keyword is reported, and stands all the same.
    pub fn new_name(&mut self, cursor: &mut Cursor, what: &str) -> Parsed<Name> {
        let mut name = self.name(cursor, what)?;
        self.errors.extend(name.escape_keyword());
        Ok(name)
    }

    /// Adds `help` to the error just reported, if that only says what was expected.
    pub fn advise(&mut self, reported: Reported, help: &str) -> Reported {
        if let Some(error) = self.errors.last_mut()
            && error.message.starts_with("expected")
            && !error.message.contains('\n')
        {
            error.message += &format!("\n\nhelp: {help}");
        }
        reported
    }

    pub fn literal(&mut self, cursor: &mut Cursor) -> Parsed<Literal> {
        let Some(TokenTree::Literal(token)) = cursor.rest().first().cloned() else {
            return Err(self.expected(cursor, "a string"));
        };
        let mut spelling = token.to_string();
        let spans = (token.span(), token.span());
        let (bytes, is_bytes) = match Lit::new(token) {
            Lit::Str(text) if text.suffix().is_empty() => (text.value().into_bytes(), false),
            Lit::ByteStr(text) if text.suffix().is_empty() => (text.value(), true),
            Lit::Char(character) => {
                let text = character.value().to_string();
                return Err(self.report(spans, format!("a token is a string: write `{text:?}`")));
            }
            _ => return Err(self.expected(cursor, "a string")),
        };
        if spelling.contains(char::is_control) {
            spelling = match is_bytes {
                true => format!("b\"{}\"", bytes.escape_ascii()),
                false => format!("{:?}", String::from_utf8_lossy(&bytes)),
            };
        }
        cursor.position += 1;
        Ok(Literal { bytes, is_bytes, spelling, site: self.sites.push(spans) })
    }

    /// One or more tokens, with or without commas.
    pub fn token_names(&mut self, cursor: &mut Cursor) -> Parsed<Vec<TokenName>> {
        let mut tokens = vec![self.token_name(cursor)?];
        loop {
            cursor.eat(",");
            if at_item(cursor) || !cursor.at_literal() && cursor.word(0).is_none() {
                return Ok(tokens);
            }
            tokens.push(self.token_name(cursor)?);
        }
    }

    pub fn token_name(&mut self, cursor: &mut Cursor) -> Parsed<TokenName> {
        if cursor.at_literal() {
            return self.literal(cursor).map(TokenName::Literal);
        }
        self.name(cursor, "a token").map(TokenName::Name)
    }
}

/// Whether an item seems to begin here.
pub fn at_item(cursor: &Cursor) -> bool {
    let [first, second, ..] = cursor.rest() else { return false };
    let begins = |word: String| match word.as_str() {
        // A list of tokens may have these as names.
        "layout" => matches!(second, TokenTree::Group(_)),
        "expect" => matches!(second, TokenTree::Ident(_)) && begins_tree(&cursor.rest()[2..]),
        "literals" | "arena" | "visitors" => false,
        word => word == "pub" || ITEMS.contains(&word),
    };
    is_punct(first, '#')
        || cursor.word(0).is_some_and(begins) && !matches!(second, TokenTree::Punct(_))
}

/// Whether `tokens` begin as those after the first name of a tree do.
fn begins_tree(tokens: &[TokenTree]) -> bool {
    match tokens.first() {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Bracket,
        Some(mark) => is_punct(mark, '<') || is_punct(mark, '.'),
        None => false,
    }
}
