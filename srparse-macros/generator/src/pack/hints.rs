//! What an error needs to know of each LR state, to say first what matters most.
//!
//! In `"if" e • ":"` beside `e • "+" e`, the phrase that `if` began *owes* a `:`, while `+` would
//! only extend a phrase that is whole. So each state ranks the terminals that it shifts. It also
//! names the rules that can begin there, and says where an open bracket stands under it.

use super::{brackets::Brackets, names::Names};
use crate::{
    grammar::{Facts, Grammar, Nonterminal, Role, RuleId, Symbol, Terminal, Terminals},
    table::{Action, Column, Row, State, Table},
    util::{Index, IndexVec, Interner, Sort, index_type, leaders},
};
use srparse_runtime::__private::{
    Rank,
    format::{self, HintEntry, HintState, narrow, wide},
};

index_type! {
    struct SetId;
}
index_type! {
    struct ListId;
}
index_type! {
    struct NameId;
}

/// A rule, and how many of its symbols have been read.
type Item = (RuleId, usize);

/// The fields of the runtime's `Hints`.
#[allow(missing_docs)]
pub struct Hints {
    pub states: Vec<u8>,
    pub lists: Vec<u8>,
    pub entries: Vec<u8>,
    pub sets: Vec<u8>,
    pub names: Vec<String>,
}

impl Hints {
    /// The hints for the LR states of `table`.
    pub fn new(grammar: &Grammar, names: &Names, table: &Table) -> Self {
        let facts = &Facts::new(grammar);
        let rows = if table.scout.rows.is_empty() { &table.rows } else { &table.scout.rows };
        let (brackets, ranker) =
            (Brackets::new(grammar, facts), Ranker::new(grammar, names, facts));
        let mut sets: Interner<SetId, Terminals> = Interner::default();
        let mut lists: Interner<ListId, Vec<(SetId, usize)>> = Interner::default();
        let mut names: Interner<NameId, &str> = Interner::default();
        sets.intern(brackets.openers.clone());
        let mut states = Vec::new();
        for (row, kernel) in rows.iter().zip(kernels(grammar, table, rows)) {
            let ranked = ranker.ranks(&kernel).into_iter().map(|(rank, set)| (set, rank as usize));
            let named = ranker
                .names(row)
                .into_iter()
                .map(|(name, set)| (set.clone(), Rank::COUNT + names.intern(name).0.index()));
            let list = ranked.chain(named).map(|(set, tag)| (sets.intern(set).0, tag)).collect();
            let list = narrow(lists.intern(list).0.index());
            let [down, open, close] = brackets.of_kernel(&kernel).map(narrow);
            states.extend(HintState { list, down, open, close }.encode());
        }
        let mut starts = Vec::from(0u32.to_le_bytes());
        let mut entries = Vec::new();
        for list in lists.iter() {
            for (set, tag) in list {
                entries.extend(HintEntry { set: wide(set.index()), tag: narrow(*tag) }.encode());
            }
            starts.extend(wide(entries.len() / HintEntry::SIZE).to_le_bytes());
        }
        let width = format::sets::width(grammar.terminals.len());
        let mut bits = vec![0; width * sets.len()];
        for (id, set) in sets.enumerate() {
            set.iter()
                .for_each(|it| format::sets::insert(&mut bits, width, id.index(), it.index()));
        }
        let names = names.iter().map(|name| name.to_string()).collect();
        Self { states, lists: starts, entries, sets: bits, names }
    }
}

/// The items with which each state is entered, found by following the shifts from the entries.
fn kernels(
    grammar: &Grammar,
    table: &Table,
    rows: &IndexVec<State, Row>,
) -> IndexVec<State, Vec<Item>> {
    let mut kernels = IndexVec::filled(Vec::new(), rows.len());
    let mut pending: Vec<_> = (0..grammar.entries.len()).map(State::new).collect();
    pending.iter().zip(&grammar.entries).for_each(|(state, rule)| kernels[*state].push((*rule, 0)));
    while let Some(state) = pending.pop() {
        let row = &rows[state];
        let target = |action| match action {
            Action::Scout(clash) => table.scout.clashes[clash].first().copied(),
            _ => Some(action),
        };
        let mut new: Vec<(Symbol, State)> = Vec::new();
        for &(column, action) in &row.cells {
            if let (Column::Symbol(symbol), Some(Action::Shift(next))) = (column, target(action))
                && kernels[next].is_empty()
            {
                new.push((symbol, next));
            }
        }
        if new.is_empty() {
            continue;
        }
        let called =
            called(row).flat_map(|inner| &grammar.nonterminals[inner].rules).map(|rule| (*rule, 0));
        for (rule, read) in kernels[state].clone().into_iter().chain(called) {
            let Some(symbol) = grammar.rules[rule].rhs.get(read) else { continue };
            if let Ok(place) = new.binary_search_by(|it| it.0.cmp(symbol)) {
                kernels[new[place].1].push((rule, read + 1));
            }
        }
        pending.extend(new.iter().map(|it| it.1).filter(|next| !kernels[*next].is_empty()));
    }
    kernels
}

