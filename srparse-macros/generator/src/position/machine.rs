//! The contexts, read as an LR parser that has its conflicts left in.
//!
//! Its accepting runs are exactly the trees that `precedence` and `#[not_before]` allow. The proof
//! reasons about this machine, and the scout runs it. With `e: e "+" e | "x"` and no precedence, it
//! may either reduce or shift after `e + e`, and so has two runs on `x + x + x`.

use super::{
    contexts::Contexts,
    items::{Item, Items},
    skeleton::Context,
};
use crate::{
    grammar::{Grammar, RuleId, Symbol, Terminal},
    util::Index,
};

/// One side of a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reading {
    /// End this rule here. It may be an empty one.
    Reduce(RuleId),
    /// Go on, by reading the symbol after the dot.
    Shift(Item),
}

impl Reading {
    /// The rule that it ends or goes on with.
    pub fn rule(self, items: &Items) -> RuleId {
        match self {
            Self::Reduce(rule) => rule,
            Self::Shift(item) => items.rule(item),
        }
    }
}

/// A nondeterministic LR parser.
#[derive(Clone, Copy)]
pub struct Machine<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its item0 automaton.
    pub items: &'a Items,
    /// The LR(0) contexts, or finer ones.
    pub contexts: &'a Contexts,
}

impl<'a> Machine<'a> {
    /// The symbols of `rule` that the machine reads: all but the [hidden](Items::hidden) ones.
    pub fn body(&self, rule: RuleId) -> &'a [Symbol] {
        &self.grammar.rules[rule].rhs[self.items.hidden(rule)..]
    }

    /// The symbols of the [body](Self::body) before the dot of `item`, and those after it.
    pub fn around(&self, item: Item) -> (&'a [Symbol], &'a [Symbol]) {
        self.body(self.items.rule(item)).split_at(self.items.symbols_read(item))
    }

    /// The item in which `rule` is finished.
    pub fn end(&self, rule: RuleId) -> Item {
        Item::new(self.items.start(rule).index() + self.body(rule).len())
    }

    /// The symbol by which `context` is entered, unless an entry point starts there.
    pub fn symbol_into(&self, context: Context) -> Option<Symbol> {
        self.around(self.contexts.all[context].kernel[0]).0.last().copied()
    }

    /// Where `symbol` leads from `context`, unless a declaration forbids the shift.
    pub fn read(&self, context: Context, symbol: Symbol) -> Option<Context> {
        match symbol {
            Symbol::Terminal(token) if !self.contexts.all[context].shifts.contains(token) => None,
            _ => self.contexts.goto(context, symbol),
        }
    }

    /// The reachable contexts in which some terminal has several actions.
    pub fn clashing(&self) -> impl Iterator<Item = Context> + use<'a> {
        let Contexts { all, reachable, .. } = self.contexts;
        reachable.iter().copied().filter(|context| !all[*context].clashes.is_empty())
    }

    /// Each of those contexts with each such terminal.
    pub fn clashes(&self) -> Vec<(Context, Terminal)> {
        let cells =
            |context| self.contexts.all[context].clashes.iter().map(move |it| (context, it));
        self.clashing().flat_map(cells).collect()
    }
}
