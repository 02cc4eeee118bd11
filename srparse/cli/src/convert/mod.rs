//! A yacc grammar as a `grammar!` that compiles as it stands, and gets the same verdict.
//!
//! Every rule becomes a `-> ()` rule. A yacc file says nothing of what its named tokens match, so
//! each gets a pattern that matches its own name.

mod names;
mod order;

use crate::yacc::Yacc;
use names::Names;
use srparse_generator::{
    diagnostic::{Diagnostic, Site},
    grammar::{Associativity, Facts, Grammar, Nonterminal, Role, Rule, Symbol, Terminal},
    util::{BitSet, Map},
};
use std::collections::BTreeMap;

/// The outcome of a conversion.
pub struct Converted {
    /// A Rust file.
    pub text: String,
    /// What did not carry over.
    pub warnings: Vec<Diagnostic>,
}

/// Converts `yacc` to a module that is named after `stem`.
pub fn convert(yacc: &Yacc, stem: &str) -> Converted {
    let (grammar, facts) = (&yacc.grammar, Facts::new(&yacc.grammar));
    let can_start = grammar.entries.iter().all(|entry| facts.useful.contains(*entry));
    let mut converter = Converter {
        grammar,
        names: Names::new(yacc),
        // The macro refuses a rule that matches nothing, where yacc only drops it.
        kept: if can_start { facts.productive } else { BitSet::full(grammar.nonterminals.len()) },
        lines: vec![format!("pub mod {};", names::identifier(&stem.to_ascii_lowercase()))],
        warnings: yacc.warnings.clone(),
    };
    converter.tokens();
    converter.precedence();
    converter.rules();
    converter.warnings.extend(order::warning(grammar));
    let lines =
        converter.lines.iter().map(|line| format!("    {line}").trim_end().to_owned() + "\n");
    let text = format!("srparse::grammar! {{\n{}}}\n", lines.collect::<String>());
    Converted { text, warnings: converter.warnings }
}

struct Converter<'a> {
    grammar: &'a Grammar,
    names: Names,
    kept: BitSet<Nonterminal>,
    lines: Vec<String>,
    warnings: Vec<Diagnostic>,
}

impl Converter<'_> {
    fn is_kept(&self, rule: &Rule) -> bool {
        let is_dropped =
            |symbol: &_| matches!(symbol, Symbol::Nonterminal(it) if !self.kept.contains(*it));
        !rule.rhs.iter().any(is_dropped)
    }

    /// The tokens that stand in a rule.
    fn used(&self) -> BitSet<Terminal> {
        let rules = self.grammar.rules.iter().filter(|rule| self.is_kept(rule));
        BitSet::of(self.grammar.terminals.len(), rules.flat_map(tokens))
    }

    fn tokens(&mut self) {
        self.lines.push(String::new());
        self.lines.extend(self.names.skip().map(|pattern| format!("skip {pattern};")));
        let used = self.used();
        let named: Vec<_> =
            used.iter().filter_map(|it| Some((it, self.names.pattern(it)?))).collect();
        if !named.is_empty() {
            self.lines
                .push("// Placeholders: each token matches its own name, or its alias.".into());
        }
        for (token, pattern) in named {
            self.lines.push(format!("token {} = {pattern};", self.names.terminals[token]));
            let info = &self.grammar.terminals[token];
            if matches!(&info.name[..], "error" | "YYerror") {
                let message = "`error` becomes an ordinary token\n\nhelp: remove the alternatives that have it, and add `recover;`, which needs none";
                self.warnings.push(Diagnostic::warning(info.site, message));
            }
        }
    }

    fn precedence(&mut self) {
        let (grammar, mut wanted) = (self.grammar, self.used());
        let lenders = self.lenders();
        for rule in grammar.rules.iter().filter(|rule| self.is_kept(rule)) {
            if let Some(precedence) = rule.precedence {
                wanted.insert(lenders[&precedence.site]);
            }
        }
        let mut levels = BTreeMap::new();
        for token in wanted.iter() {
            let Some(precedence) = grammar.terminals[token].precedence else { continue };
            let kind = match precedence.associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::Nonassoc => "nonassoc",
                Associativity::Unstated => "unstated",
            };
            let line = levels.entry(precedence.level).or_insert_with(|| format!("    {kind}"));
            *line += &format!(" {}", self.names.terminals[token]);
        }
        if !levels.is_empty() {
            self.lines.extend([String::new(), "precedence {".into()]);
            self.lines.extend(levels.into_values().map(|line| line + ";").chain(["}".into()]));
        }
    }

    /// The token that each place in the precedence declarations names.
    fn lenders(&self) -> Map<Site, Terminal> {
        let terminals = self.grammar.terminals.enumerate();
        terminals.filter_map(|(token, info)| Some((info.precedence?.site, token))).collect()
    }

    fn rules(&mut self) {
        let (grammar, lenders) = (self.grammar, self.lenders());
        for (nonterminal, info) in grammar.nonterminals.enumerate() {
            if info.role == Role::Start {
                continue;
            }
            if !self.kept.contains(nonterminal) {
                let message =
                    format!("`{}` matches no input: it is left out, with what uses it", info.name);
                self.warnings.push(Diagnostic::warning(info.site, message));
                continue;
            }
            let itself = Symbol::Nonterminal(nonterminal);
            let is_entry =
                grammar.entries.iter().any(|entry| grammar.rules[*entry].rhs == [itself]);
            let visibility = if is_entry { "pub " } else { "" };
            self.lines.push(String::new());
            self.lines.push(format!("{visibility}rule {} -> () {{", self.names.symbol(itself)));
            for rule in info.rules.iter().map(|rule| &grammar.rules[*rule]) {
                if self.is_kept(rule) {
                    self.alternative(rule, rule.precedence.map(|it| lenders[&it.site]));
                }
            }
            self.lines.push("}".into());
        }
    }

    fn alternative(&mut self, rule: &Rule, lender: Option<Terminal>) {
        let last =
            tokens(rule).last().filter(|it| self.grammar.terminals[*it].precedence.is_some());
        match (lender, last) {
            (Some(lender), _) if Some(lender) != last => {
                self.lines.push(format!("    #[prec({})]", self.names.terminals[lender]));
            }
            (None, Some(_)) => {
                let message = "this has no precedence in yacc, but in `grammar!` it has that of its last token";
                self.warnings.push(Diagnostic::warning(rule.site, message));
            }
            _ => {}
        }
        let symbols: Vec<_> = rule.rhs.iter().map(|symbol| self.names.symbol(*symbol)).collect();
        self.lines.push(if symbols.is_empty() {
            "    (),".into()
        } else {
            format!("    {},", symbols.join(" "))
        });
    }
}

fn tokens(rule: &Rule) -> impl Iterator<Item = Terminal> + '_ {
    rule.rhs.iter().filter_map(|symbol| match symbol {
        Symbol::Terminal(terminal) => Some(*terminal),
        Symbol::Nonterminal(_) => None,
    })
}
