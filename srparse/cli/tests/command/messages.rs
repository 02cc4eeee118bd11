//! The messages that `advice` does not cover.

use crate::{in_macro, srparse};
use insta::assert_snapshot;

#[test]
fn warnings() {
    let outcome = srparse(
        "check g.rs",
        in_macro(
            r#"token SPARE = "[0-9]+";
            token _RESERVED = "[A-Z]+";
            precedence { left "-"; left IDLE; }
            pub rule start -> () {
            #[not_before("a")] "a" "-" "b",
            #[longest] "c",
            #[prec(IDLE)] "d",
            #[prefer] "i",
            lost "e",
            }
            rule lost -> () { #[not_before("e")] "f", "g" }
            rule forgotten -> () { "h"* }"#,
        ),
    );
    assert_eq!(outcome.status, 0);
    assert_snapshot!(outcome.err);
}

#[test]
fn useless_yacc_rules_are_only_warnings() {
    let outcome = srparse(
        "check g.y",
        "%nterm none\n%%\ns: 'a' | endless | none;\nendless: endless 'b';\nspare: 'c';",
    );
    assert_eq!(outcome.status, 0);
    assert_snapshot!(outcome.err);
    assert_eq!(srparse("check g.y", "%% s: s 'a';").status, 1);
}

#[test]
fn item0_refuses_what_the_default_accepts() {
    let rules = in_macro(r#"pub rule s -> () { pair pair } rule pair -> () { "a" pair "a", "b" }"#);
    let asks_for_item0 = rules.replace("mod g;", "#![construction(item0)] mod g;");
    let merge =
        srparse("check --construction item0 g.y", "%% s: s 'a' | b;\nb: 'd' b a | 'b';\na: 'a';");
    assert_snapshot!(srparse("check g.rs", &asks_for_item0).err + &merge.err);
    assert_eq!(srparse("check --construction default g.rs", asks_for_item0).status, 0);
}

#[test]
fn item0_takes_no_declarations() {
    assert_snapshot!(
        srparse("check --construction item0 g.y", "%left '+'\n%% e: e '+' e | '1';").err
    );
}

#[test]
fn a_cycle_that_the_declarations_hide_is_not_called_ambiguous() {
    let rules = r#"pub rule s -> () { a "y" }
        rule a -> () { #[not_before("y")] a, "x" }"#;
    assert_snapshot!(srparse("check g.rs", in_macro(rules)).err);
}

#[test]
fn the_scouts_part_is_shown() {
    let yacc = "%% s: 'a' s 'a' | 'b' s 'b' | %empty;";
    let commands = ["check g.y", "table g.y", "trace g.y a b b a", "trace g.y a b a"];
    assert_snapshot!(commands.map(|command| srparse(command, yacc).out).join("\n"));
}

#[test]
fn reports_are_capped_and_the_shortest_comes_first() {
    let names = || (1..=8).rev();
    let rules =
        names().map(|n| format!("r{n}: {row}| {row};\n", row = format!("'{n}' ").repeat(n)));
    let start = names().map(|n| format!("r{n}")).collect::<Vec<_>>().join(" | ");
    let outcome =
        srparse("check --json g.y", format!("%% s: {start};\n{}", rules.collect::<String>()));
    let line = &outcome.json()[0];
    let texts: Vec<_> = line["messages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["text"].as_str().unwrap())
        .collect();
    assert_eq!((texts.len(), &line["example"]), (5, &serde_json::json!(["'1'"])));
    assert!(texts.is_sorted_by_key(|text| text.find('\n')));
    assert!(texts[4].ends_with("note: 3 more conflicts are not shown"), "{}", texts[4]);
}

#[test]
fn json_has_a_line_for_each_grammar() {
    let file = in_macro(r#"pub rule a -> () { "x" }"#)
        + &in_macro(r#"pub rule e -> () { e "+" e, "1" }"#)
        + &in_macro("pub rule u -> () { unknown }");
    let outcome = srparse("check --json g.rs", file);
    assert_eq!((outcome.status, &outcome.err[..]), (2, ""));
    assert_snapshot!(outcome.out);
}

#[test]
fn the_instances_of_one_rule_make_one_report() {
    let rules = r#"pub rule s -> () { "a" branch<"x">, "b" branch<"y"> }
        rule branch<X> -> () { "if" branch<X>, "if" branch<X> "else" branch<X>, X }"#;
    assert_snapshot!(srparse("check g.rs", in_macro(rules)).err);
}

#[test]
fn a_grammar_that_is_not_proved_is_not_called_ambiguous() {
    // Both rules match 2,310 `a`s, which is far past the search for an example.
    let rules = [(35, "one"), (66, "other")]
        .map(|(n, name)| format!("{name}: {0}| {name} {0};\n", "'a' ".repeat(n)));
    assert_snapshot!(srparse("check g.y", format!("%% s: one | other;\n{}", rules.concat())).err);
}

#[test]
fn a_grammar_with_too_many_states() {
    let yacc = format!("%% s:\n{};", "'a' ".repeat(30_001));
    assert_snapshot!(srparse("check g.y", yacc).err);
}

#[test]
fn faults_of_tokens() {
    let rules = r#"token NAME = "[a-z]+";
        token HEX = "[0-9a-f]+";
        token EMPTY = "[A-Z]*";
        token NOTHING = "[a&&b]";
        token LAZY = "<.*?>";
        token WORD = r"@\b";
        token LARGE = "(!{1000}){1000}";
        #[priority(-1)] token LOSER = "xyz";
        pub rule s -> () { NAME, HEX, EMPTY, NOTHING, LAZY, WORD, LARGE, LOSER }"#;
    assert_snapshot!(srparse("check g.rs", in_macro(rules)).err);
}
