//! All the `unsafe` of srparse. Nothing here that is safe to call trusts its caller.
//!
//! Most of it is the memory of one parse: the two stacks, and the scout's cells, in one buffer.
#![allow(unsafe_code)]

mod block;
mod bounds;
mod buffer;
mod entries;
mod guarded;
#[cfg(feature = "alloc")]
mod kept;
mod list;
mod pinned;
mod room;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod sse2;
#[cfg(test)]
mod tests;
mod top;
pub(crate) mod utf8;

pub(crate) use block::find_in_blocks;
pub use bounds::Memory;
pub(crate) use bounds::{Limits, Overflow};
pub(crate) use buffer::corrupt;
pub(crate) use entries::Entries;
pub use entries::{Full, Slot, Stack};
pub use guarded::Guarded;
pub use list::List;
#[cfg(feature = "alloc")]
pub use list::push;
pub(crate) use pinned::{Bookmark, Pinned};
pub(crate) use room::{Cells, Room};
pub(crate) use top::{NoValues, Top};
#[cfg(feature = "alloc")]
pub(crate) use {kept::Kept, utf8::Checked};
