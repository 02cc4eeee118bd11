//! Looks up the names in each rule.

use super::{
    Lowering,
    declaration::Declarations,
    shape::{Member, Place, Shape, ShapeId},
    token::Key,
    tree::{Outcome, TreeId},
};
use crate::{
    diagnostic::Site,
    grammar::Nonterminal,
    syntax::{END_ADVICE, Form, FormKind, Name, Part, Rule, Sequence, Yields, did_you_mean},
    util::index_type,
};

index_type! {
    /// One of the user's rules, before any parameters are filled in.
    pub struct DefinitionId;
}

pub struct Definition<'a> {
    pub syntax: &'a Rule,
    /// The shape of each part of each alternative.
    pub parts: Vec<Vec<ShapeId>>,
    pub instances: Vec<Nonterminal>,
    /// What each alternative declares.
    pub declarations: Vec<Declarations>,
    /// The derived type that it builds.
    pub tree: Option<TreeId>,
    /// What each alternative gives, if it builds a derived type.
    pub outcomes: Vec<Outcome>,
}

const SPANNED: &str = "spanned";

/// How many unknown names are compared with all the known ones.
pub const MAX_SUGGESTIONS: usize = 50;

impl<'a> Lowering<'a> {
    pub(super) fn declare_names(&mut self) {
        self.declare_tokens();
        for syntax in &self.file.rules {
            let Name { text, site, .. } = &syntax.name;
            if let Some(earlier) = self.definition_site(text) {
                self.defined_twice(text, earlier.max(*site), earlier.min(*site));
                continue;
            }
            if text == SPANNED && !syntax.parameters.is_empty() {
                self.error(*site, "`spanned<x>` is built in\n\nhelp: choose another name");
                continue;
            }
            let id = self.definitions.push(Definition {
                syntax,
                parts: Vec::new(),
                instances: Vec::new(),
                declarations: Vec::new(),
                tree: None,
                outcomes: Vec::new(),
            });
            self.rule_names.insert(text, id);
            self.check_distinct(syntax.parameters.iter(), "is a parameter");
        }
    }

    fn definition_site(&self, name: &str) -> Option<Site> {
        let token = self.tokens.by_key.get(&Key::Name(name));
        let rule = self.rule_names.get(name).map(|rule| self.definitions[*rule].syntax.name.site);
        rule.or(token.map(|terminal| self.grammar.terminals[*terminal].site))
    }

    pub(super) fn defined_twice(&mut self, name: &str, site: Site, earlier: Site) {
        let note = format!("`{name}` is first defined here");
        self.clash(site, format!("`{name}` is defined twice"), earlier, note);
    }

    pub(super) fn resolve_rules(&mut self) {
        for id in self.definitions.indices() {
            for alternative in &self.definitions[id].syntax.alternatives {
                let parts = &alternative.sequence.parts;
                let mut shapes: Vec<_> =
                    parts.iter().map(|part| self.resolve(&part.form, id)).collect();
                if !self.check_bindings(parts, self.definitions[id].syntax) {
                    shapes.fill(ShapeId::UNKNOWN);
                }
                self.definitions[id].parts.push(shapes);
            }
        }
    }

    fn resolve(&mut self, form: &'a Form, within: DefinitionId) -> ShapeId {
        let mut place = Place::from(form.site);
        let shape = match &form.kind {
            FormKind::Span => Shape::Span,
            FormKind::Literal(literal) => {
                self.literal_terminal(literal).map_or(Shape::Unknown, Shape::Token)
            }
            FormKind::Name(name, arguments) => {
                let arguments = arguments.iter().map(|each| self.resolve(each, within)).collect();
                self.look_up(name, arguments, form.site, within)
            }
            FormKind::Optional(item) => Shape::Optional(self.resolve(item, within)),
            FormKind::List { item, separator, at_least_one } => Shape::List {
                item: self.resolve(item, within),
                separator: separator.as_ref().map(|separator| self.resolve(separator, within)),
                at_least_one: *at_least_one,
            },
            FormKind::Group(choices) if choices.is_empty() => Shape::Group(vec![Vec::new()]),
            FormKind::Group(choices) => {
                place.choices = choices.iter().map(|choice| choice.site).collect();
                Shape::Group(choices.iter().map(|choice| self.members(choice, within)).collect())
            }
        };
        self.shape(shape, place)
    }

    /// A group keeps its bound parts. Without any, it keeps its only part or all that are not silent.
    fn members(
        &mut self,
        Sequence { parts, .. }: &'a Sequence,
        within: DefinitionId,
    ) -> Vec<Member> {
        let any_bound = parts.iter().any(|part| part.binding.is_some());
        let member = |part: &'a Part| {
            self.check_no_attributes(part);
            if let Some(binding) = &part.binding
                && binding.pattern.word().is_none()
            {
                let message = "a binding in a group only picks its value, so it is a plain name";
                self.error(binding.pattern.site, message);
            }
            let shape = self.resolve(&part.form, within);
            let by_default = || parts.len() == 1 || !self.is_silent(shape);
            Member { shape, kept: if any_bound { part.binding.is_some() } else { by_default() } }
        };
        parts.iter().map(member).collect()
    }

    fn look_up(
        &mut self,
        name: &Name,
        arguments: Vec<ShapeId>,
        site: Site,
        within: DefinitionId,
    ) -> Shape {
        let parameters = &self.definitions[within].syntax.parameters;
        let (text, given) = (name.text.as_str(), arguments.len());
        let (shape, takes) =
            if let Some(index) = parameters.iter().position(|each| each.text == text) {
                (Shape::Parameter(within, index), 0)
            } else if let (SPANNED, [inner]) = (text, &arguments[..]) {
                (Shape::Spanned(*inner), 1)
            } else if let Some(terminal) = self.tokens.by_key.get(&Key::Name(text)) {
                (Shape::Token(*terminal), 0)
            } else if let Some(&rule) = self.rule_names.get(text) {
                match self.definitions[rule].syntax {
                    Rule { yields: Yields::Unread, .. } => (Shape::Unknown, given),
                    syntax => (Shape::Rule(rule, arguments), syntax.parameters.len()),
                }
            } else if text == SPANNED {
                (Shape::Unknown, 1)
            } else {
                self.unknown_name(name, parameters);
                (Shape::Unknown, given)
            };
        if given == takes {
            return shape;
        }
        let takes = match takes {
            0 => "no arguments".into(),
            1 => "1 argument".into(),
            _ => format!("{takes} arguments"),
        };
        self.error(site, format!("`{name}` takes {takes}, but is given {given}"));
        Shape::Unknown
    }

    fn unknown_name(&mut self, name: &Name, parameters: &[Name]) {
        if self.file.unread.contains(&name.text) {
            return;
        }
        let mut help = String::new();
        if let Some(left) = self.suggestions_left.checked_sub(1) {
            let names = self.file.rules.iter().map(|rule| &rule.name).chain(parameters);
            let names = names.map(|name| name.text.as_str()).chain(self.tokens.names());
            (self.suggestions_left, help) =
                (left, did_you_mean(&name.text, names.chain([SPANNED])));
        }
        if matches!(name.text.as_str(), "EOF" | "EOI") {
            help = format!("\n\nhelp: {END_ADVICE}");
        } else if help.is_empty()
            && self.tokens.by_key.contains_key(&Key::Literal(name.text.as_bytes()))
        {
            help = format!("\n\nhelp: did you mean `\"{name}\"`?");
        }
        self.error(name.site, format!("there is no rule or token `{name}`{help}"));
    }
}
