//! The public `parse_*`, `recover_*` and `stream_*` functions.

use super::{
    stream,
    view::{View, docs_or},
};
use crate::{
    emit::{
        program::Program,
        signature::Signature,
        tokens::{number, token_iterator},
    },
    resolve::{Entry, Heap, Source},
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

pub fn functions(view: &View<'_, '_>, program: &Program) -> TokenStream {
    let entries = view.resolved.entries.iter().enumerate();
    entries.map(|(index, entry)| of_entry(view, program, index, entry)).collect()
}

/// The functions of the entry point with this `index`. Each has a twin that takes options.
fn of_entry(view: &View<'_, '_>, program: &Program, index: usize, entry: &Entry) -> TokenStream {
    let generics = &program.generics;
    let (rule, error) = (view.resolved.definitions[entry.definition].syntax, view.error_type());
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
    let pair = |name: &str, docs: &TokenStream, more: &str, result: TokenStream, body| {
        let [plain, with_options] = ["", "_with"]
            .map(|suffix| Ident::new(&format!("{name}{suffix}"), view.span_of_made(&rule.name)));
        let see_plain = format!(" As [`{plain}`], with limits or storage to use.");
        let attributes = quote! {
            ///
            #[doc = #more]
            #[allow(dead_code, private_interfaces, clippy::all, clippy::pedantic)]
            #[inline]
        };
        quote! {
            #docs #attributes
            pub fn #plain<#generics>(#input #(#names: #types,)*) -> #result {
                #with_options(__input, #(#names,)* __srparse::Options::new())
            }

            #[doc = #see_plain] #attributes
            pub fn #with_options<#generics>(#input #(#names: #types,)* #options) -> #result { #body }
        }
    };
    let (variant, index) = (Signature::parsed_variant(index), number(index));
    let arms = quote! {
        __parser::#variant(__value) => __value,
        #[allow(unreachable_patterns)]
        _ => ::core::unreachable!(),
    };
    let window = program.has_window().then(|| quote!(&__srparse::Window::new(__input),));
    let parse = |text| quote!(match __parser::__parse(#text, #(#names,)* #window __options, #index)? { #arms });
    let (parse, parse_phrase) = (parse(quote!(__input)), parse(quote!(__phrase)));
    let result = |value| quote!(__srparse::Result<#value, __srparse::Error<#error>>);
    let errors = " # Errors\n If the input is wrong or nested too deeply, or an action fails.";
    let (stem, name) = (&entry.stem, &rule.name);
    let own: Vec<_> = rule.attributes.iter().filter(|each| each.is_for_entry(true)).collect();
    let docs = docs_or(&own, &format!("Parses the whole input as the rule `{name}`."));
    let mut functions = pair(
        &format!("parse_{stem}"),
        &docs,
        errors,
        result(ty.clone()),
        quote!(__srparse::Ok(#parse)),
    );
    if rule.prefix.is_some() && matches!(view.resolved.source, Source::Lexer(_)) {
        let docs =
            format!(" Parses the longest `{name}` that begins the input, and gives the rest too.");
        let (text, docs) = (view.ty(TypeId::TOKEN), quote!(#[doc = #docs]));
        let body = quote! {
            let mut __options = __options;
            let __end = __parser::__prefix(__input, __srparse::lend(&mut __options), #index)?;
            let (__phrase, __rest) = __srparse::split(__input, __end);
            __srparse::Ok((#parse_phrase, __rest))
        };
        let result = result(quote!((#ty, #text)));
        functions.extend(pair(&format!("parse_{stem}_prefix"), &docs, errors, result, body));
    }
    if rule.stream.is_some() && program.has_stream {
        let body = quote! {
            let __next = __parser::__stream(&mut self.0, #(#names,)* #index)?;
            ::core::option::Option::Some(__srparse::Result::map(__next, |__parsed| match __parsed { #arms }))
        };
        let next = [quote!(#(#names: #types,)*), result(ty.clone()), body];
        functions.extend(stream::items(view, generics, entry, next));
    }
    if view.resolved.file.recover.is_some() && view.resolved.heap == Heap::Available {
        let docs = format!(
            " Parses the whole input as the rule `{name}`, and repairs what is wrong with it."
        );
        let body = quote! {
            let __found = __parser::__recover(__input, #(#names,)* #window __options, #index);
            __srparse::Recovered::map(__found, |__parsed| match __parsed { #arms })
        };
        let more = " There is a value unless an action fails or a limit is passed.";
        let result = quote!(__srparse::Recovered<#ty, #error>);
        functions.extend(pair(
            &format!("recover_{stem}"),
            &quote!(#[doc = #docs]),
            more,
            result,
            body,
        ));
    }
    functions
}

/// A parameter that is `name` in the docs. Its real name is one that no constant of the user's has.
fn parameter(name: &str, ty: &TokenStream) -> TokenStream {
    let (shown, real) = (format_ident!("{name}"), format_ident!("__{name}"));
    quote!(#[cfg(doc)] #shown: #ty, #[cfg(not(doc))] #real: #ty,)
}
