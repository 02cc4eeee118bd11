//! What one reading has stacked since its frame began, cut down to a finite form.
//!
//! A *segment* is a *piece*, perhaps on a *base*. At the comma of `a || b && c < d,` the
//! reading in which `c < d` is a comparison ends every operator. The one in which it begins a type keeps
//! them all on its stack, and a ladder of *n* operators has 2^*n* such stacks. But the other reading
//! cannot tell them apart any longer. So they are *sunk* into one base, as in a graph-structured stack.
//!
//! A base remembers each way in which it was made, as a nonterminal has its rules. `descend` reads
//! those when a reduction reaches down into the base.

mod descend;
mod descents;
mod segment;
mod store;

pub use descents::{Descent, Outcome};
pub use segment::{Origin, Pile, Pop, Precision, Seam, Segment};
pub use store::Segments;
