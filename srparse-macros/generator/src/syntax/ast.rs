//! A grammar as it is written.

use super::{
    attribute::Attribute,
    name::{Literal, Name, TokenName},
    rule::{Binding, Form, Rule},
    rust::Rust,
    ty::Type,
};
use crate::{
    diagnostic::Site,
    grammar::{Associativity, Construction},
    util::{IndexVec, Set},
};
use proc_macro2::{Span, TokenStream};
use std::ops::Range;

/// The first and last token of each site.
pub type Sites = IndexVec<Site, (Span, Span)>;

/// How a parser's states are emitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// As control flow. Only a table without explorations has this form.
    Code,
    /// As data for the runtime's driver.
    Tables,
}

/// One `grammar!` call.
pub struct File {
    /// All of it.
    pub site: Site,
    /// Its `#![construction(..)]`.
    pub construction: Construction,
    /// Its `#![unproved]`.
    pub unproved: Option<Site>,
    /// Its `#![lookahead(1)]`.
    pub lookahead: Option<Site>,
    /// Its `recover;`.
    pub recover: Option<Site>,
    /// Its `#![__form(..)]`.
    pub backend: Option<Backend>,
    /// Its `mod name;`.
    pub module: Option<Head>,
    /// Its `type Error`.
    pub error: Option<Type>,
    /// Its `type Input`.
    pub input: Option<Type>,
    /// Its `type Token`.
    pub token_type: Option<Type>,
    /// Each `context name: Type;`, with its type if that could be read.
    pub contexts: Vec<(Name, Option<Type>)>,
    /// The context that its `arena` names.
    pub arena: Option<Name>,
    /// Its `visitors`.
    pub visitors: Option<Site>,
    /// Each `token` and `skip`.
    pub tokens: Vec<Token>,
    /// Its `layout`, whose tokens are among `tokens`.
    pub layout: Option<Layout>,
    /// Each `literals`.
    pub literals: Vec<Literals>,
    /// The lines of `precedence`, loosest first.
    pub levels: Vec<(Associativity, Vec<TokenName>)>,
    /// What `contextual` lists.
    pub contextual: Vec<TokenName>,
    /// Each `ignore_case`, with what it lists.
    pub ignore_case: Vec<(Site, Vec<TokenName>)>,
    /// The rules.
    pub rules: Vec<Rule>,
    /// Each `expect`.
    pub expects: Vec<Expect>,
    /// The stretches of sites that lie in fragments, each with the key of its fragment.
    pub fragments: Vec<(Range<Site>, u64)>,
    /// Whether it has a syntax error.
    pub damaged: bool,
    /// The words and strings of items that could not be read, which may have declared them.
    pub unread: Set<String>,
    /// Those of the words that may have been meant to declare something for the actions.
    pub unread_rust: Set<String>,
}

impl File {
    /// Whether `site` lies in a fragment that it uses.
    pub fn is_in_fragment(&self, site: Site) -> bool {
        self.fragment_of(site).is_some()
    }

    /// The key of that fragment.
    pub fn fragment_of(&self, site: Site) -> Option<u64> {
        self.fragments.iter().find(|(sites, _)| sites.contains(&site)).map(|(_, key)| *key)
    }

    pub(super) fn new(site: Site) -> Self {
        Self {
            site,
            construction: Construction::Default,
            unproved: None,
            lookahead: None,
            recover: None,
            backend: None,
            module: None,
            error: None,
            input: None,
            token_type: None,
            contexts: Vec::new(),
            arena: None,
            visitors: None,
            tokens: Vec::new(),
            layout: None,
            literals: Vec::new(),
            levels: Vec::new(),
            contextual: Vec::new(),
            ignore_case: Vec::new(),
            rules: Vec::new(),
            expects: Vec::new(),
            fragments: Vec::new(),
            damaged: false,
            unread: Set::default(),
            unread_rust: Set::default(),
        }
    }
}

/// `pub mod name;`, or the `pub name;` of a fragment.
pub struct Head {
    /// Its attributes. Some of a module's are meant for the derived types.
    pub attributes: Vec<Attribute>,
    /// Its visibility.
    pub visibility: TokenStream,
    /// Its name.
    pub name: Name,
}

/// `expect stmt["if" stmt["x"]];`
pub struct Expect {
    /// Its tree, from left to right.
    pub pieces: Vec<Piece>,
    /// All of the tree.
    pub site: Site,
}

/// A piece of the tree of an `expect`.
pub enum Piece {
    /// `form[`, or `form.2[` with the number of an alternative.
    Open(Form, Option<usize>),
    /// `]`
    Close,
    /// A form without brackets.
    Leaf(Form),
}

impl Expect {
    /// The forms that it names.
    pub fn forms(&self) -> impl Iterator<Item = &Form> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Open(form, _) | Piece::Leaf(form) => Some(form),
            Piece::Close => None,
        })
    }
}

/// A `token` or `skip`.
pub struct Token {
    /// Its name. A `skip` has none.
    pub name: Option<TokenName>,
    /// Its `#[name("..")]`.
    pub display_name: Option<String>,
    /// Its `#[missing(..)]`.
    pub missing: Option<Missing>,
    /// Its `#[priority(..)]`.
    pub priority: i32,
    /// Its doc comments.
    pub docs: Vec<Attribute>,
    /// Its other attributes.
    pub attributes: Vec<Attribute>,
    /// What it matches.
    pub matcher: Matcher,
    /// Its `-> Type` and `=> action`.
    pub conversion: Option<(Type, Rust)>,
    /// What it does with each match, if it is a `skip`.
    pub action: Option<SkipAction>,
}

impl Token {
    /// One that has nothing but its name and what it matches.
    pub(super) fn new(name: Option<TokenName>, matcher: Matcher) -> Self {
        let (display_name, priority, docs, attributes, conversion, action) = Default::default();
        let missing = None;
        Self {
            name,
            display_name,
            missing,
            priority,
            docs,
            attributes,
            matcher,
            conversion,
            action,
        }
    }
}

/// What stands for a token that recovery puts in.
pub enum Missing {
    /// Its text.
    Text(Literal),
    /// An expression for a token of the user's own lexer.
    Token(Rust),
}

/// The action of `skip at:@ text:".." => action;`.
pub struct SkipAction {
    /// What it calls the span.
    pub span: Option<Binding>,
    /// What it calls the text.
    pub text: Option<Binding>,
    /// What follows `=>`.
    pub expression: Rust,
}

/// `layout { newline NEWLINE; .. }`
#[derive(Default)]
pub struct Layout {
    /// The tokens after `newline`, `indent` and `dedent`.
    pub tokens: [Option<TokenName>; 3],
    /// What `brackets` lists: an opening one, its closing one, and so on.
    pub brackets: Vec<TokenName>,
}

/// `literals pattern if guard => text;`
pub struct Literals {
    /// The tokens of the user's own lexer that may be literals.
    pub pattern: Rust,
    /// What follows its `if`.
    pub guard: Option<Rust>,
    /// The text of such a token.
    pub text: Rust,
}

/// What a token matches.
pub enum Matcher {
    /// Text, for the generated lexer.
    Regexes {
        /// What the conversion calls the text.
        binding: Option<Binding>,
        /// Each regex, with the function after its `then`.
        regexes: Vec<(Literal, Option<Rust>)>,
    },
    /// A token of the user's own lexer.
    Pattern {
        /// A Rust pattern.
        pattern: Rust,
        /// What follows its `if`.
        guard: Option<Rust>,
    },
    /// The end of a line, for `layout`.
    LineEnd,
    /// A change of indentation, for `layout`.
    Indentation,
}
