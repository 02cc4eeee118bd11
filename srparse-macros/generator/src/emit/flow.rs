//! A graph of `goto`s as labelled blocks and loops.
//!
//! The graph's strongly connected components stand in topological order, each after a block that a
//! jump to it breaks out of. A cycle becomes a loop: the edges into its *headers* are cut and become
//! `continue`, and the rest is laid out in the same way. A loop with several headers starts with a
//! dispatch, and takes as many as it needs for the loops inside it to have just one. So no jump
//! passes more than one dispatch. Each jump carries a value to its node.

use super::loops::{Graph, Loop};
use crate::util::{BitSet, Index, IndexVec, index_type};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

index_type! {
    struct PartId;
}

/// A node, or a loop.
struct Part<N> {
    /// The loop that it lies in.
    parent: Option<PartId>,
    /// The nodes at which it is entered. The first `headers` of a loop's are its headers.
    entries: Vec<N>,
    headers: usize,
    /// The parts of a loop, in order. A node has none.
    body: Vec<PartId>,
}

/// Where code stands. It knows how to get to any node that may be jumped to from there.
pub(super) struct Place<'a, N> {
    flow: &'a Flow<N>,
    /// The innermost loop around it.
    within: Option<PartId>,
}

/// The layout of one graph.
pub(super) struct Flow<N> {
    parts: IndexVec<PartId, Part<N>>,
    top: Vec<PartId>,
    of_node: IndexVec<N, Option<PartId>>,
}

impl<N: Index> Flow<N> {
    /// Lays out the nodes that can be reached from `entries`. Cheap ones are preferred as headers.
    pub fn new(edges: &IndexVec<N, Vec<N>>, entries: &[N], is_cheap: &dyn Fn(N) -> bool) -> Self {
        let of_node = IndexVec::filled(None, edges.len());
        let mut flow = Self { parts: IndexVec::default(), top: Vec::new(), of_node };
        flow.top =
            flow.lay_out(Graph { edges, is_cheap }, &BitSet::full(edges.len()), entries, None);
        flow
    }

    /// The parts for `entries` and what they lead to. Only edges to `inner` nodes count.
    fn lay_out(
        &mut self,
        graph: Graph<'_, N>,
        inner: &BitSet<N>,
        entries: &[N],
        parent: Option<PartId>,
    ) -> Vec<PartId> {
        let mut laid = Vec::new();
        for component in graph.components(inner, entries) {
            let Some(Loop { entries, headers, inner }) = graph.as_loop(&component) else {
                let entries = component.entries;
                let part = self.parts.push(Part { parent, entries, headers: 0, body: Vec::new() });
                self.of_node[component.nodes[0]] = Some(part);
                laid.push(part);
                continue;
            };
            let part = self.parts.push(Part {
                parent,
                entries: entries.clone(),
                headers,
                body: Vec::new(),
            });
            self.parts[part].body = self.lay_out(graph, &inner, &entries, Some(part));
            laid.push(part);
        }
        laid
    }

    /// The code. `start` jumps to an entry, and `body` gives the code of a node, which finds what
    /// was carried to it in `top` and must not fall through.
    pub fn emit(
        &self,
        start: impl FnOnce(&Place<'_, N>) -> TokenStream,
        mut body: impl FnMut(N, &Place<'_, N>) -> TokenStream,
    ) -> TokenStream {
        let start = start(&Place { flow: self, within: None });
        self.sequence(start, &self.top, &mut body)
    }

    fn sequence(
        &self,
        mut code: TokenStream,
        parts: &[PartId],
        body: &mut dyn FnMut(N, &Place<'_, N>) -> TokenStream,
    ) -> TokenStream {
        for &id in parts {
            let (part, block) = (&self.parts[id], label("to", id));
            if part.body.is_empty() {
                let body = body(part.entries[0], &Place { flow: self, within: part.parent });
                code = quote!(let top = #block: { #code }; #body);
                continue;
            }
            let (inside, carried) = (Place { flow: self, within: Some(id) }, carried(id));
            let (declaration, dispatch) = match part.entries[..] {
                [only] => (None, inside.enter(only, &quote!(#carried))),
                _ => {
                    let variants: Vec<_> = (0..part.entries.len()).map(variant).collect();
                    let (name, jumps) = (entry_type(id), part.entries.iter());
                    let jumps = jumps.map(|entry| inside.enter(*entry, &quote!(top)));
                    (
                        Some(quote!(enum #name<#(#variants),*> { #(#variants(#variants)),* })),
                        quote!(match #carried { #(#name::#variants(top) => { #jumps })* }),
                    )
                }
            };
            let (again, inner) = (label("again", id), self.sequence(dispatch, &part.body, body));
            code =
                quote!(#declaration let mut #carried = #block: { #code }; #again: loop { #inner });
        }
        code
    }

    /// `value` as `part` takes it when it is entered at `node`.
    fn carry(&self, part: PartId, node: N, value: &TokenStream) -> TokenStream {
        let entries = &self.parts[part].entries;
        if entries.len() == 1 {
            return value.clone();
        }
        let place = entries.iter().position(|entry| *entry == node).expect("the node is an entry");
        let (name, variant) = (entry_type(part), variant(place));
        quote!(#name::#variant(#value))
    }
}

impl<N: Index> Place<'_, N> {
    /// Statements that go to `node` with `value`.
    pub fn jump(&self, node: N, value: &TokenStream) -> TokenStream {
        let is_headed = |around: &PartId| {
            let Part { entries, headers, .. } = &self.flow.parts[*around];
            entries[..*headers].contains(&node)
        };
        let Some(around) = self.loops().find(is_headed) else { return self.enter(node, value) };
        let (value, carried) = (self.flow.carry(around, node, value), carried(around));
        let again = label("again", around);
        quote!(#carried = #value; continue #again;)
    }

    /// A jump forwards: to the outermost part around `node` that is not around this place too.
    fn enter(&self, node: N, value: &TokenStream) -> TokenStream {
        let mut part = self.flow.of_node[node].expect("the node is reachable");
        while let Some(parent) = self.flow.parts[part].parent
            && !self.loops().any(|around| around == parent)
        {
            part = parent;
        }
        let (block, value) = (label("to", part), self.flow.carry(part, node, value));
        quote!(break #block (#value);)
    }

    fn loops(&self) -> impl Iterator<Item = PartId> + '_ {
        std::iter::successors(self.within, |inner| self.flow.parts[*inner].parent)
    }
}

/// A label with `number` in its name.
pub(super) fn label(name: &str, number: impl Index) -> Lifetime {
    Lifetime::new(&format!("'{name}{}", number.index()), Span::call_site())
}

fn carried(part: PartId) -> proc_macro2::Ident {
    format_ident!("carried{}", part.index())
}

fn entry_type(part: PartId) -> proc_macro2::Ident {
    format_ident!("__Entry{}", part.index())
}

fn variant(place: usize) -> proc_macro2::Ident {
    format_ident!("At{place}")
}
