//! Generated lexers against a naive longest-match lexer.

use crate::sample::LexerSample;
use srparse::{Error, ErrorKind, Span};
use srparse_tests::{random::Random, tokens};

/// A token's number, and where it stands.
type Lexeme = (usize, Span);
type Parse = fn(&str) -> Result<Vec<Lexeme>, Error>;

macro_rules! adapt {
    ($parse:path) => {
        |text| $parse(text.as_ref())
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

fn flatten(pairs: Vec<(Lexeme, Lexeme)>) -> Vec<Lexeme> {
    pairs.into_iter().flat_map(<[Lexeme; 2]>::from).collect()
}

/// The tokens of `text`, or the kind and start of the error. For the entries 1 and 2 they must come
/// in pairs, which begin with token 0 or end with an even one.
fn lex(sample: &LexerSample, text: &str, entry: usize) -> Result<Vec<Lexeme>, (ErrorKind, usize)> {
    let (mut lexemes, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let place = (entry, lexemes.len() % 2);
        let is_taken = |number: usize| match place {
            _ if Some(number) == sample.skip => false,
            (1, 0) => number == 0,
            (2, 1) => number.is_multiple_of(2),
            _ => true,
        };
        let is_tight = place == (2, 1) && sample.is_tight();
        let counts = |number: &usize| is_taken(*number) || !is_tight && !sample.contextual[*number];
        let longest = |number: usize| {
            let token = &sample.tokens[number];
            Some((token.lengths(&text[start..]).pop_last()?, token.strength(), number))
        };
        let best = (0..sample.tokens.len()).filter(counts).filter_map(longest).max();
        let (length, _, number) = best.ok_or((ErrorKind::InvalidToken, start))?;
        if Some(number) != sample.skip {
            if !is_taken(number) {
                return Err((ErrorKind::UnexpectedToken, start));
            }
            lexemes.push((number, Span { start, end: start + length }));
        }
        start += length;
    }
    if entry > 0 && lexemes.len() % 2 == 1 {
        Err((ErrorKind::UnexpectedEnd, start))
    } else {
        Ok(lexemes)
    }
}

#[test]
fn generated_lexers_take_the_longest_match() {
    let (mut tokens_read, mut long_tokens, mut errors) = (0, 0, 0);
    for (seed, forms) in SAMPLES {
        let (sample, random) = (LexerSample::new(*seed), &mut Random::new(*seed));
        for round in 0..120 {
            let text =
                tokens::sample(&sample.tokens, random, 1 + round % 5, [3, 20, 60][round % 3]);
            for entry in 0..3 {
                let about = format!("seed {seed}, entry {entry}, on {text:?}");
                let outcome = forms[0][entry](&text);
                assert_eq!(forms[1][entry](&text), outcome, "the forms differ: {about}");
                let outcome = outcome.map_err(|error| (error.kind(), error.span().start));
                match (lex(&sample, &text, entry), &outcome) {
                    // An error may name a token that did not count there.
                    (Err((ErrorKind::InvalidToken, at)), Err((_, start))) if sample.is_tight() => {
                        assert_eq!(at, *start, "{about}")
                    }
                    (expected, _) => assert_eq!(outcome, expected, "{about}"),
                }
                errors += usize::from(outcome.is_err());
                for (_, span) in outcome.unwrap_or_default() {
                    tokens_read += 1;
                    long_tokens += usize::from(span.range().len() > 32);
                }
            }
        }
    }
    println!("{tokens_read} tokens, {long_tokens} of them long; {errors} errors");
    assert!(long_tokens > 0 && errors > 0);
}
