//! The ways of each LR state, as byte strings. The runtime's `Guide` reads them.
//!
//! A table keeps no items, so they are found again by going back from each reduction, one symbol at a
//! time. That finds only those which some shifts lead on from.

use super::shortest::{Filling, Shortest};
use crate::{
    grammar::{Grammar, Nonterminal, Symbol, Terminal},
    table::{Action, Debt, Reduction, State, Table},
    util::{Index, IndexVec, Map, Set},
};
use srparse_runtime::__private::format::{WayRecord, narrow, wide};

/// The fields of the runtime's `Guide`, but for the holes.
#[derive(Default)]
#[allow(missing_docs)]
pub struct Guide {
    pub starts: Vec<u8>,
    pub ways: Vec<u8>,
    pub tokens: Vec<u8>,
    pub insertable: Vec<u8>,
}

/// How many symbols a way pops, and the column of its phrase.
type Exit = (usize, usize);

impl Guide {
    /// The guide to `table`, for a grammar in which these nonterminals have `holes`.
    pub fn new(
        grammar: &Grammar,
        table: &Table,
        is_insertable: &dyn Fn(Terminal) -> bool,
        holes: &[Nonterminal],
    ) -> Self {
        let insertable = grammar.terminals.indices().map(|it| is_insertable(it).into()).collect();
        let (mut guide, mut known) = (Self { insertable, ..Self::default() }, Map::default());
        for ways in ways(grammar, table, &Shortest::new(grammar, is_insertable, holes)).iter() {
            guide.starts.extend(wide(guide.ways.len() / WayRecord::SIZE).to_le_bytes());
            for ((pops, column), Filling { cost, tokens }) in ways {
                let first = *known.entry(tokens.clone()).or_insert_with(|| {
                    guide.tokens.extend(tokens.iter().flat_map(|token| token.to_le_bytes()));
                    (guide.tokens.len() / 2 - tokens.len()) as u32
                });
                let [pops, column, count] = [*pops, *column, tokens.len()].map(narrow);
                guide
                    .ways
                    .extend(WayRecord { pops, column, cost: *cost as u16, count, first }.encode());
            }
        }
        guide.starts.extend(wide(guide.ways.len() / WayRecord::SIZE).to_le_bytes());
        guide
    }

    /// The column of `nonterminal` in a packed table.
    pub fn column(grammar: &Grammar, nonterminal: Nonterminal) -> usize {
        grammar.terminals.len() + nonterminal.index()
    }
}

/// For each state, the cheapest way to each exit.
fn ways(
    grammar: &Grammar,
    table: &Table,
    shortest: &Shortest<'_>,
) -> IndexVec<State, Vec<(Exit, Filling)>> {
    let rows = if table.scout.rows.is_empty() { &table.rows } else { &table.scout.rows };
    let (mut before, mut pending) = (IndexVec::filled(Vec::new(), rows.len()), Vec::new());
    for (state, row) in rows.enumerate() {
        let mut actions: Vec<_> = row.resolves.iter().map(|it| Action::Resolve(it.0)).collect();
        for (_, action) in &row.cells {
            match action {
                Action::Scout(clash) => actions.extend(&table.scout.clashes[*clash]),
                _ => actions.push(*action),
            }
        }
        for action in actions {
            match action {
                Action::Shift(next) => before[next].push(state),
                Action::Resolve(resolve) => {
                    let Debt::Reduce(reduction) = resolve.debt else { continue };
                    pending.push((state, reduction, grammar.rules[reduction.rule].rhs.len()));
                }
                _ => {}
            }
        }
    }
    let (mut ways, mut seen) = (IndexVec::filled(Vec::new(), rows.len()), Set::default());
    while let Some(item @ (state, reduction, dot)) = pending.pop() {
        let Reduction { rule: id, skipped } = reduction;
        let (rule, is_entry, pops) = (&grammar.rules[id], grammar.is_entry(id), dot - skipped);
        if pops == 0 && !is_entry || !seen.insert(item) {
            continue;
        }
        let rest: &[Symbol] = &rule.rhs[dot..];
        let Some(filling) = shortest.fill(rest) else { continue };
        let exit = (pops, if is_entry { 0 } else { Guide::column(grammar, rule.lhs) });
        let ways: &mut Vec<(Exit, Filling)> = &mut ways[state];
        match ways.iter_mut().find(|(other, _)| *other == exit) {
            Some((_, old)) if (filling.cost, &filling.tokens) < (old.cost, &old.tokens) => {
                *old = filling
            }
            Some(_) => {}
            None => ways.push((exit, filling)),
        }
        if pops > 1 || pops == 1 && is_entry {
            pending.extend(before[state].iter().map(|earlier| (*earlier, reduction, dot - 1)));
        }
    }
    ways
}
