//! The lifetimes and parameters of each derived type: those that its fields use, and no others.

use super::{
    derived::{Generic, Trees, until_settled},
    types::{Type, TypeId, Types, Wrapper},
};
use crate::{
    resolve::{Resolved, Source},
    syntax,
    util::SortedSet,
};

pub fn settle(trees: &mut Trees<'_>, types: &Types<'_>, resolved: &Resolved<'_>) {
    until_settled(trees.len(), |id| {
        let mut found = SortedSet::new();
        trees[id]
            .fields()
            .for_each(|field| add_generics(field.ty, trees, types, resolved, &mut found));
        std::mem::replace(&mut trees[id].generics, found).len() != trees[id].generics.len()
    });
}

/// Adds what a type uses to `found`.
pub fn add_generics(
    id: TypeId,
    trees: &Trees<'_>,
    types: &Types<'_>,
    resolved: &Resolved<'_>,
    found: &mut SortedSet<Generic>,
) {
    let mut add_lifetimes = |ty: &syntax::Type| {
        let all = resolved.lifetimes.iter().enumerate();
        let named = all.filter(|(_, name)| ty.rust.mentions().lifetimes.contains(name));
        found.extend(named.map(|(index, _)| Generic::Lifetime(index)));
    };
    let mut inner = types[id].children().to_vec();
    match (&types[id], &resolved.source) {
        (Type::Parameter(_, index), _) => _ = found.insert(Generic::Parameter(*index)),
        // What is unknown is most often a token, misspelt.
        (Type::Token | Type::Unknown, Source::External(token)) => add_lifetimes(token),
        (Type::Token | Type::Unknown, Source::Lexer(_)) => _ = found.insert(Generic::Lifetime(0)),
        (Type::Explicit(template, _), _) => add_lifetimes(types.templates[*template].syntax),
        (Type::Wrapped(Wrapper::Reference | Wrapper::Slice | Wrapper::List, _), _) => {
            found.extend(resolved.arena_lifetime().map(Generic::Lifetime));
        }
        (Type::Derived(tree, arguments), _) => {
            let own = trees[*tree].generics.iter();
            found.extend(own.filter(|generic| matches!(generic, Generic::Lifetime(_))).copied());
            inner = trees[*tree].used_arguments(arguments).collect();
        }
        _ => {}
    }
    inner.into_iter().for_each(|each| add_generics(each, trees, types, resolved, found));
}
