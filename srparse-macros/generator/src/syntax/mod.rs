//! From the tokens of a `grammar!` call to its syntax tree.
//!
//! The reader never gives up: after an error it goes on at the next alternative or item. Rust that
//! the user wrote is not parsed, only delimited, so that rustc reports on it in its own words.

mod advice;
mod ast;
mod attribute;
mod cursor;
mod item;
mod rule;
mod rust;
mod suggest;
mod token;

pub use advice::END as END_ADVICE;
pub use ast::*;
pub use attribute::Attribute;
pub use rust::{Rust, angle_end, is_keyword, is_punct};
pub use suggest::did_you_mean;

use crate::{
    diagnostic::{Diagnostic, Site},
    util::IndexVec,
};
use cursor::Cursor;
use proc_macro2::{Span, TokenStream, TokenTree};

/// How deeply brackets of any kind may nest in a `grammar!` call, its actions included.
pub const MAX_BRACKET_DEPTH: usize = 128;

/// How deeply groups, repetitions and arguments may nest in one alternative.
pub const MAX_FORM_DEPTH: usize = 32;

/// The first and last token of each site.
pub type Sites = IndexVec<Site, (Span, Span)>;

/// Reads a grammar. The tree holds whatever could be made out, in spite of the errors.
pub fn parse(tokens: TokenStream) -> (File, Sites, Vec<Diagnostic>) {
    let too_deep = too_deep(&tokens);
    let mut cursor = Cursor::new(tokens, Span::call_site());
    let mut sites = Sites::default();
    let file = File::new(sites.push(cursor.extent()));
    let mut reader = Reader { file, sites, errors: Vec::new() };
    match too_deep {
        Some(span) => {
            let message = format!("brackets nest more than {MAX_BRACKET_DEPTH} deep here");
            reader.report((span, span), message);
        }
        None => reader.file(&mut cursor),
    }
    reader.file.damaged = !reader.errors.is_empty();
    (reader.file, reader.sites, reader.errors)
}

/// The first bracket that lies past [`MAX_BRACKET_DEPTH`].
fn too_deep(tokens: &TokenStream) -> Option<Span> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_BRACKET_DEPTH => {
                return Some(group.span_open());
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}

/// Stands for an error that is already in the reader's list.
struct Reported;

type Parsed<T> = Result<T, Reported>;

/// What has been read so far.
struct Reader {
    file: File,
    sites: Sites,
    errors: Vec<Diagnostic>,
}

impl Reader {
    /// The site of what `cursor` has passed since `start`.
    fn site(&mut self, cursor: &Cursor, start: usize) -> Site {
        self.sites.push(cursor.since(start))
    }

    fn report(&mut self, spans: (Span, Span), message: impl Into<String>) -> Reported {
        let site = self.sites.push(spans);
        self.report_at(site, message)
    }

    fn report_at(&mut self, site: Site, message: impl Into<String>) -> Reported {
        self.errors.push(Diagnostic::error(site, message));
        Reported
    }

    /// An error at the next token.
    fn report_next(&mut self, cursor: &Cursor, message: impl Into<String>) -> Reported {
        self.report((cursor.span(), cursor.span()), message)
    }

    fn expected(&mut self, cursor: &Cursor, what: &str) -> Reported {
        let found = cursor.describe().map(|found| format!(", found `{found}`")).unwrap_or_default();
        self.report_next(cursor, format!("expected {what}{found}"))
    }

    fn expect(&mut self, cursor: &mut Cursor, punctuation: &str) -> Parsed<()> {
        if cursor.eat(punctuation) {
            return Ok(());
        }
        Err(self.expected(cursor, &format!("`{punctuation}`")))
    }

    fn expect_end(&mut self, cursor: &Cursor, what: &str) -> Parsed<()> {
        if cursor.is_empty() { Ok(()) } else { Err(self.expected(cursor, what)) }
    }

    /// A name that refers to something.
    fn name(&mut self, cursor: &mut Cursor, what: &str) -> Parsed<Name> {
        let Some(ident) = cursor.ident() else { return Err(self.expected(cursor, what)) };
        let site = self.sites.push((ident.span(), ident.span()));
        Ok(Name::new(ident, site))
    }

    /// A name that is being given to something. A keyword is reported, and stands all the same.
    fn new_name(&mut self, cursor: &mut Cursor, what: &str) -> Parsed<Name> {
        let mut name = self.name(cursor, what)?;
        self.errors.extend(name.escape_keyword());
        Ok(name)
    }
}
