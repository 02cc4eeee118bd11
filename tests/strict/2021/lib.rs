//! Generated code under strict lints, in edition 2021.

#![no_std]

#[path = "../grammars.rs"]
pub mod grammars;

srparse::grammar! {
    /// Names that later editions reserve.
    #[allow(non_camel_case_types)]
    pub mod reserved;
    pub rule gen { "(" gen:gen? ")" }
}
