//! What follows from a grammar's rules alone: which symbols are productive or nullable, and their
//! FIRST sets.
//!
//! Each fact is a least fixed point, found with a work list, so nothing here recurses.
//!
//! Invariant: the rule that is recorded for a nullable nonterminal uses only nonterminals that were
//! found nullable before it. To follow such rules down therefore comes to an end, even in a grammar
//! with cycles.
//!
//! In `s: o "a" | u`, with `o: "b" | ()` and `u: "c" u`, only `o` is nullable and only `u` is
//! unproductive. FIRST of `s` is {`a`, `b`}: it lacks `c`, because `s: u` derives no sentence.

use super::rules::{Grammar, Nonterminal, RuleId, Symbol, Terminals};
use crate::util::{BitSet, IndexVec};

/// Facts about a grammar's nonterminals. Rules that derive no sentence count for none of them.
#[derive(Clone, Debug)]
pub struct Facts {
    /// The nonterminals that derive a sentence.
    pub productive: BitSet<Nonterminal>,
    /// The rules that take part in some sentence of some entry point.
    pub useful: BitSet<RuleId>,
    /// For a nonterminal that derives the empty text, the top rule of one such derivation.
    pub empty_rule: IndexVec<Nonterminal, Option<RuleId>>,
    /// The terminals that can begin each nonterminal.
    pub first: IndexVec<Nonterminal, Terminals>,
    /// The nonterminals whose leftmost leaf can be an empty rule.
    pub opens_empty: BitSet<Nonterminal>,
    /// Whether any rule has a score.
    pub has_scores: bool,
}

impl Facts {
    /// Works out the facts of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let derives = witnesses(grammar, true);
        let productive = derives.enumerate().filter(|(_, rule)| rule.is_some());
        let mut facts = Self {
            productive: BitSet::of(derives.len(), productive.map(|(nonterminal, _)| nonterminal)),
            useful: BitSet::empty(grammar.rules.len()),
            empty_rule: witnesses(grammar, false),
            first: IndexVec::filled(grammar.no_terminals(), derives.len()),
            opens_empty: BitSet::empty(derives.len()),
            has_scores: grammar.rules.iter().any(|rule| rule.score() != 0),
        };
        facts.useful = facts.reached_from(grammar, &grammar.entries);
        facts.find_first(grammar);
        facts.find_empty_openings(grammar);
        facts
    }

    /// Whether `symbol` can derive the empty text.
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(inner) if self.empty_rule[inner].is_some())
    }

    /// Whether `symbol` derives the empty text and nothing else.
    pub fn is_always_empty(&self, symbol: Symbol) -> bool {
        self.is_nullable(symbol)
            && matches!(symbol, Symbol::Nonterminal(inner) if self.first[inner].is_empty())
    }

    /// Adds to `set` the terminals that can begin `symbols`, and says whether they can be empty.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut Terminals) -> bool {
        symbols.iter().all(|symbol| {
            match *symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Nonterminal(inner) => set.union_with(&self.first[inner]),
            };
            self.is_nullable(*symbol)
        })
    }

    /// The rules that take part in some sentence of one of `roots`.
    pub fn reached_from(&self, grammar: &Grammar, roots: &[RuleId]) -> BitSet<RuleId> {
        let mut reached = BitSet::empty(grammar.rules.len());
        let mut seen = BitSet::empty(grammar.nonterminals.len());
        let mut pending = roots.to_vec();
        while let Some(rule) = pending.pop() {
            if !self.derives_sentence(grammar, rule) {
                continue;
            }
            reached.insert(rule);
            for symbol in &grammar.rules[rule].rhs {
                if let Symbol::Nonterminal(inner) = *symbol
                    && seen.insert(inner)
                {
                    pending.extend(&grammar.nonterminals[inner].rules);
                }
            }
        }
        reached
    }

    fn derives_sentence(&self, grammar: &Grammar, rule: RuleId) -> bool {
        grammar.rules[rule].rhs.iter().all(|symbol| match *symbol {
            Symbol::Terminal(_) => true,
            Symbol::Nonterminal(inner) => self.productive.contains(inner),
        })
    }

    fn find_empty_openings(&mut self, grammar: &Grammar) {
        let mut opens = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        let mut pending = Vec::new();
        for rule in grammar.rules.iter() {
            match rule.rhs.first() {
                Some(Symbol::Nonterminal(inner)) => opens[*inner].push(rule.lhs),
                Some(Symbol::Terminal(_)) => {}
                None => pending.push(rule.lhs),
            }
        }
        while let Some(inner) = pending.pop() {
            if self.opens_empty.insert(inner) {
                pending.extend(&opens[inner]);
            }
        }
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut begins = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        for (id, rule) in grammar.rules.enumerate() {
            if !self.derives_sentence(grammar, id) {
                continue;
            }
            for symbol in &rule.rhs {
                match *symbol {
                    Symbol::Terminal(terminal) => _ = self.first[rule.lhs].insert(terminal),
                    Symbol::Nonterminal(inner) => begins[inner].push(rule.lhs),
                }
                if !self.is_nullable(*symbol) {
                    break;
                }
            }
        }
        let mut pending: Vec<_> = grammar.nonterminals.indices().collect();
        while let Some(inner) = pending.pop() {
            let first = self.first[inner].clone();
            pending.extend(
                begins[inner].iter().filter(|outer| self.first[**outer].union_with(&first)),
            );
        }
    }
}

/// For each nonterminal, a rule that starts a finite derivation: of any sentence, or of the empty one.
fn witnesses(grammar: &Grammar, allow_terminals: bool) -> IndexVec<Nonterminal, Option<RuleId>> {
    let mut witness = IndexVec::filled(None, grammar.nonterminals.len());
    let mut occurrences = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
    let mut missing = IndexVec::filled(0usize, grammar.rules.len());
    for (id, rule) in grammar.rules.enumerate() {
        for symbol in &rule.rhs {
            match *symbol {
                Symbol::Terminal(_) if allow_terminals => continue,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(inner) => occurrences[inner].push(id),
            }
            missing[id] += 1;
        }
    }
    let mut ready: std::collections::VecDeque<RuleId> =
        grammar.rules.indices().filter(|rule| missing[*rule] == 0).collect();
    while let Some(rule) = ready.pop_front() {
        let lhs = grammar.rules[rule].lhs;
        if witness[lhs].is_none() {
            witness[lhs] = Some(rule);
            for outer in &occurrences[lhs] {
                missing[*outer] -= 1;
                if missing[*outer] == 0 {
                    ready.push_back(*outer);
                }
            }
        }
    }
    witness
}
