//! What `tree` gives.

use super::{
    arena::Leaf,
    depth::{Node, holds_tree, is_deep},
    derived::{Generic, Trees},
    generics::add_generics,
    types::{TypeId, Types},
};
use crate::{
    grammar::{Nonterminal, Terminal},
    resolve::{Resolved, TermId},
    util::{IndexVec, Map, Set, SortedSet},
};

/// The types of a grammar.
pub struct Typed<'a> {
    /// All of them.
    pub types: Types<'a>,
    /// Those that it declares.
    pub trees: Trees<'a>,
    /// The type of each nonterminal.
    pub values: IndexVec<Nonterminal, TypeId>,
    /// The type of each terminal, after any conversion.
    pub tokens: IndexVec<Terminal, TypeId>,
    /// The type of each term that is bound, or that an action names as a parameter.
    pub of_term: Map<TermId, TypeId>,
    /// The type that an action is given for each of those.
    pub in_action: Map<TermId, TypeId>,
    /// The options that make a field of type `bool`.
    pub flags: Set<TermId>,
    /// The deep types that can come up as a value is dismantled, unless nothing can be dismantled.
    pub nodes: Option<Vec<Node>>,
    /// The types that a visitor walks, if `visitors` asks for one.
    pub visited: Option<Vec<Node>>,
    /// The types of the user's that are stored in the arena.
    pub leaves: Vec<Leaf>,
}

impl Typed<'_> {
    /// Whether a value of this type is dismantled, since a drop might recurse deeply.
    pub fn is_dismantled(&self, ty: TypeId) -> bool {
        self.nodes.is_some() && is_deep(ty, &self.trees, &self.types)
    }

    /// Whether a value of this type can be seen to hold a derived one.
    pub fn holds_tree(&self, ty: TypeId) -> bool {
        holds_tree(ty, &self.trees, &self.types)
    }

    /// The lifetimes and parameters that any of `types` uses.
    pub fn generics(&self, types: &[TypeId], resolved: &Resolved<'_>) -> SortedSet<Generic> {
        let mut found = SortedSet::new();
        types
            .iter()
            .for_each(|ty| add_generics(*ty, &self.trees, &self.types, resolved, &mut found));
        found
    }
}
