//! The records of the static data, each with its writer beside its reader.
//!
//! Byte strings are what rustc compiles fastest. So the generator writes each table as little-endian
//! records in a row, and the runtime reads them in place. The generator fills in a struct of this
//! module and calls `encode`. The runtime reads one field, by the function that has the field's name.

mod lexer;
mod messages;
mod record;
pub mod sets;
mod table;

pub use lexer::{ClassRun, Glue, KeywordSlot, PatternLists, PatternRecord};
pub use messages::{HintEntry, HintState, WayRecord};
pub use record::{chunks, narrow, wide};
pub use table::{GotoCell, ResolveRecord, RowRecord, StopCell, TerminalCell};
