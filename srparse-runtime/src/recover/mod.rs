//! Recovery: a tree of the grammar's own types for any input, and a list of what was wrong with it.
//!
//! An input is first *mended* on states alone. The scout reads it, and at each error a *repair* takes
//! tokens out or puts some in. That gives a *row* of tokens which is a sentence. The ordinary driver
//! then parses the row, so each action runs once, and none can tell that anything was wrong.
//!
//! ```text
//! input   let a = ( b   ; let c   d ;
//! row     let a = ( b ) ; let c = d ;
//! ```
//!
//! | File | Job |
//! |---|---|
//! | `stream` | tokens from either kind of lexer, with cursors to go back to |
//! | `reader` | one way to read the input so far, and its next token |
//! | `odds` | how likely a token is, going by the input before it |
//! | `plan` | the shortest way to finish the open phrases |
//! | `race`, `search` | the repairs that are tried, and the one that wins |
//! | `mend` | from an input to a row |
//! | `holes`, `script`, `replay` | from a row to a value |
//! | `own`, `live` | the same for the user's own lexer, and for one that actions may feed |
//!
//! All of it is generic or inline, so that it is compiled only into a grammar that has `recover;`.

mod guide;
mod holes;
mod live;
mod mend;
mod odds;
mod own;
mod plan;
mod race;
mod reader;
mod recovered;
mod replay;
mod script;
mod search;
mod stream;
mod words;

pub use guide::Guide;
pub use live::recover_live;
pub use own::recover_tokens;
pub use recovered::Recovered;
pub use replay::{Job, recover_text};
pub use script::Start;
