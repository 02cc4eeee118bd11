//! What an `arena` does to types.
//!
//! A repetition grows in the arena, as a [`Wrapper::List`]. What becomes of it depends on its
//! [`Home`]. In `rule Call { args:Expr* }` it is `&[Expr]`, at no cost, and an action is given the
//! `Vec<Expr>` that it would have without an arena. Boxes are placed as ever, and then become references.

use super::{
    derived::Trees,
    types::{Type, TypeId, Types, Wrapper},
};
use crate::{
    resolve::{Resolved, TreeId},
    syntax::Rust,
    util::Set,
};

/// Where a value goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    /// Into a tree, which owns nothing outside the arena.
    Arena,
    /// To the user's Rust.
    Action,
}

impl Home {
    /// What `wrapper` becomes there.
    pub fn wrapper(self, wrapper: Wrapper) -> Wrapper {
        match (self, wrapper) {
            (Self::Arena, Wrapper::List | Wrapper::Vec) => Wrapper::Slice,
            (Self::Arena, Wrapper::Box) => Wrapper::Reference,
            (Self::Action, Wrapper::List) => Wrapper::Vec,
            _ => wrapper,
        }
    }
}

impl Types<'_> {
    /// Whether the type has a wrapper that `is_wanted`, outside any reference or derived type.
    fn holds(&self, id: TypeId, is_wanted: &dyn Fn(Wrapper) -> bool) -> bool {
        match self.structure(id) {
            Type::Wrapped(wrapper, _) if is_wanted(*wrapper) => true,
            ty @ (Type::Wrapped(..) | Type::Tuple(_)) if !ty.is_borrowed() => {
                ty.children().iter().any(|child| self.holds(*child, is_wanted))
            }
            _ => false,
        }
    }

    /// Whether a value changes its type on the way to `home`.
    pub fn changes(&self, id: TypeId, home: Home) -> bool {
        self.holds(id, &|wrapper| home.wrapper(wrapper) != wrapper)
    }

    /// Where a value of the type `id` goes, if `pattern` binds it for an action with this result.
    /// An action that only passes it on, in a rule whose type has slices, leaves it in the arena.
    pub fn home(
        &self,
        id: TypeId,
        pattern: &Rust,
        (action, result): (&Rust, TypeId),
        resolved: &Resolved<'_>,
    ) -> Home {
        let stays = resolved.arena.is_some()
            && pattern.ident().is_some_and(|name| Some(name) == action.ident())
            && self.holds(result, &|wrapper| wrapper == Wrapper::Slice)
            && self.changes(id, Home::Arena)
            && !self.changes(result, Home::Arena);
        if stays { Home::Arena } else { Home::Action }
    }

    /// The type that it has there.
    pub(super) fn moved(&mut self, id: TypeId, home: Home) -> TypeId {
        if !self.changes(id, home) {
            return id;
        }
        let ty = match self.structure(id).clone() {
            Type::Wrapped(wrapper, inner) => {
                Type::Wrapped(home.wrapper(wrapper), self.moved(inner, home))
            }
            tuple => Type::Tuple(tuple.children().iter().map(|it| self.moved(*it, home)).collect()),
        };
        self.add(ty)
    }
}

/// A type of the user's in a field. It must need no drop, since the arena runs none.
pub struct Leaf {
    /// The type.
    pub ty: TypeId,
    /// The first tree that holds it.
    pub tree: TreeId,
    /// The place of that field among all the tree's.
    pub field: usize,
}

/// Moves every field to the arena, and gives the leaves of the trees among `values`.
pub fn settle(
    trees: &mut Trees<'_>,
    types: &mut Types<'_>,
    values: impl Iterator<Item = TypeId>,
    resolved: &Resolved<'_>,
) -> Vec<Leaf> {
    let variants = trees.iter_mut().flat_map(|tree| &mut tree.variants);
    for field in variants.flat_map(|variant| &mut variant.fields) {
        field.ty = types.moved(field.ty, Home::Arena);
    }
    let (mut leaves, mut seen) = (Vec::new(), Set::default());
    for value in values {
        let Type::Derived(tree, arguments) = types[value].clone() else { continue };
        for (field, each) in trees[tree].fields().enumerate() {
            let mut pending = vec![types.with_arguments(each.ty, &arguments, resolved)];
            while let Some(ty) = pending.pop() {
                match &types[ty] {
                    Type::Derived(..) => {}
                    _ if !seen.insert(ty) => {}
                    Type::Explicit(..) | Type::Token => leaves.push(Leaf { ty, tree, field }),
                    other => pending.extend(other.children()),
                }
            }
        }
    }
    leaves
}
