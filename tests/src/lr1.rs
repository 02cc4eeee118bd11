//! Knuth's canonical LR(1) automaton, with yacc's precedence.
//!
//! It says whether a grammar is LR(1). Where conflicts are left, it still says which trees the
//! declarations allow: those whose every shift and reduction is left in the table.

use crate::{
    cfg::{Cfg, Grouping, Sym, Tree},
    earley::Stop,
};
use std::{
    cmp::Ordering,
    collections::{BTreeMap, BTreeSet},
};

/// Terminals as bits, with the end of input as [`Cfg::terminals`].
type Lookaheads = u128;
/// The lookaheads of each production and dot.
type Items = BTreeMap<(usize, usize), Lookaheads>;

/// The stack of each open reading. At first that is just the number of the entry point.
pub type Stacks = BTreeSet<Vec<usize>>;

/// What may be done before one terminal.
#[derive(Clone, Debug, Default)]
struct Cell {
    shift: bool,
    reductions: Vec<usize>,
    /// Whether precedence chose between a shift and several reductions.
    crowded: bool,
}

struct State {
    cells: Vec<Cell>,
    next: BTreeMap<Sym, usize>,
}

pub struct Lr1 {
    /// With a production added at the end for each entry point. Entry `n` starts in state `n`.
    cfg: Cfg,
    states: Vec<State>,
}

impl Lr1 {
    pub fn new(original: &Cfg) -> Self {
        assert!(original.terminals < Lookaheads::BITS as usize - 1, "too many terminals");
        let mut cfg = original.clone();
        let mut kernels: Vec<Items> = Vec::new();
        for entry in &original.entries {
            kernels.push([((cfg.productions.len(), 0), 1 << cfg.terminals)].into());
            cfg.add(cfg.nonterminals, [Sym::N(*entry)]);
            cfg.nonterminals += 1;
        }
        let firsts = Firsts::new(&cfg);
        let (mut states, mut numbers) = (Vec::new(), BTreeMap::new());
        while let Some(kernel) = kernels.get(states.len()) {
            let items = closure(&cfg, &firsts, kernel.clone());
            let mut successors: BTreeMap<Sym, Items> = BTreeMap::new();
            for (&(production, dot), lookaheads) in &items {
                if let Some(symbol) = cfg.productions[production].rhs.get(dot) {
                    successors
                        .entry(*symbol)
                        .or_default()
                        .insert((production, dot + 1), *lookaheads);
                }
            }
            let mut next = BTreeMap::new();
            for (symbol, kernel) in successors {
                let number = numbers.entry(kernel).or_insert_with_key(|kernel| {
                    kernels.push(kernel.clone());
                    kernels.len() - 1
                });
                next.insert(symbol, *number);
            }
            let cells = (0..=cfg.terminals).map(|terminal| cell(&cfg, &items, terminal)).collect();
            states.push(State { cells, next });
        }
        Self { cfg, states }
    }

    /// Whether the declarations leave no conflict. Without any, whether the grammar is LR(1).
    pub fn is_deterministic(&self) -> bool {
        let mut cells = self.states.iter().flat_map(|state| &state.cells);
        cells.all(|cell| usize::from(cell.shift) + cell.reductions.len() <= 1)
    }

    /// Whether precedence ever sets a shift against several reductions. What yacc does then
    /// depends on the order of the rules.
    pub fn has_crowded_choice(&self) -> bool {
        self.states.iter().flat_map(|state| &state.cells).any(|cell| cell.crowded)
    }

    /// Whether the declarations allow `tree` as a parse from the entry point numbered `entry`.
    pub fn allows(&self, entry: usize, tree: &Tree) -> bool {
        let mut input = tree.sentence();
        input.push(self.cfg.terminals);
        self.walk(entry, tree, &mut input.as_slice()).is_some()
    }

    /// Runs every reading of `input` on a stack of its own. `None` if they are too many.
    pub fn recognise(&self, entry: usize, input: &[usize]) -> Option<Result<(), Stop>> {
        let (mut stacks, end) = (BTreeSet::from([vec![entry]]), self.cfg.terminals);
        for (at, terminal) in input.iter().chain([&end]).enumerate() {
            let after = self.read(&stacks, *terminal)?;
            if after.is_empty() {
                let takes = (0..=end).map(|other| Some((other, self.read(&stacks, other)?)));
                let takes: Vec<_> = takes.collect::<Option<_>>()?;
                let expected = takes.iter().filter(|it| !it.1.is_empty()).map(|it| it.0).collect();
                return Some(Err(Stop { at, expected }));
            }
            stacks = after;
        }
        Some(Ok(()))
    }

