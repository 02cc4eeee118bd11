//! What a failed parse returns. It borrows nothing from the input, and allocates only for a repair.

mod cause;
mod expected;
mod failure;
mod listing;
mod location;
mod message;
mod render;
mod width;

pub use cause::Unit;
#[cfg(feature = "alloc")]
pub(crate) use cause::Unrepaired;
pub(crate) use cause::{Cause, Expectation, Found, Misindented, Opening, Words};
pub use expected::Expected;
pub(crate) use expected::TerminalSet;
pub use failure::{Error, ErrorKind};
pub use location::Location;
pub use render::Rendered;
