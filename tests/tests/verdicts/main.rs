//! Verdicts, examples and the unambiguity tests, against brute force.

mod author;
mod cases;
mod choices;
mod converted;
mod corpus;
mod fixing;
mod random;
mod thesis;

use proc_macro2::{TokenStream, TokenTree};
use srparse_cli::thesis::{Outcome, noncanonical, regular};
use srparse_generator::{
    expand::Reading,
    grammar::{Construction, Grammar, Terminal},
    position::{Items, Machine, Splitter},
    resolve::Heap,
    syntax,
    table::STATE_LIMIT,
    util::Index,
    verdict::{Judgement, Verdict, judge},
};

/// Whether `grammar` passes the regular test, and whether it passes the noncanonical one.
fn proofs(grammar: &Grammar, construction: Construction) -> [bool; 2] {
    let items = Items::new(grammar, Construction::Item0);
    let contexts = Splitter::coarsest(grammar, &items, STATE_LIMIT).unwrap();
    let machine = Machine { grammar, items: &items, contexts: &contexts };
    [regular, noncanonical].map(|test| test(machine, construction, 200_000) == Outcome::Unambiguous)
}

/// What `work` makes of each `grammar!` in `source`.
fn each_reading<T>(source: &str, work: impl Fn(Reading<'_>) -> T) -> Vec<T> {
    let tokens: TokenStream = source.parse().unwrap();
    let result = |token| {
        let TokenTree::Group(body) = token else { return None };
        let (file, _, errors) = syntax::parse(body.stream());
        Some(work(Reading::new(&file, errors, Heap::Available)))
    };
    tokens.into_iter().filter_map(result).collect()
}

/// The grammar of each `grammar!` in `source`.
fn in_macros(source: &str) -> Vec<Grammar> {
    each_reading(source, |reading| reading.placed.grammar)
}

/// The same, each with the judgement of the macro.
fn judged(source: &str) -> Vec<(Grammar, Judgement)> {
    each_reading(source, |mut reading| {
        let judgement = reading.judge(Construction::Default);
        let judgement = judgement.unwrap_or_else(|| panic!("{:?}\n{source}", reading.diagnostics));
        (reading.placed.grammar, judgement)
    })
}

/// The verdict on the first, without its reports.
fn verdict_of(source: &str) -> Verdict {
    judge(&in_macros(source)[0], Construction::Default).verdict
}

/// `tokens` as the oracles number them.
fn sentence(tokens: &[Terminal]) -> Vec<usize> {
    tokens.iter().map(|token| token.index() - 1).collect()
}
