//! Every form of `grammar!`, through the real macro and in both forms of emitted parser.

#![deny(warnings)]

/// Compiles a grammar as code and as tables, and runs the same test on each.
macro_rules! in_both_forms {
    ($name:ident { $($grammar:tt)* } $test:block) => {
        mod $name {
            in_both_forms!(@one code { $($grammar)* } $test);
            in_both_forms!(@one tables { $($grammar)* } $test);
        }
    };
    (@one $form:ident { $($grammar:tt)* } $test:block) => {
        mod $form {
            #[allow(unused_imports)]
            use super::super::*;

            srparse::grammar! { #![__form($form)] mod parser; $($grammar)* }

            #[test]
            fn holds() {
                use parser::*;
                $test
            }
        }
    };
}

mod actions;
mod arena;
mod deep;
mod expansion;
mod external;
mod fragments;
mod frames;
mod hygiene;
mod lifetimes;
mod metavariables;
mod precedence;
mod repetition;
mod spans;
mod tokens;
mod trees;
mod visitors;
