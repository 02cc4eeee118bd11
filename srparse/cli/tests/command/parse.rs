//! `srparse parse`. That it agrees with compiled parsers is tested in `tests/agreement`.

use crate::{Outcome, folder_with, in_macro, srparse, srparse_in};
use serde_json::json;
use std::fs;

const LETS: &str = r##"skip " +" | "#.*"; token NAME = r"\w+";
    pub rule Lets { lets:(Let "\n")* }
    rule Let { "let" public:"pub"? name:NAME "=" value:Expr }
    pub rule Expr { call:Call => call, name:NAME => Name }
    rule Call: Expr { name:NAME "(" args:Expr ** "," ")" => Call }"##;

/// Runs `rules` on a file that holds `input`.
fn parse(options: &str, rules: &str, input: impl AsRef<[u8]>) -> Outcome {
    let folder = folder_with("g.rs", in_macro(rules));
    fs::write(folder.join("in"), input).unwrap();
    srparse_in(&folder, &format!("parse g.rs {options}in"))
}

#[test]
fn the_tree_is_in_the_terms_of_the_grammar() {
    let tree = r#"Lets
  lets: Let
    "let"
    public: "pub"
    name: NAME "é"
    "="
    value: Call => Call
      name: NAME "f"
      "("
      args: Expr => Name
        name: NAME "a"
      ","
      args: Expr => Name
        name: NAME "b"
      ")"
  "\n"
"#;
    let outcome = parse("", LETS, "let pub é = f(a, b) # so\n");
    assert_eq!((outcome.status, &*outcome.out, &*outcome.err), (0, tree, ""));
}

#[test]
fn json_has_a_line_for_each_input() {
    let outcome = srparse("parse g.rs --rule Expr --json --text é f(", in_macro(LETS));
    let name = json!({ "field": "name", "token": "NAME", "start": 0, "end": 2, "text": "é" });
    let tree =
        json!({ "rule": "Expr", "variant": "Name", "start": 0, "end": 2, "children": [name] });
    let [right, wrong] = &outcome.json()[..] else { panic!("{outcome:?}") };
    assert_eq!(*right, json!({ "file": "<text>", "errors": [], "tree": tree }));
    let error = &wrong["errors"][0];
    assert_eq!(
        (&wrong["tree"], &error["line"], &error["column"]),
        (&json!(null), &json!(1), &json!(3))
    );
    assert!(outcome.status == 1 && outcome.out.is_ascii());
}

#[test]
fn phrases_that_the_table_steps_over_are_in_the_tree() {
    let rules = r#"pub rule s -> () { e s "b", "a" } rule e -> () { f f } rule f -> () { () }"#;
    assert_eq!(parse("", rules, "ab").out, "s\n  e\n    f\n    f\n  s\n    \"a\"\n  \"b\"\n");
}

#[test]
fn a_token_that_tight_and_loose_places_share_is_one_node() {
    let rules = r#"skip " "; #[tight] pub rule all -> () { items } rule items -> () { item+ }
        rule item -> () { #[tight] "f" "(" ")", "f", "(" ")" }"#;
    let tree = "all\n  items\n    item\n      \"f\"\n      \"(\"\n      \")\"\n    item\n      \"f\"\n    item\n      \"(\"\n      \")\"\n";
    assert_eq!(parse("", rules, "f() f ()").out, tree);
}

#[test]
fn an_input_is_read_however_it_was_saved() {
    let text = "let é = a # so\nlet b = c\n";
    let plain = parse("", LETS, text);
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let latin1 = text.chars().map(|it| it as u8).collect();
    for (saved, warning) in [
        (format!("\u{feff}{text}").into_bytes(), ""),
        (utf16(&format!("\u{feff}{text}")), ""),
        (latin1, "Latin-1"),
        (text.replace('\n', "\r\n").into(), "a compiled parser would refuse it: line 2, column 10"),
        (text.replace('\n', "\r").into(), "LF line ends"),
    ] {
        let outcome = parse("", LETS, saved);
        assert_eq!((outcome.status, &outcome.out), (0, &plain.out), "{}", outcome.err);
        assert!(
            outcome.err.contains(warning) && outcome.err.is_empty() == warning.is_empty(),
            "{}",
            outcome.err
        );
    }
    // A grammar that asks for them gets its CRLF and its zero bytes.
    assert_eq!(parse("", r#"pub rule s -> () { "ab\0" "\r\n" }"#, "ab\0\r\n").status, 0);
    let bytes = r#"type Input = [u8]; token B = r"[\x80-\xff]+"; pub rule s -> () { B }"#;
    assert_eq!(parse("", bytes, b"\xff\xfe").out, "s\n  B b\"\\xff\\xfe\"\n");
}

#[test]
fn what_needs_rust_to_lex_is_said() {
    let rules = r#"token RAW = "<" then close; pub rule s -> () { ("a" | RAW)* "." }"#;
    assert_eq!(parse("", rules, "aa.").status, 0);
    let own = "type Token = T; token A = T::A; pub rule s -> () { A }";
    for (outcome, why) in [
        (parse("", rules, "a<x>."), "needs Rust to lex in:1:2, where `RAW` hands over"),
        (parse("", own, "a"), "needs Rust to lex: with `type Token`"),
        (srparse("parse g.y --text a", "%% s: 'a';"), "a yacc file has no lexer"),
        (srparse("parse g.rs a+b", in_macro(LETS)), "add `--text`"),
    ] {
        assert!(
            outcome.status == 2 && outcome.out.is_empty() && outcome.err.contains(why),
            "{outcome:?}"
        );
    }
}

#[test]
fn every_error_is_shown_though_the_grammar_has_no_recover() {
    let outcome = parse("", LETS, "let a b\nlet c = d\nlet e = f(g\nlet h = i ?\n");
    let lines = outcome.err.lines().filter_map(|line| line.strip_prefix(" --> "));
    assert_eq!(lines.collect::<Vec<_>>(), ["in:1:6", "in:3:12", "in:4:11"], "{}", outcome.err);
    assert!(outcome.status == 1 && outcome.out.is_empty());

    // Those before a token that needs Rust are still found.
    let rules = r#"token RAW = "<" then close; pub rule s -> () { ("a" ";" | RAW)* }"#;
    let outcome = parse("--json ", rules, "a;;a;a;a;a;<x>");
    let errors = &outcome.json()[0]["errors"];
    assert!(outcome.status == 1 && errors[0]["line"] == 1, "{errors}");
    assert!(errors[1]["text"].as_str().unwrap().contains("needs Rust to lex in:1:12"), "{errors}");
}

#[test]
fn habits_from_other_tools_get_a_help() {
    let rules = r#"pub rule s -> () { "a" "b" }"#;
    for (outcome, help) in [
        (parse("", rules, "ab\n"), "white space is skipped only if"),
        (parse("", r#"pub rule s -> () { "a", error ";" }"#, "a"), "write `recover;`"),
        (parse("", r#"recover; pub rule s -> () { "a", "(" ! ")" }"#, "a"), "a hole stands alone"),
    ] {
        assert!(outcome.err.contains(help), "{}", outcome.err);
    }
    assert!(!parse("", rules, "a?b").err.contains("help"));
}
