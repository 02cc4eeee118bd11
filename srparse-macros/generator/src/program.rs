//! A `grammar!` call after lowering: the grammar, and the Rust that goes with its symbols and rules.

use crate::{
    grammar::{Construction, Grammar, Nonterminal, RuleId, Terminal},
    lexer::{Pattern, PatternId, Unit},
    util::IndexVec,
};
use proc_macro2::{Ident, TokenStream};

/// All that is needed to emit a parser.
///
/// The code in it goes into the generated module, where `__srparse` names `srparse::__private`.
pub struct Program {
    /// The generated module.
    pub module: Module,
    /// Which construction makes the table.
    pub construction: Construction,
    /// The form that a test asks for with `#![__form(code)]` or `#![__form(tables)]`.
    pub form: Option<Form>,
    /// The symbols and rules.
    pub grammar: Grammar,
    /// Where tokens come from.
    pub source: Source,
    /// What run-time errors call each terminal.
    pub display_names: IndexVec<Terminal, String>,
    /// The grammar's `type Error`, or `Infallible`.
    pub error: TokenStream,
    /// The lifetimes that types may mention, `'input` first.
    pub lifetimes: Vec<syn::Lifetime>,
    /// The `context` declarations, in order.
    pub contexts: Vec<Context>,
    /// The entry points, in the order of [`Grammar::entries`].
    pub entries: Vec<Entry>,
    /// The value of each nonterminal. An S′ has that of its S.
    pub values: IndexVec<Nonterminal, Value>,
    /// What each rule does.
    pub actions: IndexVec<RuleId, Action>,
    /// The derived types, and the functions that `actions`, `values` and `source` name.
    pub items: TokenStream,
}

/// How a parser's states are emitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// As control flow. Only a table without explorations has this form.
    Code,
    /// As data for the runtime's driver.
    Tables,
}

/// The head of the generated module.
pub struct Module {
    /// Its outer attributes and visibility.
    pub prefix: TokenStream,
    /// Its name.
    pub name: Ident,
}

/// Where tokens come from.
pub enum Source {
    /// The generated lexer.
    Lexer(Lexicon),
    /// The user's own lexer.
    External(External),
}

/// What the generated lexer matches.
pub struct Lexicon {
    /// Whether the input is `&'input str` or `&'input [u8]`.
    pub unit: Unit,
    /// The tokens and skips.
    pub patterns: IndexVec<PatternId, Pattern>,
    /// What a match of each pattern means.
    pub meanings: IndexVec<PatternId, Meaning>,
}

/// What a match means.
pub struct Meaning {
    /// The token, or `None` for a `skip`.
    pub terminal: Option<Terminal>,
    /// A `fn(opening: &I, rest: &I) -> Option<usize>` that says how much of `rest` belongs to it.
    pub hand_over: Option<Ident>,
}

/// The tokens of the user's own lexer.
pub struct External {
    /// Their type.
    pub token: TokenStream,
    /// A `fn(&Token) -> Option<u16>` that gives the number of a token's terminal.
    pub classify: Ident,
}

/// A further argument of the `parse_*` functions.
pub struct Context {
    /// Its name.
    pub name: Ident,
    /// Its type: a reference, or `Copy`.
    pub ty: TokenStream,
}

/// A `pub rule`.
pub struct Entry {
    /// Its doc comments.
    pub docs: TokenStream,
    /// The name of its `parse_*` function.
    pub function: Ident,
    /// The name of the function that also takes options.
    pub function_with_options: Ident,
}

/// What a nonterminal yields.
pub struct Value {
    /// Its type, or `None` for `()`.
    pub ty: Option<TokenStream>,
    /// A `fn(T)` that drops it without recursion, where an ordinary drop might recurse deeply.
    pub dismantle: Option<Ident>,
}

/// What a rule does.
pub enum Action {
    /// Nothing: the rule yields `()`, and so do its nonterminals.
    Nothing,
    /// Yields the value of the nonterminal at this place, whose type is spelt as the rule's own.
    /// Its other nonterminals yield `()`.
    Pass(usize),
    /// Calls a function, which takes the value of every nonterminal that does not yield `()`.
    Call {
        /// The function.
        function: Ident,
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
