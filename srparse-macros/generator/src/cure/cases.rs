//! The *cases* of a grammar: for each cause of ambiguity, a few short inputs that show it.
//!
//! Sentences with two trees are sought in the grammar without its marks: by the search for examples, and by
//! samples through each clash. Each is then parsed with the marks. What is found is certain. That nothing more
//! is found is no proof.

use super::study::Study;
use crate::{
    ambiguity::{Ambiguity, Choice, Finder, Shortest, find_loss, sample_reasons},
    forest::{Cause, Contest, Detail, Extent, Forest, Outcome, Tree, sketches},
    grammar::{Construction, RuleId, Sketch, Terminal},
    position::{Items, Machine, Splitter},
    table::STATE_LIMIT,
    util::{Map, Set, Sort},
};

/// The steps of each search for examples, of the samples for each reason of a clash, and of those at random.
const SEARCH_STEPS: usize = 50_000;
const REASON_STEPS: usize = 150_000;
const SAMPLE_STEPS: usize = 60_000;
/// A grammar with few clashes gets at most this many of each for each clash.
const STEPS_A_CLASH: usize = 10_000;
/// The most cases that are kept of one cause and outcome.
const MOST_ALIKE: usize = 4;

/// A contest in a whole input.
#[derive(Clone, Debug)]
pub struct Case {
    /// The contest.
    pub contest: Contest,
    /// A sketch of each of its trees.
    pub sketches: [Sketch; 2],
    /// The number of the entry point.
    pub entry: usize,
    /// The input.
    pub input: Vec<Terminal>,
}

/// Which declarations are set aside to find the cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Scores and `#[not_before]`.
    Marks,
    /// `precedence` too.
    All,
}

impl Contest {
    /// What all contests have in common that are one question with one answer.
    pub fn kind(&self) -> (Cause, Outcome) {
        (self.analysis.cause, self.outcome)
    }

    /// The smaller is the plainer example.
    pub fn size(&self) -> (usize, usize) {
        let [one, other] = self.trees.each_ref().map(|tree| &tree.nodes);
        (one[one.len() - 1].tokens.end, one.len() + other.len())
    }
}

/// The plainest contests of each kind so far, each with its entry point and input.
#[derive(Default)]
struct Gathered {
    inputs: Set<(usize, Vec<Terminal>)>,
    places: Map<(Cause, Outcome), usize>,
    kinds: Vec<Vec<(Contest, usize, Vec<Terminal>)>>,
}

impl Gathered {
    fn add(&mut self, study: &Study<'_>, entry: usize, input: &[Terminal], steps: &mut usize) {
        if !self.inputs.insert((entry, input.to_vec())) {
            return;
        }
        for contest in study.contests(entry, input, Extent::Phrase, steps) {
            self.keep(contest, entry, input);
        }
    }

    fn keep(&mut self, contest: Contest, entry: usize, input: &[Terminal]) {
        let place = *self.places.entry(contest.kind()).or_insert(self.kinds.len());
        self.kinds.resize(self.places.len(), Vec::new());
        let alike = &mut self.kinds[place];
        alike.push((contest, entry, input.to_vec()));
        alike.order_by(|(contest, _, input)| (contest.size(), input.len()));
        let mut texts = Set::default();
        alike.retain(|(contest, ..)| {
            texts.insert((contest.trees[0].top(), contest.trees[0].tokens()))
        });
        alike.truncate(MOST_ALIKE);
    }
}

impl Study<'_> {
    /// The cases in the `known` examples and in the inputs that are found, plainest first.
    pub fn cases(&self, known: &[Ambiguity], scope: Scope) -> Vec<Case> {
        let mut gathered = Gathered::default();
        let mut steps = 0;
        for example in known {
            if steps < self.allow(SAMPLE_STEPS) {
                gathered.add(self, example.entry, &example.input, &mut steps);
            }
        }
        if gathered.places.keys().all(|(_, outcome)| *outcome != Outcome::Tie) {
            // An example that is too long for a forest stands as it was found.
            for Ambiguity { entry, input, trees, .. } in known.iter().take(1) {
                let trees = trees.clone().map(|nodes| Tree { nodes, bars: Vec::new() });
                let (contest, _) = Contest::new(self.version(), &self.scores, trees);
                gathered.keep(Contest { outcome: Outcome::Tie, ..contest }, *entry, input);
            }
        }
        self.survey(scope, &mut gathered);
        let mut all: Vec<_> = gathered.kinds.into_iter().flatten().collect();
        all.order_by(|(contest, _, input)| (contest.size(), input.len()));
        all.into_iter().map(|(contest, entry, input)| self.case(contest, entry, input)).collect()
    }

    fn survey(&self, scope: Scope, gathered: &mut Gathered) {
        let mut bare = self.version().grammar.clone();
        for rule in bare.rules.iter_mut() {
            rule.preference = None;
            rule.longest = None;
            rule.not_before.retain(|(_, site)| Some(*site) == rule.scope);
            rule.precedence = rule.precedence.filter(|_| scope == Scope::Marks);
        }
        let items = &Items::new(&bare, Construction::Default);
        let Some(contexts) = &Splitter::coarsest(&bare, items, STATE_LIMIT) else { return };
        let machine = Machine { grammar: &bare, items, contexts };
        let shortest = &Shortest::new(machine);
        let clashes = machine.clashes();
        let allow = |steps: usize| self.allow(steps.min(STEPS_A_CLASH * clashes.len()));
        // A clash of a marked alternative is the likeliest to be real, so those get steps of their own.
        let is_marked = |rule: RuleId| {
            self.alternative_at(bare.rules[rule].site)
                .is_some_and(|id| self.declared.marks[id].has_mark())
        };
        let choices = Choice::all(machine).into_iter().map(|(choice, _)| choice);
        let (marked, others) =
            choices.partition(|it| is_marked(it.ended) || is_marked(it.rival_rule(machine)));
        let mut add =
            |entry, input: &[Terminal], steps: &mut usize| gathered.add(self, entry, input, steps);
        let finder = Finder::new(machine, shortest);
        for choices in [marked, others] {
            finder.survey(choices, allow(SEARCH_STEPS), &mut add);
        }
        sample_reasons(machine, shortest, allow(REASON_STEPS), &mut add);
        find_loss(machine, shortest, &clashes, allow(SAMPLE_STEPS), |entry, input, steps| {
            add(entry, input, steps);
            false
        });
    }

    /// The contests in `input`, from the entry point numbered `entry`.
    pub(super) fn contests(
        &self,
        entry: usize,
        input: &[Terminal],
        extent: Extent,
        steps: &mut usize,
    ) -> Vec<Contest> {
        let version = self.version();
        let start = version.grammar.rules[version.grammar.entries[entry]].lhs;
        let forest = Forest::of(version, start, input, steps);
        forest.map_or(Vec::new(), |forest| {
            Contest::all(version, &self.scores, &forest, extent, steps)
        })
    }

    /// The case of `contest` in `input`.
    pub fn case(&self, contest: Contest, entry: usize, input: Vec<Terminal>) -> Case {
        let sketches = sketches(self.version(), &contest.trees, Detail::Telling);
        Case { contest, sketches, entry, input }
    }
}
