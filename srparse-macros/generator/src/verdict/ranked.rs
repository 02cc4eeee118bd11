//! Trying a [ranked](crate::table::Longest::Ranked) table on sample sentences. What a search finds is
//! certain. That it finds nothing is no proof.

use crate::{
    ambiguity::{Move, Parsed, Parses, Run, Shortest, find_loss, roam},
    grammar::Terminal,
    position::Machine,
    table::{Interpreter, Table, Tree, TreeId},
};

/// The steps of a search among short sentences, and of one among long ones.
const SHORT_STEPS: usize = 240_000;
const LONG_STEPS: usize = 1_000_000;

/// A sentence that `table` refuses because it settled a merge that was not real.
pub(super) fn lost_input(
    machine: Machine<'_>,
    shortest: &Shortest,
    table: &Table,
) -> Option<Vec<Terminal>> {
    let mut parse = Interpreter::new(machine.grammar, table, 0, &[]);
    search(machine, shortest, LONG_STEPS, |entry, input, steps| {
        run(&mut parse, entry, input, steps).is_none()
            && matches!(
                Parses::of(machine, entry, input, steps),
                Parsed::Once(_) | Parsed::Twice(_)
            )
    })
}

/// Whether some sentence is found for which `table` gives another tree than the scores do.
pub(super) fn departs_from_scores(
    machine: Machine<'_>,
    shortest: &Shortest,
    table: &Table,
) -> bool {
    let mut parse = Interpreter::new(machine.grammar, table, 0, &[]);
    let is_wanted = |entry, input: &[Terminal], steps: &mut usize| {
        departs(machine, &mut parse, entry, input, steps)
    };
    search(machine, shortest, SHORT_STEPS, is_wanted).is_some()
}

/// Whether `table` takes `input` without a scout, and gives it another tree than the scores do.
pub(super) fn departs_on(
    machine: Machine<'_>,
    table: &Table,
    entry: usize,
    input: &[Terminal],
) -> bool {
    departs(machine, &mut Interpreter::new(machine.grammar, table, 0, &[]), entry, input, &mut 0)
}

fn departs(
    machine: Machine<'_>,
    parse: &mut Interpreter<'_>,
    entry: usize,
    input: &[Terminal],
    steps: &mut usize,
) -> bool {
    let Some(tree) = run(parse, entry, input, steps) else { return false };
    matches!(Parses::of(machine, entry, input, steps), Parsed::Once(best) if !builds(machine, &best, parse, tree))
}

fn search(
    machine: Machine<'_>,
    shortest: &Shortest,
    long_steps: usize,
    mut is_wanted: impl FnMut(usize, &[Terminal], &mut usize) -> bool,
) -> Option<Vec<Terminal>> {
    find_loss(machine, shortest, &machine.clashes(), SHORT_STEPS, &mut is_wanted)
        .or_else(|| roam(machine, shortest, long_steps, is_wanted))
}

fn run(
    parse: &mut Interpreter<'_>,
    entry: usize,
    input: &[Terminal],
    steps: &mut usize,
) -> Option<TreeId> {
    parse.restart(entry, input);
    let tree = parse.run();
    *steps += parse.moves;
    tree
}

/// Whether `run` builds the tree at `root`, and then accepts.
fn builds(machine: Machine<'_>, run: &Run, parse: &Interpreter<'_>, root: TreeId) -> bool {
    let mut pending = vec![root];
    run.0.iter().rev().skip(1).all(|step| match pending.pop().map(|tree| &parse.trees[tree]) {
        Some(Tree::Leaf(token)) => *step == Move::Shift(*token),
        Some(Tree::Node(rule, children)) => {
            pending.extend(&children[machine.items.hidden(*rule)..]);
            *step == Move::Reduce(*rule)
        }
        None => false,
    })
}
