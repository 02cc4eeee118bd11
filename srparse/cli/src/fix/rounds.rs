//! The rounds of `srparse fix`, on one grammar.

use super::{
    document::Document,
    questions::Questions,
    splices::{Editor, Elsewhere},
};
use crate::file::{Call, Unit};
use srparse_generator::{
    cure::{Case, Edit, Effort, Goal, Scope, Study},
    forest::{Decider, Outcome},
    grammar::Sketch,
    places,
    report::{Adviser, Dialect},
    verdict::Expects,
};

/// Whoever knows which tree is right.
pub trait Author {
    /// Tells them something.
    fn tell(&mut self, text: &str);
    /// The number of the tree that they pick, from 0. `None` if they have gone.
    fn pick(&mut self) -> Option<usize>;
}

/// Mends one grammar of a file.
pub struct Fixer<'a> {
    author: &'a mut dyn Author,
    /// The place of the grammar among those of its file.
    number: usize,
    /// The members of `precedence` that this run has put there.
    fresh: Vec<String>,
    /// The marks that this run has written, each as the edit that takes it off again.
    removals: Vec<Edit>,
    asked: Vec<[Sketch; 2]>,
    /// Whether the author has gone.
    is_alone: bool,
    /// The trees for which no cure was found.
    pub incurable: Vec<Sketch>,
}

/// How a round looks for ties.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Depth {
    Samples,
    Proof,
}

/// One round: a document, and what is known of the grammar in it.
struct Round<'a> {
    document: &'a Document,
    call: &'a Call,
    adviser: Adviser<'a>,
    /// The `expect` lines that hold, and those that do not.
    held: &'a [Sketch],
    unmet: Vec<&'a Sketch>,
    cases: &'a [Case],
    has_table: bool,
}

impl<'a> Fixer<'a> {
    /// A fixer of the grammar that is at `number` among those of its file.
    pub fn new(author: &'a mut dyn Author, number: usize) -> Self {
        Self {
            author,
            number,
            fresh: Vec::new(),
            removals: Vec::new(),
            asked: Vec::new(),
            is_alone: false,
            incurable: Vec::new(),
        }
    }

    fn read(&self, document: &Document) -> Option<Call> {
        match document.source.units().into_iter().nth(self.number)? {
            Ok(Unit::Macro(call)) => Some(*call),
            _ => None,
        }
    }

    /// Gives `work` the round of `document`. `None` if the grammar has an error that no declaration mends.
    fn round<T>(
        &mut self,
        document: &Document,
        depth: Depth,
        work: impl FnOnce(&mut Self, &Round<'_>) -> Option<T>,
    ) -> Option<T> {
        let mut call = self.read(document)?;
        let reading = &mut call.reading;
        let judge = || {
            places::judge(
                &mut reading.placed,
                reading.dfa.as_ref(),
                reading.resolved.file.construction,
            )
        };
        let judgement = (depth == Depth::Proof).then(judge);
        let written = call.reading.written();
        let study = &Study::new(&written, Effort::Fix)?;
        let cases = study.cases(judgement.as_ref().map_or(&[], |it| &it.ties), Scope::Marks);
        let expects = Expects::check(study, &call.reading.resolved.expectations);
        expects.misfits.is_empty().then_some(())?;
        let round = Round {
            document,
            call: &call,
            adviser: Adviser::new(study, Dialect::Macro),
            held: &expects.held,
            unmet: expects.unmet.iter().map(|(_, sketch)| sketch).collect(),
            cases: &cases,
            has_table: judgement.is_some_and(|it| it.table.is_some()),
        };
        work(self, &round)
    }

    /// The document after one more step. `None` if there is none to take.
    ///
    /// The proof can take long to come upon a tie, so it is asked only when the samples leave nothing to do.
    pub fn step(&mut self, document: &Document) -> Option<Document> {
        let last_resort = |fixer: &mut Self, round: &Round<'_>| {
            fixer.advance(round).or_else(|| fixer.tidy(round))
        };
        self.round(document, Depth::Samples, Self::advance)
            .or_else(|| self.round(document, Depth::Proof, last_resort))
    }

    /// Mends an `expect` that does not hold, or else has a question answered.
    fn advance(&mut self, round: &Round<'_>) -> Option<Document> {
        let Round { document, adviser, held, cases, .. } = *round;
        for &sketch in &round.unmet {
            if !self.incurable.contains(sketch) {
                self.author
                    .tell(&format!("`expect {};` does not hold.", adviser.writer.sketch(sketch)));
                if let Some(cured) = self.cure(round, document.clone(), sketch) {
                    return Some(cured);
                }
            }
        }
        while !self.is_alone {
            let case = Questions {
                study: adviser.study,
                cases,
                held,
                fresh: &self.fresh,
                asked: &self.asked,
            }
            .next()?;
            let Some(side) = self.ask(round, &case) else { break };
            let picked = &case.sketches[side];
            let line = Editor::new(round.call, &document.source.text)
                .expect(&adviser.writer.sketch(picked));
            if let Some(cured) = self.cure(round, document.with(vec![line]), picked) {
                return Some(cured);
            }
        }
        self.is_alone = true;
        None
    }

