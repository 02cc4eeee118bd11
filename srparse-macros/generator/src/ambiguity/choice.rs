//! The points at which two trees of one input can part.
//!
//! One tree ends a rule where the other ends another or goes on. After `if x` and before `else`, the
//! choice is between ending `if x •` and going on with `if x • else x`. A choice names no context,
//! so one search serves every place where it arises.

use crate::{
    grammar::{RuleId, Symbol, Terminal, Terminals},
    position::{Context, Machine, Reading},
    util::Set,
};

/// A rule is set against at most this many others that can end at the same point.
const MOST_RIVALS: usize = 16;
/// No more choices are gathered once there are this many.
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
    /// The choices of the machine, each once, with a context in which it arises.
    pub fn all(machine: Machine<'_>) -> Vec<(Self, Context)> {
        let (mut choices, mut seen) = (Vec::new(), Set::default());
        for context in machine.clashing() {
            let found = Self::before(machine, context, &machine.contexts.all[context].clashes);
            choices.extend(found.into_iter().filter(|it| seen.insert(*it)).map(|it| (it, context)));
            if choices.len() > ENOUGH_CHOICES {
                break;
            }
        }
        choices
    }

    /// The choices in one cell.
    pub fn at(machine: Machine<'_>, context: Context, token: Terminal) -> Vec<Self> {
        Self::before(machine, context, &Terminals::of(machine.grammar.terminals.len(), [token]))
    }

    fn before(machine: Machine<'_>, context: Context, tokens: &Terminals) -> Vec<Self> {
        let (info, mut choices) = (&machine.contexts.all[context], Vec::new());
        for (place, (ended, lookahead)) in info.reductions.iter().enumerate() {
            let open = lookahead.intersection(tokens);
            let mut add = |rival| choices.push(Self { ended: *ended, rival });
            let others = info.reductions[place + 1..].iter().filter(|r| r.1.intersects(&open));
            for (other, _) in others.take(MOST_RIVALS) {
                add(Reading::Reduce(*other));
            }
            let shifts = open.iter().filter_map(|it| machine.read(context, Symbol::Terminal(it)));
            for item in shifts.flat_map(|after| &machine.contexts.all[after].kernel) {
                add(Reading::Shift(item.retreated()));
            }
        }
        choices
    }

    /// The rule of the other reading.
    pub fn rival_rule(self, machine: Machine<'_>) -> RuleId {
        self.rival.rule(machine.items)
    }
}
