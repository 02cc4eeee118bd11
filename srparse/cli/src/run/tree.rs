//! The tree of a parse, in the terms of the grammar as it is written.
//!
//! It has a node for each token, and for each phrase of one of the user's rules. Repetitions, options
//! and groups get none: their nodes stand in a row among those of the alternative. Nor does an
//! alternative that only passes one phrase on.
//!
//! Nodes are linked by number, so no depth makes anything here recurse.

use srparse_generator::{
    desugar::{Operand, Recipe},
    expand::Reading,
    grammar::{Facts, Nonterminal, RuleId, Symbol, Terminal},
    resolve::Outcome,
    syntax::Name,
};
use srparse_runtime::Span;
use std::{fmt, num::NonZeroU32};

/// The most nodes in a tree.
const MOST_NODES: usize = 8_000_000;

/// The tree has more than [`MOST_NODES`].
#[derive(Debug)]
pub struct TooLarge;

impl fmt::Display for TooLarge {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the tree has more than {MOST_NODES} nodes, which is too many to print")
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NodeId(NonZeroU32);

pub enum Kind<'a> {
    Token(Terminal),
    /// A phrase of this rule, and the variant that it builds.
    Phrase(Nonterminal, Option<&'a Name>),
}

pub struct Node<'a> {
    pub kind: Kind<'a>,
    /// The binding that its value goes to.
    pub field: Option<&'a Name>,
    pub span: Span,
    pub first_child: Option<NodeId>,
    pub next: Option<NodeId>,
    /// Whether it is no part of the value of its list or group, as a separator is not.
    is_dropped: bool,
}

/// The first and the last of some nodes in a row.
#[derive(Clone, Copy, Default)]
pub struct Row(Option<(NodeId, NodeId)>);

impl Row {
    pub fn first(self) -> Option<NodeId> {
        Some(self.0?.0)
    }
}

/// The nodes of one parse. Its methods take the symbols of the grammar that has the table, and its
/// nodes have the originals of those.
pub struct Tree<'a> {
    reading: &'a Reading<'a>,
    nodes: Vec<Node<'a>>,
}

impl<'a> Tree<'a> {
    pub fn new(reading: &'a Reading<'a>) -> Self {
        Self { reading, nodes: Vec::new() }
    }

    pub fn node(&self, id: NodeId) -> &Node<'a> {
        &self.nodes[id.0.get() as usize - 1]
    }

    fn node_mut(&mut self, id: NodeId) -> &mut Node<'a> {
        &mut self.nodes[id.0.get() as usize - 1]
    }

    fn add(&mut self, kind: Kind<'a>, span: Span, children: Row) -> Result<Row, TooLarge> {
        if self.nodes.len() == MOST_NODES {
            return Err(TooLarge);
        }
        let id = NodeId(NonZeroU32::MIN.saturating_add(self.nodes.len() as u32));
        let first_child = children.first();
        self.nodes.push(Node {
            kind,
            field: None,
            span,
            first_child,
            next: None,
            is_dropped: false,
        });
        Ok(Row(Some((id, id))))
    }

    pub fn token(&mut self, terminal: Terminal, span: Span) -> Result<Row, TooLarge> {
        match self.reading.placed.terminals[terminal] {
            // A tight entry point ends in a copy of this.
            Terminal::END => Ok(Row::default()),
            token => self.add(Kind::Token(token), span, Row::default()),
        }
    }

    /// The nodes of a phrase of `rule`, from those of each of its `symbols`.
    pub fn phrase(&mut self, rule: RuleId, span: Span, symbols: &[Row]) -> Result<Row, TooLarge> {
        let Reading { resolved, desugared, placed, .. } = self.reading;
        let Some(rule) = placed.rules[rule] else { return Ok(symbols[0]) };
        let (production, symbols) = (&desugared.productions[rule], &mut symbols.iter().copied());
        let Recipe::Alternative { index, .. } = production.recipe else {
            return Ok(self.sequence(&production.row, symbols));
        };
        let owner = desugared.grammar.rules[rule].lhs;
        let alternative =
            &resolved.definitions[desugared.instances[owner].definition].alternatives[index];
        let (mut children, mut field) = (Row::default(), None);
        for ((operand, _), part) in production.row.iter().zip(&alternative.syntax.sequence.parts) {
            field = part.binding.as_ref().and_then(|binding| binding.name.as_ref());
            let row = self.operand(operand, symbols);
            self.change(row, |node| node.field = field.filter(|_| !node.is_dropped));
            children = self.join(children, row);
        }
        let action = alternative.syntax.action.as_ref().and_then(|action| action.ident());
        if let (Some((first, last)), [_]) = (children.0, &production.row[..])
            && first == last
            && matches!(self.node(first).kind, Kind::Phrase(..))
            && field.is_some_and(|name| Some(&name.ident) == action)
        {
            self.change(children, |node| (node.field, node.is_dropped) = (None, false));
            return Ok(children);
        }
        let variant = match &alternative.outcome {
            Outcome::Build(variant) => variant.as_ref(),
            _ => None,
        };
        self.add(Kind::Phrase(owner, variant), span, children)
    }

    /// The nodes of `symbol` where it is empty.
    pub fn empty(&mut self, facts: &Facts, symbol: Symbol, span: Span) -> Result<Row, TooLarge> {
        let rule = |symbol| match symbol {
            Symbol::Nonterminal(inner) => facts.empty_rule[inner].expect("it can be empty"),
            Symbol::Terminal(_) => unreachable!("a token is never empty"),
        };
        let (mut open, mut done) = (vec![(rule(symbol), 0)], Vec::new());
        while let Some(&(id, start)) = open.last() {
            if let Some(next) = self.reading.placed.grammar.rules[id].rhs.get(done.len() - start) {
                open.push((rule(*next), done.len()));
                continue;
            }
            let row = self.phrase(id, span, &done[start..])?;
            done.splice(start.., [row]);
            open.pop();
        }
        Ok(done[0])
    }

    fn operand(&mut self, operand: &Operand, symbols: &mut impl Iterator<Item = Row>) -> Row {
        match operand {
            Operand::Symbol(_) => symbols.next().unwrap_or_default(),
            Operand::Present(inner) | Operand::Spanned(inner) => self.operand(inner, symbols),
            Operand::Sequence(operands) => self.sequence(operands, symbols),
            Operand::Absent | Operand::NoItems | Operand::Span | Operand::Unknown => Row::default(),
        }
    }

    fn sequence(
        &mut self,
        operands: &[(Operand, bool)],
        symbols: &mut impl Iterator<Item = Row>,
    ) -> Row {
        // Where nothing is kept nothing is bound, and a long list is not gone through for each item.
        let has_value = operands.iter().any(|(_, is_kept)| *is_kept);
        operands.iter().fold(Row::default(), |before, (operand, is_kept)| {
            let row = self.operand(operand, symbols);
            if has_value && !is_kept {
                self.change(row, |node| node.is_dropped = true);
            }
            self.join(before, row)
        })
    }

    /// Changes each node of a `row` that nothing follows yet.
    fn change(&mut self, row: Row, change: impl Fn(&mut Node<'a>)) {
        let mut next = row.first();
        while let Some(id) = next {
            change(self.node_mut(id));
            next = self.node(id).next;
        }
    }

    fn join(&mut self, before: Row, after: Row) -> Row {
        let (Some((first, end)), Some((start, last))) = (before.0, after.0) else {
            return Row(before.0.or(after.0));
        };
        self.node_mut(end).next = Some(start);
        Row(Some((first, last)))
    }
}
