//! Strongly connected components, by Kosaraju's two passes, without recursion.

use super::{Index, IndexVec};

/// For each node, the one node that stands for its component.
pub fn components<I: Index>(edges: &IndexVec<I, Vec<I>>) -> IndexVec<I, I> {
    let mut sources = IndexVec::<I, _>::filled(Vec::new(), edges.len());
    let mut followed = IndexVec::<I, _>::filled(None, edges.len());
    let mut finished = Vec::new();
    for root in edges.indices() {
        let mut path = if followed[root].is_none() { vec![root] } else { Vec::new() };
        while let Some(&node) = path.last() {
            let count = followed[node].unwrap_or(0);
            followed[node] = Some(count + 1);
            let Some(&target) = edges[node].get(count) else {
                finished.extend(path.pop());
                continue;
            };
            sources[target].push(node);
            if followed[target].is_none() {
                path.push(target);
            }
        }
    }
    let mut leaders = IndexVec::<I, _>::filled(None, edges.len());
    for leader in finished.into_iter().rev() {
        let mut pending = vec![leader];
        while let Some(node) = pending.pop() {
            if leaders[node].is_none() {
                leaders[node] = Some(leader);
                pending.extend(&sources[node]);
            }
        }
    }
    leaders.into_iter().flatten().collect()
}
