//! Which questions confirm the place that a cure gave to a token in `precedence`.
//!
//! The levels are in one order, so a new one decides its tokens against all the others. Only the nearest levels
//! need be asked about: if `*` binds tighter than `+`, and `^` than `*`, then `^` binds tighter than `+`.

use srparse_generator::{
    ambiguity::Move,
    cure::{Case, Study},
    forest::{Contest, Decider, Outcome},
    grammar::Sketch,
};
use std::collections::BTreeSet;

/// The member of `precedence` whose level an alternative has, and the token before which it may end.
type Meeting<'a> = [&'a str; 2];

struct Order<'a> {
    study: &'a Study<'a>,
    fresh: &'a [String],
    /// The meetings that `precedence` decides, each with its plainest case.
    all: Vec<(Meeting<'a>, &'a Case)>,
    /// Those that an `expect` shows.
    shown: BTreeSet<Meeting<'a>>,
}

/// The cases that `precedence` decides by the place of a `fresh` member, and that do not follow from the
/// `expects`. Those between the nearest levels come first.
pub fn unconfirmed<'a>(
    study: &'a Study<'a>,
    cases: &'a [Case],
    expects: &[Sketch],
    fresh: &'a [String],
) -> Vec<&'a Case> {
    let all =
        cases.iter().filter_map(|case| Some((meeting(study, &case.contest)?, case))).collect();
    let shown =
        study.shown_by(expects).iter().filter_map(|contest| meeting(study, contest)).collect();
    let order = Order { study, fresh, all, shown };
    let known = order.known();
    let mut open: Vec<_> =
        order.all.iter().filter(|(meeting, _)| !order.follows(*meeting, &known)).collect();
    open.sort_by_key(|(meeting, _)| {
        let [one, other] = order.levels(*meeting);
        one.abs_diff(other)
    });
    open.into_iter().map(|(_, case)| *case).collect()
}

/// What meets where the trees of `contest` part, if `precedence` decides it.
fn meeting<'a>(study: &'a Study<'a>, contest: &Contest) -> Option<Meeting<'a>> {
    let Outcome::Won(winner, Decider::Precedence) = contest.outcome else { return None };
    let version = study.version();
    let [won, lost] = [winner, 1 - winner].map(|side| &contest.trees[side]);
    let parting = won.nodes.iter().zip(&lost.nodes).position(|(a, b)| a.made_by != b.made_by)?;
    // A tree that is forbidden further on, too or instead, shows another meeting.
    matches!(lost.bars[..], [(node, _)] if node == parting).then_some(())?;
    let moves = [won, lost].map(|tree| tree.nodes[parting].made_by);
    let ([Move::Reduce(rule), Move::Shift(token)] | [Move::Shift(token), Move::Reduce(rule)]) =
        moves
    else {
        return None;
    };
    let own = version.grammar.rules[rule].precedence?;
    let members = &study.declared.levels[own.level as usize - 1].members;
    let is_lender = |member: &&String| {
        let terminal = version.terminals(member).first();
        terminal.is_some_and(|it| version.grammar.terminals[*it].precedence == Some(own))
    };
    let label = || study.declared.marks[study.alternative_at(version.site(rule))?].prec.as_ref();
    let member = members.iter().find(is_lender).or_else(label)?;
    version.grammar.terminals[token].precedence.map(|_| [member.as_str(), version.token(token)])
}

impl Order<'_> {
    fn levels(&self, meeting: Meeting<'_>) -> [usize; 2] {
        meeting.map(|member| self.study.declared.level_of(member).expect("what meets has a level"))
    }

    fn is_fresh(&self, member: &str) -> bool {
        self.fresh.iter().any(|it| it == member)
    }

    /// For each two levels, whether the first is known to be the looser. That is so if the author wrote both,
    /// if their meetings are shown in each order that occurs, or by way of a third level.
    fn known(&self) -> Vec<Vec<bool>> {
        let levels = &self.study.declared.levels;
        let is_authors = |level: usize| !levels[level].members.iter().all(|it| self.is_fresh(it));
        let occurring: BTreeSet<_> = self.all.iter().map(|(it, _)| self.levels(*it)).collect();
        let shown: BTreeSet<_> = self.shown.iter().map(|it| self.levels(*it)).collect();
        let mut known = vec![vec![false; levels.len()]; levels.len()];
        for low in (0..levels.len()).rev() {
            for high in low + 1..levels.len() {
                let orders = [[low, high], [high, low]];
                let is_shown = orders.iter().any(|it| shown.contains(it))
                    && orders.iter().all(|it| shown.contains(it) || !occurring.contains(it));
                let has_third =
                    (low + 1..high).any(|third| known[low][third] && known[third][high]);
                known[low][high] = is_authors(low) && is_authors(high) || is_shown || has_third;
            }
        }
        known
    }

    fn follows(&self, meeting: Meeting<'_>, known: &[Vec<bool>]) -> bool {
        let [own, next] = self.levels(meeting);
        if self.shown.contains(&meeting) || !meeting.iter().any(|it| self.is_fresh(it)) {
            return true;
        }
        if own != next {
            return known[own.min(next)][own.max(next)]
                || self.shown.iter().any(|it| self.levels(*it) == [own, next]);
        }
        // The first member of a line speaks for it. Each that joins it must have met it, in both orders.
        let first = self.study.declared.levels[own].members[0].as_str();
        let has_met = |side: usize| {
            let mut shown = self.shown.iter().filter(|it| self.levels(**it) == [own, own]);
            !self.is_fresh(meeting[side])
                || meeting[side] == first
                || shown.any(|it| it[side] == meeting[side])
        };
        has_met(0)
            && has_met(1)
            && (meeting[0] != meeting[1] || meeting[0] != first || self.groups(own))
    }

    /// Whether an `expect` shows how the level groups.
    fn groups(&self, level: usize) -> bool {
        self.shown.iter().any(|it| self.levels(*it) == [level, level])
    }
}
