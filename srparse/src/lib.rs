//! A parser generator that you write inline. If a grammar compiles, each input has at most one
//! parse, and finding it takes linear time. The parser may look any distance ahead to make a choice.
//!
//! ```
//! srparse::grammar! {
//!     pub mod calc;
//!     type Error = std::num::ParseIntError;
//!
//!     skip r"\s+";
//!     token NUM = r"[0-9]+";
//!
//!     // Loosest first.
//!     precedence {
//!         left "+" "-";
//!         left "*";
//!     }
//!
//!     pub rule expr -> i64 {
//!         l:expr "+" r:expr => l + r,
//!         l:expr "-" r:expr => l - r,
//!         l:expr "*" r:expr => l * r,
//!         "(" e:expr ")" => e,
//!         n:NUM => n.parse()?,
//!     }
//! }
//!
//! assert_eq!(calc::parse_expr("1 + 2 * 3"), Ok(7));
//!
//! let error = calc::parse_expr("1 + * 3").unwrap_err();
//! assert_eq!(error.to_string(), r#"line 1, column 5: expected NUM or "(", found "*""#);
//! ```
//!
//! A rule without `-> Type` declares its own syntax tree:
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! srparse::grammar! {
//!     pub mod lisp;
//!     skip r"\s+";
//!     token ATOM = r"[^\s()]+";
//!
//!     pub rule Sexp {
//!         name:ATOM => Atom,
//!         "(" items:Sexp* ")" => List,
//!     }
//! }
//!
//! let items = vec![lisp::Sexp::Atom { name: "car" }, lisp::Sexp::Atom { name: "x" }];
//! assert_eq!(lisp::parse_sexp("(car x)"), Ok(lisp::Sexp::List { items }));
//! # }
//! ```
//!
//! [`grammar!`] has a summary of the syntax. A parse gives its value or an [`Error`], and stops at
//! the first mistake. [`Options`] limits its depth, or gives it storage. The tutorial and the full
//! reference are in the `docs` folder of the repository.
//!
//! # Features
//!
//! The crate is `no_std`. Its lexers, stacks and errors allocate nothing while the input's nesting
//! fits in a buffer on the call stack.
//!
//! `alloc`, on by default, lets deeper input move the stacks to the heap, and lets grammars build
//! `Vec` and `Box`.
#![no_std]

#[cfg(feature = "alloc")]
pub use srparse_runtime::Recovered;
pub use srparse_runtime::{
    Error, ErrorKind, Expected, Extent, Location, Options, Rendered, Span, Spanned,
};

/// For generated code. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use srparse_macros::generate;
    pub use srparse_runtime::__private::*;

    /// For an editor: `Names` has a method for each rule and token of the fragment with this key.
    pub trait Fragment<const KEY: u64, Names> {}

    /// The `Names` of that fragment. Only an editor sees a call of this.
    pub fn fragment<const KEY: u64, Names>() -> Names
    where
        (): Fragment<KEY, Names>,
    {
        unreachable!()
    }
}

