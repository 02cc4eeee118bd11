//! What `precedence` and `#[not_before]` take away from a context.

use super::ContextInfo;
use crate::{
    diagnostic::Site,
    grammar::{Associativity, Grammar, Precedence, RuleId, Terminals},
    util::SortedSet,
};
use std::cmp::Ordering;

/// Which of a shift and a reduction stays.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Winner {
    Shift,
    Reduction,
    Neither,
}

/// yacc's rule. `None` if the declarations leave the choice open.
fn winner(rule: Precedence, token: Precedence) -> Option<Winner> {
    match (rule.level.cmp(&token.level), token.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduction),
        (Ordering::Equal, Associativity::Nonassoc) => Some(Winner::Neither),
        (Ordering::Equal, Associativity::Unstated) => None,
    }
}

/// Prunes the actions of `context`, and adds to `decisive` the declarations that did so.
pub(super) fn apply(grammar: &Grammar, context: &mut ContextInfo, decisive: &mut SortedSet<Site>) {
    let (mut shifts, mut forbidden) = (context.shifts.clone(), Vec::new());
    for (rule, lookahead) in &mut context.reductions {
        let rule = &grammar.rules[*rule];
        for (terminal, site) in &rule.not_before {
            if lookahead.contains(*terminal) {
                lookahead.remove(*terminal);
                context.pruned.insert(*terminal);
                decisive.insert(*site);
            }
        }
        let Some(own) = rule.precedence else { continue };
        for terminal in lookahead.intersection(&shifts).iter() {
            let Some(other) = grammar.terminals[terminal].precedence else { continue };
            let Some(winner) = winner(own, other) else { continue };
            if winner != Winner::Shift {
                context.shifts.remove(terminal);
            }
            if winner != Winner::Reduction {
                lookahead.remove(terminal);
            }
            context.pruned.insert(terminal);
            decisive.extend([own.site, other.site]);
            if grammar.ordered_precedence && winner != Winner::Shift {
                shifts.remove(terminal);
                forbidden.extend((winner == Winner::Neither).then_some(terminal));
            }
        }
    }
    for terminal in forbidden {
        context.reductions.iter_mut().for_each(|(_, lookahead)| _ = lookahead.remove(terminal));
    }
}

/// The terminals whose shift would lose to a reduction of `rule`.
pub(super) fn outranked(grammar: &Grammar, rule: RuleId, candidates: &Terminals) -> Terminals {
    let loses = |terminal: &_| {
        let both = grammar.rules[rule].precedence.zip(grammar.terminals[*terminal].precedence);
        both.and_then(|(own, other)| winner(own, other)).is_some_and(|won| won != Winner::Shift)
    };
    Terminals::of(grammar.terminals.len(), candidates.iter().filter(loses))
}
