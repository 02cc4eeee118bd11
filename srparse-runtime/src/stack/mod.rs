//! The memory of one parse: the two stacks, and the scout's cells, in one buffer.
#![allow(unsafe_code)]

mod bounds;
mod buffer;
mod entries;
mod guarded;
mod room;
#[cfg(test)]
mod tests;
mod top;

pub use bounds::Memory;
pub(crate) use bounds::{Limits, Overflow};
pub(crate) use buffer::corrupt;
pub(crate) use entries::Entries;
pub use entries::{Full, Slot, Stack};
pub use guarded::Guarded;
pub(crate) use room::{Cells, Room};
pub(crate) use top::{NoValues, Top};
