//! Context-free grammars in a form of the tests' own, so that the oracles owe nothing to the product.

mod convert;
mod families;
mod shrink;

pub use families::Family;

use std::{fmt, rc::Rc};

/// A terminal or a nonterminal, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sym {
    T(usize),
    N(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
    Nonassoc,
    Unstated,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Production {
    pub lhs: usize,
    pub rhs: Vec<Sym>,
    /// The terminal whose precedence it takes in place of its last one's.
    pub prec: Option<usize>,
    pub not_before: Vec<usize>,
    pub longest: bool,
    /// 1 for `#[prefer]`, and -1 for `#[avoid]`.
    pub preference: i32,
    /// `#[tight]`, which only a [`Mix`](crate::mixed::Mix) heeds.
    pub tight: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cfg {
    /// How many terminals there are. This number itself stands for the end of input.
    pub terminals: usize,
    pub nonterminals: usize,
    pub productions: Vec<Production>,
    /// The nonterminals that are entry points.
    pub entries: Vec<usize>,
    /// The levels of precedence, loosest first.
    pub levels: Vec<(Grouping, Vec<usize>)>,
    pub unproved: bool,
}

/// A parse tree, of terminals and productions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Leaf(usize),
    Node(usize, Rc<[Tree]>),
}

impl Tree {
    /// Its productions, in the order in which an LR parser reduces them.
    pub fn reductions(&self) -> Vec<usize> {
        let Self::Node(production, children) = self else { return Vec::new() };
        children.iter().flat_map(Self::reductions).chain([*production]).collect()
    }

    /// The terminals at its leaves.
    pub fn sentence(&self) -> Vec<usize> {
        let (mut sentence, mut pending) = (Vec::new(), vec![self]);
        while let Some(tree) = pending.pop() {
            match tree {
                Self::Leaf(terminal) => sentence.push(*terminal),
                Self::Node(_, children) => pending.extend(children.iter().rev()),
            }
        }
        sentence
    }
}

impl Cfg {
    pub fn add(&mut self, lhs: usize, rhs: impl Into<Vec<Sym>>) {
        self.productions.push(Production { lhs, rhs: rhs.into(), ..Production::default() });
    }

    /// The productions of `nonterminal`, with their numbers.
    pub fn alternatives(&self, nonterminal: usize) -> impl Iterator<Item = (usize, &Production)> {
        self.productions.iter().enumerate().filter(move |(_, rule)| rule.lhs == nonterminal)
    }

    /// Whether it declares anything that takes actions away.
    pub fn has_pruning(&self) -> bool {
        !self.levels.is_empty() || self.productions.iter().any(|rule| !rule.not_before.is_empty())
    }

    /// What the phrases of `tree` score at each place. The better tree has the greater list.
    pub fn scores(&self, tree: &Tree) -> Vec<i32> {
        fn add(cfg: &Cfg, tree: &Tree, scores: &mut Vec<i32>) {
            let Tree::Node(production, children) = tree else { return scores.push(0) };
            children.iter().for_each(|child| add(cfg, child, scores));
            *scores.last_mut().expect("there is a place") += cfg.productions[*production].score();
        }
        let mut scores = vec![0];
        add(self, tree, &mut scores);
        scores
    }

    pub fn level_of_terminal(&self, terminal: usize) -> Option<usize> {
        self.levels.iter().position(|(_, terminals)| terminals.contains(&terminal))
    }

    pub fn level_of_production(&self, production: &Production) -> Option<usize> {
        let last = production.rhs.iter().rev().find_map(|symbol| match symbol {
            Sym::T(terminal) => Some(*terminal),
            Sym::N(_) => None,
        });
        self.level_of_terminal(production.prec.or(last)?)
    }

    /// For each nonterminal, the height of its lowest tree, if it has one.
    pub fn heights(&self) -> Vec<Option<usize>> {
        let mut heights = vec![None; self.nonterminals];
        for height in 0.. {
            let before = heights.clone();
            for rule in &self.productions {
                if rule.nonterminals().all(|inner| before[inner].is_some()) {
                    heights[rule.lhs].get_or_insert(height);
                }
            }
            if heights == before {
                break;
            }
        }
        heights
    }

    /// Without what derives nothing or is out of reach. `None` if no entry point is left.
    pub fn trimmed(mut self) -> Option<Self> {
        let heights = self.heights();
        self.productions.retain(|rule| rule.nonterminals().all(|inner| heights[inner].is_some()));
        self.entries.retain(|entry| heights[*entry].is_some());
        let (mut reached, mut productions) = (self.entries.clone(), Vec::new());
        let mut lhs = 0;
        while let Some(&old) = reached.get(lhs) {
            for (_, rule) in self.alternatives(old) {
                let mut rule = Production { lhs, ..rule.clone() };
                for symbol in &mut rule.rhs {
                    if let Sym::N(inner) = symbol {
                        *inner = place_in(&mut reached, *inner);
                    }
                }
                productions.push(rule);
            }
            lhs += 1;
        }
        let entries = (0..self.entries.len()).collect();
        (lhs > 0).then_some(Self { nonterminals: lhs, productions, entries, ..self })
    }
}

impl Production {
    pub fn score(&self) -> i32 {
        self.preference - i32::from(self.longest)
    }

    pub fn nonterminals(&self) -> impl Iterator<Item = usize> {
        self.rhs.iter().filter_map(|symbol| match symbol {
            Sym::N(nonterminal) => Some(*nonterminal),
            Sym::T(_) => None,
        })
    }
}

/// Where `item` stands in `list`, to which it is added if it is new.
fn place_in(list: &mut Vec<usize>, item: usize) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// The letter that stands for a terminal.
pub fn letter(terminal: usize) -> char {
    ('a'..).nth(terminal).expect("there are fewer terminals than characters")
}

/// Terminals as their letters.
pub fn spell(sentence: &[usize]) -> String {
    sentence.iter().copied().map(letter).collect()
}

impl fmt::Display for Sym {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::T(terminal) => write!(out, "\"{}\"", letter(*terminal)),
            Self::N(nonterminal) => write!(out, "n{nonterminal}"),
        }
    }
}

/// As the body of a `grammar!` without actions.
impl fmt::Display for Cfg {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols = |_, rule: &Production| match rule.rhs.as_slice() {
            [] => "()".into(),
            rhs => rhs.iter().map(Sym::to_string).collect::<Vec<_>>().join(" "),
        };
        out.write_str(&self.to_rules(|_| "()", symbols))
    }
}
