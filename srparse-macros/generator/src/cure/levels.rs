//! The edits of `precedence` that make an alternative end before a token, or go on with it.

use super::{
    declared::{AlternativeId, Declared, Edit, Place},
    study::Study,
};
use crate::{
    ambiguity::{Move, Node},
    forest::{Contest, Extension, Tree, Version},
    grammar::{Associativity, Role, RuleId, Symbol},
    util::Sort,
};
use std::cmp::Ordering;

/// The most ways to rank that are offered for one clash.
const MOST_RANKINGS: usize = 24;
/// A change in the order of two members of the author's counts as much as this many that `fix` put in.
const AUTHORS_WEIGHT: usize = 1_000;

/// An alternative that can end, or go on with the next token.
pub(super) struct Clash<'a> {
    study: &'a Study<'a>,
    version: &'a Version,
    declared: &'a Declared,
    id: AlternativeId,
    extension: &'a Extension,
    /// The token or label whose level the alternative has, or would have.
    member: Option<String>,
    /// The next token. For juxtaposition, the others that begin an operand and have no level follow it.
    tokens: Vec<String>,
    /// The operators, if the alternative takes its own from another rule.
    hidden: Option<Vec<String>>,
    should_end: bool,
}

impl<'a> Clash<'a> {
    /// That of `contest`, in which the tree `side` should win.
    pub fn new(
        study: &'a Study<'a>,
        version: &'a Version,
        declared: &'a Declared,
        contest: &'a Contest,
        side: usize,
    ) -> Option<Self> {
        let extension = contest.analysis.extension.as_ref()?;
        let [ended, by] = contest.analysis.rules;
        let id = study.alternative_at(version.site(ended))?;
        let own = last_token(version, &contest.trees[0], extension.node);
        let beginnings = |symbol: &Symbol| {
            let mut first = version.grammar.no_terminals();
            version.items.facts.add_first(&[*symbol], &mut first);
            first.iter().map(|it| version.token(it).to_owned()).collect::<Vec<_>>()
        };
        let mut tokens = vec![version.token(extension.next).to_owned()];
        if let [_, operand @ Symbol::Nonterminal(_)] = &version.grammar.rules[by].rhs[..] {
            for token in beginnings(operand) {
                if declared.level_of(&token).is_none() && !tokens.contains(&token) {
                    tokens.push(token);
                }
            }
        }
        let hidden = match &version.grammar.rules[ended].rhs[..] {
            [_, operator, _, ..] if own.is_none() && extension.is_infix => {
                Some(beginnings(operator))
            }
            _ => None,
        };
        let member = declared.marks[id].prec.clone().or(own);
        Some(Self {
            study,
            version,
            declared,
            id,
            extension,
            member,
            tokens,
            hidden,
            should_end: side == 0,
        })
    }

    /// The ways to settle it. Those that change least of the present order come first. The `fresh`
    /// members have a place that the author has not confirmed.
    pub fn rankings(&self, fresh: &[String]) -> Vec<Vec<Edit>> {
        let next = &self.tokens[0];
        let lend = |member: &String| vec![Edit::Lend(self.id, member.clone())];
        let mut all = Vec::new();
        if let Some(hidden) = &self.hidden {
            // One `#[prec]` can speak only for operators of one level.
            let level = self.declared.level_of(next);
            if hidden
                .iter()
                .all(|it| it == next || level.is_some() && self.declared.level_of(it) == level)
            {
                all.extend(self.serves(self.declared, next).then(|| lend(next)));
                all.extend(
                    self.for_member(next)
                        .into_iter()
                        .filter(|_| level.is_none())
                        .map(|it| [it, lend(next)].concat()),
                );
            }
            return all;
        }
        let has_label =
            self.member.as_ref().is_some_and(|it| self.version.terminals(it).is_empty());
        let label = self.new_label();
        let by_label =
            self.for_member(&label).into_iter().map(|edits| [edits, lend(&label)].concat());
        let by_member = self.member.iter().flat_map(|member| self.for_member(member));
        if self.member.as_ref().is_some_and(|member| self.speaks_for_others(member)) {
            all.extend(by_label.chain(by_member));
        } else {
            all.extend(
                by_member.chain(
                    by_label.filter(|_| {
                        self.member.is_none() || !self.extension.is_infix && !has_label
                    }),
                ),
            );
        }
        all.order_by(|edits| self.disturbance(edits, fresh));
        all.truncate(MOST_RANKINGS);
        all
    }

