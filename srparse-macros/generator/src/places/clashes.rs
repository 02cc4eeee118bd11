//! Tokens and skips that want the same text at the same place.

use super::offers::{Offer, Offers};
use crate::{
    diagnostic::Diagnostic,
    grammar::Terminal,
    lexer::{self, Class, Dfa, DfaState, Edges, Pattern, PatternId, closure},
    resolve::Lexicon,
    util::{BitSet, Set, SortedSet},
};

pub(super) struct Clashes<'a> {
    lexicon: &'a Lexicon,
    dfa: &'a Dfa,
    offers: &'a Offers,
    successors: Edges,
    /// The states from which a skip can be matched.
    before_skip: BitSet<DfaState>,
    pub diagnostics: Vec<Diagnostic>,
    /// The tokens for which the table must say exactly where they can come, for all this to hold.
    pub contested: SortedSet<Terminal>,
}

impl<'a> Clashes<'a> {
    pub fn find(lexicon: &'a Lexicon, dfa: &'a Dfa, offers: &'a Offers) -> Self {
        let skips = dfa.matching(|id| lexicon.meanings[id].terminal.is_none());
        let (successors, before_skip) = (dfa.successors(), closure(&dfa.predecessors(), &skips));
        let (diagnostics, contested) = Default::default();
        let mut found =
            Self { lexicon, dfa, offers, successors, before_skip, diagnostics, contested };
        found.ties();
        let is_tied = !found.diagnostics.is_empty();
        let mixed: Vec<_> = offers.all.iter().filter(|offer| offer.loose.is_some()).collect();
        for (id, pattern) in lexicon.patterns.enumerate() {
            let mixed: Vec<_> = mixed.iter().copied().filter(|it| it.takes_tight(id)).collect();
            if !mixed.is_empty() {
                found.longer_rivals(id, &mixed);
                found.diagnostics.extend(found.disagreement(id));
            }
            if pattern.contextual && !is_tied && offers.all.iter().any(|it| it.takes_loose(id)) {
                found.diagnostics.extend(found.theft(id));
            }
        }
        found
    }

    fn is_skip(&self, pattern: PatternId) -> bool {
        self.lexicon.meanings[pattern].terminal.is_none()
    }

    fn skip_at(&self, state: DfaState) -> Option<PatternId> {
        self.dfa.states[state].matches.iter().copied().find(|id| self.is_skip(*id))
    }

    fn text(&self, path: &[Class]) -> String {
        self.dfa.example(self.lexicon.unit, path)
    }

    /// Two patterns tie if they are the best that count for some text, and the parser takes both.
    fn ties(&mut self) {
        let (patterns, mut seen) = (&self.lexicon.patterns, Set::default());
        let is_level = |a: PatternId, b: PatternId| patterns[a].rank() == patterns[b].rank();
        let mut reported = BitSet::empty(patterns.len());
        for (state, row) in self.dfa.states.enumerate() {
            if !row.matches.windows(2).any(|it| is_level(it[0], it[1]))
                || !seen.insert(&row.matches)
            {
                continue;
            }
            for offer in self.offers.all.iter() {
                let loose = |id: &&PatternId| !patterns[**id].contextual || offer.takes_loose(**id);
                let loose = row.matches.iter().find(loose).filter(|id| offer.takes_loose(**id));
                let tight =
                    offer.tight.as_ref().and(row.matches.iter().find(|id| offer.takes(**id)));
                let Some(&best) = tight.or(loose) else { continue };
                let is_rival = |id: &&PatternId| {
                    is_level(**id, best)
                        && patterns[**id].name != patterns[best].name
                        && offer.takes(**id)
                };
                for &rival in row.matches.iter().filter(is_rival) {
                    let (first, second) = (best.min(rival), best.max(rival));
                    let tokens = [first, second].map(|id| self.lexicon.meanings[id].terminal);
                    if tokens.contains(&None)
                        && [first, second].iter().any(|id| offer.takes_tight(*id))
                    {
                        // That is a disagreement.
                        continue;
                    }
                    self.contested.extend(tokens.into_iter().flatten());
                    if reported.insert(second) {
                        let more = match tokens.contains(&None) {
                            true => {
                                ", at a place where text is skipped\n\nhelp: if none should be skipped there, put `#[tight]` on the rule"
                            }
                            false => ", at a place where the parser can take either",
                        };
                        let text = self.text(&self.dfa.path_to(state));
                        self.diagnostics.push(lexer::tie(
                            &patterns[second],
                            &patterns[first],
                            &text,
                            more,
                        ));
                    }
                }
            }
        }
    }

