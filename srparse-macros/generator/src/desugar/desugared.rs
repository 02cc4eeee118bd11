//! What `desugar` gives.

use super::{instance::Instance, operand::Operand};
use crate::{
    grammar::{Grammar, Nonterminal, RuleId, Symbol},
    resolve::{DefinitionId, Resolved, Term, TermId, Terms},
    util::{IndexVec, Map, SortedSet},
};

/// A plain grammar, and how its values are made.
pub struct Desugared<'a> {
    /// Its nonterminals are the instances, then the helpers, then those above the entry points.
    pub grammar: Grammar,
    /// What goes with each of its rules.
    pub productions: IndexVec<RuleId, Production>,
    /// The term whose value each nonterminal has, or `None` if it builds nothing.
    pub values: IndexVec<Nonterminal, Option<TermId>>,
    /// The instances.
    pub instances: IndexVec<Nonterminal, Instance>,
    /// Those of each of the user's rules.
    pub instances_of: IndexVec<DefinitionId, Vec<Nonterminal>>,
    /// The terms of `resolve`, and those that came of filling in their parameters.
    pub terms: Terms<'a>,
    /// The term that each helper stands for.
    pub(super) forms: Map<Nonterminal, TermId>,
    /// The options and lists that are written out for the parser's sake, as erased terms.
    pub(super) written_out: SortedSet<TermId>,
    /// Whether a limit has been reported, so that some of the grammar is missing.
    pub overgrown: bool,
}

/// What goes with a rule.
pub struct Production {
    /// Its symbols in operands, each with whether its value is kept.
    pub row: Vec<(Operand, bool)>,
    /// What is made of those that are kept.
    pub recipe: Recipe,
}

/// How a rule's value comes about.
#[derive(Clone, Copy)]
pub enum Recipe {
    /// As an alternative of the instance says.
    Alternative {
        /// The number of the alternative.
        index: usize,
        /// Whether it is spelt in only one way, so that no other rule has it.
        alone: bool,
    },
    /// It is that of the kept operands.
    Kept,
    /// `None`.
    Absent,
    /// `Some` of the kept operand.
    Present,
    /// A list of the kept operand, or of nothing.
    NewList,
    /// The first kept operand is a list, and the second is pushed on it.
    Push,
}

impl Desugared<'_> {
    /// Whether `rule` is a hole. That has a value as an empty rule does, but is no part of the syntax.
    pub fn is_hole(&self, resolved: &Resolved<'_>, rule: RuleId) -> bool {
        let Recipe::Alternative { index, .. } = self.productions[rule].recipe else { return false };
        let definition = self.instances[self.grammar.rules[rule].lhs].definition;
        resolved.definitions[definition].alternatives[index].syntax.hole.is_some()
    }

    /// Whether to reduce `rule` may run an action or a conversion.
    pub fn runs_code(&self, resolved: &Resolved<'_>, rule: RuleId) -> bool {
        let is_converted = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(token) if resolved.tokens.converts(*token));
        matches!(self.productions[rule].recipe, Recipe::Alternative { .. })
            || self.grammar.rules[rule].rhs.iter().any(is_converted)
    }

    /// The helper of `rule`, if [`write_out`](super::write_out) would do away with that rule.
    pub fn dispensable_helper(&self, rule: RuleId) -> Option<Nonterminal> {
        let rule = &self.grammar.rules[rule];
        let is_dispensable = match self.terms[*self.forms.get(&rule.lhs)?] {
            Term::Optional(_) => true,
            Term::List { at_least_one: false, separator, .. } => {
                separator.is_some() || rule.rhs.is_empty()
            }
            _ => false,
        };
        is_dispensable.then_some(rule.lhs)
    }

    pub(super) fn add_entry(&mut self, definition: DefinitionId) {
        let start = self.instances_of[definition][0];
        self.grammar.add_entry(start);
        self.values.push(self.values[start]);
        let row = vec![(Operand::Symbol(Symbol::Nonterminal(start)), true)];
        self.productions.push(Production { row, recipe: Recipe::Kept });
    }
}