/// The nonterminals that can begin in `row`.
fn called(row: &Row) -> impl Iterator<Item = Nonterminal> {
    row.cells.iter().rev().map_while(|cell| match cell.0 {
        Column::Symbol(Symbol::Nonterminal(inner)) => Some(inner),
        _ => None,
    })
}

struct Ranker<'a> {
    grammar: &'a Grammar,
    names: &'a Names,
    facts: &'a Facts,
    /// For each nonterminal, one that stands for all that it is left-recursive with.
    knots: IndexVec<Nonterminal, Nonterminal>,
    /// For each nonterminal, how many named rules can begin with it.
    depths: IndexVec<Nonterminal, usize>,
}

impl<'a> Ranker<'a> {
    fn new(grammar: &'a Grammar, names: &'a Names, facts: &'a Facts) -> Self {
        let mut corners = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        for rule in grammar.rules.iter() {
            if let Some(Symbol::Nonterminal(first)) = rule.rhs.first() {
                corners[rule.lhs].push(*first);
            }
        }
        // A named rule that can begin with another is the wider of the two.
        let mut depths = IndexVec::filled(0, corners.len());
        for named in corners.indices().filter(|it| names.rules[*it].is_some()) {
            let (mut seen, mut pending) = (crate::util::BitSet::empty(corners.len()), vec![named]);
            while let Some(outer) = pending.pop() {
                pending.extend(corners[outer].iter().filter(|inner| seen.insert(**inner)));
            }
            seen.iter().filter(|inner| *inner != named).for_each(|inner| depths[inner] += 1);
        }
        Self { grammar, names, facts, knots: leaders(&corners), depths }
    }

    /// The terminals that do more than extend a whole phrase, by rank.
    fn ranks(&self, kernel: &[Item]) -> Vec<(Rank, Terminals)> {
        let grammar = self.grammar;
        let rest = |&(rule, read): &Item| &grammar.rules[rule].rhs[read..];
        let can_end =
            |item: &&Item| rest(item).iter().all(|symbol| self.facts.is_nullable(*symbol));
        let whole = kernel.iter().filter(can_end).map(|item| item.1).max();
        let mut ranks = Vec::new();
        for item @ &(rule, read) in kernel {
            let (rule, rest) = (&grammar.rules[rule], rest(item));
            let Some(&next) = rest.first() else { continue };
            let is_recursive = read == 1
                && matches!(rule.rhs[0], Symbol::Nonterminal(it) if self.knots[it] == self.knots[rule.lhs]);
            let is_owed = !is_recursive && Some(read) > whole;
            let rank = match next {
                Symbol::Terminal(_) if is_owed && rest.len() == 1 => Rank::Closes,
                Symbol::Terminal(_) if is_owed => Rank::Continues,
                _ if is_owed => Rank::Begins,
                _ if matches!(grammar.name(next), "\",\"" | "\";\"") => Rank::Separates,
                _ if grammar.nonterminals[rule.lhs].role == Role::List => {
                    if rest.len() > 1 {
                        Rank::Separates
                    } else {
                        Rank::Repeats
                    }
                }
                _ => continue,
            };
            self.facts
                .add_first(rest, crate::util::entry(&mut ranks, rank, || grammar.no_terminals()));
        }
        // The copy of the end of input that a tight entry point has is no closer.
        let is_end = |it: Terminal| self.names.terminals[it] == self.names.terminals[Terminal::END];
        for (_, set) in &mut ranks {
            set.clone().iter().filter(|it| is_end(*it)).for_each(|end| set.remove(end));
        }
        ranks
    }

    /// The named rules that can begin in `row` with their first terminals, the widest first.
    fn names(&self, row: &Row) -> Vec<(&'a str, &'a Terminals)> {
        let name = |inner| self.names.rules[inner].as_deref();
        let mut named: Vec<_> =
            called(row).filter_map(|inner| Some((inner, name(inner)?))).collect();
        named.order_by(|(inner, _)| {
            (self.depths[*inner], std::cmp::Reverse(self.facts.first[*inner].len()), *inner)
        });
        let mut covered = self.grammar.no_terminals();
        named.retain(|(inner, _)| covered.union_with(&self.facts.first[*inner]));
        named.into_iter().map(|(inner, name)| (name, &self.facts.first[inner])).collect()
    }
}
