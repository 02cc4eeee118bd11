//! The report of a tie: its two trees, and a cure for each.

use super::{
    adviser::{Adviser, Mark, also_at},
    spelling::listed,
};
use crate::{
    cure::{Case, Cure, Loss},
    diagnostic::{Diagnostic, Site},
    forest::Contest,
    util::SortedSet,
};

const ORDINALS: [&str; 2] = ["first", "second"];

impl Adviser<'_> {
    /// The report of the tie in `case`, without its cures.
    pub fn tie(&self, case: &Case) -> Diagnostic {
        let message =
            self.writer.two_ways("ambiguous grammar", &case.input, case.sketches.each_ref());
        let [first, second] = case.contest.analysis.rules;
        let mut error = self.writer.at_rules(message, first, &[second], "the other tree uses");
        error.message.push('\n');
        self.note_cancelling(&mut error, &case.contest);
        error
    }

    /// The whole report. The `cases` are those that the cures were weighed by.
    pub fn tie_with_cures(
        &self,
        case: &Case,
        cures: &[Result<Cure, Option<Loss>>; 2],
        cases: &[Case],
    ) -> Diagnostic {
        let mut error = self.tie(case);
        let slip = self.slip(&case.contest);
        if let Some(advice) = &slip {
            error.message += &format!("\nhelp: {advice}");
        }
        for (ordinal, cure) in ORDINALS.into_iter().zip(cures) {
            self.add_cure(&mut error, &format!("the {ordinal} tree"), cure, cases);
        }
        if slip.is_none() && cures.iter().any(Result::is_err) {
            error.message += &format!("\nhelp: {}", self.rewriting(&case.contest));
        }
        self.note_unranked(&mut error, case, cures, cases);
        if cures.iter().any(Result::is_ok) {
            error.message += self.writer.pick(
                "\nhelp: then paste that tree after `expect`, or let `srparse fix` do both",
                "",
            );
        }
        error
    }

    /// Adds the lines about the cure for `tree`, and underlines where it is to be written.
    pub(super) fn add_cure(
        &self,
        error: &mut Diagnostic,
        tree: &str,
        cure: &Result<Cure, Option<Loss>>,
        cases: &[Case],
    ) {
        let Cure { edits, besides } = match cure {
            Ok(cure) => cure,
            Err(loss) => {
                return error.message += &format!("\nnote: {}", self.no_cure(tree, loss.as_ref()));
            }
        };
        error.message += &format!("\nhelp: for {tree}, {}", self.edits(edits));
        if let Some((number, side)) = besides.first() {
            let more = match besides.len() - 1 {
                0 => String::new(),
                1 => ", and decides 1 more choice".into(),
                count => format!(", and decides {count} more choices"),
            };
            error.message += &format!(
                "\nnote: that also picks `{}`{more}",
                self.writer.sketch(&cases[*number].sketches[*side])
            );
        }
        for id in edits.iter().filter_map(|edit| edit.alternative()) {
            also_at(
                error,
                self.study.alternatives[id].site,
                &format!("the cure for {tree} goes on this alternative"),
            );
        }
    }

    /// That no cure was found for `tree`, and what the nearest would lose.
    pub fn no_cure(&self, tree: &str, loss: Option<&Loss>) -> String {
        let why = loss.map(|Loss { edits, input }| {
            format!(
                ": to {} would make {} a syntax error",
                self.edits(edits),
                self.writer.input(input)
            )
        });
        format!("no declaration was found that gives {tree}{}", why.unwrap_or_default())
    }

    /// Says so if marks would decide `contest`, but for each other.
    pub(super) fn note_cancelling(&self, error: &mut Diagnostic, contest: &Contest) {
        let version = self.study.version();
        let marks_of = |(place, site): (usize, Site)| {
            let mut phrases = contest.trees.iter().flat_map(|tree| tree.phrases());
            let phrase = phrases
                .find(|(rule, node)| version.site(*rule) == site && node.tokens.end == place);
            phrase.map_or(Vec::new(), |(rule, _)| self.scoring(rule))
        };
        let surplus = contest.surplus(version);
        let places = surplus.chunk_by(|one, other| one.0.0 == other.0.0);
        let mut marks =
            places.map(|ending| ending.iter().flat_map(|it| marks_of(it.0)).collect::<Vec<Mark>>());
        let Some(marks) = marks.find(|marks| marks.len() > 1) else { return };
        let names: Vec<_> = marks.iter().map(|mark| self.mark(mark)).collect();
        error.message +=
            &format!("\nnote: {} cancel, since their phrases end at one place", listed(&names));
        marks.iter().for_each(|mark| also_at(error, mark.site, "this mark is cancelled"));
    }

    /// Names the operators without a level that neither `case` nor its cure speaks of.
    fn note_unranked(
        &self,
        error: &mut Diagnostic,
        case: &Case,
        cures: &[Result<Cure, Option<Loss>>],
        cases: &[Case],
    ) {
        let Some(operand) =
            self.study.operand(&case.contest).filter(|_| self.slip(&case.contest).is_none())
        else {
            return;
        };
        let cured =
            self.study.declared.with(cures.iter().flatten().next().map_or(&[], |cure| &cure.edits));
        let alike = cases.iter().filter(|it| self.study.operand(&it.contest) == Some(operand));
        let operators: SortedSet<_> =
            alike.filter_map(|it| Some(it.contest.analysis.extension.as_ref()?.next)).collect();
        let is_left = |token: &&_| {
            cured.level_of(self.study.version().token(**token)).is_none()
                && !case.input.contains(token)
        };
        let names: Vec<_> = operators
            .iter()
            .filter(is_left)
            .map(|it| format!("`{}`", self.writer.token(*it)))
            .collect();
        if !names.is_empty() {
            error.message += &format!("\nnote: {} will need a precedence too", listed(&names));
        }
    }
}
