//! Symbols, rules and their declarations.

use crate::{
    diagnostic::Site,
    util::{BitSet, IndexVec, index_type},
};

index_type! {
    /// A token, as the parser sees it.
    pub struct Terminal;
}
index_type! {
    /// What rules define. The user's `rule` is a nonterminal, and its alternatives are rules.
    pub struct Nonterminal;
}
index_type! {
    /// One production.
    pub struct RuleId;
}

impl Terminal {
    /// The end of input. It stands in no rule.
    pub const END: Self = Self(0);
}

/// A set of terminals.
pub type Terminals = BitSet<Terminal>;

/// What can stand on the right of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(Terminal),
    /// A phrase.
    Nonterminal(Nonterminal),
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// The reduction wins.
    Left,
    /// The shift wins.
    Right,
    /// Neither wins: the input is wrong.
    Nonassoc,
    /// Nothing is said, as with Bison's `%precedence`.
    Unstated,
}

impl Associativity {
    /// The word that begins its line of `precedence`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Unstated => "unstated",
        }
    }
}

/// A place in the order of operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: u32,
    /// How operators of this level group.
    pub associativity: Associativity,
    /// Where this token or name stands in the declaration.
    pub site: Site,
}

/// What is known of a terminal.
#[derive(Clone, Debug)]
pub struct TerminalInfo {
    /// As the user spells it in a rule, quotes included.
    pub name: String,
    /// Its declared precedence.
    pub precedence: Option<Precedence>,
    /// Whether the lexer yields it only where the parser can take it.
    pub contextual: bool,
    /// Its declaration, or its first use.
    pub site: Site,
}

/// Where a nonterminal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Added above an entry point: the paper's S′.
    Start,
    /// The user's own, or an instance of a rule with parameters.
    Named,
    /// Stands for `x?`.
    Optional,
    /// Stands for `x*`, `x+`, `x ** s` or `x ++ s`.
    List,
    /// Stands for a group in parentheses, or for a yacc action in the middle of a rule.
    Group,
}

/// What is known of a nonterminal.
#[derive(Clone, Debug)]
pub struct NonterminalInfo {
    /// As the user spells it in a rule: `expr`, `parens<expr>`, `expr ** ","`.
    pub name: String,
    /// Where it comes from.
    pub role: Role,
    /// Its rules, in order.
    pub rules: Vec<RuleId>,
    /// Its name in its definition, or the first use of the form that it stands for.
    pub site: Site,
}

/// What a phrase adds to the score of a parse, at the place where it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Preference {
    /// `#[prefer]`, which scores 1.
    Prefer,
    /// `#[avoid]`, which scores -1.
    Avoid,
}

impl Preference {
    /// 1 or -1.
    pub fn score(self) -> i8 {
        match self {
            Self::Prefer => 1,
            Self::Avoid => -1,
        }
    }
}

/// A production.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it defines.
    pub lhs: Nonterminal,
    /// What it is made of.
    pub rhs: Vec<Symbol>,
    /// The precedence that it is given, or else that of its last terminal.
    pub precedence: Option<Precedence>,
    /// Terminals before which it is not reduced, each with its place in `#[not_before]`.
    pub not_before: Vec<(Terminal, Site)>,
    /// Its `#[longest]`, if it has one.
    pub longest: Option<Site>,
    /// Its `#[prefer]` or `#[avoid]`, if it has one.
    pub preference: Option<(Preference, Site)>,
    /// That preference, if it scores only before some tokens. The alternative then has two rules: one scores, and
    /// each is barred from the other's tokens by entries of `not_before` that have this site.
    pub scope: Option<Site>,
    /// Its symbols, without the action.
    pub site: Site,
}

impl Rule {
    /// A rule without declarations.
    pub fn new(lhs: Nonterminal, rhs: Vec<Symbol>, site: Site) -> Self {
        let not_before = Vec::new();
        Self {
            lhs,
            rhs,
            precedence: None,
            not_before,
            longest: None,
            preference: None,
            scope: None,
            site,
        }
    }

    /// What a phrase of this rule adds to the score of a parse. `#[longest]` counts as `#[avoid]`.
    pub fn score(&self) -> i8 {
        let preference = self.preference.map_or(0, |(preference, _)| preference.score());
        preference - i8::from(self.longest.is_some())
    }
}

