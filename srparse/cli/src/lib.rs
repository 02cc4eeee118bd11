//! The inside of the `srparse` command, as a library for tests and fuzzers. Nothing here is stable.

#[doc(hidden)]
pub mod command;
#[doc(hidden)]
pub mod convert;
mod doc;
mod encoding;
mod file;
mod findings;
#[doc(hidden)]
pub mod fix;
mod render;
#[doc(hidden)]
pub mod run;
#[doc(hidden)]
pub mod thesis;
pub mod yacc;
