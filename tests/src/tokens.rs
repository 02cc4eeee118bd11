//! Random token sets, and a naive matcher for them that knows nothing of automata.

use crate::random::Random;
use srparse_generator::{
    diagnostic::Site,
    lexer::{Pattern, Spelling},
    util::Index,
};
use std::{cmp::Reverse, collections::BTreeSet, fmt};

/// Characters of each UTF-8 length, on both sides of the surrogates, and in both cases.
/// U+D7FF is left out: regex-syntax wrongly keeps it in a negated class that lists U+E000 too.
pub const ALPHABET: [char; 14] =
    ['a', 'b', 'c', 'A', '0', ' ', '\n', '"', '\x7f', 'é', 'É', '\u{d7fe}', '\u{e000}', '😀'];

/// A regex as a tree.
#[derive(Clone, Debug)]
pub enum Regex {
    Set { ranges: Vec<(char, char)>, negated: bool },
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat(Box<Regex>, usize, Option<usize>),
}

/// A character of the alphabet, and mostly one of the first few, so that patterns overlap.
pub fn character(random: &mut Random) -> char {
    let choices = if random.one_in(2) { &ALPHABET[..3] } else { &ALPHABET[..] };
    random.pick(choices)
}

impl Regex {
    pub fn random(random: &mut Random, depth: usize) -> Self {
        let part = |random: &mut Random| Self::random(random, depth - 1);
        match if depth == 0 { random.below(2) } else { random.below(7) } {
            0 => Self::character(character(random)),
            1 => Self::set(random),
            2 | 3 => Self::Sequence(random.several(2..=3, part)),
            4 => Self::Choice(random.several(2..=3, part)),
            _ => {
                let counts = [(0, None), (1, None), (2, None), (0, Some(1)), (1, Some(3))];
                let (min, max) = random.pick(&counts);
                Self::Repeat(part(random).into(), min, max)
            }
        }
    }

    fn set(random: &mut Random) -> Self {
        let ranges = random.several(1..=3, |random| {
            let one = character(random);
            let other = if random.one_in(2) { one } else { character(random) };
            (one.min(other), one.max(other))
        });
        Self::Set { ranges, negated: random.one_in(3) }
    }

    fn character(character: char) -> Self {
        Self::Set { ranges: vec![(character, character)], negated: false }
    }

    /// Where in `text` a match can end that begins at one of `starts`.
    fn ends(&self, text: &str, starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Self::Set { ranges, negated } => {
                let step = |start: usize| {
                    let next = text[start..].chars().next()?;
                    let inside = ranges.iter().any(|(low, high)| (*low..=*high).contains(&next));
                    (inside != *negated).then_some(start + next.len_utf8())
                };
                starts.into_iter().filter_map(step).collect()
            }
            Self::Sequence(parts) => parts.iter().fold(starts, |at, part| part.ends(text, at)),
            Self::Choice(parts) => {
                parts.iter().flat_map(|part| part.ends(text, starts.clone())).collect()
            }
            Self::Repeat(body, min, max) => {
                let mut latest = (0..*min).fold(starts, |at, _| body.ends(text, at));
                let mut all = latest.clone();
                for _ in *min..max.unwrap_or(usize::MAX) {
                    latest = &body.ends(text, latest) - &all;
                    if latest.is_empty() {
                        break;
                    }
                    all.extend(&latest);
                }
                all
            }
        }
    }

    /// Appends a text that matches, where the alphabet allows. Loops run up to `stretch` times.
    fn sample(&self, random: &mut Random, stretch: usize, text: &mut String) {
        match self {
            Self::Set { .. } => {
                let fits = |unit: &char| !self.ends(&unit.to_string(), [0].into()).is_empty();
                text.extend((0..100).map(|_| character(random)).find(fits));
            }
            Self::Sequence(parts) => {
                parts.iter().for_each(|part| part.sample(random, stretch, text));
            }
            Self::Choice(parts) => parts[random.below(parts.len())].sample(random, stretch, text),
            Self::Repeat(body, min, max) => {
                for _ in 0..random.within(*min..=max.unwrap_or(min + stretch)) {
                    body.sample(random, stretch / 8, text);
                }
            }
        }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set { ranges, negated } => {
                write!(out, "[{}", if *negated { "^" } else { "" })?;
                for (low, high) in ranges {
                    write!(out, "{}-{}", low.escape_unicode(), high.escape_unicode())?;
                }
                write!(out, "]")
            }
            Self::Sequence(parts) => parts.iter().try_for_each(|part| write!(out, "{part}")),
            Self::Choice(parts) => {
                write!(out, "({})", parts.iter().map(Self::to_string).collect::<Vec<_>>().join("|"))
            }
            Self::Repeat(body, min, None) => write!(out, "(?:{body}){{{min},}}"),
            Self::Repeat(body, min, Some(max)) => write!(out, "(?:{body}){{{min},{max}}}"),
        }
    }
}

