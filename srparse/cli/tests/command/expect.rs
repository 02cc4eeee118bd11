//! `expect`, what `check` lists, and `#![lookahead(1)]`.

use crate::{in_macro, srparse};
use insta::assert_snapshot;

const DANGLING: &str =
    r#"pub rule stmt -> () { #[not_before("else")] "if" stmt, "if" stmt "else" stmt, "x" }"#;

const TWO_CAUSES: &str = r#"token NAME = "[a-z]+";
    pub rule body -> () { stmt ++ ";" }
    rule stmt -> () { "if" (expr ";")? expr "{" "}", expr }
    rule expr -> () { #[longest] NAME ("[" NAME "]")?, expr "[" expr "]", NAME "{" "}" }"#;

/// The messages for a grammar with these items.
fn messages(items: &str) -> String {
    srparse("check g.rs", in_macro(items)).err
}

#[test]
fn every_form_of_a_tree_can_hold() {
    let grammars = [
        (DANGLING, r#"stmt["if" stmt["if" "x" "else" "x"]]"#),
        (DANGLING, r#"stmt.1["if" "if" stmt "else" stmt]"#),
        (
            r#"pub rule s -> () { #[not_before("e")] "i" s ("e" s)?, "x" }"#,
            r#"s["i" "i" "x" ("e" s)?["e" "x"] ("e" s)?[]]"#,
        ),
        (
            r#"pub rule s -> () { p<"a"> ++ "," } rule p<X> -> () { X X? }"#,
            r#"s[(p<"a"> ++ ",")[p<"a">["a" "a"?["\x61"]] "," "a"]]"#,
        ),
        (r#"pub rule s -> () { "(" inner ")" } rule inner -> () { "a"* }"#, "inner[]"),
        (r#"layout { newline NL; } pub rule s -> () { "a" NL }"#, r#"s["a" NL]"#),
        (r#"type Token = u8; token "a" = b'a'; pub rule s -> () { "a" }"#, r#"s["a"]"#),
        (r#"skip " "; #[tight] pub rule s -> () { "a" "b" }"#, r#"s["a" "b"]"#),
    ];
    for (rules, tree) in grammars {
        assert_eq!(messages(&format!("{rules}\nexpect {tree};")), "", "{tree}");
    }
}

#[test]
fn tokens_touch_where_the_expected_tree_is_tight() {
    let rules = |mark: &str| {
        format!(
            r#"skip " "; pub rule all -> () {{ item* }}
            rule item -> () {{ #[tight] "f" "(" ")", {mark} "f", "(" ")" }}
            expect all[item["f" "(" ")"]];
            expect all[item["f"] item["(" ")"]];"#
        )
    };
    assert_eq!(messages(&rules("")), "");
    assert_eq!(messages(&rules("#[prefer]")).matches("does not hold").count(), 1);
}

#[test]
fn an_expect_changes_nothing_in_the_parser() {
    let table = |items: &str| srparse("table g.rs", in_macro(items)).out;
    assert_eq!(
        table(DANGLING),
        table(&format!(r#"expect stmt["if" "if" "x" "else" "x"]; {DANGLING}"#))
    );
}

#[test]
fn expect_is_still_a_name() {
    assert_eq!(
        messages(
            r#"token expect = "e+"; contextual expect; pub rule s -> () { expect } expect s[expect];"#
        ),
        ""
    );
}

#[test]
fn one_that_does_not_hold_shows_the_winner_and_a_cure() {
    let outer = r#"expect stmt["if" stmt["if" "x"] "else" "x"];"#;
    let sums = r#"precedence { left "+" "*"; nonassoc "<"; }
        pub rule e -> () { e "+" e, e "*" e, e "<" e, "x" }
        expect e[e["x" "+" "x"] "+" "x"];
        expect e["x" "+" e["x" "*" "x"]];
        expect e["x" "<" "x" "<" "x"];"#;
    let unmarked = DANGLING.replace(r#"#[not_before("else")] "#, "");
    assert_snapshot!(
        [&format!("{DANGLING}\n{outer}"), &format!("{unmarked}\n{outer}"), sums]
            .map(messages)
            .concat()
    );
}

#[test]
fn one_that_is_wrong_says_why() {
    let unfit = r#"rule _spare -> () { "x" }
        expect stmt["if" "else"];
        expect stmt["if" stmt["x" "else"] "x"];
        expect stmt.9["x"];
        expect _spare["x"];"#;
    let unread = r#"expect stmt["y"];
        expect stnt["x"];
        expect "x"*["x"];
        expect stmt["x"["x"]];
        expect stmt["x"?];"#;
    let malformed = r#"expect stmt;
        expect stmt.0["x"];"#;
    assert_snapshot!(
        [unfit, unread, malformed].map(|it| messages(&format!("{DANGLING}\n{it}"))).concat()
    );
}

#[test]
fn a_further_cause_is_a_warning_until_its_line_is_pasted() {
    assert_eq!(messages(TWO_CAUSES), "");
    let one = format!(r#"{TWO_CAUSES} expect expr.1[NAME "[" NAME "]"];"#);
    let warning = messages(&one);
    assert_snapshot!(warning);
    let (_, line) = warning.split_once("If that is right, add `").unwrap();
    assert_eq!(messages(&format!("{one} {}", line.split_once('`').unwrap().0)), "");
}

#[test]
fn all_the_operators_that_a_lambda_takes_in_are_one_cause() {
    let rules = r#"pub rule e -> () { or }
        rule or -> () { and, or "|" and }
        rule and -> () { sum, and "&" sum }
        rule sum -> () { unary, sum "+" unary, sum "-" unary }
        rule unary -> () { "x", #[avoid] "fn" e }
        expect e[unary["fn" "x" "&" "x"]];"#;
    assert_eq!(messages(rules), "");
}

#[test]
fn each_two_operators_are_a_cause_of_their_own() {
    let rules =
        r#"pub rule e -> () { #[prefer] e ("+" | "*") e, "x" } expect e[e["x" "+" "x"] "+" "x"];"#;
    assert_eq!(messages(rules).matches("no `expect` shows").count(), 3);
}

#[test]
fn an_expect_of_a_fragment_is_checked_where_its_rule_is_used() {
    let file = |rules: &str| {
        format!(
            r#"fragment! {{ part; rule e -> () {{ e "+" e, "x" }} expect e[e["x" "+" "x"] "+" "x"]; }}
            grammar! {{ mod g; use part; {rules} }}"#
        )
    };
    let status = |rules| srparse("check g.rs", file(rules)).status;
    assert_eq!(status(r#"precedence { left "+"; } pub rule s -> () { e }"#), 0);
    assert_eq!(status(r#"precedence { right "+"; } pub rule s -> () { e }"#), 1);
    assert_eq!(status(r#"pub rule s -> () { "y" }"#), 0);
}

#[test]
fn check_and_doc_list_the_choices_by_cause_and_what_each_mark_decides() {
    let late = r#"pub rule statement -> () { target index "=", value index ";" }
        rule target -> () { "x" } rule value -> () { "x" } rule index -> () { "[" "0" "]" }"#;
    assert_snapshot!(
        [TWO_CAUSES, late, DANGLING].map(|it| srparse("check g.rs", in_macro(it)).out).concat()
    );
    let json = srparse("check --json g.rs", in_macro(TWO_CAUSES)).json().remove(0);
    assert_eq!(
        (&json["lookahead"], json["marks"].as_array().unwrap().len()),
        (&"scouts".into(), 2)
    );
    assert!(srparse("doc g.rs", in_macro(TWO_CAUSES)).out.contains("Its marks decide 2 choices"));
}

#[test]
fn lookahead_1_takes_just_what_one_token_settles() {
    let check = |rules: &str| {
        srparse("check g.rs", in_macro(rules).replace("mod g;", "#![lookahead(1)] mod g;"))
    };
    let not_lalr = r#"pub rule s -> () { "a" x "c", "a" y "d", "b" x "d", "b" y "c" } rule x -> () { "e" } rule y -> () { "e" }"#;
    for rules in [DANGLING, not_lalr, r#"pub rule s -> () { "[" "n"? "n" "]" }"#] {
        assert!(check(rules).out.contains("needs one token\n"), "{rules}");
    }
    let explores =
        r#"pub rule s -> () { x "a" "b", y "a" "c" } rule x -> () { "e" } rule y -> () { "e" }"#;
    let scouts = r#"pub rule s -> () { "a" s "a", "a" }"#;
    let hidden = r#"pub rule s -> () { mark s "a", "b" } rule mark -> () { () }"#;
    let outcomes = [explores, scouts, hidden].map(check);
    assert!(outcomes.iter().all(|it| it.status == 1));
    assert_snapshot!(outcomes.map(|it| it.err).concat());
    assert_eq!(
        srparse("check g.rs", "grammar! { #![lookahead(2)] mod g; pub rule s -> () { () } }")
            .status,
        2
    );
}

#[test]
fn a_scope_keeps_a_mark_out_of_the_way_of_another() {
    let rules = |mark: &str| {
        format!(
            r#"pub rule call -> () {{ "(" e ++ "," ")" }}
            rule e -> () {{ "x", {mark} "fn" e, e "!", #[prefer] "is" "x" ++ "," }}
            expect e["fn" e["x" "!"]];
            expect call["(" e["is" "x"] "," "x" ")"];"#
        )
    };
    assert_eq!(messages(&rules(r#"#[avoid(before("!"))]"#)), "");
    assert_snapshot!(
        ["#[avoid]", "#[avoid(before())]", r#"#[avoid("!")]"#]
            .map(|it| messages(&rules(it)))
            .concat()
    );
}
