//! What can stand next to each nonterminal. The search drops attempts that need anything else.
//!
//! Invariant: the sets hold every neighbour that a run of the machine can have, and perhaps more,
//! so no true example is dropped.
//!
//! In `s: "(" e ")" | e ";"` with `e: "x"`, only `)` and `;` can follow `e`, and only `(` can lie
//! under it. An attempt in which `e` must be followed by `x` goes no further.

use crate::{
    grammar::{Nonterminal, Symbol, Terminal, Terminals},
    position::Machine,
    util::{BitSet, IndexVec},
};

pub struct Neighbours {
    /// The tokens before which the declarations let it end.
    pub after: IndexVec<Nonterminal, Terminals>,
    /// The symbols that can lie under it on a parser's stack.
    before: IndexVec<Nonterminal, (BitSet<Terminal>, BitSet<Nonterminal>)>,
}

impl Neighbours {
    pub fn new(Machine { grammar, items, contexts }: Machine<'_>) -> Self {
        let count = grammar.nonterminals.len();
        let mut after = IndexVec::filled(grammar.no_terminals(), count);
        let mut before = IndexVec::filled((grammar.no_terminals(), BitSet::empty(count)), count);
        for context in &contexts.reachable {
            let info = &contexts.all[*context];
            for (rule, lookahead) in &info.reductions {
                after[grammar.rules[*rule].lhs].union_with(lookahead);
            }
            if items.symbols_read(info.kernel[0]) == 0 {
                continue;
            }
            let under = items.next(info.kernel[0].retreated());
            for (symbol, _) in info.gotos.iter().rev() {
                let Symbol::Nonterminal(above) = *symbol else { break };
                match under {
                    Some(Symbol::Terminal(terminal)) => _ = before[above].0.insert(terminal),
                    Some(Symbol::Nonterminal(inner)) => _ = before[above].1.insert(inner),
                    None => {}
                }
            }
        }
        Self { after, before }
    }

    pub fn may_precede(&self, under: Symbol, above: Nonterminal) -> bool {
        match under {
            Symbol::Terminal(terminal) => self.before[above].0.contains(terminal),
            Symbol::Nonterminal(inner) => self.before[above].1.contains(inner),
        }
    }
}
