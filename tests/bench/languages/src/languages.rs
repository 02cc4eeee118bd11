//! The parsers of each language, with their default options.

use crate::{javascript, python};
use std::hint::black_box;

/// Builds a tree and drops it, and says whether the text was right.
pub type Parse = fn(&str) -> bool;

pub struct Language {
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// The first is the yardstick.
    pub parsers: &'static [(&'static str, Parse)],
    /// A text that each must refuse.
    pub wrong: &'static str,
}

pub const LANGUAGES: &[Language] = &[
    Language {
        name: "Python",
        extensions: &["py"],
        parsers: &[
            #[cfg(feature = "peers")]
            ("ruff_python_parser", |text| {
                black_box(ruff_python_parser::parse_module(text)).is_ok()
            }),
            ("srparse", |text| black_box(python::parse_file(text)).is_ok()),
        ],
        wrong: "def f():\n  1 + 2 = x\n",
    },
    Language {
        name: "JavaScript",
        extensions: &["js", "mjs", "cjs"],
        parsers: &[
            #[cfg(feature = "peers")]
            ("oxc_parser", with_oxc),
            ("srparse", |text| {
                black_box(javascript::parse_program(text, &javascript::Bump::new())).is_ok()
            }),
        ],
        wrong: "function f() { (a, 1) => a; }",
    },
];

#[cfg(feature = "peers")]
fn with_oxc(text: &str) -> bool {
    let arena = oxc_allocator::Allocator::default();
    let parser = oxc_parser::Parser::new(&arena, text, oxc_span::SourceType::mjs());
    let parsed = black_box(parser.parse());
    !parsed.panicked && parsed.diagnostics.is_empty()
}
