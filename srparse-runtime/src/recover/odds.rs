//! How likely a token is, going by the input before it. This breaks ties between repairs.
//!
//! After `x = a`, where `b` follows, `+`, `,` and `..` all mend the input to its end. The best guess
//! is what the author has most often written in such a place. So each token is counted after the
//! tokens and the state before it, and so is the gap before it. The estimate for a long context
//! leans on that for a shorter one, and that on an even choice among the tokens that can come.
//!
//! A *surprise* is a negative logarithm to base 2 of a probability, in sixteenths. All is done in
//! integers, so that every machine agrees.

use alloc::{vec, vec::Vec};

/// The surprise of an event that has even odds.
pub(super) const BIT: u64 = 16;
/// The probability 1.
const SURE: u64 = 1 << 24;
/// An estimate counts for so many observations in the next longer context.
const WEIGHT: u64 = 3;
/// The counts are kept by a hash of so many bits. Events with one hash are counted together.
const HASH_BITS: u32 = 15;
/// In place of an event: any event.
const ANY: u16 = u16::MAX;

/// What stands before a token.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub state: u16,
    /// The latest terminal first.
    pub recent: [u16; 3],
}

/// What lies between two tokens: no line end, or one after which the indentation is as named.
#[derive(Clone, Copy)]
pub(super) enum Gap {
    Inline,
    Level,
    Deeper,
    Shallower,
}

pub(super) struct Odds(Vec<u32>);

/// The number of a context: its kind, and up to three things that it consists of.
#[inline]
fn key(kind: u64, [a, b, c]: [u16; 3]) -> u64 {
    kind << 48 | u64::from(a) << 32 | u64::from(b) << 16 | u64::from(c)
}

#[inline]
fn token_keys(Context { state, recent: [last, second, third] }: Context) -> [u64; 3] {
    [key(1, [last, 0, 0]), key(2, [state, second, 0]), key(3, [state, second, third])]
}

#[inline]
fn gap_keys(before: u16, after: u16) -> [u64; 2] {
    [key(4, [after, 0, 0]), key(5, [before, after, 0])]
}

#[inline]
fn slot(key: u64, event: u16) -> usize {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = key.wrapping_mul(GOLDEN);
    ((mixed ^ mixed >> 29 ^ u64::from(event)).wrapping_mul(GOLDEN) >> (64 - HASH_BITS)) as usize
}

impl Odds {
    #[inline]
    pub fn new() -> Self {
        Self(vec![0; 1 << HASH_BITS])
    }

    /// Counts `terminal`, which follows `gap`.
    #[inline]
    pub fn learn(&mut self, context: Context, terminal: u16, gap: Gap) {
        let tokens = token_keys(context).into_iter().chain([0]).map(|key| (key, terminal));
        let gaps = gap_keys(context.recent[0], terminal).map(|key| (key, gap as u16));
        for (key, event) in tokens.chain(gaps) {
            for slot in [slot(key, event), slot(key, ANY)] {
                self.0[slot] = self.0[slot].saturating_add(1);
            }
        }
    }

    /// The surprise of `terminal` after `context`, where so many `choices` can come.
    #[inline]
    pub fn of_token(&self, context: Context, terminal: u16, choices: u32) -> u64 {
        self.surprise(&token_keys(context), terminal, choices)
    }

    /// The surprise of `terminal`, one of so many `choices`, where it has no business.
    #[inline]
    pub fn of_stray(&self, terminal: u16, choices: u32) -> u64 {
        self.surprise(&[0], terminal, choices)
    }

    /// The surprise of `gap` between two terminals.
    #[inline]
    pub fn of_gap(&self, before: u16, after: u16, gap: Gap) -> u64 {
        // Most tokens stand inside a line.
        let choices = if matches!(gap, Gap::Inline) { 1 } else { 8 };
        self.surprise(&gap_keys(before, after), gap as u16, choices)
    }

    #[inline]
    fn surprise(&self, keys: &[u64], event: u16, choices: u32) -> u64 {
        let mut odds = SURE / u64::from(choices.max(1));
        for key in keys {
            let [count, all] = [event, ANY].map(|event| u64::from(self.0[slot(*key, event)]));
            odds = (count.min(all) * SURE + WEIGHT * odds) / (all + WEIGHT);
        }
        let whole = odds.max(1).ilog2();
        BIT * u64::from(SURE.ilog2() - whole) - ((odds * BIT) >> whole) % BIT
    }
}
