//! The JavaScript example, whose parser scouts: small storage changes no verdict.
#![no_main]

use srparse_examples::javascript::{Bump, parse_program_with};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let arena = Bump::new();
    let _ =
        srparse_fuzz::in_small_storage(text, |options| parse_program_with(text, &arena, options));
});
