//! The Python example: recovery agrees with a parse, and small storage changes no verdict.
#![no_main]

use srparse::ErrorKind;
use srparse_examples::python;
use srparse_fuzz::{check_error, in_small_storage};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parsed = in_small_storage(text, |options| python::parse_file_with(text, options));
    let found = python::recover_file(text);
    found.errors.iter().for_each(|error| check_error(error, text));
    match parsed {
        Ok(file) => assert!(found.errors.is_empty() && found.value == Some(file)),
        Err(error) if matches!(error.kind(), ErrorKind::Custom | ErrorKind::TooDeep) => {
            assert!(!found.errors.is_empty());
        }
        Err(error) => assert!(found.errors.iter().any(|it| it.found_span() == error.span())),
    }
});
