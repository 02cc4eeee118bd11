//! Values, spans and errors of generated parsers, against the oracles and between the forms.

use crate::{
    sample::{Binding, GrammarSample, Kind},
    values::{Blown, Counted, Fuse, Number, Value, Wide, mix},
};
use srparse::{Error, ErrorKind, Options, Span, Spanned};
use srparse_tests::{
    cfg::{Sym, Tree, letter},
    earley, oracle,
    random::Random,
    samples,
};
use std::{cell::Cell, collections::BTreeSet, mem::MaybeUninit};

type Outcome = Result<u64, Error<Blown>>;
type Parse = fn(&str, &Fuse, Options<'_>) -> Outcome;

macro_rules! adapt {
    ($parse:path) => {
        |text, fuse, options| $parse(text, fuse, options).map(|value| value.number())
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// One input, for one entry point of one sample.
struct Case<'a> {
    sample: &'a GrammarSample,
    entry: usize,
    input: Vec<usize>,
    text: String,
    /// Where each token starts, and then the end of the text.
    starts: Vec<usize>,
}

#[test]
fn generated_parsers_agree_with_the_oracles() {
    let (mut accepted, mut refused, mut with_marks) = (0, 0, 0);
    for (seed, forms) in SAMPLES {
        let (sample, random) = (&GrammarSample::new(*seed), &mut Random::new(*seed));
        let cfg = &sample.cfg;
        with_marks += usize::from(!sample.parser.table.marks.is_empty());
        for entry in 0..cfg.entries.len() {
            let mut trees = samples::trees(cfg, entry, random);
            // These may be too deep for the inline stacks.
            trees.extend((0..3).map(|_| oracle::random_tree(cfg, cfg.entries[entry], 400, random)));
            let parsers: Vec<Parse> = forms.iter().map(|entries| entries[entry]).collect();
            for input in samples::inputs(cfg, &trees, random) {
                let case = Case::new(sample, entry, input, random);
                let about = format!("seed {seed}, n{entry} on {:?}\n{cfg}", case.text);
                let outcome = run(&parsers, &case.text, usize::MAX, &about);
                case.check(&outcome, &about);
                check_limits(&parsers, &case.text, &outcome, random, &about);
                *(if outcome.is_ok() { &mut accepted } else { &mut refused }) += 1;
            }
        }
    }
    println!("{accepted} inputs accepted, {refused} refused; {with_marks} grammars with marks");
    assert!(accepted > 0 && refused > 0 && with_marks > 0);
}

/// What every form gives, when `actions` of those that can fail are let through.
fn run(parsers: &[Parse], text: &str, actions: usize, about: &str) -> Outcome {
    let outcome = |parse: &Parse| parse(text, &Fuse(Cell::new(actions)), Options::new());
    let first = outcome(&parsers[0]);
    for other in &parsers[1..] {
        assert_eq!(outcome(other), first, "the forms differ: {about}");
    }
    assert_eq!(Counted::alive(), 0, "a leak: {about}");
    first
}

/// A failing action or a want of room may stop a parse, but changes nothing else.
fn check_limits(parsers: &[Parse], text: &str, free: &Outcome, random: &mut Random, about: &str) {
    let check = |limited: Outcome, excuse| {
        // With too little room to read a wrong input again, its error is less exact.
        let is_cramped = excuse == ErrorKind::TooDeep && limited.is_err() && free.is_err();
        if !is_cramped && !limited.as_ref().is_err_and(|error| error.kind() == excuse) {
            assert_eq!(limited, *free, "{about}");
        }
        assert_eq!(Counted::alive(), 0, "a leak: {about}");
    };
    check(run(parsers, text, random.below(text.len() / 4 + 2), about), ErrorKind::Custom);
    let fuse = Fuse(Cell::new(usize::MAX));
    for parse in parsers {
        let mut storage = vec![MaybeUninit::uninit(); random.within(1..=4000)];
        check(parse(text, &fuse, Options::new().storage(&mut storage[1..])), ErrorKind::TooDeep);
        check(parse(text, &fuse, Options::new().max_depth(random.below(12))), ErrorKind::TooDeep);
    }
}

impl<'a> Case<'a> {
    fn new(
        sample: &'a GrammarSample,
        entry: usize,
        input: Vec<usize>,
        random: &mut Random,
    ) -> Self {
        let (mut text, mut starts) = (String::new(), Vec::new());
        for token in input.iter().map(|terminal| Some(letter(*terminal))).chain([None]) {
            text += random.pick(&["", "", " ", "          "]);
            // An error is explained from a place some way before it.
            text.extend((0..random.pick(&[0, 0, 0, 0, 90, 250])).map(|_| ' '));
            starts.push(text.len());
            text.extend(token);
        }
        Self { sample, entry, input, text, starts }
    }

    /// The tree is that of the packed table, which the property tests hold to brute force.
    fn check(&self, outcome: &Outcome, about: &str) {
        match (self.sample.parser.parse(self.entry, &self.input).outcome.ok(), outcome) {
            (_, Err(error)) if error.kind() == ErrorKind::TooHard && self.input.len() > 60 => {}
            (Some(tree), _) => {
                assert_eq!(*outcome, Ok(self.evaluate(&tree, &mut 0).value), "{about}")
            }
            (None, Ok(_)) => panic!("wrongly accepted: {about}"),
            (None, Err(error)) => self.check_error(error, about),
        }
    }

    fn check_error(&self, error: &Error<Blown>, about: &str) {
        let GrammarSample { cfg, parser, .. } = self.sample;
        let at = match error.kind() {
            ErrorKind::UnexpectedEnd => self.input.len(),
            _ => self.starts.binary_search(&error.span().start).expect(about),
        };
        // Declarations take sentences away, and Earley's recogniser is slow on long input.
        if !parser.table.decisive.is_empty() || self.input.len() > 60 {
            return;
        }
        let stop = earley::recognise(cfg, cfg.entries[self.entry], &self.input).expect_err(about);
        let name = |terminal: &usize| match *terminal == cfg.terminals {
            true => "end of input".into(),
            false => Sym::T(*terminal).to_string(),
        };
        let possible: BTreeSet<String> = stop.expected.iter().map(name).collect();
        let expected: BTreeSet<String> = error.expected().map(String::from).collect();
        assert_eq!((at, expected), (stop.at, possible), "{about}");
    }

    /// The value and span of `tree`, before which `read` tokens stand.
    fn evaluate(&self, tree: &Tree, read: &mut usize) -> Spanned<u64> {
        let first = *read;
        let Tree::Node(production, children) = tree else {
            *read += 1;
            let span = self.span(first, *read);
            return Spanned { value: (&self.text[span.range()]).number(), span };
        };
        let children: Vec<_> = children.iter().map(|child| self.evaluate(child, read)).collect();
        let (action, span) = (&self.sample.actions[*production], self.span(first, *read));
        let mut parts = vec![*production as u64];
        parts.extend(action.takes_span.then(|| span.number()));
        for (child, binding) in children.iter().zip(&action.bindings) {
            match binding {
                Binding::None => {}
                Binding::Value => parts.push(child.value),
                Binding::Spanned => parts.push(child.number()),
            }
        }
        let value = match self.sample.kinds[self.sample.cfg.productions[*production].lhs] {
            Kind::Unit => 0,
            _ => action.passes.map_or_else(|| mix(&parts), |place| children[place].value),
        };
        Spanned { value, span }
    }

    /// An empty phrase lies where the token before it ends.
    fn span(&self, first: usize, after: usize) -> Span {
        let end = after.checked_sub(1).map_or(0, |last| self.starts[last] + 1);
        Span { start: if first < after { self.starts[first] } else { end }, end }
    }
}
