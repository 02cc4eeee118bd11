//! What counts at each *place*, the gap between two tokens.
//!
//! A place is *tight* if the smallest alternative that holds the tokens on both sides is `#[tight]`,
//! and *loose* otherwise. The tables, the proof and the scout know nothing of this: the grammar is
//! rewritten so that a token after a tight place is a terminal of its own, a *glued* one.
//!
//! ```text
//! #[tight] rule Call { NAME "(" Args ")" }     becomes     rule Call { NAME "("ᵍ Argsᵍ ")"ᵍ }
//! ```
//!
//! Here `Argsᵍ` is a copy of `Args` whose first token is glued. The terminals that a state takes
//! then say all that the lexer needs. Once there is a table, they also show which tokens compete.

mod clashes;
mod judge;
mod offers;
mod placed;
mod share;
mod tighten;
mod variants;

pub use judge::{judge, place, place_like, rewrite};
pub(crate) use offers::{Offer, Offers};
pub use placed::Placed;
pub use variants::MAX_TIGHT_SYMBOLS;
