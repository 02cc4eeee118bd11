//! Thompson's construction, from the end of each pattern backwards, so that nothing is patched
//! but a loop and all the branches of a choice lead straight to the same node.

use super::{
    expression::{Expression, SetId, Sets},
    pattern::PatternId,
};
use crate::util::{BitSet, IndexVec, index_type};

index_type! {
    /// A state of the NFA.
    pub struct NodeId;
}

pub(super) enum Node {
    Read(SetId, NodeId),
    Fork(Vec<NodeId>),
    Match(PatternId),
}

#[derive(Default)]
pub(super) struct Nfa {
    pub nodes: IndexVec<NodeId, Node>,
    /// The pattern that each node is part of. Those of one pattern are consecutive.
    pub owners: IndexVec<NodeId, PatternId>,
    /// Where each pattern begins.
    pub starts: Vec<NodeId>,
}

impl Nfa {
    pub fn new(expressions: &[(PatternId, Expression)]) -> Self {
        let mut nfa = Self::default();
        for (pattern, expression) in expressions {
            let end = nfa.nodes.push(Node::Match(*pattern));
            let start = nfa.add(expression, end);
            nfa.starts.push(start);
            while nfa.owners.len() < nfa.nodes.len() {
                nfa.owners.push(*pattern);
            }
        }
        nfa
    }

    pub fn sets_read(&self, sets: &Sets) -> BitSet<SetId> {
        let read = self.nodes.iter().filter_map(|node| match node {
            Node::Read(set, _) => Some(*set),
            _ => None,
        });
        BitSet::of(sets.len(), read)
    }

    /// The node from which `expression` leads to `next`.
    fn add(&mut self, expression: &Expression, mut next: NodeId) -> NodeId {
        match expression {
            Expression::Set(set) => self.nodes.push(Node::Read(*set, next)),
            Expression::Sequence(parts) => {
                for part in parts.iter().rev() {
                    next = self.add(part, next);
                }
                next
            }
            Expression::Choice(parts) => {
                let mut branches = Vec::new();
                for part in parts {
                    branches.push(self.add(part, next));
                }
                self.nodes.push(Node::Fork(branches))
            }
            Expression::Repeat { body, min, max } => self.repeat(body, *min, *max, next),
        }
    }

    fn repeat(&mut self, body: &Expression, min: u32, max: Option<u32>, next: NodeId) -> NodeId {
        let (mut start, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let copy = self.add(body, start);
                start = self.nodes.push(Node::Fork(vec![copy, next]));
            }
        } else {
            let again = self.nodes.push(Node::Fork(Vec::new()));
            let copy = self.add(body, again);
            self.nodes[again] = Node::Fork(vec![copy, next]);
            (start, required) = if min == 0 { (again, 0) } else { (copy, min - 1) };
        }
        for _ in 0..required {
            start = self.add(body, start);
        }
        start
    }
}
