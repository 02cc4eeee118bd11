//! What the parser offers the lexer: the tokens that it can take, each time that it asks for one.

use crate::{
    grammar::{Grammar, Symbol, Terminal, Terminals},
    lexer::PatternId,
    resolve::Lexicon,
    table::{Action, Column, Row, State, Table},
    util::{BitSet, Index, IndexVec, Interner, index_type},
};

index_type! {
    pub(crate) struct OfferId;
}

/// The patterns whose tokens the parser can take at one place.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Offer {
    /// Those that readings take for which the place is loose, and the skips. `None` if there is no
    /// such reading.
    pub loose: Option<BitSet<PatternId>>,
    /// Those that readings take for which it is tight. `None` if there is no such reading.
    pub tight: Option<BitSet<PatternId>>,
    /// Whether a tight reading takes the end of input.
    pub ends_tight: bool,
}

impl Offer {
    pub fn takes_loose(&self, pattern: PatternId) -> bool {
        self.loose.as_ref().is_some_and(|loose| loose.contains(pattern))
    }

    pub fn takes_tight(&self, pattern: PatternId) -> bool {
        self.tight.as_ref().is_some_and(|tight| tight.contains(pattern))
    }

    pub fn takes(&self, pattern: PatternId) -> bool {
        self.takes_loose(pattern) || self.takes_tight(pattern)
    }

    fn new(lexicon: &Lexicon, takes: &Terminals) -> Self {
        let patterns = |is_taken: &dyn Fn(Option<Terminal>) -> bool| {
            let taken = lexicon.meanings.enumerate().filter(|(_, it)| is_taken(it.terminal));
            BitSet::of(lexicon.meanings.len(), taken.map(|(pattern, _)| pattern))
        };
        let is_glued = |token| lexicon.glue(token).is_some_and(|it| takes.contains(it.asked));
        let is_tight = lexicon.glued.indices().any(is_glued);
        let is_loose = !is_tight || lexicon.glued.indices().any(|token| takes.contains(token));
        Self {
            loose: is_loose.then(|| patterns(&|token| token.is_none_or(|it| takes.contains(it)))),
            tight: is_tight.then(|| patterns(&|token| token.is_some_and(is_glued))),
            ends_tight: is_glued(Terminal::END),
        }
    }
}

/// All the offers of one parser: those of its states, and of any two that the scout has open together.
pub(crate) struct Offers {
    pub all: IndexVec<OfferId, Offer>,
    /// The offer of each state in which the parser asks for a token.
    pub of_state: IndexVec<State, Option<OfferId>>,
    /// For each offer, the terminals after which it is made.
    pub after: IndexVec<OfferId, Terminals>,
}

impl Offers {
    /// How many offers are those of single states. They come first.
    pub fn of_states(&self) -> usize {
        self.of_state.iter().flatten().max().map_or(0, |last| last.index() + 1)
    }

    pub fn new(grammar: &Grammar, lexicon: &Lexicon, table: &Table) -> Self {
        let mut sets: Interner<OfferId, Terminals> = Interner::default();
        let mut after: IndexVec<OfferId, _> = IndexVec::default();
        let mut of_state = IndexVec::filled(None, table.rows.len());
        let mut offer = |state: State| {
            *of_state[state]
                .get_or_insert_with(|| sets.intern(takes(grammar, &table.rows[state])).0)
        };
        let entries = (0..grammar.entries.len()).map(|entry| (Terminal::END, State::new(entry)));
        for (terminal, state) in entries.chain(table.rows.iter().flat_map(|row| shifts(table, row)))
        {
            let id = offer(state);
            if id.index() == after.len() {
                after.push(grammar.no_terminals());
            }
            after[id].insert(terminal);
        }
        for pair in &table.scout.together {
            let [Some(one), Some(other)] = pair.map(|state| of_state[state]) else { continue };
            let mut both = sets[one].clone();
            both.union_with(&sets[other]);
            if sets.intern(both).1 {
                after.push(grammar.no_terminals());
            }
        }
        Self { all: sets.iter().map(|takes| Offer::new(lexicon, takes)).collect(), of_state, after }
    }
}

fn shifts<'a>(table: &'a Table, row: &'a Row) -> impl Iterator<Item = (Terminal, State)> {
    row.cells.iter().filter_map(|&(column, action)| {
        let action =
            if let Action::Scout(clash) = action { table.scout.clashes[clash][0] } else { action };
        match (column, action) {
            (Column::Symbol(Symbol::Terminal(terminal)), Action::Shift(state)) => {
                Some((terminal, state))
            }
            _ => None,
        }
    })
}

fn takes(grammar: &Grammar, row: &Row) -> Terminals {
    let mut takes = grammar.no_terminals();
    for (column, action) in &row.cells {
        if let Column::Symbol(Symbol::Terminal(terminal)) = column
            && *action != Action::Error
        {
            takes.insert(*terminal);
        }
    }
    row.resolves.iter().for_each(|(_, before)| _ = takes.union_with(before));
    takes
}
