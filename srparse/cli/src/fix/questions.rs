//! What to ask next.

use super::order::unconfirmed;
use srparse_generator::{
    cure::{Case, Scope, Study},
    grammar::Sketch,
};

/// What is known when a question is chosen.
pub struct Questions<'a> {
    pub study: &'a Study<'a>,
    pub cases: &'a [Case],
    /// The `expect` lines that hold.
    pub held: &'a [Sketch],
    /// The members of `precedence` that this run has put there.
    pub fresh: &'a [String],
    /// The trees of the questions that have been asked.
    pub asked: &'a [[Sketch; 2]],
}

impl Questions<'_> {
    /// First comes the place of a new operator, on which later answers build. Then come the ties, and last what
    /// the marks decide unseen. Within each kind the plainest is first, since it may stand inside the others.
    pub fn next(&self) -> Option<Case> {
        let study = self.study;
        let first_new = |cases: Vec<&Case>| {
            cases
                .into_iter()
                .map(|case| study.shrunk(case))
                .find(|it| !self.asked.contains(&it.sketches))
        };
        let by_precedence = || {
            let all = study.cases(&[], Scope::All);
            first_new(unconfirmed(study, &all, self.held, self.fresh))
        };
        let unseen = || {
            study
                .rulings(self.cases, self.held)
                .iter()
                .filter(|it| !it.is_shown)
                .map(|it| it.case)
                .collect()
        };
        (!self.fresh.is_empty())
            .then(by_precedence)
            .flatten()
            .or_else(|| first_new(study.ties(self.cases)))
            .or_else(|| first_new(unseen()))
    }
}
