//! Functions that drop deep trees without recursion.
//!
//! One loop takes a node off a list, and moves the nodes inside it onto the list. What is left of
//! the node is shallow, and drops in the ordinary way.

use super::view::View;
use crate::{
    emit::tokens::{generated, number},
    resolve::TreeId,
    tree::{Generic, Node, Type, TypeId, Wrapper},
    util::{Index, SortedSet},
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// The function that dismantles a `ty`, if it needs one.
pub fn function(view: &View<'_, '_>, ty: TypeId) -> Option<Ident> {
    view.typed.is_dismantled(ty).then(|| generated("dismantle", ty.index()))
}

/// That function for each value and each derived type, the `dismantle` methods, and the loop.
pub fn functions(view: &View<'_, '_>) -> TokenStream {
    let (typed, lifetimes) = (view.typed, &view.lifetimes);
    let trees = typed.trees.iter().filter_map(|tree| tree.ty);
    let types: SortedSet<_> = typed.values.iter().copied().chain(trees).collect();
    let functions = types.into_iter().filter_map(|ty| {
        let (name, release, ty) =
            (function(view, ty)?, release(view, ty, &quote!(__value)), view.ty(ty));
        Some(quote! {
            #[allow(dead_code, deprecated, clippy::boxed_local)]
            #[doc(hidden)]
            fn #name<#(#lifetimes),*>(__value: #ty) {
                let mut __pending = __srparse::Vec::new();
                #release
                __dismantle(__pending);
            }
        })
    });
    let methods = typed.trees.indices().filter_map(|id| method(view, id));
    let nodes = typed.nodes.as_ref().filter(|nodes| !nodes.is_empty());
    functions.chain(methods).chain(nodes.map(|nodes| the_loop(view, nodes))).collect()
}

fn method(view: &View<'_, '_>, id: TreeId) -> Option<TokenStream> {
    let ty = view.typed.trees[id].ty?;
    let (function, generics, ty) = (function(view, ty)?, view.generics(id, &[]), view.ty(ty));
    Some(quote! {
        #[allow(deprecated)]
        impl #generics #ty {
            /// Drops this tree without recursion, however deep it is.
            ///
            /// An ordinary drop takes stack for each level, and a long chain such as
            /// `1 + 1 + ...` has a level for each term.
            #[allow(dead_code)]
            pub fn dismantle(self) {
                #function(self);
            }
        }
    })
}

/// Statements that move the nodes in `value` onto the list.
fn release(view: &View<'_, '_>, ty: TypeId, value: &TokenStream) -> TokenStream {
    let types = &view.typed.types;
    match *types.structure(ty) {
        _ if !view.typed.is_dismantled(ty) => TokenStream::new(),
        ref derived @ Type::Derived(..) => {
            let variant = generated("Node", types.find(derived).expect("it is a node").index());
            quote!(__srparse::Vec::push(&mut __pending, __Node::#variant(#value));)
        }
        Type::Wrapped(Wrapper::Box, inner) => release(view, inner, &quote!((*#value))),
        Type::Wrapped(Wrapper::Spanned, inner) => release(view, inner, &quote!(#value.value)),
        Type::Wrapped(wrapper, inner) => {
            let each = release(view, inner, &quote!(__value));
            match wrapper {
                Wrapper::Option => {
                    quote!(if let ::core::option::Option::Some(__value) = #value { #each })
                }
                _ => quote!(for __value in #value { #each }),
            }
        }
        ref tuple => {
            let each = tuple.children().iter().enumerate().map(|(place, inner)| {
                let place = number(place);
                release(view, *inner, &quote!(#value.#place))
            });
            each.collect()
        }
    }
}

fn the_loop(view: &View<'_, '_>, nodes: &[Node]) -> TokenStream {
    let types: Vec<_> = nodes.iter().map(|node| node.ty).collect();
    let generics = view.typed.generics(&types, view.resolved);
    let lifetimes = view.lifetimes.iter().enumerate();
    let used = lifetimes.filter(|(index, _)| generics.contains(&Generic::Lifetime(*index)));
    let used: Vec<_> = used.map(|(_, lifetime)| lifetime).collect();
    let variants = types.iter().map(|ty| generated("Node", ty.index()));
    let (types, arms) =
        (types.iter().map(|ty| view.ty(*ty)), nodes.iter().map(|node| arms(view, node)));
    quote! {
        #[allow(dead_code, deprecated)]
        #[doc(hidden)]
        enum __Node<#(#used),*> { #(#variants(#types),)* }

        #[allow(dead_code, unreachable_patterns, deprecated)]
        #[doc(hidden)]
        fn __dismantle<#(#used),*>(mut __pending: __srparse::Vec<__Node<#(#used),*>>) {
            while let ::core::option::Option::Some(__node) = __srparse::Vec::pop(&mut __pending) {
                match __node { #(#arms)* _ => {} }
            }
        }
    }
}

/// An arm for each variant of `node` that holds other nodes, which releases those.
fn arms(view: &View<'_, '_>, node: &Node) -> TokenStream {
    let arm = |(index, deep): (usize, &Vec<(usize, TypeId)>)| {
        let fields = &view.typed.trees[node.tree].variants[index].fields;
        let names = deep.iter().map(|(place, _)| &fields[*place].name.ident);
        let value = |place: &usize| generated("field", *place).into_token_stream();
        let values = deep.iter().map(|(place, _)| value(place));
        let body = deep.iter().map(|(place, ty)| release(view, *ty, &value(place)));
        let (variant, path) =
            (generated("Node", node.ty.index()), view.variant_path(node.tree, index));
        quote!(__Node::#variant(#path { #(#names: #values,)* .. }) => { #(#body)* })
    };
    node.variants.iter().enumerate().filter(|(_, deep)| !deep.is_empty()).map(arm).collect()
}
