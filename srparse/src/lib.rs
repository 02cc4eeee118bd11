//! srparse.
#![no_std]

pub use srparse_runtime::{Error, ErrorKind, Expected, Location, Options, Rendered, Span, Spanned};

/// For generated code. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use srparse_macros::generate;
    pub use srparse_runtime::__private::*;
}

/// Turns a grammar into a module with a `parse_*` function for each `pub rule`.
///
/// The [front page](crate) has an example and a summary of the syntax.
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__generate! { $($grammar)* }
    };
}

// The procedural macro can know neither this crate's name in the user's crate nor its features.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __generate {
    ($($grammar:tt)*) => { $crate::__private::generate! { [$crate] alloc $($grammar)* } };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __generate {
    ($($grammar:tt)*) => { $crate::__private::generate! { [$crate] no_alloc $($grammar)* } };
}
