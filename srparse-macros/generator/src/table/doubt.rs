//! Which terminals a state has to think about.
//!
//! Inside an exploration most terminals call for one action in every context, as they would in an
//! LR parser. To follow a reduction out into all its callers is costly, and is left to the others.

use super::{Resolve, closure::Setting, thread::Reader};
use crate::{
    grammar::{Construction, Symbol, Terminals},
    util::entry,
};

/// The terminals in doubt, and for each resolve the others that call for it, given the `readers`
/// that pass no reduction and the wish of each reduction with the terminals that it allows.
pub(super) fn sort<'a>(
    Setting { grammar, construction, .. }: Setting<'_>,
    readers: &[Reader],
    reductions: impl Iterator<Item = (Option<Resolve>, &'a Terminals)>,
) -> (Terminals, Vec<(Resolve, Terminals)>) {
    if construction == Construction::Item0 {
        return (Terminals::full(grammar.terminals.len()), Vec::new());
    }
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
