//! chumsky: over bytes, with folds and the empty error. Each parser is built once.

use super::integer;
use chumsky::prelude::*;

type Checksum = Boxed<'static, 'static, &'static [u8], u64>;

thread_local! {
    static JSON: Checksum = json_parser();
    static ARITHMETIC: Checksum = arithmetic_parser();
}

pub fn json(text: &'static str) -> Option<u64> {
    JSON.with(|parser| parser.parse(text.as_bytes()).into_output())
}

pub fn arithmetic(text: &'static str) -> Option<u64> {
    ARITHMETIC.with(|parser| parser.parse(text.as_bytes()).into_output())
}

fn byte<'a>(test: impl Fn(&u8) -> bool + Copy) -> impl Parser<'a, &'a [u8], ()> + Copy {
    any().filter(test).ignored()
}

fn space<'a>() -> impl Parser<'a, &'a [u8], ()> + Copy {
    byte(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).repeated()
}

fn digits<'a>() -> impl Parser<'a, &'a [u8], ()> + Copy {
    byte(u8::is_ascii_digit).repeated().at_least(1)
}

fn symbol<'a>(symbol: u8) -> impl Parser<'a, &'a [u8], u8> + Copy {
    just(symbol).then_ignore(space())
}

fn list<'a>(
    open: u8,
    item: impl Parser<'a, &'a [u8], u64> + Clone,
    close: u8,
) -> impl Parser<'a, &'a [u8], u64> + Clone {
    let items = item.separated_by(symbol(b','));
    symbol(open).to(0).foldl(items, u64::wrapping_add).then_ignore(just(close))
}

fn json_parser() -> Checksum {
    let length = |text: &[u8]| text.len() as u64;
    let unicode = just(b'u').ignore_then(byte(u8::is_ascii_hexdigit).repeated().exactly(4));
    let escape = just(b'\\').ignore_then(one_of(br#""\/bfnrt"#).ignored().or(unicode));
    let character = byte(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')).or(escape);
    let string = character.repeated().delimited_by(just(b'"'), just(b'"')).to_slice().map(length);
    let number = (just(b'-').or_not())
        .then(just(b'0').ignored().or(digits()))
        .then(just(b'.').then(digits()).or_not())
        .then(one_of(b"eE").then(one_of(b"+-").or_not()).then(digits()).or_not())
        .to_slice()
        .map(length);
    let value = recursive(|value| {
        let key = string.then_ignore(space()).then_ignore(symbol(b':'));
        let member = key.then(value.clone()).map(|(key, value)| key + value);
        let word = choice((just(&b"true"[..]), just(&b"false"[..]), just(&b"null"[..])));
        choice((string, number, list(b'{', member, b'}'), list(b'[', value, b']'), word.to(0)))
            .then_ignore(space())
            .map(|sum| sum + 1)
    });
    space().ignore_then(value).boxed()
}

fn arithmetic_parser() -> Checksum {
    let sum = recursive(|sum| {
        let number = digits().to_slice().map(integer).then_ignore(space());
        let atom = number.or(sum.delimited_by(symbol(b'('), symbol(b')')));
        let signs = empty().to(1).foldl(symbol(b'-').repeated(), |s: u64, _| s.wrapping_neg());
        let operand = signs.then(atom).map(|(sign, atom)| sign.wrapping_mul(atom));
        let factors = symbol(b'*').ignore_then(operand.clone()).repeated();
        let product = operand.foldl(factors, u64::wrapping_mul);
        let terms = symbol(b'+').or(symbol(b'-')).then(product.clone()).repeated();
        product.foldl(terms, |sum, (operator, term)| match operator {
            b'+' => sum.wrapping_add(term),
            _ => sum.wrapping_sub(term),
        })
    });
    space().to(0).foldl(sum.then_ignore(symbol(b';')).repeated(), u64::wrapping_add).boxed()
}
