//! All the trees of one short input, and what the declarations make of them.
//!
//! A [`Forest`] holds every tree that the rules give, shared as in Tomita's "Efficient Parsing for Natural
//! Language". No declaration takes a tree out of it. A move that `precedence` or `#[not_before]` forbids has
//! a [`Bar`], and a [`Ranking`] weighs the bars and the scores. So one forest shows the tree that wins, those
//! that lose, and why.
//!
//! With `e: e "+" e | "x"` and `left "+"`, the root of `x + x + x` has two ways. The one that groups to the
//! right shifts the second `+` against the precedence, so it loses the [`Contest`].
//!
//! A [`Claim`] is a sketch with its forest. It says whether the winner fits the sketch.

mod cause;
mod chart;
mod claim;
mod contest;
mod outline;
mod phrases;
mod ranking;
mod states;
mod version;

pub use cause::{Analysis, Cause, Extension};
pub use claim::{Claim, Misfit};
pub use contest::{Contest, Decider, Extent, Outcome};
pub use outline::{Detail, shared, sketches};
pub use phrases::{Bar, Forest, Tree};
pub use ranking::{Ranking, Scores};
pub use version::{Slot, Version};
