//! Which terminals are *in doubt* in a state, and so need the whole closure.
//!
//! The paper's closure follows every reduction edge, which is costly. Its last remark on G4
//! suggests that "we test whether following r_i transitions in the nondeterministic automaton is
//! necessary for a resolution". Here that test is made for each terminal: one that only a single
//! resolve allows gets that resolve, as it would in an LR parser.
//!
//! Invariant: a terminal is left out of doubt only if all that allow it want the same. A contextual
//! token is always in doubt beside a reduction, and so is a terminal that an empty reduction
//! allows.
//!
//! In a state with `l: a •` before `=` or `)`, and `e: a •` before `+` or `)`, only `)` is in
//! doubt.

use super::{rows::Resolve, thread::Reader};
use crate::{
    grammar::{Grammar, Symbol, Terminals},
    util::entry,
};

/// The terminals in doubt, and for each resolve the others that call for it, given the `readers`
/// that pass no reduction and the wish of each reduction with the terminals that it allows.
pub(super) fn sort<'a>(
    grammar: &Grammar,
    readers: &[Reader],
    reductions: impl Iterator<Item = (Option<Resolve>, &'a Terminals)>,
) -> (Terminals, Vec<(Resolve, Terminals)>) {
    let mut claims: Vec<(Option<Resolve>, Terminals)> = Vec::new();
    for (wish, allowed) in reductions {
        entry(&mut claims, wish, || grammar.no_terminals()).union_with(allowed);
    }
    let mut doubtful = grammar.no_terminals();
    if claims.is_empty() {
        return (doubtful, Vec::new());
    }
    for reader in readers {
        if let Symbol::Terminal(terminal) = reader.symbol {
            entry(&mut claims, reader.wants, || grammar.no_terminals()).insert(terminal);
        }
    }
    // The lexer yields a contextual token if it has a cell, so that must be exact.
    let mut claimed = grammar.contextual_terminals();
    for (wish, terminals) in &claims {
        // After an empty reduction, a symbol that comes back is looked up too.
        let is_empty = wish.is_some_and(|resolve| resolve.is_empty_here(grammar));
        doubtful.union_with(&if is_empty {
            terminals.clone()
        } else {
            claimed.intersection(terminals)
        });
        claimed.union_with(terminals);
    }
    let certain = claims.into_iter().filter_map(|(wish, mut terminals)| {
        terminals.subtract(&doubtful);
        wish.filter(|_| !terminals.is_empty()).zip(Some(terminals))
    });
    let certain = certain.collect();
    (doubtful, certain)
}
