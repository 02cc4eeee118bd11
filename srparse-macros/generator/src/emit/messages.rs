//! Errors and warnings, as Rust that makes rustc show them.

use crate::{diagnostic::Diagnostic, syntax::Sites};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

/// Gives what makes rustc show a message as an error, under the tokens from a first to a last.
pub type Raise = fn((Span, Span), &str) -> TokenStream;

/// The type that stands for whatever could not be worked out.
pub fn unknown_type() -> TokenStream {
    quote!(__Unknown)
}

/// A value that fits anywhere, in a module that has errors.
pub fn unknown_value() -> TokenStream {
    quote!(<__Unknown as ::core::default::Default>::default())
}

/// Items for the generated module that show `diagnostics`.
pub fn in_module(diagnostics: &[Diagnostic], sites: &Sites, raise: Raise) -> TokenStream {
    let warnings = diagnostics.iter().filter(|each| !each.is_error()).map(|each| warn(each, sites));
    let (errors, unknown) = (errors(diagnostics, sites, raise), unknown_type());
    // rustc says nothing of a name that is missing from a module with a `compile_error!`, and
    // nothing of the code that uses it.
    let errors = (!errors.is_empty()).then(|| {
        quote! {
            #[doc(hidden)]
            mod __errors { #errors }
            #[allow(unused_imports)]
            use self::__errors::#unknown;
        }
    });
    quote!(#errors #(#warnings)*)
}

/// The errors among `diagnostics`, and one more for each place that is related to one.
pub fn errors(diagnostics: &[Diagnostic], sites: &Sites, raise: Raise) -> TokenStream {
    let places = diagnostics.iter().filter(|each| each.is_error()).flat_map(|error| {
        let related = error.related.iter().map(|(site, note)| (*site, note));
        [(error.site, &error.message)].into_iter().chain(related)
    });
    places.map(|(site, message)| raise(sites[site], message)).collect()
}

/// On stable Rust, a macro can warn only by using something deprecated.
fn warn(Diagnostic { site, message, .. }: &Diagnostic, sites: &Sites) -> TokenStream {
    quote_spanned! {sites[*site].0=>
        const _: () = {
            #[deprecated(note = #message)]
            #[allow(non_upper_case_globals)]
            const grammar: () = ();
            grammar
        };
    }
}

/// A plain [`Raise`]. rustc underlines a macro call from its first token to its last.
pub fn compile_error((first, last): (Span, Span), message: &str) -> TokenStream {
    let mut message = Literal::string(message);
    message.set_span(last);
    // A path from `::core` would not resolve at a span of edition 2015.
    let arguments = quote_spanned!(last=> { #message });
    quote_spanned!(first=> compile_error! #arguments)
}
