//! Deep, long and explosive grammars end in a verdict or a short message.

use crate::{Outcome, folder_with, in_macro, run_in, srparse};
use std::{fs, process::Command};

/// Runs `rules` on `input`, on Linux with 1 GiB of memory, 1 MiB of stack and 60 CPU seconds.
fn parse_capped(options: &str, rules: &str, input: &str) -> Outcome {
    let (folder, program) = (folder_with("g.rs", in_macro(rules)), env!("CARGO_BIN_EXE_srparse"));
    fs::write(folder.join("in"), input).unwrap();
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        "ulimit -v 1048576 && ulimit -s 1024 && ulimit -t 60 && exec \"$@\"",
        "sh",
        program,
    ]);
    let command = if cfg!(target_os = "linux") { shell } else { Command::new(program) };
    run_in(&folder, command, &format!("parse g.rs {options}in"))
}

#[test]
fn a_deep_tree_is_printed_in_linear_room() {
    let (rules, depth) = (r#"pub rule s -> () { "(" s ")", s "+", "x" }"#, 20_000);
    let input = "(".repeat(depth) + "x" + &")".repeat(depth);
    let lines = parse_capped("", rules, &input).out;
    assert!(lines.contains(" [20001] \"x\"\n") && lines.len() < 3 * depth * 220);
    let json = parse_capped("--json ", rules, &input).out;
    assert_eq!(
        (json.matches("\"children\":[").count(), json.matches("]}").count()),
        (depth + 1, depth + 1)
    );
}

#[test]
#[ignore = "takes several seconds"]
fn a_tree_past_the_limit_is_an_error() {
    let chain: String = (0..99).map(|n| format!("rule r{n} -> () {{ r{} }}\n", n + 1)).collect();
    let rules = format!(r#"pub rule s -> () {{ r0* }} {chain} rule r99 -> () {{ "x" }}"#);
    let outcome = parse_capped("", &rules, &"x".repeat(80_000));
    assert!(
        outcome.status == 1 && outcome.err.contains("more than 8000000 nodes"),
        "{}",
        outcome.err
    );
}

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
