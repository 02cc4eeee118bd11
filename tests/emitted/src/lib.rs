//! A fixed sample of random grammars and token sets through the real macro, in both forms.
//!
//! The build script writes them. `SRPARSE_EMITTED_SEED=1` picks another sample.
#![cfg(test)]

mod grammars;
mod lexers;
mod mixed;
#[allow(dead_code, reason = "the build script uses the rest")]
mod sample;
mod values;
