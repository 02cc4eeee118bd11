//! A yacc grammar, for the search for cures to make again with other declarations.

use super::Yacc;
use srparse_generator::{
    cure::{Alternative, AlternativeId, Declared, Level, Marks, Original},
    forest::Version,
    grammar::{Construction, Grammar, Precedence, Role, Rule, Symbol, Terminal},
    util::{IndexVec, Map},
};
use std::collections::BTreeMap;

impl Yacc {
    /// The rules that the user wrote. Each is an alternative.
    fn written(&self) -> impl Iterator<Item = &Rule> {
        self.grammar.rules.iter().filter(|rule| is_written(&self.grammar, rule))
    }

    /// The token that its `%prec` names, if that changes its level.
    fn prec(&self, rule: &Rule) -> Option<Terminal> {
        let terminals = &self.grammar.terminals;
        if last_token(rule).and_then(|token| terminals[token].precedence) == rule.precedence {
            return None;
        }
        // For a rule without a level this is the end of input, which has none either.
        terminals.indices().find(|token| terminals[*token].precedence == rule.precedence)
    }
}

fn is_written(grammar: &Grammar, rule: &Rule) -> bool {
    grammar.nonterminals[rule.lhs].role == Role::Named
}

fn last_token(rule: &Rule) -> Option<Terminal> {
    rule.rhs.iter().rev().find_map(|symbol| match symbol {
        Symbol::Terminal(token) => Some(*token),
        Symbol::Nonterminal(_) => None,
    })
}

impl Original for Yacc {
    fn alternatives(&self) -> IndexVec<AlternativeId, Alternative> {
        let alternative = |rule: &Rule| {
            let names: Vec<_> = rule.rhs.iter().map(|symbol| self.grammar.name(*symbol)).collect();
            let text = if names.is_empty() { "%empty".into() } else { names.join(" ") };
            Alternative {
                site: rule.site,
                owner: self.grammar.nonterminals[rule.lhs].name.clone(),
                text,
            }
        };
        self.written().map(alternative).collect()
    }

    fn declared(&self) -> Declared {
        let terminals = &self.grammar.terminals;
        let mut levels = BTreeMap::new();
        for token in terminals.iter() {
            let Some(Precedence { level, associativity, .. }) = token.precedence else { continue };
            let line = levels.entry(level).or_insert(Level { associativity, members: Vec::new() });
            line.members.push(token.name.clone());
        }
        let marks = |rule| Marks {
            prec: self.prec(rule).map(|token| terminals[token].name.clone()),
            ..Marks::default()
        };
        Declared {
            levels: levels.into_values().collect(),
            marks: self.written().map(marks).collect(),
        }
    }

    fn version(&self) -> Version {
        Version::new(self.grammar.clone(), Construction::Default, &|_| None)
    }

    fn redeclared(&self, declared: &Declared) -> Option<Version> {
        let mut grammar = self.grammar.clone();
        let ranks: Map<_, _> = declared.ranks(grammar.terminals[Terminal::END].site).collect();
        for token in grammar.terminals.iter_mut() {
            token.precedence = ranks.get(token.name.as_str()).copied();
        }
        let written = grammar.rules.iter_mut().filter(|rule| is_written(&self.grammar, rule));
        for (rule, marks) in written.zip(declared.marks.iter()) {
            let own = last_token(rule).map(|token| &self.grammar.terminals[token].name);
            rule.precedence =
                marks.prec.as_ref().or(own).and_then(|name| ranks.get(name.as_str())).copied();
        }
        Some(Version::new(grammar, Construction::Default, &|_| None))
    }

    fn has_not_before(&self) -> bool {
        false
    }
}