/// Which setting of the subset construction makes the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Construction {
    /// Contexts, early resolution, marks and declarations.
    #[default]
    Default,
    /// As published by Fortes Gálvez, Schmitz and Farré in "Shift-Resolve Parsing".
    Item0,
}

/// A grammar.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The terminals, [`Terminal::END`] first.
    pub terminals: IndexVec<Terminal, TerminalInfo>,
    /// The nonterminals.
    pub nonterminals: IndexVec<Nonterminal, NonterminalInfo>,
    /// The rules.
    pub rules: IndexVec<RuleId, Rule>,
    /// For each entry point S, the rule S′ → S. To reduce it is to accept.
    pub entries: Vec<RuleId>,
    /// Its `#![unproved]`, if it has one.
    pub unproved: Option<Site>,
    /// Its `#![lookahead(1)]`, if it has one.
    pub lookahead: Option<Site>,
    /// Whether precedence acts on the rules in their order, as in yacc: once a shift has lost, it
    /// overrules no later rule, and `nonassoc` overrules them all.
    pub ordered_precedence: bool,
    /// Whether its lexer must know which states the scout can have open together.
    pub has_rival_tokens: bool,
    /// Whether it is an accepted grammar with some options written out, and so needs no proof.
    pub is_written_out: bool,
}

impl Grammar {
    /// A grammar with only the end of input. `site` is what is underlined for the grammar as a whole.
    pub fn new(site: Site) -> Self {
        let end = TerminalInfo { name: "$".into(), precedence: None, contextual: false, site };
        Self {
            terminals: vec![end].into(),
            nonterminals: IndexVec::default(),
            rules: IndexVec::default(),
            entries: Vec::new(),
            unproved: None,
            lookahead: None,
            has_rival_tokens: false,
            is_written_out: false,
            ordered_precedence: false,
        }
    }

    /// Adds a terminal without declarations.
    pub fn add_terminal(&mut self, name: impl Into<String>, site: Site) -> Terminal {
        let name = name.into();
        self.terminals.push(TerminalInfo { name, precedence: None, contextual: false, site })
    }

    /// Adds a nonterminal without rules.
    pub fn add_nonterminal(
        &mut self,
        name: impl Into<String>,
        role: Role,
        site: Site,
    ) -> Nonterminal {
        self.nonterminals.push(NonterminalInfo { name: name.into(), role, rules: Vec::new(), site })
    }

    /// Adds a rule.
    pub fn add_rule(&mut self, rule: Rule) -> RuleId {
        let lhs = rule.lhs;
        let id = self.rules.push(rule);
        self.nonterminals[lhs].rules.push(id);
        id
    }

    /// Makes `nonterminal` an entry point.
    pub fn add_entry(&mut self, nonterminal: Nonterminal) -> RuleId {
        let NonterminalInfo { name, site, .. } = &self.nonterminals[nonterminal];
        let (name, site) = (format!("{name}'"), *site);
        let start = self.add_nonterminal(name, Role::Start, site);
        let rule = self.add_rule(Rule::new(start, vec![Symbol::Nonterminal(nonterminal)], site));
        self.entries.push(rule);
        rule
    }

    /// The symbol as the user spells it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// Whether any rule has `#[prefer]` or `#[avoid]`.
    pub fn has_preferences(&self) -> bool {
        self.rules.iter().any(|rule| rule.preference.is_some())
    }

    /// Whether `rule` is some S′ → S.
    pub fn is_entry(&self, rule: RuleId) -> bool {
        self.nonterminals[self.rules[rule].lhs].role == Role::Start
    }

    /// The empty set of this grammar's terminals.
    pub fn no_terminals(&self) -> Terminals {
        Terminals::empty(self.terminals.len())
    }

    /// The terminals that are tokens only where the parser can take them.
    pub(crate) fn contextual_terminals(&self) -> Terminals {
        let contextual = self.terminals.enumerate().filter(|(_, info)| info.contextual);
        Terminals::of(self.terminals.len(), contextual.map(|(terminal, _)| terminal))
    }
}
