//! Derived syntax trees: the structs and enums that rules without `-> Type` declare.

mod build;
mod declare;
mod dismantle;
mod emit;
mod layout;
mod variant;

pub use dismantle::Dismantler;

use super::{resolve::DefinitionId, types::TypeId};
use crate::{
    diagnostic::Site,
    syntax::{Attribute, Name, Rule},
    util::{SortedSet, index_type},
};

index_type! {
    /// A derived type.
    pub struct TreeId;
}

pub struct Tree<'a> {
    /// The rule that declares it.
    pub rule: &'a Rule,
    /// The rules that build it.
    pub builders: Vec<DefinitionId>,
    /// A struct has one, without a name.
    pub variants: Vec<Variant<'a>>,
    /// Whether an error has left it incomplete.
    pub damaged: bool,
    /// The lifetimes and parameters that its fields use.
    pub generics: SortedSet<Generic>,
    /// Whether it can hold a type that holds itself, so that a value has no bound on its depth.
    pub deep: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Generic {
    Lifetime(usize),
    Parameter(usize),
}

pub struct Variant<'a> {
    pub name: Option<Name>,
    pub fields: Vec<Field<'a>>,
    pub attributes: Vec<&'a Attribute>,
    /// The alternatives that build it, as text.
    pub sources: Vec<String>,
    /// The first of them.
    pub site: Site,
}

pub struct Field<'a> {
    pub name: &'a Name,
    /// Without any `Box`.
    pub ty: TypeId,
    /// Whether it is in a `Box`. That of an `Option` stands inside it.
    pub boxed: bool,
    pub attributes: Vec<&'a Attribute>,
    /// The part that it comes from, as text.
    pub source: String,
}

/// What an alternative of a derived rule gives.
#[derive(Clone)]
pub enum Outcome {
    /// The variant of this name, or the struct.
    Build(Option<Name>),
    /// The value of the part at this place.
    Pass(usize),
    /// Something that has been reported.
    Invalid,
}

impl<'a> Tree<'a> {
    pub fn new(rule: &'a Rule) -> Self {
        let (builders, variants, generics) = (Vec::new(), Vec::new(), SortedSet::new());
        Self { rule, builders, variants, damaged: false, generics, deep: false }
    }

    pub fn variant(&self, name: Option<&Name>) -> Option<usize> {
        let text = name.map(|name| &name.text);
        self.variants.iter().position(|each| each.name.as_ref().map(|name| &name.text) == text)
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    pub fn is_struct(&self) -> bool {
        matches!(self.variants[..], [Variant { name: None, .. }])
    }
}
