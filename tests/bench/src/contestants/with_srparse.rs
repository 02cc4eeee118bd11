//! srparse.

use super::integer;

srparse::fragment! {
    json_rules;
    skip r"[ \t\n\r]+";
    token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub rule value -> u64 {
        text:STRING => 1 + text.len() as u64,
        text:NUMBER => 1 + text.len() as u64,
        "true" => 1,
        "false" => 1,
        "null" => 1,
        "[" "]" => 1,
        "[" sum:elements "]" => 1 + sum,
        "{" "}" => 1,
        "{" sum:members "}" => 1 + sum,
    }
    rule elements -> u64 {
        value:value => value,
        sum:elements "," value:value => sum + value,
    }
    rule members -> u64 {
        key:STRING ":" value:value => key.len() as u64 + value,
        sum:members "," key:STRING ":" value:value => sum + key.len() as u64 + value,
    }
}

srparse::grammar! { mod json_grammar; use json_rules; }
srparse::grammar! { #![__form(tables)] mod json_tables; use json_rules; }

srparse::grammar! {
    mod arithmetic_grammar;
    skip r"[ \t\n\r]+";
    token NUMBER = "[0-9]+";
    precedence { left "+" "-"; left "*"; right NEG; }

    pub rule statements -> u64 {
        () => 0,
        sum:statements value:expr ";" => sum.wrapping_add(value),
    }
    rule expr -> u64 {
        l:expr "+" r:expr => l.wrapping_add(r),
        l:expr "-" r:expr => l.wrapping_sub(r),
        l:expr "*" r:expr => l.wrapping_mul(r),
        #[prec(NEG)]
        "-" e:expr => e.wrapping_neg(),
        "(" e:expr ")" => e,
        digits:NUMBER => integer(digits.as_bytes()),
    }
}

pub fn json(text: &str) -> Option<u64> {
    json_grammar::parse_value(text).ok()
}

pub fn json_as_tables(text: &str) -> Option<u64> {
    json_tables::parse_value(text).ok()
}

pub fn arithmetic(text: &str) -> Option<u64> {
    arithmetic_grammar::parse_statements(text).ok()
}
