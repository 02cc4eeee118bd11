//! The longest phrase at the start of an input: `#[prefix]`, and each step of a `#[stream]`.
//!
//! A machine without values reads until a token is refused, and notes each place at which the input
//! could have ended. What lies before the last such place is then parsed as a whole input. So no action
//! runs for what was only looked at, and while a stream waits it holds no value that borrows its text.
//!
//! Most phrases end just where the parser stops. A *shortcut* finds those at the speed of a parse: the
//! [machine with nothing to note](mod@shortcut), or a copy of the code form without actions.

#[cfg(feature = "alloc")]
mod backlog;
mod prefix;
#[cfg(feature = "alloc")]
mod reader;
mod search;
mod shortcut;
#[cfg(feature = "alloc")]
mod text_stream;
#[cfg(feature = "alloc")]
mod token_stream;

pub use prefix::{longest_phrase, split};
pub use shortcut::{Cut, shortcut};
#[cfg(feature = "alloc")]
pub use {
    text_stream::{Ending, Part, TextStream},
    token_stream::TokenStream,
};
