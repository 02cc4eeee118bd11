//! The part of a stream that is not parsed yet, and its place in the whole.

use crate::{
    error::{Error, Location},
    stack::Checked,
};

/// The bytes that a stream holds.
#[derive(Default)]
pub(super) struct Backlog {
    pub bytes: Checked,
    pub place: Place,
}

/// Where those bytes stand. Offsets count from the first of them.
pub(super) struct Place {
    /// Where the next phrase begins.
    pub start: usize,
    /// How many bytes of the stream were dropped before them.
    dropped: usize,
    /// An offset before `start` whose line and column are known.
    counted: usize,
    location: Location,
}

impl Default for Place {
    fn default() -> Self {
        Self { start: 0, dropped: 0, counted: 0, location: Location::START }
    }
}

impl Backlog {
    /// Adds `piece`. What is parsed is dropped first, unless that would move more than it frees.
    pub fn push(&mut self, piece: &[u8]) {
        let Self { bytes, place } = self;
        if place.start >= bytes.bytes().len() - place.start {
            place.count(bytes.bytes());
            bytes.drop_front(place.counted);
            place.dropped = place.dropped.saturating_add(place.counted);
            place.start -= place.counted;
            place.counted = 0;
        }
        bytes.push(piece);
    }
}

impl Place {
    /// The offset of `start` in the whole stream.
    #[inline]
    pub fn origin(&self) -> usize {
        self.dropped.saturating_add(self.start)
    }

    /// Counts lines up to a little before `start`, where neither a character nor a CRLF is cut.
    fn count(&mut self, bytes: &[u8]) {
        let is_cut = |at: usize| bytes[at] & 0xc0 == 0x80 || bytes[at - 1..=at] == *b"\r\n";
        let mut near = (self.counted + 1..self.start).rev().take(8);
        // So many bytes in a row that go on with a character are none.
        let far = self.start.checked_sub(4).filter(|far| *far > self.counted + 4);
        if let Some(end) = near.find(|at| !is_cut(*at)).or(far) {
            self.location = self.location_of(bytes, end);
            self.counted = end;
        }
    }

    fn location_of(&self, bytes: &[u8], offset: usize) -> Location {
        let is_first = self.dropped == 0 && self.counted == 0;
        self.location.further(&bytes[self.counted..], offset - self.counted, is_first)
    }

    /// Gives its place in the whole stream to an error of the text that begins at `start`.
    #[cold]
    pub fn locate<E>(&mut self, bytes: &[u8], error: Error<E>) -> Error<E> {
        self.count(bytes);
        let origin = self.origin();
        error.moved(origin).located_by(|offset| {
            self.location_of(bytes, self.start + offset.saturating_sub(origin))
        })
    }
}
