//! The expressions that build the nodes of derived types.

use super::TreeId;
use crate::{
    grammar::Nonterminal,
    lower::{
        Lowering,
        types::{Type, TypeId, Wrapper},
        value::Expression,
    },
    syntax::{Name, Yields},
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl Lowering<'_> {
    /// The expression that builds a variant or a struct, for this alternative of this instance.
    pub(in crate::lower) fn node(
        &mut self,
        tree: TreeId,
        name: Option<&Name>,
        (lhs, index): (Nonterminal, usize),
        values: Vec<Expression>,
    ) -> Option<TokenStream> {
        let (instance, variant) = (&self.instances[lhs], self.trees[tree].variant(name)?);
        let definition = &self.definitions[instance.definition];
        let generic =
            matches!(definition.syntax.yields, Yields::Own) && !instance.arguments.is_empty();
        let shapes =
            if generic { &definition.parts[index] } else { &instance.parts[index] }.clone();
        let parts = definition.syntax.alternatives[index].sequence.parts.iter().zip(shapes);
        let bound = parts.filter_map(|(part, shape)| Some((part.name()?, part, shape)));
        let mut fields = Vec::new();
        for ((name, part, shape), Expression { tokens: mut value, .. }) in bound.zip(values) {
            let at = self.span_at(part.form.site);
            if self.field_type(shape) == TypeId::BOOL {
                let ty = self.type_of(shape);
                let ty = self.render(ty);
                value = quote_spanned!(at=> <#ty>::is_some(&#value));
            }
            let field = self.trees[tree].variants[variant]
                .fields
                .iter()
                .find(|each| each.name.text == name.text)?;
            let (name, ty, boxed) = (field.name, field.ty, field.boxed);
            let stored = self.stored_type(ty, boxed);
            value = match self.types[stored] {
                _ if !boxed => value,
                Type::Wrapped(Wrapper::Option, _) => {
                    quote_spanned!(at=> #value.map(__srparse::Box::new))
                }
                _ => quote_spanned!(at=> __srparse::Box::new(#value)),
            };
            let name = self.reference_to(name);
            fields.push(quote!(#name: #value));
        }
        let path = self.variant_path(tree, variant);
        Some(quote!(#path { #(#fields),* }))
    }
}
