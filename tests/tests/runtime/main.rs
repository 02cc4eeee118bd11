//! Generated parsers at run time: depth, ownership of values, errors and long tokens.

/// Runs the tests that follow a grammar once for each form of the parser, which they call `parser`.
macro_rules! in_both_forms {
    ({ $($grammar:tt)* } $($tests:tt)*) => {
        in_both_forms!(@code { $($grammar)* } $($tests)*);
        in_both_forms!(@tables { $($grammar)* } $($tests)*);
    };
    (@$form:ident { $($grammar:tt)* } $($tests:tt)*) => {
        mod $form {
            #[allow(unused_imports)]
            use super::*;
            srparse::grammar! { #![__form($form)] mod parser; $($grammar)* }
            $($tests)*
        }
    };
}

mod depth;
mod errors;
mod incomplete;
mod meetings;
mod own_lexer;
mod ownership;
mod recovery;
mod rendering;
mod scouting;
mod streams;
mod wording;
