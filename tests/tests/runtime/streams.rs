//! `#[stream]` on text: every way to cut it, against `parse_*` on every length.

use super::incomplete::texts;
use srparse::{Error, ErrorKind, Extent, Location, Options, Span};
use std::{cell::Cell, fmt::Debug};

/// A phrase, or an error with its span, as a test compares them.
type Given = Result<String, (String, Span, bool)>;

fn given<T: Debug, E: std::fmt::Display>(next: Result<T, Error<E>>) -> Given {
    next.map(|value| format!("{value:?}"))
        .map_err(|it| (it.to_string(), it.span(), it.is_incomplete()))
}

/// A function that feeds some pieces to a new stream, ends it if it is told to, and gives what came.
macro_rules! reader {
    ($stream:expr) => {
        |pieces: &mut dyn Iterator<Item = &[u8]>, ends: bool| {
            let mut stream = $stream;
            let mut all = Vec::new();
            for piece in pieces.map(Some).chain(ends.then_some(None)) {
                match piece {
                    Some(piece) => stream.feed(piece),
                    None => stream.end(),
                }
                while let Some(next) = stream.next() {
                    all.push(given(next));
                }
            }
            all
        }
    };
}

type Reader<'a> = &'a dyn Fn(&mut dyn Iterator<Item = &[u8]>, bool) -> Vec<Given>;

/// What `text` gives, which is the same wherever it is cut.
fn cut_anywhere(text: impl AsRef<[u8]>, read: Reader<'_>) -> Vec<Given> {
    let text = text.as_ref();
    let whole = read(&mut [text].into_iter(), true);
    let shown = text.escape_ascii();
    assert_eq!(read(&mut text.chunks(1), true), whole, "`{shown}` by bytes");
    for cut in 1..text.len() {
        assert_eq!(
            read(&mut <[_; 2]>::from(text.split_at(cut)).into_iter(), true),
            whole,
            "`{shown}` at {cut}"
        );
    }
    whole
}

/// The longest phrases of `text`, by trying each length, and then the error of the rest. What was
/// parsed is blanked out, so that `parse` gives the places in the whole text.
fn by_trial(text: &str, parse: &dyn Fn(&str) -> Given) -> Vec<Given> {
    let (mut all, mut start) = (Vec::new(), 0);
    while !text[start..].trim().is_empty() {
        let rest = " ".repeat(start) + &text[start..];
        let mut ends = (start + 1..=text.len()).rev().filter(|end| !text[..*end].ends_with(' '));
        let end = ends.find(|end| parse(&rest[..*end]).is_ok());
        all.push(parse(&rest[..end.unwrap_or(text.len())]));
        start = end.unwrap_or(text.len());
    }
    all
}

/// Each text gives what it does by trial, and each phrase as soon as no further input could change it.
fn check(letters: &str, longest: usize, read: Reader<'_>, parse: &dyn Fn(&str) -> Given) {
    let endings = texts(letters, 2, |_| true);
    let is_alive = |text: &str| {
        let before = &text[..text.len() - 1];
        by_trial(before, parse).iter().all(|it| matches!(it, Ok(_) | Err((_, _, true))))
    };
    for text in texts(letters, longest, is_alive) {
        let all = by_trial(&text, parse);
        assert_eq!(cut_anywhere(&text, read), all, "{text:?}");
        let early = read(&mut text.as_bytes().chunks(1), false);
        if early.len() < all.len() && all[early.len()].is_ok() && text.len() < longest {
            let changes = |ending: &String| {
                by_trial(&format!("{text}{ending}"), parse)[early.len()] != all[early.len()]
            };
            assert!(endings.iter().any(changes), "{text:?} holds a phrase back");
        }
    }
}

