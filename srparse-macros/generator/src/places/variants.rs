//! The copies of each nonterminal that tight places call for.
//!
//! The place before a phrase belongs to its caller, and those inside it to its own alternatives. So
//! a copy is told how its first token stands. In `a? b`, which token is first depends on whether
//! `a?` is empty, and where that matters the rule is spelt out for each part that may come first.

use crate::{
    grammar::{Facts, Grammar, Nonterminal, Role, RuleId, Symbol, Terminal},
    util::{BitSet, Interner, SortedSet, index_type},
};

/// How many symbols the rules may hold once they are copied.
pub const MAX_TIGHT_SYMBOLS: usize = 1_000_000;

index_type! {
    pub(super) struct VariantId;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spacing {
    Loose,
    Tight,
}

/// Which phrases of a symbol are wanted, and the place before their first token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phrases {
    All(Spacing),
    NotEmpty(Spacing),
    Empty,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    pub of: Nonterminal,
    phrases: Phrases,
    /// For a repetition, an option or a group: the places of the alternative that it stands in.
    inside: Spacing,
}

#[derive(Clone, Copy)]
pub(super) enum Part {
    Token(Terminal, Spacing),
    Phrase(VariantId),
}

/// A copy of the rule `of`, symbol for symbol.
pub(super) struct Spelt {
    pub of: RuleId,
    pub lhs: VariantId,
    pub rhs: Vec<Part>,
}

pub(super) struct Variants<'a> {
    grammar: &'a Grammar,
    facts: &'a Facts,
    tight: &'a SortedSet<RuleId>,
    /// The repetitions, options and groups that have a place inside them.
    spacious: BitSet<Nonterminal>,
    pub all: Interner<VariantId, Variant>,
    pub rules: Vec<Spelt>,
}

impl<'a> Variants<'a> {
    /// All that the entry points lead to. The error is the rule at which the limit was passed.
    pub fn new(
        grammar: &'a Grammar,
        facts: &'a Facts,
        tight: &'a SortedSet<RuleId>,
    ) -> Result<Self, RuleId> {
        let (spacious, all) = (spacious(grammar), Interner::default());
        let mut variants = Self { grammar, facts, tight, spacious, all, rules: Vec::new() };
        for entry in &grammar.entries {
            let start = Symbol::Nonterminal(grammar.rules[*entry].lhs);
            variants.part(start, Phrases::All(variants.spacing(*entry)), Spacing::Loose);
        }
        let (mut done, mut symbols) = (0, 0);
        while done < variants.all.len() {
            let id = crate::util::Index::new(done);
            for &rule in &grammar.nonterminals[variants.all[id].of].rules {
                let rhs = &grammar.rules[rule].rhs;
                for first in variants.spellings(id, rule) {
                    symbols += rhs.len();
                    if symbols > MAX_TIGHT_SYMBOLS {
                        return Err(rule);
                    }
                    variants.spell(id, rule, first);
                }
            }
            done += 1;
        }
        Ok(variants)
    }

    fn spacing(&self, rule: RuleId) -> Spacing {
        if self.tight.contains(&rule) { Spacing::Tight } else { Spacing::Loose }
    }

    fn inside(&self, id: VariantId, rule: RuleId) -> Spacing {
        if is_helper(self.grammar, self.all[id].of) {
            self.all[id].inside
        } else {
            self.spacing(rule)
        }
    }

    /// The ways to spell `rule` for a variant. Each names the first part that is not empty, or is
    /// `None` if that does not matter.
    fn spellings(&self, id: VariantId, rule: RuleId) -> Vec<Option<usize>> {
        let rhs = &self.grammar.rules[rule].rhs;
        let nullable = rhs.iter().take_while(|symbol| self.facts.is_nullable(**symbol)).count();
        let can_be_first = |place: &usize| !self.facts.is_always_empty(rhs[*place]);
        let firsts = (0..rhs.len().min(nullable + 1)).filter(can_be_first).map(Some);
        let empty = (nullable == rhs.len()).then_some(Some(rhs.len()));
        match self.all[id].phrases {
            Phrases::All(before) if before == self.inside(id, rule) => vec![None],
            Phrases::NotEmpty(before) if before == self.inside(id, rule) && empty.is_none() => {
                vec![None]
            }
            Phrases::All(_) => firsts.chain(empty).collect(),
            Phrases::NotEmpty(_) => firsts.collect(),
            Phrases::Empty => empty.into_iter().collect(),
        }
    }

    fn spell(&mut self, lhs: VariantId, of: RuleId, first: Option<usize>) {
        let (grammar, inside) = (self.grammar, self.inside(lhs, of));
        let own = self.all[lhs].phrases;
        let phrases = |place| match (first, own) {
            (Some(first), _) if place < first => Phrases::Empty,
            (Some(first), Phrases::All(before) | Phrases::NotEmpty(before)) if place == first => {
                Phrases::NotEmpty(before)
            }
            _ => Phrases::All(inside),
        };
        let symbols = grammar.rules[of].rhs.iter().enumerate();
        let rhs =
            symbols.map(|(place, symbol)| self.part(*symbol, phrases(place), inside)).collect();
        self.rules.push(Spelt { of, lhs, rhs });
    }

    /// Variants that would have the same rules are made one, so that they cause no conflict.
    fn part(&mut self, symbol: Symbol, phrases: Phrases, inside: Spacing) -> Part {
        let phrases = match phrases {
            _ if self.facts.is_always_empty(symbol) => Phrases::Empty,
            Phrases::NotEmpty(before) if !self.facts.is_nullable(symbol) => Phrases::All(before),
            _ => phrases,
        };
        let of = match (symbol, phrases) {
            (Symbol::Nonterminal(of), _) => of,
            (Symbol::Terminal(token), Phrases::All(before)) => return Part::Token(token, before),
            (Symbol::Terminal(_), _) => unreachable!("a token is never empty"),
        };
        let inside = match phrases {
            _ if !is_helper(self.grammar, of) => Spacing::Loose,
            Phrases::Empty => Spacing::Loose,
            _ if self.spacious.contains(of) => inside,
            Phrases::All(before) | Phrases::NotEmpty(before) => before,
        };
        Part::Phrase(self.all.intern(Variant { of, phrases, inside }).0)
    }
}

fn is_helper(grammar: &Grammar, nonterminal: Nonterminal) -> bool {
    matches!(grammar.nonterminals[nonterminal].role, Role::Optional | Role::List | Role::Group)
}

fn spacious(grammar: &Grammar) -> BitSet<Nonterminal> {
    let mut found = BitSet::empty(grammar.nonterminals.len());
    loop {
        let mut has_grown = false;
        for rule in grammar.rules.iter().rev().filter(|rule| is_helper(grammar, rule.lhs)) {
            let has_place = match rule.rhs[..] {
                [Symbol::Nonterminal(inner)] => found.contains(inner),
                _ => rule.rhs.len() > 1,
            };
            has_grown |= has_place && found.insert(rule.lhs);
        }
        if !has_grown {
            return found;
        }
    }
}
