//! The position automaton, and the contexts that refine it.
//!
//! A *position* is a dotted rule ([`Item`]) with a [`Context`]: the state of a DFA over what stands
//! to its left. [`Items`] is the item0 automaton of Schmitz's thesis, section 4.2.1.1. [`Contexts`]
//! is the DFA: LR(0) to begin with, then split by a [`Splitter`] wherever a lookahead matters.

mod contexts;
mod declarations;
mod items;
mod lanes;
mod machine;
mod skeleton;
mod split;

pub use contexts::{ContextInfo, Contexts};
pub use items::{Item, Items};
pub use machine::{Machine, Reading};
pub use skeleton::{CLOSURE_LIMIT, Context};
pub use split::{Passage, Splitter};

/// A dotted rule in a context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// What stands to the left.
    pub context: Context,
    /// The dotted rule.
    pub item: Item,
}
