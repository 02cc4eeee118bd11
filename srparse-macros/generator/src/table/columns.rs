//! Sorts a state's readers into its cells, and judges a reduced symbol by its first terminal, its
//! *lead*.
//!
//! The paper's T(*q*, *X*) asks all the items with *X* after the dot, whether *X* is a terminal or
//! not. Here, where the lead's cell resolves, the parser does that and never asks for the symbol.
//! Otherwise only those may read the symbol that could have read the lead. Declarations can make
//! these differ from lead to lead, and then the symbol's cell is a *fork*.
//!
//! Invariant: a symbol that is pushed back is read only by threads that the declarations would have
//! let read its lead.
//!
//! In the paper's G1, both `C` and `D` begin with `c`. After `a`, the cell of `c` resolves `A → a`,
//! so neither needs the cell that it has in Table 1. After `c`, the cell of `c` is in doubt, so
//! both get one.

use super::{
    cell::{self, Opinion},
    longest::Referee,
    rows::Resolve,
    thread::Reader,
};
use crate::{
    grammar::{Grammar, Nonterminal, RuleId, Symbol, Terminal, Terminals},
    position::{Items, Machine},
    util::{BitSet, Map, Sort},
};

/// The readers of one symbol.
pub(super) enum Readers {
    /// The same whatever its lead.
    All(Vec<Reader>),
    /// For each set of leads. [`Terminal::END`] stands for none, as an empty symbol has.
    ByLead(Vec<(Terminals, Vec<Reader>)>),
}

/// The readers of each symbol, from all those of a state, which are in order.
///
/// Unless `may_return`, no symbol is ever pushed back, so none is asked for but where it was made.
pub(super) fn sort(
    machine: Machine<'_>,
    referee: &mut Referee,
    readers: &[Reader],
    may_return: bool,
) -> Vec<(Symbol, Readers)> {
    let mut wishes: Map<Terminal, Vec<Option<Resolve>>> = Map::default();
    let mut sorted = Vec::new();
    for readers in readers.chunk_by(|one, other| one.symbol == other.symbol) {
        let (symbol, mut readers) = (readers[0].symbol, readers.to_vec());
        match symbol {
            Symbol::Terminal(terminal) => {
                referee.settle(machine, &mut readers);
                let mut wanted: Vec<_> = readers.iter().map(|reader| reader.wants).collect();
                wanted.order();
                wanted.dedup();
                wishes.insert(terminal, wanted);
            }
            Symbol::Nonterminal(_) if !may_return || is_unanimous(machine, &readers) => {
                readers.retain(|reader| reader.wants.is_none());
            }
            Symbol::Nonterminal(inner) => {
                let mut branches = by_lead(machine, inner, &readers, &wishes);
                for (leads, readers) in &mut branches {
                    if !leads.contains(Terminal::END) {
                        referee.settle(machine, readers);
                    }
                }
                if branches.len() > 1 {
                    sorted.push((symbol, Readers::ByLead(branches)));
                    continue;
                }
                readers = branches.pop().map_or(Vec::new(), |branch| branch.1);
            }
        }
        if !readers.is_empty() {
            sorted.push((symbol, Readers::All(readers)));
        }
    }
    sorted
}

/// Whether all `readers` can read their symbol at once, however it begins.
fn is_unanimous(machine: Machine<'_>, readers: &[Reader]) -> bool {
    let contexts = || readers.iter().map(|reader| reader.thread.position.context);
    cell::opinion(readers) == Opinion::Read
        && (contexts().all(|context| context == readers[0].thread.position.context)
            || contexts().all(|context| machine.contexts.all[context].pruned.is_empty()))
}

/// The leads with which `symbol` can be asked for, grouped by those of `readers` that they admit.
fn by_lead(
    Machine { grammar, items, contexts, .. }: Machine<'_>,
    symbol: Nonterminal,
    readers: &[Reader],
    wishes: &Map<Terminal, Vec<Option<Resolve>>>,
) -> Vec<(Terminals, Vec<Reader>)> {
    let opens_empty = items.facts.opens_empty.contains(symbol);
    let openings = if opens_empty { empty_openings(grammar, items, symbol) } else { Vec::new() };
    let mut groups: Vec<(Vec<bool>, Terminals)> = Vec::new();
    let mut add = |admitted: Vec<bool>, lead| match groups.iter_mut().find(|g| g.0 == admitted) {
        Some(group) => _ = group.1.insert(lead),
        None if admitted.contains(&true) => {
            groups.push((admitted, Terminals::of(grammar.terminals.len(), [lead])));
        }
        None => {}
    };
    for lead in items.facts.first[symbol].iter() {
        let Some(wanted) = wishes.get(&lead) else { continue };
        // An empty reduction that the lead wants may be the symbol's own, and so done already.
        let may_be_done = |resolve: Resolve| opens_empty && resolve.is_empty_here(grammar);
        let is_own = |resolve: Resolve| openings.iter().any(|(_, own)| *own == resolve);
        let is_read_at_once = wanted.iter().any(|wish| wish.is_none_or(is_own));
        if wanted.len() > 1 || wanted.iter().any(|wish| wish.is_none_or(may_be_done)) {
            let can_begin_in = |context| {
                let opens = |(rule, _): &(RuleId, _)| {
                    contexts.lookahead(context, *rule).is_some_and(|next| next.contains(lead))
                };
                contexts.all[context].shifts.contains(lead) || openings.iter().any(opens)
            };
            let admits = |reader: &Reader| {
                can_begin_in(reader.thread.position.context)
                    && match reader.wants {
                        None => is_read_at_once,
                        wants => reader.allowed.contains(lead) && wanted.contains(&wants),
                    }
            };
            add(readers.iter().map(admits).collect(), lead);
        }
    }
    // An empty symbol is never pushed back, so it is for those who have just asked for it.
    if items.facts.empty_rule[symbol].is_some() {
        add(readers.iter().map(|reader| reader.wants.is_none()).collect(), Terminal::END);
    }
    let branch = |(admitted, leads): (Vec<bool>, Terminals)| {
        let kept = readers.iter().zip(admitted).filter(|(_, is_admitted)| *is_admitted);
        (leads, kept.map(|(reader, _)| reader.clone()).collect())
    };
    groups.into_iter().map(branch).collect()
}

/// The empty reductions with which a parse of `symbol` can begin.
fn empty_openings(grammar: &Grammar, items: &Items, symbol: Nonterminal) -> Vec<(RuleId, Resolve)> {
    let mut seen = BitSet::of(grammar.nonterminals.len(), [symbol]);
    let (mut found, mut pending) = (Vec::new(), vec![symbol]);
    while let Some(outer) = pending.pop() {
        for &item in items.derivations(outer) {
            match items.next(item) {
                None => {
                    found.push((items.rule(item), Resolve::here(items.rule(item), items.dot(item))))
                }
                Some(Symbol::Nonterminal(inner)) if seen.insert(inner) => pending.push(inner),
                Some(_) => {}
            }
        }
    }
    found
}
