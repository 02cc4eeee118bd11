//! Which contexts the scout can have on top at once, just after a shift.
//!
//! There the lexer is asked for a token, and tokens that either context takes compete. The frames of
//! the pair proof are just these pairs, once no reading is dropped for its score.

use super::{actions::Actions, pairs::Pairs, partings::partings, pieces::Cut, segments::Precision};
use crate::{
    ambiguity::shortest::Shortest,
    grammar::Symbol,
    position::{Context, Machine},
    util::SortedSet,
};

/// The most steps. Past them, a tie between tokens that is not found yet is an error at run time.
pub const TOGETHER_LIMIT: usize = 500_000;

/// A coarser one could find a pair that no input has, and so refuse a grammar for its tokens.
const PRECISION: Precision = Precision { cut: Cut { depth: 2, kinds: 6 }, has_bases: false };

/// The pairs of different contexts, each with the lesser first.
pub fn together(machine: Machine<'_>, shortest: &Shortest) -> SortedSet<[Context; 2]> {
    let mut grammar = machine.grammar.clone();
    grammar.rules.iter_mut().for_each(|rule| (rule.longest, rule.preference) = (None, None));
    let machine = Machine { grammar: &grammar, ..machine };
    let actions = Actions::new(machine);
    let mut pairs = Pairs::new(machine, shortest, &actions, PRECISION, None);
    let inquiry = pairs.inquiry(None);
    for parting in partings(machine, &actions).iter().flatten() {
        pairs.part(inquiry, parting);
    }
    while pairs.steps() < TOGETHER_LIMIT {
        let Some((id, next, is_new)) = pairs.chart.take(inquiry) else { break };
        pairs.advance(id, &next, is_new);
    }
    let is_shifted = |context| matches!(machine.symbol_into(context), Some(Symbol::Terminal(_)));
    let entries = pairs.entries();
    entries.filter(|[one, other]| one != other && is_shifted(*one) && is_shifted(*other)).collect()
}
