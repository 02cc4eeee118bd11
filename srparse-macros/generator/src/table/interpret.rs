//! Runs a table on a list of terminals, a step at a time, without emitting or compiling anything.
//!
//! This is the paper's two-stack machine (section 2.1). A shift moves a symbol from the input stack
//! to the parsing stack. A resolve moves some back, and then reduces or marks, which puts its
//! result on the input stack.
//!
//! Invariant: the parsing stack from the bottom, and then the input stack from the top, are trees
//! whose leaves are the input.
//!
//! In the paper's Table 2, the stacks are `a c C` and `a $` when the cell is `r9'1`. That pushes
//! `C` back and reduces `c` to `D`, which leaves `a` and `D C a $`.

use super::rows::{Action, Column, Debt, Mark, Reduction, Resolve, Row, State, Table};
use crate::{
    grammar::{Facts, Grammar, RuleId, Symbol, Terminal},
    util::{Index, IndexVec, index_type},
};
use std::collections::VecDeque;

index_type! {
    /// A node in [`Interpreter::trees`].
    pub struct TreeId;
}

/// A node of a parse tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    /// A token.
    Leaf(Terminal),
    /// A rule, with a child for each of its symbols.
    Node(RuleId, Vec<TreeId>),
}

/// A symbol on either stack.
#[derive(Clone, Copy, Debug)]
pub struct Stacked {
    /// The symbol.
    pub symbol: Symbol,
    /// The mark that it wears.
    pub mark: Option<Mark>,
    /// Its tree.
    pub tree: TreeId,
    /// Its first terminal, unless it is empty.
    lead: Option<Terminal>,
    /// Whether its leftmost leaf is an empty rule.
    opens_empty: bool,
}

/// What one step did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Shifted, and is now in this state.
    Shift(State),
    /// Resolved.
    Resolve(Resolve),
    /// Came to a clash, and has no log to follow. It goes on once [`Interpreter::log`] is filled.
    Scout,
    /// Reduced the entry rule, whose only child is this tree.
    Accept(TreeId),
    /// Found the input wrong.
    Error,
}

/// A parse in progress. It takes no default reductions.
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    facts: Facts,
    start: State,
    /// The parsing stack above the start state, bottom first.
    pub parsing: Vec<(Stacked, State)>,
    /// The input stack, bottom first. The bottom is the end of input.
    pub input: Vec<Stacked>,
    /// The nodes made so far.
    pub trees: IndexVec<TreeId, Tree>,
    /// The shifts, pushbacks, reductions and marks made so far.
    pub moves: usize,
    /// The place in the input of the furthest token that has been looked at.
    pub furthest: usize,
    /// What the scout has said to do at the next clashes.
    pub log: VecDeque<Action>,
    tokens: usize,
}

impl<'a> Interpreter<'a> {
    /// The start of a parse of `tokens` from the entry point numbered `entry`.
    pub fn new(grammar: &'a Grammar, table: &'a Table, entry: usize, tokens: &[Terminal]) -> Self {
        let (facts, start) = (Facts::new(grammar), State::new(entry));
        let (parsing, input, trees, log) = Default::default();
        let (moves, furthest) = (0, 0);
        let mut parse = Self {
            grammar,
            table,
            facts,
            start,
            parsing,
            input,
            trees,
            moves,
            furthest,
            log,
            tokens: 0,
        };
        parse.restart(entry, tokens);
        parse
    }

    /// Begins another parse with the same table.
    pub fn restart(&mut self, entry: usize, tokens: &[Terminal]) {
        (self.parsing, self.trees, self.log, self.moves, self.furthest) = Default::default();
        (self.start, self.tokens) = (State::new(entry), tokens.len());
        let leaf = |terminal: &Terminal| Stacked {
            symbol: Symbol::Terminal(*terminal),
            mark: None,
            tree: self.trees.push(Tree::Leaf(*terminal)),
            lead: Some(*terminal),
            opens_empty: false,
        };
        self.input = tokens.iter().chain([&Terminal::END]).map(leaf).collect();
        self.input.reverse();
    }

    /// Steps to the end, and gives the tree if the input is accepted without a scout.
    pub fn run(&mut self) -> Option<TreeId> {
        loop {
            match self.step() {
                Step::Accept(tree) => return Some(tree),
                Step::Error | Step::Scout => return None,
                Step::Shift(_) | Step::Resolve(_) => {}
            }
        }
    }

