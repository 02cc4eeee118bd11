//! What a parser needs to know of the user's side: types, and the functions to call.
//!
//! Every piece of Rust here can be written inside the [parser's own module](super::scope).

use super::tokens::text_type;
use crate::{
    grammar::{Grammar, Nonterminal, RuleId, Terminal},
    pack::Names,
    places::Placed,
    resolve::Lexicon,
    util::IndexVec,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// A grammar, and the Rust that goes with its symbols and rules.
pub struct Program<'a> {
    /// The symbols and rules.
    pub grammar: &'a Grammar,
    /// Where tokens come from.
    pub source: Source<'a>,
    /// What run-time errors call the symbols, once they are [placed](Self::placed).
    pub names: Names,
    /// The grammar's `type Error`, or `Infallible`.
    pub error: TokenStream,
    /// The lifetimes that types may mention, `'input` first.
    pub lifetimes: Vec<syn::Lifetime>,
    /// The same as a function declares them: with their bounds, each followed by a comma.
    pub generics: TokenStream,
    /// The `context` declarations, in order.
    pub contexts: Vec<Context>,
    /// The value of each nonterminal. An S′ has that of its S.
    pub values: IndexVec<Nonterminal, Value>,
    /// What each rule does.
    pub actions: IndexVec<RuleId, Action>,
    /// The actions of the skips. Each takes its text as the value at place 0, and if it is fallible
    /// gives the error without a span.
    pub skip_actions: Vec<Action>,
    /// What `recover;` calls for.
    pub recovery: Option<Recovery>,
    /// Whether some entry point has `#[prefix]`.
    pub has_prefix: bool,
    /// Whether some entry point has `#[stream]`.
    pub has_stream: bool,
    /// Whether the parser gives the end of the phrase at which it stops, in place of a value.
    pub finds_phrase: bool,
}

impl<'a> Program<'a> {
    /// The program for the grammar that `placed` has made of this one's.
    pub fn placed(self, placed: &'a Placed) -> Self {
        let lifetime = &self.lifetimes[0];
        let text = placed.lexicon.as_ref().map(|lexicon| text_type(lexicon.unit));
        let token = Value { ty: Some(quote!(&#lifetime #text)), dismantle: None };
        let recovery = self.recovery.map(|recovery| {
            let copies = placed.nonterminals.enumerate().filter_map(|(of, original)| {
                let hole = recovery.holes.iter().find(|hole| Some(hole.of) == *original)?;
                Some(Hole { of, ..hole.clone() })
            });
            Recovery { holes: copies.collect(), tokens: placed.terminals.clone(), ..recovery }
        });
        let value = |origin: &Option<_>| origin.map_or(&token, |it| &self.values[it]).clone();
        let action =
            |origin: &Option<_>| origin.map_or(Action::Pass(0), |it| self.actions[it].clone());
        Self {
            grammar: &placed.grammar,
            source: placed.lexicon.as_ref().map_or(self.source, Source::Lexer),
            recovery,
            values: placed.nonterminals.iter().map(value).collect(),
            actions: placed.rules.iter().map(action).collect(),
            ..self
        }
    }

    /// Whether the text that is parsed may be cut from a longer one. The parser's functions then take
    /// the runtime's `Window` as one more context.
    pub fn has_window(&self) -> bool {
        (self.has_prefix || self.has_stream) && matches!(self.source, Source::Lexer(_))
    }

    /// The program that only recognises the same texts, if the lexer is generated.
    pub fn without_actions(&self) -> Option<Self> {
        let Source::Lexer(lexicon) = self.source else { return None };
        Some(Self {
            grammar: self.grammar,
            source: Source::Lexer(lexicon),
            names: self.names.clone(),
            error: quote!(::core::convert::Infallible),
            lifetimes: self.lifetimes.clone(),
            generics: self.generics.clone(),
            contexts: Vec::new(),
            values: IndexVec::filled(Value { ty: None, dismantle: None }, self.values.len()),
            actions: IndexVec::filled(Action::Nothing, self.actions.len()),
            skip_actions: vec![Action::Nothing; self.skip_actions.len()],
            recovery: None,
            has_prefix: false,
            has_stream: false,
            finds_phrase: false,
        })
    }
}

/// What a parser needs in order to recover.
pub struct Recovery {
    /// The holes.
    pub holes: Vec<Hole>,
    /// What stands for each token when it is put in.
    pub substitutes: IndexVec<Terminal, Substitute>,
    /// The token of each terminal.
    pub tokens: IndexVec<Terminal, Terminal>,
    /// Whether actions may feed the user's own lexer.
    pub may_feed_lexer: bool,
}

/// The `!` of a rule.
#[derive(Clone)]
pub struct Hole {
    /// The rule.
    pub of: Nonterminal,
    /// What messages call it.
    pub name: String,
    /// What it does, as if it were an empty rule.
    pub action: Action,
}

/// What actions get for a token that is put in.
pub enum Substitute {
    /// This text.
    Text(Vec<u8>),
    /// What this `fn() -> Token` gives.
    Token(TokenStream),
    /// Nothing, since no action reads it.
    Needless,
    /// The grammar does not say.
    Unstated,
}

/// Where tokens come from.
pub enum Source<'a> {
    /// The generated lexer.
    Lexer(&'a Lexicon),
    /// The user's own lexer.
    External(External),
}

/// The tokens of the user's own lexer.
pub struct External {
    /// Their type.
    pub token: TokenStream,
    /// A `fn(&Token) -> Option<u16>` that gives the number of a token's terminal.
    pub classify: TokenStream,
}

/// A further argument of the `parse_*` functions.
pub struct Context {
    /// What the parser calls it.
    pub name: Ident,
    /// Its type: a reference, or `Copy`.
    pub ty: TokenStream,
}

/// What a nonterminal yields.
#[derive(Clone)]
pub struct Value {
    /// Its type, or `None` for `()`.
    pub ty: Option<TokenStream>,
    /// A `fn(T)` that drops it without recursion, where an ordinary drop might recurse deeply.
    pub dismantle: Option<TokenStream>,
}

/// What a rule does.
#[derive(Clone)]
pub enum Action {
    /// Nothing: the rule yields `()`, and so do its nonterminals.
    Nothing,
    /// Yields the value of the nonterminal at this place, whose type is spelt as the rule's own.
    /// Its other nonterminals yield `()`.
    Pass(usize),
    /// Calls a function, which takes the value of every nonterminal that does not yield `()`.
    Call {
        /// The function.
        function: TokenStream,
        /// What it takes, in order.
        parameters: Vec<Parameter>,
        /// Whether it returns `Result<T, (Error, Span)>` and not `T`.
        fallible: bool,
    },
}

/// An argument of an action's function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// The `context` with this number.
    Context(usize),
    /// The span of the whole rule.
    Span,
    /// The value of the symbol at this place. For a terminal it is the text that was matched, or
    /// the token of the user's own lexer.
    Value(usize),
    /// The span of the symbol at this place.
    SpanOf(usize),
}
