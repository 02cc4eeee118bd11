//! Works out what derived types need of each other: generics, boxes, and which can be deep.

use super::{Generic, TreeId};
use crate::{
    lower::{
        Heap, Lowering,
        types::{Type, TypeId, Wrapper},
    },
    util::{BitSet, IndexVec, Sort, SortedSet},
};

/// What lies inside a value with no pointer in between.
#[derive(Clone, Default)]
struct Inline {
    trees: SortedSet<TreeId>,
    parameters: SortedSet<usize>,
}

impl Lowering<'_> {
    pub(super) fn lay_out_trees(&mut self) {
        self.until_settled(|lowering, id| {
            let mut generics = SortedSet::new();
            lowering.trees[id]
                .fields()
                .for_each(|field| lowering.add_generics(field.ty, &mut generics));
            std::mem::replace(&mut lowering.trees[id].generics, generics).len()
                != lowering.trees[id].generics.len()
        });
        self.trees.iter_mut().for_each(|tree| tree.deep = true);
        self.until_settled(|lowering, id| {
            let deep = lowering.trees[id].fields().any(|field| lowering.is_deep(field.ty));
            std::mem::replace(&mut lowering.trees[id].deep, deep) != deep
        });
        self.place_boxes();
    }

    /// Updates each tree until none changes. Rules mostly use those after them, so those go first.
    fn until_settled(&mut self, mut update: impl FnMut(&mut Self, TreeId) -> bool) {
        while self.trees.indices().rev().filter(|id| update(self, *id)).count() > 0 {}
    }

    /// The arguments that a derived type makes use of.
    fn used_arguments<'t>(
        &'t self,
        tree: TreeId,
        arguments: &'t [TypeId],
    ) -> impl Iterator<Item = TypeId> {
        self.trees[tree].generics.iter().filter_map(|generic| match generic {
            Generic::Parameter(index) => Some(arguments[*index]),
            Generic::Lifetime(_) => None,
        })
    }

    pub(super) fn add_generics(&self, id: TypeId, found: &mut SortedSet<Generic>) {
        let lifetimes = |indices: &[usize]| {
            indices.iter().map(|index| Generic::Lifetime(*index)).collect::<Vec<_>>()
        };
        match &self.types[id] {
            Type::Parameter(_, index) => _ = found.insert(Generic::Parameter(*index)),
            // What is unknown is most often a token, misspelt.
            Type::Token | Type::Unknown => match &self.file.token_type {
                Some(token) => found.extend(lifetimes(&self.lifetimes_in(&token.tokens))),
                None => _ = found.insert(Generic::Lifetime(0)),
            },
            Type::Derived(tree, arguments) => {
                let own = self.trees[*tree].generics.iter();
                found
                    .extend(own.filter(|generic| matches!(generic, Generic::Lifetime(_))).copied());
                return self
                    .used_arguments(*tree, arguments)
                    .for_each(|each| self.add_generics(each, found));
            }
            Type::Written(template, _) => {
                found.extend(lifetimes(&self.types.templates[*template].lifetimes))
            }
            _ => {}
        }
        self.types[id].children().iter().for_each(|child| self.add_generics(*child, found));
    }

    /// Whether a value of this type has no bound on its depth, and can be taken apart.
    pub(super) fn is_deep(&self, id: TypeId) -> bool {
        match self.types.structure(id) {
            Type::Derived(tree, _) if self.trees[*tree].damaged => false,
            Type::Derived(tree, arguments) => {
                self.trees[*tree].deep
                    || self.used_arguments(*tree, arguments).any(|each| self.is_deep(each))
            }
            Type::Opaque(_) => false,
            other => other.children().iter().any(|child| self.is_deep(*child)),
        }
    }

    /// Boxes each field that would close a cycle with those left unboxed so far, so that no `Box`
    /// could be spared. Structs choose first: a `Box` does more good in an enum, which it shrinks.
    fn place_boxes(&mut self) {
        let mut parameters = IndexVec::filled(SortedSet::new(), self.trees.len());
        self.until_settled(|lowering, id| {
            let mut inline = Inline::default();
            lowering.trees[id]
                .fields()
                .for_each(|field| lowering.add_inline(field.ty, &parameters, &mut inline));
            std::mem::replace(&mut parameters[id], inline.parameters).len() != parameters[id].len()
        });
        let mut holds = IndexVec::filled(SortedSet::new(), self.trees.len());
        let mut order: Vec<_> = self.trees.indices().collect();
        order.order_by(|id| !self.trees[*id].is_struct());
        for id in order {
            let mut variants = std::mem::take(&mut self.trees[id].variants);
            for field in variants.iter_mut().flat_map(|variant| &mut variant.fields) {
                let mut inline = Inline::default();
                self.add_inline(field.ty, &parameters, &mut inline);
                field.boxed = reaches(&holds, &inline.trees, id);
                if !field.boxed {
                    holds[id].extend(inline.trees);
                } else if self.heap == Heap::Unavailable
                    && !std::mem::replace(&mut self.trees[id].damaged, true)
                {
                    let message = format!(
                        "`{}` holds itself through `{}`, and the `Box` for that needs srparse's `alloc` feature\n\n\
                         help: give the rule a `-> Type`, and keep the nodes in a `context` of your own",
                        self.trees[id].rule.name, field.name
                    );
                    self.error(field.name.site, message);
                }
            }
            self.trees[id].variants = variants;
        }
    }

    /// `parameters` are those that each derived type holds inline.
    fn add_inline(
        &self,
        id: TypeId,
        parameters: &IndexVec<TreeId, SortedSet<usize>>,
        found: &mut Inline,
    ) {
        match self.types.structure(id) {
            Type::Wrapped(Wrapper::Vec | Wrapper::Box, _) => {}
            Type::Parameter(_, index) => _ = found.parameters.insert(*index),
            Type::Derived(tree, arguments) => {
                found.trees.insert(*tree);
                parameters[*tree]
                    .iter()
                    .for_each(|index| self.add_inline(arguments[*index], parameters, found));
            }
            other => {
                other.children().iter().for_each(|child| self.add_inline(*child, parameters, found))
            }
        }
    }

    /// Whether each part that the type is seen to have can be written by itself.
    fn is_writable(&self, id: TypeId) -> bool {
        let ty = self.types.structure(id);
        !matches!(ty, Type::Opaque(_)) && ty.children().iter().all(|child| self.is_writable(*child))
    }

    /// The type that a field is declared with.
    pub(in crate::lower) fn stored_type(&mut self, ty: TypeId, boxed: bool) -> TypeId {
        match *self.types.structure(ty) {
            _ if !boxed => ty,
            Type::Wrapped(Wrapper::Option, inner) if self.is_writable(ty) => {
                let inner = self.types.add(Type::Wrapped(Wrapper::Box, inner));
                self.types.add(Type::Wrapped(Wrapper::Option, inner))
            }
            _ => self.types.add(Type::Wrapped(Wrapper::Box, ty)),
        }
    }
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
