//! Checks the escapes of strings, where a regex could only say that the text is no token.

use std::fmt;

/// An escape that is cut short, or that stands for no character. It holds the escape's letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadEscape(pub char);

impl fmt::Display for BadEscape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wanted = match self.0 {
            'x' => "2 hexadecimal digits",
            'u' => "4 hexadecimal digits",
            'U' => "8 hexadecimal digits, up to 0010FFFF",
            _ => "the name of a character in braces",
        };
        write!(out, "`\\{}` must be followed by {wanted}", self.0)
    }
}

impl std::error::Error for BadEscape {}

/// Checks a string with its prefix and quotes, or one escape of an f-string.
pub fn check_escapes(text: &str) -> Result<&str, BadEscape> {
    let prefix = &text[..text.find(['"', '\'', '\\']).unwrap_or(0)];
    let (is_bytes, mut rest) = (prefix.contains(['b', 'B']), text);
    while !prefix.contains(['r', 'R'])
        && let Some((_, escape)) = rest.split_once('\\')
    {
        let mut after = escape.chars();
        let Some(letter) = after.next() else { break };
        rest = after.as_str();
        let code = |length| {
            let digits =
                rest.get(..length).filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()));
            u32::from_str_radix(digits?, 16).ok()
        };
        let is_right = match letter {
            'x' => code(2).is_some(),
            'u' if !is_bytes => code(4).is_some(),
            'U' if !is_bytes => code(8).is_some_and(|code| code <= char::MAX.into()),
            'N' if !is_bytes => rest.starts_with('{') && rest.find('}').is_some_and(|end| end > 1),
            _ => true,
        };
        if !is_right {
            return Err(BadEscape(letter));
        }
    }
    Ok(text)
}
