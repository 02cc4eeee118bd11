//! To and from the forms that the product reads.

use super::{Cfg, Grouping, Production, Sym};
use srparse_generator::{
    diagnostic::Site,
    grammar::{
        Associativity, Grammar, Nonterminal, Precedence, Preference, Role, Rule, Symbol, Terminal,
    },
    util::Index,
};

impl Cfg {
    /// Nonterminals and productions keep their numbers, and terminal `t` becomes `t + 1`. A
    /// production's site is its number.
    pub fn to_grammar(&self) -> Grammar {
        let site = Site::new(self.productions.len());
        let terminal = |number| Terminal::new(number + 1);
        let precedence = |level: usize| {
            let associativity = match self.levels[level].0 {
                Grouping::Left => Associativity::Left,
                Grouping::Right => Associativity::Right,
                Grouping::Nonassoc => Associativity::Nonassoc,
                Grouping::Unstated => Associativity::Unstated,
            };
            Precedence { level: level as u32 + 1, associativity, site }
        };
        let mut grammar = Grammar::new(site);
        grammar.unproved = self.unproved.then_some(site);
        for number in 0..self.terminals {
            let added = grammar.add_terminal(Sym::T(number).to_string(), site);
            grammar.terminals[added].precedence = self.level_of_terminal(number).map(precedence);
        }
        for number in 0..self.nonterminals {
            grammar.add_nonterminal(Sym::N(number).to_string(), Role::Named, site);
        }
        for (number, production) in self.productions.iter().enumerate() {
            let site = Site::new(number);
            let rhs = production.rhs.iter().map(|symbol| match *symbol {
                Sym::T(number) => Symbol::Terminal(terminal(number)),
                Sym::N(number) => Symbol::Nonterminal(Nonterminal::new(number)),
            });
            grammar.add_rule(Rule {
                precedence: self.level_of_production(production).map(precedence),
                not_before: production.not_before.iter().map(|t| (terminal(*t), site)).collect(),
                longest: production.longest.then_some(site),
                preference: match production.preference {
                    0 => None,
                    1 => Some((Preference::Prefer, site)),
                    _ => Some((Preference::Avoid, site)),
                },
                ..Rule::new(Nonterminal::new(production.lhs), rhs.collect(), site)
            });
        }
        for entry in &self.entries {
            grammar.add_entry(Nonterminal::new(*entry));
        }
        grammar
    }

    /// The rules of `grammar`, without its declarations, numbered as [`Self::to_grammar`] has it.
    /// The entry points are its start symbols.
    pub fn from_rules(grammar: &Grammar) -> Self {
        let mut cfg = Self {
            terminals: grammar.terminals.len() - 1,
            nonterminals: grammar.nonterminals.len(),
            entries: grammar.entries.iter().map(|rule| grammar.rules[*rule].lhs.index()).collect(),
            ..Self::default()
        };
        for rule in grammar.rules.iter() {
            let rhs = rule.rhs.iter().map(|symbol| match symbol {
                Symbol::Terminal(terminal) => Sym::T(terminal.index() - 1),
                Symbol::Nonterminal(nonterminal) => Sym::N(nonterminal.index()),
            });
            cfg.add(rule.lhs.index(), rhs.collect::<Vec<_>>());
        }
        cfg
    }

    /// The precedence and rules of a `grammar!`. `ty` gives a rule's type, and `alternative`
    /// a production's symbols and action.
    pub fn to_rules(
        &self,
        ty: impl Fn(usize) -> &'static str,
        alternative: impl Fn(usize, &Production) -> String,
    ) -> String {
        let list = |terminals: &[usize]| {
            terminals.iter().map(|t| Sym::T(*t).to_string()).collect::<Vec<_>>().join(" ")
        };
        let mut text = String::new();
        if !self.levels.is_empty() {
            text += "precedence {";
            for (grouping, terminals) in &self.levels {
                text += &format!(" {} {};", grouping.keyword(), list(terminals));
            }
            text += " }\n";
        }
        for nonterminal in 0..self.nonterminals {
            let alternatives = self.alternatives(nonterminal).map(|(number, rule)| {
                let prec = rule.prec.map(|t| format!("#[prec({})] ", Sym::T(t)));
                let not_before =
                    rule.not_before.iter().map(|t| format!("#[not_before({})] ", Sym::T(*t)));
                let longest = rule.longest.then(|| "#[longest] ".into());
                let attributes: String =
                    prec.into_iter().chain(not_before).chain(longest).collect();
                let preference = ["#[avoid] ", "", "#[prefer] "][(rule.preference + 1) as usize];
                attributes + preference + &alternative(number, rule)
            });
            let body = alternatives.collect::<Vec<_>>().join(", ");
            let ty = ty(nonterminal);
            let visibility = if self.entries.contains(&nonterminal) { "pub " } else { "" };
            text += &format!("{visibility}rule {} -> {ty} {{ {body} }}\n", Sym::N(nonterminal));
        }
        text
    }
}

impl Grouping {
    /// As both srparse and yacc spell it.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Unstated => "unstated",
        }
    }
}
