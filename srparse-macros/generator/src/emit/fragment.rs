//! What a `fragment!` expands to, and the call that fetches one. `syntax::call` has the scheme.
//!
//! A fragment fetches those that it uses before it is defined, where it stands. So its paths mean
//! what they mean there, and whoever uses it need not be able to name the others.

use crate::{
    syntax::{Call, Head, Segment, Use, at_colons, inside, is_punct, is_word, rewrite},
    util::WordHasher,
};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use std::hash::Hasher;

/// Calls the fragment at `path`, which calls back with its items and `call`.
///
/// If that never happens, rustc says only that it cannot find a macro. So a trait is declared that
/// the call back implements, and whose absence is an error in srparse's words.
pub fn fetch(call: &Call, path: &Use) -> TokenStream {
    let Call { srparse, kind, segments, rest, .. } = call;
    let (marker, name) = (unique("Found", &path.spelling(), path.spans.1), path.spelling());
    let message = format!("the fragment `{name}` is missing, or is in a cycle of `use` items");
    let bound = quote_spanned!(Span::call_site().located_at(path.spans.1)=> ());
    let (conditions, segments, path) = (conditions(call), list(segments), &path.tokens);
    quote! {
        #conditions
        #[doc(hidden)]
        trait #marker {}
        #conditions
        const _: () = {
            #[diagnostic::on_unimplemented(
                message = #message,
                label = "no `fragment!` could be read at this path",
                note = "`use` names a fragment here. Rust's own imports go outside the macro",
            )]
            trait __Fragment {}
            #[diagnostic::do_not_recommend]
            impl<__T: #marker> __Fragment for __T {}
            const fn __found<__T: __Fragment>() {}
            __found::<#bound>()
        };
        #conditions
        #path! { $ [#srparse] joined #kind #marker { #segments } { #(#rest)* } }
    }
}

/// Says that the fragment which `call` waited for has been found.
pub fn found(call: &Call) -> Option<TokenStream> {
    call.marker.as_ref().map(|marker| quote!(impl #marker for () {}))
}

/// The word that stands for a fragment.
fn hidden_name(head: &Head, segments: &[Segment]) -> Ident {
    let text: String = segments.iter().map(|segment| segment.tokens.to_string()).collect();
    unique("srparse_fragment", &text, head.name.ident.span())
}

/// The `mod` item with which an editor reads a fragment as a grammar, and the fragment's key.
pub fn as_module(head: &Head, segments: &[Segment]) -> (Segment, u64) {
    let key = Segment::key(&hidden_name(head, segments).to_string());
    let conditions = head.attributes.iter().filter(|attribute| attribute.effect() == "cfg");
    let name = format_ident!("__{}", head.name.text);
    (Segment { fragment: None, tokens: quote!(#(#conditions)* #[doc(hidden)] mod #name;) }, key)
}

/// Gives the words of fragments the hygiene of the grammar's own. An editor takes any other for the
/// making of a macro, and goes to that macro's call in place of the word.
pub fn adopt(segments: &mut [Segment]) {
    let Some(own) = segments[0].tokens.clone().into_iter().next() else { return };
    for Segment { tokens, .. } in segments.iter_mut().filter(|each| each.fragment.is_some()) {
        let adopted = rewrite(&Vec::from_iter(tokens.clone()), &mut |row, place| {
            let mut word = row[place].clone();
            word.set_span(word.span().resolved_at(own.span()));
            (matches!(word, TokenTree::Ident(_)) && !is_word(&word, "$crate")).then(|| word.into())
        });
        *tokens = adopted.map_or_else(|| tokens.clone(), TokenStream::from_iter);
    }
}

/// The macro for a fragment, under the name and visibility that its `head` gives.
pub fn define(head: &Head, segments: &[Segment]) -> TokenStream {
    let Head { attributes, visibility, name } = head;
    let hidden = hidden_name(head, segments);
    let is_exported = visibility.to_string() == "pub";
    let own = |Segment { fragment, tokens }: &Segment| Segment {
        fragment: fragment.clone().or_else(|| Some(hidden.to_string())),
        tokens: escaped(tokens, is_exported),
    };
    let (segments, name) = (list(&Vec::from_iter(segments.iter().map(own))), &name.ident);
    let export = is_exported.then(|| quote!(#[macro_export]));
    let conditions = attributes.iter().filter(|attribute| attribute.effect() == "cfg");
    let summary = attributes.iter().all(|attribute| !attribute.is_doc());
    let summary = summary.then(|| quote!(#[doc = "A fragment of a grammar, for srparse's `use`."]));
    quote! {
        #(#conditions)* #export
        #[doc(hidden)]
        #[allow(unused_macros, non_local_definitions)]
        macro_rules! #hidden {
            ($__dollar:tt [$($__srparse:tt)*] $($__call:tt)*) => {
                $($__srparse)*::__private::generate! { [$($__srparse)*] $($__call)* { #segments } }
            };
        }
        #summary #(#attributes)*
        #[doc(inline)]
        #[allow(clippy::single_component_path_imports)]
        #visibility use #hidden as #name;
    }
}

/// `tokens` as the body of a `macro_rules!` must have them, to give the same again. In a fragment
/// that other crates may use, `crate` stays this one.
fn escaped(tokens: &TokenStream, is_exported: bool) -> TokenStream {
    let escaped = rewrite(&Vec::from_iter(tokens.clone()), &mut |row, place| match &row[place] {
        dollar if is_punct(dollar, '$') => Some(quote!($__dollar)),
        word if is_exported && is_word(word, "crate") && at_colons(&row[place + 1..]) => {
            Some(quote!($#word))
        }
        _ => None,
    });
    escaped.map_or_else(|| tokens.clone(), TokenStream::from_iter)
}

fn list(segments: &[Segment]) -> TokenStream {
    let each = segments.iter().map(|Segment { fragment, tokens }| {
        let word = Ident::new(fragment.as_deref().unwrap_or("_"), Span::call_site());
        quote!(#word { #tokens })
    });
    each.collect()
}

/// Each `#[cfg]` at the top of a call. They switch all of it, and so its `use` items.
fn conditions(call: &Call) -> TokenStream {
    let condition = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
            inside(group).first().is_some_and(|name| is_word(name, "cfg")).then(|| quote!(# #group))
        }
        _ => None,
    };
    call.own_items().iter().filter_map(condition).collect()
}

/// A name that no other call makes up, unless it has the same `text` at the same place.
fn unique(stem: &str, text: &str, place: Span) -> Ident {
    let mut hasher = WordHasher::default();
    hasher.write(format!("{text} {place:?} {:?}", Span::call_site()).as_bytes());
    format_ident!("__{stem}{:016x}", hasher.finish())
}
