//! What a parser made by `srparse::grammar!` needs at run time: two stacks, a driver for tables,
//! the scout, scanning, spans and errors. It is `no_std`, and allocates only to move deep stacks to
//! the heap, and to recover from errors.
//!
//! Depend on `srparse`, which re-exports the public part. The rest serves generated code alone.
//! It is safe to call in any way, so that generated code needs no `unsafe`.
//!
//! Inlining is forced only without debug assertions. Unoptimised, it makes no parser quicker, and
//! more than triples the code that rustc has to compile for a large grammar.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
extern crate std;

mod driver;
mod error;
mod format;
mod hints;
mod lexer;
mod options;
mod phrase;
#[cfg(feature = "alloc")]
mod recover;
mod scout;
mod span;
mod stack;
mod tables;
mod token;

pub use error::{Error, ErrorKind, Expected, Location, Rendered};
pub use lexer::Extent;
pub use options::Options;
#[cfg(feature = "alloc")]
pub use recover::Recovered;
pub use span::{Span, Spanned};

/// For generated code. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use crate::{
        Error, Options, Span, Spanned,
        driver::{
            Frame, Handle, Stop, attempt, drive, drive_external, explain, explain_with, is_right,
            trip_from,
        },
        format::chunks,
        hints::{Hints, Rank},
        lexer::{
            Dfa, Extent, Input, Keywords, Layout, Lexer, Lexicon, Place, Takes, Window,
            code as lex, follows, past_char, peek, run_until, run_while, run_within, skip_little,
        },
        options::{inline_size, lend, with_memory},
        phrase::{Cut, longest_phrase, shortcut, split},
        stack::{Full, Guarded, List, Memory, Slot, Stack},
        tables::Tables,
        token::Token,
    };
    pub use core::result::Result::{self, Err, Ok};
    #[cfg(feature = "alloc")]
    pub use {
        crate::phrase::{Ending, Part, TextStream, TokenStream},
        crate::recover::{
            Guide, Job, Recovered, Start, recover_live, recover_text, recover_tokens,
        },
        crate::stack::push,
        alloc::{boxed::Box, vec::Vec},
    };

    /// The numbers that the generator and the runtime agree on.
    pub use crate::tables::code;

    /// The records that the generator writes.
    pub mod format {
        pub use crate::format::*;
    }
}
