//! The public `parse_*` functions.

use super::view::{View, docs_or};
use crate::{
    emit::{
        signature::Signature,
        tokens::{number, token_iterator},
    },
    resolve::{Entry, Source},
    tree::{Generic, TypeId},
    util::SortedSet,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The grammar's lifetimes with their bounds, each followed by a comma.
pub fn generics(view: &View<'_, '_>) -> TokenStream {
    let used: Vec<_> =
        view.typed.values.iter().map(|ty| view.typed.generics(&[*ty], view.resolved)).collect();
    // A type such as `&'arena Node<'input>` needs the input to live as long as the arena.
    let outlives = |long: usize, short: usize| {
        let is_in = |used: &SortedSet<_>, index| used.contains(&Generic::Lifetime(index));
        let may = view
            .resolved
            .arena_lifetime()
            .map_or(long == 0, |arena| short == arena || long == 0 && arena != 0);
        long != short && may && used.iter().any(|used| is_in(used, long) && is_in(used, short))
    };
    let each = view.lifetimes.iter().enumerate().map(|(long, lifetime)| {
        let outlived =
            view.lifetimes.iter().enumerate().filter(|(short, _)| outlives(long, *short));
        let outlived: Vec<_> = outlived.map(|(_, other)| other).collect();
        let colon = (!outlived.is_empty()).then(|| quote!(:));
        quote!(#lifetime #colon #(#outlived)+*,)
    });
    each.collect()
}

pub fn functions(view: &View<'_, '_>, generics: &TokenStream) -> TokenStream {
    let entries = view.resolved.entries.iter().enumerate();
    entries.map(|(index, entry)| pair(view, generics, index, entry)).collect()
}

/// The two functions of the entry point with this `index`.
fn pair(view: &View<'_, '_>, generics: &TokenStream, index: usize, entry: &Entry) -> TokenStream {
    let (rule, error) = (view.resolved.definitions[entry.definition].syntax, view.error_type());
    let [plain, with_options] = ["", "_with"].map(|suffix| {
        Ident::new(&format!("parse_{}{suffix}", entry.stem), view.span_at(rule.name.site))
    });
    let input = parameter(
        "input",
        &match view.resolved.source {
            Source::Lexer(_) => view.ty(TypeId::TOKEN).clone(),
            Source::External(_) => token_iterator(view.ty(TypeId::TOKEN), &error),
        },
    );
    let options = parameter("options", &quote!(__srparse::Options<'_>));
    let names: Vec<_> = view.resolved.file.contexts.iter().map(|(name, _)| &name.ident).collect();
    let types: Vec<_> = (0..names.len()).map(|number| view.context_type(number)).collect();
    let ty = view.ty(view.typed.values[view.desugared.instances_of[entry.definition][0]]);
    let result = quote!(__srparse::Result<#ty, __srparse::Error<#error>>);
    let docs: Vec<_> = rule.attributes.iter().filter(|each| each.is_for_entry(true)).collect();
    let docs = docs_or(&docs, &format!("Parses the whole input as the rule `{}`.", rule.name));
    let see_plain = format!(" As [`{plain}`], with a limit on depth or storage to use.");
    let attributes = quote! {
        ///
        /// # Errors
        /// If the input is wrong or nested too deeply, or an action fails.
        #[allow(dead_code, private_interfaces, clippy::all, clippy::pedantic)]
        #[inline]
    };
    let (variant, index) = (Signature::parsed_variant(index), number(index));
    quote! {
        #docs #attributes
        pub fn #plain<#generics>(#input #(#names: #types,)*) -> #result {
            #with_options(__input, #(#names,)* __srparse::Options::new())
        }

        #[doc = #see_plain] #attributes
        pub fn #with_options<#generics>(#input #(#names: #types,)* #options) -> #result {
            match __parser::__parse(__input, #(#names,)* __options, #index)? {
                __parser::#variant(__value) => __srparse::Ok(__value),
                #[allow(unreachable_patterns)]
                _ => ::core::unreachable!(),
            }
        }
    }
}

/// A parameter that is `name` in the docs. Its real name is one that no constant of the user's has.
fn parameter(name: &str, ty: &TokenStream) -> TokenStream {
    let (shown, real) = (format_ident!("{name}"), format_ident!("__{name}"));
    quote!(#[cfg(doc)] #shown: #ty, #[cfg(not(doc))] #real: #ty,)
}
