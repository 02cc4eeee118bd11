//! What `precedence` and `#[not_before]` take away from a context.
//!
//! `#[not_before]` takes terminals from a rule's lookahead. `precedence` is yacc's: where a rule
//! may be reduced before a terminal that may also be shifted, and both have a level, the higher
//! wins, and associativity breaks a tie.
//!
//! Invariant: actions are only ever taken away, so every run that is left is a true tree.
//!
//! With `left "+"; left "*";`, the context after `e + e` loses its shift of `+` and its reduction
//! before `*`.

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

/// Prunes the `shifts` and `reductions` of one context, and gives the terminals that lost an action.
/// Adds to `decisive` the declarations that took one.
pub fn apply(
    grammar: &Grammar,
    shifts: &mut Terminals,
    reductions: &mut [(RuleId, Terminals)],
    decisive: &mut SortedSet<Site>,
) -> Terminals {
    let mut contested = shifts.clone();
    let (mut pruned, mut forbidden) = (grammar.no_terminals(), grammar.no_terminals());
    for (rule, lookahead) in reductions.iter_mut() {
        let rule = &grammar.rules[*rule];
        for (terminal, site) in &rule.not_before {
            if lookahead.contains(*terminal) {
                lookahead.remove(*terminal);
                pruned.insert(*terminal);
                decisive.insert(*site);
            }
        }
        let Some(own) = rule.precedence else { continue };
        for terminal in lookahead.intersection(&contested).iter() {
            let Some(other) = grammar.terminals[terminal].precedence else { continue };
            let Some(winner) = winner(own, other) else { continue };
            if winner != Winner::Shift {
                shifts.remove(terminal);
            }
            if winner != Winner::Reduction {
                lookahead.remove(terminal);
            }
            pruned.insert(terminal);
            decisive.extend([own.site, other.site]);
            if grammar.ordered_precedence && winner != Winner::Shift {
                contested.remove(terminal);
                if winner == Winner::Neither {
                    forbidden.insert(terminal);
                }
            }
        }
    }
    for (_, lookahead) in reductions {
        lookahead.subtract(&forbidden);
    }
    pruned
}

/// The terminals whose shift would lose to a reduction of `rule`.
pub(super) fn outranked(grammar: &Grammar, rule: RuleId, candidates: &Terminals) -> Terminals {
    let loses = |terminal: &_| {
        let both = grammar.rules[rule].precedence.zip(grammar.terminals[*terminal].precedence);
        both.and_then(|(own, other)| winner(own, other)).is_some_and(|won| won != Winner::Shift)
    };
    Terminals::of(grammar.terminals.len(), candidates.iter().filter(loses))
}
