//! Looks up the names of an outline, and makes the grammar.

use super::{
    Error, Spellings, Yacc,
    outline::{Alternative, Mention, Outline, Part},
    scan::Spelling,
};
use srparse_generator::{
    diagnostic::{Diagnostic, Site},
    grammar::{Grammar, Nonterminal, Precedence, Role, Rule, Symbol, Terminal},
    util::{IndexVec, Map, Set},
};
use std::ops::Range;

/// The tokens that need no declaration.
const PREDEFINED: [&str; 4] = ["error", "YYerror", "YYEOF", "YYUNDEF"];

/// The tokens that Bison itself gives a second name, so that they take no alias.
const ALIASED: [&str; 3] = ["error", "YYerror", "YYUNDEF"];

pub fn grammar(text: &str, outline: &Outline) -> Result<Yacc, Vec<Error>> {
    let first = &outline.alternatives[0].lhs;
    let mut sites = IndexVec::default();
    let mut grammar = Grammar::new(sites.push(first.range.clone()));
    grammar.ordered_precedence = true;
    let spellings = vec![Spellings::default()].into();
    let mut resolver = Resolver {
        text,
        yacc: Yacc { grammar, sites, spellings, warnings: Vec::new() },
        symbols: Map::default(),
        aliased: Set::default(),
        in_a_rule: Set::default(),
        errors: Vec::new(),
    };
    resolver.declare(outline);
    let starts =
        if outline.starts.is_empty() { std::slice::from_ref(first) } else { &outline.starts };
    resolver.entries(starts);
    for alternative in &outline.alternatives {
        resolver.rule(alternative, outline.no_default_prec);
    }
    resolver.errors.sort_by_key(|error| error.range.start);
    if resolver.errors.is_empty() { Ok(resolver.yacc) } else { Err(resolver.errors) }
}

struct Resolver<'text> {
    text: &'text str,
    yacc: Yacc,
    symbols: Map<Spelling, Symbol>,
    aliased: Set<Terminal>,
    in_a_rule: Set<Terminal>,
    errors: Vec<Error>,
}

