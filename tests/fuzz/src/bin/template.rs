//! The template example, which is tight: small storage changes no verdict, and a right text that is
//! cut short is right or incomplete.
#![no_main]

use srparse_examples::template::{parse_page, parse_page_with};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parsed = srparse_fuzz::in_small_storage(text, |options| parse_page_with(text, options));
    if let (Ok(_), Some(start)) = (parsed, text.get(..text.len() * 2 / 3)) {
        assert!(parse_page(start).err().is_none_or(|error| error.is_incomplete()));
    }
});
