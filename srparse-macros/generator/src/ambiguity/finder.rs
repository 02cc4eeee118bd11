//! Shares out a fixed number of steps among the searches for examples.

use super::{
    Choice, Defect, Machine, Move, Node, Outcome, Run, check, pairs,
    search::{Neighbours, Search},
    shortest::Shortest,
    surround::{Outside, Surroundings},
};
use crate::{
    grammar::Terminal,
    position::Context,
    table::Conflict,
    util::{Set, Sort},
};

/// The most steps in one pass over a grammar's choices. There is a quick pass, shared among the
/// rounds of the construction, and then a thorough one.
pub const SEARCH_LIMIT: usize = 200_000;
/// The most steps for one choice in the quick pass.
const GLANCE_LIMIT: usize = 5_000;
/// Once an example is in hand, this many more steps go into finding others.
const STEPS_AFTER_EXAMPLE: usize = 40_000;
/// How many whole inputs are tried around one phrase.
const SURROUNDINGS_LIMIT: usize = 6;

/// An input with two trees that the declarations allow.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// The whole input.
    pub input: Vec<Terminal>,
    /// The two trees of the phrase in it that makes it ambiguous.
    pub trees: [Vec<Node>; 2],
}

/// Looks for examples, and remembers what it has tried.
pub struct Finder {
    shortest: Shortest,
    outside: Outside,
    neighbours: Neighbours,
    tried: Set<Choice>,
    /// The steps taken so far.
    pub steps: usize,
}

impl Finder {
    /// A finder for the grammar of `machine`. Later calls may bring finer contexts.
    pub fn new(machine: Machine<'_>) -> Self {
        let shortest = Shortest::new(machine);
        let (outside, neighbours) = (Outside::new(machine, &shortest), Neighbours::new(machine));
        Self { shortest, outside, neighbours, tried: Set::default(), steps: 0 }
    }

    /// An example of `defect`. `machine` must hide no symbols.
    pub fn show(&mut self, machine: Machine<'_>, defect: &Defect) -> Option<Ambiguity> {
        if self.steps > SEARCH_LIMIT {
            return None;
        }
        let phrase = defect.phrase(machine, &self.shortest)?;
        let mut steps = 0;
        let ambiguity = self.confirm(machine, &phrase, &mut steps);
        self.steps += steps;
        ambiguity
    }

    /// The examples that a short search finds at the new choices behind `conflicts` or, if there
    /// are no conflicts, at any.
    pub fn glance(
        &mut self,
        machine: Machine<'_>,
        conflicts: &[Conflict],
    ) -> Vec<(Choice, Ambiguity)> {
        let mut choices = match conflicts {
            [] => Choice::all(machine),
            _ => Choice::behind(machine, conflicts),
        };
        choices.retain(|(choice, _)| self.tried.insert(*choice));
        let (mut found, mut limit) = (Vec::new(), SEARCH_LIMIT);
        for (choice, _) in varied_first(machine, choices) {
            let allowance = limit.saturating_sub(self.steps).min(GLANCE_LIMIT);
            if let Some(ambiguity) = self.search(machine, choice, allowance) {
                found.push((choice, ambiguity));
                limit = limit.min(self.steps + STEPS_AFTER_EXAMPLE);
            }
        }
        found
    }

    /// The first example that a long search finds, at the choices behind `conflicts` or, if those
    /// are none, at any. Choices that the noncanonical test clears are left out.
    pub fn pursue(
        &mut self,
        machine: Machine<'_>,
        conflicts: &[Conflict],
    ) -> Option<(Choice, Ambiguity)> {
        let mut choices = Choice::behind(machine, conflicts);
        if choices.is_empty() {
            choices = Choice::all(machine);
        }
        let (limit, testing_limit) = (self.steps + SEARCH_LIMIT, self.steps + SEARCH_LIMIT / 4);
        let mut choices = varied_first(machine, choices);
        choices.retain(|(choice, context)| {
            let allowance = testing_limit.saturating_sub(self.steps).min(GLANCE_LIMIT);
            let (outcome, steps) = pairs::at_choice(machine, *context, choice.ended, allowance);
            self.steps += steps;
            outcome != Outcome::Unambiguous
        });
        choices.iter().enumerate().find_map(|(done, (choice, _))| {
            let left = limit.saturating_sub(self.steps);
            let share = (left / (choices.len() - done)).max(4 * GLANCE_LIMIT).min(left);
            Some((*choice, self.search(machine, *choice, share)?))
        })
    }

    fn search(&mut self, machine: Machine<'_>, choice: Choice, limit: usize) -> Option<Ambiguity> {
        if limit == 0 {
            return None;
        }
        let mut search = Search::new(machine, &self.shortest, &self.neighbours, choice);
        let mut found = None;
        while found.is_none()
            && let Some(phrase) = search.next(limit)
        {
            found = self.confirm(machine, &phrase, &mut search.steps);
        }
        self.steps += search.steps;
        found
    }

    /// Puts `phrase` in a whole input for which the check passes.
    fn confirm(
        &self,
        machine: Machine<'_>,
        phrase: &[Run; 2],
        steps: &mut usize,
    ) -> Option<Ambiguity> {
        let &Move::Reduce(rule) = phrase[0].0.last()? else { return None };
        let top = machine.grammar.rules[rule].lhs;
        let mut surroundings = Surroundings::new(machine, &self.shortest, &self.outside, top);
        for _ in 0..SURROUNDINGS_LIMIT {
            let [before, after] = self.shortest.frame(machine, &surroundings.next(steps)?)?;
            let whole =
                phrase.each_ref().map(|run| Run([&before.0[..], &run.0, &after.0].concat()));
            if check::confirms(machine, &whole, steps) {
                let trees = phrase.each_ref().map(|run| run.nodes(machine));
                return Some(Ambiguity { input: whole[0].tokens().collect(), trees });
            }
        }
        None
    }
}

/// `choices` with one for each ended rule before any second one, so that a rule with many rivals
/// does not take all the steps. A rule against itself makes the plainest example, so that leads.
fn varied_first(
    machine: Machine<'_>,
    mut choices: Vec<(Choice, Context)>,
) -> Vec<(Choice, Context)> {
    choices.order_by(|(choice, _)| choice.rival_rule(machine) != choice.ended);
    let mut seen = Set::default();
    let (mut first, later): (Vec<_>, Vec<_>) =
        choices.into_iter().partition(|(choice, _)| seen.insert(choice.ended));
    first.extend(later);
    first
}
