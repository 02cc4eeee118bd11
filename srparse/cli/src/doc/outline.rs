//! A grammar as its page shows it, whichever notation it is written in.

use srparse_generator::diagnostic::Site;

#[derive(Default)]
pub struct Outline {
    pub docs: String,
    pub rules: Vec<Rule>,
    pub tokens: Vec<Token>,
    /// The levels, loosest first: how each groups, and its tokens.
    pub levels: Vec<(&'static str, Vec<String>)>,
}

pub struct Rule {
    pub name: String,
    pub parameters: Vec<String>,
    pub is_entry: bool,
    /// What is declared of it as a whole.
    pub notes: Vec<String>,
    pub docs: String,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub shape: Shape,
    /// The variant that it builds.
    pub variant: Option<String>,
    /// Its declarations.
    pub notes: Vec<String>,
    pub docs: String,
    pub site: Site,
}

pub struct Token {
    /// A `skip` has none.
    pub name: Option<String>,
    pub patterns: Vec<String>,
    pub notes: Vec<String>,
    pub docs: String,
}

/// What a stretch of track takes.
#[derive(Clone)]
pub enum Shape {
    /// A token that is spelt as the text that it matches.
    Literal(String),
    /// A token that is listed under this name.
    Token(String),
    /// A rule, as it is spelt with its arguments, and the names in those.
    Rule {
        name: String,
        spelling: String,
        arguments: Vec<String>,
    },
    Parameter(String),
    /// Something that matches no text, but is worth a word.
    Remark(&'static str),
    Row(Vec<Shape>),
    Choice(Vec<Shape>),
    Optional(Box<Shape>),
    /// At least one item, with a separator between each two.
    List {
        item: Box<Shape>,
        separator: Box<Shape>,
    },
}

impl Shape {
    pub const EMPTY: Self = Self::Row(Vec::new());

    /// Adds the rules and tokens that it names, each with whether that is only as an argument.
    pub fn names<'a>(&'a self, found: &mut Vec<(&'a str, bool)>) {
        match self {
            Self::Literal(_) | Self::Parameter(_) | Self::Remark(_) => {}
            Self::Token(name) => found.push((name, false)),
            Self::Rule { name, arguments, .. } => {
                found.push((name, false));
                found.extend(arguments.iter().map(|name| (name.as_str(), true)));
            }
            Self::Row(all) | Self::Choice(all) => all.iter().for_each(|shape| shape.names(found)),
            Self::Optional(inner) => inner.names(found),
            Self::List { item, separator } => {
                [item, separator].iter().for_each(|it| it.names(found))
            }
        }
    }
}

impl Rule {
    pub fn names(&self) -> Vec<(&str, bool)> {
        let mut found = Vec::new();
        self.alternatives.iter().for_each(|alternative| alternative.shape.names(&mut found));
        found
    }
}
