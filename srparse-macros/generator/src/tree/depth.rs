//! Which types are *deep*: they can hold a type that holds itself, so a drop may recurse without bound.

use super::{
    derived::{Trees, until_settled},
    types::{Type, TypeId, Types, Wrapper},
};
use crate::{
    grammar::Nonterminal,
    resolve::{Resolved, TreeId},
    util::{IndexVec, Set},
};

/// A derived type with its arguments, and where it holds others that a walk must reach.
pub struct Node {
    /// The type.
    pub ty: TypeId,
    /// Its declaration.
    pub tree: TreeId,
    /// For each variant, the place and the type of each such field.
    pub variants: Vec<Vec<(usize, TypeId)>>,
}

/// Takes all trees to be deep, and then strikes out those that hold nothing deep.
pub fn settle(trees: &mut Trees<'_>, types: &Types<'_>) {
    trees.iter_mut().for_each(|tree| tree.deep = true);
    until_settled(trees.len(), |id| {
        let deep = trees[id].fields().any(|field| is_deep(field.ty, trees, types));
        std::mem::replace(&mut trees[id].deep, deep) != deep
    });
}

/// Whether a value of this type has no bound on its depth, and can be taken apart.
pub fn is_deep(id: TypeId, trees: &Trees<'_>, types: &Types<'_>) -> bool {
    let is_deep = |inner| is_deep(inner, trees, types);
    match types.structure(id) {
        Type::Derived(tree, arguments) => {
            let tree = &trees[*tree];
            !tree.damaged && (tree.deep || tree.used_arguments(arguments).any(is_deep))
        }
        Type::Opaque(_) | Type::Wrapped(Wrapper::Reference | Wrapper::Slice, _) => false,
        other => other.children().iter().copied().any(is_deep),
    }
}

/// Whether a value of this type can be seen to hold a derived one.
pub fn holds_tree(id: TypeId, trees: &Trees<'_>, types: &Types<'_>) -> bool {
    match types.structure(id) {
        Type::Derived(tree, _) => !trees[*tree].damaged,
        Type::Opaque(_) => false,
        other => other.children().iter().any(|inner| holds_tree(*inner, trees, types)),
    }
}

/// The nodes that a walk over what `is_wanted` can reach from one of `values`, or a tree without parameters.
pub fn nodes(
    trees: &Trees<'_>,
    types: &mut Types<'_>,
    values: &IndexVec<Nonterminal, TypeId>,
    resolved: &Resolved<'_>,
    is_wanted: fn(TypeId, &Trees<'_>, &Types<'_>) -> bool,
) -> Vec<Node> {
    let mut pending: Vec<_> =
        values.iter().copied().chain(trees.iter().filter_map(|tree| tree.ty)).collect();
    let (mut nodes, mut seen) = (Vec::new(), Set::default());
    while let Some(id) = pending.pop() {
        let structure = types.structure(id).clone();
        let ty = types.add(structure.clone());
        if !seen.insert(ty) || !is_wanted(ty, trees, types) {
            continue;
        }
        let Type::Derived(tree, arguments) = structure else {
            pending.extend(structure.children());
            continue;
        };
        let variants = trees[tree].variants.iter().map(|variant| {
            let fields = variant.fields.iter().enumerate().filter_map(|(place, field)| {
                let ty = types.with_arguments(field.ty, &arguments, resolved);
                is_wanted(ty, trees, types).then_some((place, ty))
            });
            fields.collect()
        });
        let variants: Vec<Vec<_>> = variants.collect();
        pending.extend(variants.iter().flatten().map(|(_, ty)| *ty));
        nodes.push(Node { ty, tree, variants });
    }
    nodes
}
