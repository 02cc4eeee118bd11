//! Whether an input can have two parses.
//!
//! No method can always tell, so two work from opposite ends. [`prove`] shows that none can. A
//! [`Finder`] shows one that does: it takes a [`Choice`] that one token of lookahead leaves open,
//! grows a phrase from both readings, and puts that in a whole input. For `e: e "+" e | "x"` it grows
//! `x + x + x`. Whichever found an example, it is checked with whole stacks before it is shown.

mod census;
mod choice;
mod degenerate;
mod example;
mod finder;
mod loss;
mod parses;
mod proof;
mod reasons;
mod roam;
mod run;
mod sample;
mod search;
mod shortest;
mod surround;

pub use census::shortest_tie;
pub use choice::Choice;
pub use degenerate::Defect;
pub use example::Ambiguity;
pub use finder::{Finder, SEARCH_LIMIT};
pub use loss::{BRIEF_SAMPLING, find_loss};
pub use parses::{Parsed, Parses};
pub use proof::{
    Actions, Doubt, Obstacle, Proof, Prover, TOGETHER_LIMIT, brief_proof, culprits, full_proof,
    prove, together,
};
pub use reasons::sample_reasons;
pub use roam::roam;
pub use run::{Move, Node, Run};
pub use shortest::{EXAMPLE_LIMIT, Shortest};
pub use surround::inputs_around;
