//! All that the generator tells the lexer of a grammar.

use super::{dfa::Dfa, lines::Layout};
use crate::format::Glue;
use core::ops::Range;

/// A grammar's tokens.
///
/// The terminals begin with those of the tokens themselves, which stand at loose places. A token
/// that stands at a tight place has a *glued* terminal too, and those come next.
pub struct Lexicon {
    /// What the tokens and skips match.
    pub dfa: Dfa,
    /// Each token, if any place is tight.
    pub glued: &'static [[u8; Glue::SIZE]],
    /// The number of glued terminals.
    pub glued_count: u16,
    /// The tokens of `layout`.
    pub layout: Option<Layout>,
}

impl Lexicon {
    /// The terminals that a loose place takes, if any place is tight.
    pub(super) fn loose(&self) -> Range<u16> {
        0..self.glued.len() as u16
    }

    /// The terminals that a tight place takes.
    pub(super) fn tight(&self) -> Range<u16> {
        self.loose().end..self.loose().end + self.glued_count
    }

    /// What the lexer gives for `token` at a tight place, if the parser `takes` it there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn glue(&self, token: u16, takes: impl Fn(u16) -> bool) -> Option<u16> {
        let record = self.glued.get(usize::from(token))?;
        (Glue::asked(record) != 0 && takes(Glue::asked(record))).then(|| Glue::given(record))
    }

    /// Whether `terminal` is what the lexer gives for `token` at a tight place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_glued(&self, token: u16, terminal: u16) -> bool {
        self.glue(token, |_| true) == Some(terminal)
    }
}