    /// Whether `member` is a token or label that other alternatives have too, as `"-"` is for a sign.
    fn speaks_for_others(&self, member: &str) -> bool {
        let grammar = &self.version.grammar;
        let own = self.study.alternatives[self.id].site;
        let mut others = grammar.rules.iter().filter(|rule| rule.site != own);
        let has_member = |rhs: &[Symbol]| rhs.iter().any(|symbol| grammar.name(*symbol) == member);
        let borrowers = self.declared.marks.iter().filter(|it| it.prec.as_deref() == Some(member));
        !self.extension.is_infix
            && (others.any(|rule| has_member(&rule.rhs)) || borrowers.count() > 1)
    }

    fn new_label(&self) -> String {
        let stem = match &self.member {
            None => "APPLY",
            Some(_) if self.extension.is_operator => "PREFIX",
            Some(_) => "SHORT",
        };
        let grammar = &self.version.grammar;
        let is_free = |name: &String| {
            self.declared.level_of(name).is_none()
                && self.version.terminals(name).is_empty()
                && grammar.nonterminals.iter().all(|it| it.name != *name)
        };
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        [stem.to_owned()].into_iter().chain(numbered).find(is_free).expect("some name is free")
    }

    /// Whether, with the level of `member`, the alternative does as it should.
    fn serves(&self, declared: &Declared, member: &str) -> bool {
        let Some((own, next)) = declared.level_of(member).zip(declared.level_of(&self.tokens[0]))
        else {
            return false;
        };
        match own.cmp(&next) {
            Ordering::Equal => declared.levels[own].associativity == self.grouping(),
            order => order.is_gt() == self.should_end,
        }
    }

    /// How a level that has both sides must group.
    fn grouping(&self) -> Associativity {
        if self.should_end { Associativity::Left } else { Associativity::Right }
    }

    /// The edits after which the level of `member` serves.
    fn for_member(&self, member: &String) -> Vec<Vec<Edit>> {
        let own = vec![member.clone()];
        // How an operator groups with itself is a question of its own.
        let own_grouping =
            if self.extension.is_infix { Associativity::Unstated } else { Associativity::Right };
        let rank_own = || self.moves(&own, own_grouping);
        let rank_next = || self.moves(&self.tokens, Associativity::Unstated);
        let is_juxtaposed = self.tokens.len() > 1 || self.member.is_none();
        let mut all = match [member, &self.tokens[0]].map(|it| self.declared.level_of(it)) {
            [None, None] if self.tokens.contains(member) => {
                self.moves(&self.tokens, self.grouping())
            }
            [None, None] if is_juxtaposed && self.extension.is_infix => {
                self.moves(&[&own[..], &self.tokens].concat(), self.grouping())
            }
            [None, None] => {
                let both = |edits: Vec<Edit>| {
                    let anchor = Some(self.tokens[0].clone());
                    let below = match &edits[0] {
                        Edit::Rank(_, Place::After(below, _)) => below.clone(),
                        _ => return None,
                    };
                    let place =
                        Place::After(if self.should_end { anchor } else { below }, own_grouping);
                    Some([edits, vec![Edit::Rank(own.clone(), place)]].concat())
                };
                rank_next().into_iter().filter_map(both).collect()
            }
            [None, Some(_)] => rank_own(),
            [Some(_), None] => rank_next(),
            [Some(one), Some(other)] => {
                let regroup =
                    (one == other).then(|| vec![Edit::Regroup(member.clone(), self.grouping())]);
                let apart = (*member == self.tokens[0]).then(|| {
                    let anchor =
                        self.declared.levels[one].members.iter().find(|it| *it != member)?;
                    Some(vec![Edit::Rank(
                        own.clone(),
                        Place::After(Some(anchor.clone()), self.grouping()),
                    )])
                });
                regroup
                    .into_iter()
                    .chain(apart.flatten())
                    .chain(rank_own())
                    .chain(rank_next())
                    .collect()
            }
        };
        all.retain(|edits| {
            let declared = self.declared.with(edits);
            self.serves(&declared, member) && declared != *self.declared
        });
        all
    }

