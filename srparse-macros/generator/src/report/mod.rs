//! What is said about a grammar, in its author's terms.
//!
//! A finding is data first: an example with its [`Cure`], a doubt of the proof, or a
//! [`Lint`]. A [`Writer`] then puts it into words. No message shows a state or a helper's name.

mod ambiguous;
mod cure;
mod help;
mod inadequate;
mod lint;
mod marks;
mod operators;
mod spelling;
mod trees;
mod trial;
mod writer;

pub use cure::Cure;
pub use lint::Lint;
pub use spelling::printable;
pub use trees::shared;
pub use writer::{Dialect, ERROR_LIMIT, WARNING_LIMIT, Writer, capped};
