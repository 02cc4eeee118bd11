//! The yardstick: tuned recursive descent in safe Rust, with a depth limit and no diagnostics.

use super::integer;
use std::num::NonZeroUsize;

const MAX_DEPTH: u32 = 256;

/// Where a phrase ends, and its value. It fits two registers.
type Parsed = Option<(NonZeroUsize, u64)>;

#[inline(always)]
fn parsed(end: usize, value: u64) -> Parsed {
    Some((NonZeroUsize::new(end)?, value))
}

/// The byte at `at`, or at the end a zero, with which nothing begins.
#[inline(always)]
fn byte(text: &[u8], at: usize) -> u8 {
    if at < text.len() { text[at] } else { 0 }
}

/// Moves over white space, and gives the byte after it.
#[inline(always)]
fn peek(text: &[u8], at: &mut usize) -> u8 {
    loop {
        match byte(text, *at) {
            next @ b'!'.. => return next,
            b' ' | b'\t' | b'\n' | b'\r' => *at += 1,
            next => return next,
        }
    }
}

/// Moves to the end of a phrase, and gives its value.
#[inline(always)]
fn take(at: &mut usize, phrase: Parsed) -> Option<u64> {
    let (end, value) = phrase?;
    *at = end.get();
    Some(value)
}

pub fn json(text: &str) -> Option<u64> {
    let (text, mut at) = (text.as_bytes(), 0);
    let first = peek(text, &mut at);
    let sum = value(text, &mut at, first, 0)?;
    peek(text, &mut at);
    (at == text.len()).then_some(sum)
}

#[inline(always)]
fn value(text: &[u8], at: &mut usize, first: u8, depth: u32) -> Option<u64> {
    let start = *at;
    let (end, counted) = match first {
        b'"' => (string_end(text, start + 1)?, true),
        b'-' | b'0'..=b'9' => (number_end(text, start)?, true),
        b'[' => return take(at, array(text, start + 1, depth + 1)),
        b'{' => return take(at, object(text, start + 1, depth + 1)),
        b't' if text[start..].starts_with(b"true") => (start + 4, false),
        b'f' if text[start..].starts_with(b"false") => (start + 5, false),
        b'n' if text[start..].starts_with(b"null") => (start + 4, false),
        _ => return None,
    };
    *at = end;
    Some(1 + if counted { (end - start) as u64 } else { 0 })
}

fn array(text: &[u8], mut at: usize, depth: u32) -> Parsed {
    let (mut sum, mut next) = (1, peek(text, &mut at));
    if depth > MAX_DEPTH {
        return None;
    } else if next == b']' {
        return parsed(at + 1, sum);
    }
    loop {
        sum += value(text, &mut at, next, depth)?;
        match peek(text, &mut at) {
            b',' => at += 1,
            b']' => return parsed(at + 1, sum),
            _ => return None,
        }
        next = peek(text, &mut at);
    }
}

fn object(text: &[u8], mut at: usize, depth: u32) -> Parsed {
    let (mut sum, mut next) = (1, peek(text, &mut at));
    if depth > MAX_DEPTH {
        return None;
    } else if next == b'}' {
        return parsed(at + 1, sum);
    }
    while next == b'"' {
        let key_end = string_end(text, at + 1)?;
        sum += (key_end - at) as u64;
        at = key_end;
        if peek(text, &mut at) != b':' {
            return None;
        }
        at += 1;
        next = peek(text, &mut at);
        sum += value(text, &mut at, next, depth)?;
        match peek(text, &mut at) {
            b',' => at += 1,
            b'}' => return parsed(at + 1, sum),
            _ => return None,
        }
        next = peek(text, &mut at);
    }
    None
}

#[inline(always)]
fn string_end(text: &[u8], mut at: usize) -> Option<usize> {
    loop {
        at = plain_end(text, at);
        match byte(text, at) {
            b'"' => return Some(at + 1),
            b'\\' => at = escape_end(text, at + 1)?,
            _ => return None,
        }
    }
}

