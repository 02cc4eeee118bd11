//! The reports of an `expect` that does not hold, and of a choice that none shows.

use super::{
    adviser::{Adviser, Mark, also_at},
    spelling::printable,
};
use crate::{
    cure::{Case, Cure, Loss},
    diagnostic::{Diagnostic, Site},
    forest::{Bar, Claim, Decider, Detail, Misfit, Outcome, sketches},
    grammar::{Expectation, Sketch, Terminal, Word},
};

const LEAD: &str = "this `expect` does not hold";

impl Adviser<'_> {
    /// The report of an `expect` that no tree fits.
    pub fn misfit(&self, expectation: &Expectation, misfit: &Misfit) -> Diagnostic {
        let root = printable(expectation.sketch.root());
        let why = match misfit {
            Misfit::Unused(name) => format!("no `pub rule` leads to `{name}`"),
            Misfit::Wrong => format!("its tokens do not parse as `{root}`"),
            Misfit::TooLarge => {
                "its tokens have too many trees to look through\n\nhelp: give a shorter example"
                    .into()
            }
            Misfit::Lacks(label, tokens) => {
                let tokens = tokens
                    .iter()
                    .map(|token| Word::Symbol(self.study.version().token(*token).into()));
                let bracket =
                    [Word::Open(label.clone())].into_iter().chain(tokens).chain([Word::Close]);
                let bracket = self.writer.sketch(&Sketch(bracket.collect()));
                format!(
                    "the rules give no such tree\n\nnote: the nearest that they give lacks `{bracket}`"
                )
            }
        };
        Diagnostic::error(expectation.site, format!("{LEAD}: {why}"))
    }

    /// The report of an `expect` at `site` whose tree does not win. The `cases` are those that the cure was weighed by.
    pub fn unmet(
        &self,
        site: Site,
        claim: &Claim,
        cure: &Result<Cure, Option<Loss>>,
        cases: &[Case],
    ) -> Diagnostic {
        let study = self.study;
        let expected = claim.tree(&study.scores);
        let lost = claim.lost_contest(study.version(), &study.scores).map(|(contest, _)| contest);
        let mut error = Diagnostic::error(site, LEAD);
        match claim.winner(&study.scores) {
            None if expected.bars.iter().any(|it| it.1 == Bar::Precedence) => {
                error.message += ": `precedence` makes its tokens a syntax error\n";
            }
            None => error.message += ": `#[not_before]` makes its tokens a syntax error\n",
            Some(winner) => {
                let [_, winner] = sketches(study.version(), &[expected, winner], Detail::Telling);
                let is_tie = lost.as_ref().is_some_and(|it| it.outcome == Outcome::Tie);
                let how = if is_tie {
                    "nothing chooses between its tree and this one"
                } else {
                    "this tree wins"
                };
                error.message += &format!(": {how}\n\n  {}\n", self.writer.sketch(&winner));
                match lost.as_ref().map(|it| (it, self.decider(it))) {
                    Some((contest, _)) if is_tie => self.note_cancelling(&mut error, contest),
                    Some((_, Some(mark))) => {
                        error.message += &format!("\nnote: {} decides", self.mark(&mark));
                        also_at(&mut error, mark.site, "this mark decides");
                    }
                    Some((contest, None))
                        if matches!(contest.outcome, Outcome::Won(_, Decider::Precedence)) =>
                    {
                        error.message += "\nnote: `precedence` decides";
                    }
                    _ => {}
                }
            }
        }
        self.add_cure(&mut error, "the expected tree", cure, cases);
        if let Some(contest) = lost.filter(|_| cure.is_err()) {
            error.message += &format!("\nhelp: {}", self.rewriting(&contest));
        }
        error
    }

    /// The report of an `expect` at `site` that the scores meet, and a table for `#[longest]` does not on `input`.
    pub fn overruled(&self, site: Site, input: &[Terminal]) -> Diagnostic {
        let message = format!(
            "{LEAD}: the table that holds `#[longest]` gives {} another tree\n\nhelp: write `#[avoid]` in place of `#[longest]`",
            self.writer.input(input)
        );
        Diagnostic::error(site, message)
    }

    /// The warning that `mark` decides `case`, in which the tree `winner` wins.
    pub fn unshown(&self, mark: &Mark, case: &Case, winner: usize) -> Diagnostic {
        let sketches = [winner, 1 - winner].map(|side| &case.sketches[side]);
        let lead = format!("`{}` decides a choice that no `expect` shows", mark.text);
        let message = format!(
            "{}\n\nhelp: the first tree wins. If that is right, add `expect {};`\n\
             help: if not, paste the second after `expect`, and its error will name a cure",
            self.writer.two_ways(&lead, &case.input, sketches),
            self.writer.sketch(sketches[0]),
        );
        Diagnostic::warning(mark.site, message)
    }
}
