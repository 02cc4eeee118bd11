//! The errors of a grammar that is refused: one for each cause, shortest example first.

use crate::{
    ambiguity::{Ambiguity, Defect, Finder, Shortest},
    diagnostic::Diagnostic,
    forest::{Detail, Tree, Version, sketches},
    grammar::{Construction, Terminal},
    position::{Items, Machine, Splitter},
    report::{ERROR_LIMIT, Writer},
    table::{Conflict, STATE_LIMIT},
    util::{Set, Sort},
};

/// Why there is no table.
#[derive(Default)]
pub struct Refusal {
    pub errors: Vec<Diagnostic>,
    pub trees: Vec<(Diagnostic, [Tree; 2])>,
    pub ties: Vec<Ambiguity>,
    pub is_open: bool,
    pub example: Option<Vec<Terminal>>,
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self { errors: vec![error], ..Self::default() }
    }
}

/// The review words these, since it has to try their cures.
pub fn ambiguous(mut ties: Vec<Ambiguity>) -> Refusal {
    ties.order_by(|example| example.input.len());
    Refusal {
        example: ties.first().map(|example| example.input.clone()),
        ties,
        ..Refusal::default()
    }
}

/// One report for each rule that `item0` cannot tell whether to end.
pub fn beyond_item0(writer: Writer<'_>, items: &Items, mut conflicts: Vec<Conflict>) -> Refusal {
    conflicts.order_by(|conflict| conflict.prefix.len() + conflict.explored.len());
    let mut causes = Set::default();
    conflicts.retain(|conflict| causes.insert(conflict.readings[0]));
    if conflicts.is_empty() {
        return writer.too_large().into();
    }
    let errors = conflicts.iter().map(|conflict| writer.beyond_item0(items, conflict)).collect();
    Refusal { errors, ..Refusal::default() }
}

pub fn degenerate(writer: Writer<'_>, defects: &[Defect]) -> Refusal {
    let grammar = writer.grammar;
    let version = &Version::new(grammar.clone(), Construction::Item0, &|_| None);
    let mut examples = vec![None; defects.len()];
    if let Some(contexts) = &Splitter::coarsest(grammar, &version.items, STATE_LIMIT) {
        let machine = Machine { grammar, items: &version.items, contexts };
        let shortest = Shortest::new(machine);
        let mut finder = Finder::new(machine, &shortest);
        for (example, defect) in examples.iter_mut().zip(defects) {
            *example = finder.show(defect);
        }
    }
    let mut found: Vec<_> = defects.iter().zip(examples).collect();
    found.order_by(|(_, example)| example.as_ref().map_or(usize::MAX, |it| it.input.len()));
    let mut refusal = Refusal::default();
    for (number, (defect, example)) in found.into_iter().enumerate() {
        let Some(Ambiguity { input, trees, .. }) = example.filter(|_| number < ERROR_LIMIT) else {
            refusal.errors.push(writer.defect(defect, None));
            continue;
        };
        let trees = trees.map(|nodes| Tree { nodes, bars: Vec::new() });
        let error = writer.defect(defect, Some((&input, &sketches(version, &trees, Detail::Full))));
        refusal.trees.push((error.clone(), trees));
        refusal.errors.push(error);
        refusal.example.get_or_insert(input);
    }
    refusal
}
