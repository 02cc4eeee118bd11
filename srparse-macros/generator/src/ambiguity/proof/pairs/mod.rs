//! Two readings of one input, run side by side as one pushdown system.
//!
//! A *frame* begins where both readings have just pushed a context. Both shift together, which
//! enters the frame of the two new contexts. When either pops the frame's entry, the pair is an
//! *exit*, and goes on in every caller. A frame serves all its callers, so nesting is exact at any
//! depth: in `x[[[a]] = b]` each `]` leaves just the frame that its `[` entered.
//!
//! Invariant: if an input has two best parses, every stretch from where they part to where they
//! next have one stack is a chain of pairs in the chart, in one order or the other. Its end is a
//! *meeting*.
//!
//! `store` has the pairs and frames so far, `moves` has what a pair does inside its frame, and `frames`
//! how it enters and leaves one.

mod frames;
mod moves;
mod stacking;
mod store;

pub use store::Pairs;
