//! From a grammar to its table, or to the reasons why it has none. The macro and the command both
//! come here, so they always agree.

mod decide;
mod examine;
mod judge;
mod ranked;
mod refusal;
mod tables;

pub use examine::open_choices;
pub use judge::{Judgement, Verdict, judge, judge_in};
