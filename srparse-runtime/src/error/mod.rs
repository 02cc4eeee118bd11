//! What a failed parse returns. It allocates nothing, and borrows nothing from the input.

mod cause;
mod expected;
mod failure;
mod listing;
mod location;
mod message;
mod render;
mod width;

pub use cause::Unit;
pub(crate) use cause::{Cause, Expectation, Found, Misindented, Opening};
pub use expected::Expected;
pub(crate) use expected::TerminalSet;
pub use failure::{Error, ErrorKind};
pub use location::Location;
pub use render::Rendered;
