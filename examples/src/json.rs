//! JSON as RFC 8259 has it, parsed to a tree that borrows its strings where it can.

use srparse::Options;
use std::{borrow::Cow, fmt};

/// A JSON value.
#[derive(Clone, Debug, PartialEq)]
pub enum Json<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number, rounded to the nearest `f64`.
    Number(f64),
    /// A string, with its escapes decoded.
    String(Cow<'a, str>),
    /// An array.
    Array(Vec<Json<'a>>),
    /// An object's members, in order.
    Object(Vec<(Cow<'a, str>, Json<'a>)>),
}

/// A string's `\u` escapes hold half of a surrogate pair.
#[derive(Debug, PartialEq, Eq)]
pub struct LoneSurrogate;

impl fmt::Display for LoneSurrogate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("this string has half of a surrogate pair")
    }
}

srparse::grammar! {
    mod grammar;
    type Error = LoneSurrogate;

    skip r"[ \t\n\r]+";
    #[name("a string")]
    token STRING -> Cow<'input, str> =
        text:r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# => unescape(text)?;
    #[name("a number")]
    token NUMBER -> f64 =
        text:r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => text.parse().expect("a number");

    pub rule value -> Json<'input> {
        text:STRING => Json::String(text),
        number:NUMBER => Json::Number(number),
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        "null" => Json::Null,
        "[" items:value ** "," "]" => Json::Array(items),
        "{" members:(key:STRING ":" value:value) ** "," "}" => Json::Object(members),
    }
}

/// Parses a JSON text.
///
/// # Errors
/// If it is not JSON, or is nested so deeply that dropping the tree might overflow the stack.
pub fn parse(text: &str) -> Result<Json<'_>, srparse::Error<LoneSurrogate>> {
    grammar::parse_value_with(text, Options::new().max_depth(2_000))
}

/// The contents of a string token, whose escapes are well formed.
fn unescape(token: &str) -> Result<Cow<'_, str>, LoneSurrogate> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).expect("four hex digits"), 5),
            b'b' => (8, 1),
            b'f' => (12, 1),
            b'n' => (10, 1),
            b'r' => (13, 1),
            b't' => (9, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).map(Cow::Owned).map_err(|_| LoneSurrogate)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::{fs, path::Path};

    #[test]
    fn builds_the_tree() {
        let items = vec![Json::Number(-150.0), Json::Null, Json::String("a\n\u{1d11e}".into())];
        let members = vec![("k".into(), Json::Array(items)), ("".into(), Json::Object(Vec::new()))];
        let text = r#" {"k": [-1.5e2, null, "a\n\ud834\udd1e"], "": {}} "#;
        assert_eq!(parse(text), Ok(Json::Object(members)));
    }

    #[test]
    fn an_error_shows_its_line_and_what_was_expected() {
        let text = "{\n  \"a\": [1, 2}\n}";
        let lines = [
            r#"error: expected "," or "]", found "}""#,
            r#" --> 2:13"#,
            r#"  |"#,
            r#"2 |   "a": [1, 2}"#,
            r#"  |             ^"#,
            r#"note: this "[" is not closed"#,
            r#" --> 2:8"#,
            r#"  |"#,
            r#"2 |   "a": [1, 2}"#,
            r#"  |        ^"#,
        ];
        assert_eq!(parse(text).unwrap_err().render(text).to_string(), lines.join("\n"));
    }

    #[test]
    fn a_bad_escape_is_reported_at_its_string() {
        let error = parse(r#"[1, "\ud834"]"#).unwrap_err();
        assert_eq!((error.custom(), error.span().range()), (Some(&LoneSurrogate), 4..12));
    }

    #[test]
    #[ignore = "needs ../shared/corpus"]
    fn agrees_with_json_test_suite() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus/json-suite");
        let (mut accepted, mut refused) = (0, 0);
        for file in fs::read_dir(folder).unwrap() {
            let path = file.unwrap().path();
            let text = String::from_utf8(fs::read(&path).unwrap());
            let is_json = text.is_ok_and(|text| parse(&text).is_ok());
            match &path.file_name().unwrap().to_string_lossy()[..2] {
                "y_" if is_json => accepted += 1,
                "n_" if !is_json => refused += 1,
                "y_" | "n_" => panic!("the wrong verdict on {}", path.display()),
                _ => {}
            }
        }
        println!("accepted {accepted} y_ files, refused {refused} n_ files");
        assert!(accepted > 0 && refused > 0);
    }
}
