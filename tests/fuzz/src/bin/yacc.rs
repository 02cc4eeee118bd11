//! The yacc reader, and the verdict on what it reads.
#![no_main]

use srparse_cli::yacc;
use srparse_generator::{grammar::Construction, verdict::judge};

/// Larger grammars are only read, or judging them would take nearly all the time.
const MOST_RULES: usize = 16;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match yacc::read(text) {
        Ok(file) => {
            assert!(file.sites.iter().all(|range| text.get(range.clone()).is_some()));
            if file.grammar.rules.len() <= MOST_RULES {
                let judgement = judge(&file.grammar, Construction::Default);
                let has_error = judgement.diagnostics.iter().any(|each| each.is_error());
                assert_eq!(judgement.table.is_none(), has_error);
            }
        }
        Err(errors) => {
            assert!(!errors.is_empty());
            assert!(errors.into_iter().all(|error| text.get(error.range).is_some()));
        }
    }
});
