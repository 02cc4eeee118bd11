//! What recovery needs beside a table: how to finish any open phrase, and a text for any token.
//!
//! A *way* of a state finishes one phrase that is open there. With `call: NAME "(" args ")"`, the state
//! after `NAME "("` has the way "put in `)`, and two states give place to a `call`", since `args` may be
//! empty. The runtime chains ways down its stack.

mod guide;
mod shortest;
mod texts;

pub use guide::Guide;
pub use shortest::MAX_INSERTED;
pub use texts::shortest_text;
