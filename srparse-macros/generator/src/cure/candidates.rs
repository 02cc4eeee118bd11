//! The edits that a person would try, to make one tree of a contest win.

use super::{
    declared::{AlternativeId, Declared, Edit},
    levels::Clash,
    study::Study,
};
use crate::{
    diagnostic::Site,
    forest::{Analysis, Bar, Cause, Contest, Tree, Version},
    grammar::{Preference, Symbol},
    util::Sort,
};

/// How far from the plain way a candidate is. The search takes the cheapest first, and adds them up.
///
/// A score can lose no sentence, so it comes before all but the well-known uses of the other declarations.
#[derive(Clone, Copy)]
pub(super) enum Cost {
    /// `precedence`, between operators; or a scope for a mark that is in the way.
    Operators = 2,
    /// A score, or `#[not_before]` for a dangling `else` and its like.
    Plain = 3,
    /// A score on a unit alternative that only ends with the phrase in question. In a ladder of operators such
    /// an alternative ends after nearly every operand, however few cases show it.
    Remote = 5,
    /// A score that has to group a chain of operators, which is slow; or a new one with a scope.
    Chain = 7,
    /// Any other `#[not_before]`. The search for a lost sentence could miss one.
    Bar = 8,
    /// A score that counts only after the place where the trees part. It is hard to prove, and to reason about.
    Late = 9,
    /// Any other use of `precedence`, which decides against every token that has a level.
    Level = 10,
}

pub(super) type Candidate = (Cost, Vec<Edit>);

/// A contest that the tree `side` should win, in a version that has the `declared`.
#[derive(Clone, Copy)]
pub(super) struct Setback<'a> {
    pub study: &'a Study<'a>,
    pub version: &'a Version,
    pub declared: &'a Declared,
    pub contest: &'a Contest,
    pub side: usize,
}

/// The edits that lift each `#[not_before]` that forbids `tree`.
pub(super) fn unbarring(study: &Study<'_>, version: &Version, tree: &Tree) -> Option<Candidate> {
    let tokens = tree.tokens();
    let edit = |(node, bar): &(usize, Bar)| {
        let node = &tree.nodes[*node];
        let rule = node.rule().filter(|_| *bar == Bar::NotBefore)?;
        let next = version.token(*tokens.get(node.tokens.end)?);
        Some(Edit::Unbar(study.alternative_at(version.site(rule))?, next.into()))
    };
    Some((Cost::Plain, vec![tree.bars.iter().find_map(edit)?]))
}