    /// The edits that put `members` at each place, the likeliest first. A new line groups as theirs does
    /// now, or else as `grouping` says.
    fn moves(&self, members: &[String], grouping: Associativity) -> Vec<Vec<Edit>> {
        let present = self
            .declared
            .level_of(&members[0])
            .map(|line| self.declared.levels[line].associativity);
        let mut rest = Declared { levels: self.declared.levels.clone(), ..Declared::default() };
        rest.unrank(members);
        let anchors = || rest.levels.iter().map(|level| level.members[0].clone());
        let lines = [None]
            .into_iter()
            .chain(anchors().map(Some))
            .map(|it| Place::After(it, present.unwrap_or(grouping)));
        let mut places: Vec<_> = lines.collect();
        // A prefix that goes on goes on as far as it can. Anything else that is new binds tightest.
        if self.extension.is_infix || self.should_end || members == self.tokens {
            places.reverse();
        }
        let is_same_kind = self.extension.is_infix
            && (present.is_some() || self.tokens.len() > 1 || self.member.is_some());
        let joins = anchors().map(Place::With).filter(|_| is_same_kind);
        // A token that has a place stays near it. A new one joins a line only for juxtaposition.
        if present.is_some() || self.declared.marks[self.id].prec.is_some() {
            places.splice(..0, joins);
        } else {
            places.extend(joins);
        }
        places.truncate(4 * MOST_RANKINGS);
        places.into_iter().map(|place| vec![Edit::Rank(members.to_vec(), place)]).collect()
    }

    /// How many pairs of members `edits` put in another order.
    fn disturbance(&self, edits: &[Edit], fresh: &[String]) -> usize {
        let (before, after) = (self.declared, &self.declared.with(edits));
        let order = |declared: &Declared, one: &str, other: &str| {
            let (one, other) = declared.level_of(one).zip(declared.level_of(other))?;
            let grouping = declared.levels[one].associativity;
            (one != other || grouping != Associativity::Unstated)
                .then(|| (one.cmp(&other), (one == other).then_some(grouping)))
        };
        let moved = edits.iter().flat_map(|edit| match edit {
            Edit::Rank(members, _) => &members[..],
            Edit::Regroup(member, _) => {
                before.level_of(member).map_or(&[][..], |line| &before.levels[line].members)
            }
            _ => &[],
        });
        let mut total = 0;
        for one in moved {
            for other in before.levels.iter().flat_map(|level| &level.members) {
                if order(before, one, other)
                    .is_some_and(|old| Some(old) != order(after, one, other))
                {
                    total += if fresh.contains(one) || fresh.contains(other) {
                        1
                    } else {
                        AUTHORS_WEIGHT
                    };
                }
            }
        }
        total
    }
}

/// The last token of the phrase `node` that is its own, or in one of its options or groups.
fn last_token(version: &Version, tree: &Tree, node: usize) -> Option<String> {
    let is_inline = |rule: RuleId| matches!(version.role(rule), Role::Optional | Role::Group);
    let mut pending = tree.nodes[node].children.clone();
    while let Some(part) = pending.pop() {
        match &tree.nodes[part] {
            Node { made_by: Move::Shift(token), .. } => return Some(version.token(*token).into()),
            Node { made_by: Move::Reduce(rule), children, .. } if is_inline(*rule) => {
                pending.extend(children)
            }
            _ => {}
        }
    }
    None
}
