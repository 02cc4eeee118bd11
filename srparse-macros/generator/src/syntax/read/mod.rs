//! The reader: recursive descent over the tokens of a grammar.
//!
//! Each file adds methods to [`Reader`], and calls only those of the files after it in this list:
//! `item`, `token`, `rule`, `part`, `attributes`, `delimit`, `reader`.

pub mod advice;
mod attributes;
mod cursor;
mod delimit;
mod item;
mod layout;
mod part;
mod reader;
mod rule;
mod token;

pub use part::MAX_FORM_DEPTH;

use super::ast::{File, Sites};
use crate::diagnostic::Diagnostic;
use cursor::Cursor;
use proc_macro2::{Span, TokenStream, TokenTree};
use reader::Reader;

/// How deeply brackets of any kind may nest in a `grammar!` call, its actions included.
pub const MAX_BRACKET_DEPTH: usize = 128;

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
