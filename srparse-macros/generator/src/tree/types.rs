//! The types of values, known just well enough to declare, box and dismantle derived trees.

use crate::{
    resolve::{DefinitionId, TreeId},
    syntax,
    util::{IndexVec, Interner, Map, index_type},
};

index_type! {
    /// A type.
    pub struct TypeId;
}
index_type! {
    /// A template.
    pub struct TemplateId;
}

impl TypeId {
    /// The id of [`Type::Unknown`].
    pub const UNKNOWN: Self = Self(0);
    /// The id of `()`.
    pub const UNIT: Self = Self(1);
    /// The id of [`Type::Bool`].
    pub const BOOL: Self = Self(2);
    /// The id of [`Type::Token`].
    pub const TOKEN: Self = Self(3);
    /// The id of [`Type::Span`].
    pub const SPAN: Self = Self(4);
}

/// A standard type with one parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrapper {
    /// `Option<T>`
    Option,
    /// `Vec<T>`
    Vec,
    /// `Box<T>`
    Box,
    /// `srparse::Spanned<T>`
    Spanned,
    /// `&T`. Where the user has not written it, it points into the arena.
    Reference,
    /// `&[T]`, likewise.
    Slice,
    /// A repetition that is still growing in the arena. No user sees one.
    List,
}

/// The type of a value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Type {
    /// That of something that has been reported.
    Unknown,
    /// Whether an option is there.
    Bool,
    /// What the lexer gives: the text that was matched, or a token of the user's.
    Token,
    /// `srparse::Span`
    Span,
    /// A parameter of a derived type, in that type's declaration.
    Parameter(DefinitionId, usize),
    /// A derived type, with the types of its rule's arguments.
    Derived(TreeId, Vec<TypeId>),
    /// A standard type round another.
    Wrapped(Wrapper, TypeId),
    /// A tuple, or `()`.
    Tuple(Vec<TypeId>),
    /// As the user wrote it, with a type for each parameter of the template.
    Explicit(TemplateId, Vec<TypeId>),
    /// A part of an explicit type that cannot be seen into, and what it may hold by value.
    Opaque(Vec<TypeId>),
}

/// A type that the user wrote, before the names in it are filled in.
pub struct Template<'a> {
    /// As it is written.
    pub syntax: &'a syntax::Type,
    /// The rule's parameters and the derived types that it names, and how often.
    pub parameters: Vec<(String, usize)>,
}

impl Type {
    /// Whether it is a reference or a slice.
    pub fn is_borrowed(&self) -> bool {
        matches!(self, Self::Wrapped(Wrapper::Reference | Wrapper::Slice, _))
    }

    /// The types directly inside it.
    pub fn children(&self) -> &[TypeId] {
        match self {
            Self::Derived(_, inner)
            | Self::Tuple(inner)
            | Self::Explicit(_, inner)
            | Self::Opaque(inner) => inner,
            Self::Wrapped(_, inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }
}

/// All the types of a grammar. Equal types have one id.
pub struct Types<'a> {
    all: Interner<TypeId, Type>,
    /// About how many tokens each takes to write.
    pub(super) sizes: IndexVec<TypeId, usize>,
    /// The types that the user wrote.
    pub templates: IndexVec<TemplateId, Template<'a>>,
    pub(super) template_of: Map<(String, Vec<String>), TemplateId>,
    /// What each explicit type is seen to be made of.
    pub(super) structures: Map<TypeId, TypeId>,
}

impl Types<'_> {
    pub(super) fn new() -> Self {
        let mut types = Self {
            all: Interner::default(),
            sizes: IndexVec::default(),
            templates: IndexVec::default(),
            template_of: Map::default(),
            structures: Map::default(),
        };
        for fixed in [Type::Unknown, Type::Tuple(Vec::new()), Type::Bool, Type::Token, Type::Span] {
            types.add(fixed);
        }
        types
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    /// The id of a type that has been added.
    pub fn find(&self, ty: &Type) -> Option<TypeId> {
        self.all.find(ty)
    }

    pub(super) fn add(&mut self, ty: Type) -> TypeId {
        let copies = |index: usize| match &ty {
            Type::Explicit(template, _) => self.templates[*template].parameters[index].1,
            _ => 1,
        };
        let children = ty.children().iter().enumerate();
        let size = children.map(|(index, child)| self.sizes[*child].saturating_mul(copies(index)));
        let size = size.fold(1, usize::saturating_add);
        let (id, new) = self.all.intern(ty);
        if new {
            self.sizes.push(size);
        }
        id
    }

    /// The type, or for an explicit one what it is seen to be made of.
    pub fn structure(&self, id: TypeId) -> &Type {
        &self[*self.structures.get(&id).unwrap_or(&id)]
    }

    /// Whether the two could be one type. Where that cannot be told, rustc will.
    pub fn may_agree(&self, a: TypeId, b: TypeId) -> bool {
        let hidden = |ty: &Type| {
            ty.is_borrowed() || matches!(ty, Type::Unknown | Type::Opaque(_) | Type::Parameter(..))
        };
        match (self.structure(a), self.structure(b)) {
            (a, b) if hidden(a) || hidden(b) => true,
            (Type::Derived(a, _), Type::Derived(b, _)) => a == b,
            (Type::Wrapped(f, a), Type::Wrapped(g, b)) => f == g && self.may_agree(*a, *b),
            (Type::Tuple(a), Type::Tuple(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.may_agree(*a, *b))
            }
            (a, b) => a == b,
        }
    }
}

impl std::ops::Index<TypeId> for Types<'_> {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.all[id]
    }
}
