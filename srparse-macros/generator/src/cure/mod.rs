//! From the tree that an author picks to the declarations that give it.
//!
//! A [`Study`] gathers [`Case`]s: short inputs with two trees, tied or decided. To cure a tie, it tries
//! [`Edit`]s on copies of the grammar, the plainest first. An edit serves if the picked tree then wins, every
//! `expect` still holds, and no sentence is found to be lost. Of those that serve, it takes the one that
//! changes the fewest other cases.
//!
//! In `s: "if" s | "if" s "else" s | "x"`, the pick `s[ "if" s[ "if" "x" "else" "x" ] ]` is served by
//! `#[avoid]` and by `#[not_before("else")]` on the first alternative. Neither changes another case, and the
//! second lets the next token decide, so it is the cure.

mod candidates;
mod cases;
mod declared;
mod levels;
mod loss;
mod reach;
mod rulings;
mod scopes;
mod search;
mod shrink;
mod study;
mod trial;

pub use cases::{Case, Scope};
pub use declared::{
    Alternative, AlternativeId, Declared, Edit, Level, Marks, Original, Place, attribute,
};
pub use rulings::Ruling;
pub use search::{Cure, Goal, Loss};
pub use study::{Effort, Study};
