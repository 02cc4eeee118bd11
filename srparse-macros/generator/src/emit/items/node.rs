//! The expressions that build the nodes of derived types.

use super::{arena, operand::Expression, view::View};
use crate::{
    desugar::Instance,
    resolve::TreeId,
    syntax::{Name, Yields},
    tree::{Home, Storage},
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
    allocates: &mut bool,
) -> Option<TokenStream> {
    let variant = view.typed.trees[tree].variant(name)?;
    let definition = &view.resolved.definitions[instance.definition];
    let alternative = &definition.alternatives[index];
    // A type with parameters is declared from its rule, and not from an instance.
    let terms = match definition.syntax.yields {
        Yields::Own if !instance.arguments.is_empty() => &alternative.parts,
        _ => &instance.parts[index],
    };
    let parts = alternative.syntax.sequence.parts.iter().zip(terms).zip(&instance.parts[index]);
    let bound = parts.filter_map(|((part, term), own)| Some((part.name()?, part, term, own)));
    let has_arena = view.resolved.arena.is_some();
    let boxed = if has_arena {
        quote!(|__value| __alloc(__arena, __value))
    } else {
        quote!(__srparse::Box::new)
    };
    let mut fields = Vec::new();
    for ((name, part, term, own), Expression { tokens: mut value, .. }) in bound.zip(values) {
        let at = view.span_at(part.form.site);
        if view.typed.flags.contains(term) {
            let ty = view.ty(view.typed.of_term[term]);
            value = quote_spanned!(at=> <#ty>::is_some(&#value));
        } else if let Some(ty) = view.typed.of_term.get(own) {
            value = arena::moved(view, *ty, Home::Arena, value, allocates);
        }
        let declared = &view.typed.trees[tree].variants[variant].fields;
        let storage = declared.iter().find(|field| field.name.text == name.text)?.storage;
        *allocates |= has_arena && storage != Storage::Inline;
        let value = match storage {
            Storage::Inline => value,
            Storage::Boxed if has_arena => quote_spanned!(at=> __alloc(__arena, #value)),
            Storage::Boxed => quote_spanned!(at=> __srparse::Box::new(#value)),
            Storage::BoxedInOption => {
                quote_spanned!(at=> ::core::option::Option::map(#value, #boxed))
            }
        };
        let name = &name.ident;
        fields.push(quote!(#name: #value));
    }
    // Each alternative names its variant by its own word, which an editor can then follow.
    let (ty, variant) = (&view.typed.trees[tree].rule.name.ident, name.iter().map(|it| &it.ident));
    Some(quote!(#ty #(::#variant)* { #(#fields),* }))
}
