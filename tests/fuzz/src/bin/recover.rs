//! Recovery, with a parser that scouts, one with layout and tight places, and the Lua example.
#![no_main]

#[allow(unused, reason = "the example has more than is fuzzed")]
#[path = "../../../../examples/src/lua/mod.rs"]
mod lua;
#[allow(unused, reason = "nothing is printed")]
#[path = "../../../../examples/src/print.rs"]
mod print;

use srparse::{ErrorKind, Options, Recovered};
use srparse_fuzz::{Counted, Fuse, check_error, exercise};
use std::fmt::{Debug, Display};

srparse::grammar! {
    mod arrows;
    recover;
    type Error = &'static str;
    context fuse: &Fuse;

    pub rule program -> Counted {
        () => fuse.join(0, [])?,
        before:program last:e ";" => fuse.join(1, [before, last])?,
    }
    rule e -> Counted {
        "x" "=" value:e => fuse.join(2, [value])?,
        "x" => fuse.join(3, [])?,
        "(" all:list<e> ")" => all,
        "(" all:list<parameter> ")" ">" body:block => fuse.join(4, [all, body])?,
        ! => fuse.join(5, [])?,
    }
    rule block -> Counted { "{" a:program "." b:e "}" => fuse.join(6, [a, b])?, ! => fuse.join(7, [])? }
    rule parameter -> Counted { "x" => fuse.join(8, [])?, "x" "=" value:e => fuse.join(9, [value])? }
    rule list<X> -> Counted { () => fuse.join(10, [])?, all:list<X> last:X "," => fuse.join(11, [all, last])? }
}

fn closing(_: &str, rest: &str) -> Option<usize> {
    rest.find(']').map(|at| at + 1)
}

/// Each action checks the text that it is given.
fn only(text: &str, is_right: impl Fn(&str) -> bool) -> String {
    assert!(is_right(text), "an action sees {text:?}");
    text.into()
}

srparse::grammar! {
    mod blocks;
    recover;
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")" "{" "}"; }
    skip "[ \t]+" | "#[^\r\n]*";
    #[missing("?")]
    token NAME = "[a-zé]+";
    token STRING = "'[^']*'";
    token LONG = r"\[" then closing;
    token TEXT = r#"[^"{\r\n]+"#;
    contextual TEXT;

    pub rule lines -> String { all:line* => all.concat() }
    rule line -> String {
        value:value NEWLINE => value + ";",
        "if" test:value ":" NEWLINE INDENT body:line+ DEDENT => format!("{test}{body:?}"),
    }
    rule value -> String {
        name:NAME => only(name, |it| it == "?" || !it.is_empty() && it.chars().all(char::is_lowercase)),
        text:STRING => only(text, |it| it.starts_with('\'') && it[1..].find('\'') == Some(it.len() - 2)),
        "=" text:LONG => only(text, |it| it.starts_with('[') && it.find(']') == Some(it.len() - 1)),
        "(" all:value ** "," ")" => all.concat(),
        #[tight]
        "\"" pieces:piece* "\"" => pieces.concat(),
        ! => "!".into(),
    }
    rule piece -> String {
        text:TEXT => only(text, |it| !it.is_empty() && !it.contains(['"', '{', '\n'])),
        "{" value:value "}" => value,
    }
}

/// Checks what `recover` finds against what `parse` does, and gives the former.
fn check<'a, T: PartialEq + Debug, E: PartialEq + Debug + Display>(
    text: &'a str,
    recover: impl Fn(&'a str) -> Recovered<T, E>,
    parse: impl Fn(&'a str) -> Result<T, srparse::Error<E>>,
) -> Recovered<T, E> {
    let found = recover(text);
    found.errors.iter().for_each(|error| check_error(error, text));
    assert!(found.errors.is_sorted_by_key(|error| error.span().start), "{:?}", found.errors);
    let is_excuse = |kind| matches!(kind, ErrorKind::Custom | ErrorKind::TooManyErrors);
    let has_excuse = found.errors.iter().any(|error| is_excuse(error.kind()));
    assert_eq!(found.value.is_none(), has_excuse, "{:?}", found.errors);
    match parse(text) {
        Ok(value) => {
            assert_eq!(found, Ok(value).into());
            let cut = parse(&text[..text.floor_char_boundary(text.len() / 2)]);
            assert!(cut.err().is_none_or(|it| it.is_incomplete() || is_excuse(it.kind())));
        }
        Err(first) if is_excuse(first.kind()) => assert!(!found.errors.is_empty()),
        Err(first) => assert!(found.errors.iter().any(|it| it.found_span() == first.span())),
    }
    found
}

fn scouted(settings: [u8; 4], bytes: &[u8]) {
    let pieces =
        ["x", "(", ")", ",", "=", ";", ">", "{", "}", "é", ".", "x,", ",)", "(x=", ")>{", "x;"];
    let piece = |byte: &u8| pieces[usize::from(byte & 15)].repeat(if *byte < 240 { 1 } else { 30 });
    let (text, fuse): (String, _) = (bytes.iter().take(40).map(piece).collect(), &Fuse::endless());
    let parse = |text: &str| arrows::parse_program(text, fuse).map(|value| value.get());
    let found = check(&text, |text| arrows::recover_program(text, fuse).map(|it| it.get()), parse);
    if found.value.is_some() {
        let mut repaired = text.clone();
        for error in found.errors.iter().rev() {
            repaired
                .replace_range(error.span().range(), &error.inserted().concat().replace('"', ""));
        }
        assert!(parse(&repaired).is_ok(), "{text} became {repaired}");
    }
    let value_or_excuse = |text: &str, fuse: &Fuse, options: Options<'_>| {
        let Recovered { value, errors, .. } = arrows::recover_program_with(text, fuse, options);
        use ErrorKind::{Custom, TooDeep, TooManyErrors};
        let mut errors = errors.into_iter();
        value.ok_or_else(|| {
            errors.find(|it| matches!(it.kind(), Custom | TooDeep | TooManyErrors)).unwrap()
        })
    };
    assert_eq!(exercise(value_or_excuse, settings, &text).ok(), found.value);
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    match (data, str::from_utf8(data.get(1..).unwrap_or_default())) {
        ([b'l', ..], Ok(text)) => drop(check(text, lua::recover_chunk, lua::parse_chunk)),
        ([b'b', ..], Ok(text)) => drop(check(text, blocks::recover_lines, blocks::parse_lines)),
        ([b's', a, b, c, d, rest @ ..], _) => scouted([*a, *b, *c, *d], rest),
        _ => {}
    }
});
