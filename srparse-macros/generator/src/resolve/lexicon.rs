//! Where tokens come from: the patterns of the generated lexer, or the user's own lexer.

use crate::{
    grammar::Terminal,
    lexer::{Pattern, PatternId, Unit},
    syntax::{Rust, Type},
    util::{Index, IndexVec},
};
use srparse_runtime::__private::{code, lex};

/// Where tokens come from.
#[derive(Clone)]
pub enum Source {
    /// The generated lexer.
    Lexer(Lexicon),
    /// The user's own lexer, whose tokens have this type.
    External(Type),
}

/// What the generated lexer matches.
#[derive(Clone)]
pub struct Lexicon {
    /// Whether the input is `&'input str` or `&'input [u8]`.
    pub unit: Unit,
    /// The tokens and skips.
    pub patterns: IndexVec<PatternId, Pattern>,
    /// What a match of each pattern means.
    pub meanings: IndexVec<PatternId, Meaning>,
    /// The `layout`, if there is one.
    pub layout: Option<Layout>,
    /// For each token, the terminals that stand for it at a tight place. It is empty until
    /// [`places`](crate::places) has rewritten a grammar that has such places.
    pub glued: IndexVec<Terminal, Option<Glued>>,
}

/// The tokens of a `layout`.
#[derive(Clone)]
pub struct Layout {
    /// The end of a line, which has a pattern.
    pub newline: Terminal,
    /// What opens a level of indentation.
    pub indent: Option<Terminal>,
    /// What closes one.
    pub dedent: Option<Terminal>,
    /// Each opening bracket, and its closing one.
    pub brackets: Vec<(Terminal, Terminal)>,
}

/// The terminals of a token at a tight place.
#[derive(Clone, Copy)]
pub struct Glued {
    /// The one that only a tight place takes.
    pub asked: Terminal,
    /// The one that the lexer then gives. It differs if a loose place must take it too.
    pub given: Terminal,
}

impl Lexicon {
    /// The terminals of `token` at a tight place, if it stands at one.
    pub fn glue(&self, token: Terminal) -> Option<Glued> {
        if token.index() < self.glued.len() { self.glued[token] } else { None }
    }

    /// What `terminal` adds to the number of open brackets.
    pub fn nesting(&self, terminal: Terminal) -> i8 {
        let is =
            |token| token == terminal || self.glue(token).is_some_and(|it| it.given == terminal);
        let mut brackets = self.layout.iter().flat_map(|layout| &layout.brackets);
        let change = |&(open, close): &(_, _)| is(open).then_some(1).or(is(close).then_some(-1));
        brackets.find_map(change).unwrap_or(0)
    }

    /// Whether the tokens depend on what the parser can take.
    pub fn asks_parser(&self) -> bool {
        !self.glued.is_empty() || self.patterns.iter().any(|pattern| pattern.contextual)
    }
}

/// What a match means.
#[derive(Clone)]
pub struct Meaning {
    /// The token, or `None` for a `skip`.
    pub terminal: Option<Terminal>,
    /// A `fn(opening: &I, rest: &I) -> Option<usize>` that says how much of `rest` belongs to it.
    pub hand_over: Option<Rust>,
    /// For a `skip` that has an action, how many such stand before it.
    pub action: Option<usize>,
}

impl Meaning {
    /// What the scanners and the runtime call a match: its terminal, or the code of its `skip`.
    pub fn number(&self) -> u16 {
        match (self.terminal, self.action) {
            (Some(terminal), _) => terminal.index() as u16,
            (None, Some(action)) => lex::ACTING_SKIP + action as u16,
            (None, None) => code::SKIP,
        }
    }
}