    fn ask(&mut self, round: &Round<'_>, case: &Case) -> Option<usize> {
        let Round { document, call, adviser, .. } = round;
        self.asked.push(case.sketches.clone());
        let site = adviser.study.version().site(case.contest.analysis.rules[0]);
        let (file, line, column) = document.source.position(&call.sites[site]);
        let [one, other] = case.sketches.each_ref().map(|sketch| adviser.writer.sketch(sketch));
        let now = match (case.contest.outcome, adviser.decider(&case.contest)) {
            (Outcome::Won(side, _), Some(mark)) => {
                format!("Now {} wins, by {}. ", side + 1, adviser.mark(&mark))
            }
            (Outcome::Won(side, Decider::Precedence), _) => {
                format!("Now {} wins, by `precedence`. ", side + 1)
            }
            _ => String::new(),
        };
        let input = adviser.writer.input(&case.input);
        let slip = adviser
            .slip(&case.contest)
            .map(|advice| format!("help: {advice}\n"))
            .unwrap_or_default();
        self.author.tell(&format!(
            "{}:{line}:{column}: {input} parses in two ways\n\n  1: {one}\n  2: {other}\n\n{slip}{now}Which is right, 1 or 2?",
            file.name
        ));
        self.author.pick()
    }

    /// `document` with the declarations that make `picked` win, if any are found.
    fn cure(&mut self, round: &Round<'_>, document: Document, picked: &Sketch) -> Option<Document> {
        let Round { adviser, held, cases, .. } = *round;
        let study = adviser.study;
        let why_not = match study.cure(Goal { picked, kept: held, cases, fresh: &self.fresh }) {
            Ok(cure) => match self.edited(document, &cure.edits) {
                Ok(edited) => {
                    let what = if cure.edits.is_empty() {
                        "it wins as it is".into()
                    } else {
                        adviser.edits(&cure.edits)
                    };
                    self.author.tell(&format!("Done: {what}.\n"));
                    self.note(study, &cure.edits);
                    return Some(edited);
                }
                Err(Elsewhere) => format!(
                    "it lies in another file, so write it there: {}",
                    adviser.edits(&cure.edits)
                ),
            },
            Err(loss) => {
                let contest = study
                    .claim(picked)
                    .ok()
                    .and_then(|it| it.lost_contest(study.version(), &study.scores));
                let help =
                    contest.map(|(contest, _)| format!("\nhelp: {}", adviser.rewriting(&contest)));
                adviser.no_cure("that tree and keeps every `expect`", loss.as_ref())
                    + &help.unwrap_or_default()
            }
        };
        self.author.tell(&format!("No cure: {why_not}\n"));
        self.incurable.push(picked.clone());
        None
    }

    fn edited(&self, mut document: Document, edits: &[Edit]) -> Result<Document, Elsewhere> {
        for edit in edits {
            let call = self.read(&document).expect("an edit leaves the grammar whole");
            document = document.with(Editor::new(&call, &document.source.text).edit(edit)?);
        }
        Ok(document)
    }

    /// Remembers what `edits` have added to the grammar of `study`.
    fn note(&mut self, study: &Study<'_>, edits: &[Edit]) {
        for edit in edits {
            match edit {
                Edit::Rank(members, _) => {
                    let new = members.iter().filter(|it| study.declared.level_of(it).is_none());
                    self.fresh.extend(new.cloned());
                }
                Edit::Score(id, Some(_), _) if study.declared.marks[*id].score() == 0 => {
                    self.removals.push(Edit::Score(*id, None, Vec::new()))
                }
                Edit::Bar(id, token) => self.removals.push(Edit::Unbar(*id, token.clone())),
                _ => {}
            }
        }
    }

    /// The document without one mark of this run that later ones have left nothing to decide.
    fn tidy(&mut self, round: &Round<'_>) -> Option<Document> {
        let Round { adviser, cases, .. } = *round;
        let study = adviser.study;
        let deciding: Vec<_> = cases
            .iter()
            .filter_map(|case| Some(adviser.decider(&case.contest)?.alternative))
            .collect();
        while let Some(removal) = self.removals.pop() {
            let edits = [removal];
            let is_there = study.declared.with(&edits) != study.declared;
            if !is_there || edits[0].alternative().is_some_and(|id| deciding.contains(&id)) {
                continue;
            }
            let without = self.edited(round.document.clone(), &edits).ok()?;
            let stays_sound = |_: &mut Self, round: &Round<'_>| {
                (round.has_table && round.unmet.is_empty()).then_some(())
            };
            if self.round(&without, Depth::Proof, stays_sound).is_some() {
                self.author.tell(&format!("No longer needed: {}.\n", adviser.edits(&edits)));
                return Some(without);
            }
        }
        None
    }
}
