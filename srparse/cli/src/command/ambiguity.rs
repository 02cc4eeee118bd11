//! `srparse ambiguity`

use super::{Output, Status, Target};
use crate::{
    render::Message,
    thesis::{Outcome, noncanonical, regular},
};
use srparse_generator::{
    ambiguity::Defect,
    grammar::{Construction, Facts, Symbol},
    position::{Items, Machine, Splitter},
    report::{Writer, printable},
    table::STATE_LIMIT,
};

/// The most steps for each test.
const TEST_LIMIT: usize = 10_000_000;

pub fn run(target: &Target, output: &mut Output) -> Result<Status, Status> {
    let (source, unit) = target.read()?;
    let (grammar, construction) =
        (unit.grammar(), unit.construction(target.construction.map(Into::into)));
    // The default construction hides some empty symbols, and a defect could lie among those.
    let is_sound = Defect::find(grammar, &Facts::new(grammar)).is_empty();
    let items = Items::new(grammar, if is_sound { construction } else { Construction::Item0 });
    let Some(contexts) = Splitter::coarsest(grammar, &items, STATE_LIMIT) else {
        let error = Writer { grammar, dialect: source.dialect }.too_large();
        Message::new(&error, unit.sites()).show(Some(&source));
        return Err(Status::Refused);
    };
    let machine = Machine { grammar, items: &items, contexts: &contexts };
    let outcomes = [regular, noncanonical].map(|test| test(machine, construction, TEST_LIMIT));
    for (name, outcome) in ["regular", "noncanonical"].into_iter().zip(outcomes) {
        output.line(&match outcome {
            Outcome::Unambiguous => format!("{name} test: passed, so the grammar is unambiguous"),
            Outcome::Suspect(rule) => format!(
                "{name} test: failed, it cannot rule out an ambiguity in `{}`",
                printable(grammar.name(match &grammar.rules[rule] {
                    entry if grammar.is_entry(rule) => entry.rhs[0],
                    other => Symbol::Nonterminal(other.lhs),
                }))
            ),
            Outcome::Undecided => format!("{name} test: undecided after {TEST_LIMIT} steps"),
        });
    }
    Ok(if outcomes.contains(&Outcome::Unambiguous) { Status::Accepted } else { Status::Refused })
}
