//! What `trace` says of the scout. It runs the runtime's own scout.

use srparse_generator::{
    grammar::{Grammar, Symbol, Terminal},
    table::{Interpreter, Packed, State, Table, Tasks},
    util::Index,
};
use srparse_runtime::__private::{Stop, Tables, trip_from};

/// How a trip ended.
pub enum Trip {
    /// One reading was left after so many tokens.
    Settled(usize),
    /// No reading could take the last of so many tokens.
    Wrong(usize),
    Ambiguous,
    TooHard,
}

pub struct Scout {
    packed: &'static Packed,
    tables: Tables,
}

impl Scout {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        // The runtime's tables are statics. The command makes one, and then ends.
        let packed = Box::leak(Box::new(Packed::new(grammar, table, &Tasks::default())));
        Self { tables: packed.tables(vec![""; grammar.terminals.len()].leak()), packed }
    }

    /// Sends the scout ahead of `parse`, which began in `start`, and fills its log.
    pub fn send(&self, parse: &mut Interpreter<'_>, start: State) -> Trip {
        let states = [start].into_iter().chain(parse.parsing.iter().map(|(_, state)| *state));
        let states: Vec<_> = states.map(|state| state.index() as u16).collect();
        let tokens = parse.input.iter().rev().map(|next| match next.symbol {
            Symbol::Terminal(token) => token.index() as u16,
            Symbol::Nonterminal(_) => Terminal::END.index() as u16,
        });
        let tokens: Vec<_> = tokens.collect();
        let choose = |code| parse.log.push_back(self.packed.action(code));
        match trip_from(&self.tables, &states, &tokens, choose) {
            Ok(read) => Trip::Settled(read),
            Err(Stop::Syntax(place)) => Trip::Wrong(place + 1),
            Err(Stop::Ambiguous(_)) => Trip::Ambiguous,
            Err(Stop::TooHard(_) | Stop::TooDeep(_) | Stop::Custom(..)) => Trip::TooHard,
        }
    }
}
