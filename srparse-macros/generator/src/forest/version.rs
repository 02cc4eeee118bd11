//! A grammar that is ready to parse short inputs, without its automaton being built.

use super::states::States;
use crate::{
    diagnostic::Site,
    grammar::{Construction, Grammar, Nonterminal, Role, RuleId, Symbol, Terminal},
    position::Items,
    util::{IndexVec, Map, Set, SortedSet},
};
use std::cell::RefCell;

/// A part of a rule as the user wrote it. An option or a group may have no nonterminal of its own.
#[derive(Clone)]
pub enum Slot {
    /// The start of a form with this spelling.
    Open(String),
    /// Its end.
    Close,
    /// The next symbol of the rule.
    Symbol,
}

/// The grammar as it is written, or as a cure would leave it.
pub struct Version {
    /// Its symbols and rules.
    pub grammar: Grammar,
    /// Its item0 automaton.
    pub items: Items,
    /// Those of each rule, with one [`Slot::Symbol`] for each symbol that a parser reads.
    pub(super) slots: IndexVec<RuleId, Vec<Slot>>,
    /// The number of each rule's alternative, from 1.
    pub(super) numbers: IndexVec<RuleId, usize>,
    /// The alternatives that are more than the name of another rule.
    compound: Set<Site>,
    /// The terminals of each token: the loose one, and then those for tight places.
    terminals: Map<String, Vec<Terminal>>,
    pub(super) states: RefCell<States>,
}

impl Version {
    /// `written` gives the slots of each rule that has a form written out in it.
    pub fn new(
        grammar: Grammar,
        construction: Construction,
        written: &dyn Fn(RuleId) -> Option<Vec<Slot>>,
    ) -> Self {
        let items = Items::new(&grammar, construction);
        let mut slots = IndexVec::default();
        let mut compound = Set::default();
        for (id, rule) in grammar.rules.enumerate() {
            let all = written(id).unwrap_or_else(|| vec![Slot::Symbol; rule.rhs.len()]);
            slots.push(without_hidden(&grammar, &rule.rhs[..items.hidden(id)], all));
            let is_named = |inner: Nonterminal| grammar.nonterminals[inner].role == Role::Named;
            if !matches!(rule.rhs[..], [Symbol::Nonterminal(inner)] if is_named(inner)) {
                compound.insert(rule.site);
            }
        }
        let mut terminals = Map::<_, Vec<_>>::default();
        for (terminal, info) in grammar.terminals.enumerate() {
            terminals.entry(info.name.clone()).or_default().push(terminal);
        }
        let numbers = numbers(&grammar);
        let states = RefCell::new(States::new(&grammar));
        Self { grammar, items, slots, numbers, compound, terminals, states }
    }

    /// The terminals of the token called `name`: the loose one, and then those for tight places.
    pub fn terminals(&self, name: &str) -> &[Terminal] {
        self.terminals.get(name).map_or(&[], Vec::as_slice)
    }

    /// The name of `terminal`.
    pub fn token(&self, terminal: Terminal) -> &str {
        &self.grammar.terminals[terminal].name
    }

    /// The terminal here that stands for `terminal` of `other`.
    pub fn counterpart(&self, other: &Self, terminal: Terminal) -> Terminal {
        let name = other.token(terminal);
        let place = other.terminals(name).iter().position(|it| *it == terminal).unwrap_or(0);
        let own = self.terminals(name);
        own[place.min(own.len() - 1)]
    }

    /// The nonterminals of the rule called `name` that an entry point leads to. Tight places make several.
    pub fn nonterminals<'a>(&'a self, name: &'a str) -> impl Iterator<Item = Nonterminal> + 'a {
        self.grammar.nonterminals.indices().filter(move |it| {
            let info = &self.grammar.nonterminals[*it];
            info.role == Role::Named && info.name == name && !self.items.derivations(*it).is_empty()
        })
    }

    /// The role of what `rule` defines.
    pub fn role(&self, rule: RuleId) -> Role {
        self.grammar.nonterminals[self.grammar.rules[rule].lhs].role
    }

    /// The name of what `rule` defines.
    pub fn owner(&self, rule: RuleId) -> &str {
        &self.grammar.nonterminals[self.grammar.rules[rule].lhs].name
    }

    /// The alternative of which `rule` is a spelling.
    pub fn site(&self, rule: RuleId) -> Site {
        self.grammar.rules[rule].site
    }

    /// Whether the alternative of `rule` is just the name of another rule.
    pub fn is_unit(&self, rule: RuleId) -> bool {
        !self.compound.contains(&self.site(rule))
    }
}

/// `slots`, with an empty form in place of each of the `hidden` symbols.
fn without_hidden(grammar: &Grammar, hidden: &[Symbol], slots: Vec<Slot>) -> Vec<Slot> {
    let mut hidden = hidden.iter();
    let mut kept = Vec::new();
    for slot in slots {
        let symbol = if matches!(slot, Slot::Symbol) { hidden.next() } else { None };
        match symbol {
            Some(symbol) => kept.extend([Slot::Open(grammar.name(*symbol).into()), Slot::Close]),
            None => kept.push(slot),
        }
    }
    kept
}

/// An alternative is numbered by its place in the source, among those of rules with its name.
fn numbers(grammar: &Grammar) -> IndexVec<RuleId, usize> {
    let name = |lhs: Nonterminal| grammar.nonterminals[lhs].name.as_str();
    let mut sites = Map::<_, SortedSet<Site>>::default();
    for rule in grammar.rules.iter() {
        sites.entry(name(rule.lhs)).or_default().insert(rule.site);
    }
    let number = |lhs, site: Site| sites[name(lhs)].partition_point(|it| *it <= site);
    grammar.rules.iter().map(|rule| number(rule.lhs, rule.site)).collect()
}
