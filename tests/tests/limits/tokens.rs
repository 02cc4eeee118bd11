//! The size of the lexer.

use crate::{assert_accepted, assert_refused, capped, nest};

fn token(regex: &str) -> String {
    format!("token T = {regex:?}; pub rule s -> () {{ T }}")
}

#[test]
fn nesting() {
    capped(|| {
        assert_accepted(&token(&nest("(", "a", ")", 100)));
        assert_accepted(&token(&nest("(a", "a", ")+", 33)));
        assert_accepted(&token(&nest("[", "a", "]", 100)));
        for (open, close) in [("(", ")"), ("[", "]"), ("", "+")] {
            assert_refused(&token(&nest(open, "a", close, 100_000)), "maximum number of nested");
        }
    });
}

#[test]
fn size() {
    capped(|| {
        assert_refused(&token("(a{1000}){1000}"), "more than 250000 characters");
        assert_refused(&token(&r"\w".repeat(300_000)), "more than 1000 named classes");
        assert_accepted(&token(&r"[\d]".repeat(1_000)));
    });
}

#[test]
fn classes_that_ignore_case() {
    capped(|| {
        let everything = r"[\x00-\x{10ffff}]".repeat(500);
        assert_accepted(&token(&everything));
        assert_accepted(&token(r"(?i)[\x00-\x{10ffff}]\p{L}"));
        for classes in [everything, r"\p{Any}".repeat(500)] {
            assert_refused(&token(&format!("(?i){classes}")), "ignores the case of more than");
        }
    });
}

#[test]
fn states() {
    capped(|| {
        assert_accepted(&token("(a|b)*a(a|b){10}"));
        assert_refused(&token("(a|b)*a(a|b){30}"), "more than 65535 states");
    });
}

#[test]
fn classes() {
    let text: String = ('\u{10000}'..).take(70_000).collect();
    capped(move || assert_refused(&token(&text), "more than 65535 kinds of character"));
}

#[test]
fn steps() {
    capped(|| assert_refused(&token("(a?){50000}b"), "more than 20000000 steps"));
}

#[test]
fn copies_for_tight_places() {
    capped(|| {
        let text = |parts: usize| {
            let parts: String = (0..parts).map(|number| format!("\"{number}\"? ")).collect();
            format!("pub rule s -> () {{ #[tight] {parts} }}")
        };
        assert_accepted(&text(20));
        assert_refused(&text(1_100), "more than 1000000 symbols");
    });
}
