//! The item0 position automaton: dotted rules, joined by three kinds of edge.
//!
//! A symbol edge moves the dot ([`Item::advanced`]). A derivation edge enters a rule of the
//! nonterminal after the dot ([`Items::derivations`]). A reduction edge leaves a finished rule for
//! any place just after its nonterminal ([`Items::continuations`]).
//!
//! This is the paper's nondeterministic automaton for κ0 (section 3.3), with one change: the
//! default construction enters a rule after its [hidden](Items::hidden) symbols.
//!
//! Invariant: the items of a rule are numbered one after another, so to move the dot is to add 1.
//!
//! In `s: "a" x "c"` with `x: "e"`, the input `a e c` is the path `s: • a x c`, `s: a • x c`,
//! `x: • e`, `x: e •`, `s: a x • c`, `s: a x c •`. Nothing remembers which item entered `x`, so the
//! automaton also has paths that are no tree's.

use crate::{
    grammar::{Construction, Facts, Grammar, Nonterminal, RuleId, Symbol, Terminals},
    util::{BitSet, Index, IndexVec, index_type},
};

index_type! {
    /// A dotted rule.
    pub struct Item;
}

impl Item {
    /// The item with the dot one symbol on. This one must not be finished.
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    /// The item with the dot one symbol back. This one must have read a symbol.
    pub fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

#[derive(Clone, Debug)]
struct ItemInfo {
    rule: RuleId,
    dot: usize,
    next: Option<Symbol>,
    rest_first: Terminals,
    rest_is_nullable: bool,
}

/// The item0 automaton of a grammar. Its edges lead only to rules that take part in a sentence.
#[derive(Clone, Debug)]
pub struct Items {
    /// The facts of the grammar.
    pub facts: Facts,
    items: IndexVec<Item, ItemInfo>,
    starts: IndexVec<RuleId, Item>,
    derivations: IndexVec<Nonterminal, Vec<Item>>,
    continuations: IndexVec<Nonterminal, Vec<Item>>,
}

impl Items {
    /// The automaton of `grammar`. For [`Construction::Item0`] no symbol is [hidden](Self::hidden).
    pub fn new(grammar: &Grammar, construction: Construction) -> Self {
        let no_edges = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        let mut automaton = Self {
            facts: Facts::new(grammar),
            items: IndexVec::default(),
            starts: IndexVec::default(),
            derivations: no_edges.clone(),
            continuations: no_edges,
        };
        for rule in grammar.rules.indices() {
            let hidden = match construction {
                Construction::Default => hidden_prefix(grammar, &automaton.facts, rule),
                Construction::Item0 => 0,
            };
            automaton.add_rule(grammar, rule, hidden);
        }
        automaton
    }

    fn add_rule(&mut self, grammar: &Grammar, rule: RuleId, hidden: usize) {
        let rhs = &grammar.rules[rule].rhs;
        let (mut rest_first, mut rest_is_nullable) = (grammar.no_terminals(), true);
        let mut backwards = Vec::new();
        for dot in (0..=rhs.len()).rev() {
            let next = rhs.get(dot).copied();
            if let Some(symbol) = next {
                if !self.facts.is_nullable(symbol) {
                    (rest_first, rest_is_nullable) = (grammar.no_terminals(), false);
                }
                self.facts.add_first(&[symbol], &mut rest_first);
            }
            let rest_first = rest_first.clone();
            backwards.push(ItemInfo { rule, dot, next, rest_first, rest_is_nullable });
        }
        let start = Item::new(self.items.len() + hidden);
        self.starts.push(start);
        let useful = self.facts.useful.contains(rule);
        if useful {
            self.derivations[grammar.rules[rule].lhs].push(start);
        }
        for info in backwards.into_iter().rev() {
            let next = info.next;
            let item = self.items.push(info);
            if let Some(Symbol::Nonterminal(inner)) = next
                && useful
                && item >= start
            {
                self.continuations[inner].push(item.advanced());
            }
        }
    }

    /// Every item, in the order of the rules.
    pub fn all(&self) -> impl Iterator<Item = Item> + Clone + use<> {
        self.items.indices()
    }

