//! Parsers without `std` and without `alloc`.
//!
//! `cargo build` is half of the test. A static library must be complete, so it would fail for want of
//! an allocator if anything used `alloc`, and for its second panic handler if anything used `std`.

#![no_std]
#![deny(warnings)]

#[path = "../../examples/src/protocol.rs"]
pub mod protocol;

#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

// Only the last token tells a pattern from a value, so this parser uses both stacks.
srparse::grammar! {
    pub mod nests;
    skip " +";
    token NAME = r"\p{XID_Start}+";

    pub rule Statement {
        depth:pattern "=" at:@ => Assign,
        depth:value ";" label:spanned<NAME>? => Evaluate,
    }
    rule pattern -> u32 { NAME => 0, "(" inner:pattern ")" => inner + 1 }
    rule value -> u32 { NAME => 0, "(" inner:value ")" => inner + 1 }
}

// Only a count of brackets tells these apart, so this parser scouts.
srparse::grammar! {
    pub mod counts;
    pub rule closers -> u8 { once => 1, twice => 2 }
    rule once -> () { "x" ")", "(" once ")" }
    rule twice -> () { "x" ")" ")", "(" twice ")" ")" }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::nests::{Statement, parse_statement, parse_statement_with};
    use core::mem::MaybeUninit;
    use srparse::{ErrorKind, Options, Spanned};
    use std::{format, string::ToString, vec};

    #[test]
    fn a_parser_explores() {
        assert_eq!(
            parse_statement("(((é))) ="),
            Ok(Statement::Assign { depth: 3, at: (0..10).into() })
        );
        let label = Some(Spanned { value: "b", span: (8..9).into() });
        assert_eq!(parse_statement("(((a)));b"), Ok(Statement::Evaluate { depth: 3, label }));
    }

    #[test]
    fn input_too_deep_for_the_inline_stacks_needs_the_callers_storage() {
        let text = format!("{}a{};", "(".repeat(10_000), ")".repeat(10_000));
        assert_eq!(parse_statement(&text).unwrap_err().kind(), ErrorKind::TooDeep);
        let mut storage = vec![MaybeUninit::uninit(); 1 << 20];
        let parsed = parse_statement_with(&text, Options::new().storage(&mut storage));
        assert_eq!(parsed, Ok(Statement::Evaluate { depth: 10_000, label: None }));
    }

    #[test]
    fn a_parser_scouts_inline_or_in_the_callers_storage() {
        use super::counts::{parse_closers, parse_closers_with};
        assert_eq!((parse_closers("((x)))"), parse_closers("(x))))")), (Ok(1), Ok(2)));
        let text = format!("{}x{}", "(".repeat(999), ")".repeat(2_000));
        assert_eq!(parse_closers(&text).unwrap_err().kind(), ErrorKind::TooDeep);
        let mut storage = vec![MaybeUninit::uninit(); 1 << 20];
        assert_eq!(parse_closers_with(&text, Options::new().storage(&mut storage)), Ok(2));
    }

    #[test]
    fn an_error_is_rendered() {
        let shown = parse_statement("(a;").unwrap_err().render("(a;").to_string();
        assert_eq!(
            shown,
            "error: expected \")\", found \";\"\n --> 1:3\n  |\n1 | (a;\n  |   ^\n\
            note: this \"(\" is not closed\n --> 1:1\n  |\n1 | (a;\n  | ^"
        );
    }
}
