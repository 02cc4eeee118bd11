//! The subset construction, breadth first.
//!
//! A state is known by its *kernel*: the nodes that the last unit led to. So forks are followed
//! once for each state, and not once for each transition.

use super::{
    classes::Partition,
    dfa::{DfaRow, DfaState},
    expression::SetId,
    limits::{Budget, Excess, MAX_STATES},
    nfa::{Nfa, Node, NodeId},
    pattern::PatternId,
};
use crate::util::{Index, IndexVec, Map, Set, Sort};

/// How many of the latest states are looked at to find the pattern that multiplies them.
const BLAME_SAMPLE: usize = 64;
/// What it costs to follow a node or to look up a kernel, where filling a cell costs 1.
const NODE_STEPS: usize = 4;

/// A DFA that is not yet minimal.
#[derive(Default)]
pub(super) struct Subsets {
    /// The states, in the order of their distance from the start. They list all their matches.
    pub states: IndexVec<DfaState, DfaRow>,
}

impl Subsets {
    pub fn new(
        nfa: &Nfa,
        partition: &Partition,
        budget: &mut Budget,
    ) -> Result<Self, (Excess, PatternId)> {
        let mut search = Search {
            nfa,
            partition,
            budget,
            subsets: Self::default(),
            // The start is left out of `known`, so that no transition leads back to it.
            kernels: vec![nfa.starts.clone()].into(),
            known: Map::default(),
            visitor: vec![usize::MAX; nfa.nodes.len()],
            targets: vec![Vec::new(); partition.count],
        };
        while search.subsets.states.len() < search.kernels.len() {
            let state = DfaState::new(search.subsets.states.len());
            let row = search.row(state).map_err(|excess| (excess, search.culprit()))?;
            search.subsets.states.push(row);
        }
        Ok(search.subsets)
    }
}

struct Search<'a> {
    nfa: &'a Nfa,
    partition: &'a Partition,
    budget: &'a mut Budget,
    subsets: Subsets,
    kernels: IndexVec<DfaState, Vec<NodeId>>,
    known: Map<Vec<NodeId>, DfaState>,
    /// For each node, the number of the last state whose closure reached it.
    visitor: Vec<usize>,
    /// For each class, the kernel that it leads to from the state in hand.
    targets: Vec<Vec<NodeId>>,
}

impl Search<'_> {
    fn row(&mut self, state: DfaState) -> Result<DfaRow, Excess> {
        let mut matches = Vec::new();
        let reads = self.close(state, &mut matches)?;
        self.budget.spend(self.partition.count)?;
        for (next, set) in reads {
            let classes = &self.partition.members[set];
            self.budget.spend(classes.len())?;
            let targets = self.targets.as_mut_slice();
            for class in classes {
                let kernel = &mut targets[class.index()];
                if !matches!(kernel.as_slice(), [.., last] if last.index() == next.index()) {
                    kernel.push(next);
                }
            }
        }
        let mut targets = std::mem::take(&mut self.targets);
        let mut next = vec![None; targets.len()];
        // Most classes lead where the one before did, and comparing is cheaper than hashing.
        let mut previous: (&[NodeId], _) = (&[], None);
        for (class, kernel) in targets.iter().enumerate() {
            if !kernel.is_empty() {
                if previous.0 != kernel.as_slice() {
                    previous = (kernel, Some(self.state_of(kernel)?));
                }
                next[class] = previous.1;
            }
        }
        targets.iter_mut().for_each(Vec::clear);
        self.targets = targets;
        Ok(DfaRow { next: next.into(), matches })
    }

    /// Follows the forks from the kernel of `state`, and gives the reads in the order of their targets.
    fn close(
        &mut self,
        state: DfaState,
        matches: &mut Vec<PatternId>,
    ) -> Result<Vec<(NodeId, SetId)>, Excess> {
        let mut pending = self.kernels[state].clone();
        let (mut reads, mut at) = (Vec::new(), 0);
        let visitor = self.visitor.as_mut_slice();
        while at < pending.len() {
            let node = pending.as_slice()[at];
            at += 1;
            if visitor[node.index()] != state.index() {
                visitor[node.index()] = state.index();
                match &self.nfa.nodes[node] {
                    Node::Read(set, next) => reads.push((*next, *set)),
                    Node::Fork(branches) => pending.extend_from_slice(branches),
                    Node::Match(pattern) => matches.push(*pattern),
                }
            }
        }
        self.budget.spend(NODE_STEPS * pending.len())?;
        reads.order_by(|(next, _)| next.index());
        Ok(reads)
    }

    fn state_of(&mut self, kernel: &[NodeId]) -> Result<DfaState, Excess> {
        self.budget.spend(NODE_STEPS + kernel.len())?;
        if let Some(state) = self.known.get(kernel) {
            return Ok(*state);
        }
        if self.kernels.len() == MAX_STATES {
            return Err(Excess::States);
        }
        let state = self.kernels.push(kernel.to_vec());
        self.known.insert(kernel.to_vec(), state);
        Ok(state)
    }

    /// The pattern that takes the most different forms in the latest states.
    fn culprit(&self) -> PatternId {
        let owners = &self.nfa.owners;
        let mut forms: Map<PatternId, Set<&[NodeId]>> = Map::default();
        for kernel in self.kernels.iter().rev().take(BLAME_SAMPLE) {
            for part in kernel.chunk_by(|one, other| owners[*one] == owners[*other]) {
                forms.entry(owners[part[0]]).or_default().insert(part);
            }
        }
        let most = forms.iter().map(|(pattern, forms)| (forms.len(), *pattern)).max();
        most.expect("no limit is passed without a pattern").1
    }
}
