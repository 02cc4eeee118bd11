//! *Terms* are forms with their names looked up.

use crate::{grammar::Terminal, util::index_type};

index_type! {
    /// One of the user's rules, before any parameters are filled in.
    pub struct DefinitionId;
}
index_type! {
    /// A term.
    pub struct TermId;
}

impl TermId {
    /// The id of [`Term::Unknown`].
    pub const UNKNOWN: Self = Self(0);
}

/// Something that a rule can match.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    /// Something that has been reported, or that holds such a thing.
    Unknown,
    /// A token.
    Token(Terminal),
    /// A rule, with its arguments.
    Rule(DefinitionId, Vec<TermId>),
    /// The parameter of a rule that has this number.
    Parameter(DefinitionId, usize),
    /// `x?`
    Optional(TermId),
    /// `x*`, `x+`, `x ** s` or `x ++ s`
    List {
        /// The `x`.
        item: TermId,
        /// The `s`.
        separator: Option<TermId>,
        /// Whether it is `+` or `++`.
        at_least_one: bool,
    },
    /// `(a b | c)`
    Group(Vec<Vec<Member>>),
    /// `spanned<x>`
    Spanned(TermId),
    /// `@`
    Span,
}

/// A part of a sequence.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Member {
    /// What it matches.
    pub term: TermId,
    /// Whether its value is wanted.
    pub kept: bool,
}

impl Term {
    /// The terms directly inside it.
    pub fn children(&self) -> Vec<TermId> {
        match self {
            Self::Rule(_, arguments) => arguments.clone(),
            Self::Optional(inner) | Self::Spanned(inner) => vec![*inner],
            Self::List { item, separator, .. } => [*item].into_iter().chain(*separator).collect(),
            Self::Group(choices) => choices.iter().flatten().map(|member| member.term).collect(),
            Self::Unknown | Self::Token(_) | Self::Parameter(..) | Self::Span => Vec::new(),
        }
    }

    /// This term with each of its children changed.
    pub fn map(mut self, mut change: impl FnMut(TermId) -> TermId) -> Self {
        let apply = |child: &mut TermId| *child = change(*child);
        match &mut self {
            Self::Rule(_, arguments) => arguments.iter_mut().for_each(apply),
            Self::Optional(inner) | Self::Spanned(inner) => [inner].into_iter().for_each(apply),
            Self::List { item, separator, .. } => {
                [item].into_iter().chain(separator).for_each(apply)
            }
            Self::Group(choices) => {
                choices.iter_mut().flatten().map(|member| &mut member.term).for_each(apply)
            }
            Self::Unknown | Self::Token(_) | Self::Parameter(..) | Self::Span => {}
        }
        self
    }
}
