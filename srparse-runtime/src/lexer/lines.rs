//! The state of `layout`: the open levels of indentation, and the open brackets.
//!
//! The rules are those of "The Python Language Reference". A line's indentation is measured twice,
//! with tab stops 8 and 1 columns apart, and both measures must order it alike among the levels.

use super::code::MAX_LEVELS;
use crate::{error::Misindented, format::sets};

/// The tokens of `layout`.
pub struct Layout {
    /// The terminal of a line end.
    pub newline: u16,
    /// The terminal that opens a level.
    pub indent: Option<u16>,
    /// The terminal that closes one.
    pub dedent: Option<u16>,
    /// For each terminal, what it adds to the number of open brackets, as an `i8`.
    pub brackets: &'static [u8],
    /// For each terminal, whether it can follow an indent and whether it can follow a dedent, as the
    /// flags of `code`. It is empty if no token is contextual.
    pub followers: &'static [u8],
    /// The set of the bytes with which a skip or a line end may begin.
    pub blank_starts: &'static [u8],
}

impl Layout {
    /// Whether a line may be blank that has `byte` after its indentation.
    #[inline]
    pub(super) fn may_be_blank(&self, byte: u8) -> bool {
        sets::contains(self.blank_starts, self.blank_starts.len(), 0, byte.into())
    }
}

/// A line's indentation, in columns.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Width {
    wide_tabs: u16,
    narrow_tabs: u16,
}

impl Width {
    /// That of so many spaces, unless it is past the limit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_spaces(count: usize) -> Option<Self> {
        u16::try_from(count).ok().map(|count| Self { wide_tabs: count, narrow_tabs: count })
    }

    /// The end of the blanks at `offset`, and their width unless it is past the limit.
    #[inline]
    pub fn measure(bytes: &[u8], mut offset: usize) -> (usize, Option<Self>) {
        let (mut wide, mut narrow) = (0usize, 0usize);
        loop {
            let end = super::runs::run_while(bytes, offset, [(b' ', b' ')]);
            (wide, narrow) = (wide.saturating_add(end - offset), narrow + (end - offset));
            (wide, narrow) = match bytes.get(end) {
                Some(b'\t') => ((wide | 7).saturating_add(1), narrow + 1),
                Some(b'\x0c') => (0, 0),
                _ => {
                    let width = |wide_tabs| Self { wide_tabs, narrow_tabs: narrow as u16 };
                    return (end, u16::try_from(wide).ok().map(width));
                }
            };
            offset = end + 1;
        }
    }
}

/// Where the lexer stands in a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// After its first token.
    Within,
    /// Before its indentation.
    Before,
    /// Before its first token, which begins at `Lines::first`.
    Measured,
}

/// What `layout` remembers.
#[derive(Clone, Copy)]
pub(super) struct Lines {
    pub phase: Phase,
    pub brackets: usize,
    /// Where the first token of the line begins.
    pub first: usize,
    /// How many levels are closed, and have not been given as tokens yet.
    pub dedents: u8,
    depth: u8,
    /// The open levels, after the margin.
    levels: [Width; MAX_LEVELS + 1],
}

impl Lines {
    pub fn new() -> Self {
        let levels = [Width::default(); MAX_LEVELS + 1];
        Self { phase: Phase::Before, brackets: 0, first: 0, dedents: 0, depth: 0, levels }
    }

    /// Whether `width` is that of the innermost level.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_level(&self, width: Option<Width>) -> bool {
        width.is_some() && self.levels.get(usize::from(self.depth)) == width.as_ref()
    }

    /// Whether the end of input would add no token of `layout` here.
    pub fn is_closed(&self, layout: &Layout) -> bool {
        match self.phase {
            Phase::Within => self.brackets > 0,
            Phase::Before => self.depth == 0 || layout.dedent.is_none(),
            Phase::Measured => self.depth == 0 && self.dedents == 0,
        }
    }

    /// Whether `width` is greater than that of the innermost level.
    #[inline]
    pub fn is_deeper(&self, width: Option<Width>) -> bool {
        width.is_none_or(|it| it.wide_tabs > self.levels[usize::from(self.depth)].wide_tabs)
    }

    /// Takes in a line of this `width`, and says whether it opens a level.
    ///
    /// After a fault the line counts as part of a level that is open, so that lexing can go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&mut self, width: Option<Width>) -> Result<bool, Misindented> {
        let width = width.ok_or(Misindented::TooDeep)?;
        let mut depth = usize::from(self.depth);
        if width.wide_tabs > self.levels[depth].wide_tabs {
            if width.narrow_tabs <= self.levels[depth].narrow_tabs {
                return Err(Misindented::Tabs);
            }
            *self.levels.get_mut(depth + 1).ok_or(Misindented::TooDeep)? = width;
            self.depth += 1;
            return Ok(true);
        }
        while depth > 0 && width.wide_tabs <= self.levels[depth - 1].wide_tabs {
            depth -= 1;
        }
        (self.dedents, self.depth) = (self.depth - depth as u8, depth as u8);
        match core::mem::replace(&mut self.levels[depth], width) {
            level if level == width => Ok(false),
            level if level.wide_tabs == width.wide_tabs => Err(Misindented::Tabs),
            _ => Err(Misindented::NoLevel),
        }
    }
}

#[cfg(feature = "alloc")]
impl Lines {
    /// Becomes `other`, but for the levels that are not open.
    #[inline]
    pub fn assign(&mut self, other: &Self) {
        let open = ..=usize::from(other.depth);
        self.levels[open].copy_from_slice(&other.levels[open]);
        Self { phase: self.phase, brackets: self.brackets, first: self.first, .. } = *other;
        Self { dedents: self.dedents, depth: self.depth, .. } = *other;
    }

    /// Whether the same tokens follow in both.
    #[inline]
    pub fn is_like(&self, other: &Self) -> bool {
        let summary = |it: &Self| (it.phase, it.brackets, it.dedents, it.depth);
        let open = ..=usize::from(self.depth);
        summary(self) == summary(other) && self.levels[open] == other.levels[open]
    }

    /// The `choice`th width that a line might have been meant to have: that of the line `below` it,
    /// one that opens a level, or that of an open level.
    #[inline]
    pub fn other_width(&self, choice: u8, below: Option<Width>) -> Option<Width> {
        let depth = usize::from(self.depth);
        let Width { wide_tabs, narrow_tabs } = self.levels[depth];
        match usize::from(choice) {
            0 => below,
            // The level that was last open inside this one.
            1 => self.levels.get(depth + 1).copied().filter(|it| it.wide_tabs > wide_tabs),
            2 => Some(Width { wide_tabs: wide_tabs.checked_add(1)?, narrow_tabs: narrow_tabs + 1 }),
            outer => Some(self.levels[depth.checked_sub(outer - 3)?]),
        }
    }
}
