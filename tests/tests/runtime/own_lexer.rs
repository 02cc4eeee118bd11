//! The user's own lexer: when it is asked for a token, tokens without width, and streams.

use srparse::{ErrorKind, Options, Span};
use std::{cell::RefCell, convert::Infallible, ops::Range};

type Item = (Result<char, Infallible>, Range<usize>);

fn tokens(text: &str) -> impl Iterator<Item = Item> {
    text.char_indices().map(|(at, letter)| (Ok(letter), at..at + 1))
}

srparse::grammar! {
    mod requests;
    recover;
    type Token = char;
    context log: &RefCell<String>;
    token "p" = 'p';
    token "+" = '+';
    token ";" = ';';
    pub rule session -> usize { all:request* => all.len() }
    rule request -> () { word ";" => log.borrow_mut().push('R') }
    rule word -> () { "p" "+"? => log.borrow_mut().push('W'), ! => log.borrow_mut().push('H') }
}

#[test]
fn an_action_runs_as_soon_as_the_tokens_so_far_call_for_it() {
    let log = RefCell::new(String::new());
    let logged = |text| tokens(text).inspect(|(token, _)| log.borrow_mut().extend(token));
    assert_eq!(requests::parse_session(logged("p;p+;"), &log), Ok(2));
    assert_eq!(log.take(), "p;WRp+W;R");
    assert_eq!(requests::recover_session(logged("p;p+;"), &log).value, Some(2));
    assert_eq!(log.take(), "p;WRp+W;R");

    // From the first wrong token on, the lexer is read before the actions run.
    let found = requests::recover_session(logged("p;p+p;p"), &log);
    assert_eq!((found.value, found.errors.len()), (Some(4), 2));
    assert_eq!(log.take(), "p;WRp+Wp;pRWRWR");
}

#[test]
fn recovery_that_does_not_wait_finds_the_first_error_of_a_parse() {
    for text in super::incomplete::texts("p+;?", 5, |_| true) {
        let log = RefCell::new(String::new());
        let parsed = requests::parse_session(tokens(&text), &log);
        log.take();
        let found = requests::recover_session(tokens(&text), &log);
        assert_eq!(
            found.errors.first().map(|it| it.found_span()),
            parsed.err().map(|it| it.span())
        );
        assert_eq!(found.value, Some(log.take().matches('R').count()), "{text}");
    }
}

srparse::grammar! {
    mod blocks;
    type Token = char;
    token NAME = 'n';
    token INDENT = '>';
    token DEDENT = '<';
    pub rule block -> Span { at:@ INDENT? INDENT NAME+ DEDENT => at }
    #[stream] pub rule line -> Span { at:@ INDENT NAME* DEDENT => at }
    #[stream] pub rule gap -> Span { at:nothing NAME => at }
    rule nothing -> Span { at:@ => at }
    #[stream] pub rule names -> usize { all:NAME ++ INDENT => all.len() }
}

#[test]
fn a_span_begins_at_a_token_without_width() {
    let block = [('>', 2..2), ('>', 4..4), ('n', 4..5), ('n', 8..9), ('<', 9..9)];
    let parse = |from: usize| {
        blocks::parse_block(
            block[from..].iter().map(|(token, at)| (Ok::<_, Infallible>(*token), at.clone())),
        )
    };
    assert_eq!([parse(0), parse(1)], [Ok((2..9).into()), Ok((4..9).into())]);
}

#[test]
fn a_stream_gives_each_phrase_as_soon_as_it_can() {
    let (mut stream, mut all) = (blocks::stream_line(), Vec::new());
    for token in tokens(">n<><n>nn<>n") {
        let at = token.1.start;
        stream.feed([token]);
        while let Some(next) = stream.next() {
            all.push((at, next.map_err(|error| error.to_string())));
            stream.resume();
        }
    }
    let wrong = Err("byte 5: expected INDENT, found NAME".into());
    assert_eq!(
        all,
        [(2, Ok((0..3).into())), (4, Ok((3..5).into())), (5, wrong), (9, Ok((6..10).into()))]
    );
    stream.end();
    assert_eq!(
        stream.next().unwrap().unwrap_err().to_string(),
        "byte 12: expected NAME or DEDENT, found end of input"
    );
    assert_eq!(stream.next(), None);
}

#[test]
fn a_stream_gives_the_longest_phrase_within_its_limit() {
    let mut stream = blocks::stream_names_with(Options::new().max_phrase(4));
    stream.feed(tokens("n>nn>n>n"));
    assert_eq!(stream.next(), Some(Ok(2)));
    assert_eq!(stream.next().unwrap().unwrap_err().kind(), ErrorKind::TooLong);
    assert_eq!(stream.next(), None);
}

#[test]
fn an_empty_phrase_lies_where_the_phrase_before_it_ends() {
    let mut stream = blocks::stream_gap();
    stream.feed([(Ok::<_, Infallible>('n'), 0..1), (Ok('n'), 4..5)]);
    assert_eq!([stream.next(), stream.next()], [Some(Ok((0..0).into())), Some(Ok((1..1).into()))]);
}

srparse::grammar! {
    mod scouted;
    recover;
    type Token = char;
    context log: &RefCell<String>;
    token "a" = 'a';
    token "b" = 'b';
    token ";" = ';';
    pub rule all -> usize { all:line* => all.len() }
    rule line -> () { half ";" => log.borrow_mut().push('L') }
    rule half -> () { "a" "a", "b" "b", "a" half "a", "b" half "b", ! => () }
}

#[test]
fn recovery_that_does_not_wait_can_break_off_a_trip_of_the_scout() {
    let log = RefCell::new(String::new());
    let logged = tokens("abba;aa;").inspect(|(token, _)| log.borrow_mut().extend(token));
    assert_eq!(scouted::recover_all(logged, &log).value, Some(2));
    assert_eq!(log.take(), "abba;Laa;L");
    for text in super::incomplete::texts("ab;", 5, |_| true) {
        let parsed = scouted::parse_all(tokens(&text), &log);
        log.take();
        let found = scouted::recover_all(tokens(&text), &log);
        assert_eq!(
            found.errors.first().map(|it| it.found_span()),
            parsed.err().map(|it| it.span())
        );
        assert_eq!(found.value, Some(log.take().len()), "{text}");
    }
}

srparse::grammar! {
    mod marked;
    recover;
    type Token = char;
    context log: &RefCell<String>;
    token "f" = 'f';
    token "{" = '{';
    token "}" = '}';
    pub rule block -> () { plain "{" body "}", preferred "{" body "}", "}" plain }
    rule plain -> () { "f" => log.borrow_mut().push('B') }
    rule preferred -> () { #[prefer] "f" => log.borrow_mut().push('A') }
    rule body -> () { "f" => log.borrow_mut().push('F') }
}

#[test]
fn a_preference_that_always_wins_holds_no_action_back() {
    let log = RefCell::new(String::new());
    let logged = || tokens("f{f}").inspect(|(token, _)| log.borrow_mut().extend(token));
    assert_eq!((marked::parse_block(logged(), &log), log.take()), (Ok(()), "fA{fF}".into()));
    assert_eq!(
        (marked::recover_block(logged(), &log).value, log.take()),
        (Some(()), "fA{fF}".into())
    );
}
