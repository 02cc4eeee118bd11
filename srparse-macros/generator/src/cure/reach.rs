//! What an attempt does to the cases besides the one that it is for. The less, the narrower it is.

use super::{cases::Case, declared::Edit, study::Study, trial::Attempt};
use crate::{forest::Cause, grammar::Sketch, util::Set};
use std::cell::Cell;

#[derive(Default)]
pub struct Reach<'a> {
    /// The cases whose winner wins no more, and those of the cure's own cause that go the other way.
    reversed: usize,
    /// The cases of its own cause that it leaves tied.
    left: usize,
    /// For each other cause that it decides, the number of a case and that of the tree that then wins it.
    pub besides: Vec<(usize, usize)>,
    /// The tree that should win the first case that is reversed or left.
    pub loose_end: Option<&'a Sketch>,
}

impl<'a> Reach<'a> {
    /// That of `attempt`, which is to let one side of its `own` cause win.
    pub fn of(
        study: &Study<'_>,
        attempt: &Attempt,
        cases: &'a [Case],
        own: Option<(Cause, usize)>,
        steps: &Cell<usize>,
    ) -> Self {
        let mut reach = Self::default();
        let mut causes = Set::default();
        for (number, case) in cases.iter().enumerate() {
            let cause = case.contest.analysis.cause;
            let own_side = own.filter(|own| own.0 == cause).map(|own| own.1);
            if own_side.is_none() && !may_change(study, attempt, case) {
                continue;
            }
            let before =
                || case.sketches.iter().position(|it| study.trial.holds(it, &study.scores, steps));
            let after =
                case.sketches.iter().position(|it| attempt.trial.holds(it, &attempt.scores, steps));
            let wanted = own_side.or_else(before);
            if wanted == after {
                continue;
            }
            if own_side.is_some() && after.is_none() {
                reach.left += 1;
            } else if wanted.is_some() {
                reach.reversed += 1;
            }
            reach.loose_end = reach.loose_end.or(wanted.map(|side| &case.sketches[side]));
            let winner = after.filter(|_| own_side.is_none() && causes.insert(cause));
            reach.besides.extend(winner.map(|winner| (number, winner)));
        }
        reach
    }

    /// The less is the narrower.
    pub fn width(&self) -> (usize, usize, usize) {
        (self.reversed, self.besides.len(), self.left)
    }

    /// Whether it settles its own cause, and nothing else.
    pub fn is_none(&self) -> bool {
        self.width() == (0, 0, 0)
    }

    /// Whether `edits` with this reach are worth more than a cheaper cure with the `other`.
    ///
    /// A dearer score may seem to decide less only because no case shows what else it decides. A `#[not_before]`
    /// acts before its own tokens alone.
    pub fn improves_on(&self, other: &Self, edits: &[Edit]) -> bool {
        let is_narrower = self.is_none() && edits.iter().all(|edit| matches!(edit, Edit::Bar(..)));
        let is_whole = self.loose_end.is_none()
            && other.loose_end.is_some()
            && self.besides.len() <= other.besides.len();
        is_narrower
            || is_whole && !edits.iter().any(|edit| matches!(edit, Edit::Lend(..)) || edit.ranks())
    }
}

/// Whether an edit of `attempt` speaks of something in `case`.
fn may_change(study: &Study<'_>, attempt: &Attempt, case: &Case) -> bool {
    let Ok(claim) = study.claim(&case.sketches[0]) else { return false };
    let has = |id| {
        claim.forest.has_rule(|rule| study.version().site(rule) == study.alternatives[id].site)
    };
    attempt.edits.iter().any(|edit| edit.alternative().is_none_or(has))
}
