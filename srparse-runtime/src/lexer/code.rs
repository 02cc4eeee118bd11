//! The numbers that the generator and the runtime's lexer agree on.
//!
//! What lies *ahead* of the parser is one number: the first byte of a token that is not scanned
//! yet, [`OVER`], or [`SCANNED`] plus the terminal of a token that is.

use crate::tables::code::SKIP;

/// Ahead: the end of input.
pub const OVER: u32 = 256;
/// Ahead: added to the terminal of a token whose end is in `Lexer::scanned_end`.
pub const SCANNED: u32 = 257;

/// In place of a terminal: added to the number of a `skip` that has an action.
pub const ACTING_SKIP: u16 = 0x8000;

/// Whether `token` stands for text to skip, with or without an action.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn is_skip(token: u16) -> bool {
    matches!(token, ACTING_SKIP..=SKIP)
}

/// The role of a byte that begins no skipped text, and no token that has to be scanned at once.
pub const PLAIN: u8 = 0;
/// The role of a byte that is skipped by itself if a plain one follows.
pub const BLANK: u8 = 1;
/// The role of a byte that is by itself the line end of a `layout`.
pub const LINE_END: u8 = 2;
/// The role of any other byte.
pub const BUSY: u8 = 3;

/// The flag of a pattern that counts only where the parser can take it.
pub const CONTEXTUAL: u8 = 1;
/// The flag of a pattern that has a hand-over function.
pub const HANDS_OVER: u8 = 2;
/// The flag of a match that is no better than the one before it, which is another token's.
pub const TIED: u8 = 4;
/// The flag of a pattern whose token stands only at tight places.
pub const ONLY_TIGHT: u8 = 8;

/// The flag of a terminal that can follow an indent.
pub const AFTER_INDENT: u8 = 1;
/// The flag of a terminal that can follow a dedent.
pub const AFTER_DEDENT: u8 = 2;

/// The most levels of indentation that can be open at once.
pub const MAX_LEVELS: usize = 100;
/// The most bytes of a keyword that is looked up by its hash.
pub const KEYWORD_BYTES: usize = 16;
