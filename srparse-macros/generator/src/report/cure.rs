//! Which kind of ambiguity an example shows, and so what would cure it.

use super::{
    marks::Mark,
    operators::{is_list, operator_clash, operator_set},
};
use crate::{
    ambiguity::{Ambiguity, Choice, Move, Node},
    grammar::{Grammar, Nonterminal, Preference, Role, RuleId, Symbol, Terminal},
    position::{Machine, Reading},
    util::Sort,
};

/// A kind of ambiguity. Examples with equal cures have one cause, and make one report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cure {
    /// An alternative is written twice. This is the first.
    Duplicate(RuleId),
    /// The operators on this operand lack a precedence.
    Precedence(Nonterminal),
    /// The operators are the alternatives of this nonterminal, where no precedence reaches them.
    HiddenOperator(Nonterminal),
    /// This alternative is the start of a longer one, which goes on with this token.
    Dangling(RuleId, Terminal),
    /// This alternative is a row of tokens that this one token can make longer, as with CR and CR LF.
    Digraph(RuleId, Terminal),
    /// A token that ends a part of an alternative can also stand inside that part.
    Delimiter {
        /// The alternative.
        rule: RuleId,
        /// The place of that part in it.
        part: usize,
        /// The token.
        token: Terminal,
        /// What makes the part of this example end at the first such token.
        mark: Option<Mark>,
    },
    /// One alternative is a special case that the other reading makes out of more general ones.
    Prefer {
        /// What chooses it.
        mark: Mark,
    },
    /// Two neighbouring items of the outer list can also be one inner list.
    ListOfLists {
        /// The list of lists.
        outer: Nonterminal,
        /// Its items.
        inner: Nonterminal,
    },
    /// This alternative can end or go on.
    Longest(RuleId),
    /// These two alternatives of one rule match the same text.
    Overlap([RuleId; 2]),
    /// The parts of this alternative can share out one text in two ways.
    Boundary(RuleId),
}

impl Cure {
    /// The cure for `example`.
    pub fn of(machine: Machine<'_>, example: &Ambiguity) -> Self {
        let (grammar, trees, choice) = (machine.grammar, &example.trees, example.choice);
        let [ended, rival] =
            [choice.ended, choice.rival_rule(machine)].map(|rule| &grammar.rules[rule]);
        if matches!(choice.rival, Reading::Reduce(_))
            && (ended.lhs, &ended.rhs) == (rival.lhs, &rival.rhs)
        {
            // One alternative with options may be spelt out as several rules.
            let is_one = ended.site == rival.site;
            return if is_one {
                Self::Boundary(choice.ended)
            } else {
                Self::Duplicate(choice.ended)
            };
        }
        if let Some(cure) = Self::of_delimiter(grammar, example) {
            return cure;
        }
        let point = example.point();
        // The lowest node of each tree that lies across the point, and how deep that is.
        let mut across = trees.each_ref().map(|nodes| {
            let mut all =
                nodes.iter().filter(|it| it.tokens.start < point && point < it.tokens.end);
            Some((all.next()?.rule()?, all.count()))
        });
        across.order_by(|across| across.map(|(_, depth)| depth));
        let known = match across.map(|across| across.map(|(rule, _)| rule)) {
            [Some(outer), Some(inner)] if is_list(grammar, outer) && is_list(grammar, inner) => {
                let [outer, inner] = [outer, inner].map(|rule| grammar.rules[rule].lhs);
                (outer != inner).then_some(Self::ListOfLists { outer, inner })
            }
            [Some(one), Some(other)] if one == other => Self::of_nesting(machine, choice, one),
            _ => None,
        };
        let short = |side| Self::of_extension(machine, example, side);
        known.or_else(|| short(0)).or_else(|| short(1)).unwrap_or_else(|| {
            match trees.each_ref().map(|nodes| nodes.last().and_then(Node::rule)) {
                [Some(one), Some(other)] if one != other => {
                    Self::Overlap([one.min(other), one.max(other)])
                }
                [top, _] => Self::Boundary(top.unwrap_or(choice.ended)),
            }
        })
    }

