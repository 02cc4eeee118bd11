//! Shares out a fixed number of steps among the searches for examples.
//!
//! Each choice is searched at most once, and briefly: an example that is short is found in a few
//! hundred steps, as `if if x else x` is. Long ones are left to the proof.

use super::{
    choice::Choice,
    degenerate::Defect,
    example::Ambiguity,
    loss::{BRIEF_SAMPLING, find_loss},
    parses::{Parsed, Parses},
    run::{Move, Run},
    search::{Neighbours, Search},
    shortest::Shortest,
    surround::{Outside, SURROUNDINGS_LIMIT, Surroundings},
};
use crate::{
    grammar::{Role, Terminal},
    position::Machine,
    util::{Set, Sort},
};

/// The most steps of all the searches for one grammar.
pub const SEARCH_LIMIT: usize = 200_000;
/// The most steps for one choice, and as many more for each use of the nonterminal that has most.
const GLANCE_LIMIT: usize = 5_000;
const STEPS_A_USE: usize = 20;
/// Once an example is in hand, this many more steps go into finding others.
const STEPS_AFTER_EXAMPLE: usize = 40_000;
/// The steps that a survey first gives each choice, and the most phrases that it takes of one.
const FIRST_ROUND: usize = 200;
const EXAMPLES_A_CHOICE: usize = 4;

/// Looks for examples, and remembers what it has tried.
pub struct Finder<'a> {
    machine: Machine<'a>,
    shortest: &'a Shortest,
    outside: Outside,
    neighbours: Neighbours,
    tried: Set<Choice>,
    glance_limit: usize,
    /// The examples found so far.
    pub found: Vec<Ambiguity>,
    /// The steps taken so far.
    pub steps: usize,
}

impl<'a> Finder<'a> {
    /// A finder for the grammar of `machine`.
    pub fn new(machine: Machine<'a>, shortest: &'a Shortest) -> Self {
        let (outside, neighbours) = (Outside::new(machine, shortest), Neighbours::new(machine));
        let uses =
            machine.grammar.nonterminals.indices().map(|it| machine.items.continuations(it).len());
        let glance_limit = GLANCE_LIMIT + STEPS_A_USE * uses.max().unwrap_or(0);
        let (tried, found) = Default::default();
        Self { machine, shortest, outside, neighbours, tried, glance_limit, found, steps: 0 }
    }

    /// An example of `defect`. The machine must hide no symbols.
    pub fn show(&mut self, defect: &Defect) -> Option<Ambiguity> {
        let phrase =
            defect.phrase(self.machine, self.shortest).filter(|_| self.steps <= SEARCH_LIMIT)?;
        let phrase = self.in_rule(phrase)?;
        let mut steps = 0;
        let example = self.confirm(&phrase, &mut steps, |entry, runs, _| {
            let trees = phrase.each_ref().map(|run| run.nodes(self.machine));
            Some(Ambiguity { trees, ..Ambiguity::new(self.machine, entry, runs) })
        });
        self.steps += steps;
        example
    }

    /// `phrase`, with what makes it a phrase of one of the user's rules, if it is that of an option or a list.
    fn in_rule(&self, phrase: [Run; 2]) -> Option<[Run; 2]> {
        let machine = self.machine;
        let &Move::Reduce(rule) = phrase[0].0.last()? else { return None };
        let lhs = |rule| machine.grammar.rules[rule].lhs;
        let parents =
            Surroundings::new(machine, self.shortest, &self.outside, lhs(rule)).next(&mut 0)?;
        let mut rules = [rule].into_iter().chain(parents.iter().map(|it| machine.items.rule(*it)));
        let count =
            rules.position(|it| machine.grammar.nonterminals[lhs(it)].role == Role::Named)?;
        let [before, after] = self.shortest.frame(machine, &parents[..count])?;
        Some(phrase.map(|run| Run([&before.0[..], &run.0, &after.0].concat())))
    }

    /// Searches those of `choices` that are new, until the steps in all reach `limit`. A search that
    /// finds something goes on a little past that, for other causes.
    pub fn glance(&mut self, choices: &[Choice], mut limit: usize) {
        let mut has_found = false;
        for choice in varied_first(self.machine, choices.to_vec()) {
            if !has_found && !self.found.is_empty() {
                (has_found, limit) = (true, self.steps + STEPS_AFTER_EXAMPLE);
            }
            if self.steps >= limit {
                return;
            }
            if self.tried.insert(choice) {
                let example = self.search(choice);
                self.found.extend(example);
            }
        }
    }

