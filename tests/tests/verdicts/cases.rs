//! The grammars of `tests/cases`: real sizes, and advice that is followed to the letter.

use crate::sentence;
use srparse_generator::{
    diagnostic::Site,
    grammar::{
        Associativity, Construction, Grammar, Precedence, Preference, Role, Rule, RuleId, Symbol,
    },
    position::{Items, Splitter},
    report::Dialect,
    table::{Lookahead, STATE_LIMIT},
    util::Index,
    verdict::{Verdict, judge, judge_in},
};
use srparse_tests::{
    cfg::{Cfg, Tree},
    oracle,
    parser::Parser,
};
use std::{fs, ops::Range, path::PathBuf};

fn path(name: &str) -> PathBuf {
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

/// Makes the edit that the first help of `message` asks for.
fn follow(grammar: &mut Grammar, message: &str) {
    let help = message.lines().find_map(|line| line.strip_prefix("help: ")).unwrap();
    let quoted: Vec<_> = help.split('`').skip(1).step_by(2).collect();
    let token = |name: &str| grammar.terminals.enumerate().find(|it| it.1.name == name).unwrap().0;
    if let Some(name) = quoted.iter().find_map(|it| it.strip_prefix("right ")?.strip_suffix(';')) {
        assert!(help.contains("first in `precedence`"));
        let (token, site) = (token(name), Site::new(0));
        let loosest = Some(Precedence { level: 0, associativity: Associativity::Right, site });
        let levels = grammar.terminals.iter_mut().map(|it| &mut it.precedence);
        let levels = levels.chain(grammar.rules.iter_mut().map(|it| &mut it.precedence));
        levels.flatten().for_each(|precedence| precedence.level += 1);
        grammar.terminals[token].precedence = loosest;
        let rules =
            grammar.rules.iter_mut().filter(|rule| rule.rhs.contains(&Symbol::Terminal(token)));
        return rules.for_each(|rule| rule.precedence = loosest);
    }
    let spelt =
        |rule: &Rule| rule.rhs.iter().map(|it| grammar.name(*it)).collect::<Vec<_>>().join(" ");
    if help.contains("by a new rule") {
        let id = grammar.rules.enumerate().find(|(_, rule)| spelt(rule) == quoted[0]).unwrap().0;
        let (rhs, delimiter) = (&grammar.rules[id].rhs, help.split(' ').nth(4).unwrap());
        let names = |pair: &[Symbol]| [grammar.name(pair[0]), grammar.name(pair[1])];
        let place = rhs.windows(2).rposition(|pair| names(pair) == [quoted[1], delimiter]).unwrap();
        let (part, site) = (rhs[place], grammar.rules[id].site);
        let own = grammar.add_nonterminal("part", Role::Named, site);
        grammar.add_rule(Rule {
            preference: Some((Preference::Prefer, site)),
            ..Rule::new(own, vec![part], site)
        });
        grammar.rules[id].rhs[place] = Symbol::Nonterminal(own);
        return;
    }
    let (before, after) = help.split_once("` with `#[").unwrap_or_else(|| panic!("{help}"));
    let marked = before.split_once("mark `").unwrap().1;
    let (body, owner) =
        marked.split_once("` in `").unwrap_or((marked, quoted[quoted.len().saturating_sub(3)]));
    let is_named = |id: &RuleId| {
        let rule = &grammar.rules[*id];
        spelt(rule) == body && grammar.nonterminals[rule.lhs].name == owner
    };
    let id = grammar.rules.indices().find(is_named).unwrap_or_else(|| panic!("{help}"));
    let (attribute, site) = (after.split_once(']').unwrap().0, grammar.rules[id].site);
    let barred =
        attribute.strip_prefix("not_before(").map(|name| token(name.trim_end_matches(')')));
    let rule = &mut grammar.rules[id];
    match (attribute, barred) {
        ("prefer", _) => rule.preference = Some((Preference::Prefer, site)),
        ("avoid", _) => rule.preference = Some((Preference::Avoid, site)),
        ("longest", _) => rule.longest = Some(site),
        (_, barred) => rule.not_before.push((barred.expect(help), site)),
    }
}

/// Every phrase of `tree`, which begins at `start`: its production and its tokens.
fn phrases(tree: &Tree, start: usize, found: &mut Vec<(usize, Range<usize>)>) -> usize {
    let Tree::Node(production, children) = tree else { return start + 1 };
    let end = children.iter().fold(start, |at, child| phrases(child, at, found));
    found.push((*production, start..end));
    end
}

/// Follows the advice until `name` is accepted. Each of `meant` is then an input that parses, with a
/// phrase of `rule` wherever it has `rule[ … ]`.
fn mend(name: &str, meant: &[&str]) {
    let mut grammar = read(&fs::read_to_string(path(&format!("choices/{name}.y"))).unwrap());
    for round in 0.. {
        let judgement = judge_in(Dialect::Macro, &grammar, Construction::Default);
        if judgement.verdict == Verdict::Accepted {
            assert!(round > 0);
            break;
        }
        let message = &judgement.diagnostics[0].message;
        println!("{message}");
        let (cfg, example) =
            (Cfg::from_rules(&grammar), judgement.example.as_ref().expect(message));
        assert!(round < 4 && oracle::trees(&cfg, cfg.entries[0], &sentence(example), 2).len() == 2);
        follow(&mut grammar, message);
    }
    let parser = Parser::of_grammar(grammar.clone(), Construction::Default).unwrap();
    for text in meant {
        let (mut input, mut open, mut wanted, mut found) = (vec![], vec![], vec![], vec![]);
        for word in text.split(' ') {
            let is_word = |name: &str| name.trim_matches('\'') == word;
            match word.strip_suffix('[') {
                Some(rule) => open.push((rule, input.len())),
                None if word == "]" => {
                    wanted.extend(open.pop().map(|(rule, start)| (rule, start..input.len())))
                }
                None => input.push(
                    grammar.terminals.iter().position(|it| is_word(&it.name)).expect(word) - 1,
                ),
            }
        }
        phrases(&parser.parse(0, &input).outcome.expect(text), 0, &mut found);
        let owner = |rule| &grammar.nonterminals[grammar.rules[RuleId::new(rule)].lhs].name[..];
        let found: Vec<_> = found.into_iter().map(|(rule, tokens)| (owner(rule), tokens)).collect();
        assert!(wanted.iter().all(|phrase| found.contains(phrase)), "{text}: {found:?}");
    }
}

macro_rules! choices {
    ($($name:ident: $($meant:literal),+;)*) => {$(
        #[test]
        fn $name() {
            mend(stringify!($name), &[$($meant),+]);
        }
    )*};
}

choices! {
    arrow_in_guard:
        "SWITCH { | ID WHEN ID ARROW expr[ ID ARROW ID ARROW NUM ] }",
        "SWITCH { | ID WHEN ( ID ) ARROW expr[ ( ID ) ARROW NUM ] }",
        "SWITCH { | ID WHEN expr[ ( ID , ID ) ARROW NUM ] ARROW NUM }";
    generic_call_in_arguments: "ID ( atom[ ID < ID , ID > ( ID ) ] ) ;", "ID < NUM ;";
    for_target_vs_membership: "FOR ID IN ID : ID NL", "FOR ID IN expr[ ID IN ID IN ID ] : ID NL";
    between_and:
        "expr[ ID BETWEEN NUM AND NUM ] OR ID",
        "expr[ ID BETWEEN NUM AND NUM ] AND ID AND ID",
        "expr[ ID BETWEEN NUM AND NUM ] AND expr[ ID BETWEEN NUM AND NUM ]";
    struct_literal_in_condition:
        "{ IF ID { ID = NUM ; } }",
        "{ stmt[ IF ID { } ] { } stmt[ WHILE ID { } ] { } }",
        "{ IF atom[ ID { ID } ] { } }";
    options_comma_in_comma_list: "ALTER ID CHARSET ID , ADD ID", "ALTER ID CHARSET ID , CHARSET ID";
    block_statement_or_operand: "{ stmt[ { } ] - ID ; }", "{ stmt[ IF ID { } ] ( ID ) ; }", "{ { } + ID ; }";
    doubly_parenthesised_query: "SELECT ( ( ( SELECT ID ) ) )", "SELECT ( ( SELECT ID ) + NUM )";
    line_endings: "CH eol[ CR LF ] eol[ CR LF ] eol[ CR LF ]", "CH CR CR LF LF";
    lambda_last_argument: "ID lambda[ FUN ID ARROW ID + ID OR ID ID ]";
    statements_without_separator: "ID = ID ( ID ) . ID = NUM", "stmt[ ID = ID ( ID ) ( ID ) ]";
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
        let mut found = Vec::new();
        phrases(&parser.parse(0, &input).outcome.unwrap(), 0, &mut found);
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
    assert_eq!(warnings(r#"pub rule e -> () { #[avoid] e e, "x" }"#), 1);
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
