//! Parameters with defaults beside tuples, a preference, and right recursion, all left to the scout.
//! A parser that first matches the brackets says what is right.
#![no_main]

use srparse_fuzz::{Counted, Fuse, exercise, mix};

srparse::grammar! {
    mod arrows;
    type Error = &'static str;
    context fuse: &Fuse;

    pub rule program -> Counted {
        () => fuse.join(0, [])?,
        before:program last:e ";" => fuse.join(1, [before, last])?,
    }
    rule e -> Counted {
        "x" => fuse.join(10, [])?,
        "x" "=" value:e => fuse.join(11, [value])?,
        "(" all:es ")" => fuse.join(14, [all])?,
        "(" all:parameters ")" ">" body:e => fuse.join(2, [all, body])?,
        #[prefer]
        "{" inner:e "}" => fuse.join(3, [inner])?,
        "{" "(" all:es ")" "}" => fuse.join(4, [all])?,
        all:run "r" "." => all,
    }
    rule es -> Counted { () => fuse.join(12, [])?, all:es last:e "," => fuse.join(13, [all, last])? }
    rule parameter -> Counted { "x" => fuse.join(20, [])?, "x" "=" value:e => fuse.join(21, [value])? }
    rule parameters -> Counted {
        () => fuse.join(22, [])?,
        all:parameters last:parameter "," => fuse.join(23, [all, last])?,
    }
    rule run -> Counted { "r" => fuse.join(5, [])?, "r" rest:run => fuse.join(6, [rest])? }
}

const EXPR: u64 = 10;
const PARAMETER: u64 = 20;

fn program(mut text: &str) -> Option<u64> {
    let mut value = 0;
    while !text.is_empty() {
        let (last, rest) = phrase(EXPR, text)?;
        (value, text) = (mix(1, [value, last]), rest.strip_prefix(';')?);
    }
    Some(value)
}

fn phrase(kind: u64, text: &str) -> Option<(u64, &str)> {
    match text.split_at_checked(1)? {
        ("x", rest) => match rest.strip_prefix('=') {
            Some(rest) => phrase(EXPR, rest).map(|(value, rest)| (mix(kind + 1, [value]), rest)),
            None => Some((kind, rest)),
        },
        _ if kind == PARAMETER => None,
        ("(", rest) => {
            let mut depth = 1;
            let close = rest.bytes().position(|byte| {
                depth += i32::from(byte == b'(') - i32::from(byte == b')');
                depth == 0
            })?;
            let (inside, after) = (&rest[..close], &rest[close + 1..]);
            let Some(body) = after.strip_prefix('>') else {
                return Some((mix(14, [list(EXPR, inside)?]), after));
            };
            let (body, rest) = phrase(EXPR, body)?;
            Some((mix(2, [list(PARAMETER, inside)?, body]), rest))
        }
        ("{", rest) => {
            let (inner, rest) = phrase(EXPR, rest)?;
            Some((mix(3, [inner]), rest.strip_prefix('}')?))
        }
        ("r", more) => {
            let rest = more.trim_start_matches('r');
            let longer = (more.len() - rest.len()).checked_sub(1)?;
            Some(((0..longer).fold(5, |run, _| mix(6, [run])), rest.strip_prefix('.')?))
        }
        _ => None,
    }
}

fn list(kind: u64, mut text: &str) -> Option<u64> {
    let mut all = kind + 2;
    while !text.is_empty() {
        let (last, rest) = phrase(kind, text)?;
        (all, text) = (mix(kind + 3, [all, last]), rest.strip_prefix(',')?);
    }
    Some(all)
}

/// Any byte stands for a piece of input, and some for long runs, so that stacks move to the heap.
fn piece(byte: &u8) -> String {
    let pieces =
        ["x", "(", ")", ",", "=", ";", ">", "{", "}", "r", ".", "x,", ",)", "(x=", "{(", ",)}"];
    pieces[usize::from(byte & 15)].repeat([1, 1, 1, 1, 1, 3, 20, 90][usize::from(byte >> 5)])
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((settings, rest)) = data.split_first_chunk() else { return };
    let text: String = rest.iter().take(48).map(piece).collect();
    let outcome = exercise(arrows::parse_program_with, *settings, &text);
    assert_eq!(outcome.ok(), program(&text), "{text}");
});