    /// Notes the tokens that would win over `glued`, and that one of the `mixed` offers takes.
    fn longer_rivals(&mut self, glued: PatternId, mixed: &[&Offer]) {
        let beyond = closure(&self.successors, &self.dfa.matching(|id| id == glued));
        let rivals: SortedSet<_> =
            beyond.iter().flat_map(|it| &self.dfa.states[it].matches).collect();
        let taken = rivals.into_iter().filter(|id| mixed.iter().any(|it| it.takes_loose(**id)));
        self.contested.extend(taken.filter_map(|id| self.lexicon.meanings[*id].terminal));
    }

    /// A text that leads to one of `first` and on to a state that `is_second`, with both states.
    fn through(
        &self,
        first: &[DfaState],
        is_second: impl Fn(DfaState) -> bool,
    ) -> Option<(DfaState, Vec<Class>, Vec<Class>, DfaState)> {
        let (first, rest, second) = self.dfa.path(first, is_second)?;
        let start = self.dfa.path_to(first);
        Some((first, [start.clone(), rest].concat(), start, second))
    }

    /// An error if readings for which a place is tight and loose would cut some text differently.
    fn disagreement(&self, glued: PatternId) -> Option<Diagnostic> {
        let matches = |state: DfaState| self.dfa.states[state].matches.contains(&glued);
        let skips = self.dfa.matching(|id| self.is_skip(id));
        let (skip, text) = match self.through(&skips, matches) {
            Some((skip, text, ..)) => (skip, text),
            None => self.skip_into_next(glued)?,
        };
        let (Pattern { name, site, .. }, text) = (&self.lexicon.patterns[glued], self.text(&text));
        let skip = &self.lexicon.patterns[self.skip_at(skip)?];
        let message = format!(
            "{text} could begin with `{name}` or be skipped, at a place that is tight for one \
             reading and not for another\n\n\
             help: let the `#[tight]` alternative hold the token that ends it, or put `#[tight]` \
             on the rules that can go on there too"
        );
        Some(
            Diagnostic::error(*site, message)
                .with_related(skip.site, format!("`{}` matches there", skip.name)),
        )
    }

    /// A skip that is longer than `glued`, and whose next unit could begin the token after that.
    fn skip_into_next(&self, glued: PatternId) -> Option<(DfaState, Vec<Class>)> {
        let Self { dfa, offers, .. } = self;
        let asked = self.lexicon.glue(self.lexicon.meanings[glued].terminal?)?.asked;
        let later = offers.all.enumerate().filter(|(id, _)| offers.after[*id].contains(asked));
        let later: Vec<_> = later.map(|(_, offer)| offer).collect();
        let follows = |id| !self.is_skip(id) && later.iter().any(|offer| offer.takes(id));
        let before_next = closure(&dfa.predecessors(), &dfa.matching(follows));
        let step = |state, class, goal: &BitSet<_>| {
            dfa.states[state].next[class].filter(|it| goal.contains(*it))
        };
        dfa.matching(|id| id == glued).into_iter().find_map(|state| {
            dfa.states[state].next.indices().find_map(|class| {
                step(DfaState::START, class, &before_next)?;
                let inside = step(state, class, &self.before_skip)?;
                let (_, rest, skip) = dfa.path(&[inside], |it| self.skip_at(it).is_some())?;
                Some((skip, [dfa.path_to(state), vec![class], rest].concat()))
            })
        })
    }

    /// A warning if a skip wins over the contextual `token` where that matches.
    fn theft(&self, token: PatternId) -> Option<Diagnostic> {
        let patterns = &self.lexicon.patterns;
        let winner = |state: DfaState| {
            let counts = |id: &PatternId| *id == token || !patterns[*id].contextual;
            self.dfa.states[state]
                .matches
                .iter()
                .copied()
                .find(counts)
                .filter(|id| self.is_skip(*id))
        };
        let mut matching = self.dfa.matching(|id| id == token);
        matching.retain(|state| self.before_skip.contains(*state));
        let (_, whole, own, state) = self.through(&matching, |state| winner(state).is_some())?;
        let (Pattern { name, site, .. }, skip) = (&patterns[token], &patterns[winner(state)?]);
        let (whole, own) = (self.text(&whole), self.text(&own));
        let message = format!(
            "`{}` can take text from `{name}`: it skips {whole}, where `{name}` would match {own}\n\n\
             help: put `#[tight]` on the rule in which `{name}` follows other parts, so that nothing \
             is skipped there",
            skip.name
        );
        Some(
            Diagnostic::warning(*site, message)
                .with_related(skip.site, format!("this skips {whole}")),
        )
    }
}
