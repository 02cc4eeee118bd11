//! What a regex cannot say about Lua's strings.

use std::{error::Error, fmt};

/// Finds the end of a long string or comment: `]`, as many `=` as `opening` has, and `]`.
pub fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.bytes().filter(|byte| *byte == b'=').count();
    rest.match_indices(']').find_map(|(start, _)| {
        let after = &rest.as_bytes()[start + 1..];
        let signs = after.iter().take_while(|byte| **byte == b'=').count();
        (signs == level && after.get(signs) == Some(&b']')).then_some(start + level + 2)
    })
}

/// A `\` in a string that begins no escape, or one whose number is too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadEscape;

impl fmt::Display for BadEscape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("invalid escape in a string")
    }
}

impl Error for BadEscape {}

/// Gives back a string token whose escapes are all valid.
pub fn check_escapes(token: &str) -> Result<&str, BadEscape> {
    let mut rest = if token.starts_with('[') { "" } else { token };
    while let Some((_, escape)) = rest.split_once('\\') {
        if !is_escape(escape) {
            return Err(BadEscape);
        }
        rest = &escape[1..];
    }
    Ok(token)
}

/// Whether `text` begins with what may follow a `\`.
fn is_escape(text: &str) -> bool {
    match text.as_bytes() {
        [b'x', high, low, ..] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
        [b'u', b'{', ..] => text[2..].split_once('}').is_some_and(|(digits, _)| {
            digits.bytes().all(|digit| digit.is_ascii_hexdigit())
                && i32::from_str_radix(digits, 16).is_ok()
        }),
        [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] => text[..3].parse::<u8>().is_ok(),
        [first, ..] => first.is_ascii_digit() || b"abfnrtvz\\\"'\r\n".contains(first),
        [] => false,
    }
}
