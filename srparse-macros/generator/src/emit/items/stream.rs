//! The type and the functions that `#[stream]` declares.

use super::view::View;
use crate::{
    emit::tokens::{text_type, token_iterator},
    resolve::{Entry, Source},
    syntax::inside,
    tree::TypeId,
};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

/// The items for `entry`. Its method `next` has these `contexts`, `result` and `body`, in which the
/// runtime's stream is `self.0`.
pub fn items(
    view: &View<'_, '_>,
    generics: &TokenStream,
    entry: &Entry,
    [contexts, result, body]: [TokenStream; 3],
) -> TokenStream {
    let rule = &view.resolved.definitions[entry.definition].syntax.name;
    let [name, plain, with_options] =
        entry.stream_names().map(|name| Ident::new(&name, view.span_of_made(rule)));
    let is_taken = view.lifetimes.iter().any(|lifetime| lifetime.ident == "storage");
    let storage =
        Lifetime::new(if is_taken { "'__storage" } else { "'storage" }, Span::call_site());
    let (runtime, arguments, borrow, methods) = match &view.resolved.source {
        Source::Lexer(lexicon) => {
            let input = &view.lifetimes[0];
            (
                quote!(__srparse::TextStream),
                text_type(lexicon.unit),
                quote!(&#input),
                text_methods(),
            )
        }
        Source::External(_) => {
            let (token, error) = (view.ty(TypeId::TOKEN), view.error_type());
            let methods = token_methods(&token_iterator(token, &error));
            (quote!(__srparse::TokenStream), quote!(#token, #error), quote!(&), methods)
        }
    };
    let tokens = Vec::from_iter(arguments.clone());
    let held: Vec<_> = view.lifetimes.iter().filter(|it| mentions(&tokens, it)).collect();
    let about =
        format!(" Any number of `{rule}`, from input that comes in pieces. See [`{plain}`].");
    let makes = format!(" A stream of `{rule}` that has been fed nothing.");
    let see_plain = format!(" As [`{plain}`], with limits or storage to use.");
    let shown = name.to_string();
    let allow = quote! {
        #[allow(dead_code, private_interfaces, single_use_lifetimes, unused_lifetimes)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    };
    quote! {
        #[doc = #about] #allow
        pub struct #name<#storage, #(#held),*>(#runtime<#storage, #arguments>);

        #[doc = #makes] #allow #[must_use]
        pub fn #plain<#(#held),*>() -> #name<'static, #(#held),*> {
            #with_options(__srparse::Options::new())
        }

        #[doc = #see_plain] #allow #[must_use]
        pub fn #with_options<#storage, #(#held),*>(
            __options: __srparse::Options<#storage>,
        ) -> #name<#storage, #(#held),*> {
            #name(#runtime::new(__options))
        }

        #allow
        impl<#storage, #generics> #name<#storage, #(#held),*> {
            #methods

            /// Says that the input is over. Whatever is fed later is ignored.
            pub fn end(&mut self) {
                #runtime::end(&mut self.0);
            }

            /// The next phrase or error, or `None` if the input so far decides neither.
            ///
            /// After an error of syntax the stream is stopped. After an action has failed it goes on.
            #[inline]
            pub fn next(#borrow mut self, #contexts) -> ::core::option::Option<#result> { #body }
        }

        #allow
        impl<#storage, #(#held),*> ::core::fmt::Debug for #name<#storage, #(#held),*> {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Formatter::write_str(__formatter, #shown)
            }
        }
    }
}

fn text_methods() -> TokenStream {
    quote! {
        /// Adds a piece of input, which may be cut anywhere.
        pub fn feed(&mut self, __piece: impl ::core::convert::AsRef<[::core::primitive::u8]>) {
            __srparse::TextStream::feed(&mut self.0, ::core::convert::AsRef::as_ref(&__piece));
        }

        /// If an error has stopped the stream, drops the input from that error to the next such byte,
        /// and goes on after it. Call this before more is fed, since a stopped stream drops all input.
        pub fn resume_after(&mut self, __delimiter: ::core::primitive::u8) {
            __srparse::TextStream::resume_after(&mut self.0, __delimiter);
        }
    }
}

fn token_methods(tokens: &TokenStream) -> TokenStream {
    quote! {
        /// Adds some tokens, each with its place.
        pub fn feed(&mut self, __tokens: #tokens) {
            __srparse::TokenStream::feed(&mut self.0, __tokens);
        }

        /// If an error has stopped the stream, goes on with the token after the wrong one. Call this
        /// before more is fed, since a stopped stream drops all input.
        pub fn resume(&mut self) {
            __srparse::TokenStream::resume(&mut self.0);
        }
    }
}

fn mentions(tokens: &[TokenTree], lifetime: &Lifetime) -> bool {
    tokens.iter().enumerate().any(|(place, token)| match (token, &tokens[place + 1..]) {
        (TokenTree::Group(group), _) => mentions(&inside(group), lifetime),
        (TokenTree::Punct(mark), [TokenTree::Ident(name), ..]) => {
            mark.as_char() == '\'' && *name == lifetime.ident
        }
        _ => false,
    })
}