    /// Gives `found` a few whole inputs with two trees for each of `choices`, with the number of the entry
    /// point and a count of steps to add to. Each round searches longer than the last, up to `limit` in all.
    pub fn survey(
        &self,
        choices: Vec<Choice>,
        limit: usize,
        found: &mut dyn FnMut(usize, &[Terminal], &mut usize),
    ) {
        let machine = self.machine;
        let start = |choice| (Search::new(machine, self.shortest, &self.neighbours, choice), 0);
        let mut searches: Vec<_> = varied_first(machine, choices)
            .into_iter()
            .take(limit / FIRST_ROUND)
            .map(start)
            .collect();
        let mut steps = 0;
        let mut allowed = FIRST_ROUND;
        while !searches.is_empty() && steps < limit {
            searches.retain_mut(|(search, examples)| {
                let before = search.steps;
                let phrase = (steps < limit).then(|| search.next(allowed)).flatten();
                steps += search.steps - before + 1;
                let Some(phrase) = phrase else { return search.steps >= allowed };
                let example = self.confirm(&phrase, &mut steps, |entry, runs, _| {
                    Some(Ambiguity::new(machine, entry, runs))
                });
                if let Some(example) = example {
                    found(example.entry, &example.input, &mut steps);
                }
                *examples += 1;
                *examples < EXAMPLES_A_CHOICE
            });
            allowed = (2 * allowed).min(limit);
        }
    }

    /// Parses sample sentences through each clash. This finds ties of scored trees that lie far apart.
    pub fn sample(&mut self) {
        let (machine, mut last) = (self.machine, None);
        find_loss(
            machine,
            self.shortest,
            &machine.clashes(),
            BRIEF_SAMPLING,
            |entry, input, steps| {
                let Parsed::Twice(runs) = Parses::of(machine, entry, input, steps) else {
                    return false;
                };
                last = Some(Ambiguity::new(machine, entry, runs));
                true
            },
        );
        self.found.extend(last);
    }

    fn search(&mut self, choice: Choice) -> Option<Ambiguity> {
        let machine = self.machine;
        // Among scored trees, a third may beat the two that were grown.
        let has_scores = machine.items.facts.has_scores;
        let check = |entry, runs: [Run; 2], steps: &mut usize| {
            if !has_scores {
                return Some(Ambiguity::new(machine, entry, runs));
            }
            match Parses::of(machine, entry, &runs[0].tokens().collect::<Vec<_>>(), steps) {
                Parsed::Twice(runs) => Some(Ambiguity::new(machine, entry, runs)),
                _ => None,
            }
        };
        let mut search = Search::new(machine, self.shortest, &self.neighbours, choice);
        let mut found = None;
        while found.is_none()
            && let Some(phrase) = search.next(self.glance_limit)
        {
            found = self.confirm(&phrase, &mut search.steps, check);
        }
        self.steps += search.steps;
        found
    }

    /// Puts `phrase` in a whole input for which the declarations allow both trees and `check` passes.
    fn confirm(
        &self,
        phrase: &[Run; 2],
        steps: &mut usize,
        check: impl Fn(usize, [Run; 2], &mut usize) -> Option<Ambiguity>,
    ) -> Option<Ambiguity> {
        let (machine, &Move::Reduce(rule)) = (self.machine, phrase[0].0.last()?) else {
            return None;
        };
        let top = machine.grammar.rules[rule].lhs;
        let mut surroundings = Surroundings::new(machine, self.shortest, &self.outside, top);
        for _ in 0..SURROUNDINGS_LIMIT {
            let [before, after] = self.shortest.frame(machine, &surroundings.next(steps)?)?;
            let whole =
                phrase.each_ref().map(|run| Run([&before.0[..], &run.0, &after.0].concat()));
            *steps += whole[0].0.len();
            if whole[0] != whole[1]
                && whole[0].tokens().eq(whole[1].tokens())
                && let [Some(entry), Some(_)] = whole.each_ref().map(|run| run.entry(machine))
                && let Some(example) = check(entry, whole, steps)
            {
                return Some(example);
            }
        }
        None
    }
}

/// `choices` with one for each ended rule before any second one, so that a rule with many rivals
/// does not take all the steps. A rule against itself makes the plainest example, so that leads.
fn varied_first(machine: Machine<'_>, mut choices: Vec<Choice>) -> Vec<Choice> {
    choices.order_by(|choice| choice.rival_rule(machine) != choice.ended);
    let mut seen = Set::default();
    let (mut first, later): (Vec<_>, Vec<_>) =
        choices.into_iter().partition(|choice| seen.insert(choice.ended));
    first.extend(later);
    first
}
