//! Random grammars with any mix of forms, and what every entry point must make of an input.
//!
//! A [`Mix`] is a plain grammar, a [`Lexeme`] for each of its terminals, and the forms that hold for it
//! as a whole. The `oracle` works out from the manual what an input means. [`check`] holds a [`Subject`]
//! to that: the parser that the macro has compiled, or one that is [`Interpreted`].
//!
//! | A new | Needs |
//! |---|---|
//! | kind of token | a variant of `Lexeme`: how it is declared, what it matches, and a text for it |
//! | form of the whole grammar | a variant of `Form`, its line in `source`, and its meaning in `oracle/lexer` |
//! | entry point | a method of `Subject`, and a function in `checks` |

mod checks;
mod draw;
mod inputs;
mod interpreted;
mod lexeme;
mod oracle;
mod shrink;
mod source;
mod subject;

pub use checks::{Tally, check, check_drawn};
pub use draw::accepted;
pub use interpreted::Interpreted;
pub use lexeme::{Lexeme, own_tokens, same_fence};
pub use shrink::Failure;
pub use subject::{Event, Fault, Flat, Log, Repaired, Subject, Tree};

use crate::cfg::{Cfg, Sym};
use std::collections::BTreeSet;

/// The forms that [`Mix::kinds`] names. A sample of any size must have them all.
pub const FORMS: [&str; 9] = [
    "tight",
    "contextual",
    "layout",
    "then",
    "marks",
    "precedence",
    "bytes",
    "own lexer",
    "repetitions",
];

/// What a grammar may have as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Spaces are skipped.
    Spaces,
    /// So are comments, which a function after `then` ends.
    Comments,
    Layout,
    /// The first two terminals are the brackets of `layout`.
    Brackets,
    Bytes,
    OwnLexer,
    TightEntry,
    /// A nonterminal that is just an option or a repetition is written as one.
    Sugar,
}

/// A grammar, whose entry point is its first nonterminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mix {
    pub cfg: Cfg,
    /// What each terminal matches.
    pub lexemes: Vec<Lexeme>,
    pub contextual: BTreeSet<usize>,
    pub forms: BTreeSet<Form>,
}

impl Mix {
    pub fn has(&self, form: Form) -> bool {
        self.forms.contains(&form)
    }

    /// The terminals that a rule has. The lexer knows no others but those of `layout`.
    pub fn used(&self) -> impl Iterator<Item = usize> {
        let is_used = |terminal: &usize| {
            self.cfg.productions.iter().any(|rule| rule.rhs.contains(&Sym::T(*terminal)))
        };
        (0..self.cfg.terminals).filter(is_used)
    }

    pub fn has_tight(&self) -> bool {
        self.has(Form::TightEntry) || self.cfg.productions.iter().any(|rule| rule.tight)
    }

    /// The forms that it has, by name.
    pub fn kinds(&self) -> Vec<String> {
        let rules = &self.cfg.productions;
        let has_sugar = (0..self.cfg.nonterminals).any(|it| self.sugar(it).is_some());
        let kinds = [
            ("tight", self.has_tight()),
            ("contextual", self.used().any(|it| self.contextual.contains(&it))),
            ("layout", self.has(Form::Layout)),
            (
                "then",
                self.has(Form::Comments)
                    || self.used().any(|it| self.lexemes[it] == Lexeme::Fenced),
            ),
            ("marks", rules.iter().any(|rule| rule.score() != 0)),
            ("precedence", self.cfg.has_pruning()),
            ("bytes", self.has(Form::Bytes)),
            ("own lexer", self.has(Form::OwnLexer)),
            ("repetitions", has_sugar),
        ];
        kinds.iter().filter(|it| it.1).map(|it| it.0.into()).collect()
    }

    /// The two brackets of `layout`, if it has them.
    fn brackets(&self) -> Option<[usize; 2]> {
        let is_bracket =
            |it: usize| self.used().any(|used| used == it) && !self.lexemes[it].is_layout();
        (self.has(Form::Layout) && self.has(Form::Brackets) && is_bracket(0) && is_bracket(1))
            .then_some([0, 1])
    }

    /// If `nonterminal` is written where it is used: its symbols, the sign after that, and the number of
    /// the production that uses it.
    fn sugar(&self, nonterminal: usize) -> Option<(&[Sym], char, usize)> {
        let own = Sym::N(nonterminal);
        let rules: Vec<_> = self.cfg.alternatives(nonterminal).map(|(_, rule)| rule).collect();
        let [one, other] = rules[..] else { return None };
        let (item, sign) = match (&one.rhs[..], &other.rhs[..]) {
            ([], [list, item @ ..]) if *list == own => (item, '*'),
            ([], item) => (item, '?'),
            (first, [list, item @ ..]) if *list == own && first == item => (item, '+'),
            _ => return None,
        };
        let others = self.cfg.productions.iter().enumerate().filter(|it| it.1.lhs != nonterminal);
        let uses =
            others.flat_map(|(at, rule)| rule.rhs.iter().filter(|it| **it == own).map(move |_| at));
        let [user] = uses.collect::<Vec<_>>()[..] else { return None };
        let is_plain = rules.iter().all(|rule| !rule.tight && rule.score() == 0);
        let is_short = matches!(item.len(), 1 | 2);
        // Declarations treat the options of an alternative in a way of their own.
        let is_written = self.has(Form::Sugar) && !self.cfg.has_pruning() && nonterminal > 0;
        (is_written && is_plain && is_short && !item.contains(&own)).then_some((item, sign, user))
    }
}
