//! What is said about a grammar, in its author's terms.
//!
//! A finding is data first: a case with its cures, a doubt of the proof, or a [`Lint`]. A [`Writer`] then
//! puts it into words, and an [`Adviser`] those that speak of trees. No message shows a state or a helper's name.

mod adviser;
mod ambiguous;
mod choices;
mod defect;
mod edits;
mod expect;
mod inadequate;
mod lint;
mod rewrite;
mod spelling;
mod writer;

pub use adviser::{Adviser, Mark};
pub use choices::{Pause, pauses};
pub use lint::Lint;
pub use spelling::{listed, printable};
pub use writer::{Dialect, ERROR_LIMIT, WARNING_LIMIT, Writer, capped, capped_at};
