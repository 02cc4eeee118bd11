//! The traits `Visit` and `VisitMut`, and the functions that walk a node's fields.
//!
//! They stand in a module that imports nothing of the user's, so that their parameters can have plain
//! names. A derived type with parameters has no method: each of its uses has a private function.

use super::view::View;
use crate::{
    emit::tokens::{generated, number},
    resolve::snake_case,
    tree::{Generic, Node, Type, TypeId, Wrapper},
    util::{Index, Set, SortedSet},
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Shared,
    Mutable,
}

/// Writes one of the two traits.
struct Visitor<'v, 'w, 'a> {
    view: &'v View<'w, 'a>,
    access: Access,
    /// `&`, or `&mut`.
    borrow: TokenStream,
}

pub fn items(view: &View<'_, '_>) -> Option<TokenStream> {
    let (nodes, mut names) = (view.typed.visited.as_ref()?, Vec::new());
    let mut items =
        Visitor { view, access: Access::Shared, borrow: quote!(&) }.items(nodes, &mut names);
    // What lies in an arena is shared, and cannot be changed.
    if view.resolved.arena.is_none() {
        let visitor = Visitor { view, access: Access::Mutable, borrow: quote!(&mut) };
        items.extend(visitor.items(nodes, &mut names));
    }
    // A name that is taken twice has been reported.
    let mut seen = Set::default();
    let trees = view.typed.trees.iter().map(|tree| tree.rule.name.text.clone());
    let is_free = names.iter().map(Ident::to_string).chain(trees).all(|name| seen.insert(name));
    is_free.then(|| quote! {
        #[doc(hidden)]
        #[allow(unused, deprecated, single_use_lifetimes, unused_lifetimes, unused_qualifications)]
        #[allow(non_snake_case, clippy::all, clippy::pedantic, clippy::nursery)]
        mod __visitors { #items }
        #[doc(inline)]
        #[allow(unused_imports)]
        pub use self::__visitors::{#(#names),*};
    })
}

impl Visitor<'_, '_, '_> {
    /// The trait and its functions. Those that are public are added to `names`.
    fn items(&self, nodes: &[Node], names: &mut Vec<Ident>) -> TokenStream {
        let (view, is_shared) = (self.view, self.access == Access::Shared);
        let types: Vec<_> = nodes.iter().map(|node| node.ty).collect();
        let used = view.typed.generics(&types, view.resolved);
        // A tree is covariant, so that `'ast` can stand for all its lifetimes while it is only read.
        let (name, summary, reference, generics) = if is_shared {
            let summary = "Walks a tree. Each method by default visits the nodes inside its own, in the order of their fields.";
            (format_ident!("Visit"), summary, quote!(&'ast), vec![quote!('ast)])
        } else {
            (
                format_ident!("VisitMut"),
                "As [`Visit`], but it can change the tree.",
                quote!(&mut),
                self.lifetimes(&used),
            )
        };
        let (mut methods, mut functions) = (TokenStream::new(), TokenStream::new());
        for node in nodes {
            let (tree, walk) = (&view.typed.trees[node.tree], self.function("walk", node.ty));
            let (ty, text) = (&tree.rule.name.ident, &tree.rule.name);
            let (head, ty) = if tree.ty.is_some() {
                let (visit, own) =
                    (self.function("visit", node.ty), self.lifetimes(&tree.generics));
                let ty = quote!(super::#ty<#(#own),*>);
                let about = format!("Is called for each `{text}`. By default it calls [`{walk}`].");
                methods.extend(quote! {
                    #[doc = #about]
                    fn #visit(&mut self, node: #reference #ty) { #walk(self, node) }
                });
                names.push(walk.clone());
                let about = format!("Visits the nodes directly inside this `{text}`.");
                (quote!(#[doc = #about] pub), ty)
            } else {
                let all = view.lifetimes.iter().enumerate().map(|(index, lifetime)| {
                    match used.contains(&Generic::Lifetime(index)) {
                        true if is_shared => quote!('ast),
                        true => lifetime.to_token_stream(),
                        false => quote!('static),
                    }
                });
                let alias = view.alias(node.ty);
                (quote!(), quote!(super::#alias<#(#all),*>))
            };
            let arms = node.variants.iter().enumerate().filter(|(_, fields)| !fields.is_empty());
            let arms = arms.map(|(index, fields)| {
                let declared = &tree.variants[index].fields;
                let names = fields.iter().map(|(place, _)| &declared[*place].name.ident);
                let values = fields.iter().map(|(place, _)| generated("field", *place));
                let body = fields
                    .iter()
                    .zip(values.clone())
                    .map(|((_, ty), value)| self.visit(*ty, &quote!(#value)));
                let path = view.variant_path(node.tree, index);
                quote!(super::#path { #(#names: #values,)* .. } => { #(#body)* })
            });
            functions.extend(quote! {
                #head fn #walk<#(#generics,)* V>(visitor: &mut V, node: #reference #ty)
                where V: #name<#(#generics),*> + ?::core::marker::Sized {
                    match node { #(#arms)* _ => {} }
                }
            });
        }
        names.push(name.clone());
        quote!(#[doc = #summary] pub trait #name<#(#generics),*> { #methods } #functions)
    }

    /// The lifetimes among `generics`.
    fn lifetimes(&self, generics: &SortedSet<Generic>) -> Vec<TokenStream> {
        let each = generics.iter().filter_map(|generic| match (generic, self.access) {
            (Generic::Parameter(_), _) => None,
            (_, Access::Shared) => Some(quote!('ast)),
            (Generic::Lifetime(index), _) => Some(self.view.lifetimes[*index].to_token_stream()),
        });
        each.collect()
    }

    /// `visit_expr` or `walk_expr_mut`, or the private function of a type with arguments.
    fn function(&self, verb: &str, ty: TypeId) -> Ident {
        let suffix = if self.access == Access::Mutable { "_mut" } else { "" };
        match &self.view.typed.types[ty] {
            Type::Derived(tree, arguments) if arguments.is_empty() => {
                let name = &self.view.typed.trees[*tree].rule.name;
                format_ident!("{verb}_{}{suffix}", snake_case(&name.text))
            }
            _ => format_ident!("__walk{}{suffix}", ty.index()),
        }
    }

    /// Statements that visit the nodes in what `value` refers to.
    fn visit(&self, ty: TypeId, value: &TokenStream) -> TokenStream {
        let (typed, borrow) = (self.view.typed, &self.borrow);
        match *typed.types.structure(ty) {
            _ if !typed.holds_tree(ty) => TokenStream::new(),
            ref borrowed if borrowed.is_borrowed() && self.access == Access::Mutable => {
                TokenStream::new()
            }
            ref derived @ Type::Derived(_, ref arguments) => {
                let function =
                    self.function("visit", typed.types.find(derived).expect("it is a node"));
                if arguments.is_empty() {
                    quote!(visitor.#function(#value);)
                } else {
                    quote!(#function(visitor, #value);)
                }
            }
            Type::Wrapped(Wrapper::Box | Wrapper::Reference, inner) => {
                self.visit(inner, &quote!((#borrow **#value)))
            }
            Type::Wrapped(Wrapper::Spanned, inner) => {
                self.visit(inner, &quote!((#borrow #value.value)))
            }
            Type::Wrapped(wrapper, inner) => {
                let each = self.visit(inner, &quote!(item));
                match wrapper {
                    Wrapper::Slice => quote!(for item in &**#value { #each }),
                    Wrapper::Option => {
                        quote!(if let ::core::option::Option::Some(item) = #value { #each })
                    }
                    _ => quote!(for item in #value { #each }),
                }
            }
            ref tuple => {
                let each = tuple.children().iter().enumerate().map(|(place, inner)| {
                    let place = number(place);
                    self.visit(*inner, &quote!((#borrow #value.#place)))
                });
                each.collect()
            }
        }
    }
}