/// The first quote, backslash or control character, found eight bytes at a time.
#[inline(always)]
fn plain_end(text: &[u8], mut at: usize) -> usize {
    let each = |byte| u64::from_le_bytes([byte; 8]);
    while let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*bytes);
        // Flipping one bit puts the quote just above the control characters.
        let low = (word ^ each(b'"' ^ b' ')).wrapping_sub(each(b' ' + 1));
        let backslash = (word ^ each(b'\\')).wrapping_sub(each(1));
        let stops = (low | backslash) & !word & each(0x80);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while !matches!(byte(text, at), b'"' | b'\\' | ..b' ') {
        at += 1;
    }
    at
}

#[inline(never)]
fn escape_end(text: &[u8], at: usize) -> Option<usize> {
    match text.get(at..)? {
        [b'u', rest @ ..] => rest.get(..4)?.iter().all(u8::is_ascii_hexdigit).then_some(at + 5),
        [letter, ..] => br#""\/bfnrt"#.contains(letter).then_some(at + 1),
        [] => None,
    }
}

#[inline(always)]
fn number_end(text: &[u8], mut at: usize) -> Option<usize> {
    if byte(text, at) == b'-' {
        at += 1;
    }
    at = if byte(text, at) == b'0' { at + 1 } else { digits_end(text, at)? };
    if byte(text, at) == b'.' {
        at = fraction_end(text, at + 1)?;
    }
    if matches!(byte(text, at), b'e' | b'E') {
        let signed = matches!(byte(text, at + 1), b'+' | b'-');
        at = digits_end(text, at + 1 + usize::from(signed))?;
    }
    Some(at)
}

/// Fractions are long, so their digits are passed eight at a time.
#[inline(always)]
fn fraction_end(text: &[u8], start: usize) -> Option<usize> {
    let (each, mut at) = (|byte| u64::from_le_bytes([byte; 8]), start);
    while let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk) {
        let values = u64::from_le_bytes(*bytes) ^ each(b'0');
        let stops = (values | values.wrapping_add(each(0x80 - 10))) & each(0x80);
        if stops != 0 {
            at += stops.trailing_zeros() as usize / 8;
            return (at > start).then_some(at);
        }
        at += 8;
    }
    digits_end(text, at).or((at > start).then_some(at))
}

#[inline(always)]
fn digits_end(text: &[u8], mut at: usize) -> Option<usize> {
    byte(text, at).is_ascii_digit().then(|| {
        at += 1;
        while byte(text, at).is_ascii_digit() {
            at += 1;
        }
        at
    })
}

pub fn arithmetic(text: &str) -> Option<u64> {
    let (text, mut at, mut total) = (text.as_bytes(), 0, 0u64);
    loop {
        peek(text, &mut at);
        if at == text.len() {
            return Some(total);
        }
        let statement = sum(text, at, b';', 0);
        total = total.wrapping_add(take(&mut at, statement)?);
    }
}

/// A sum, and the `closer` after it.
fn sum(text: &[u8], mut at: usize, closer: u8, depth: u32) -> Parsed {
    if depth > MAX_DEPTH {
        return None;
    }
    let mut total = product(text, &mut at, depth)?;
    loop {
        let operator = byte(text, at);
        at += 1;
        total = match operator {
            b'+' => total.wrapping_add(product(text, &mut at, depth)?),
            b'-' => total.wrapping_sub(product(text, &mut at, depth)?),
            _ if operator == closer => return parsed(at, total),
            _ => return None,
        };
    }
}

#[inline(always)]
fn product(text: &[u8], at: &mut usize, depth: u32) -> Option<u64> {
    let mut total = operand(text, at, depth)?;
    while peek(text, at) == b'*' {
        *at += 1;
        total = total.wrapping_mul(operand(text, at, depth)?);
    }
    Some(total)
}

#[inline(always)]
fn operand(text: &[u8], at: &mut usize, depth: u32) -> Option<u64> {
    let mut sign = 1u64;
    loop {
        let magnitude = match peek(text, at) {
            b'0'..=b'9' => {
                let start = *at;
                *at = digits_end(text, start)?;
                integer(&text[start..*at])
            }
            b'(' => take(at, sum(text, *at + 1, b')', depth + 1))?,
            b'-' => {
                (*at, sign) = (*at + 1, sign.wrapping_neg());
                continue;
            }
            _ => return None,
        };
        return Some(magnitude.wrapping_mul(sign));
    }
}
