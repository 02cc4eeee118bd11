//! The two-stack parser that runs a table, and what it does when it cannot go on alone.

mod explain;
mod external;
mod handle;
mod prefix;
mod run;
mod skim;
mod source;
mod stop;
mod trip;

pub use explain::{explain, explain_with};
pub use external::drive_external;
pub use handle::{Frame, Handle};
pub use prefix::{longest_phrase, split};
pub use run::drive;
pub use skim::is_right;
pub use stop::{Stop, attempt};
pub use trip::trip_from;
#[cfg(feature = "alloc")]
pub(crate) use {
    explain::{diagnose, error},
    run::run,
    source::Source,
};
