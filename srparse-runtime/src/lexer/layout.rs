//! `layout`, as a step between finding what lies ahead and giving it to the parser.
//!
//! A line end is a token of the DFA. This step drops those that end a blank line or stand inside
//! brackets, adds one to a last line that has none, and adds the indents and dedents. The runtime
//! and the generated scanners both come here, each with its own way to look ahead.

use super::{
    code::{AFTER_DEDENT, AFTER_INDENT, LINE_END, OVER, PLAIN, SCANNED},
    input::Input,
    lines::{Layout, Lines, Phase, Width},
    runs::run_while,
    scanner::{Lexer, Miss},
    takes::Takes,
};
use crate::{error::Found, span::Span, tables::code::INVALID};

/// Whether the place from which to look ahead may be tight.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// It is as the parser says.
    AsParsed,
    /// It is loose: it lies among text that `layout` passes over.
    Loose,
    /// It is loose, and the parser will be in another state when it comes there.
    Later,
}

impl<I: Input + ?Sized, const RUNS: usize> Lexer<'_, I, RUNS> {
    /// Whether `layout` has nothing to say until the next line end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_within_line(&self) -> bool {
        matches!(self.cursor.lines, Some(Lines { phase: Phase::Within, .. }))
    }

    /// Whether the text up to the cursor, as a whole input, has just the tokens that were given.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn can_be_cut(&self) -> bool {
        let layout = self.cursor.lines.as_ref().zip(self.lexicon.layout.as_ref());
        layout.is_none_or(|(lines, layout)| lines.is_closed(layout))
    }

    /// Where the first token of a line begins, if only what stands before it has been given.
    pub(crate) fn pending_line(&self) -> Option<usize> {
        self.cursor.lines.as_ref().filter(|it| it.phase == Phase::Measured).map(|it| it.first)
    }

    /// Adds `change`, an `i8`, to the number of open brackets.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nest(&mut self, change: u8) {
        if let Some(lines) = &mut self.cursor.lines {
            lines.brackets =
                (lines.brackets as isize).wrapping_add((change as i8).into()).max(0) as usize;
        }
    }

    /// Where the token after `end` starts, and what lies ahead there. `look` says the same of any
    /// offset, as if there were no layout.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn laid_out(
        &mut self,
        layout: &Layout,
        end: usize,
        takes: &Takes<'_>,
        mut look: impl FnMut(&mut Self, usize, Place, &Takes<'_>) -> (usize, u32),
    ) -> (usize, u32) {
        let (mut from, mut place, mut line) = (end, Place::AsParsed, end);
        let mut width = None;
        loop {
            let phase = self.lines().phase;
            let mut followers = None;
            if phase == Phase::Before {
                (from, width) = Width::measure(self.bytes(), line);
                if self.bytes().get(from).is_some_and(|byte| !layout.may_be_blank(*byte)) {
                    match self.begin_line(layout, line..from, width, from) {
                        Some(found) => return found,
                        None => continue,
                    }
                }
                if !layout.followers.is_empty() {
                    followers = self.followers(layout, width, takes);
                }
                place = if followers.is_some() { Place::Later } else { Place::Loose };
            } else if phase == Phase::Measured {
                if let Some(dedent) = self.dedent(layout, end) {
                    return dedent;
                }
                (from, place) = (self.lines().first, Place::AsParsed);
            }
            let follows = |terminal: u16| {
                layout
                    .followers
                    .get(usize::from(terminal))
                    .zip(followers)
                    .is_some_and(|(a, b)| a & b != 0)
            };
            let later = Takes::Readings(&follows);
            let (start, ahead) =
                look(self, from, place, if followers.is_some() { &later } else { takes });
            let is_newline = ahead == SCANNED + u32::from(layout.newline);
            let is_over = start >= self.bytes().len();
            match phase {
                Phase::Before if is_newline => line = self.scanned_end,
                Phase::Before => {
                    let width = if is_over { Some(Width::default()) } else { width };
                    if let Some(found) = self.begin_line(layout, line..from, width, start) {
                        return found;
                    }
                }
                Phase::Measured if is_over && start == from => return (start, ahead),
                // What could have been a token after the indent or the dedent is skipped after all.
                Phase::Measured if is_over || is_newline => {
                    line = if is_over { start } else { self.scanned_end };
                    self.lines().phase = Phase::Before;
                }
                _ if is_newline && self.lines().brackets > 0 => {
                    (from, place) =
                        (Width::measure(self.bytes(), self.scanned_end).0, Place::Loose);
                    self.lines().phase = Phase::Within;
                }
                _ if is_over && self.lines().brackets > 0 => return (start, ahead),
                _ if is_over => return (start, self.end_last_line(layout, start == end, takes)),
                _ => {
                    let terminal = ahead.wrapping_sub(SCANNED) as u16;
                    let is_glued = ahead > OVER && self.lexicon.is_glued(layout.newline, terminal);
                    let ends_line = is_newline || is_glued && self.lines().brackets == 0;
                    self.lines().phase = if ends_line { Phase::Before } else { Phase::Within };
                    return (start, ahead);
                }
            }
        }
    }

    /// If an indent or a dedent stands before a line of this `width`, what the parser takes now says
    /// nothing of its first token. The result is then the flag of the contextual tokens that may keep
    /// the line from being blank.
    #[inline(never)]
    fn followers(
        &mut self,
        layout: &Layout,
        width: Option<Width>,
        takes: &Takes<'_>,
    ) -> Option<u8> {
        let (token, flag) = match self.lines() {
            lines if lines.is_level(width) => return None,
            lines if lines.is_deeper(width) => (layout.indent?, AFTER_INDENT),
            _ => (layout.dedent?, AFTER_DEDENT),
        };
        Some(if takes.has(self.tables, token) { flag } else { 0 })
    }

    /// As [`Self::laid_out`], if only spaces or a lone line end have to be passed. Otherwise nothing
    /// is passed. `roles` are those of the bytes where the parser stands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn laid_out_simply(
        &mut self,
        layout: &Layout,
        bytes: &[u8],
        end: usize,
        roles: &[u8; 256],
    ) -> Option<(usize, u32)> {
        let byte_at = |offset: usize, role| {
            bytes.get(offset).copied().filter(|byte| roles[usize::from(*byte)] == role)
        };
        let lines = self.lines();
        if lines.phase == Phase::Within {
            byte_at(end, LINE_END).filter(|_| lines.brackets == 0)?;
            lines.phase = Phase::Before;
            return Some((end, self.scanned(layout.newline, end + 1)));
        }
        if lines.phase == Phase::Before {
            let first = run_while(bytes, end, [(b' ', b' ')]);
            let byte = byte_at(first, PLAIN).filter(|byte| *byte > b' ')?;
            let width = Width::of_spaces(first - end);
            if lines.is_level(width) {
                lines.phase = Phase::Within;
                return Some((first, byte.into()));
            }
            if let Some(found) = self.begin_line(layout, end..first, width, first) {
                return Some(found);
            }
        }
        if let Some(dedent) = self.dedent(layout, end) {
            return Some(dedent);
        }
        let lines = self.lines();
        let byte = byte_at(lines.first, PLAIN)?;
        lines.phase = Phase::Within;
        Some((lines.first, byte.into()))
    }

    /// The next dedent before the line in hand. It is empty, and stands where the last token ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dedent(&mut self, layout: &Layout, end: usize) -> Option<(usize, u32)> {
        let dedent = layout.dedent?;
        self.lines().dedents = self.lines().dedents.checked_sub(1)?;
        Some((end, self.scanned(dedent, end)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lines(&mut self) -> &mut Lines {
        self.cursor.lines.as_mut().unwrap_or_else(|| crate::stack::corrupt())
    }

    /// Takes in a line whose first token starts at `first`, and gives its indent or its fault.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin_line(
        &mut self,
        layout: &Layout,
        blanks: core::ops::Range<usize>,
        width: Option<Width>,
        first: usize,
    ) -> Option<(usize, u32)> {
        // The parser may be in another state when it comes to that token.
        self.latest.0 = usize::MAX;
        let lines = self.lines();
        (lines.phase, lines.first) = (Phase::Measured, first);
        match layout.indent.or(layout.dedent).map(|_| lines.enter(width))? {
            Ok(opens) => {
                let indent = layout.indent.filter(|_| opens)?;
                Some((blanks.start, self.scanned(indent, blanks.end)))
            }
            Err(fault) => {
                self.miss = Miss::Known(Found::Misindented(fault), Span::from(blanks.clone()));
                Some((blanks.end, self.scanned(INVALID, blanks.end)))
            }
        }
    }

    /// What lies ahead when the input ends within a line.
    #[cold]
    fn end_last_line(&mut self, layout: &Layout, is_adjacent: bool, takes: &Takes<'_>) -> u32 {
        let end = self.bytes().len();
        self.lines().phase = Phase::Before;
        let glued = self.lexicon.glue(layout.newline, |glued| takes.has(self.tables, glued));
        self.scanned(glued.filter(|_| is_adjacent).unwrap_or(layout.newline), end)
    }
}
