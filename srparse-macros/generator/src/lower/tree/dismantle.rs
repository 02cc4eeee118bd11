//! Functions that drop deep trees without recursion.
//!
//! One loop takes a node off a list, and moves the nodes inside it onto the list. What is left of
//! the node is shallow, and drops in the ordinary way.

use crate::{
    lower::{
        Heap, Lowering, generated,
        types::{Type, TypeId, Wrapper},
    },
    util::{Index, Map, SortedSet},
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

#[derive(Default)]
pub struct Dismantler {
    functions: Map<TypeId, Ident>,
    /// The derived types that can be on the list.
    nodes: Vec<TypeId>,
}

impl Lowering<'_> {
    /// The function that dismantles a `ty`, if it needs one.
    pub(in crate::lower) fn dismantle_function(
        &mut self,
        ty: TypeId,
        dismantler: &mut Dismantler,
    ) -> Option<Ident> {
        if self.heap == Heap::Unavailable || self.overgrown || !self.is_deep(ty) {
            return None;
        }
        if let Some(known) = dismantler.functions.get(&ty) {
            return Some(known.clone());
        }
        let name = generated("dismantle", ty.index());
        dismantler.functions.insert(ty, name.clone());
        let (release, ty) = (self.release(ty, &quote!(__value), dismantler), self.render(ty));
        let lifetimes = &self.lifetimes;
        self.items.extend(quote! {
            #[allow(dead_code)]
            fn #name<#(#lifetimes),*>(__value: #ty) {
                let mut __pending = __srparse::Vec::new();
                #release
                __dismantle(__pending);
            }
        });
        Some(name)
    }

    /// Statements that move the nodes in `value` onto the list.
    fn release(
        &mut self,
        ty: TypeId,
        value: &TokenStream,
        dismantler: &mut Dismantler,
    ) -> TokenStream {
        match self.types.structure(ty).clone() {
            _ if !self.is_deep(ty) => TokenStream::new(),
            derived @ Type::Derived(..) => {
                let id = self.types.add(derived);
                if !dismantler.nodes.contains(&id) {
                    dismantler.nodes.push(id);
                }
                let variant = generated("Node", id.index());
                quote!(__pending.push(__Node::#variant(#value));)
            }
            Type::Wrapped(Wrapper::Box, inner) => {
                self.release(inner, &quote!((*#value)), dismantler)
            }
            Type::Wrapped(Wrapper::Spanned, inner) => {
                self.release(inner, &quote!(#value.value), dismantler)
            }
            Type::Wrapped(wrapper, inner) => {
                let each = self.release(inner, &quote!(__value), dismantler);
                match wrapper {
                    Wrapper::Option => {
                        quote!(if let ::core::option::Option::Some(__value) = #value { #each })
                    }
                    _ => quote!(for __value in #value { #each }),
                }
            }
            tuple => {
                let each = tuple.children().iter().enumerate().map(|(place, inner)| {
                    let place = proc_macro2::Literal::usize_unsuffixed(place);
                    self.release(*inner, &quote!(#value.#place), dismantler)
                });
                each.collect()
            }
        }
    }

    /// Writes the loop, once all the functions that call it are known.
    pub(in crate::lower) fn emit_dismantle_loop(&mut self, mut dismantler: Dismantler) {
        let (mut variants, mut arms, mut generics) =
            (Vec::new(), TokenStream::new(), SortedSet::new());
        while let Some(&node) = dismantler.nodes.get(variants.len()) {
            let (variant, ty) = (generated("Node", node.index()), self.render(node));
            variants.push(quote!(#variant(#ty)));
            self.add_generics(node, &mut generics);
            for (pattern, body) in self.arms(node, &mut dismantler) {
                arms.extend(quote!(__Node::#variant(#pattern) => { #body }));
            }
        }
        if variants.is_empty() {
            return;
        }
        let lifetimes = self.lifetimes.iter().enumerate();
        let used =
            lifetimes.filter(|(index, _)| generics.contains(&super::Generic::Lifetime(*index)));
        let used: Vec<_> = used.map(|(_, lifetime)| lifetime).collect();
        self.items.extend(quote! {
            #[allow(dead_code)]
            enum __Node<#(#used),*> { #(#variants,)* }

            #[allow(dead_code, unreachable_patterns, deprecated)]
            fn __dismantle<#(#used),*>(mut __pending: __srparse::Vec<__Node<#(#used),*>>) {
                while let ::core::option::Option::Some(__node) = __pending.pop() {
                    match __node { #arms _ => {} }
                }
            }
        });
    }

    /// A pattern for each variant of `node` that holds other nodes, and what releases those.
    fn arms(
        &mut self,
        node: TypeId,
        dismantler: &mut Dismantler,
    ) -> Vec<(TokenStream, TokenStream)> {
        let Type::Derived(tree, arguments) = self.types[node].clone() else { return Vec::new() };
        let mut arms = Vec::new();
        for index in 0..self.trees[tree].variants.len() {
            let fields = self.trees[tree].variants[index].fields.iter();
            let fields: Vec<_> = fields.map(|field| (field.name, field.ty, field.boxed)).collect();
            let (mut bindings, mut body) = (Vec::new(), TokenStream::new());
            for (place, (name, ty, boxed)) in fields.into_iter().enumerate() {
                let ty = self.stored_type(ty, boxed);
                let ty = self.with_arguments(ty, &arguments);
                if self.is_deep(ty) {
                    let (name, value) = (self.reference_to(name), generated("field", place));
                    bindings.push(quote!(#name: #value));
                    body.extend(self.release(ty, &value.to_token_stream(), dismantler));
                }
            }
            if !bindings.is_empty() {
                let path = self.variant_path(tree, index);
                arms.push((quote!(#path { #(#bindings,)* .. }), body));
            }
        }
        arms
    }
}
