//! Deep, long and explosive grammars end in a verdict or a short message.

use crate::{in_macro, srparse};

#[test]
fn deep_brackets_do_not_overflow_the_stack() {
    let nest = |open: &str, close: &str| open.repeat(100_000) + &close.repeat(100_000);
    assert_eq!(srparse("check g.y", format!("%% a: 'x' {};", nest("{", "}"))).status, 0);
    let beside = nest("(", ")") + &in_macro(r#"pub rule a -> () { "x" }"#);
    assert_eq!(srparse("check g.rs", beside).status, 0);
    let inside =
        srparse("check g.rs", in_macro(&format!("pub rule a -> () {{ {} }}", nest("(", ")"))));
    assert!(inside.status == 2 && inside.err.contains("nest") && inside.err.len() < 2_000);
}

#[test]
fn a_long_chain_of_rules_gets_a_short_report() {
    let chain: String = (0..3_000).map(|n| format!("r{n}: 'a' r{};\n", n + 1)).collect();
    let outcome = srparse("check g.y", format!("%%\n{chain}r3000: 'b' | 'b';"));
    assert_eq!(outcome.out, "g.y: ambiguous\n");
    assert!(outcome.err.len() < 2_000);
    let cycle: String = (0..3_000).map(|n| format!("r{n}: r{};\n", n + 1)).collect();
    let outcome = srparse("check g.y", format!("%%\n{cycle}r3000: r0 | 'b';"));
    assert_eq!(outcome.out, "g.y: ambiguous\n");
    assert!(outcome.err.len() < 3_000);
}

#[test]
fn an_example_too_long_to_hold_is_not_claimed() {
    let doubling: String = (0..40).map(|n| format!("r{n}: r{m} r{m};\n", m = n + 1)).collect();
    let outcome = srparse("check g.y", format!("%% s: r0 t; t: 'a' | 'a';\n{doubling}r40: 'b';"));
    assert_eq!(outcome.out, "g.y: inadequate\n");
}

#[test]
fn a_file_past_the_limit_is_not_read() {
    let outcome = srparse("check g.y", vec![b' '; (64 << 20) + 1]);
    assert!(outcome.status == 2 && outcome.err.contains("larger than 64 MiB"), "{}", outcome.err);
}
