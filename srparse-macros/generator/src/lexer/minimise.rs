//! Merges the states that no input tells apart, by Hopcroft's "An n log n Algorithm for Minimizing
//! States in a Finite Automaton", and then the classes that no state tells apart.

use super::dfa::{Class, Dfa, DfaRow, DfaState};
use crate::util::{Index, IndexVec, Interner, Sort, index_type};
use std::ops::Range;

index_type! {
    /// States that have not been told apart.
    struct Block;
}

pub(super) fn minimise(Dfa { classes, states }: Dfa) -> Dfa {
    let mut blocks = Blocks::by_matches(&states);
    blocks.refine(&states, states[DfaState::START].next.len());
    merge_classes(&classes, blocks.quotient(&states))
}

struct Blocks {
    /// The states, with those of each block together.
    order: Vec<DfaState>,
    /// Where each state stands in `order`.
    place: IndexVec<DfaState, usize>,
    block_of: IndexVec<DfaState, Block>,
    /// Where each block stands in `order`.
    extent: IndexVec<Block, Range<usize>>,
    /// How many states at the front of each block are about to be split off.
    chosen: IndexVec<Block, usize>,
}

impl Blocks {
    /// The start stays alone, so that nothing comes to lead back to it.
    fn by_matches(states: &IndexVec<DfaState, DfaRow>) -> Self {
        let mut kinds: Interner<Block, _> = Interner::default();
        let block_of: IndexVec<DfaState, Block> = states
            .enumerate()
            .map(|(state, row)| kinds.intern((state == DfaState::START, &row.matches)).0)
            .collect();
        let mut order: Vec<DfaState> = states.indices().collect();
        order.order_by(|state| block_of[*state]);
        let mut place = IndexVec::filled(0, order.len());
        let mut extent: IndexVec<Block, _> = IndexVec::filled(0..0, kinds.len());
        for (at, state) in order.iter().enumerate() {
            place[*state] = at;
            let extent = &mut extent[block_of[*state]];
            *extent = at - extent.len()..at + 1;
        }
        Self { order, place, block_of, extent, chosen: IndexVec::filled(0, kinds.len()) }
    }

    /// Every block splits the others once. A block that is split keeps its larger part, so a
    /// state is in a new block at most log n times.
    fn refine(&mut self, states: &IndexVec<DfaState, DfaRow>, classes: usize) {
        let mut incoming: IndexVec<DfaState, _> = IndexVec::filled(Vec::new(), states.len());
        for (source, row) in states.enumerate() {
            for (class, target) in row.next.iter().enumerate() {
                if let Some(target) = target {
                    incoming[*target].push((class, source));
                }
            }
        }
        let mut sources = vec![Vec::new(); classes];
        let mut classes_read = Vec::new();
        let mut splitter = 0;
        while splitter < self.extent.len() {
            for target in &self.order[self.extent[Block::new(splitter)].clone()] {
                for (class, source) in &incoming[*target] {
                    // A state that is alone in its block has nothing to be split from.
                    let extent = &self.extent[self.block_of[*source]];
                    if extent.end - extent.start > 1 {
                        if sources[*class].is_empty() {
                            classes_read.push(*class);
                        }
                        sources[*class].push(*source);
                    }
                }
            }
            for class in classes_read.drain(..) {
                self.split_off(&sources[class]);
                sources[class].clear();
            }
            splitter += 1;
        }
    }

    /// Parts `states` from the other members of their blocks.
    fn split_off(&mut self, states: &[DfaState]) {
        let mut touched = Vec::new();
        for state in states {
            let block = self.block_of[*state];
            if self.chosen[block] == 0 {
                touched.push(block);
            }
            let (from, to) = (self.place[*state], self.extent[block].start + self.chosen[block]);
            let order = self.order.as_mut_slice();
            let displaced = order[to];
            (order[from], order[to]) = (displaced, *state);
            (self.place[displaced], self.place[*state]) = (from, to);
            self.chosen[block] += 1;
        }
        for block in touched {
            let Range { start, end } = self.extent[block];
            let middle = start + std::mem::take(&mut self.chosen[block]);
            if middle < end {
                let (front, back) = (start..middle, middle..end);
                let (small, large) =
                    if front.len() <= back.len() { (front, back) } else { (back, front) };
                self.extent[block] = large;
                let new = self.extent.push(small.clone());
                self.chosen.push(0);
                for state in &self.order[small] {
                    self.block_of[*state] = new;
                }
            }
        }
    }

    /// One state for each block, in the order of their first members.
    fn quotient(&self, states: &IndexVec<DfaState, DfaRow>) -> IndexVec<DfaState, DfaRow> {
        let mut merged: IndexVec<Block, _> = IndexVec::filled(None, self.extent.len());
        let mut rows = IndexVec::default();
        for (state, row) in states.enumerate() {
            merged[self.block_of[state]].get_or_insert_with(|| rows.push(row.clone()));
        }
        for row in rows.iter_mut() {
            for next in row.next.iter_mut() {
                if let Some(target) = *next {
                    *next = merged[self.block_of[target]];
                }
            }
        }
        rows
    }
}

fn merge_classes(runs: &[(u32, Class)], mut states: IndexVec<DfaState, DfaRow>) -> Dfa {
    let count = states[DfaState::START].next.len();
    let mut columns: Interner<Class, Vec<DfaState>> = Interner::default();
    let mut kept = Vec::new();
    let mut merged: IndexVec<Class, Class> = IndexVec::default();
    for class in (0..count).map(Class::new) {
        // No transition leads to the start, so its number can stand for none.
        let column = states.iter().map(|row| row.next[class].unwrap_or(DfaState::START));
        let (new_class, is_new) = columns.intern(column.collect());
        merged.push(new_class);
        if is_new {
            kept.push(class);
        }
    }
    if kept.len() < count {
        for row in states.iter_mut() {
            row.next = kept.iter().map(|class| row.next[*class]).collect();
        }
    }
    let mut classes: Vec<_> = runs.iter().map(|(first, class)| (*first, merged[*class])).collect();
    classes.dedup_by_key(|(_, class)| *class);
    Dfa { classes, states }
}
