//! All that is needed to find the cases of one grammar, and their cures.

use super::{
    declared::{Alternative, AlternativeId, Declared, Original},
    trial::Trial,
};
use crate::{
    ambiguity::{Defect, Shortest},
    diagnostic::Site,
    forest::{Claim, Misfit, Scores, Version},
    grammar::{Rule, Sketch, Symbol, Word},
    position::{Contexts, Machine, Splitter},
    table::STATE_LIMIT,
    util::{IndexVec, Map},
};
use std::{cell::Cell, rc::Rc};

/// How long the searches go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// As long as a macro can afford, which runs unoptimised.
    Report,
    /// Ten times as long, for `srparse fix`.
    Fix,
}

/// A grammar without defects, ready to be asked about.
pub struct Study<'a> {
    pub(super) original: &'a dyn Original,
    /// Its alternatives as they are written.
    pub alternatives: IndexVec<AlternativeId, Alternative>,
    /// What it declares.
    pub declared: Declared,
    /// The scores of its rules.
    pub scores: Scores,
    by_site: Map<Site, AlternativeId>,
    pub(super) trial: Rc<Trial>,
    contexts: Contexts,
    pub(super) shortest: Shortest,
    effort: Effort,
}

impl<'a> Study<'a> {
    /// `None` if the grammar has a defect, an entry point that matches nothing, or too many states.
    pub fn new(original: &'a dyn Original, effort: Effort) -> Option<Self> {
        let version = original.version();
        let Version { grammar, items, .. } = &version;
        let can_start = grammar.entries.iter().all(|entry| items.facts.useful.contains(*entry));
        if !can_start || !Defect::find(grammar, &items.facts).is_empty() {
            return None;
        }
        let contexts = Splitter::coarsest(grammar, items, STATE_LIMIT)?;
        let alternatives = original.alternatives();
        Some(Self {
            original,
            by_site: alternatives.enumerate().map(|(id, it)| (it.site, id)).collect(),
            alternatives,
            declared: original.declared(),
            scores: Scores::of(grammar),
            shortest: Shortest::new(Machine { grammar, items, contexts: &contexts }),
            contexts,
            trial: Rc::new(Trial::new(version)),
            effort,
        })
    }

    /// The grammar as it stands.
    pub fn version(&self) -> &Version {
        &self.trial.version
    }

    /// Its automaton.
    pub fn machine(&self) -> Machine<'_> {
        let Version { grammar, items, .. } = self.version();
        Machine { grammar, items, contexts: &self.contexts }
    }

    /// The alternative at `site`. The rules of options, lists and groups have none.
    pub fn alternative_at(&self, site: Site) -> Option<AlternativeId> {
        self.by_site.get(&site).copied()
    }

    /// The steps for a search that gets `in_report` of them in a report.
    pub(super) fn allow(&self, in_report: usize) -> usize {
        match self.effort {
            Effort::Report => in_report,
            Effort::Fix => 10 * in_report,
        }
    }

    /// That of `sketch`, whose symbols are all tokens.
    pub fn claim(&self, sketch: &Sketch) -> Result<Rc<Claim>, Misfit> {
        self.trial.claim(sketch, &Cell::new(0))
    }

    /// Whether the tree that wins fits `sketch`.
    pub fn holds(&self, sketch: &Sketch) -> bool {
        self.trial.holds(sketch, &self.scores, &Cell::new(0))
    }

    /// `sketch`, with the shortest text of each rule that stands in it without brackets.
    pub fn spelt_out(&self, sketch: &Sketch) -> Sketch {
        let version = self.version();
        let text = |word: &Word| {
            let Word::Symbol(name) = word else { return None };
            let rule = version.nonterminals(name).next()?;
            self.shortest.run(self.machine(), &[Symbol::Nonterminal(rule)])
        };
        let mut words = Vec::new();
        for word in &sketch.0 {
            match text(word) {
                Some(run) => {
                    words.extend(run.tokens().map(|it| Word::Symbol(version.token(it).into())))
                }
                None => words.push(word.clone()),
            }
        }
        Sketch(words)
    }

    /// The scores of the rules of `version`, as `declared` has them.
    pub(super) fn scores_in(&self, version: &Version, declared: &Declared) -> Scores {
        let score = |rule: &Rule| {
            let marks = self.alternative_at(rule.site).map(|id| &declared.marks[id]);
            marks.filter(|it| it.scope.is_empty()).map_or(rule.score(), |it| it.score())
        };
        Scores(version.grammar.rules.iter().map(score).collect())
    }
}
