//! Whether a grammar that has no table is ambiguous.
//!
//! No method can always tell, so two work from opposite ends. The [`regular`] and [`noncanonical`]
//! tests of Schmitz's thesis, chapter 6, can prove that no input has two trees. A [`Finder`] can
//! show an input that has: it takes each [`Choice`] that the parser could not make, grows a phrase
//! from both readings, puts that in a whole input, and checks the result against the declarations.
//! Its long searches go only to the choices that the noncanonical test cannot clear.

mod check;
mod choice;
mod degenerate;
mod finder;
mod pairs;
mod run;
mod search;
mod shortest;
mod surround;

pub use choice::Choice;
pub use degenerate::Defect;
pub use finder::{Ambiguity, Finder, SEARCH_LIMIT};
pub use pairs::{Outcome, noncanonical, regular};
pub use run::{Move, Node, Run};
pub use shortest::EXAMPLE_LIMIT;

use crate::{
    grammar::{Grammar, RuleId, Symbol},
    position::{Contexts, Item, Items},
    util::Index,
};

/// A nondeterministic LR parser. Its runs are the trees that `precedence` and `#[not_before]` allow.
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
}