/// Turns a grammar into a module with a `parse_*` function for each `pub rule`.
///
/// The [front page](crate) has examples. The module sees the items of the module around it, but not
/// those inside a function.
///
/// # Items
///
/// | Item | Means |
/// |---|---|
/// | `pub mod name;` | the module to generate |
/// | `use path;` | the items of a [`fragment!`] |
/// | `skip r"\s+";` | text to ignore between tokens |
/// | `skip at:@ text:"#.*" => action;` | the same, with an action for each match |
/// | `layout { newline N; indent I; dedent D; brackets "(" ")"; }` | tokens for line ends and indentation |
/// | `token NAME = r"regex";` | a token, whose value is the `&'input str` that it matched |
/// | `token NAME -> T = text:r"regex" => conversion;` | a token whose value is a `T` |
/// | `rule name -> T { parts => action, .. }` | a rule whose actions are Rust expressions |
/// | `rule Name { parts }` | a rule that declares a struct, with a field for each named part |
/// | `rule Name { parts => Variant, .. }` | a rule that declares an enum |
/// | `rule Name: Other { .. }` | a rule that builds more variants of `Other` |
/// | `rule name<X> ..` | a rule with parameters |
/// | `pub rule name ..` | also makes `parse_name(input)` and `parse_name_with(input, options)` |
/// | `precedence { left "+"; right "^"; nonassoc "<"; }` | how operators group, loosest first |
/// | `type Error = E;` | what actions fail with, by `?` or `return Err(..)` |
/// | `recover;` | also makes `recover_name(input)`, which repairs errors and gives a tree all the same |
/// | `context name: T;` | a further argument of `parse_*`, which actions see |
/// | `arena name;` | derived trees are allocated in that context, and have `&T` and `&[T]` for `Box` and `Vec` |
/// | `visitors;` | the traits `Visit` and `VisitMut`, for derived trees |
/// | `contextual "get";` | tokens that are matched only where the parser can take them |
/// | `ignore_case;` | literals match in either case |
/// | `type Input = [u8];` | the input is bytes |
/// | `type Token = T;` | tokens come from your own lexer: `token "+" = T::Plus;` |
/// | `literals T::Sign(text) => text;` | with your own lexer, maps every literal by its text |
///
/// # Parts
///
/// | Part | Value |
/// |---|---|
/// | `"text"` | that text, as a token |
/// | `name:x`, `mut name:x`, `(a, b):x` | names the value of `x` |
/// | `x?` | `Option<T>` |
/// | `x*`, `x+` | `Vec<T>` |
/// | `x ** ","`, `x ++ ","` | `Vec<T>`, separated: any number, or at least one |
/// | `(a b)`, `(a \| b)` | the named parts, or else all that are not literals |
/// | `()` | nothing |
/// | `at:@` | the [`Span`] of the whole alternative |
/// | `!` | as a whole alternative, a hole: its action gives the value of a missing phrase |
/// | `spanned<x>` | [`Spanned<T>`] |
///
/// # Attributes
///
/// | Attribute | On | Means |
/// |---|---|---|
/// | `#[prec(NAME)]` | an alternative | it has the precedence of `NAME`, not of its last token |
/// | `#[not_before("(")]` | an alternative | it cannot end just before these tokens |
/// | `#[prefer]`, `#[avoid]` | an alternative | its tree wins, or loses, where an input has several |
/// | `#![unproved]` | the grammar, first | it is accepted without a proof, and an input with two trees is an error |
/// | `#[longest]` | an alternative | it goes on, where nothing else decides whether it ends |
/// | `#[name("a number")]` | a token or a rule | what errors call it, or the tokens that begin it |
/// | `#[tight]` | a rule or an alternative | nothing is skipped between its parts |
/// | `#[missing("?")]` | a token | its text when recovery puts it in, or with your own lexer the token |
/// | `#[prefix]` | a `pub rule` | also makes `parse_name_prefix(input)`, which gives the rest of the input too |
/// | `#[stream]` | a `pub rule` | also makes `stream_name()`, which takes input in pieces and gives one phrase after another |
/// | `#[priority(1)]` | a token or `skip` | it beats other matches of the same length |
/// | `#[derive(..)]`, `#[no_derive(..)]` | a rule, or the module | traits of the declared types |
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__generate! { $($grammar)* }
    };
}

/// Names some items of a grammar, so that grammars in other modules, files and crates can `use` them.
///
/// A fragment begins with its name, which may have any visibility, and holds any items of
/// [`grammar!`] but `mod`. They are read as part of each grammar that uses it. So its actions see that
/// grammar's contexts, and the Rust names that are in scope there.
///
/// ```
/// mod common {
///     srparse::fragment! {
///         pub(crate) numbers;
///         token NUM = "[0-9]+";
///         rule number -> u32 { n:NUM => n.parse::<u32>().unwrap() * scale }
///     }
/// }
///
/// srparse::grammar! {
///     mod sheet;
///     use common::numbers;
///     context scale: u32;
///     pub rule cell -> u32 { "=" n:number => n }
/// }
///
/// assert_eq!(sheet::parse_cell("=4", 10), Ok(40));
/// ```
#[macro_export]
macro_rules! fragment {
    ($($fragment:tt)*) => {
        $crate::__private::generate! { [$crate] fragment $($fragment)* }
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
