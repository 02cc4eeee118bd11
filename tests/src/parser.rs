//! The product's table for a [`Cfg`], run by the product's interpreter.

use crate::cfg::{Cfg, Tree};
use srparse_generator::{
    grammar::{Construction, Grammar, Terminal},
    table::{self, Interpreter, Step, Table, TreeId},
    util::Index,
    verdict::{Judgement, judge},
};

/// A parse that makes more moves than this for each token is taken never to stop.
const MOST_MOVES: usize = 1_000;

pub struct Parser {
    grammar: Grammar,
    construction: Construction,
    pub table: Table,
}

pub struct Run {
    pub tree: Option<Tree>,
    /// The place of the furthest token that was looked at.
    pub furthest: usize,
}

impl Parser {
    /// If the grammar is refused, gives the input that is said to have two trees, if any is.
    pub fn new(cfg: &Cfg, construction: Construction) -> Result<Self, Option<Vec<usize>>> {
        let grammar = cfg.to_grammar();
        let Judgement { table, example, .. } = judge(&grammar, construction);
        let example = example.map(|input| input.iter().map(|token| token.index() - 1).collect());
        Ok(Self { grammar, construction, table: table.ok_or(example)? })
    }

    /// Whether it must stop at the first token that no sentence has there.
    pub fn is_exact(&self) -> bool {
        self.construction == Construction::Default && !self.table.explores
    }

    /// Whether it may accept a sentence whose every tree precedence forbids. That takes an
    /// exploration of two contexts in which one phrase meets different rivals.
    pub fn may_be_lenient(&self) -> bool {
        self.table.explores && self.grammar.terminals.iter().any(|info| info.precedence.is_some())
    }

    pub fn parse(&self, entry: usize, input: &[usize]) -> Run {
        let (interpreter, root) = self.run(entry, input);
        Run { tree: root.map(|root| tree(&interpreter, root)), furthest: interpreter.furthest }
    }

    /// The shifts, pushbacks, reductions and marks that it takes to accept `input`.
    pub fn moves(&self, input: &[usize]) -> Option<usize> {
        let (interpreter, root) = self.run(0, input);
        root.map(|_| interpreter.moves)
    }

    fn run(&self, entry: usize, input: &[usize]) -> (Interpreter<'_>, Option<TreeId>) {
        let tokens: Vec<_> = input.iter().map(|terminal| Terminal::new(terminal + 1)).collect();
        let mut interpreter = Interpreter::new(&self.grammar, &self.table, entry, &tokens);
        while interpreter.moves <= MOST_MOVES * (input.len() + 1) {
            match interpreter.step() {
                Step::Accept(root) => return (interpreter, Some(root)),
                Step::Error => return (interpreter, None),
                Step::Shift(_) | Step::Resolve(_) => {}
            }
        }
        panic!("the parser does not stop on {}", crate::cfg::spell(input));
    }
}

fn tree(interpreter: &Interpreter<'_>, node: TreeId) -> Tree {
    match &interpreter.trees[node] {
        table::Tree::Leaf(terminal) => Tree::Leaf(terminal.index() - 1),
        table::Tree::Node(rule, children) => Tree::Node(
            rule.index(),
            children.iter().map(|child| tree(interpreter, *child)).collect(),
        ),
    }
}
