//! `is_incomplete` against a search for continuations, and `#[prefix]` against trying every length.

use srparse::{Error, ErrorKind};

/// Every text of `letters` that has at most `longest` of them and passes `keep`, as do its beginnings.
pub fn texts(letters: &str, longest: usize, keep: impl Fn(&str) -> bool) -> Vec<String> {
    let (mut all, mut done) = (vec![String::new()], 0);
    while let Some(text) = all.get(done).filter(|it| it.chars().count() < longest).cloned() {
        all.extend(letters.chars().map(|it| format!("{text}{it}")).filter(|it| keep(it)));
        done += 1;
    }
    all
}

/// An incomplete text can be continued to a right one. Any other wrong text stays so when it grows.
fn check(letters: &str, longest: usize, parse: fn(&str) -> Result<(), Error>) {
    fn ends(text: &str, letters: &str, more: usize, parse: fn(&str) -> Result<(), Error>) -> bool {
        let Err(error) = parse(text) else { return true };
        let goes_on = |letter| ends(&format!("{text}{letter}"), letters, more - 1, parse);
        more > 0 && error.is_incomplete() && letters.chars().any(goes_on)
    }
    let is_alive = |text: &str| parse(text).map_or_else(|error| error.is_incomplete(), |()| true);
    for text in texts(letters, longest, is_alive) {
        assert!((0..10).any(|more| ends(&text, letters, more, parse)), "{text:?} has no future");
        for dead in letters.chars().map(|it| format!("{text}{it}")).filter(|it| !is_alive(it)) {
            let revived = letters.chars().map(|it| format!("{dead}{it}")).find(|it| is_alive(it));
            assert_eq!(revived, None, "{dead:?} is not called incomplete");
        }
    }
}

in_both_forms! {
    {
        skip " +" | r"/\*[^*]*\*/";
        token NAME = "[fi]+";
        token STRING = "'[^']*'";
        pub rule word -> () { "if" NAME, "/" STRING, "//" }
    }

    #[test]
    fn within_keywords_strings_operators_and_comments() {
        check("if/*' ", 4, parser::parse_word);
    }
}

srparse::grammar! {
    mod blocks;
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
    skip " +";
    pub rule file -> () { line+ }
    rule line -> () { "x" NEWLINE, "(" ")" NEWLINE, ":" NEWLINE INDENT line+ DEDENT }
}

#[test]
fn under_layout() {
    check("x\n :()", 4, blocks::parse_file);
}

fn closing(_: &str, rest: &str) -> Option<usize> {
    rest.find(']').map(|at| at + 1)
}

srparse::grammar! {
    mod quotes;
    skip " +";
    token TEXT = "[x ]+";
    token LONG = r"\[" then closing;
    contextual TEXT;
    pub rule value -> () { quoted, "x" LONG }
    #[tight]
    rule quoted -> () { "'" TEXT? "'" }
}

#[test]
fn at_tight_places_and_in_a_hand_over() {
    check("']x [", 4, quotes::parse_value);
}

srparse::grammar! {
    mod messages;
    context actions: &mut usize;
    skip " +";
    token NUM = "1+";
    #[prefix]
    pub rule sum -> usize {
        n:NUM => { *actions += 1; n.len() },
        l:sum "+" "+" r:NUM => { *actions += 1; l + r.len() },
        "(" inner:sum ")" => inner,
    }
}

#[test]
fn a_prefix_is_the_longest_phrase_and_no_other_action_runs() {
    for text in texts("1+() ", 5, |_| true) {
        let mut ends = (1..=text.len()).rev().filter(|end| !text[..*end].ends_with(' '));
        let longest = ends.find_map(|end| {
            let mut actions = 0;
            Some(((messages::parse_sum(&text[..end], &mut actions).ok()?, &text[end..]), actions))
        });
        let mut actions = 0;
        match messages::parse_sum_prefix(&text, &mut actions) {
            Ok(found) => assert_eq!(Some((found, actions)), longest, "{text:?}"),
            Err(error) => {
                assert_eq!((longest, Err(error)), (None, messages::parse_sum(&text, &mut 0)));
            }
        }
    }
}

thread_local!(static SCANS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

fn counted(opening: &[u8], rest: &[u8]) -> Option<usize> {
    SCANS.set(SCANS.get() + 1);
    Some(usize::from(opening[0] - b'0')).filter(|length| *length <= rest.len())
}

srparse::grammar! {
    mod frames;
    type Input = [u8];
    token FIELD = "[0-9]" then counted;
    #[prefix]
    pub rule frame -> usize { fields:FIELD+ ";" => fields.len() }
}

#[test]
fn a_buffer_is_scanned_a_fixed_number_of_times() {
    let buffer = [&b"2;;1\xff;".repeat(2_000)[..], b"3ab"].concat();
    let (mut rest, mut fields) = (&buffer[..], 0);
    let error = loop {
        match frames::parse_frame_prefix(rest) {
            Ok((count, more)) => (fields, rest) = (fields + count, more),
            Err(error) => break error,
        }
    };
    assert_eq!((fields, rest, error.kind()), (4_000, &b"3ab"[..], ErrorKind::InvalidToken));
    assert!(error.is_incomplete() && SCANS.get() < 3 * fields, "{} scans", SCANS.get());
}
