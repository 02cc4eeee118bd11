//! The expressions that build the nodes of derived types.

use super::{operand::Expression, view::View};
use crate::{
    desugar::Instance,
    resolve::TreeId,
    syntax::{Name, Yields},
    tree::Storage,
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The variant `name` or the struct, of the `values` of the alternative `index` of `instance`.
pub fn build(
    view: &View<'_, '_>,
    tree: TreeId,
    name: Option<&Name>,
    (instance, index): (&Instance, usize),
    values: Vec<Expression>,
) -> Option<TokenStream> {
    let variant = view.typed.trees[tree].variant(name)?;
    let definition = &view.resolved.definitions[instance.definition];
    let alternative = &definition.alternatives[index];
    // A type with parameters is declared from its rule, and not from an instance.
    let terms = match definition.syntax.yields {
        Yields::Own if !instance.arguments.is_empty() => &alternative.parts,
        _ => &instance.parts[index],
    };
    let parts = alternative.syntax.sequence.parts.iter().zip(terms);
    let bound = parts.filter_map(|(part, term)| Some((part.name()?, part, term)));
    let mut fields = Vec::new();
    for ((name, part, term), Expression { tokens: mut value, .. }) in bound.zip(values) {
        let at = view.span_at(part.form.site);
        if view.typed.flags.contains(term) {
            let ty = view.ty(view.typed.of_term[term]);
            value = quote_spanned!(at=> <#ty>::is_some(&#value));
        }
        let declared = &view.typed.trees[tree].variants[variant].fields;
        let value = match declared.iter().find(|field| field.name.text == name.text)?.storage {
            Storage::Inline => value,
            Storage::Boxed => quote_spanned!(at=> __srparse::Box::new(#value)),
            Storage::BoxedInOption => {
                quote_spanned!(at=> ::core::option::Option::map(#value, __srparse::Box::new))
            }
        };
        let name = &name.ident;
        fields.push(quote!(#name: #value));
    }
    let path = view.variant_path(tree, variant);
    Some(quote!(#path { #(#fields),* }))
}
