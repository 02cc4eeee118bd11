//! A tree as the moves of the LR parser that builds it. That is flat, so nothing here recurses.
//!
//! Invariant: a reduction comes just after the trees of its rule's [body](Machine::body). So runs
//! side by side are a forest, and two trees of one input are equal just if their runs are.
//!
//! In `e: e "+" e | "x"`, the tree of `x + x` is: shift `x`, reduce `e: x`, shift `+`, shift `x`,
//! reduce `e: x`, reduce `e: e + e`.

use crate::{
    grammar::{RuleId, Symbol, Terminal},
    position::{Context, Machine},
    util::Index,
};
use std::ops::Range;

/// One move of an LR parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// Reads a token.
    Shift(Terminal),
    /// Ends a rule.
    Reduce(RuleId),
}

/// A tree, in post-order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Run(pub Vec<Move>);

/// A move's place in its tree. Nodes are numbered as the moves are.
#[derive(Clone, Debug)]
pub struct Node {
    /// The move that makes it.
    pub made_by: Move,
    /// The tokens that it covers.
    pub tokens: Range<usize>,
    /// Its children, in order.
    pub children: Vec<usize>,
    /// The node above it.
    pub parent: Option<usize>,
}

impl Run {
    /// The tokens that it reads.
    pub fn tokens(&self) -> impl Iterator<Item = Terminal> + '_ {
        self.0.iter().filter_map(|step| match step {
            Move::Shift(terminal) => Some(*terminal),
            Move::Reduce(_) => None,
        })
    }

    /// The number of its entry point, if it is a whole run that the declarations allow.
    pub(super) fn entry(&self, machine: Machine<'_>) -> Option<usize> {
        let (last, moves) = self.0.split_last()?;
        let entry = machine.grammar.entries.iter().position(|it| *last == Move::Reduce(*it))?;
        let (mut stack, mut tokens) = (vec![Context::new(entry)], self.tokens().peekable());
        for step in moves {
            let symbol = match *step {
                Move::Shift(_) => Symbol::Terminal(tokens.next()?),
                Move::Reduce(rule) => {
                    let next = tokens.peek().copied().unwrap_or(Terminal::END);
                    machine
                        .contexts
                        .lookahead(*stack.last()?, rule)?
                        .contains(next)
                        .then_some(())?;
                    stack.truncate(stack.len() - machine.body(rule).len());
                    Symbol::Nonterminal(machine.grammar.rules[rule].lhs)
                }
            };
            stack.push(machine.read(*stack.last()?, symbol)?);
        }
        (stack.len() == 2).then_some(entry)
    }

    /// The nodes of the tree. The root is last.
    pub(super) fn nodes(&self, machine: Machine<'_>) -> Vec<Node> {
        let length = |step| match step {
            Move::Shift(_) => 0,
            Move::Reduce(rule) => machine.body(rule).len(),
        };
        Node::tree(self.0.iter().map(|step| (*step, length(*step))))
    }
}

impl Node {
    /// The nodes that some moves make, each move with the number of its children. The root is last.
    pub fn tree(moves: impl Iterator<Item = (Move, usize)>) -> Vec<Self> {
        let mut nodes = Vec::<Self>::new();
        let mut stack = Vec::new();
        let mut read = 0;
        for (number, (made_by, length)) in moves.enumerate() {
            let children = stack.split_off(stack.len() - length);
            let start = children.first().map_or(read, |first: &usize| nodes[*first].tokens.start);
            read += usize::from(matches!(made_by, Move::Shift(_)));
            for child in &children {
                nodes[*child].parent = Some(number);
            }
            nodes.push(Self { made_by, tokens: start..read, children, parent: None });
            stack.push(number);
        }
        nodes
    }

    /// Its rule, unless it is a token.
    pub fn rule(&self) -> Option<RuleId> {
        match self.made_by {
            Move::Shift(_) => None,
            Move::Reduce(rule) => Some(rule),
        }
    }
}
