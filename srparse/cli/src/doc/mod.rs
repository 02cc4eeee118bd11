//! A grammar as one page of linked railroad diagrams.
//!
//! `inline` and `yacc` each make an [`Outline`] of what the user wrote, and `marks` adds what its
//! judgement says of each alternative. `page` lays that out, with the pictures of `diagram` and `trees`.
//!
//! Invariant: text from the grammar reaches the page only through `text`, so it is never markup.

mod diagram;
mod inline;
mod marks;
mod outline;
mod page;
mod text;
mod trees;
mod yacc;

pub use diagram::standalone;
pub use marks::Marks;
pub use outline::Outline;
pub use page::Page;

use crate::file::{Source, Unit};

/// What the user wrote in `unit`, which is a grammar of `source`.
pub fn outline(unit: &Unit, source: &Source) -> Outline {
    match unit {
        Unit::Yacc(file) => yacc::outline(file),
        Unit::Macro(call) => {
            let written = |site| {
                let (file, range) = source.locate(&call.sites[site]);
                file.text[range].split_whitespace().collect::<Vec<_>>().join(" ")
            };
            inline::outline(call.reading.resolved.file, &written)
        }
    }
}
