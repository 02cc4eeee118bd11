//! winnow: over bytes, with `dispatch!`, folds and the empty error.

use super::integer;
use winnow::{
    ascii::digit1,
    combinator::{
        alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, terminated,
    },
    error::EmptyError,
    prelude::*,
    stream::Accumulate,
    token::{any, one_of, take_while},
};

type Result<T> = winnow::Result<T, EmptyError>;

/// The bytes that stand for themselves in a string.
static PLAIN: [bool; 256] = {
    let (mut plain, mut byte) = ([false; 256], b' ' as usize);
    while byte < 256 {
        plain[byte] = !matches!(byte as u8, b'"' | b'\\');
        byte += 1;
    }
    plain
};

/// Adds up a list without storing it.
struct Sum(u64);

impl Accumulate<u64> for Sum {
    fn initial(_: Option<usize>) -> Self {
        Self(0)
    }

    fn accumulate(&mut self, item: u64) {
        self.0 = self.0.wrapping_add(item);
    }
}

pub fn json(text: &str) -> Option<u64> {
    preceded(space, value).parse(text.as_bytes()).ok()
}

#[inline(always)]
fn space(input: &mut &[u8]) -> Result<()> {
    take_while(0.., (b' ', b'\t', b'\n', b'\r')).void().parse_next(input)
}

fn value(input: &mut &[u8]) -> Result<u64> {
    let member = (string, space, b':', space, value).map(|(key, .., value)| key + value);
    let mut object = list(b'{', member, b'}');
    let contents = dispatch! {peek(any);
        b'"' => string,
        b'-' | b'0'..=b'9' => number,
        b'[' => list(b'[', value, b']'),
        b'{' => object.by_ref(),
        b't' => b"true".value(0),
        b'f' => b"false".value(0),
        b'n' => b"null".value(0),
        _ => fail,
    };
    terminated(contents, space).map(|sum| sum + 1).parse_next(input)
}

fn list<'a>(
    open: u8,
    item: impl Parser<&'a [u8], u64, EmptyError>,
    close: u8,
) -> impl Parser<&'a [u8], u64, EmptyError> {
    let items = separated(0.., item, (b',', space));
    delimited((open, space), items, close).map(|Sum(sum)| sum)
}

#[inline(always)]
fn string(input: &mut &[u8]) -> Result<u64> {
    let plain = || take_while(0.., |byte| PLAIN[usize::from(byte)]);
    let escape = dispatch! {preceded(b'\\', any);
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, |byte: u8| byte.is_ascii_hexdigit()).void(),
        _ => fail,
    };
    let rest = repeat::<_, _, (), _, _>(0.., (escape, plain()));
    (b'"', plain(), rest, b'"').take().map(|text: &[u8]| text.len() as u64).parse_next(input)
}

#[inline(always)]
fn number(input: &mut &[u8]) -> Result<u64> {
    let whole = alt((b'0'.void(), digit1.void()));
    let exponent = (one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digit1);
    let number = (opt(b'-'), whole, opt((b'.', digit1)), opt(exponent));
    number.take().map(|text: &[u8]| text.len() as u64).parse_next(input)
}

pub fn arithmetic(text: &str) -> Option<u64> {
    let statements = repeat(0.., terminated(sum, b';'));
    terminated(statements, space).map(|Sum(sum)| sum).parse(text.as_bytes()).ok()
}

fn sum(input: &mut &[u8]) -> Result<u64> {
    let first = product(input)?;
    let add = |sum: u64, (operator, term)| match operator {
        b'+' => sum.wrapping_add(term),
        _ => sum.wrapping_sub(term),
    };
    repeat(0.., (one_of((b'+', b'-')), product)).fold(move || first, add).parse_next(input)
}

#[inline(always)]
fn product(input: &mut &[u8]) -> Result<u64> {
    let first = operand(input)?;
    repeat(0.., preceded(b'*', operand)).fold(move || first, u64::wrapping_mul).parse_next(input)
}

fn operand(input: &mut &[u8]) -> Result<u64> {
    let bare = dispatch! {peek(any);
        b'0'..=b'9' => digit1.map(integer),
        b'(' => delimited(b'(', sum, b')'),
        b'-' => preceded(b'-', operand).map(u64::wrapping_neg),
        _ => fail,
    };
    delimited(space, bare, space).parse_next(input)
}
