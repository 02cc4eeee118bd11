//! Writing out options and repetitions: which grammars gain, and that none changes.

use srparse_generator::{
    diagnostic::Site,
    expand::Reading,
    grammar::{Construction, Grammar, Role, RuleId, Symbol},
    resolve::Heap,
    syntax,
    table::Lookahead,
    util::Index,
};
use srparse_tests::{
    cfg::Tree,
    parser::Parser,
    random::{Random, seeds},
};
use std::collections::BTreeMap;

/// The grammar that is judged and the one that is emitted, each with how its table looks ahead.
fn stages(rules: &str) -> Option<[(Grammar, Lookahead); 2]> {
    let (file, _, errors) = syntax::parse(format!("mod g; {rules}").parse().unwrap());
    let mut reading = Reading::new(&file, errors, Heap::Available);
    let table = reading.judge(Construction::Default)?.table?;
    let judged = (reading.placed.grammar.clone(), table.lookahead);
    let table = reading.finish(table, Construction::Default);
    Some([judged, (reading.placed.grammar, table.lookahead)])
}

#[test]
fn what_is_lr1_written_out_needs_one_token() {
    for rules in [
        r#"pub rule s -> () { "[" "n"? "n" "]" }"#,
        r#"pub rule s -> () { "n"* ".", "n"+ ";", "n" "!" }"#,
        r#"pub rule s -> () { "a"? "b"? "c"? "d", "c" "e", "b" "f" }"#,
        r#"pub rule s -> () { "a"? e "=", e ";" } rule e -> () { "x", "(" e ")" }"#,
        r#"pub rule s -> () { "n" ** "," ";", "n" ++ "," ".", ";" "." }"#,
        r#"pub rule s -> () { ("k" ":")? "k" ";" } pub rule t -> () { ("k"? "k" ",")+ }"#,
        r#"type Token = u8; token N -> u8 = n => n + 1; pub rule s -> () { N? N N }"#,
        r#"precedence { left "+"; } pub rule e -> () { e "+" e, "x"? "x" "." }"#,
        r#"skip " "; pub rule s -> () { #[tight] "<" "n"? "n" ">" }"#,
    ] {
        let [judged, finished] = stages(rules).expect(rules);
        assert_ne!(judged.1, Lookahead::One, "{rules}");
        assert_eq!(finished.1, Lookahead::One, "{rules}");
    }
}

/// Written out, `e "+" e •` and `e • "*" "!"` would be in one state, where precedence drops the second.
#[test]
fn precedence_is_given_no_new_choice() {
    let rules = r#"
        precedence { left "*"; left "+"; }
        pub rule s -> () { "k"? sum "*" "?", "x" "+" "x" "*" "!" }
        rule sum -> () { "x" "+" "x" }"#;
    let [judged, finished] = stages(rules).unwrap();
    assert_eq!(judged.0.rules.len(), finished.0.rules.len());
}

const TOKENS: [&str; 4] = [r#""a""#, r#""b""#, r#""c""#, r#""d""#];

fn random_part(random: &mut Random, depth: usize) -> String {
    let item = match random.below(8) {
        0 | 1 => format!("r{}", random.below(3)),
        2 if depth > 0 => format!("({})", random_row(random, depth - 1)),
        _ => random.pick(&TOKENS).into(),
    };
    item + random.pick(&["", "", "", "", "", "", "?", "?", "*", "+", r#" ** "d""#])
}

fn random_row(random: &mut Random, depth: usize) -> String {
    random.several(1..=3, |random| random_part(random, depth)).join(" ")
}

fn random_rules(random: &mut Random) -> String {
    let marks = ["#[prefer]", "#[avoid]", "#[longest]", r#"#[not_before("a")]"#];
    let mut text = String::new();
    if random.one_in(3) {
        text += r#"precedence { left "a"; right "b"; }"#;
    }
    for number in 0..3 {
        let alternatives = random.several(1..=2, |random| {
            let mark = if random.one_in(8) { random.pick(&marks) } else { "" };
            format!("{mark} {}", random_row(random, 1))
        });
        let public = if number == 0 { "pub" } else { "" };
        text += &format!("\n{public} rule r{number} -> () {{ {} }}", alternatives.join(", "));
    }
    text
}

/// A sentence of the rules, whatever the declarations say, or else the start of one.
fn random_sentence(grammar: &Grammar, random: &mut Random) -> Vec<usize> {
    let mut pending = grammar.rules[grammar.entries[0]].rhs.clone();
    let mut sentence = Vec::new();
    for _ in 0..60 {
        match pending.pop() {
            Some(Symbol::Terminal(token)) => sentence.push(token.index() - 1),
            Some(Symbol::Nonterminal(phrase)) => {
                let rule = random.pick(&grammar.nonterminals[phrase].rules);
                pending.extend(grammar.rules[rule].rhs.iter().rev());
            }
            None => break,
        }
    }
    sentence
}

/// The alternative that the user wrote, unless `rule` is a helper's.
fn alternative(grammar: &Grammar, rule: usize) -> Option<Site> {
    let rule = &grammar.rules[RuleId::new(rule)];
    (grammar.nonterminals[rule.lhs].role == Role::Named).then_some(rule.site)
}

/// `tree` without its helpers.
fn outline(grammar: &Grammar, tree: &Tree) -> String {
    match tree {
        Tree::Leaf(token) => format!("{token} "),
        Tree::Node(rule, children) => {
            let inside: String = children.iter().map(|child| outline(grammar, child)).collect();
            alternative(grammar, *rule).map_or(inside.clone(), |site| format!("{site:?}[{inside}]"))
        }
    }
}

/// The tree and the order of actions, or else the place of the error.
fn observe(
    grammar: &Grammar,
    parser: &Parser,
    input: &[usize],
) -> Result<(String, Vec<Site>), usize> {
    let run = parser.parse(0, input);
    let actions = run.reduced.iter().filter_map(|rule| alternative(grammar, *rule)).collect();
    run.outcome.map(|tree| (outline(grammar, &tree), actions)).map_err(|error| error.span().start)
}

#[test]
fn trees_errors_and_the_order_of_actions_stay() {
    let mut counts = BTreeMap::new();
    for seed in seeds(400) {
        let random = &mut Random::new(seed);
        let rules = random_rules(random);
        let Some([(judged, before), (finished, after)]) = stages(&rules) else { continue };
        if !finished.is_written_out {
            continue;
        }
        *counts.entry(format!("{before:?} to {after:?}")).or_insert(0) += 1;
        let [old, new] = [&judged, &finished]
            .map(|grammar| Parser::of_grammar(grammar.clone(), Construction::Default).unwrap());
        for _ in 0..60 {
            let mut input = random_sentence(&judged, random);
            if random.one_in(4) && !input.is_empty() {
                input.remove(random.below(input.len()));
            }
            let expected = observe(&judged, &old, &input);
            let found = observe(&finished, &new, &input);
            // Where declarations leave a dead end, a parser with fewer choices meets it later or sooner.
            let has_dead_ends = rules.contains("precedence") || rules.contains("not_before");
            if !(has_dead_ends && expected.is_err() && found.is_err()) {
                assert_eq!(found, expected, "seed {seed}, on {input:?}\n{rules}");
            }
        }
    }
    println!("{counts:#?}");
    assert!(counts.contains_key("Explores to One"), "{counts:?}");
}
