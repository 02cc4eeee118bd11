//! What follows the decision: each `expect` is checked, each tie gets its report with a cure for each tree,
//! and what a mark decides unseen gets a warning.

use super::{
    judge::{Judgement, Verdict},
    ranked::departs_on,
};
use crate::{
    ambiguity::Ambiguity,
    cure::{Case, Effort, Goal, Original, Scope, Study},
    diagnostic::Diagnostic,
    forest::{Cause, Misfit, Outcome},
    grammar::{Expectation, Sketch},
    report::{Adviser, Dialect, ERROR_LIMIT, WARNING_LIMIT, capped_at},
    table::Table,
    util::{Set, Sort},
};
use std::cell::OnceCell;

/// The `expect` lines of a grammar, by what becomes of them.
#[derive(Default)]
pub struct Expects<'a> {
    /// The sketches of those that hold.
    pub held: Vec<Sketch>,
    /// Those whose tree does not win, each with its sketch spelt out.
    pub unmet: Vec<(&'a Expectation, Sketch)>,
    /// Those that no tree fits.
    pub misfits: Vec<(&'a Expectation, Misfit)>,
}

impl<'a> Expects<'a> {
    /// Checks each of `expectations`.
    pub fn check(study: &Study<'_>, expectations: &'a [Expectation]) -> Self {
        let mut expects = Self::default();
        for expectation in expectations {
            let sketch = study.spelt_out(&expectation.sketch);
            match study.claim(&sketch) {
                Ok(claim) if claim.holds(&study.scores) => expects.held.push(sketch),
                Ok(_) => expects.unmet.push((expectation, sketch)),
                Err(Misfit::Unused(_)) if expectation.is_in_fragment => {}
                Err(misfit) => expects.misfits.push((expectation, misfit)),
            }
        }
        expects
    }
}

struct Review<'a> {
    adviser: Adviser<'a>,
    expects: Expects<'a>,
    /// The ties that the decision came upon.
    known: Vec<Ambiguity>,
    cases: OnceCell<Vec<Case>>,
}

/// Completes the `judgement` of the grammar that is written as `original` and has the `expectations`.
pub fn review(
    original: &dyn Original,
    dialect: Dialect,
    expectations: &[Expectation],
    judgement: &mut Judgement,
) {
    if expectations.is_empty() && judgement.ties.is_empty() && !judgement.is_open {
        return;
    }
    let Some(study) = &Study::new(original, Effort::Report) else { return };
    let review = Review {
        adviser: Adviser::new(study, dialect),
        expects: Expects::check(study, expectations),
        known: std::mem::take(&mut judgement.ties),
        cases: OnceCell::new(),
    };
    let mut errors = review.failed_expects();
    if let Some(table) =
        judgement.table.as_ref().filter(|_| study.declared.marks.iter().any(|it| it.longest))
    {
        errors.extend(expectations.iter().filter_map(|it| review.overruled(it, table)));
    }
    if !review.known.is_empty() || judgement.is_open {
        errors.extend(review.ties(judgement));
    }
    if !errors.is_empty() {
        judgement.refuse(errors);
    }
    // A warning about a mark would be out of date once an error is mended.
    if judgement.table.is_some() && !expectations.is_empty() {
        let warnings = review.unshown(judgement);
        judgement.diagnostics.extend(warnings);
    }
}

