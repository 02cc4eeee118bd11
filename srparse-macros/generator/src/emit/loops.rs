//! Finds the loops of a graph, and chooses their headers.

use crate::util::{BitSet, Index, IndexVec, components};
use std::cmp::Reverse;

#[derive(Clone, Copy)]
pub(super) struct Graph<'a, N> {
    pub edges: &'a IndexVec<N, Vec<N>>,
    /// Whether a jump to the node carries little.
    pub is_cheap: &'a dyn Fn(N) -> bool,
}

/// A strongly connected component.
pub(super) struct Component<N> {
    pub nodes: Vec<N>,
    /// Those that are entered from outside it.
    pub entries: Vec<N>,
    pub is_cyclic: bool,
}

pub(super) struct Loop<N> {
    /// The headers, and then the other nodes at which it is entered.
    pub entries: Vec<N>,
    pub headers: usize,
    /// The nodes that are not headers.
    pub inner: BitSet<N>,
}

impl<N: Index> Graph<'_, N> {
    /// The components that `roots` reach over edges to `inner` nodes, in topological order.
    pub fn components(self, inner: &BitSet<N>, roots: &[N]) -> Vec<Component<N>> {
        let mut entered = BitSet::of(self.edges.len(), roots.iter().copied());
        let describe = |nodes: Vec<N>| {
            let entries = nodes.iter().copied().filter(|node| entered.contains(*node)).collect();
            let mut is_cyclic = false;
            for &target in nodes.iter().flat_map(|node| &self.edges[*node]) {
                is_cyclic |= target == nodes[0] && inner.contains(target);
                entered.insert(target);
            }
            Component { nodes, entries, is_cyclic }
        };
        components(self.edges, roots, |node| inner.contains(node))
            .into_iter()
            .map(describe)
            .collect()
    }

    /// `component` as a loop, if it has a cycle.
    pub fn as_loop(self, component: &Component<N>) -> Option<Loop<N>> {
        if !component.is_cyclic {
            return None;
        }
        let mut inner = BitSet::of(self.edges.len(), component.nodes.iter().copied());
        let (mut headers, mut next) = (Vec::new(), vec![self.best_header(component)]);
        loop {
            next.iter().for_each(|header| inner.remove(*header));
            headers.append(&mut next);
            let others = component.entries.iter().filter(|entry| inner.contains(**entry));
            let entries: Vec<N> = headers.iter().chain(others).copied().collect();
            // A loop with one entry needs no dispatch, and is left so.
            if entries.len() > 1 {
                let parts = self.components(&inner, &entries);
                let tangled = parts.iter().filter(|part| part.entries.len() > 1);
                next.extend(tangled.map(|part| self.best_header(part)));
            }
            if next.is_empty() {
                return Some(Loop { entries, headers: headers.len(), inner });
            }
        }
    }

    fn best_header(self, Component { nodes, entries, .. }: &Component<N>) -> N {
        if let [only] = entries[..] { only } else { self.busiest(nodes) }
    }

    /// The one of `nodes` that is likely to cut most of their cycles, and is cheap if any is.
    pub fn busiest(self, nodes: &[N]) -> N {
        let members = BitSet::of(self.edges.len(), nodes.iter().copied());
        let mut degrees = IndexVec::<N, _>::filled((0usize, 0usize), self.edges.len());
        for &node in nodes {
            for &target in self.edges[node].iter().filter(|target| members.contains(**target)) {
                degrees[node].0 += 1;
                degrees[target].1 += 1;
            }
        }
        let merit = |node: &N| {
            ((self.is_cheap)(*node), degrees[*node].0 * degrees[*node].1, Reverse(*node))
        };
        nodes.iter().copied().max_by_key(merit).expect("a component has a node")
    }
}
