//! The outline of a yacc file.

use super::outline::{Alternative, Outline, Rule, Shape, Token};
use crate::yacc::Yacc;
use srparse_generator::grammar::{Associativity, NonterminalInfo, Role, RuleId, Symbol};
use std::collections::BTreeMap;

pub fn outline(yacc: &Yacc) -> Outline {
    let grammar = &yacc.grammar;
    let is_entry = |symbol| grammar.entries.iter().any(|it| grammar.rules[*it].rhs == [symbol]);
    let rule = |(id, info): (_, &NonterminalInfo)| Rule {
        name: info.name.clone(),
        parameters: Vec::new(),
        is_entry: is_entry(Symbol::Nonterminal(id)),
        notes: Vec::new(),
        docs: String::new(),
        alternatives: info.rules.iter().map(|rule| alternative(yacc, *rule)).collect(),
    };
    let tokens = yacc.spellings.iter().filter(|it| it.name.is_some()).map(|spellings| Token {
        name: spellings.name.clone(),
        patterns: spellings.text.iter().map(|text| format!("{text:?}")).collect(),
        notes: Vec::new(),
        docs: String::new(),
    });
    let mut levels = BTreeMap::<_, (_, Vec<_>)>::new();
    for (precedence, name) in
        grammar.terminals.iter().filter_map(|it| Some((it.precedence?, &it.name)))
    {
        let word = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unstated => "%precedence",
        };
        levels.entry(precedence.level).or_insert((word, Vec::new())).1.push(name.clone());
    }
    let named = grammar.nonterminals.enumerate().filter(|(_, info)| info.role == Role::Named);
    Outline {
        docs: String::new(),
        rules: named.map(rule).collect(),
        tokens: tokens.collect(),
        levels: levels.into_values().collect(),
    }
}

fn alternative(Yacc { grammar, spellings, .. }: &Yacc, rule: RuleId) -> Alternative {
    let shape = |symbol: &Symbol| {
        let name = grammar.name(*symbol).to_owned();
        match *symbol {
            Symbol::Terminal(it) if spellings[it].name.as_ref() == Some(&name) => {
                Shape::Token(name)
            }
            Symbol::Terminal(_) => Shape::Literal(name),
            Symbol::Nonterminal(it) if grammar.nonterminals[it].role == Role::Group => {
                Shape::Remark("{...}")
            }
            Symbol::Nonterminal(_) => {
                Shape::Rule { spelling: name.clone(), name, arguments: Vec::new() }
            }
        }
    };
    let rule = &grammar.rules[rule];
    let last = rule.rhs.iter().rev().find_map(|symbol| match symbol {
        Symbol::Terminal(token) => Some(grammar.terminals[*token].precedence),
        Symbol::Nonterminal(_) => None,
    });
    let given = rule.precedence.filter(|_| rule.precedence != last.flatten());
    let like =
        given.and_then(|given| grammar.terminals.iter().find(|it| it.precedence == Some(given)));
    Alternative {
        shape: Shape::Row(rule.rhs.iter().map(shape).collect()),
        variant: None,
        notes: Vec::from_iter(like.map(|token| format!("%prec {}", token.name))),
        docs: String::new(),
        site: rule.site,
    }
}