impl Resolver<'_> {
    fn declare(&mut self, outline: &Outline) {
        for (token, alias) in &outline.tokens {
            if let (Some(terminal), Some(alias)) = (self.terminal(token), alias) {
                self.alias(terminal, alias);
            }
        }
        for (level, (associativity, tokens)) in (0..).zip(&outline.levels) {
            for token in tokens {
                let Some(terminal) = self.terminal(token) else { continue };
                let site = self.site(&token.range);
                let precedence = Precedence { level, associativity: *associativity, site };
                if self.yacc.grammar.terminals[terminal].precedence.replace(precedence).is_some() {
                    self.fault(token, "is given a precedence twice");
                }
            }
        }
        let defined = outline.alternatives.iter().map(|alternative| &alternative.lhs);
        for name in defined.chain(&outline.nonterminals) {
            match self.symbols.get(&name.spelling) {
                None => _ = self.add_nonterminal(name),
                Some(Symbol::Nonterminal(_)) => {}
                Some(Symbol::Terminal(_)) => {
                    self.fault(name, "is a token, so it cannot have rules")
                }
            }
        }
        self.errors.dedup();
        for token in outline.alternatives.iter().filter_map(|it| it.prec.as_ref()) {
            if !self.symbols.contains_key(&token.spelling) {
                self.add_terminal(token);
            }
        }
    }

    /// The first alias of a token holds, and so does the first token of an alias.
    fn alias(&mut self, terminal: Terminal, alias: &Mention) {
        let Spelling::Text { written, value } = &alias.spelling else { return };
        let symbol = Symbol::Terminal(terminal);
        let why = match self.symbols.get(&alias.spelling) {
            Some(known) if *known == symbol => return,
            Some(_) => "it already stands for another token",
            None if self.aliased.insert(terminal) => {
                self.symbols.insert(alias.spelling.clone(), symbol);
                self.yacc.spellings[terminal].text.get_or_insert_with(|| value.clone());
                return;
            }
            None => "a token has only one, so this string is another token",
        };
        let name = self.yacc.grammar.name(symbol);
        let message = format!("`{written}` does not become an alias of `{name}`: {why}");
        let site = self.site(&alias.range);
        self.yacc.warnings.push(Diagnostic::warning(site, message));
    }

    fn entries(&mut self, starts: &[Mention]) {
        let mut seen = Set::default();
        for start in starts {
            match self.symbols.get(&start.spelling) {
                Some(Symbol::Nonterminal(entry)) if seen.insert(*entry) => {
                    self.yacc.grammar.add_entry(*entry);
                }
                Some(Symbol::Nonterminal(_)) => {}
                _ if self.errors.iter().any(|error| error.range == start.range) => {}
                _ => self.fault(start, "is the start symbol, but has no rules"),
            }
        }
    }

    fn rule(&mut self, alternative: &Alternative, no_default_prec: bool) {
        let Some(&Symbol::Nonterminal(lhs)) = self.symbols.get(&alternative.lhs.spelling) else {
            return;
        };
        let rhs: Vec<_> = alternative.parts.iter().map(|part| self.part(part)).collect();
        let like = match &alternative.prec {
            Some(token) => self.terminal(token),
            None if no_default_prec => None,
            None => rhs.iter().rev().find_map(|symbol| match symbol {
                Symbol::Terminal(terminal) => Some(*terminal),
                Symbol::Nonterminal(_) => None,
            }),
        };
        let precedence = like.and_then(|token| self.yacc.grammar.terminals[token].precedence);
        let site = self.site(&alternative.range);
        self.yacc.grammar.add_rule(Rule { precedence, ..Rule::new(lhs, rhs, site) });
    }

    fn part(&mut self, part: &Part) -> Symbol {
        let mention = match part {
            Part::Symbol(mention) => mention,
            Part::Action(range) => {
                let site = self.site(range);
                let action = self.yacc.grammar.add_nonterminal("{...}", Role::Group, site);
                self.yacc.grammar.add_rule(Rule::new(action, Vec::new(), site));
                return Symbol::Nonterminal(action);
            }
        };
        let symbol = match (self.symbols.get(&mention.spelling), &mention.spelling) {
            (Some(symbol), _) => *symbol,
            (None, Spelling::Name(name)) if !PREDEFINED.contains(&name.as_str()) => {
                self.fault(mention, "has no rules, and no `%token` declares it");
                Symbol::Nonterminal(self.add_nonterminal(mention))
            }
            (None, _) => Symbol::Terminal(self.add_terminal(mention)),
        };
        if let Symbol::Terminal(terminal) = symbol
            && self.in_a_rule.insert(terminal)
        {
            self.yacc.grammar.terminals[terminal].name = self.text[mention.range.clone()].into();
        }
        symbol
    }

    /// The token that `mention` names, which is hereby declared if it is new.
    fn terminal(&mut self, mention: &Mention) -> Option<Terminal> {
        match self.symbols.get(&mention.spelling) {
            None => Some(self.add_terminal(mention)),
            Some(Symbol::Terminal(terminal)) => Some(*terminal),
            Some(Symbol::Nonterminal(_)) => {
                self.fault(mention, "is not a token");
                None
            }
        }
    }

    fn add_terminal(&mut self, mention: &Mention) -> Terminal {
        let site = self.site(&mention.range);
        let terminal = self.yacc.grammar.add_terminal(&self.text[mention.range.clone()], site);
        self.symbols.insert(mention.spelling.clone(), Symbol::Terminal(terminal));
        if let Spelling::Name(name) = &mention.spelling
            && ALIASED.contains(&name.as_str())
        {
            self.aliased.insert(terminal);
            let names = if name == "YYUNDEF" { &[][..] } else { &["error", "YYerror"] };
            for name in names {
                self.symbols
                    .entry(Spelling::Name((*name).into()))
                    .or_insert(Symbol::Terminal(terminal));
            }
        }
        self.yacc.spellings.push(match mention.spelling.clone() {
            Spelling::Name(name) => Spellings { name: Some(name), text: None },
            Spelling::Char(only) => Spellings { name: None, text: Some(only.into()) },
            Spelling::Text { value, .. } => Spellings { name: None, text: Some(value) },
        })
    }

    fn add_nonterminal(&mut self, mention: &Mention) -> Nonterminal {
        let (name, site) = (&self.text[mention.range.clone()], self.site(&mention.range));
        let nonterminal = self.yacc.grammar.add_nonterminal(name, Role::Named, site);
        self.symbols.insert(mention.spelling.clone(), Symbol::Nonterminal(nonterminal));
        nonterminal
    }

    fn site(&mut self, range: &Range<usize>) -> Site {
        self.yacc.sites.push(range.clone())
    }

    fn fault(&mut self, mention: &Mention, what: &str) {
        let name = &self.text[mention.range.clone()];
        self.errors.push(Error::new(mention.range.clone(), format!("`{name}` {what}")));
    }
}
