//! Sets of bytes, as patterns and as tests on many bytes at a time.

use crate::emit::tokens::number;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// Each range costs a few vector instructions. Past this many, a table is quicker.
const MOST_RANGES: usize = 5;
/// A pattern lists the members of a range that has at most this many.
const SPELT_OUT: u8 = 10;

/// Inclusive ranges, in order and apart. It expands to a pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::emit) struct ByteSet(Vec<(u8, u8)>);

impl ByteSet {
    /// Adds a byte above all that are in the set.
    pub(super) fn push(&mut self, byte: u8) {
        match self.0.last_mut() {
            Some((_, high)) if *high + 1 == byte => *high = byte,
            _ => self.0.push((byte, byte)),
        }
    }

    pub(super) fn of(is_member: impl Fn(u8) -> bool) -> Self {
        let mut set = Self::default();
        (0..=255).filter(|byte| is_member(*byte)).for_each(|byte| set.push(byte));
        set
    }

    pub(super) fn contains(&self, byte: u8) -> bool {
        self.0.iter().any(|(low, high)| (*low..=*high).contains(&byte))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = u8> + '_ {
        self.0.iter().flat_map(|(low, high)| *low..=*high)
    }

    /// The member, if there is just one.
    pub(super) fn only(&self) -> Option<u8> {
        matches!(self.0[..], [(low, high)] if low == high).then(|| self.0[0].0)
    }

    /// The vector instructions that it takes to find the members.
    fn cost(&self) -> usize {
        let cost = |range: &(u8, u8)| match *range {
            (low, high) if low == high => 2,
            (0, _) | (_, 255) => 3,
            _ => 4,
        };
        self.0.iter().map(cost).sum()
    }

    /// An expression for the first offset from `at` on whose byte is not in the set.
    pub(super) fn run(&self) -> TokenStream {
        let others = Self::of(|byte| !self.contains(byte));
        let (function, ranges) = match self.cost() <= others.cost() {
            true => (quote!(run_while), &self.0),
            false => (quote!(run_until), &others.0),
        };
        if ranges.len() > MOST_RANGES {
            let members: Vec<u8> = (0..=255).map(|byte| self.contains(byte).into()).collect();
            let members = Literal::byte_string(&members);
            return quote!(__srparse::run_within(bytes, at, #members));
        }
        let ranges = ranges.iter().map(|(low, high)| quote!((#low, #high)));
        quote!(__srparse::#function(bytes, at, [#(#ranges),*]))
    }
}

impl ToTokens for ByteSet {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let ranges = self.0.iter().map(|&(low, high)| match (number(low), number(high)) {
            (only, _) if low == high => quote!(#only),
            // Single values make jump tables and bit tests, while ranges are tried in turn.
            _ if high - low < SPELT_OUT => {
                let members = (low..=high).map(number);
                quote!(#(#members)|*)
            }
            (low, high) => quote!(#low..=#high),
        });
        tokens.extend(quote!(#(#ranges)|*));
    }
}
