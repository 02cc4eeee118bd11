//! What `recover_*` returns.

use crate::error::Error;
use alloc::{vec, vec::Vec};
use core::convert::Infallible;

/// The value of an input that may be wrong, and what was wrong with it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "this may hold errors"]
#[non_exhaustive]
pub struct Recovered<T, E = Infallible> {
    /// The value of the repaired input. It is `None` if an action failed or a limit was passed, and
    /// one of the errors then says so.
    pub value: Option<T>,
    /// The errors, in the order of the input. There are none if `parse_*` would succeed.
    pub errors: Vec<Error<E>>,
}

impl<T, E> Recovered<T, E> {
    /// The same with `change` applied to the value.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Recovered<U, E> {
        Recovered { value: self.value.map(change), errors: self.errors }
    }
}

impl<T, E> From<Result<T, Error<E>>> for Recovered<T, E> {
    fn from(result: Result<T, Error<E>>) -> Self {
        match result {
            Ok(value) => Self { value: Some(value), errors: Vec::new() },
            Err(error) => Self { value: None, errors: vec![error] },
        }
    }
}