impl Review<'_> {
    fn cases(&self) -> &[Case] {
        self.cases.get_or_init(|| self.adviser.study.cases(&self.known, Scope::Marks))
    }

    fn goal<'s>(&'s self, picked: &'s Sketch) -> Goal<'s> {
        Goal { picked, kept: &self.expects.held, cases: self.cases(), fresh: &[] }
    }

    fn failed_expects(&self) -> Vec<Diagnostic> {
        let Self { adviser, expects, .. } = self;
        let misfits =
            expects.misfits.iter().map(|(expectation, misfit)| adviser.misfit(expectation, misfit));
        let unmet = expects.unmet.iter().take(ERROR_LIMIT).filter_map(|(expectation, sketch)| {
            let claim = adviser.study.claim(sketch).ok()?;
            Some(adviser.unmet(
                expectation.site,
                &claim,
                &adviser.study.cure(self.goal(sketch)),
                self.cases(),
            ))
        });
        misfits.chain(capped_at(unmet.collect(), expects.unmet.len(), "failing `expect`")).collect()
    }

    /// The error of an `expect` that holds by the scores, if `table` ranks `#[longest]` readings otherwise.
    fn overruled(&self, expectation: &Expectation, table: &Table) -> Option<Diagnostic> {
        let study = self.adviser.study;
        let sketch = Some(study.spelt_out(&expectation.sketch))
            .filter(|it| self.expects.held.contains(it))?;
        let inputs = study.inputs_around(&study.claim(&sketch).ok()?.tree(&study.scores));
        let (_, input) = inputs
            .iter()
            .find(|(entry, input)| departs_on(study.machine(), table, *entry, input))?;
        Some(self.adviser.overruled(expectation.site, input))
    }

    /// The errors of the ties, but for those that an `expect` has been reported for.
    fn ties(&self, judgement: &mut Judgement) -> Vec<Diagnostic> {
        let Self { adviser, expects, .. } = self;
        let study = adviser.study;
        let mut ties = study.ties(self.cases());
        let Some(plainest) = ties.first() else { return Vec::new() };
        if judgement.is_open {
            judgement.diagnostics.retain(|each| !each.is_error());
        }
        judgement.verdict = Verdict::Ambiguous;
        judgement.example = Some(plainest.input.clone());
        let cause = |sketch: &Sketch| {
            let (contest, _) =
                study.claim(sketch).ok()?.lost_contest(study.version(), &study.scores)?;
            Some(contest.analysis.cause)
        };
        let reported: Set<Cause> =
            expects.unmet.iter().filter_map(|(_, sketch)| cause(sketch)).collect();
        ties.retain(|tie| !reported.contains(&tie.contest.analysis.cause));
        // The operators of one rule are one report.
        let mut operands = Set::default();
        ties.retain(|tie| {
            study.operand(&tie.contest).is_none_or(|operand| operands.insert(operand))
        });
        // So are the ties that one slip in the rules makes.
        let mut slips = Set::default();
        ties.retain(|tie| {
            adviser.slip(&tie.contest).is_none_or(|advice| {
                slips.insert((advice, study.version().site(tie.contest.trees[0].top())))
            })
        });
        let mut shown: Vec<_> =
            ties.iter().take(ERROR_LIMIT).map(|tie| study.shrunk(tie)).collect();
        shown.order_by(|case| case.contest.size());
        judgement.example =
            shown.first().map(|case| case.input.clone()).or(judgement.example.take());
        let mut errors = Vec::new();
        for case in shown {
            let cures = case.sketches.each_ref().map(|sketch| study.cure(self.goal(sketch)));
            let error = adviser.tie_with_cures(&case, &cures, self.cases());
            judgement.trees.push((error.clone(), case.contest.trees));
            errors.push(error);
        }
        capped_at(errors, ties.len(), "conflict")
    }

    fn unshown(&self, judgement: &mut Judgement) -> Vec<Diagnostic> {
        let adviser = &self.adviser;
        let study = adviser.study;
        if !study.declared.marks.iter().any(|marks| marks.has_mark()) {
            return Vec::new();
        }
        let mut rulings = study.rulings(self.cases(), &self.expects.held);
        rulings.retain(|ruling| !ruling.is_shown);
        let mut warnings = Vec::new();
        for ruling in rulings.iter().take(WARNING_LIMIT) {
            let case = study.shrunk(ruling.case);
            let (Outcome::Won(winner, _), Some(mark)) =
                (case.contest.outcome, adviser.decider(&case.contest))
            else {
                continue;
            };
            let warning = adviser.unshown(&mark, &case, winner);
            let mut trees = case.contest.trees;
            trees.rotate_left(winner);
            judgement.trees.push((warning.clone(), trees));
            warnings.push(warning);
        }
        capped_at(warnings, rulings.len(), "warning")
    }
}
