//! The first stage: from the tokens of a `grammar!` call to what the user wrote.
//!
//! The reader never gives up. After an error it goes on at the next alternative or item, and the
//! [`File`] holds all that could be read. No name has been looked up yet.
//!
//! The user's Rust stays Rust. A [`Type`] is parsed by syn, since later stages need to see into it.
//! An expression or pattern is only delimited, and passed on as [`Rust`] with its own tokens and
//! spans, so that rustc reports on it in its own words and an editor can complete it.
//!
//! ```text
//! rule list -> Vec<&str> { all:WORD* => all }
//! ```
//!
//! becomes a [`Rule`] of the type `Vec<&'input str>` with one [`Alternative`]. That has one
//! [`Part`], in which `all` is bound to a list of the name `WORD`, and the action `all`.

mod ast;
mod attribute;
mod call;
mod fragment;
mod mentions;
mod name;
mod read;
mod regroup;
mod rule;
mod rust;
mod suggest;
mod tokens;
mod ty;

pub use ast::*;
pub use attribute::Attribute;
pub use call::Call;
pub use fragment::{Segment, Use, first_use};
pub use mentions::Mentions;
pub use name::{Literal, Name, TokenName, is_keyword};
pub use read::{
    MAX_BRACKET_DEPTH, MAX_FORM_DEPTH, advice::END as END_ADVICE, check_fragment, fragment_head,
    parse, parse_joined,
};
pub(crate) use regroup::rewrite;
pub use rule::*;
pub use rust::Rust;
pub use suggest::did_you_mean;
pub(crate) use tokens::{
    after_colons, at_colons, count_alone, inside, is_punct, is_word, same_hygiene, stands_alone,
};
pub use ty::{Outline, OutlineKind, Type};
