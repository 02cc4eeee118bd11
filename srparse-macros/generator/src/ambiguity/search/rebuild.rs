//! From the steps of a successful search to two trees. Symbols left whole get their shortest text.
//!
//! An attempt keeps no tree, only the step that made it, so the steps are played again for each
//! side.
//!
//! Invariant: between steps, the symbols that the tree has yet to read are those of its rest in the
//! search.
//!
//! From `e + e •`, the steps "climb into `e • + e`, cancel, cancel" give `e + e` on the left. On
//! the right they give a reduction, `+`, `e` and another reduction. With `x` for each `e`, that is
//! the tree `(x + x) + x`.

use crate::{
    ambiguity::{
        run::{Move, Run},
        shortest::Shortest,
    },
    grammar::{RuleId, Symbol},
    position::{Item, Machine},
};

/// How one attempt follows from another.
#[derive(Clone, Copy)]
pub enum Step {
    /// Both trees read the symbol that they begin with.
    Cancel,
    /// One tree's first symbol becomes this rule.
    Expand(usize, RuleId),
    /// One tree becomes a child of the rule of this item, just before its dot.
    Climb(usize, Item),
}

/// What a tree has yet to do.
enum Task {
    Read(Symbol),
    End(RuleId),
}

/// The tree that `steps` grow on one `side` from the item `seed`, unless it is too large.
pub fn tree(
    machine: Machine<'_>,
    shortest: &Shortest,
    seed: Item,
    side: usize,
    steps: &[Step],
) -> Option<Run> {
    let enter = |item: Item, tasks: &mut Vec<Task>| {
        tasks.push(Task::End(machine.items.rule(item)));
        tasks.extend(machine.around(item).1.iter().rev().map(|symbol| Task::Read(*symbol)));
    };
    let mut left = machine.around(seed).0.to_vec();
    let (mut tasks, mut right) = (Vec::new(), Vec::new());
    enter(seed, &mut tasks);
    for step in steps.iter().map(Some).chain([None]) {
        while let Some(&Task::End(rule)) = tasks.last() {
            right.push(Move::Reduce(rule));
            tasks.pop();
        }
        match step {
            Some(Step::Cancel) => {
                let Task::Read(symbol) = tasks.pop()? else { return None };
                right.extend(shortest.run(machine, &[symbol])?.0);
            }
            Some(&Step::Expand(which, rule)) if which == side => {
                tasks.pop();
                enter(machine.items.start(rule), &mut tasks);
            }
            Some(&Step::Climb(which, parent)) if which == side => {
                left.splice(..0, machine.around(parent.retreated()).0.iter().copied());
                enter(parent, &mut tasks);
            }
            _ => {}
        }
    }
    let mut run = shortest.run(machine, &left)?;
    run.0.extend(right);
    Some(run)
}
