//! `srparse fix`: asks which tree is meant, and writes the declarations and the `expect` that say so.
//!
//! Each round reads the text afresh and takes one step: it mends an `expect` that does not hold, or asks one
//! question. The answer becomes an `expect`, and the search for cures keeps all of those, so no later step
//! undoes it.
//!
//! `questions` says what to ask next, `splices` turns a cure into changes of text, and `document` saves them.

mod document;
mod order;
mod questions;
mod rounds;
mod splices;
mod syntax;

pub(crate) use document::Document;
pub use rounds::Author;
pub(crate) use rounds::Fixer;

use crate::file::Source;
use srparse_generator::report::Dialect;

/// `text` once its first grammar is mended, with no file involved.
///
/// # Panics
/// If `text` has a carriage return or a byte order mark.
pub fn mend_text(text: &str, author: &mut dyn Author) -> String {
    let source = Source::new("grammar.rs".into(), text.into(), Dialect::Macro);
    let mut document = Document::new(source, text.into()).expect("the text is plain");
    let mut fixer = Fixer::new(author, 0);
    while let Some(edited) = fixer.step(&document) {
        document = edited;
    }
    document.source.text
}
