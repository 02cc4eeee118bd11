//! Which kind of ambiguity an example shows, and so what would cure it.

use crate::{
    ambiguity::{Ambiguity, Choice, Machine, Node},
    grammar::{Grammar, Nonterminal, Role, RuleId, Symbol, Terminal},
    table::Reading,
    util::{Sort, SortedSet},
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

/// What the operators on one operand lack.
#[derive(Default)]
pub(super) struct Unranked {
    /// The tokens without a precedence.
    pub tokens: SortedSet<Terminal>,
    /// The alternatives that have no token to take one from.
    pub rules: SortedSet<RuleId>,
    /// The tokens of a level that does not say how they group.
    pub ungrouped: SortedSet<Terminal>,
}

impl Cure {
    /// The cure for `example`, whose trees part at `choice`.
    pub fn of(machine: Machine<'_>, choice: Choice, example: &Ambiguity) -> Self {
        let (grammar, trees) = (machine.grammar, &example.trees);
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
        let point = trees[0][first_difference(trees)].tokens.end;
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
        let [one, other] = trees;
        let short =
            || cut_short(grammar, [one, other], point).or(cut_short(grammar, [other, one], point));
        known.or_else(|| short().map(Self::Longest)).unwrap_or_else(|| {
            match trees.each_ref().map(|nodes| nodes.last().and_then(Node::rule)) {
                [Some(one), Some(other)] if one != other => {
                    Self::Overlap([one.min(other), one.max(other)])
                }
                [top, _] => Self::Boundary(top.unwrap_or(choice.ended)),
            }
        })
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

impl Unranked {
    /// What every open choice between operators on `operand` lacks, so that one edit settles them all.
    pub fn on(machine: Machine<'_>, operand: Nonterminal) -> Self {
        let (grammar, mut unranked) = (machine.grammar, Self::default());
        for (choice, _) in Choice::all(machine) {
            let Some((_, token)) = operator_clash(machine, choice).filter(|on| on.0 == operand)
            else {
                continue;
            };
            let ended = &grammar.rules[choice.ended];
            let own = ended.rhs.iter().rev().find_map(|symbol| match symbol {
                Symbol::Terminal(terminal) => Some(*terminal),
                Symbol::Nonterminal(_) => None,
            });
            let lacks = |token: &Terminal| grammar.terminals[*token].precedence.is_none();
            unranked.tokens.extend(Some(token).filter(lacks));
            match (ended.precedence, own.filter(lacks)) {
                (None, Some(own)) => _ = unranked.tokens.insert(own),
                (None, None) => _ = unranked.rules.insert(choice.ended),
                (Some(_), _) => {
                    unranked.ungrouped.extend(Some(token).filter(|token| !lacks(token)))
                }
            }
        }
        unranked
    }
}

/// The operand and the next token, if `choice` is between an operator before it and one after it.
fn operator_clash(machine: Machine<'_>, choice: Choice) -> Option<(Nonterminal, Terminal)> {
    let Reading::Shift(item) = choice.rival else { return None };
    match (machine.body(choice.ended), machine.around(item)) {
        (
            [_, .., last],
            ([first @ Symbol::Nonterminal(operand)], [Symbol::Terminal(token), ..]),
        ) => {
            let is_operator = last == first && !is_list(machine.grammar, machine.items.rule(item));
            is_operator.then_some((*operand, *token))
        }
        _ => None,
    }
}

/// `symbol`, if it is a nonterminal that only chooses among tokens.
fn operator_set(grammar: &Grammar, symbol: Symbol) -> Option<Nonterminal> {
    let Symbol::Nonterminal(inner) = symbol else { return None };
    let is_token = |rule: &RuleId| matches!(grammar.rules[*rule].rhs[..], [Symbol::Terminal(_)]);
    grammar.nonterminals[inner].rules.iter().all(is_token).then_some(inner)
}

/// An alternative that the first tree ends at `point`, where the second goes on with the same phrase.
fn cut_short(grammar: &Grammar, trees: [&[Node]; 2], point: usize) -> Option<RuleId> {
    let ending = |side: usize| trees[side].iter().filter(move |node| node.tokens.end == point);
    if ending(0).filter_map(Node::rule).any(|rule| grammar.rules[rule].longest.is_some()) {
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
            && !ending(1).any(|node| node.rule() == Some(rule))
            && trees[1].iter().any(is_longer);
        suits.then_some(rule)
    })
}

/// Whether `rule` is of a repetition, or of a rule that is one written out.
pub(super) fn is_list(grammar: &Grammar, rule: RuleId) -> bool {
    let lhs = grammar.rules[rule].lhs;
    let (info, itself) = (&grammar.nonterminals[lhs], Symbol::Nonterminal(lhs));
    let bodies = info.rules.iter().map(|rule| &grammar.rules[*rule].rhs);
    let recursive: Vec<_> = bodies.filter(|body| body.contains(&itself)).collect();
    info.role == Role::List
        || matches!(recursive[..], [body] if info.rules.len() == 2
            && (body.first() == Some(&itself)) != (body.last() == Some(&itself)))
}

/// The number of the first node in which the trees differ.
pub(super) fn first_difference([one, other]: &[Vec<Node>; 2]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one.made_by == other.made_by).count()
}
