//! The grammars of `tests/cases`: real sizes, and what preferences do.

use srparse_generator::{
    grammar::{Construction, Grammar, Preference},
    position::{Items, Splitter},
    report::Dialect,
    table::{Lookahead, STATE_LIMIT},
    verdict::{Verdict, judge, judge_in},
};
use srparse_tests::parser::Parser;
use std::{fs, path::PathBuf};

pub fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "cases", name].iter().collect()
}

fn read(text: &str) -> Grammar {
    srparse_cli::yacc::read(text).expect("it is a yacc file").grammar
}

/// The grammar of `text`, with `%dprec` read as a preference.
fn with_marks(text: &str) -> Grammar {
    let mut grammar = read(&text.replace("%dprec 1", "").replace("%dprec 2", ""));
    let marked = read(&text.replace("%dprec 1", "\"avoid\"").replace("%dprec 2", "\"prefer\""));
    for (rule, marked_rule) in grammar.rules.iter_mut().zip(marked.rules.iter()) {
        rule.preference = match marked_rule.rhs.last().map(|last| marked.name(*last)) {
            Some("\"prefer\"") => Some((Preference::Prefer, rule.site)),
            Some("\"avoid\"") => Some((Preference::Avoid, rule.site)),
            _ => None,
        };
    }
    grammar
}

#[test]
fn natural_and_preferred_grammars_are_accepted_within_twice_their_lalr_states() {
    let files = ["natural", "preferred"].map(|folder| fs::read_dir(path(folder)).unwrap());
    let files = files.into_iter().flatten().map(|file| file.unwrap().path());
    let yacc = files.filter(|file| file.extension().is_some_and(|it| it == "y"));
    let mut grammars: Vec<_> =
        yacc.map(|file| with_marks(&fs::read_to_string(file).unwrap())).collect();
    grammars.extend(crate::in_macros(
        &fs::read_to_string(path("natural/unrelated_edits.rs.in")).unwrap(),
    ));
    assert_eq!(grammars.len(), 18);
    for grammar in grammars {
        let judgement = judge(&grammar, Construction::Default);
        let table = judgement.table.unwrap_or_else(|| panic!("{:?}", judgement.diagnostics));
        let items = Items::new(&grammar, Construction::Default);
        let lalr = Splitter::coarsest(&grammar, &items, STATE_LIMIT).unwrap().all.len();
        assert!(table.rows.len() <= 2 * lalr && table.lookahead != Lookahead::One);
    }
}

/// The words of `text`, which are literals of `grammar`, as the oracles number them.
fn literals(grammar: &Grammar, text: &str) -> Vec<usize> {
    let token = |word| grammar.terminals.iter().position(|it| it.name == format!("\"{word}\""));
    text.split(' ').map(|word| token(word).unwrap() - 1).collect()
}

#[test]
fn longest_loses_no_input_that_has_one_tree() {
    let grammars = crate::in_macros(
        r#"grammar! {
            mod between;
            precedence { left "or"; left "and"; nonassoc "between"; }
            pub rule e -> () { "x", e "or" e, e "and" e, #[longest] e "between" e "and" e }
        }
        grammar! {
            mod each;
            precedence { left "in"; }
            pub rule s -> () { "for" target "in" e ":" }
            rule target -> () { #[longest] e }
            rule e -> () { "x", e "in" e }
        }"#,
    );
    for (grammar, text) in grammars.into_iter().zip(["x between x and x or x", "for x in x :"]) {
        let input = literals(&grammar, text);
        let parser = Parser::of_grammar(grammar, Construction::Default).unwrap();
        assert!(parser.parse(0, &input).outcome.is_ok(), "{text}");
    }
}

#[test]
fn a_preference_holds_however_many_phrases_end_together() {
    let cases = [
        (r#"#[avoid] "if" s, "if" s "else" s"#, "if if if if if if x else x", 5..9),
        (r#"#[avoid] "if" s ("else" s)?"#, "if if if if if if x else x", 5..9),
        (r#"#[prefer] "if" s, "if" s "else" s"#, "if if if if if if x else x", 1..7),
        (r#"#[avoid] "fn" s, s "!""#, "fn fn fn fn fn fn x !", 6..8),
        (r#"#[prefer] "fn" s, s "!""#, "fn fn fn fn fn fn x !", 0..7),
        (r#"#[avoid] s "+" s"#, "x + x + x + x + x + x", 8..11),
        (r#"#[prefer] s "+" s"#, "x + x + x + x + x + x", 0..3),
        // With palindromes there is no table that could stand in for the proof.
        (r#"#[longest] "if" s ("else" s)?, "<" p ">""#, "if if if if if if x else x", 5..9),
    ];
    for (alternatives, text, phrase) in cases {
        let source = format!(
            r#"grammar! {{
                mod g;
                pub rule s -> () {{ {alternatives}, "x" }}
                rule p -> () {{ (), "a" p "a", "b" p "b" }}
            }}"#
        );
        let grammar = crate::in_macros(&source).remove(0);
        let input = literals(&grammar, text);
        let parser = Parser::of_grammar(grammar, Construction::Default).expect(alternatives);
        let found = parser.parse(0, &input).outcome.unwrap().phrases();
        assert!(found.iter().any(|(_, tokens)| *tokens == phrase), "{alternatives}: {found:?}");
    }
}

#[test]
fn a_preference_in_place_of_precedence_gets_one_warning() {
    let warnings = |items: &str| {
        let grammar = crate::in_macros(&format!("grammar! {{ mod g; {items} }}")).remove(0);
        let judgement = judge_in(Dialect::Macro, &grammar, Construction::Default);
        assert_eq!(judgement.verdict, Verdict::Accepted, "{items}");
        judgement.diagnostics.iter().filter(|it| it.message.contains("TooHard")).count()
    };
    let sums = r#"pub rule e -> () { #[prefer] e ("+" | "-") e, "x" }"#;
    assert_eq!(warnings(sums), 1);
    assert_eq!(warnings(r#"pub rule e -> () { #[prefer] e e, "x" }"#), 1);
    // This one is settled in the table.
    assert_eq!(warnings(r#"pub rule e -> () { #[avoid] e e, "x" }"#), 0);
    assert_eq!(warnings(&format!(r#"precedence {{ left "+" "-"; }} {sums}"#)), 0);
    assert_eq!(warnings(r#"pub rule e -> () { #[avoid] "fn" e, e "!", "x" }"#), 0);
}

#[test]
fn longest_gets_a_large_table_if_there_is_one_and_else_a_warning() {
    let judged = |mark: &str, rules: &str| {
        let source = format!(
            r#"grammar! {{ mod g; {rules} pub rule s -> () {{ {mark} "if" s ("else" s)?, "(" p ")" }} }}"#
        );
        let judgement = judge(&crate::in_macros(&source).remove(0), Construction::Default);
        let warns = judgement.diagnostics.iter().any(|it| it.message.contains("write `#[avoid]`"));
        (judgement.table.unwrap().lookahead, warns)
    };
    let targets = r#"
        pub rule p -> () { t "=" e }
        rule t -> () { "x", e "[" e "]", "[" t "]" }
        rule e -> () { "x", "[" e "]", e "[" e "]" }"#;
    let palindromes = r#"rule p -> () { (), "a" p "a", "b" p "b" }"#;
    assert_eq!(judged("#[longest]", targets), (Lookahead::Explores, false));
    assert_eq!(judged("#[longest]", palindromes), (Lookahead::Scouts, true));
    assert_eq!(judged("#[avoid]", palindromes), (Lookahead::Scouts, false));
}