    /// The rule of `item`.
    pub fn rule(&self, item: Item) -> RuleId {
        self.items[item].rule
    }

    /// How many symbols of its rule stand before the dot.
    pub fn dot(&self, item: Item) -> usize {
        self.items[item].dot
    }

    /// The symbol after the dot, or `None` if the rule is finished.
    pub fn next(&self, item: Item) -> Option<Symbol> {
        self.items[item].next
    }

    /// Where a derivation enters `rule`: after its hidden symbols.
    pub fn start(&self, rule: RuleId) -> Item {
        self.starts[rule]
    }

    /// How many always-empty symbols are taken off the front of `rule` because they hide left
    /// recursion. No automaton reads them, and the rule's reduction makes their values.
    pub fn hidden(&self, rule: RuleId) -> usize {
        self.dot(self.starts[rule])
    }

    /// How many symbol edges lie between the start of the rule and `item`.
    pub fn symbols_read(&self, item: Item) -> usize {
        item.index() - self.starts[self.rule(item)].index()
    }

    /// The terminals that can begin what follows the dot.
    pub fn rest_first(&self, item: Item) -> &Terminals {
        &self.items[item].rest_first
    }

    /// Whether what follows the dot can be empty.
    pub fn rest_is_nullable(&self, item: Item) -> bool {
        self.items[item].rest_is_nullable
    }

    /// The ends of the derivation edges into the rules of `nonterminal`.
    pub fn derivations(&self, nonterminal: Nonterminal) -> &[Item] {
        &self.derivations[nonterminal]
    }

    /// The derivations of `nonterminal` that are finished at once: its empty rules.
    pub fn empty_derivations(&self, nonterminal: Nonterminal) -> impl Iterator<Item = Item> + '_ {
        let candidates = match self.facts.empty_rule[nonterminal] {
            Some(_) => self.derivations(nonterminal),
            None => &[],
        };
        candidates.iter().copied().filter(|item| self.next(*item).is_none())
    }

    /// The ends of the reduction edges out of the rules of `nonterminal`.
    pub fn continuations(&self, nonterminal: Nonterminal) -> &[Item] {
        &self.continuations[nonterminal]
    }
}

/// The number of always-empty symbols that stand before a left recursion in `rule`.
fn hidden_prefix(grammar: &Grammar, facts: &Facts, rule: RuleId) -> usize {
    let rule = &grammar.rules[rule];
    let is_inert =
        |symbol: &&Symbol| facts.is_always_empty(**symbol) && !declares(grammar, facts, **symbol);
    let count = rule.rhs.iter().take_while(is_inert).count();
    if count == 0 {
        return 0;
    }
    let mut seen = BitSet::empty(grammar.nonterminals.len());
    let mut pending = vec![&rule.rhs[count..]];
    while let Some(symbols) = pending.pop() {
        for symbol in symbols {
            if let Symbol::Nonterminal(corner) = *symbol
                && seen.insert(corner)
            {
                let rules = &grammar.nonterminals[corner].rules;
                pending.extend(rules.iter().map(|inner| &grammar.rules[*inner].rhs[..]));
            }
            if !facts.is_nullable(*symbol) {
                break;
            }
        }
    }
    if seen.contains(rule.lhs) { count } else { 0 }
}

/// Whether a rule in the empty derivation of `symbol` has a declaration, which must get its say.
fn declares(grammar: &Grammar, facts: &Facts, symbol: Symbol) -> bool {
    let (mut seen, mut pending) = (BitSet::empty(grammar.nonterminals.len()), vec![symbol]);
    while let Some(symbol) = pending.pop() {
        if let Symbol::Nonterminal(inner) = symbol
            && let Some(rule) = facts.empty_rule[inner].filter(|_| seen.insert(inner))
        {
            let rule = &grammar.rules[rule];
            if rule.precedence.is_some() || !rule.not_before.is_empty() || rule.preference.is_some()
            {
                return true;
            }
            pending.extend(&rule.rhs);
        }
    }
    false
}
