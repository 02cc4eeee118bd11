//! peg: over bytes. Its repetitions yield vectors, so items yield `()` and add to a running total.

use super::integer;
use std::cell::Cell;

peg::parser! {
    grammar grammar(total: &Cell<u64>) for [u8] {
        rule _ = [b' ' | b'\t' | b'\n' | b'\r']*
        rule digits() = [b'0'..=b'9']+

        pub rule json() = _ value()
        rule value() = (string() / number() / object() / array() / "true" / "false" / "null") _
            { add(total, 1) }
        rule object() = "{" _ (string() _ ":" _ value()) ** ("," _) "}"
        rule array() = "[" _ value() ** ("," _) "]"
        rule string() = text:$("\"" ([^ b'"' | b'\\' | ..b' '] / "\\" escape())* "\"")
            { add(total, text.len() as u64) }
        rule escape() = [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>
        rule number() = text:$("-"? ("0" / digits()) ("." digits())? exponent()?)
            { add(total, text.len() as u64) }
        rule exponent() = [b'e' | b'E'] [b'+' | b'-']? digits()

        pub rule statements() = _ (value:expr() ";" _ { add(total, value) })*
        rule expr() -> u64 = precedence! {
            l:(@) "+" _ r:@ { l.wrapping_add(r) }
            l:(@) "-" _ r:@ { l.wrapping_sub(r) }
            --
            l:(@) "*" _ r:@ { l.wrapping_mul(r) }
            --
            text:$(digits()) _ { integer(text) }
            "(" _ e:expr() ")" _ { e }
            "-" _ e:(@) { e.wrapping_neg() }
        }
    }
}

fn add(total: &Cell<u64>, value: u64) {
    total.set(total.get().wrapping_add(value));
}

pub fn json(text: &str) -> Option<u64> {
    let total = Cell::new(0);
    grammar::json(text.as_bytes(), &total).ok().map(|()| total.get())
}

pub fn arithmetic(text: &str) -> Option<u64> {
    let total = Cell::new(0);
    grammar::statements(text.as_bytes(), &total).ok().map(|()| total.get())
}
