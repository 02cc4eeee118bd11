//! Dense indices, bit sets and hashing. Macros run unoptimised, so these stay plain and flat.

mod bits;
mod components;
mod hash;
mod index;
mod order;

pub use bits::BitSet;
pub use components::{components, leaders};
pub use hash::{Interner, Map, Set, WordHasher};
pub(crate) use index::index_type;
pub use index::{Index, IndexVec};
pub use order::{Sort, SortedSet, entry};
