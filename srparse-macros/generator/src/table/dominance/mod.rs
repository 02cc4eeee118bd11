//! Readings that are proved to lose, whatever the stack and the rest of the input.
//!
//! Take `s: #[avoid] "if" s | "if" s "else" s | "x"`, after `if if s` and before `else`. One reading
//! ends the *inner* `if s`, and scores -1. It goes on with the *outer* item `if s • else s`. But the
//! inner phrase could *absorb* `else s`, and the outer one could *do without* it. That turns each tree
//! of this reading into another of the same input, which scores the same before `else` and more there.
//!
//! Where that holds for every outer item, the reduction is taken out of its cell, and the choice costs
//! nothing at run time. Where it holds for some, an exploration can still drop their threads.
//!
//! A reduction also loses to one of the same symbols that scores more, and has [`twins`] of all its items.
//!
//! Invariant: a tree is ruled out only if its input has a better one that the declarations allow. So
//! no sentence is lost, and the best trees of each stay.

mod absorb;
mod proofs;
mod spine;
mod twins;

pub use proofs::Doomed;
pub(super) use proofs::without_losers;
