//! TOML 1.0, with a derived tree.
//!
//! `1979-05-27` is a key before the `=` and a date after it, and `]]` ends either a header or two
//! arrays. Those tokens are contextual, and since no place takes two of them, none needs a priority.
//!
//! ```
//! use srparse_examples::toml::{Line, Value, parse_document};
//!
//! let document = parse_document("[[a]]\n1.5 = [[1.5]] # a comment").unwrap();
//! let Some(Line::Pair { pair }) = &document.lines[1] else { panic!() };
//! assert_eq!(pair.key.parts, ["1", "5"]);
//! let inner = Value::Array { items: vec![Value::Float { text: "1.5" }] };
//! assert_eq!(pair.value, Value::Array { items: vec![inner] });
//! ```
//!
//! Strings and numbers are left as they are written. That no key or table is defined twice is for
//! whoever builds the tables to check.

pub use syntax::*;

/// A date names a day that its month does not have.
#[derive(Debug, PartialEq, Eq)]
pub struct NoSuchDay;

impl std::fmt::Display for NoSuchDay {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("this month has no such day")
    }
}

/// `text` begins as `2000-02-29` does.
fn check_day(text: &str) -> Result<&str, NoSuchDay> {
    let [year, month, day] = [0..4, 5..7, 8..10].map(|at| text[at].parse::<u32>().unwrap_or(0));
    let days = match month {
        2 => 28 + u32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    if (1..=days).contains(&day) { Ok(text) } else { Err(NoSuchDay) }
}

srparse::grammar! {
    mod syntax;
    type Error = NoSuchDay;

    skip r"[ \t]+" | r"#[^\x00-\x08\x0A-\x1F\x7F]*";

    #[name("end of line")]
    token NEWLINE = r"\r?\n";
    #[name("a bare key")]
    token BARE = "[A-Za-z0-9_-]+";
    // An escape names a Unicode scalar value: no surrogate, and nothing past U+10FFFF.
    #[name("a string")]
    token STRING = r"'[^'\x00-\x08\x0A-\x1F\x7F]*'" | r#"(?x) " (
        [^"\\\x00-\x08\x0A-\x1F\x7F] | \\[btnfr"\\]
        | \\(u|U0000) ([[:xdigit:]--[dD]][[:xdigit:]] | [dD][0-7]) [[:xdigit:]]{2}
        | \\U00 (0[[:xdigit:]--0] | 10) [[:xdigit:]]{4}
    )* ""#;
    #[name("a multi-line string")]
    token LONG_STRING = r"'''('{0,2}([^'\x00-\x08\x0B-\x1F\x7F]|\r\n))*'{3,5}" | r#"(?x) """ ("{0,2} (
        [^"\\\x00-\x08\x0B-\x1F\x7F] | \r\n | \\[btnfr"\\] | \\[\x20\t]*\r?\n
        | \\(u|U0000) ([[:xdigit:]--[dD]][[:xdigit:]] | [dD][0-7]) [[:xdigit:]]{2}
        | \\U00 (0[[:xdigit:]--0] | 10) [[:xdigit:]]{4}
    ))* "{3,5}"#;
    #[name("an integer")]
    token INTEGER = "[+-]?(0|[1-9](_?[0-9])*)"
        | "0x[[:xdigit:]](_?[[:xdigit:]])*" | "0o[0-7](_?[0-7])*" | "0b[01](_?[01])*";
    #[name("a float")]
    token FLOAT = "[+-]?(inf|nan)" | r"(?x) [+-]?(0|[1-9](_?[0-9])*)
        (\.[0-9](_?[0-9])* | (\.[0-9](_?[0-9])*)? [eE][+-]?[0-9](_?[0-9])*)";
    #[name("a date")]
    token DATE -> &str = text:r"(?x) [0-9]{4}-(0[1-9]|1[0-2])-[0-9]{2} (
        [Tt\x20] ([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)(\.[0-9]+)?
        ([Zz] | [+-]([01][0-9]|2[0-3]):[0-5][0-9])?
    )?" => check_day(text)?;
    #[name("a time")]
    token TIME = r"([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)(\.[0-9]+)?";

    contextual BARE LONG_STRING INTEGER FLOAT DATE TIME "true" "false" "[[" "]]";

    /// A file. A blank line is `None`.
    pub rule Document { lines:Line? ++ NEWLINE }

    /// A line that says something.
    rule Line {
        pair:Pair => Pair,
        "[" key:Key "]" => Table,
        "[[" key:Key "]]" => ArrayOfTables,
    }

    /// `key = value`
    rule Pair { key:Key "=" value:Value }

    /// `a."b".c`
    #[name("a key")]
    rule Key { parts:(BARE | STRING) ++ "." }

    /// What follows an `=`.
    #[name("a value")]
    rule Value {
        text:(STRING | LONG_STRING) => String,
        text:INTEGER => Integer,
        text:FLOAT => Float,
        text:(DATE | TIME) => Moment,
        text:("true" | "false") => Boolean,
        "[" NEWLINE* items:items "]" => Array,
        "{" pairs:Pair ** "," "}" => Table,
    }

    rule items -> Vec<Value> {
        () => Vec::new(),
        all:(item:Value NEWLINE*) ++ ("," NEWLINE*) ("," NEWLINE*)? => all,
    }
}
