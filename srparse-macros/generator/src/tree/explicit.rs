//! Types that the user wrote.
//!
//! They are looked into as far as tuples, references and the standard wrappers go, since a derived type inside
//! one may need a `Box`, or to be dismantled or visited. In `(Vec<Expr>, Mine<Expr>)` the first `Expr` is seen to
//! be on the heap, and the second is taken to be held by value.

use super::types::{Template, TemplateId, Type, TypeId, Types, Wrapper};
use crate::{
    resolve::Resolved,
    syntax::{self, Outline, OutlineKind, Yields, count_alone},
    util::SortedSet,
};
use quote::ToTokens;

/// Standard types that keep what they hold on the heap.
const INDIRECT: &str =
    "Vec Box Rc Arc Weak VecDeque LinkedList BinaryHeap HashMap HashSet BTreeMap BTreeSet";

/// Names that stand for types.
type Scope = [(String, TypeId)];

impl<'a> Types<'a> {
    /// The type `ty`, in a rule whose parameters, as far as it names them, stand for these types.
    pub(super) fn explicit(
        &mut self,
        ty: &'a syntax::Type,
        mut scope: Vec<(String, TypeId)>,
        resolved: &Resolved<'_>,
    ) -> TypeId {
        if ty.rust.is_unit() {
            return TypeId::UNIT;
        }
        // A derived type that is named without its lifetimes is filled in as a parameter is.
        let count = |name: &str| count_alone(&ty.rust.tokens, name);
        for word in SortedSet::from_iter(&ty.outline.words) {
            if scope.iter().all(|(name, _)| name != word)
                && let Some(tree) = self.named(word, &[], resolved)
                && !self.is_generic_tree(tree)
                && count(word) > 0
            {
                scope.push((word.clone(), tree));
            }
        }
        let (names, arguments): (Vec<_>, Vec<_>) = scope.into_iter().unzip();
        if let (Some(_), [only]) = (ty.rust.ident(), &arguments[..]) {
            return *only;
        }
        let key = (ty.to_token_stream().to_string(), names.clone());
        let template = *self.template_of.entry(key).or_insert_with(|| {
            let parameters = names.iter().map(|name| (name.clone(), count(name))).collect();
            self.templates.push(Template { syntax: ty, parameters })
        });
        self.fill_template(template, arguments, resolved)
    }

    /// A type from a derived type's declaration, with that type's parameters filled in.
    pub(super) fn with_arguments(
        &mut self,
        id: TypeId,
        arguments: &[TypeId],
        resolved: &Resolved<'_>,
    ) -> TypeId {
        let ty = self[id].clone();
        let inner =
            ty.children().iter().map(|each| self.with_arguments(*each, arguments, resolved));
        let inner: Vec<_> = inner.collect();
        match ty {
            Type::Parameter(_, index) => arguments[index],
            Type::Derived(tree, _) => self.add(Type::Derived(tree, inner)),
            Type::Wrapped(wrapper, _) => self.add(Type::Wrapped(wrapper, inner[0])),
            Type::Tuple(_) => self.add(Type::Tuple(inner)),
            Type::Explicit(template, _) => self.fill_template(template, inner, resolved),
            _ => id,
        }
    }

    fn fill_template(
        &mut self,
        template: TemplateId,
        arguments: Vec<TypeId>,
        resolved: &Resolved<'_>,
    ) -> TypeId {
        let Template { syntax, ref parameters } = self.templates[template];
        let scope: Vec<_> =
            parameters.iter().map(|(name, _)| name.clone()).zip(arguments.clone()).collect();
        let id = self.add(Type::Explicit(template, arguments));
        if !self.structures.contains_key(&id) {
            let seen = self.look_into(&syntax.outline, &scope, resolved);
            let seen = *self.structures.get(&seen).unwrap_or(&seen);
            self.structures.insert(id, seen);
        }
        id
    }

    fn look_into(
        &mut self,
        outline: &'a Outline,
        scope: &Scope,
        resolved: &Resolved<'_>,
    ) -> TypeId {
        let mut inner = |ty: &'a syntax::Type| {
            let named = scope.iter().filter(|(name, _)| count_alone(&ty.rust.tokens, name) > 0);
            self.explicit(ty, named.cloned().collect(), resolved)
        };
        let seen = match &outline.kind {
            OutlineKind::Other | OutlineKind::Slice(_) => None,
            OutlineKind::Pointer => Some(Type::Opaque(Vec::new())),
            OutlineKind::Reference(target, _) => Some(match &target.outline.kind {
                OutlineKind::Slice(item) => Type::Wrapped(Wrapper::Slice, inner(item)),
                _ => Type::Wrapped(Wrapper::Reference, inner(target)),
            }),
            OutlineKind::Tuple(parts) => Some(Type::Tuple(parts.iter().map(inner).collect())),
            OutlineKind::Path(path, arguments) => {
                match (wrapper(path), &path[..], &arguments[..]) {
                    (Some(wrapper), _, [only]) => Some(Type::Wrapped(wrapper, inner(only))),
                    (_, [.., last], _) if INDIRECT.split(' ').any(|each| each == last) => {
                        Some(Type::Opaque(Vec::new()))
                    }
                    (_, [word], _) => match self.named(word, scope, resolved) {
                        Some(ty) if !self.is_generic_tree(ty) => return ty,
                        _ => None,
                    },
                    _ => None,
                }
            }
        };
        // What cannot be seen into is taken to hold by value all that it names.
        let ty = seen.unwrap_or_else(|| {
            Type::Opaque(
                outline.words.iter().filter_map(|word| self.named(word, scope, resolved)).collect(),
            )
        });
        self.add(ty)
    }

    /// The parameter or derived type that `word` names.
    fn named(&mut self, word: &str, scope: &Scope, resolved: &Resolved<'_>) -> Option<TypeId> {
        if let Some((_, argument)) = scope.iter().find(|(name, _)| name == word) {
            return Some(*argument);
        }
        let definition = &resolved.definitions[*resolved.names.get(word)?];
        let tree = definition.tree.filter(|_| matches!(definition.syntax.yields, Yields::Own))?;
        Some(self.add(Type::Derived(tree, vec![TypeId::UNIT; definition.syntax.parameters.len()])))
    }

    fn is_generic_tree(&self, ty: TypeId) -> bool {
        matches!(&self[ty], Type::Derived(_, arguments)
            if !arguments.is_empty() && arguments.iter().all(|each| *each == TypeId::UNIT))
    }
}

/// The standard wrapper that a path names.
fn wrapper(path: &[String]) -> Option<Wrapper> {
    let (last, modules) = path.split_last()?;
    let standard = |first: &String| matches!(first.as_str(), "std" | "core" | "alloc" | "srparse");
    match last.as_str() {
        _ if !modules.first().is_none_or(standard) => None,
        "Option" => Some(Wrapper::Option),
        "Vec" => Some(Wrapper::Vec),
        "Box" => Some(Wrapper::Box),
        // Many programs have a `Spanned` of their own.
        "Spanned" if !modules.is_empty() => Some(Wrapper::Spanned),
        _ => None,
    }
}
