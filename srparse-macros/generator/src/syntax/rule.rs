//! A rule as it is written.

use super::{
    attribute::Attribute,
    name::{Literal, Name, TokenName},
    rust::Rust,
    ty::Type,
};
use crate::{diagnostic::Site, grammar::Preference};

/// A `rule`.
pub struct Rule {
    /// Its attributes and doc comments.
    pub attributes: Vec<Attribute>,
    /// Its `#[name("..")]`.
    pub display_name: Option<String>,
    /// Its `#[tight]`.
    pub tight: Option<Site>,
    /// Its `#[prefix]`.
    pub prefix: Option<Site>,
    /// Its `#[stream]`.
    pub stream: Option<Site>,
    /// Whether it is an entry point.
    pub public: bool,
    /// Its name.
    pub name: Name,
    /// The names between `<` and `>`.
    pub parameters: Vec<Name>,
    /// The type of its value.
    pub yields: Yields,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
    /// Whether its alternatives could not be found.
    pub damaged: bool,
}

/// What a rule's head says of its value.
pub enum Yields {
    /// `-> Type`
    Type(Type),
    /// Nothing: the rule declares a type.
    Own,
    /// `: Other`, the type that another rule declares.
    Shared(Name),
    /// The head could not be read.
    Unread,
}

/// One of a rule's alternatives.
pub struct Alternative {
    /// Its `#[prec(..)]`.
    pub prec: Option<TokenName>,
    /// What its `#[not_before(..)]` lists.
    pub not_before: Vec<TokenName>,
    /// Its `#[longest]`.
    pub longest: Option<Site>,
    /// Its `#[tight]`.
    pub tight: Option<Site>,
    /// Its `#[prefer]` or `#[avoid]`.
    pub preference: Option<(Preference, Site)>,
    /// What the `before(..)` of that lists.
    pub scope: Vec<TokenName>,
    /// Its other attributes.
    pub attributes: Vec<Attribute>,
    /// Its `!`, if it is a hole. In `sequence` that is a `()`.
    pub hole: Option<Site>,
    /// What it matches.
    pub sequence: Sequence,
    /// What follows `=>`.
    pub action: Option<Rust>,
    /// Whether it has a syntax error. Then it has only its bindings, and its action if that could be read.
    pub damaged: bool,
}

/// Parts in a row.
pub struct Sequence {
    /// There is at least one.
    pub parts: Vec<Part>,
    /// All of them.
    pub site: Site,
}

/// A form, and the name of its value.
pub struct Part {
    /// Attributes for the field that it becomes.
    pub attributes: Vec<Attribute>,
    /// What stands before `:`.
    pub binding: Option<Binding>,
    /// What it matches.
    pub form: Form,
}

impl Part {
    /// The name that it is bound to, unless it has no binding or a tuple pattern.
    pub(crate) fn name(&self) -> Option<&Name> {
        self.binding.as_ref()?.name.as_ref()
    }
}

impl Alternative {
    /// One that has no attributes and no action.
    pub(super) fn new(sequence: Sequence) -> Self {
        Self {
            prec: None,
            not_before: Vec::new(),
            longest: None,
            tight: None,
            preference: None,
            scope: Vec::new(),
            attributes: Vec::new(),
            hole: None,
            sequence,
            action: None,
            damaged: false,
        }
    }

    /// Its bindings, in order.
    pub(crate) fn bindings(&self) -> impl Iterator<Item = &Binding> + Clone {
        self.sequence.parts.iter().filter_map(|part| part.binding.as_ref())
    }
}

/// `name`, `mut name` or a tuple pattern.
pub struct Binding {
    /// All of it.
    pub pattern: Rust,
    /// The name, unless it is a tuple pattern.
    pub name: Option<Name>,
}

/// Something that a rule can match.
pub struct Form {
    /// Which kind it is.
    pub kind: FormKind,
    /// All of it.
    pub site: Site,
}

impl Form {
    /// The forms directly inside it.
    pub(crate) fn inner(&self) -> Vec<&Self> {
        match &self.kind {
            FormKind::Literal(_) | FormKind::Span | FormKind::Unread => Vec::new(),
            FormKind::Name(_, arguments) => arguments.iter().collect(),
            FormKind::Optional(item) => vec![item],
            FormKind::List { item, separator, .. } => {
                [item].into_iter().chain(separator).map(Box::as_ref).collect()
            }
            FormKind::Group(choices) => {
                choices.iter().flat_map(|choice| &choice.parts).map(|part| &part.form).collect()
            }
        }
    }

    /// This form, and those inside it at any depth.
    pub(crate) fn with_inner(&self) -> Vec<&Self> {
        let mut all = vec![self];
        let mut done = 0;
        while let Some(form) = all.get(done) {
            all.extend(form.inner());
            done += 1;
        }
        all
    }
}

/// The kinds of form.
pub enum FormKind {
    /// `"+"`
    Literal(Literal),
    /// `expr` or `parens<expr>`
    Name(Name, Vec<Form>),
    /// `x?`
    Optional(Box<Form>),
    /// `x*`, `x+`, `x ** s` or `x ++ s`
    List {
        /// The `x`.
        item: Box<Form>,
        /// The `s`.
        separator: Option<Box<Form>>,
        /// Whether it is `+` or `++`.
        at_least_one: bool,
    },
    /// `(a b | c)`. In `()` there is no sequence.
    Group(Vec<Sequence>),
    /// `@`
    Span,
    /// Something that could not be read.
    Unread,
}
