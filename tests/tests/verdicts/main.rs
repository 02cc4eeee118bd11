//! Verdicts, examples and the unambiguity tests, against brute force.

mod cases;
mod choices;
mod converted;
mod corpus;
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
};

/// Whether `grammar` passes the regular test, and whether it passes the noncanonical one.
fn proofs(grammar: &Grammar, construction: Construction) -> [bool; 2] {
    let items = Items::new(grammar, Construction::Item0);
    let contexts = Splitter::coarsest(grammar, &items, STATE_LIMIT).unwrap();
    let machine = Machine { grammar, items: &items, contexts: &contexts };
    [regular, noncanonical].map(|test| test(machine, construction, 200_000) == Outcome::Unambiguous)
}

/// The grammar of each `grammar!` in `source`.
fn in_macros(source: &str) -> Vec<Grammar> {
    let tokens: TokenStream = source.parse().unwrap();
    let grammar = |token| {
        let TokenTree::Group(body) = token else { return None };
        let (file, _, errors) = syntax::parse(body.stream());
        Some(Reading::new(&file, errors, Heap::Available).placed.grammar)
    };
    tokens.into_iter().filter_map(grammar).collect()
}

/// `tokens` as the oracles number them.
fn sentence(tokens: &[Terminal]) -> Vec<usize> {
    tokens.iter().map(|token| token.index() - 1).collect()
}
