//! Options and repetitions that are written out keep their values, spans and order of actions.

use std::{cell::RefCell, convert::Infallible};

srparse::grammar! {
    mod own;
    type Token = u8;
    context log: &RefCell<String>;
    token N -> u8 = digit @ b'0'..=b'9' => { log.borrow_mut().push(digit.into()); digit - b'0' };
    token "[" = b'[';
    token "]" = b']';
    token "x" = b'x';

    pub rule pair -> (Option<u8>, u8) {
        "[" first:N? second:N "]" => { log.borrow_mut().push('!'); (first, second) },
    }
    pub rule row -> (Vec<u8>, u8) { "[" rest:N* last:N "]" => (rest, last) }
    pub rule mixed -> Option<u8> { N inner:N? N x => inner }
    rule x -> () { "x" => log.borrow_mut().push('x') }
}

/// The tokens of `text`. Each is noted in `log`, as a dot, when it is asked for.
fn tokens<'a>(
    text: &'a str,
    log: &'a RefCell<String>,
) -> impl Iterator<Item = (Result<u8, Infallible>, std::ops::Range<usize>)> + 'a {
    let token = |(at, byte)| (Ok(byte), at..at + 1);
    text.bytes().enumerate().map(token).inspect(|_| log.borrow_mut().push('.'))
}

#[test]
fn values_and_conversions_are_those_of_the_helpers() {
    let log = &RefCell::new(String::new());
    let actions = || log.take().replace('.', "");
    assert_eq!(own::parse_pair(tokens("[12]", log), log), Ok((Some(1), 2)));
    assert_eq!(actions(), "12!");
    assert_eq!(own::parse_pair(tokens("[2]", log), log), Ok((None, 2)));
    assert_eq!(actions(), "2!");
    assert_eq!(own::parse_row(tokens("[123]", log), log), Ok((vec![1, 2], 3)));
    assert_eq!(actions(), "123");
    assert_eq!(own::parse_row(tokens("[3]", log), log), Ok((vec![], 3)));
    assert_eq!(actions(), "3");
    // The option is built first, then `x`, and then the alternative with its own two tokens.
    assert_eq!(own::parse_mixed(tokens("123x", log), log), Ok(Some(2)));
    assert_eq!(actions(), "2x13");
}

srparse::grammar! {
    mod spans;
    skip " +";
    token W = "[a-z]";
    pub rule first -> srparse::Span { W inner:leading => inner }
    rule leading -> srparse::Span { "(" it:spanned<W?> W ")" => it.span, it:spanned<"+"?> "+" => it.span }

    pub rule bare -> srparse::Span { W at:(@) W => at }
    pub rule bound -> srparse::Span { W at:(it:@) W => at }
    pub rule padded -> srparse::Span { W at:(it:@ ()) W => at }
    pub rule twice -> srparse::Span { W at:((@)) W => at }
    pub rule wrapped -> srparse::Span { W at:(spanned<@>) W => at.value }
    pub rule listed -> Vec<srparse::Span> { all:(W at:(@))+ => all }
}

#[test]
fn an_absent_option_lies_where_the_token_before_it_ends() {
    let range = |text| spans::parse_first(text).unwrap().range();
    assert_eq!(range("a (  b)"), 3..3);
    assert_eq!(range("a (b c)"), 3..4);
    assert_eq!(range("a  +"), 1..1);
    assert_eq!(range("a  ++"), 3..4);
}

#[test]
fn a_span_alone_in_a_group_is_that_of_the_group() {
    use spans::*;
    for parse in [parse_bare, parse_bound, parse_padded, parse_twice, parse_wrapped] {
        assert_eq!(parse("a   b").unwrap().range(), 1..1);
    }
    let ranges: Vec<_> = parse_listed("a  b ").unwrap().iter().map(|it| it.range()).collect();
    assert_eq!(ranges, [1..1, 4..4]);
}
