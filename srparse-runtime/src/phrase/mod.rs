//! The longest phrase at the start of an input: `#[prefix]`, and each step of a `#[stream]`.
//!
//! A machine without values reads until a token is refused, and notes each place at which the input
//! could have ended. What lies before the last such place is then parsed as a whole input. So no action
//! runs for what was only looked at, and while a stream waits it holds no value that borrows its text.
//!
//! A grammar that is code has a *shortcut*: a copy of that code without actions, which finds the end of
//! a phrase if that is where it stops. The machine is left with the rest.

#[cfg(feature = "alloc")]
mod backlog;
mod prefix;
#[cfg(feature = "alloc")]
mod reader;
mod search;
#[cfg(feature = "alloc")]
mod text_stream;
#[cfg(feature = "alloc")]
mod token_stream;

pub use prefix::{longest_phrase, split};
#[cfg(feature = "alloc")]
pub use {
    text_stream::{Ending, Part, TextStream},
    token_stream::TokenStream,
};
