//! The reports that the manual shows are those that its grammars get.

use crate::{repository_file, srparse};

#[test]
fn a_report_under_a_refused_grammar_is_its_own() {
    for page in ["README.md", "docs/limits.md", "docs/refused.md", "docs/tutorial.md"] {
        let text = repository_file(page);
        let (_, rest) = text.split_once("```rust,compile_fail\n").unwrap();
        let (grammar, rest) = rest.split_once("```\n\n```text\n").unwrap();
        let (shown, _) = rest.split_once("```").unwrap();
        let report = srparse("check g.rs", grammar).err;
        assert!(report.starts_with(shown), "{page}:\n{report}");
    }
}
