//! Help for what is written as another tool would have it.

use super::cursor::Cursor;
use proc_macro2::Delimiter;

pub const MODULE: &str = "write `mod name;`, and put the rest of the grammar after it";
pub const RULE: &str =
    "a rule is written `rule name -> Type { left:a \"+\" right:b => action, .. }`";
pub const TOKEN: &str = "a token is written `token NAME = r\"regex\";`, \
    or `token NAME -> Type = text:r\"regex\" => conversion;`";
pub const EXTERNAL_TOKEN: &str = "with `type Token`, a token is written `token NAME = Pattern;`, \
    or `token NAME -> Type = Pattern => conversion;`";
/// For a symbol that is meant to be the end of input.
pub const END: &str = "a `pub rule` always takes the whole input, so the end needs no symbol";

/// What may have been meant by marks that begin no symbol.
const MARKS: &[(&[&str], &str)] = &[
    (&["->"], "an action follows `=>`"),
    (&["<", "="], "a part is named as in `left:expr`"),
    (&["/", ";"], "alternatives are separated by `,`"),
    (&["$"], END),
    (&["&"], "to keep an alternative from ending before a token, use `#[not_before(..)]`"),
    (
        &["!"],
        "a hole stands alone, as in `! => value`. To forbid a next token, use `#[not_before(..)]`",
    ),
    (&["%"], "write `#[prec(NAME)]` before the alternative, and `()` for the empty one"),
];

/// What may have been meant, where a symbol should come next and does not.
pub fn for_symbol(cursor: &Cursor) -> Option<&'static str> {
    if cursor.at_group(Delimiter::Brace) {
        return Some("an action follows `=>`, and a repetition is `x*` or `x+`");
    }
    if cursor.at_group(Delimiter::Bracket) {
        return Some("an optional part is `x?`, and a class of characters needs a `token`");
    }
    let found = MARKS.iter().find(|(marks, _)| marks.iter().any(|mark| cursor.at(mark)));
    found.map(|(_, help)| *help)
}