    /// What `terminal` makes of `stacks`. `None` if the readings are too many.
    pub fn read(&self, stacks: &Stacks, terminal: usize) -> Option<Stacks> {
        let (mut seen, mut after) = (BTreeSet::new(), BTreeSet::new());
        let mut pending: Vec<_> = stacks.iter().cloned().collect();
        while let Some(stack) = pending.pop() {
            (seen.len() < 300).then_some(())?;
            if !seen.insert(stack.clone()) {
                continue;
            }
            let state = &self.states[stack[stack.len() - 1]];
            if state.cells[terminal].shift {
                after.insert([&stack[..], &[state.next[&Sym::T(terminal)]]].concat());
            }
            for rule in state.cells[terminal].reductions.iter().map(|it| &self.cfg.productions[*it])
            {
                let under = &stack[..stack.len() - rule.rhs.len()];
                match self.states[under[under.len() - 1]].next.get(&Sym::N(rule.lhs)) {
                    Some(next) => pending.push([under, &[*next]].concat()),
                    None => _ = after.insert(Vec::new()),
                }
            }
        }
        Some(after)
    }

    /// The state that `tree` leads to from `from`, if every step on the way is in the table.
    fn walk(&self, from: usize, tree: &Tree, input: &mut &[usize]) -> Option<usize> {
        let (symbol, allowed) = match tree {
            Tree::Leaf(terminal) => {
                *input = &input[1..];
                (Sym::T(*terminal), self.states[from].cells[*terminal].shift)
            }
            Tree::Node(production, children) => {
                let top =
                    children.iter().try_fold(from, |at, child| self.walk(at, child, input))?;
                let allowed = self.states[top].cells[input[0]].reductions.contains(production);
                (Sym::N(self.cfg.productions[*production].lhs), allowed)
            }
        };
        allowed.then(|| self.states[from].next[&symbol])
    }
}

/// The actions before `terminal` that the declarations leave. Each reduction meets the shift on
/// its own, so the order of the productions does not matter.
fn cell(cfg: &Cfg, items: &Items, terminal: usize) -> Cell {
    let mut cell = Cell::default();
    for (&(production, dot), lookaheads) in items {
        let rule = &cfg.productions[production];
        cell.shift |= rule.rhs.get(dot) == Some(&Sym::T(terminal));
        let follows = lookaheads >> terminal & 1 == 1 && !rule.not_before.contains(&terminal);
        if dot == rule.rhs.len() && follows {
            cell.reductions.push(production);
        }
    }
    let Some(level) = cfg.level_of_terminal(terminal).filter(|_| cell.shift) else { return cell };
    cell.crowded = cell.reductions.len() > 1;
    cell.reductions.retain(|production| {
        let Some(own) = cfg.level_of_production(&cfg.productions[*production]) else { return true };
        let (reduce, shift) = match (own.cmp(&level), cfg.levels[level].0) {
            (Ordering::Greater, _) | (Ordering::Equal, Grouping::Left) => (true, false),
            (Ordering::Less, _) | (Ordering::Equal, Grouping::Right) => (false, true),
            (Ordering::Equal, Grouping::Nonassoc) => (false, false),
            (Ordering::Equal, Grouping::Unstated) => (true, true),
        };
        cell.shift &= shift;
        reduce
    });
    cell
}

fn closure(cfg: &Cfg, firsts: &Firsts, mut items: Items) -> Items {
    let mut pending: Vec<_> = items.keys().copied().collect();
    while let Some((production, dot)) = pending.pop() {
        let [Sym::N(inner), rest @ ..] = &cfg.productions[production].rhs[dot..] else { continue };
        let lookaheads = firsts.of(rest, items[&(production, dot)]);
        for (alternative, _) in cfg.alternatives(*inner) {
            let known = items.entry((alternative, 0)).or_default();
            if lookaheads & !*known != 0 {
                *known |= lookaheads;
                pending.push((alternative, 0));
            }
        }
    }
    items
}

/// The terminals that can begin each nonterminal, with [`Self::EMPTY`] if it can be empty.
struct Firsts(Vec<Lookaheads>);

impl Firsts {
    const EMPTY: Lookaheads = 1 << (Lookaheads::BITS - 1);

    fn new(cfg: &Cfg) -> Self {
        let mut firsts = Self(vec![0; cfg.nonterminals]);
        loop {
            let before = firsts.0.clone();
            for rule in &cfg.productions {
                firsts.0[rule.lhs] |= firsts.of(&rule.rhs, Self::EMPTY);
            }
            if firsts.0 == before {
                return firsts;
            }
        }
    }

    /// What can come first where `symbols` are followed by one of `after`.
    fn of(&self, symbols: &[Sym], after: Lookaheads) -> Lookaheads {
        symbols.iter().rev().fold(after, |after, symbol| match *symbol {
            Sym::T(terminal) => 1 << terminal,
            Sym::N(inner) if self.0[inner] & Self::EMPTY == 0 => self.0[inner],
            Sym::N(inner) => self.0[inner] & !Self::EMPTY | after,
        })
    }
}
