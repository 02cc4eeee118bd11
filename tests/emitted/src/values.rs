//! What the sample grammars' actions work with. Every value stands for one number.

use srparse::{Span, Spanned};
pub use srparse_tests::counted::Counted;
use std::cell::Cell;

/// Large, strictly aligned, and in need of dropping.
#[repr(align(32))]
pub struct Wide([u64; 12], Counted);

pub fn mix(parts: &[u64]) -> u64 {
    parts.iter().fold(1, |sum, part| (sum ^ part).wrapping_mul(1_000_003).rotate_left(9))
}

/// Makes an action fail once so many have run.
pub struct Fuse(pub Cell<usize>);

/// The number that the failed action would have yielded.
#[derive(Debug, PartialEq)]
pub struct Blown(u64);

impl Fuse {
    pub fn burn(&self, number: u64) -> Result<u64, Blown> {
        self.0.set(self.0.get().checked_sub(1).ok_or(Blown(number))?);
        Ok(number)
    }
}

pub trait Number {
    fn number(&self) -> u64;
}

pub trait Value {
    fn of(number: u64) -> Self;
}

impl Value for () {
    fn of(_: u64) {}
}

impl Value for u64 {
    fn of(number: u64) -> Self {
        number
    }
}

impl Value for Counted {
    fn of(number: u64) -> Self {
        Self::new(number)
    }
}

impl Value for Wide {
    fn of(number: u64) -> Self {
        Self([number; 12], Counted::new(number))
    }
}

impl Number for () {
    fn number(&self) -> u64 {
        0
    }
}

impl Number for u64 {
    fn number(&self) -> u64 {
        *self
    }
}

impl Number for Counted {
    fn number(&self) -> u64 {
        self.get()
    }
}

impl Number for Wide {
    fn number(&self) -> u64 {
        assert_eq!(self.0, [self.1.get(); 12]);
        self.1.get()
    }
}

impl Number for &str {
    fn number(&self) -> u64 {
        mix(&self.bytes().map(u64::from).collect::<Vec<_>>())
    }
}

impl Number for Span {
    fn number(&self) -> u64 {
        mix(&[self.start as u64, self.end as u64])
    }
}

impl<T: Number> Number for Spanned<T> {
    fn number(&self) -> u64 {
        mix(&[self.value.number(), self.span.number()])
    }
}
