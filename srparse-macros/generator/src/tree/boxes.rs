//! Where `Box` stands.
//!
//! Each field that would close a cycle with those left unboxed so far is boxed, so that no `Box` could
//! be spared. Structs choose first: a `Box` does more good in an enum, which it shrinks.

use super::{
    derived::{Field, Storage, Tree, Trees, until_settled},
    types::{Type, TypeId, Types, Wrapper},
};
use crate::{
    diagnostic::Report,
    resolve::{Heap, TreeId},
    util::{BitSet, IndexVec, Sort, SortedSet},
};

/// What lies inside a value with no pointer in between.
#[derive(Default)]
struct Inline {
    trees: SortedSet<TreeId>,
    parameters: SortedSet<usize>,
}

/// The parameters that each derived type holds inline.
type Parameters = IndexVec<TreeId, SortedSet<usize>>;

pub fn place(trees: &mut Trees<'_>, types: &mut Types<'_>, heap: Heap, report: &mut Report) {
    let mut parameters = Parameters::filled(SortedSet::new(), trees.len());
    until_settled(trees.len(), |id| {
        let mut inline = Inline::default();
        trees[id].fields().for_each(|field| inline.add(field.ty, types, &parameters));
        std::mem::replace(&mut parameters[id], inline.parameters).len() != parameters[id].len()
    });
    let mut holds = IndexVec::filled(SortedSet::new(), trees.len());
    let mut order: Vec<_> = trees.indices().collect();
    order.order_by(|id| !trees[*id].is_struct());
    for id in order {
        let Tree { rule, variants, damaged, .. } = &mut trees[id];
        for field in variants.iter_mut().flat_map(|variant| &mut variant.fields) {
            let mut inline = Inline::default();
            inline.add(field.ty, types, &parameters);
            if !reaches(&holds, &inline.trees, id) {
                holds[id].extend(inline.trees);
                continue;
            }
            put_in_box(field, types);
            if heap == Heap::Unavailable && !std::mem::replace(damaged, true) {
                let message = format!(
                    "`{}` holds itself through `{}`, and the `Box` for that needs srparse's `alloc` feature\n\n\
                     help: give the rule a `-> Type`, and keep the nodes in a `context` of your own, or declare an `arena`",
                    rule.name, field.name
                );
                report.error(field.name.site, message);
            }
        }
    }
}

impl Inline {
    fn add(&mut self, id: TypeId, types: &Types<'_>, parameters: &Parameters) {
        match types.structure(id) {
            Type::Wrapped(wrapper, _) if !matches!(wrapper, Wrapper::Option | Wrapper::Spanned) => {
            }
            Type::Parameter(_, index) => _ = self.parameters.insert(*index),
            Type::Derived(tree, arguments) => {
                self.trees.insert(*tree);
                parameters[*tree]
                    .iter()
                    .for_each(|index| self.add(arguments[*index], types, parameters));
            }
            other => other.children().iter().for_each(|child| self.add(*child, types, parameters)),
        }
    }
}

fn put_in_box(field: &mut Field<'_>, types: &mut Types<'_>) {
    (field.storage, field.ty) = match *types.structure(field.ty) {
        Type::Wrapped(Wrapper::Option, inner) if is_plain(field.ty, types) => {
            let inner = types.add(Type::Wrapped(Wrapper::Box, inner));
            (Storage::BoxedInOption, types.add(Type::Wrapped(Wrapper::Option, inner)))
        }
        _ => (Storage::Boxed, types.add(Type::Wrapped(Wrapper::Box, field.ty))),
    };
}

/// Whether the type is made of nothing but derived types, tokens and their wrappers.
fn is_plain(id: TypeId, types: &Types<'_>) -> bool {
    let ty = types.structure(id);
    !ty.is_borrowed()
        && !matches!(ty, Type::Opaque(_))
        && ty.children().iter().all(|child| is_plain(*child, types))
}

fn reaches(
    edges: &IndexVec<TreeId, SortedSet<TreeId>>,
    from: &SortedSet<TreeId>,
    goal: TreeId,
) -> bool {
    let mut seen = BitSet::empty(edges.len());
    let mut pending: Vec<_> = from.iter().copied().collect();
    while let Some(tree) = pending.pop() {
        if seen.insert(tree) {
            pending.extend(&edges[tree]);
        }
    }
    seen.contains(goal)
}