/// How a token is written, the weakest kind first.
#[derive(Clone, Debug)]
pub enum Shape {
    Regex(Regex),
    AnyCase(String),
    Exact(String),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub shape: Shape,
    pub priority: i32,
}

impl Token {
    /// A token that does not match the empty text.
    pub fn random(random: &mut Random) -> Self {
        loop {
            let literal = String::from_iter(random.several(1..=4, character));
            let shape = match random.below(6) {
                0 => Shape::AnyCase(literal),
                1 => Shape::Exact(literal),
                _ => Shape::Regex(Regex::random(random, 3)),
            };
            let token = Self { shape, priority: random.below(4) as i32 - 1 };
            if token.lengths("").is_empty() {
                return token;
            }
        }
    }

    /// A token like a name, a string or a comment: an opening, a loop, and perhaps a closing.
    pub fn looping(random: &mut Random) -> Self {
        let mut body = vec![Regex::set(random)];
        if random.one_in(3) {
            body.push(Regex::Sequence(random.several(2..=2, Regex::set)));
        }
        let mut parts = random.several(1..=2, |random| Regex::random(random, 0));
        parts.push(Regex::Repeat(Regex::Choice(body).into(), 0, None));
        parts.extend(random.several(0..=2, |random| Regex::random(random, 0)));
        Self { shape: Shape::Regex(Regex::Sequence(parts)), priority: random.below(4) as i32 - 1 }
    }

    /// As the product takes it, named and placed by its `number`.
    pub fn to_pattern(&self, number: usize) -> Pattern {
        let literal =
            |text: &str, ignore_case| Spelling::Literal { bytes: text.into(), ignore_case };
        let spelling = match &self.shape {
            Shape::Regex(regex) => Spelling::Regex(format!("(?u){regex}")),
            Shape::AnyCase(text) => literal(text, true),
            Shape::Exact(text) => literal(text, false),
        };
        let (name, site) = (format!("T{number}"), Site::new(number));
        Pattern { name, spelling, priority: self.priority, contextual: false, site }
    }

    fn regex(&self) -> Regex {
        let either_case = |letter: char| {
            let cases = letter.to_lowercase().chain(letter.to_uppercase());
            Regex::Choice(cases.map(Regex::character).collect())
        };
        match &self.shape {
            Shape::Regex(regex) => regex.clone(),
            Shape::AnyCase(text) => Regex::Sequence(text.chars().map(either_case).collect()),
            Shape::Exact(text) => Regex::Sequence(text.chars().map(Regex::character).collect()),
        }
    }

    /// The lengths in bytes of the beginnings of `text` that it matches.
    pub fn lengths(&self, text: &str) -> BTreeSet<usize> {
        self.regex().ends(text, [0].into())
    }

    /// Of two tokens that match one text, the stronger wins.
    pub fn strength(&self) -> (i32, u8) {
        let kind = match self.shape {
            Shape::Regex(_) => 0,
            Shape::AnyCase(_) => 1,
            Shape::Exact(_) => 2,
        };
        (self.priority, kind)
    }
}

/// The numbers of the tokens that match all of `text`, the strongest first.
pub fn matches(tokens: &[Token], text: &str) -> Vec<usize> {
    let whole = |number: &usize| tokens[*number].lengths(text).contains(&text.len());
    let mut numbers: Vec<usize> = (0..tokens.len()).filter(whole).collect();
    numbers.sort_by_key(|number| Reverse(tokens[*number].strength()));
    numbers
}

/// The number and length of the token that `text` begins with.
pub fn longest_match(tokens: &[Token], text: &str) -> Option<(usize, usize)> {
    let length = tokens.iter().filter_map(|token| token.lengths(text).pop_last()).max()?;
    Some((matches(tokens, &text[..length])[0], length))
}

/// A text of `count` tokens, some of them cut short or followed by a stray character.
pub fn sample(tokens: &[Token], random: &mut Random, count: usize, stretch: usize) -> String {
    let mut text = String::new();
    for _ in 0..count {
        tokens[random.below(tokens.len())].regex().sample(random, stretch, &mut text);
        match random.below(4 * count) {
            0 => drop(text.pop()),
            1 => text.push(character(random)),
            _ => {}
        }
    }
    text
}
