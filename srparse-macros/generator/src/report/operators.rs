//! Which rules are operators or lists, and what the operators lack.

use crate::{
    ambiguity::Choice,
    grammar::{Grammar, Nonterminal, Role, RuleId, Symbol, Terminal},
    position::{Machine, Reading},
    util::SortedSet,
};

/// What the operators on one operand lack.
#[derive(Default)]
pub(super) struct Unranked {
    /// The tokens without a precedence.
    pub tokens: SortedSet<Terminal>,
    /// Those of them that stand before the last part of a longer phrase, as in `"fun" x "->" e`.
    pub openers: Vec<(Terminal, RuleId)>,
    /// The alternatives that have no token to take one from.
    pub rules: SortedSet<RuleId>,
    /// The tokens of a level that does not say how they group.
    pub ungrouped: SortedSet<Terminal>,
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
                (None, Some(own)) => {
                    let opens = ended.rhs.len() > 2 && ended.rhs[0] != Symbol::Nonterminal(operand);
                    if opens && unranked.openers.iter().all(|opener| opener.0 != own) {
                        unranked.openers.push((own, choice.ended));
                    }
                    unranked.tokens.insert(own);
                }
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
pub(super) fn operator_clash(
    machine: Machine<'_>,
    choice: Choice,
) -> Option<(Nonterminal, Terminal)> {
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
pub(super) fn operator_set(grammar: &Grammar, symbol: Symbol) -> Option<Nonterminal> {
    let Symbol::Nonterminal(inner) = symbol else { return None };
    let is_token = |rule: &RuleId| matches!(grammar.rules[*rule].rhs[..], [Symbol::Terminal(_)]);
    grammar.nonterminals[inner].rules.iter().all(is_token).then_some(inner)
}

/// Whether `rule` is of a repetition, or of a rule that is one written out.
pub(super) fn is_list(grammar: &Grammar, rule: RuleId) -> bool {
    let lhs = grammar.rules[rule].lhs;
    let (info, itself) = (&grammar.nonterminals[lhs], Symbol::Nonterminal(lhs));
    if info.role == Role::List || info.rules.len() != 2 {
        return info.role == Role::List;
    }
    let bodies = info.rules.iter().map(|rule| &grammar.rules[*rule].rhs);
    let recursive: Vec<_> = bodies.filter(|body| body.contains(&itself)).collect();
    matches!(recursive[..], [body] if (body.first() == Some(&itself)) != (body.last() == Some(&itself)))
}
