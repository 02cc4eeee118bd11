//! The code form: each state of an LR(1) table as a piece of control flow.
//!
//! The value of the newest symbol stays in the variable `top`, and is pushed only when another
//! comes to lie on it. A state dispatches on the lookahead's first byte, and scans the token only
//! if that decides something. States that can only reduce are fused with what leads to them.

mod plan;
mod spans;
mod states;

pub(super) use plan::Plan;
pub(super) use states::emit;
