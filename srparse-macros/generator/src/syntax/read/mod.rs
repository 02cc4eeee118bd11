//! The reader: recursive descent over the tokens of a grammar.
//!
//! Each file adds methods to [`Reader`], and calls only those of the files after it in this list:
//! `file`, `item`, `expect`, `layout`, `precedence`, `token`, `rule`, `recovery`, `salvage`, `part`, `attributes`, `delimit`, `reader`.

pub mod advice;
mod attributes;
mod cursor;
mod delimit;
mod expect;
mod file;
mod item;
mod layout;
mod part;
mod precedence;
mod reader;
mod recovery;
mod rule;
mod salvage;
mod token;

pub use part::MAX_FORM_DEPTH;

use super::{
    ast::{File, Head, Sites},
    fragment::Segment,
};
use crate::diagnostic::Diagnostic;
use cursor::Cursor;
use proc_macro2::{Span, TokenStream, TokenTree};
use reader::Reader;

/// How deeply brackets of any kind may nest in a `grammar!` call, its actions included.
pub const MAX_BRACKET_DEPTH: usize = 128;

/// Reads a grammar that uses no fragments.
pub fn parse(tokens: TokenStream) -> (File, Sites, Vec<Diagnostic>) {
    parse_joined(&[Segment { fragment: None, tokens }])
}

/// Reads a grammar with its fragments. The file holds whatever could be made out, in spite of the errors.
pub fn parse_joined(segments: &[Segment]) -> (File, Sites, Vec<Diagnostic>) {
    let own = segments.iter().filter(|segment| segment.fragment.is_none());
    let own = own.flat_map(|segment| segment.tokens.clone()).collect();
    let mut reader = Reader::new(Cursor::over(own, Span::call_site()).extent());
    if segments.iter().all(|segment| is_shallow(&segment.tokens, &mut reader)) {
        reader.grammar(segments);
    }
    reader.file.damaged = !reader.errors.is_empty();
    (reader.file, reader.sites, reader.errors)
}

/// The head of a `fragment!` call and the items after it, if the head can be read.
pub fn fragment_head(tokens: TokenStream) -> Option<(Head, TokenStream)> {
    let mut reader = Reader::new((Span::call_site(), Span::call_site()));
    let mut cursor =
        is_shallow(&tokens, &mut reader).then(|| Cursor::new(tokens, Span::call_site()))?;
    let head = reader.fragment_head(&mut cursor).ok()?;
    Some((head, cursor.rest().iter().cloned().collect()))
}

/// The syntax errors of a `fragment!` call. All else depends on the grammar that uses it.
pub fn check_fragment(tokens: &TokenStream) -> (Sites, Vec<Diagnostic>) {
    let read = |external| {
        let mut reader = Reader::new((Span::call_site(), Span::call_site()));
        reader.fragment = Some(String::new());
        if is_shallow(tokens, &mut reader) {
            let mut cursor = Cursor::new(tokens.clone(), Span::call_site());
            if reader.fragment_head(&mut cursor).is_ok() {
                reader.items(&mut cursor, external);
            }
        }
        (reader.sites, reader.errors)
    };
    // It may be meant for a grammar with a `type Token`, where a `token` is written otherwise.
    let (own_lexer, external) = (read(false), read(true));
    if external.1.len() < own_lexer.1.len() { external } else { own_lexer }
}

/// Whether `tokens` keep within [`MAX_BRACKET_DEPTH`]. If not, that is reported.
fn is_shallow(tokens: &TokenStream, reader: &mut Reader) -> bool {
    let Some(span) = too_deep(tokens) else { return true };
    reader.report((span, span), format!("brackets nest more than {MAX_BRACKET_DEPTH} deep here"));
    false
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
