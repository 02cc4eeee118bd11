//! What `resolve` gives.

use super::{
    arena::Arena,
    declaration::Declarations,
    entry::Entry,
    lexicon::Source,
    outcome::Outcome,
    scope::TreeId,
    term::{DefinitionId, TermId},
    terms::Terms,
    token::Tokens,
};
use crate::{
    grammar::Expectation,
    syntax::{self, File},
    util::{IndexVec, Map},
};

/// Whether generated code may use `Vec` and `Box`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heap {
    /// srparse's `alloc` feature is on.
    Available,
    /// It is off.
    Unavailable,
}

/// A grammar with its names looked up.
#[derive(Clone)]
pub struct Resolved<'a> {
    /// What the user wrote.
    pub file: &'a File,
    /// Whether values may be on the heap.
    pub heap: Heap,
    /// Where derived trees are allocated, if not there.
    pub arena: Option<Arena>,
    /// The terminals.
    pub tokens: Tokens<'a>,
    /// Where they come from.
    pub source: Source,
    /// The rules, less any that is defined a second time.
    pub definitions: IndexVec<DefinitionId, Definition<'a>>,
    /// The same by name, since a type that the user writes may name a derived one.
    pub names: Map<&'a str, DefinitionId>,
    /// The parts of their alternatives.
    pub terms: Terms<'a>,
    /// The rule that declares each derived type.
    pub trees: IndexVec<TreeId, DefinitionId>,
    /// The `pub` rules.
    pub entries: Vec<Entry>,
    /// The `expect` lines.
    pub expectations: Vec<Expectation>,
    /// The lifetimes that types may mention, without their quotes. `input` is the first.
    pub lifetimes: Vec<String>,
}

impl Resolved<'_> {
    /// The number of the arena's lifetime, unless there is no arena or that is `'static`.
    pub fn arena_lifetime(&self) -> Option<usize> {
        let arena = self.arena.as_ref()?;
        self.lifetimes.iter().position(|name| *name == arena.lifetime)
    }
}

/// One of the user's rules, before any parameters are filled in.
#[derive(Clone)]
pub struct Definition<'a> {
    /// As it is written.
    pub syntax: &'a syntax::Rule,
    /// The derived type that it builds.
    pub tree: Option<TreeId>,
    /// Its alternatives.
    pub alternatives: Vec<Alternative<'a>>,
}

/// One alternative of a definition.
#[derive(Clone)]
pub struct Alternative<'a> {
    /// As it is written.
    pub syntax: &'a syntax::Alternative,
    /// The term of each part.
    pub parts: Vec<TermId>,
    /// What it says about conflicts.
    pub declarations: Declarations,
    /// What it gives.
    pub outcome: Outcome<'a>,
}

impl Alternative<'_> {
    /// Whether the value of the part at `place` is wanted.
    pub fn keeps(&self, place: usize) -> bool {
        match self.outcome {
            Outcome::Pass(passed) => place == passed,
            Outcome::Nothing => false,
            _ => self.syntax.sequence.parts[place].binding.is_some(),
        }
    }
}

/// `input`, and the lifetimes in the types of the contexts and of the user's tokens.
pub(super) fn lifetimes(file: &File) -> Vec<String> {
    let mut names = vec!["input".to_string()];
    let types = file.contexts.iter().filter_map(|(_, ty)| ty.as_ref()).chain(&file.token_type);
    for name in types.flat_map(|ty| &ty.rust.mentions().lifetimes) {
        if name != "static" && name != "_" && !name.contains('#') && !names.contains(name) {
            names.push(name.clone());
        }
    }
    names
}
