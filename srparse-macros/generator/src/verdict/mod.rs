//! From a grammar to its table, or to the reasons why it has none. The macro and the command both
//! come here, so they always agree.

mod decide;
mod examine;
mod judge;
mod lookahead;
mod ranked;
mod refusal;
mod review;
mod tables;

pub use examine::open_choices;
pub use judge::{Judgement, Verdict, judge, judge_in};
pub use lookahead::beyond_one_token;
pub use review::{Expects, review};