    /// Takes one step. After [`Step::Accept`] or [`Step::Error`] there are no more.
    pub fn step(&mut self) -> Step {
        let Some(&next) = self.input.last() else { return Step::Error };
        // The leaves were made first, in the order of the input.
        if next.tree.index() <= self.tokens {
            self.furthest = self.furthest.max(next.tree.index());
        }
        self.moves += 1;
        let action = match self.action(next) {
            clash @ Action::Scout(_) => self.log.pop_front().unwrap_or(clash),
            action => action,
        };
        match action {
            Action::Scout(_) => Step::Scout,
            Action::Error | Action::Fork(_) => Step::Error,
            Action::Shift(state) => {
                self.input.pop();
                self.parsing.push((next, state));
                Step::Shift(state)
            }
            Action::Resolve(resolve) => {
                self.moves += resolve.distance;
                let pushed_back = self.pop(resolve.distance);
                self.input.extend(pushed_back.into_iter().rev());
                let made = match resolve.debt {
                    Debt::Mark(mark) => Stacked { mark: Some(mark), ..self.pop(1)[0] },
                    Debt::Reduce(Reduction { rule, .. }) if self.grammar.is_entry(rule) => {
                        let is_whole = self.parsing.len() == 1 && self.input.len() == 1;
                        return if is_whole {
                            Step::Accept(self.pop(1)[0].tree)
                        } else {
                            Step::Error
                        };
                    }
                    Debt::Reduce(reduction) => self.reduce(reduction),
                };
                self.input.push(made);
                Step::Resolve(resolve)
            }
        }
    }

    /// The action for `next`. A resolve that its first terminal calls for holds for the whole symbol,
    /// unless it is an empty reduction that may lie inside.
    fn action(&self, next: Stacked) -> Action {
        let row = &self.table.rows[self.parsing.last().map_or(self.start, |top| top.1)];
        let by_lead = match next.lead {
            Some(lead) => row.action(Column::Symbol(Symbol::Terminal(lead))),
            None => return self.own_action(row, next).unwrap_or(Action::Error),
        };
        match by_lead.unwrap_or(Action::Error) {
            Action::Resolve(resolve) if next.opens_empty && resolve.is_empty_here(self.grammar) => {
                self.own_action(row, next).unwrap_or(Action::Resolve(resolve))
            }
            Action::Shift(_) => self.own_action(row, next).unwrap_or(Action::Error),
            certain => certain,
        }
    }

    /// The cell of the mark that `next` wears, or else that of its symbol.
    fn own_action(&self, row: &Row, next: Stacked) -> Option<Action> {
        let by_mark = next.mark.and_then(|mark| row.action(Column::Mark(mark)));
        let action = by_mark.or_else(|| row.action(Column::Symbol(next.symbol)))?;
        let Action::Fork(fork) = action else { return Some(action) };
        let lead = next.lead.unwrap_or(Terminal::END);
        let (_, branch) = self.table.forks[fork].iter().find(|(leads, _)| leads.contains(lead))?;
        self.own_action(branch, next)
    }

    fn pop(&mut self, count: usize) -> Vec<Stacked> {
        self.parsing.drain(self.parsing.len() - count..).map(|(stacked, _)| stacked).collect()
    }

    fn reduce(&mut self, Reduction { rule, skipped }: Reduction) -> Stacked {
        let rhs = &self.grammar.rules[rule].rhs;
        let popped = self.pop(rhs.len() - skipped);
        assert!(popped.iter().map(|child| &child.symbol).eq(&rhs[skipped..]), "a wrong handle");
        let mut children: Vec<_> = rhs[..skipped].iter().map(|empty| self.empty(*empty)).collect();
        children.extend(popped.iter().map(|child| child.tree));
        Stacked {
            symbol: Symbol::Nonterminal(self.grammar.rules[rule].lhs),
            mark: None,
            tree: self.trees.push(Tree::Node(rule, children)),
            lead: popped.iter().find_map(|child| child.lead),
            opens_empty: skipped > 0 || popped.first().is_none_or(|child| child.opens_empty),
        }
    }

    fn empty(&mut self, symbol: Symbol) -> TreeId {
        let Symbol::Nonterminal(inner) = symbol else {
            unreachable!("a terminal is never skipped")
        };
        let rule = self.facts.empty_rule[inner].expect("a skipped symbol is nullable");
        let children =
            self.grammar.rules[rule].rhs.iter().map(|child| self.empty(*child)).collect();
        self.trees.push(Tree::Node(rule, children))
    }
}
