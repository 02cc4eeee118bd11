//! The search for the cheapest edits that give a tree, and of those the narrowest.
//!
//! An *attempt* is some edits. If a sketch fails under it, the candidates for that failure each make a further
//! attempt. So a second edit is tried only where the first is not enough, or breaks an `expect`.

use super::{
    candidates::{Setback, unbarring},
    cases::Case,
    declared::{Declared, Edit},
    loss::Sentences,
    reach::Reach,
    study::Study,
    trial::{Attempt, Trial},
};
use crate::{
    forest::Cause,
    grammar::{Sketch, Terminal},
    util::{Map, Set, Sort, entry},
};
use std::{cell::Cell, rc::Rc};

/// The steps of the search for one cure. Those for lost sentences are apart.
const CURE_STEPS: usize = 150_000;
/// What it costs to make a copy, for each rule of the grammar.
const STEPS_A_RULE: usize = 10;
/// How many cures that need a copy of their own are compared, and how many are searched for a lost sentence.
const MOST_COPIES_COMPARED: usize = 4;
const MOST_LOSSES: usize = 4;

/// Once there is a cure, a narrower one is sought up to this cost.
const DEAREST_IMPROVEMENT: usize = 8;

/// What a cure must do.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    /// The tree that must win.
    pub picked: &'a Sketch,
    /// The sketches that must still hold.
    pub kept: &'a [Sketch],
    /// The cases that should change as little as they can.
    pub cases: &'a [Case],
    /// The members of `precedence` whose place the author has not confirmed.
    pub fresh: &'a [String],
}

/// Edits that meet a goal.
#[derive(Clone, Debug)]
pub struct Cure {
    /// In the order in which they are made.
    pub edits: Vec<Edit>,
    /// For each other cause that they decide, the number of a case and that of the tree that then wins it.
    pub besides: Vec<(usize, usize)>,
}

/// Edits that would meet a goal, but for a sentence that they lose.
#[derive(Clone, Debug)]
pub struct Loss {
    /// The edits.
    pub edits: Vec<Edit>,
    /// The sentence.
    pub input: Vec<Terminal>,
}

struct Search<'a> {
    study: &'a Study<'a>,
    goal: Goal<'a>,
    /// The cause of the contest that the picked tree does not win, and its side in that.
    own: Option<(Cause, usize)>,
    /// The attempts that are yet to be made, by their cost.
    pending: Vec<(usize, Vec<Vec<Edit>>)>,
    seen: Set<Declared>,
    /// The copies so far. Attempts that differ only in scores share one.
    trials: Map<Declared, Option<Rc<Trial>>>,
    losses: Vec<Loss>,
    steps: Cell<usize>,
}

impl Study<'_> {
    /// The cure for `goal`. Without one, the first that was given up for a sentence that it loses.
    pub fn cure(&self, goal: Goal<'_>) -> Result<Cure, Option<Loss>> {
        let claim = self.claim(goal.picked).map_err(|_| None)?;
        let lost = claim.lost_contest(self.version(), &self.scores);
        let mut search = Search {
            study: self,
            goal,
            own: lost.map(|(contest, side)| (contest.analysis.cause, side)),
            pending: vec![(0, vec![Vec::new()])],
            seen: Set::default(),
            trials: Map::default(),
            losses: Vec::new(),
            steps: Cell::new(0),
        };
        search.run().ok_or_else(|| search.losses.into_iter().next())
    }
}

impl<'a> Search<'a> {
    fn is_spent(&self) -> bool {
        self.steps.get() > self.study.allow(CURE_STEPS)
    }

