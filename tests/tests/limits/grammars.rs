//! Nesting, expansion and states.

use crate::{assert_accepted, assert_refused, capped, nest};

/// The text that `part` gives for each number below `count`.
fn each(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

#[test]
fn brackets() {
    let rule = |depth| format!(r#"pub rule s -> u8 {{ "x" => {} }}"#, nest("(", "1", ")", depth));
    capped(move || {
        assert_accepted(&rule(127));
        assert_refused(&rule(128), "nest more than 128 deep");
        assert_refused(&rule(100_000), "nest more than 128 deep");
    });
}

#[test]
fn rust_that_is_deep_without_brackets() {
    capped(|| {
        assert_accepted(&format!(r#"pub rule s -> bool {{ "x" => {} true }}"#, "!".repeat(10_000)));
        for (open, close) in [("Option<", ">"), ("&'static ", ""), ("fn() -> ", "")] {
            let written = nest(open, "u8", close, 10_000);
            assert_accepted(&format!(r#"pub rule s -> {written} {{ "x" => todo!() }}"#));
        }
    });
}

#[test]
fn forms() {
    let rule = |open, close, depth| {
        let form = nest(open, r#""x""#, close, depth);
        format!(r#"pub rule S {{ all:{form} }} rule _Wrap<X> {{ "<" inner:X }}"#)
    };
    capped(move || {
        for (open, close) in [(r#"("a" "#, ")"), ("_Wrap<", ">")] {
            assert_accepted(&rule(open, close, 31));
            assert_refused(&rule(open, close, 33), "nest more than 32 deep");
        }
        assert_refused(&rule("_Wrap<", ">", 100_000), "nest more than 32 deep");
    });
}

#[test]
fn parameters_that_expand_without_end() {
    let rule = |alternatives| {
        format!(r#"pub rule s -> () {{ r<"x"> }} rule r<X> -> () {{ X, {alternatives} }}"#)
    };
    capped(move || {
        assert_refused(&rule(r#""a" r<X?>"#), "without end");
        assert_refused(&rule(r#""a" r<(X X X X)>"#), "without end");
        assert_refused(&rule(r#""a" r<(X "a")>, "b" r<(X "b")>, "c" r<(X "c")>"#), "without end");
    });
}

#[test]
fn parameters_that_expand_too_far() {
    let chain = |length, alternatives: fn(usize) -> String| {
        let rules = each(length, |n| format!("rule r{n}<X> -> () {{ {} }}", alternatives(n + 1)));
        format!(r#"pub rule s -> () {{ r0<"x"> }} {rules} rule r{length}<X> -> () {{ X }}"#)
    };
    capped(move || {
        assert_refused(&chain(20, |n| format!("r{n}<(X X)>")), "grow past 4096 symbols");
        let forks = chain(14, |n| format!(r#""a" r{n}<(X "a")>, "b" r{n}<(X "b")>"#));
        assert_refused(&forks, "more than 4096 ways");
    });
}

#[test]
fn spellings() {
    let rule = |count| {
        let options = each(count, |n| format!(r#""o{n}"? "#));
        let levels = each(count, |n| format!(r#"left "o{n}";"#));
        format!(
            r#"precedence {{ left "+"; {levels} }} pub rule s -> () {{ "x", s "+" {options} s }}"#
        )
    };
    capped(move || {
        assert_accepted(&rule(6));
        assert_refused(&rule(11), "more than 1024 ways");
        assert_refused(&rule(60), "ways");
    });
}

#[test]
fn a_long_chain_of_rules() {
    let rules = each(5_000, |n| format!(r#"rule R{n} {{ "a" next:R{} }}"#, n + 1));
    capped(move || {
        assert_accepted(&format!(r#"pub rule S {{ r:R0 }} {rules} rule R5000 {{ "b" }}"#))
    });
}

#[test]
fn states() {
    // A state must remember which of the last 31 letters were `a`.
    let rules = each(30, |n| format!(r#"rule t{n} -> () {{ "a" t{m}, "b" t{m} }}"#, m = n + 1));
    capped(move || {
        let start = r#"pub rule s -> () { "a" s, "b" s, "a" t0 } rule t30 -> () { ";" }"#;
        assert_refused(&format!("{start} {rules}"), "limit of 30000 states");
    });
}

#[test]
fn alternatives_in_all_states() {
    let rules =
        each(5_000, |n| format!(r#"rule r{n} -> () {{ r{m}, r{n} "{n}" r{m} }}"#, m = n + 1));
    let rules = format!(r#"pub rule s -> () {{ r0 }} {rules} rule r5000 -> () {{ "x" }}"#);
    capped(move || assert_refused(&rules, "4000000 alternatives"));
}

#[test]
fn a_long_alternative() {
    let rule = format!("pub rule s -> () {{ {} }}", r#""a" "#.repeat(30_001));
    capped(move || assert_refused(&rule, "limit of 30000 states"));
}

#[test]
fn many_operators_without_a_precedence() {
    let rule =
        format!(r#"pub rule s -> () {{ "x", {} }}"#, each(200, |n| format!(r#"s "{n}" s,"#)));
    capped(move || assert_refused(&rule, "ambiguous grammar"));
}

#[test]
fn exploration() {
    // To look past the `a`s, a state must count them modulo each of these at once.
    let primes = [2, 3, 5, 7, 11, 13, 17];
    let starts = primes.map(|n| format!(r#"c{n} m{n} "{n}","#)).concat();
    let rules = primes.map(|n| {
        format!(
            r#"rule c{n} -> () {{ "c" }} rule m{n} -> () {{ (), {} m{n} }}"#,
            r#""a" "#.repeat(n)
        )
    });
    let rules = format!("pub rule s -> () {{ {starts} }} {}", rules.concat());
    // The table passes its budget, and the choice is left to the scout.
    capped(move || assert_accepted(&rules));
}

#[test]
fn the_proof() {
    // Both rules match 30,030 `a`s. The pairs run out before they come to that.
    let rules = r#"pub rule s -> () { r2<r7<r13<"a">>>+, r3<r5<r11<"a">>>+ }"#.to_owned()
        + &[2, 3, 5, 7, 11, 13]
            .map(|n| format!("rule r{n}<X> -> () {{ {} }}", "X ".repeat(n)))
            .concat();
    capped(move || assert_refused(&rules, "#![unproved]"));
}

#[test]
fn operators_without_precedence() {
    let operators = each(1_000, |n| format!(r#"e "o{n}" e, "#));
    capped(move || {
        assert_refused(&format!(r#"pub rule e -> () {{ {operators} "x" }}"#), "parses in two ways")
    });
}
