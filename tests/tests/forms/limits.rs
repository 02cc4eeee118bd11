//! Grammars at and past the limits of the reader and of lowering, on a thread with a small stack.

use crate::on_a_small_stack;
use srparse_generator::{
    expand::{Reading, expand},
    lower::{Heap, MAX_INSTANCES},
    syntax::{MAX_BRACKET_DEPTH, MAX_FORM_DEPTH},
};

/// Expands the rules in full, and asserts that there is no error.
#[track_caller]
fn assert_accepted(rules: &str) {
    let text = format!("[srparse] alloc mod m; {rules}");
    let code = on_a_small_stack(|| expand(text.parse().unwrap()).to_string());
    assert_eq!(code.split_once("compile_error").map(|(_, message)| &message[..200]), None);
    assert!(code.contains("fn parse_s"));
}

/// Asserts that there is just one error, and that it has `words`.
#[track_caller]
fn assert_refused(rules: &str, words: &str) {
    let text = format!("mod m; {rules}");
    let found =
        on_a_small_stack(|| Reading::new(text.parse().unwrap(), Heap::Available).diagnostics);
    let messages = Vec::from_iter(found.iter().map(|each| &each.message));
    assert!(matches!(messages[..], [only] if only.contains(words)), "{messages:?}");
}

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn brackets_in_actions_and_types() {
    let rules = |depth| {
        let (ty, value) =
            (nest("(", "X, &str", ",)", depth), nest("(", "X::f(x)?", ",)", depth - 2));
        format!(
            r#"type Error = E; rule r<X> -> {ty} {{ x:X => {value} }} pub rule S {{ r:r<"a"> }}"#
        )
    };
    assert_accepted(&rules(MAX_BRACKET_DEPTH));
    for depth in [MAX_BRACKET_DEPTH + 1, 100_000] {
        assert_refused(&rules(depth), "brackets nest more than");
    }
}

#[test]
fn long_rust_without_brackets() {
    let (ty, sum) = (nest("Vec<", "u8", ">", 5_000), "a::b + ".repeat(5_000));
    assert_accepted(&format!(r#"pub rule s -> {ty} {{ "a" => {sum} 1 }}"#));
}

#[test]
fn forms_inside_forms() {
    for (open, close, levels) in [
        (r#"("a" "#, r#" "b")"#, 1),
        (r#"("a" | "b" "#, ")", 1),
        (r#"("a" "#, r#" "b")?"#, 2),
        (r#"("a" "#, r#" "b")+"#, 2),
        ("spanned<", ">", 1),
        ("Wrap<", ">", 1),
    ] {
        let rules = |depth| {
            let form = nest(open, r#""c""#, close, depth);
            format!(r#"rule Wrap<X> {{ "[" x:X }} pub rule S {{ all:{form} }}"#)
        };
        if !open.contains('|') {
            assert_accepted(&rules(MAX_FORM_DEPTH / levels));
        }
        assert_refused(&rules(MAX_FORM_DEPTH + 1), "nest more than");
    }
    for form in [nest("", "s", "?", 100_000), nest("s<", "s", ">", 100_000)] {
        assert_refused(&format!("pub rule s -> () {{ {form} }}"), "nest more than");
    }
}

#[test]
fn arguments_that_grow() {
    for argument in ["(X X)", "X?", "grow<X>", &format!("({})", "X ".repeat(100))] {
        let rules = format!(
            r#"rule grow<X> -> () {{ X, grow<{argument}> }} pub rule s -> () {{ grow<"a"> }}"#
        );
        assert_refused(&rules, "`grow` ");
    }
    let chain = |length| {
        let links = each(length, |n| format!(r#"rule R{n}<X> {{ x:R{}<("a" X)?> }}"#, n + 1));
        format!(r#"{links} rule R{length}<X> {{ x:X }} pub rule S {{ x:R0<"b"> }}"#)
    };
    assert_accepted(&chain(MAX_FORM_DEPTH / 2 - 1));
    assert_refused(&chain(MAX_FORM_DEPTH), "arguments nest more than");
}

#[test]
fn many_instances() {
    let uses = each(MAX_INSTANCES + 1, |n| format!(r#"one<t{n}>,"#));
    let targets = each(MAX_INSTANCES + 1, |n| format!(r#"rule t{n} -> () {{ "a" }}"#));
    let rules = format!("rule one<X> -> () {{ X }} pub rule s -> () {{ {uses} }} {targets}");
    assert_refused(&rules, "used in more than");
}

#[test]
fn small_grammars_that_would_be_huge_written_out() {
    let (row, words) = ("X ".repeat(2_000), "symbols\n");
    let rules = format!(
        r#"rule A<X> {{ b:B<({row})> }} rule B<X> {{ all:({row}) }} pub rule S {{ a:A<"a"> }}"#
    );
    assert_refused(&rules, words);
    let options = each(10, |n| format!(r#""{n}"? "#));
    let alternatives = each(500, |n| format!(r#"#[longest] "x{n}" {options},"#));
    assert_refused(&format!("pub rule s -> () {{ {alternatives} }}"), words);
    let long = r#""a" "#.repeat(20_000);
    assert_refused(&format!("pub rule s -> () {{ #[longest] {long} {options} }}"), "ways");
}

#[test]
fn a_long_chain_of_rules() {
    let links = each(300, |n| format!(r#"rule R{n} {{ "a" next:R{}? }}"#, n + 1));
    assert_accepted(&format!(r#"pub rule S {{ first:R0 }} {links} rule R300 {{ "b" again:S }}"#));
}
