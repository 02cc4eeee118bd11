//! Longest-match scanning from the DFA's tables.
//!
//! Generated scanners take the common tokens. They leave to this module whatever needs a fall back
//! to a shorter match, a class of non-ASCII characters or a hand-over function. This module can also
//! read a whole input by itself, which is how an error is explained.
//!
//! The invariant is that the text before a place fixes the token there. The lexer asks the parser
//! only which terminals it [`Takes`], and never goes back on a token that it has given.

pub mod code;
mod cursor;
mod dfa;
mod doomed;
mod extent;
mod growth;
mod input;
mod keywords;
mod layout;
mod lexicon;
mod lines;
mod longest;
#[cfg(feature = "alloc")]
mod mend;
#[cfg(feature = "alloc")]
mod partial;
mod runs;
mod scanner;
mod takes;
mod tokens;
mod window;

pub use dfa::Dfa;
pub use extent::Extent;
pub use input::Input;
pub use keywords::Keywords;
pub use layout::Place;
pub use lexicon::Lexicon;
pub use lines::Layout;
pub use runs::{follows, past_char, peek, run_until, run_while, run_within, skip_little};
pub use scanner::{Lexer, Scan};
pub use takes::Takes;
pub use window::Window;
#[cfg(feature = "alloc")]
pub(crate) use {mend::Edited, partial::Arrival};
