//! The errors of a grammar that is refused: one for each cause, shortest example first.

use crate::{
    ambiguity::{Ambiguity, Defect, Finder, Shortest},
    diagnostic::Diagnostic,
    grammar::{Construction, Terminal},
    position::{Items, Machine, Splitter},
    report::{Cure, ERROR_LIMIT, Writer},
    table::{Conflict, STATE_LIMIT},
    util::{Set, Sort},
};
use std::mem::discriminant;

/// Why there is no table.
#[derive(Default)]
pub struct Refusal {
    pub errors: Vec<Diagnostic>,
    pub ambiguities: Vec<(Diagnostic, Ambiguity)>,
    pub example: Option<Vec<Terminal>>,
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self { errors: vec![error], ..Self::default() }
    }
}

pub fn ambiguous(writer: Writer<'_>, machine: Machine<'_>, mut found: Vec<Ambiguity>) -> Refusal {
    found.order_by(|example| example.input.len());
    let (mut causes, mut places, mut errors) = (Set::default(), Set::default(), Vec::new());
    let mut ambiguities = Vec::new();
    for example in &found {
        let cure = Cure::of(machine, example);
        // The instances of a rule with parameters differ, but one edit mends them all.
        let mut error = writer.ambiguous(machine, example, cure);
        if causes.insert(cure) && places.insert((discriminant(&cure), error.site)) {
            // Advice is tried before it is given, so it is worked out only for what is shown.
            if errors.len() < ERROR_LIMIT {
                ambiguities.push((error.clone(), example.clone()));
                error.message += &format!("\n\nhelp: {}", writer.help(machine, example, cure));
            }
            errors.push(error);
        }
    }
    Refusal { errors, ambiguities, example: found.into_iter().next().map(|example| example.input) }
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
    let items = Items::new(grammar, Construction::Item0);
    let mut examples = vec![None; defects.len()];
    if let Some(contexts) = &Splitter::coarsest(grammar, &items, STATE_LIMIT) {
        let machine = Machine { grammar, items: &items, contexts };
        let shortest = Shortest::new(machine);
        let mut finder = Finder::new(machine, &shortest);
        for (example, defect) in examples.iter_mut().zip(defects) {
            *example = finder.show(defect);
        }
    }
    let mut found: Vec<_> = defects.iter().zip(examples).collect();
    found.order_by(|(_, example)| example.as_ref().map_or(usize::MAX, |it| it.input.len()));
    let reports = found.iter().map(|(defect, example)| writer.defect(defect, example.as_ref()));
    let errors: Vec<_> = reports.collect();
    let shown = errors.iter().zip(&found).take(ERROR_LIMIT);
    let ambiguities =
        shown.filter_map(|(error, it)| Some((error.clone(), it.1.clone()?))).collect();
    Refusal { errors, ambiguities, example: found.swap_remove(0).1.map(|example| example.input) }
}
