//! The procedural macro behind `srparse::grammar!`. Depend on `srparse`, not on this crate.

use proc_macro::TokenStream;

/// What `srparse::grammar!` calls, with the path of srparse and whether it has `alloc`.
#[doc(hidden)]
#[proc_macro]
pub fn generate(input: TokenStream) -> TokenStream {
    srparse_generator::expand::expand(input.into()).into()
}