impl Setback<'_> {
    /// Those of one cost are in the order in which a person would take them.
    pub fn candidates(self, fresh: &[String]) -> Vec<Candidate> {
        let is_one_token = self.version.grammar.lookahead.is_some();
        let mut all = Vec::new();
        if let Some(extension) = &self.contest.analysis.extension {
            let [ended, by] = self.contest.analysis.rules.map(|rule| self.version.owner(rule));
            let is_ranked = self.version.grammar.terminals[extension.next].precedence.is_some();
            let is_plain = extension.is_operator && (ended == by || is_ranked)
                || !self.study.original.has_not_before() && self.is_dangling();
            let cost = if is_plain { Cost::Operators } else { Cost::Level };
            let clash =
                Clash::new(self.study, self.version, self.declared, self.contest, self.side);
            all.extend(clash.iter().flat_map(|it| it.rankings(fresh)).map(|edits| (cost, edits)));
        }
        if self.study.original.has_not_before() {
            let cost = if self.is_dangling() { Cost::Plain } else { Cost::Bar };
            all.extend(self.bars().into_iter().map(|edit| (cost, vec![edit])));
        }
        if !is_one_token {
            all.extend(self.scores());
        }
        all
    }

    /// That of a score on the alternative at `site`. `is_first` is whether it ends where the trees first differ.
    fn cost_of_score(self, site: Site, is_first: bool) -> Cost {
        let (rank, is_slight) = self.remoteness(site);
        let Analysis { cause, extension, rules } = &self.contest.analysis;
        // Where a lone token is the start of a longer phrase, that phrase is the special case.
        let is_atom = matches!(self.version.grammar.rules[rules[0]].rhs[..], [Symbol::Terminal(_)]);
        match (cause, extension) {
            (Cause::Overlap(_), _) => Cost::Plain,
            (_, Some(extension)) if extension.is_infix => Cost::Chain,
            (_, Some(_)) if rank == usize::from(is_atom) => Cost::Plain,
            _ if !is_first => Cost::Late,
            (_, Some(_)) if is_slight => Cost::Remote,
            _ => Cost::Plain,
        }
    }

    /// Whether a phrase may go on with a token of its own, as `if` does with `else`, or CR with LF.
    fn is_dangling(self) -> bool {
        let Some(extension) = &self.contest.analysis.extension else { return false };
        let [ended, by] = self.contest.analysis.rules.map(|rule| &self.version.grammar.rules[rule]);
        let is_digraph =
            ended.lhs == by.lhs && by.rhs.iter().all(|it| matches!(it, Symbol::Terminal(_)));
        extension.is_rotation && !extension.is_operator || is_digraph
    }

    /// Each alternative that ends more often at some place in one tree than in the other: that place, and
    /// how many more times in the tree that should win. The places are in order.
    pub fn leads(self) -> Vec<(AlternativeId, Site, usize, i32)> {
        let sign = if self.side == 0 { 1 } else { -1 };
        let surplus = self.contest.surplus(self.version).into_iter();
        let lead = |((place, site), count)| {
            Some((self.study.alternative_at(site)?, site, place, sign * count))
        };
        surplus.filter_map(lead).collect()
    }

    /// Sorts the alternatives that make the cause to the front, and slight ones to the back.
    fn remoteness(self, site: Site) -> (usize, bool) {
        let version = self.version;
        let [first, second] = self.contest.analysis.rules.map(|rule| version.site(rule));
        // To avoid the loser leaves the score of the winner as it is, for its other contests.
        let nearest = match self.contest.analysis.extension {
            None if self.side == 0 => [second, first],
            _ => [first, second],
        };
        let place = nearest.iter().position(|it| *it == site).unwrap_or(nearest.len());
        (place, self.is_slight(site))
    }

    /// Whether the alternative at `site` is just a rule or a token, and so ends at a great many places.
    fn is_slight(self, site: Site) -> bool {
        let mut rules =
            self.version.grammar.rules.enumerate().filter(|(_, rule)| rule.site == site);
        rules.all(|(id, rule)| {
            self.version.is_unit(id) || matches!(rule.rhs[..], [Symbol::Terminal(_)])
        })
    }

    fn bars(self) -> Vec<Edit> {
        let tokens = self.contest.trees[0].tokens();
        let mut leads = self.leads();
        leads.retain(|(_, _, place, lead)| *lead < 0 && *place < tokens.len());
        let first = leads.first().map(|it| it.2);
        leads.retain(|it| Some(it.2) == first);
        leads.order_by(|it| self.remoteness(it.1));
        let edit = |(id, _, place, _): (AlternativeId, _, usize, _)| {
            let token = self.version.token(tokens[place]).to_owned();
            (!self.declared.marks[id].not_before.contains(&token)).then_some(Edit::Bar(id, token))
        };
        leads.into_iter().filter_map(edit).collect()
    }

    fn scores(self) -> Vec<Candidate> {
        let mut leads = self.leads();
        let first = leads.first().map(|it| it.2);
        leads.order_by(|(_, site, _, lead)| (self.remoteness(*site), *lead > 0));
        let mut candidates = Vec::new();
        for (id, site, place, lead) in leads {
            let wanted = if lead > 0 { Preference::Prefer } else { Preference::Avoid };
            for preference in [None, Some(wanted)] {
                let change =
                    preference.map_or(0, Preference::score) - self.declared.marks[id].score();
                if i32::from(change) * lead > 0 {
                    candidates.push((
                        self.cost_of_score(site, Some(place) == first),
                        vec![Edit::Score(id, preference, Vec::new())],
                    ));
                }
            }
        }
        candidates
    }
}
