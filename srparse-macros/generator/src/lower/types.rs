//! The types of values, known just well enough to declare, box and dismantle derived trees.

use super::{
    Heap, Lowering, MAX_FORM_SIZE,
    resolve::DefinitionId,
    shape::{Member, Shape, ShapeId},
    tree::TreeId,
    written::{Template, TemplateId},
};
use crate::{
    syntax::Yields,
    util::{IndexVec, Interner, Map, index_type},
};
use proc_macro2::TokenStream;

index_type! {
    /// A type.
    pub struct TypeId;
}

impl TypeId {
    pub const UNKNOWN: Self = Self(0);
    pub const UNIT: Self = Self(1);
    pub const BOOL: Self = Self(2);
    /// What the lexer gives: the text that was matched, or a token of the user's.
    pub const TOKEN: Self = Self(3);
    pub const SPAN: Self = Self(4);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrapper {
    Option,
    Vec,
    Box,
    Spanned,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Type {
    Unknown,
    Bool,
    Token,
    Span,
    /// A parameter of a derived type, in that type's declaration.
    Parameter(DefinitionId, usize),
    Derived(TreeId, Vec<TypeId>),
    Wrapped(Wrapper, TypeId),
    Tuple(Vec<TypeId>),
    /// As the user wrote it, with the types of the parameters that it mentions.
    Written(TemplateId, Vec<TypeId>),
    /// A part of a written type that cannot be seen into, and what it may hold by value.
    Opaque(Vec<TypeId>),
}

impl Type {
    pub fn children(&self) -> &[TypeId] {
        match self {
            Self::Derived(_, inner)
            | Self::Tuple(inner)
            | Self::Written(_, inner)
            | Self::Opaque(inner) => inner,
            Self::Wrapped(_, inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }
}

pub struct Types {
    all: Interner<TypeId, Type>,
    /// About how many tokens each takes to write.
    sizes: IndexVec<TypeId, usize>,
    pub templates: IndexVec<TemplateId, Template>,
    pub template_of: Map<(String, Vec<String>), TemplateId>,
    /// What each written type is seen to be made of.
    pub structures: Map<TypeId, TypeId>,
    of_shape: Map<ShapeId, TypeId>,
    pub rendered: Map<TypeId, TokenStream>,
}

impl Types {
    pub fn new() -> Self {
        let mut types = Self {
            all: Interner::default(),
            sizes: IndexVec::default(),
            templates: IndexVec::default(),
            template_of: Map::default(),
            structures: Map::default(),
            of_shape: Map::default(),
            rendered: Map::default(),
        };
        for fixed in [Type::Unknown, Type::Tuple(Vec::new()), Type::Bool, Type::Token, Type::Span] {
            types.add(fixed);
        }
        types
    }

    pub fn add(&mut self, ty: Type) -> TypeId {
        let copies = |index: usize| match &ty {
            Type::Written(template, _) => self.templates[*template].parameters[index].1,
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

    /// The type, or for a written one what it is seen to be made of.
    pub fn structure(&self, id: TypeId) -> &Type {
        &self[*self.structures.get(&id).unwrap_or(&id)]
    }

    /// Whether the two could be one type. Where that cannot be told, rustc will.
    pub fn may_agree(&self, a: TypeId, b: TypeId) -> bool {
        let hidden =
            |ty: &Type| matches!(ty, Type::Unknown | Type::Opaque(_) | Type::Parameter(..));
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

impl std::ops::Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.all[id]
    }
}

impl Lowering<'_> {
    /// The type of a shape's value.
    pub(super) fn type_of(&mut self, shape: ShapeId) -> TypeId {
        if let Some(known) = self.types.of_shape.get(&shape) {
            return *known;
        }
        let mut ty = self.work_out_type(shape);
        if self.types.sizes[ty] > MAX_FORM_SIZE {
            ty = TypeId::UNKNOWN;
            let message = format!("the type of this grows past {MAX_FORM_SIZE} parts");
            self.outgrown(self.shapes.about[shape].place.site, message);
        }
        self.types.of_shape.insert(shape, ty);
        ty
    }

    fn work_out_type(&mut self, shape: ShapeId) -> TypeId {
        let ty = match self.shapes[shape].clone() {
            Shape::Unknown => Type::Unknown,
            Shape::Span => Type::Span,
            Shape::Parameter(rule, index) => Type::Parameter(rule, index),
            Shape::Token(terminal) => {
                let conversion =
                    self.tokens.declaration(terminal).and_then(|token| token.conversion.as_ref());
                return conversion.map_or(TypeId::TOKEN, |(ty, _)| self.written(ty, &[], &[]));
            }
            Shape::Rule(rule, arguments) => {
                let definition = &self.definitions[rule];
                match (&definition.syntax.yields, definition.tree) {
                    (Yields::Written(ty), _) => {
                        return self.written(ty, &definition.syntax.parameters, &arguments);
                    }
                    (Yields::Own, Some(tree)) => Type::Derived(
                        tree,
                        arguments.iter().map(|each| self.type_of(*each)).collect(),
                    ),
                    (_, Some(tree)) => Type::Derived(tree, Vec::new()),
                    (_, None) => Type::Unknown,
                }
            }
            Shape::Optional(item) => Type::Wrapped(Wrapper::Option, self.type_of(item)),
            Shape::List { .. } if self.heap == Heap::Unavailable => Type::Unknown,
            Shape::List { item, .. } => Type::Wrapped(Wrapper::Vec, self.type_of(item)),
            Shape::Spanned(item) => Type::Wrapped(Wrapper::Spanned, self.type_of(item)),
            Shape::Group(choices) => return self.group_type(shape, &choices),
        };
        self.types.add(ty)
    }

    fn group_type(&mut self, group: ShapeId, choices: &[Vec<Member>]) -> TypeId {
        let mut types = Vec::new();
        for choice in choices {
            let kept = choice.iter().filter(|member| member.kept);
            let kept: Vec<_> = kept.map(|member| self.type_of(member.shape)).collect();
            types.push(if let [only] = kept[..] {
                only
            } else {
                self.types.add(Type::Tuple(kept))
            });
        }
        let Some(odd) = types.iter().position(|ty| !self.types.may_agree(types[0], *ty)) else {
            return types[0];
        };
        let message = format!(
            "the choices of a bound group must have one type, but the first gives `{}` and this one `{}`\n\n\
             help: make a rule of the group, where each choice can have an action or a variant",
            self.describe(types[0]),
            self.describe(types[odd]),
        );
        self.error(self.shapes.about[group].place.choices[odd], message);
        TypeId::UNKNOWN
    }

    /// A type from a derived type's declaration, with that type's parameters filled in.
    pub(super) fn with_arguments(&mut self, id: TypeId, arguments: &[TypeId]) -> TypeId {
        let ty = self.types[id].clone();
        let inner: Vec<_> =
            ty.children().iter().map(|each| self.with_arguments(*each, arguments)).collect();
        match ty {
            Type::Parameter(_, index) => arguments[index],
            Type::Derived(tree, _) => self.types.add(Type::Derived(tree, inner)),
            Type::Wrapped(wrapper, _) => self.types.add(Type::Wrapped(wrapper, inner[0])),
            Type::Tuple(_) => self.types.add(Type::Tuple(inner)),
            Type::Written(template, _) => self.fill_template(template, inner),
            _ => id,
        }
    }
}
