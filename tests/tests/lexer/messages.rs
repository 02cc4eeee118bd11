//! What is said of patterns that are refused.

use crate::{build, dfa, literal, regex};
use srparse_generator::{
    lexer::{Pattern, Unit},
    util::Index,
};

/// The site and headline of each diagnostic.
fn headlines(unit: Unit, patterns: &[Pattern]) -> Vec<(usize, String)> {
    let (dfa, diagnostics) = build(unit, patterns);
    assert_eq!(dfa.is_none(), diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
    diagnostics.iter().map(|d| (d.site.index(), d.message.lines().next().unwrap().into())).collect()
}

fn message(text: &str) -> String {
    build(Unit::Char, &[regex("T", text)]).1.remove(0).message
}

#[test]
fn all_faults_are_reported_at_once() {
    let patterns = [
        regex("A", "(a"),
        regex("B", r"if\b"),
        regex("C", "<.*?>"),
        regex("D", "(?U:a+)"),
        regex("E", "a*"),
        regex("F", "a[a&&b]+"),
        regex("G", "[a-z]+[0-9]"),
        regex("H", "[x-z]{2}[0-9]*"),
        literal("", false),
        regex("I", r"(?-u:\xff)"),
    ];
    let expected = [
        (0, "bad regex in `A`: unclosed group"),
        (1, "bad regex in `B`: a token cannot hold an anchor or a word boundary"),
        (2, "bad regex in `C`: a repetition cannot be lazy"),
        (3, "bad regex in `D`: a repetition cannot be lazy"),
        (4, "`E` matches the empty text"),
        (5, "`F` matches no text at all"),
        (8, "`\"\"` matches the empty text"),
        (9, "bad regex in `I`: pattern can match invalid UTF-8"),
        (7, "`G` and `H` both match \"xx0\""),
    ];
    assert_eq!(headlines(Unit::Char, &patterns), expected.map(|(at, text)| (at, text.into())));
}

#[test]
fn a_bad_regex_is_shown_with_its_fault_underlined() {
    assert!(message("é\t[z-a]+").ends_with("\n\n  é\\t[z-a]+\n      ^^^"));
    assert!(message("(?x) a\n b{2,1}\n c").ends_with("\n\n   b{2,1}\n    ^^^^^"));
    assert!(message(&format!("{0}){0}", "a".repeat(1000))).len() < 200);
}

#[test]
fn the_advice_for_a_lazy_repetition_is_accepted() {
    let message = message("a+?");
    let advice: Vec<_> = message.split('`').skip(3).step_by(4).map(|r| regex("T", r)).collect();
    assert_eq!(advice.len(), 2);
    dfa(Unit::Char, &advice);
}

#[test]
fn a_tie_shows_its_text_escaped_and_a_priority_settles_it() {
    let mut patterns = [regex("A", r#""\n\x00+"#), regex("B", r#"..?\s[^a]"#)];
    assert_eq!(headlines(Unit::Char, &patterns)[0].1, r#"`A` and `B` both match "\"\n\0""#);
    assert_eq!(headlines(Unit::Byte, &patterns)[0].1, r#"`A` and `B` both match b"\"\n\x00""#);
    assert!(build(Unit::Char, &patterns).1[0].message.contains("`#[priority(1)]`"));
    patterns[0].priority = 1;
    dfa(Unit::Char, &patterns);
}

#[test]
fn a_tie_that_a_literal_wins_is_none() {
    dfa(Unit::Char, &[regex("A", "a|b"), regex("B", "b|c"), literal("b", false)]);
}

#[test]
fn a_pattern_that_never_wins_is_a_warning() {
    let patterns = [Pattern { priority: 1, ..regex("NAME", "[a-z]+") }, literal("if", false)];
    let expected = "`\"if\"` can never win: another token takes every text that it matches, as \
                    `NAME` takes \"if\"";
    assert_eq!(headlines(Unit::Char, &patterns), [(1, expected.into())]);
    assert!(build(Unit::Char, &patterns).0.is_some());
}

#[test]
fn the_pattern_that_passes_a_limit_is_named() {
    let cases = [
        ("(a|b)*a(a|b){30}", "65535 states"),
        ("(a{1000}){1000}", "250000 characters"),
        ("((a{4000000000}){4000000000}){4000000000}", "250000 characters"),
        ("(a?){50000}b", "20000000 steps"),
    ];
    for (text, limit) in cases {
        let patterns = [regex("NAME", r"\w+"), regex("BIG", text), regex("NUM", "[0-9]+")];
        let [(1, large), (2, tie)] = &headlines(Unit::Char, &patterns)[..] else {
            panic!("{text}: {:?}", headlines(Unit::Char, &patterns));
        };
        assert!(large.starts_with("`BIG` makes the lexer too large") && large.contains(limit));
        assert_eq!(tie, "`NAME` and `NUM` both match \"0\"");
    }
}

#[test]
fn a_stream_needs_an_entry_point_and_a_name_of_its_own() {
    let says = |source, part| crate::assert_says(source, true, &[part]);
    says(
        r#"pub rule a -> () { b } #[stream] rule b -> () { "b" }"#,
        "`#[stream]` goes on a `pub rule`",
    );
    says(
        r#"#[stream] pub rule a_b -> () { "a" } pub rule StreamOfAB { at:@ "b" }"#,
        "the rule `StreamOfAB`",
    );
}
