//! The kernels and transitions of a context DFA, without lookaheads. The coarsest is the LR(0)
//! automaton, which is built here.
//!
//! A state is known by its *kernel*: the items that have just read a symbol, or an entry point's
//! first item. The rest of its closure follows from those, and is not kept.
//!
//! Invariant: every transition into a state is on the same symbol, and none leads to the state of
//! an entry point.
//!
//! In `s: "a" x | "a" "b"` with `x: "b" "c"`, the symbol `a` leads to the kernel {`s: a • x`,
//! `s: a • b`}, and from there `b` leads to {`s: a b •`, `x: b • c`}.

use super::items::{Item, Items};
use crate::{
    grammar::{Grammar, Nonterminal, Symbol, Terminal},
    util::{BitSet, Index, IndexVec, Map, Sort, index_type},
};

index_type! {
    /// A state of the DFA over what stands to the left. Context *n* is where entry point *n* starts.
    pub struct Context;
}

index_type! {
    /// A symbol in one numbering of them all, terminals first.
    struct SymbolNumber;
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// The items that are not derived from others, in order.
    pub kernel: Vec<Item>,
    /// The transitions, in order: terminals come first.
    pub gotos: Vec<(Symbol, Context)>,
}

/// The most items in the closures of all LR(0) states together.
pub const CLOSURE_LIMIT: usize = 4_000_000;

pub(super) type Skeleton = IndexVec<Context, Node>;

/// The LR(0) automaton, which is the subset construction over item0's symbol and derivation edges.
/// `None` if it has more than `limit` states, or their closures pass [`CLOSURE_LIMIT`].
pub(super) fn lr0(grammar: &Grammar, items: &Items, limit: usize) -> Option<Skeleton> {
    let entry = |rule: &_| Node { kernel: vec![items.start(*rule)], gotos: Vec::new() };
    let mut skeleton: Skeleton = grammar.entries.iter().map(entry).collect();
    let mut known: Map<Vec<Item>, Context> = Map::default();
    // Most kernels of a large grammar are a single item, and those need no hashing.
    let mut known_single = IndexVec::<Item, _>::filled(None, items.all().count());
    let mut successors = vec![Vec::new(); grammar.terminals.len() + grammar.nonterminals.len()];
    let (mut done, mut closed) = (0, 0);
    while done < skeleton.len() {
        if skeleton.len() > limit || closed > CLOSURE_LIMIT {
            return None;
        }
        let context = Context::new(done);
        let mut gotos = Vec::new();
        for number in gather(grammar, items, &skeleton[context].kernel, &mut successors) {
            let kernel = &mut successors[number];
            closed += kernel.len();
            let found = match kernel[..] {
                [item] => known_single[item],
                _ => {
                    kernel.order();
                    known.get(kernel).copied()
                }
            };
            let target = found.unwrap_or_else(|| {
                let target = skeleton.push(Node { kernel: kernel.clone(), gotos: Vec::new() });
                match kernel[..] {
                    [item] => known_single[item] = Some(target),
                    _ => _ = known.insert(kernel.clone(), target),
                }
                target
            });
            kernel.clear();
            gotos.push(match number.checked_sub(grammar.terminals.len()) {
                None => (Symbol::Terminal(Terminal::new(number)), target),
                Some(number) => (Symbol::Nonterminal(Nonterminal::new(number)), target),
            });
        }
        skeleton[context].gotos = gotos;
        done += 1;
    }
    Some(skeleton)
}

/// Closes `kernel`, and puts each item, advanced, in the list of its next symbol.
/// Gives the numbers of the lists that it filled, in order.
fn gather(
    grammar: &Grammar,
    items: &Items,
    kernel: &[Item],
    successors: &mut [Vec<Item>],
) -> Vec<usize> {
    let terminals = grammar.terminals.len();
    let mut filled = BitSet::empty(successors.len());
    let mut pending = vec![kernel];
    while let Some(batch) = pending.pop() {
        for item in batch {
            let Some(symbol) = items.next(*item) else { continue };
            let number = match symbol {
                Symbol::Terminal(terminal) => terminal.index(),
                Symbol::Nonterminal(inner) => terminals + inner.index(),
            };
            if filled.insert(SymbolNumber::new(number))
                && let Symbol::Nonterminal(inner) = symbol
            {
                pending.push(items.derivations(inner));
            }
            successors[number].push(item.advanced());
        }
    }
    filled.iter().map(Index::index).collect()
}
