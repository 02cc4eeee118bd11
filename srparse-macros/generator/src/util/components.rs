//! Strongly connected components, without recursion.

use super::{
    bits::BitSet,
    index::{Index, IndexVec},
};

/// The strongly connected components that `roots` reach over edges to nodes that count, in
/// topological order, by Kosaraju's two searches.
pub fn components<N: Index>(
    edges: &IndexVec<N, Vec<N>>,
    roots: &[N],
    counts: impl Fn(N) -> bool,
) -> Vec<Vec<N>> {
    let mut sources = IndexVec::<N, _>::filled(Vec::new(), edges.len());
    let (mut unplaced, mut finished) = (BitSet::empty(edges.len()), Vec::new());
    for &root in roots {
        let mut path = Vec::from_iter(unplaced.insert(root).then(|| (root, edges[root].iter())));
        while let Some((node, rest)) = path.last_mut() {
            let Some(&target) = rest.find(|target| counts(**target)) else {
                finished.push(*node);
                path.pop();
                continue;
            };
            sources[target].push(*node);
            if unplaced.insert(target) {
                path.push((target, edges[target].iter()));
            }
        }
    }
    let mut found = Vec::new();
    for root in finished.into_iter().rev() {
        let (mut component, mut pending) = (Vec::new(), vec![root]);
        while let Some(node) = pending.pop() {
            if unplaced.contains(node) {
                unplaced.remove(node);
                component.push(node);
                pending.extend(&sources[node]);
            }
        }
        found.extend((!component.is_empty()).then_some(component));
    }
    found
}

/// For each node, the one node that stands for its component.
pub fn leaders<I: Index>(edges: &IndexVec<I, Vec<I>>) -> IndexVec<I, I> {
    let nodes: Vec<_> = edges.indices().collect();
    let mut leaders = IndexVec::from(nodes.clone());
    for component in components(edges, &nodes, |_| true) {
        component.iter().for_each(|node| leaders[*node] = component[0]);
    }
    leaders
}
