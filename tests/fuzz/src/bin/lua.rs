//! The Lua example: a tree prints as text that gives the same tree. The sanitizer looks for leaks.
#![no_main]

use srparse_examples::lua;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match lua::parse_chunk(text) {
        Ok(chunk) => {
            assert_eq!(lua::parse_chunk(&chunk.to_string()).as_ref(), Ok(&chunk));
            chunk.dismantle();
        }
        Err(error) => srparse_fuzz::check_error(&error, text),
    }
});
