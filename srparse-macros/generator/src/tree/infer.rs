//! The type of each term.

use super::{
    arena::Home,
    describe::describe,
    types::{Type, TypeId, Types, Wrapper},
};
use crate::{
    desugar::{Desugared, MAX_FORM_SIZE},
    diagnostic::{Report, Site},
    grammar::{Nonterminal, Terminal},
    resolve::{DefinitionId, Heap, Member, Outcome, Resolved, Term, TermId},
    syntax::{Name, Rule, Rust, Yields, count_alone},
    util::{IndexVec, Map, Set},
};

/// The parameters of `rule` that stand for their types in `action`, each with its number.
pub fn parameters_in<'r>(
    rule: &'r Rule,
    action: &'r Rust,
) -> impl Iterator<Item = (usize, &'r Name)> {
    rule.parameters.iter().enumerate().filter(|(_, name)| {
        !name.text.starts_with(char::is_lowercase) && action.mentions().has(&name.text)
    })
}

/// The types that have been asked for. Only a value that is kept needs one.
pub struct Inference<'w, 'a> {
    pub resolved: &'w Resolved<'a>,
    pub desugared: &'w Desugared<'a>,
    pub report: &'w mut Report,
    pub types: Types<'a>,
    pub of_term: Map<TermId, TypeId>,
    pub in_action: Map<TermId, TypeId>,
    pub flags: Set<TermId>,
    /// Whether a limit has been reported.
    pub overgrown: bool,
}

impl<'w, 'a> Inference<'w, 'a> {
    pub fn new(
        resolved: &'w Resolved<'a>,
        desugared: &'w Desugared<'a>,
        report: &'w mut Report,
    ) -> Self {
        let (types, of_term, flags) = (Types::new(), Map::default(), Set::default());
        let (in_action, overgrown) = (Map::default(), desugared.overgrown);
        Self { resolved, desugared, report, types, of_term, in_action, flags, overgrown }
    }

    pub fn describe(&self, ty: TypeId) -> String {
        describe(ty, &self.types, self.resolved)
    }

    pub fn values(&mut self) -> IndexVec<Nonterminal, TypeId> {
        let terms = self.desugared.values.iter();
        terms.map(|term| term.map_or(TypeId::UNIT, |term| self.type_of(term))).collect()
    }

    pub fn tokens(&mut self) -> IndexVec<Terminal, TypeId> {
        self.desugared.grammar.terminals.indices().map(|each| self.token(each)).collect()
    }

    /// Asks for the types that actions see: those of their bindings and parameters.
    pub fn actions(&mut self, values: &IndexVec<Nonterminal, TypeId>) {
        for (id, instance) in self.desugared.instances.enumerate() {
            let definition = &self.resolved.definitions[instance.definition];
            for (alternative, terms) in definition.alternatives.iter().zip(&instance.parts) {
                let Outcome::Action(action) = alternative.outcome else {
                    // A generic type is declared from its rule, but each instance moves its own parts to the arena.
                    let moved = (0..terms.len())
                        .filter(|place| self.resolved.arena.is_some() && alternative.keeps(*place));
                    Vec::from_iter(moved)
                        .into_iter()
                        .for_each(|place| _ = self.type_of(terms[place]));
                    continue;
                };
                for (part, term) in alternative.syntax.sequence.parts.iter().zip(terms) {
                    let Some(binding) = &part.binding else { continue };
                    let own = self.type_of(*term);
                    if self.types.home(own, &binding.pattern, (action, values[id]), self.resolved)
                        == Home::Action
                    {
                        self.for_action(*term, part.form.site);
                    }
                }
                for (index, _) in parameters_in(definition.syntax, action) {
                    self.for_action(instance.arguments[index], action.site);
                }
            }
        }
    }

    /// The type that the user's Rust sees for a term at `site`.
    fn for_action(&mut self, term: TermId, site: Site) -> TypeId {
        let own = self.type_of(term);
        let mut ty = self.types.moved(own, Home::Action);
        if ty != own && self.resolved.heap == Heap::Unavailable {
            let message = "an action is given this repetition as a `Vec`, which needs srparse's `alloc` feature\n\n\
                           help: make it a field, or pass it on as it is in a rule whose type is a slice";
            self.report.error(site, message);
            ty = TypeId::UNKNOWN;
        }
        self.in_action.insert(term, ty);
        ty
    }

