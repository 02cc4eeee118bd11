//! Generated code under strict lints, in edition 2024.

#![no_std]

#[path = "../grammars.rs"]
pub mod grammars;
