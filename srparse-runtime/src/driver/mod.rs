//! The engine under every entry point: one [`Machine`], and three interfaces to it.
//!
//! | Interface | Job | Implemented by |
//! |---|---|---|
//! | [`Tokens`] | supplies tokens, or pauses the machine | the generated lexer, the user's own, a repaired row, the pieces of a stream |
//! | [`Sink`] | takes the machine's moves | the actions, or [`Silent`] |
//! | [`Probe`] | tells what could come next | the machine while it waits for a token, and the scout's [`Readings`] |
//!
//! A run ends when the input is accepted, when a token is refused, or when the supply pauses it. In
//! the last two cases the machine is given back, to be asked what it wanted or to be run again.

mod ahead;
mod diagnosis;
mod explain;
mod external;
mod handle;
mod machine;
mod moves;
mod probe;
mod scouting;
mod sink;
mod skim;
mod stop;
mod text;
mod tokens;
mod trace;
mod trip;

pub use explain::{explain, explain_with};
pub use external::drive_external;
pub use handle::{Frame, Handle};
pub use stop::{Stop, attempt};
pub use text::{drive, is_right};
pub use trace::trip_from;
#[cfg(feature = "alloc")]
pub(crate) use {machine::Resting, probe::Readings, sink::Sink, tokens::Tape};
pub(crate) use {
    machine::{Machine, Status},
    probe::Probe,
    sink::Silent,
    text::Text,
    tokens::Tokens,
};
