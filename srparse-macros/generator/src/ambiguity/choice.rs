//! The points at which two trees of one input can part.

use super::Machine;
use crate::{
    grammar::{RuleId, Symbol, Terminals},
    position::Context,
    table::{Conflict, Reading},
    util::Set,
};

/// A rule is set against at most this many others that can end at the same point.
const MOST_RIVALS: usize = 16;
/// No more choices are gathered for a search once there are this many.
const ENOUGH_CHOICES: usize = 20_000;

/// Two things that an LR parser may do before one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Choice {
    /// The rule that one reading ends.
    pub ended: RuleId,
    /// The other reading. If it shifts, it shifts a token.
    pub rival: Reading,
}

impl Choice {
    /// The choices in the cells from which `conflicts` were explored, each once, with a context
    /// in which it arises.
    pub(super) fn behind(machine: Machine<'_>, conflicts: &[Conflict]) -> Vec<(Self, Context)> {
        let (mut choices, mut cells) = (Vec::new(), Set::default());
        for conflict in conflicts.iter().filter(|it| cells.insert((it.context, it.explored[0]))) {
            if choices.len() > ENOUGH_CHOICES {
                break;
            }
            let mut tokens = machine.grammar.no_terminals();
            let clashes = &machine.contexts.all[conflict.context].clashes;
            if machine.items.facts.add_first(&conflict.explored[..1], &mut tokens) {
                tokens.union_with(clashes);
            }
            Self::add(machine, conflict.context, &tokens.intersection(clashes), &mut choices);
        }
        without_repeats(choices)
    }

    /// All the choices of the machine.
    pub fn all(machine: Machine<'_>) -> Vec<(Self, Context)> {
        let mut choices = Vec::new();
        for &context in &machine.contexts.reachable {
            Self::add(machine, context, &machine.contexts.all[context].clashes, &mut choices);
        }
        without_repeats(choices)
    }

    fn add(
        machine: Machine<'_>,
        context: Context,
        tokens: &Terminals,
        choices: &mut Vec<(Self, Context)>,
    ) {
        let info = &machine.contexts.all[context];
        for (place, (ended, lookahead)) in info.reductions.iter().enumerate() {
            let open = lookahead.intersection(tokens);
            let mut add = |rival| choices.push((Self { ended: *ended, rival }, context));
            let others = info.reductions[place + 1..].iter().filter(|r| r.1.intersects(&open));
            for (other, _) in others.take(MOST_RIVALS) {
                add(Reading::Reduce(*other));
            }
            for token in open.intersection(&info.shifts).iter() {
                let Some(after) = machine.contexts.goto(context, Symbol::Terminal(token)) else {
                    continue;
                };
                for item in &machine.contexts.all[after].kernel {
                    add(Reading::Shift(item.retreated()));
                }
            }
        }
    }

    /// The rule of the other reading.
    pub fn rival_rule(self, machine: Machine<'_>) -> RuleId {
        match self.rival {
            Reading::Reduce(rule) => rule,
            Reading::Shift(item) => machine.items.rule(item),
        }
    }
}

fn without_repeats(mut choices: Vec<(Choice, Context)>) -> Vec<(Choice, Context)> {
    let mut seen = Set::default();
    choices.retain(|(choice, _)| seen.insert(*choice));
    choices
}