in_both_forms! {
    {
        skip " +";
        token NUM = "1+";
        token TEXT = "'[^']*'";
        #[stream] pub rule item -> Span { at:@ NUM => at, at:@ "[" item* "]" => at }
        #[stream] pub rule sum -> (usize, Span) { at:@ all:NUM ++ "+" => (all.len(), at) }
        #[stream] pub rule order -> &str { "say" text:TEXT ";" => text }
        #[stream] pub rule chain -> usize { "[" => 1, "[" rest:chain => rest + 1 }
    }

    #[test]
    fn phrases_that_end_by_themselves() {
        check("1[] ", 5, &reader!(parser::stream_item()), &|text| given(parser::parse_item(text)));
    }

    #[test]
    fn phrases_that_more_tokens_could_lengthen() {
        check("1+ [", 5, &reader!(parser::stream_sum()), &|text| given(parser::parse_sum(text)));
    }

    #[test]
    fn a_token_that_cannot_go_on_with_a_phrase_need_not_be_whole() {
        let mut stream = parser::stream_sum();
        stream.feed("1+1 'never clo");
        assert_eq!(stream.next(), Some(Ok((2, Span { start: 0, end: 3 }))));
    }

    #[test]
    fn errors_have_their_place_in_the_whole_stream() {
        let text = "\u{feff}say 'é\r\n€';say'\r';  say 'é\n€' say";
        let all = cut_anywhere(text, &reader!(parser::stream_order()));
        let Location { line, column, .. } = Location::of(text, text.len() - 3);
        let message = format!(r#"line {line}, column {column}: expected ";", found "say""#);
        assert_eq!(all[2..], [Err((message, (text.len() - 3..text.len()).into(), false))]);
    }

    #[test]
    fn a_byte_order_mark_is_skipped_only_at_the_start() {
        let all = cut_anywhere("\u{feff}[]\u{feff}[]", &reader!(parser::stream_item()));
        assert!(matches!(all[..], [Ok(_), Err((_, Span { start: 5, end: 8 }, false))]), "{all:?}");
    }

    #[test]
    fn a_byte_that_is_not_utf8_is_an_error() {
        for text in [&b"[] [\xff]"[..], b"[] [\xe2\x82", b"[] [\xe2]"] {
            let all = cut_anywhere(text, &reader!(parser::stream_item()));
            let message = format!("line 1, column 5: did not expect the byte 0x{:X}", text[4]);
            assert_eq!(all[1..], [Err((message, (4..5).into(), false))]);
        }
    }

    #[test]
    fn a_phrase_past_the_limit_is_an_error() {
        let read = reader!(parser::stream_item_with(Options::new().max_phrase(4)));
        let all = cut_anywhere("[[]][[] ][]", &read);
        let message = "line 1, column 9: this phrase is longer than the stream allows".into();
        assert_eq!(all[1..], [Err((message, (8..8).into(), false))]);
    }

    #[test]
    fn after_an_error_it_is_stopped_until_it_is_resumed() {
        let text = b"say 'a';say say 'b';say \xff;say 'c';";
        for size in 1..text.len() {
            let (mut stream, mut all) = (parser::stream_order(), Vec::new());
            for piece in text.chunks(size) {
                stream.feed(piece);
                while let Some(next) = stream.next() {
                    all.push(next.map(String::from).map_err(|error| error.span().start));
                    if all.last().unwrap().is_err() {
                        assert_eq!(stream.next(), None);
                        stream.resume_after(b';');
                    }
                }
            }
            assert_eq!(all, [Ok("'a'".into()), Err(12), Err(24), Ok("'c'".into())]);
        }
    }

    /// Each of these would take minutes if a piece made it read all of the phrase again.
    #[test]
    fn one_long_phrase_may_come_byte_by_byte() {
        let n = 60_000;
        let by_bytes = |text: String, read: Reader<'_>| read(&mut text.as_bytes().chunks(1), true);
        let read = reader!(parser::stream_order());
        assert!(matches!(by_bytes(format!("say{}'{}';", " ".repeat(n), "é".repeat(n)), &read)[..], [Ok(_)]));
        assert_eq!(by_bytes("[".repeat(n), &reader!(parser::stream_chain())), [Ok(n.to_string())]);
    }
}

srparse::grammar! {
    mod far;
    skip " +";
    #[stream] pub rule statement -> bool { pattern "=" => true, value => false }
    rule pattern -> () { "x", "(" pattern ")" }
    rule value -> () { "x", "(" value ")" }
}

srparse::grammar! {
    mod mirror;
    skip " +";
    #[stream] pub rule half -> usize { () => 0, "a" n:half "a" => n + 1, "b" n:half "b" => n + 1 }
}

#[test]
fn a_parser_that_looks_ahead_waits_in_the_middle_of_a_choice() {
    check("x()= ", 5, &reader!(far::stream_statement()), &|text| given(far::parse_statement(text)));
    for text in texts("ab", 7, |_| true) {
        let parse = |text: &str| given(mirror::parse_half(text));
        assert_eq!(cut_anywhere(&text, &reader!(mirror::stream_half())), by_trial(&text, &parse));
    }
}

srparse::grammar! {
    mod blocks;
    layout { newline NL; indent IN; dedent DE; brackets "(" ")"; }
    skip " +" | r"/\*[^*]*\*/";
    token NAME = "[a-z]+";
    #[stream] pub rule block -> usize { NAME ("(" ")")? NL => 1, NAME NL IN all:block+ DE => all.len() + 1 }
}

#[test]
fn under_layout() {
    let read = reader!(blocks::stream_block());
    let text = "a\r\n b(\n)\n\n/* long */\n c\nd\ne\n f";
    assert_eq!(cut_anywhere(text, &read), ["3", "1", "2"].map(|it| Ok(it.into())));
    assert_eq!(read(&mut [&b"a\n b\nc"[..]].into_iter(), false), [Ok("2".into())]);
    for text in texts("a\n ", 6, |_| true) {
        cut_anywhere(text, &read);
    }
    let blank = format!("a\n{} b", "/**/\n\n".repeat(10_000));
    assert_eq!(read(&mut blank.as_bytes().chunks(1), true), [Ok("2".into())]);
}

srparse::grammar! {
    mod quoted;
    skip " +";
    token TEXT = "[a ]+";
    contextual TEXT;
    #[stream] pub rule string -> Option<&str> { #[tight] "'" text:TEXT? "'" => text, "$" => None }
    #[stream] #[tight] pub rule word -> usize { all:"$"+ => all.len() }
}

#[test]
fn at_tight_places() {
    let read = reader!(quoted::stream_string());
    assert_eq!(cut_anywhere(" ' a' $", &read), [Ok(r#"Some(" a")"#.into()), Ok("None".into())]);
    for text in texts("'a $", 4, |_| true) {
        cut_anywhere(&text, &read);
        cut_anywhere(&text, &reader!(quoted::stream_word()));
    }
    assert_eq!(cut_anywhere("$$", &reader!(quoted::stream_word())), [Ok("2".into())]);
}

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

fn bulk(opening: &[u8], rest: &[u8]) -> Extent {
    CALLS.set(CALLS.get() + 1);
    let digits = std::str::from_utf8(&opening[1..opening.len() - 2]).unwrap();
    let Ok(length) = digits.parse::<u16>().map(usize::from) else {
        return Extent::Wrong("too long");
    };
    match rest.get(length..length + 2) {
        Some(b"\r\n") => Extent::Bytes(length + 2),
        Some(_) => Extent::Wrong("no line end"),
        None => Extent::Unfinished,
    }
}

srparse::grammar! {
    mod resp;
    type Input = [u8];
    token BULK = r"\$[0-9]+\r\n" then bulk;
    #[stream] pub rule command -> usize { all:BULK* ";" => all.len() }
}

#[test]
fn a_function_after_then_may_wait_or_refuse() {
    let read = reader!(resp::stream_command());
    let wrong =
        |message: &str, end| Err((format!("line 3, column 2: {message}"), (8..end).into(), false));
    assert_eq!(
        cut_anywhere("$1\r\n;\r\n;$1\r\nab;", &read),
        [Ok("1".into()), wrong("no line end", 12)]
    );
    assert_eq!(cut_anywhere("$1\r\n;\r\n;$99999\r\n", &read)[1], wrong("too long", 16));
    assert!(resp::parse_command(b"$3\r\nab").unwrap_err().is_incomplete());

    let long = format!("{};", "$1\r\na\r\n".repeat(1_000));
    CALLS.set(0);
    assert_eq!(read(&mut long.as_bytes().chunks(5), false), [Ok("1000".into())]);
    assert!(CALLS.get() < 8_000, "{} calls", CALLS.get());
}

srparse::grammar! {
    mod noted;
    type Error = std::num::ParseIntError;
    context log: &mut Vec<usize>;
    skip " +";
    skip at:@ "#" => log.push(at.start);
    token NUM = "[0-9]+";
    #[stream] pub rule row -> () { cell* ";" }
    rule cell -> () { n:NUM => log.push(n.parse::<u8>()?.into()) }
}

#[test]
fn each_action_runs_once_and_one_that_fails_costs_only_its_phrase() {
    let text = "100 # 101; 999; 102; #";
    for size in 1..=text.len() {
        let (mut stream, mut log, mut all) = (noted::stream_row(), Vec::new(), Vec::new());
        for piece in text.as_bytes().chunks(size).map(Some).chain([None]) {
            match piece {
                Some(piece) => stream.feed(piece),
                None => stream.end(),
            }
            while let Some(next) = stream.next(&mut log) {
                all.push(next.map_err(|error| (error.kind(), error.span().range())));
            }
        }
        assert_eq!(all, [Ok(()), Err((ErrorKind::Custom, 11..14)), Ok(())]);
        assert_eq!(log, [4, 100, 101, 102, 21]);
    }
}

#[test]
fn a_stream_can_be_held_across_an_await() {
    fn is_shared(_: impl Send + Sync + Debug + 'static) {}
    is_shared(far::stream_statement());
}
