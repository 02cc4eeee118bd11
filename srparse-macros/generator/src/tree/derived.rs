//! The structs and enums that rules without `-> Type` declare.

use super::types::TypeId;
use crate::{
    diagnostic::Site,
    resolve::TreeId,
    syntax::{Attribute, Name, Rule},
    util::{IndexVec, SortedSet},
};
use proc_macro2::TokenTree;

/// All the derived types.
pub type Trees<'a> = IndexVec<TreeId, Tree<'a>>;

/// A derived type.
pub struct Tree<'a> {
    /// The rule that declares it.
    pub rule: &'a Rule,
    /// The type itself, if it has no parameters.
    pub ty: Option<TypeId>,
    /// A struct has one, without a name.
    pub variants: Vec<Variant<'a>>,
    /// The traits that it derives.
    pub derives: Vec<Derive<'a>>,
    /// Its other attributes: the module's, and those of the rules that build it.
    pub attributes: Vec<&'a Attribute>,
    /// Whether an error has left it unfit to be declared.
    pub damaged: bool,
    /// The lifetimes and parameters that its fields use.
    pub generics: SortedSet<Generic>,
    /// Whether it can hold a type that holds itself, so that a value has no bound on its depth.
    pub deep: bool,
}

/// A trait to derive.
#[derive(Clone, Copy)]
pub enum Derive<'a> {
    /// One that every tree has: its module in `core`, and its name.
    Standard(&'static str, &'static str),
    /// One that the user names.
    Path(&'a [TokenTree]),
}

/// What stands in the `<..>` of a derived type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Generic {
    /// The lifetime of the grammar that has this number.
    Lifetime(usize),
    /// The parameter of its rule that has this number.
    Parameter(usize),
}

/// A variant of an enum, or the whole of a struct.
pub struct Variant<'a> {
    /// Its name, unless it is a struct.
    pub name: Option<Name>,
    /// Its fields.
    pub fields: Vec<Field<'a>>,
    /// The attributes of the alternatives that build it.
    pub attributes: Vec<&'a Attribute>,
    /// Those alternatives, as text.
    pub sources: Vec<String>,
    /// The first of them.
    pub site: Site,
}

/// A field.
pub struct Field<'a> {
    /// Its binding.
    pub name: &'a Name,
    /// The type that it is declared with.
    pub ty: TypeId,
    /// Where in that type a `Box` has been put.
    pub storage: Storage,
    /// The attributes of its part.
    pub attributes: Vec<&'a Attribute>,
    /// That part, as text.
    pub source: String,
}

/// How a field holds the value `T` of its part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// As it is.
    Inline,
    /// As `Box<T>`.
    Boxed,
    /// `T` is `Option<U>`, and is held as `Option<Box<U>>`.
    BoxedInOption,
}

impl<'a> Tree<'a> {
    /// The variant of this name, or the struct.
    pub fn variant(&self, name: Option<&Name>) -> Option<usize> {
        let text = name.map(|name| &name.text);
        self.variants.iter().position(|each| each.name.as_ref().map(|name| &name.text) == text)
    }

    /// The fields of all its variants.
    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// Whether it is a struct.
    pub fn is_struct(&self) -> bool {
        matches!(self.variants[..], [Variant { name: None, .. }])
    }

    /// Those of `arguments` that it makes use of.
    pub fn used_arguments<'t>(&'t self, arguments: &'t [TypeId]) -> impl Iterator<Item = TypeId> {
        self.generics.iter().filter_map(|generic| match generic {
            Generic::Parameter(index) => Some(arguments[*index]),
            Generic::Lifetime(_) => None,
        })
    }
}

/// Updates each of `count` trees until none changes. Rules mostly use those after them, so those go first.
pub fn until_settled(count: usize, mut update: impl FnMut(TreeId) -> bool) {
    while (0..count).rev().filter(|number| update(crate::util::Index::new(*number))).count() > 0 {}
}
