//! From the steps of a successful search to two trees. Symbols left whole get their shortest text.

use super::{Search, Step};
use crate::{
    ambiguity::{Move, Run},
    grammar::{RuleId, Symbol},
    position::Item,
};

/// What a tree has yet to do.
enum Task {
    Read(Symbol),
    End(RuleId),
}

impl Search<'_> {
    /// The trees of the attempt `number`, unless they are too large.
    pub(super) fn rebuild(&mut self, number: usize) -> Option<[Run; 2]> {
        let way =
            std::iter::successors(self.attempts[number].from, |from| self.attempts[from.0].from);
        let mut steps: Vec<_> = way.map(|(_, step)| step).collect();
        steps.reverse();
        self.steps += steps.len();
        Some([self.tree(0, &steps)?, self.tree(1, &steps)?])
    }

    fn tree(&self, side: usize, steps: &[Step]) -> Option<Run> {
        let machine = self.machine;
        let enter = |item: Item, tasks: &mut Vec<Task>| {
            tasks.push(Task::End(machine.items.rule(item)));
            tasks.extend(machine.around(item).1.iter().rev().map(|symbol| Task::Read(*symbol)));
        };
        let mut left = machine.around(self.seeds[side]).0.to_vec();
        let (mut tasks, mut right) = (Vec::new(), Vec::new());
        enter(self.seeds[side], &mut tasks);
        for step in steps.iter().map(Some).chain([None]) {
            while let Some(&Task::End(rule)) = tasks.last() {
                right.push(Move::Reduce(rule));
                tasks.pop();
            }
            match step {
                Some(Step::Cancel) => {
                    let Task::Read(symbol) = tasks.pop()? else { return None };
                    right.extend(self.shortest.run(machine, &[symbol])?.0);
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
        let mut run = self.shortest.run(machine, &left)?;
        run.0.extend(right);
        Some(run)
    }
}
