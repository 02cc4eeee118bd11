//! Random grammars with `#[tight]` alternatives, and what they mean by brute force.

use srparse_generator::{expand::Reading, resolve::Heap, syntax};
use srparse_tests::random::Random;

const RULES: usize = 3;

#[derive(Clone, Debug)]
pub enum Part {
    Token(u8),
    Rule(usize),
    Optional(Box<Part>),
    Repeated(Box<Part>),
    Row(Vec<Part>),
}

pub struct Alternative {
    is_tight: bool,
    parts: Vec<Part>,
}

/// The first rule is the entry point.
pub struct Spaced {
    is_entry_tight: bool,
    rules: Vec<Vec<Alternative>>,
}

/// One derivation of some tokens: what its actions make, and each place inside it, true if tight.
pub type Derivation = (String, Vec<bool>);

impl Part {
    fn random(random: &mut Random, depth: usize) -> Self {
        let inner = |random: &mut Random| Self::random(random, depth + 1);
        match random.below(if depth < 2 { 10 } else { 7 }) {
            0..=4 => Self::Token(random.pick(b"abc")),
            5 | 6 => Self::Rule(random.below(RULES)),
            7 => Self::Optional(inner(random).into()),
            8 => Self::Repeated(inner(random).into()),
            _ => Self::Optional(Self::Row(vec![inner(random), inner(random)]).into()),
        }
    }

    fn source(&self) -> String {
        match self {
            Self::Token(letter) => format!("\"{}\"", char::from(*letter)),
            Self::Rule(rule) => format!("n{rule}"),
            Self::Optional(inner) => format!("({})?", inner.source()),
            Self::Repeated(inner) => format!("({})*", inner.source()),
            Self::Row(parts) => format!("x:{} y:{}", parts[0].source(), parts[1].source()),
        }
    }
}

impl Spaced {
    /// The first that the generator accepts of the grammars drawn from `seed`, and that has a tight
    /// place and calls another rule.
    pub fn new(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        loop {
            let alternative = |random: &mut Random| Alternative {
                is_tight: random.one_in(2),
                parts: random.several(0..=3, |random| Part::random(random, 0)),
            };
            let rules = (0..RULES).map(|_| random.several(1..=3, alternative)).collect();
            let sample = Self { is_entry_tight: random.one_in(4), rules };
            let (file, _, errors) =
                syntax::parse(format!("mod m; {}", sample.source()).parse().unwrap());
            let mut reading = Reading::new(&file, errors, Heap::Available);
            let table = reading.judge(file.construction).and_then(|judgement| judgement.table);
            let has_copies =
                reading.placed.grammar.rules.len() > reading.desugared.grammar.rules.len() + 1;
            if table.is_some() && has_copies && reading.diagnostics.is_empty() {
                return sample;
            }
        }
    }

    pub fn source(&self) -> String {
        let mark = |is_tight| if is_tight { "#[tight] " } else { "" };
        let mut source = format!("skip \" +\";\n{}pub ", mark(self.is_entry_tight));
        for (rule, alternatives) in self.rules.iter().enumerate() {
            source += &format!("rule n{rule} -> String {{\n");
            for (number, Alternative { is_tight, parts }) in alternatives.iter().enumerate() {
                let parts = parts.iter().enumerate();
                let shown: String =
                    parts.clone().map(|(at, _)| format!("v{at}.show(), ")).collect();
                let parts: String =
                    parts.map(|(at, part)| format!("v{at}:{} ", part.source())).collect();
                let (mark, parts) = (mark(*is_tight), if parts.is_empty() { "()" } else { &parts });
                source += &format!("{mark}{parts} => node({rule}, {number}, &[{shown}]),\n");
            }
            source += "}\n";
        }
        source
    }

    /// The derivations of `tokens`, whatever stands between them.
    pub fn derivations(&self, tokens: &str) -> Vec<Derivation> {
        self.derive(&Part::Rule(0), tokens.as_bytes(), false, &mut Vec::new())
    }

    /// Those of the derivations of `text` that have no space at a tight place, the tightest first.
    pub fn parses(&self, text: &str, mut parses: Vec<Derivation>) -> Vec<Derivation> {
        let mut gaps = text.split(|it| it != ' ').map(|gap| !gap.is_empty());
        let at_ends = [gaps.next(), gaps.next_back()].contains(&Some(true));
        parses.retain(|(_, places)| {
            let is_torn = places.iter().zip(gaps.clone()).any(|(tight, gap)| *tight && gap);
            !(is_torn || at_ends && self.is_entry_tight)
        });
        parses.sort_by(|one, other| other.1.cmp(&one.1));
        parses
    }

    /// `open` has the rules that are being tried, each with its number of tokens.
    fn derive(
        &self,
        part: &Part,
        tokens: &[u8],
        is_tight: bool,
        open: &mut Vec<(usize, usize)>,
    ) -> Vec<Derivation> {
        let nothing = tokens.is_empty().then(Derivation::default);
        match part {
            Part::Token(letter) => {
                Vec::from_iter((tokens == [*letter]).then(|| (char::from(*letter).into(), vec![])))
            }
            Part::Optional(inner) => {
                nothing.into_iter().chain(self.derive(inner, tokens, is_tight, open)).collect()
            }
            Part::Repeated(_) if tokens.is_empty() => Vec::from_iter(nothing),
            Part::Repeated(inner) => {
                self.row(&[(**inner).clone(), part.clone()], 1, tokens, is_tight, open)
            }
            Part::Row(parts) => self.row(parts, 0, tokens, is_tight, open),
            Part::Rule(rule) if open.contains(&(*rule, tokens.len())) => Vec::new(),
            Part::Rule(rule) => {
                open.push((*rule, tokens.len()));
                let mut found = Vec::new();
                for (number, alternative) in self.rules[*rule].iter().enumerate() {
                    let is_tight = alternative.is_tight || *rule == 0 && self.is_entry_tight;
                    let rows = self.row(&alternative.parts, 0, tokens, is_tight, open).into_iter();
                    found.extend(rows.map(|(text, places)| (node(*rule, number, &[text]), places)));
                }
                open.pop();
                found
            }
        }
    }

    /// The first of `parts` takes at `least` so many tokens.
    fn row(
        &self,
        parts: &[Part],
        least: usize,
        tokens: &[u8],
        is_tight: bool,
        open: &mut Vec<(usize, usize)>,
    ) -> Vec<Derivation> {
        let Some((first, rest)) = parts.split_first() else {
            return Vec::from_iter(tokens.is_empty().then(Derivation::default));
        };
        let mut found = Vec::new();
        for (left, right) in (least..=tokens.len()).map(|cut| tokens.split_at(cut)) {
            let between =
                Vec::from_iter((!left.is_empty() && !right.is_empty()).then_some(is_tight));
            for one in self.derive(first, left, is_tight, open) {
                for other in self.row(rest, 0, right, is_tight, open) {
                    found.push((
                        one.0.clone() + &other.0,
                        [&one.1[..], &between, &other.1].concat(),
                    ));
                }
            }
        }
        found
    }
}

/// The value of an alternative.
pub fn node(rule: usize, number: usize, parts: &[String]) -> String {
    format!("{rule}.{number}({})", parts.concat())
}