    /// The cure where both trees have one alternative, and end a middle part of it at different
    /// occurrences of one token: `for a in b in c:`.
    fn of_delimiter(grammar: &Grammar, example: &Ambiguity) -> Option<Self> {
        let [ones, others] = &example.trees;
        let leaves = ones.iter().filter(|node| node.rule().is_none());
        let tokens: Vec<_> = leaves.map(|leaf| leaf.made_by).collect();
        ones.iter().filter(|one| one.children.len() > 2).find_map(|one| {
            let is_same =
                |it: &&Node| (it.made_by, it.tokens.start) == (one.made_by, one.tokens.start);
            let (rule, other) = (one.rule()?, others.iter().find(is_same)?);
            let parts = one.children.iter().zip(&other.children);
            let mut parts = parts.map(|(a, b)| [&ones[*a].tokens, &others[*b].tokens]).enumerate();
            let (place, after) = parts.find(|(_, [a, b])| a.start != b.start)?;
            let (Move::Shift(token), true) = (*tokens.get(after[0].start)?, place > 1) else {
                return None;
            };
            let is_delimited = |part: &&std::ops::Range<usize>| {
                !part.is_empty() && tokens[part.start] == Move::Shift(token)
            };
            let part = grammar.rules[rule].rhs.len() - one.children.len() + place - 1;
            let winner = usize::from(after[1].start < after[0].start);
            let mark = Mark::choosing(grammar, example, winner, after[winner].start);
            after.iter().all(is_delimited).then_some(Self::Delimiter { rule, part, token, mark })
        })
    }

    /// The cure where the tree `side` ends a phrase that the other tree makes longer.
    fn of_extension(machine: Machine<'_>, example: &Ambiguity, side: usize) -> Option<Self> {
        let (grammar, point) = (machine.grammar, example.point());
        let (ending, going_on) = (&example.trees[side], &example.trees[1 - side]);
        let (short, long) = cut_short(grammar, [ending, going_on], point)?;
        let prefer = |rule, winner| {
            let mark = Mark { rule, preference: Preference::Prefer };
            mark.chooses(grammar, example, winner).then_some(Self::Prefer { mark })
        };
        let is_token = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
        let grows = |inner: Nonterminal| {
            let across =
                going_on.iter().filter(|it| it.tokens.start < point && point < it.tokens.end);
            across.filter_map(Node::rule).any(|rule| grammar.rules[rule].lhs == inner)
        };
        let special = match (machine.body(short), machine.body(long), example.choice.rival) {
            (read, all, _)
                if all.iter().all(is_token) && all.split_last().is_some_and(|it| it.1 == read) =>
            {
                let Symbol::Terminal(token) = all[read.len()] else { return None };
                Some(Self::Digraph(short, token))
            }
            ([.., Symbol::Terminal(_)], ..) => prefer(long, 1 - side),
            // One closed phrase is either all of this alternative or the start of an operand.
            ([Symbol::Nonterminal(inner)], _, Reading::Reduce(_)) if !grows(*inner) => {
                prefer(short, side)
            }
            _ => None,
        };
        special.or(Some(Self::Longest(short)))
    }

    /// The cure where both trees go on with the rule `across`, one inside the ended rule and one outside.
    fn of_nesting(machine: Machine<'_>, choice: Choice, across: RuleId) -> Option<Self> {
        let (grammar, ended) = (machine.grammar, machine.body(choice.ended));
        let [before_operand @ .., Symbol::Nonterminal(_)] = ended else { return None };
        let is_token = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
        let hidden_here = before_operand.last().filter(|_| !ended.iter().any(is_token));
        let hidden = machine.body(across).get(1).into_iter().chain(hidden_here);
        if let Some(operators) = hidden.copied().find_map(|symbol| operator_set(grammar, symbol)) {
            return Some(Self::HiddenOperator(operators));
        }
        if let Some((operand, _)) = operator_clash(machine, choice) {
            return Some(Self::Precedence(operand));
        }
        let Reading::Shift(item) = choice.rival else { return None };
        let (read, [Symbol::Terminal(token), ..]) = machine.around(item) else { return None };
        let [short, long] = [choice.ended, across].map(|rule| &grammar.rules[rule]);
        let is_own = grammar.nonterminals[short.lhs].role == Role::Named && short.site != long.site;
        (is_own && read.len() > 1 && read == ended && machine.items.rule(item) == across)
            .then_some(Self::Dangling(choice.ended, *token))
    }
}

/// An alternative that the first tree ends at `point`, and that by which the second goes on with the
/// same phrase.
fn cut_short(grammar: &Grammar, trees: [&[Node]; 2], point: usize) -> Option<(RuleId, RuleId)> {
    let ending = |side: usize| trees[side].iter().filter(move |node| node.tokens.end == point);
    if ending(0).filter_map(Node::rule).any(|rule| grammar.rules[rule].score() != 0) {
        return None;
    }
    ending(0).filter(|node| !node.tokens.is_empty()).find_map(|short| {
        let (rule, start) = (short.rule()?, short.tokens.start);
        let lhs = grammar.rules[rule].lhs;
        let is_longer = |long: &Node| {
            long.tokens.start == start
                && long.tokens.end > point
                && long.rule().is_some_and(|rule| grammar.rules[rule].lhs == lhs)
        };
        let suits = grammar.nonterminals[lhs].role == Role::Named
            && !ending(1).any(|node| node.rule() == Some(rule));
        Some((rule, trees[1].iter().find(|long| suits && is_longer(long))?.rule()?))
    })
}
