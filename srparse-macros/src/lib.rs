//! The procedural macro behind `srparse::grammar!` and `fragment!`. Depend on `srparse`, not on this crate.

use proc_macro::TokenStream;
use proc_macro_error3::{
    Diagnostic, DiagnosticExt, Level, SpanRange, abort_call_site, proc_macro_error,
};
use proc_macro2::Span;
use quote::ToTokens;
use srparse_generator::{
    expand::{Host, expand_call},
    syntax::Call,
};

/// What srparse's macros call, with the path of srparse and what is to be made.
#[doc(hidden)]
#[proc_macro]
#[proc_macro_error]
pub fn generate(input: TokenStream) -> TokenStream {
    let Some(call) = Call::new(input.into()) else {
        abort_call_site!("this macro is an internal of srparse"; help = "call `srparse::grammar!`");
    };
    expand_call(call, raise, host()).into()
}

/// rust-analyzer loads macros into a program of its own. No `cfg` tells a macro as much.
fn host() -> Host {
    let program = std::env::current_exe().unwrap_or_default();
    match program
        .file_name()
        .is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    {
        true => Host::Editor(None),
        false => Host::Compiler,
    }
}

/// An error is handed back, and not emitted from here, because it has to stand inside the generated
/// module. Only there does it keep rustc quiet about what is missing for its sake.
fn raise((first, last): (Span, Span), message: &str) -> proc_macro2::TokenStream {
    Diagnostic::spanned_range(SpanRange { first, last }, Level::Error, message.into())
        .into_token_stream()
}
