//! Forms with their names looked up. Equal forms have one shape, whatever their bindings are called.

use super::{Lowering, resolve::DefinitionId};
use crate::{
    diagnostic::Site,
    grammar::Terminal,
    syntax::Yields,
    util::{IndexVec, Interner, index_type},
};

/// How many bytes of a form's spelling messages and docs show.
const MAX_NAME_LENGTH: usize = 400;

index_type! {
    /// A shape.
    pub struct ShapeId;
}

impl ShapeId {
    pub const UNKNOWN: Self = Self(0);
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Something that has been reported, or that holds such a thing.
    Unknown,
    Token(Terminal),
    Rule(DefinitionId, Vec<ShapeId>),
    Parameter(DefinitionId, usize),
    Optional(ShapeId),
    List {
        item: ShapeId,
        separator: Option<ShapeId>,
        at_least_one: bool,
    },
    Group(Vec<Vec<Member>>),
    Spanned(ShapeId),
    Span,
}

/// A part of a sequence.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Member {
    pub shape: ShapeId,
    /// Whether its value is wanted.
    pub kept: bool,
}

impl Shape {
    pub fn children(&self) -> Vec<ShapeId> {
        match self {
            Self::Rule(_, arguments) => arguments.clone(),
            Self::Optional(inner) | Self::Spanned(inner) => vec![*inner],
            Self::List { item, separator, .. } => [*item].into_iter().chain(*separator).collect(),
            Self::Group(choices) => choices.iter().flatten().map(|member| member.shape).collect(),
            Self::Unknown | Self::Token(_) | Self::Parameter(..) | Self::Span => Vec::new(),
        }
    }

    /// This shape with each of its children changed.
    pub fn map(mut self, mut change: impl FnMut(ShapeId) -> ShapeId) -> Self {
        let apply = |child: &mut ShapeId| *child = change(*child);
        match &mut self {
            Self::Rule(_, arguments) => arguments.iter_mut().for_each(apply),
            Self::Optional(inner) | Self::Spanned(inner) => [inner].into_iter().for_each(apply),
            Self::List { item, separator, .. } => {
                [item].into_iter().chain(separator).for_each(apply)
            }
            Self::Group(choices) => {
                choices.iter_mut().flatten().map(|member| &mut member.shape).for_each(apply)
            }
            Self::Unknown | Self::Token(_) | Self::Parameter(..) | Self::Span => {}
        }
        self
    }
}

/// Where a shape is first used.
#[derive(Clone)]
pub struct Place {
    pub site: Site,
    /// For a group, each of its choices.
    pub choices: Vec<Site>,
}

impl From<Site> for Place {
    fn from(site: Site) -> Self {
        Self { site, choices: Vec::new() }
    }
}

pub struct About {
    /// As the user spells it, without bindings and spans.
    pub name: String,
    pub place: Place,
    /// How many levels of shapes lie inside it.
    pub height: usize,
    /// How many shapes it is made of, written out in full.
    pub size: usize,
}

pub struct Shapes {
    all: Interner<ShapeId, Shape>,
    pub about: IndexVec<ShapeId, About>,
}

impl Shapes {
    pub fn new(site: Site) -> Self {
        let mut all = Interner::default();
        all.intern(Shape::Unknown);
        Self {
            all,
            about: vec![About { name: "?".into(), place: site.into(), height: 0, size: 1 }].into(),
        }
    }

    /// Whether `test` holds of `id` or of a shape inside it, leaving out a rule's arguments.
    pub fn any(&self, id: ShapeId, test: &impl Fn(&Shape) -> bool) -> bool {
        let shape = &self[id];
        test(shape)
            || !matches!(shape, Shape::Rule(..))
                && shape.children().into_iter().any(|child| self.any(child, test))
    }

    /// Whether its value has a `Vec` that the grammar builds.
    pub fn builds_list(&self, id: ShapeId) -> bool {
        match &self[id] {
            Shape::List { .. } => true,
            Shape::Optional(inner) | Shape::Spanned(inner) => self.builds_list(*inner),
            Shape::Group(choices) => {
                choices.iter().flatten().any(|member| member.kept && self.builds_list(member.shape))
            }
            _ => false,
        }
    }

    fn is_separated_list(&self, id: ShapeId) -> bool {
        match self[id] {
            Shape::Spanned(inner) => self.is_separated_list(inner),
            ref shape => matches!(shape, Shape::List { separator: Some(_), .. }),
        }
    }