    /// The type of the field that a part makes: `bool` if all it tells is whether it was there.
    pub fn field_type(&mut self, term: TermId) -> TypeId {
        let (terms, ty) = (&self.desugared.terms, self.type_of(term));
        let ty = self.types.moved(ty, Home::Action);
        let Term::Optional(inner) = terms[term] else { return ty };
        let is_literal = matches!(terms[inner], Term::Token(_)) && terms.about[inner].is_silent;
        if !is_literal && self.type_of(inner) != TypeId::UNIT {
            return ty;
        }
        self.flags.insert(term);
        TypeId::BOOL
    }

    /// The type of a term's value.
    pub fn type_of(&mut self, term: TermId) -> TypeId {
        if let Some(known) = self.of_term.get(&term) {
            return *known;
        }
        let mut ty = self.work_out(term);
        if self.types.sizes[ty] > MAX_FORM_SIZE {
            ty = TypeId::UNKNOWN;
            if !std::mem::replace(&mut self.overgrown, true) {
                let message = format!("the type of this grows past {MAX_FORM_SIZE} parts");
                self.report.error(self.desugared.terms.about[term].place.site, message);
            }
        }
        self.of_term.insert(term, ty);
        ty
    }

    fn work_out(&mut self, term: TermId) -> TypeId {
        let ty = match self.desugared.terms[term] {
            Term::Unknown => Type::Unknown,
            Term::Span => Type::Span,
            Term::Parameter(rule, index) => Type::Parameter(rule, index),
            Term::Token(terminal) => return self.token(terminal),
            Term::Rule(rule, ref arguments) => return self.rule(rule, arguments),
            Term::Optional(item) => Type::Wrapped(Wrapper::Option, self.type_of(item)),
            Term::List { item, .. } if self.resolved.arena.is_some() => {
                Type::Wrapped(Wrapper::List, self.type_of(item))
            }
            Term::List { .. } if self.resolved.heap == Heap::Unavailable => Type::Unknown,
            Term::List { item, .. } => Type::Wrapped(Wrapper::Vec, self.type_of(item)),
            Term::Spanned(item) => Type::Wrapped(Wrapper::Spanned, self.type_of(item)),
            Term::Group(ref choices) => return self.group(term, choices),
        };
        self.types.add(ty)
    }

    fn token(&mut self, terminal: Terminal) -> TypeId {
        let token = self.resolved.tokens.declaration(terminal);
        match token.and_then(|token| token.conversion.as_ref()) {
            Some((ty, _)) => self.types.explicit(ty, Vec::new(), self.resolved),
            None => TypeId::TOKEN,
        }
    }

    fn rule(&mut self, rule: DefinitionId, arguments: &[TermId]) -> TypeId {
        let (syntax, tree) =
            (self.resolved.definitions[rule].syntax, self.resolved.definitions[rule].tree);
        let ty = match (&syntax.yields, tree) {
            (Yields::Type(ty), _) => {
                let named = syntax.parameters.iter().zip(arguments);
                let named = named.filter(|(name, _)| count_alone(&ty.rust.tokens, &name.text) > 0);
                let scope = named
                    .map(|(name, term)| (name.text.clone(), self.for_action(*term, ty.rust.site)))
                    .collect();
                return self.types.explicit(ty, scope, self.resolved);
            }
            (Yields::Own, Some(tree)) => {
                let home = if self.resolved.arena.is_some() { Home::Arena } else { Home::Action };
                let stored = |each: &TermId| {
                    let ty = self.type_of(*each);
                    self.types.moved(ty, home)
                };
                Type::Derived(tree, arguments.iter().map(stored).collect())
            }
            (_, Some(tree)) => Type::Derived(tree, Vec::new()),
            (_, None) => Type::Unknown,
        };
        self.types.add(ty)
    }

    fn group(&mut self, group: TermId, choices: &[Vec<Member>]) -> TypeId {
        let mut types = Vec::new();
        for choice in choices {
            let kept = choice.iter().filter(|member| member.kept);
            let kept: Vec<_> = kept.map(|member| self.type_of(member.term)).collect();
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
        self.report.error(self.desugared.terms.about[group].place.choices[odd], message);
        TypeId::UNKNOWN
    }
}
