//! The whole macro, on any tokens: it expands to something, and says why if that is no parser.
#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use srparse_generator::expand::expand;

fuzz_target!(|text: &str| -> Corpus {
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(tokens) = format!("[::srparse] alloc {text}").parse() else { return Corpus::Reject };
    let expansion = expand(tokens).to_string();
    assert!(expansion.contains("compile_error") || expansion.contains("with_memory"));
    Corpus::Keep
});
