//! Verdicts, examples and the unambiguity tests, against brute force.

mod converted;
mod corpus;
mod random;
mod thesis;

use srparse_cli::thesis::{Outcome, noncanonical, regular};
use srparse_generator::{
    grammar::{Construction, Grammar, Terminal},
    position::{Items, Machine, Splitter},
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

/// `tokens` as the oracles number them.
fn sentence(tokens: &[Terminal]) -> Vec<usize> {
    tokens.iter().map(|token| token.index() - 1).collect()
}
