//! The code form: each state of an LR(1) table as a piece of control flow.
//!
//! The newest few symbols stay in the variable `top`, and are pushed only when another rule
//! begins on top of them. A state dispatches on the lookahead's first byte, and scans the token only
//! if that decides something. States that can only reduce are fused with what leads to them.

mod held;
mod plan;
mod spans;
mod states;

pub(super) use plan::Plan;
pub(super) use states::emit;