    /// The cheapest cure, unless a dearer one leaves fewer loose ends.
    fn run(&mut self) -> Option<Cure> {
        let mut best: Option<(Reach<'_>, Vec<Edit>)> = None;
        while !self.pending.is_empty() && !self.is_spent() {
            let (cost, all) = self.pending.remove(0);
            if best.is_some() && cost > DEAREST_IMPROVEMENT {
                break;
            }
            let mut serving = self.serving(cost, all, best.is_some());
            serving.order_by(|(reach, _)| reach.width());
            serving.retain(|(reach, attempt)| {
                best.as_ref().is_none_or(|(old, _)| reach.improves_on(old, &attempt.edits))
            });
            let found = serving.into_iter().find(|(_, attempt)| self.keeps_sentences(attempt));
            best = found.map(|(reach, attempt)| (reach, attempt.edits)).or(best);
            // A level is meant to decide its token against all the others.
            let is_final = |(reach, edits): &(Reach<'_>, Vec<Edit>)| {
                reach.is_none() || edits.is_empty() || edits.iter().any(Edit::ranks)
            };
            if best.as_ref().is_some_and(is_final) {
                break;
            }
        }
        best.map(|(reach, edits)| Cure { edits, besides: reach.besides })
    }

    /// Those of the attempts that meet the goal. Further ones are added for those that do not, or have a loose end.
    fn serving(
        &mut self,
        cost: usize,
        all: Vec<Vec<Edit>>,
        has_cure: bool,
    ) -> Vec<(Reach<'a>, Attempt)> {
        let mut serving = Vec::new();
        let mut copies = 0;
        for edits in all {
            let is_copied = edits.iter().any(Edit::needs_copy);
            let is_hopeless = self.losses.len() >= MOST_LOSSES && edits.iter().any(Edit::prunes);
            if is_copied && copies == MOST_COPIES_COMPARED || is_hopeless || self.is_spent() {
                continue;
            }
            let Some(attempt) = self.attempt(edits) else { continue };
            if let Some(sketch) = self.first_failure(&attempt) {
                self.go_on(cost, &attempt, sketch);
                continue;
            }
            copies += usize::from(is_copied);
            // The first cures are compared whatever that takes.
            let free = Cell::new(0);
            let reach = Reach::of(
                self.study,
                &attempt,
                self.goal.cases,
                self.own,
                if has_cure { &self.steps } else { &free },
            );
            if let Some(sketch) = reach.loose_end.filter(|_| cost > 0) {
                self.go_on(cost, &attempt, sketch);
            }
            serving.push((reach, attempt));
        }
        serving
    }

    /// `None` if its declarations have been tried, or make no grammar.
    fn attempt(&mut self, edits: Vec<Edit>) -> Option<Attempt> {
        let study = self.study;
        let declared = study.declared.with(&edits);
        self.seen.insert(declared.clone()).then_some(())?;
        let shaping: Vec<_> = edits.iter().filter(|edit| edit.needs_copy()).cloned().collect();
        let rules = study.version().grammar.rules.len();
        self.steps.set(self.steps.get() + rules);
        let trial = if shaping.is_empty() {
            Rc::clone(&study.trial)
        } else {
            let copy = |declared: &Declared| {
                self.steps.set(self.steps.get() + STEPS_A_RULE * rules);
                study.original.redeclared(declared).map(|version| Rc::new(Trial::new(version)))
            };
            self.trials.entry(study.declared.with(&shaping)).or_insert_with_key(copy).clone()?
        };
        let scores = study.scores_in(&trial.version, &declared);
        Some(Attempt { edits, declared, trial, scores })
    }

    fn first_failure(&self, attempt: &Attempt) -> Option<&'a Sketch> {
        let mut all = [self.goal.picked].into_iter().chain(self.goal.kept);
        all.find(|sketch| !attempt.trial.holds(sketch, &attempt.scores, &self.steps))
    }

    /// Adds the attempts that try to mend `sketch` too.
    fn go_on(&mut self, cost: usize, attempt: &Attempt, sketch: &Sketch) {
        let Attempt { edits, declared, trial, scores } = attempt;
        let Ok(claim) = trial.claim(sketch, &self.steps) else { return };
        let version = &trial.version;
        let mut candidates = Vec::from_iter(unbarring(self.study, version, &claim.tree(scores)));
        if let Some((contest, side)) = &claim.lost_contest(version, scores) {
            let setback = Setback { study: self.study, version, declared, contest, side: *side };
            candidates.extend(setback.candidates(self.goal.fresh));
            if self.study.original.has_not_before() {
                candidates.extend(setback.scopes(self.goal.cases));
            }
        }
        for (more, further) in candidates {
            if !further.iter().any(|edit| edits.iter().any(|earlier| undoes(edit, earlier))) {
                entry(&mut self.pending, cost + more as usize, Vec::new)
                    .push([&edits[..], &further].concat());
            }
        }
    }

    fn keeps_sentences(&mut self, attempt: &Attempt) -> bool {
        if !attempt.edits.iter().any(Edit::prunes) {
            return true;
        }
        if self.losses.len() >= MOST_LOSSES {
            return false;
        }
        match self.study.sentences_in(&attempt.trial.version, &attempt.edits) {
            Sentences::Kept => true,
            Sentences::Lost(input) => {
                self.losses.push(Loss { edits: attempt.edits.clone(), input });
                false
            }
            // An operator's level is the one declaration that is safe untried.
            Sentences::Unknown => attempt.edits.iter().all(Edit::ranks),
        }
    }
}

/// Whether `edit` changes again what `earlier` did, so that one edit would have done.
fn undoes(edit: &Edit, earlier: &Edit) -> bool {
    match (edit, earlier) {
        (Edit::Score(one, ..), Edit::Score(other, ..))
        | (Edit::Lend(one, _), Edit::Lend(other, _)) => one == other,
        (Edit::Bar(one, token), Edit::Unbar(other, same))
        | (Edit::Unbar(one, token), Edit::Bar(other, same)) => (one, token) == (other, same),
        (Edit::Rank(members, _), Edit::Rank(others, _)) => {
            members.iter().any(|it| others.contains(it))
        }
        _ => false,
    }
}
