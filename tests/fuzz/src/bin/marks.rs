//! Patterns against expressions, which needs marks. A backtracking parser says what is right.
#![no_main]

use srparse_fuzz::{Counted, Fuse, exercise, mix};

srparse::grammar! {
    mod nests;
    type Error = &'static str;
    context fuse: &Fuse;

    pub rule program -> Counted {
        () => fuse.join(0, [])?,
        before:program last:statement ";" => fuse.join(1, [before, last])?,
    }
    rule statement -> Counted {
        left:pattern "=" right:statement => fuse.join(2, [left, right])?,
        value:expr => value,
    }
    rule pattern -> Counted {
        "x" => fuse.join(10, [])?,
        "(" inner:patterns ")" => fuse.join(11, [inner])?,
    }
    rule patterns -> Counted {
        () => fuse.join(12, [])?,
        before:patterns last:pattern "," => fuse.join(13, [before, last])?,
    }
    rule expr -> Counted {
        "x" => fuse.join(20, [])?,
        "(" inner:exprs ")" => fuse.join(21, [inner])?,
        "1" => fuse.join(24, [])?,
    }
    rule exprs -> Counted {
        () => fuse.join(22, [])?,
        before:exprs last:expr "," => fuse.join(23, [before, last])?,
    }
}

const PATTERN: u64 = 10;
const EXPR: u64 = 20;

fn program(mut text: &str) -> Option<u64> {
    let mut value = 0;
    while !text.is_empty() {
        let (last, rest) = statement(text)?;
        (value, text) = (mix(1, [value, last]), rest.strip_prefix(';')?);
    }
    Some(value)
}

fn statement(text: &str) -> Option<(u64, &str)> {
    match nest(PATTERN, text) {
        Some((left, rest)) if rest.starts_with('=') => {
            statement(&rest[1..]).map(|(right, rest)| (mix(2, [left, right]), rest))
        }
        _ => nest(EXPR, text),
    }
}

fn nest(kind: u64, text: &str) -> Option<(u64, &str)> {
    match text.split_at_checked(1)? {
        ("x", rest) => Some((kind, rest)),
        ("1", rest) if kind == EXPR => Some((kind + 4, rest)),
        ("(", mut text) => {
            let mut list = kind + 2;
            while !text.starts_with(')') {
                let (last, rest) = nest(kind, text)?;
                (list, text) = (mix(kind + 3, [list, last]), rest.strip_prefix(',')?);
            }
            Some((mix(kind + 1, [list]), &text[1..]))
        }
        _ => None,
    }
}

/// Any byte stands for a piece of input, and some for long runs, so that stacks move to the heap.
fn piece(byte: &u8) -> String {
    let pieces = ["x", "1", "(", ")", ",", "=", ";", "x,", ",)", "(x,),", "x=", "?"];
    let times = [1, 1, 1, 1, 1, 3, 20, 150][usize::from(byte >> 5)];
    pieces[usize::from(byte & 31) % pieces.len()].repeat(times)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((settings, rest)) = data.split_first_chunk() else { return };
    let text: String = rest.iter().take(64).map(piece).collect();
    let outcome = exercise(nests::parse_program_with, *settings, &text);
    assert_eq!(outcome.ok(), program(&text), "{text}");
});
