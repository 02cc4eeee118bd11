//! The position automaton, and the contexts that refine it.
//!
//! A *position* is a dotted rule ([`Item`]) with a [`Context`]: the state of a DFA over what stands
//! to its left. [`Items`] is the item0 automaton of Schmitz's thesis, section 4.2.1.1. [`Contexts`]
//! is the DFA: LR(0) to begin with, then split by a [`Splitter`] wherever a lookahead matters.
//!
//! The paper leaves the equivalence between positions open (section 3.2), so long as it keeps the
//! dotted rule. Here it is κ0 ∧ κ′, where κ′ is "in the same context". In
//! `s: "a" x "c" | "b" x "d"` with `x: "e"`, item0 lets `x` return to either rule of `s`. So do the
//! LR(0) contexts, as `x: "e" •` is one state. Split by `"c"`, it is two, and each returns only to
//! its own caller.

mod callers;
mod contexts;
mod declarations;
mod items;
mod lanes;
mod machine;
mod skeleton;
mod split;

pub use contexts::{ContextInfo, Contexts, Position};
pub use declarations::apply as prune;
pub use items::{Item, Items};
pub use machine::{Machine, Reading};
pub use skeleton::{CLOSURE_LIMIT, Context};
pub use split::{Passage, Splitter};