    /// Its name, to stand beside an operator.
    fn operand(&self, id: ShapeId) -> String {
        let name = &self.about[id].name;
        if self.is_separated_list(id) { format!("({name})") } else { name.clone() }
    }

    pub fn join(&self, ids: impl IntoIterator<Item = ShapeId>, separator: &str) -> String {
        let names: Vec<_> = ids.into_iter().map(|id| self.about[id].name.as_str()).collect();
        names.join(separator)
    }
}

impl std::ops::Index<ShapeId> for Shapes {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.all[id]
    }
}

impl Lowering<'_> {
    pub(super) fn shape(&mut self, shape: Shape, place: Place) -> ShapeId {
        let children = shape.children();
        if children.contains(&ShapeId::UNKNOWN) {
            return ShapeId::UNKNOWN;
        }
        if let Shape::Group(choices) = &shape
            && let ([_], [only]) = (&choices[..], &children[..])
        {
            return *only;
        }
        if let Some(known) = self.shapes.all.find(&shape) {
            return known;
        }
        let children = children.iter().map(|child| &self.shapes.about[*child]);
        let height = children.clone().map(|child| child.height + 1).max().unwrap_or(0);
        let size = children.map(|child| child.size).sum::<usize>() + 1;
        let mut name = self.spell(&shape);
        if name.len() > MAX_NAME_LENGTH && height > 0 {
            name.truncate(name.floor_char_boundary(MAX_NAME_LENGTH));
            name += " ..";
        }
        self.shapes.all.intern(shape);
        self.shapes.about.push(About { name, place, height, size })
    }

    fn spell(&self, shape: &Shape) -> String {
        let shapes = &self.shapes;
        match shape {
            Shape::Unknown => "?".into(),
            Shape::Span => "@".into(),
            Shape::Token(terminal) => self.grammar.terminals[*terminal].name.clone(),
            Shape::Parameter(rule, index) => {
                self.definitions[*rule].syntax.parameters[*index].to_string()
            }
            Shape::Rule(rule, arguments) => {
                match (&self.definitions[*rule].syntax.name, &arguments[..]) {
                    (name, []) => name.to_string(),
                    (name, _) => {
                        format!("{name}<{}>", shapes.join(arguments.iter().copied(), ", "))
                    }
                }
            }
            Shape::Spanned(inner) => shapes.about[*inner].name.clone(),
            Shape::Optional(inner) => format!("{}?", shapes.operand(*inner)),
            Shape::List { item, separator, at_least_one } => {
                let (item, sign) = (shapes.operand(*item), if *at_least_one { '+' } else { '*' });
                match separator.map(|separator| shapes.operand(separator)) {
                    None => format!("{item}{sign}"),
                    Some(by) if by.ends_with(['?', '*', '+']) => {
                        format!("{item} {sign}{sign} ({by})")
                    }
                    Some(by) => format!("{item} {sign}{sign} {by}"),
                }
            }
            Shape::Group(choices) => {
                let spell = |choice: &Vec<Member>| {
                    let symbols = choice.iter().map(|member| member.shape);
                    shapes.join(symbols.filter(|id| shapes[*id] != Shape::Span), " ")
                };
                format!("({})", choices.iter().map(spell).collect::<Vec<_>>().join(" | "))
            }
        }
    }

    /// The shape that matches as `id` does, and says nothing of values.
    pub(super) fn erased(&mut self, id: ShapeId) -> ShapeId {
        let mut shape = self.shapes[id].clone();
        match &mut shape {
            Shape::Rule(..) | Shape::Token(_) => return id,
            Shape::Spanned(inner) => return self.erased(*inner),
            Shape::Group(choices) => {
                for choice in choices {
                    choice.retain(|member| self.shapes[member.shape] != Shape::Span);
                    choice.iter_mut().for_each(|member| member.kept = false);
                }
            }
            _ => {}
        }
        let shape = shape.map(|child| self.erased(child));
        self.shape(shape, self.shapes.about[id].place.clone())
    }

    /// Whether it is made only of literals and of rules that yield `()`.
    pub(super) fn is_silent(&self, id: ShapeId) -> bool {
        !self.shapes.any(id, &|shape| match shape {
            Shape::Token(terminal) => !self.tokens.is_silent(*terminal),
            Shape::Rule(rule, _) => {
                !matches!(&self.definitions[*rule].syntax.yields, Yields::Written(ty) if ty.is_unit())
            }
            Shape::Unknown | Shape::Parameter(..) | Shape::Spanned(_) | Shape::Span => true,
            Shape::Optional(_) | Shape::List { .. } | Shape::Group(_) => false,
        })
    }
}
