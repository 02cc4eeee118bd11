//! The grammars of `tests/cases`: advice that is followed to the letter.

use crate::{
    cases::{path, phrases, read},
    sentence,
};
use srparse_generator::{
    diagnostic::Site,
    grammar::{
        Associativity, Construction, Grammar, Precedence, Preference, Role, Rule, RuleId, Symbol,
    },
    report::Dialect,
    util::Index,
    verdict::{Verdict, judge_in},
};
use srparse_tests::{cfg::Cfg, oracle, parser::Parser};
use std::fs;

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
