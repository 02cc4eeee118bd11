//! The table of terms.
//!
//! Equal forms have one term, whatever their bindings are called, so that `a:N*` and `b:N*` will be
//! one nonterminal. A term that would hold the unknown term is the unknown term itself.

use super::term::{DefinitionId, Member, Term, TermId};
use crate::{
    diagnostic::Site,
    grammar::Terminal,
    syntax::{Rule, Yields},
    util::{IndexVec, Interner},
};

/// How many bytes of a form's spelling messages and docs show.
const MAX_NAME_LENGTH: usize = 400;

/// Where a term is first used.
#[derive(Clone)]
pub struct Place {
    /// All of it.
    pub site: Site,
    /// For a group, each of its choices.
    pub choices: Vec<Site>,
}

impl From<Site> for Place {
    fn from(site: Site) -> Self {
        Self { site, choices: Vec::new() }
    }
}

/// What is known of a term.
#[derive(Clone)]
pub struct About {
    /// As the user spells it, without bindings and spans.
    pub name: String,
    /// Where it is first used.
    pub place: Place,
    /// How many levels of terms lie inside it.
    pub height: usize,
    /// How many terms it is made of, written out in full.
    pub size: usize,
    /// Whether it is made only of literals and of rules that yield `()`.
    pub is_silent: bool,
}

/// All the terms of a grammar.
#[derive(Clone)]
pub struct Terms<'a> {
    all: Interner<TermId, Term>,
    /// What is known of each.
    pub about: IndexVec<TermId, About>,
    rules: IndexVec<DefinitionId, &'a Rule>,
}

impl std::ops::Index<TermId> for Terms<'_> {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.all[id]
    }
}

impl<'a> Terms<'a> {
    pub(super) fn new(rules: IndexVec<DefinitionId, &'a Rule>, site: Site) -> Self {
        let mut terms = Self { all: Interner::default(), about: IndexVec::default(), rules };
        terms.add(Term::Unknown, site.into());
        terms
    }

    /// The term of a token that is spelt `name`.
    pub(super) fn token(
        &mut self,
        terminal: Terminal,
        name: &str,
        is_silent: bool,
        site: Site,
    ) -> TermId {
        let (id, is_new) = self.all.intern(Term::Token(terminal));
        if is_new {
            self.about.push(About {
                name: name.into(),
                place: site.into(),
                height: 0,
                size: 1,
                is_silent,
            });
        }
        id
    }

    /// The id of `term`, which is used at `place`.
    pub fn add(&mut self, term: Term, place: Place) -> TermId {
        let children = term.children();
        if children.contains(&TermId::UNKNOWN) {
            return TermId::UNKNOWN;
        }
        // A group of one part is that part, unless that is the span of the group.
        let is_lone = matches!(&term, Term::Group(choices) if choices.len() == 1);
        if is_lone && children.len() == 1 && !self.is_own_span(children[0]) {
            return children[0];
        }
        if let Some(known) = self.all.find(&term) {
            return known;
        }
        let children = children.iter().map(|child| &self.about[*child]);
        let height = children.clone().map(|child| child.height + 1).max().unwrap_or(0);
        let is_silent = match term {
            Term::Rule(rule, _) => {
                matches!(&self.rules[rule].yields, Yields::Type(ty) if ty.rust.is_unit())
            }
            Term::Optional(_) | Term::List { .. } | Term::Group(_) => {
                children.clone().all(|child| child.is_silent)
            }
            _ => false,
        };
        let size = children.map(|child| child.size).sum::<usize>() + 1;
        let mut name = self.spell(&term);
        if name.len() > MAX_NAME_LENGTH && height > 0 {
            name.truncate(name.floor_char_boundary(MAX_NAME_LENGTH));
            name += " ..";
        }
        self.all.intern(term);
        self.about.push(About { name, place, height, size, is_silent })
    }

    fn spell(&self, term: &Term) -> String {
        match term {
            Term::Unknown => "?".into(),
            Term::Span => "@".into(),
            Term::Token(_) => unreachable!("a token is added with its name"),
            Term::Parameter(rule, index) => self.rules[*rule].parameters[*index].to_string(),
            Term::Rule(rule, arguments) => match (&self.rules[*rule].name, &arguments[..]) {
                (name, []) => name.to_string(),
                (name, _) => {
                    format!("{name}<{}>", self.join(arguments.iter().copied(), ", "))
                }
            },
            Term::Spanned(inner) => self.about[*inner].name.clone(),
            Term::Optional(inner) => format!("{}?", self.operand(*inner)),
            Term::List { item, separator, at_least_one } => {
                let (item, sign) = (self.operand(*item), if *at_least_one { '+' } else { '*' });
                match separator.map(|separator| self.operand(separator)) {
                    None => format!("{item}{sign}"),
                    Some(by) if by.ends_with(['?', '*', '+']) => {
                        format!("{item} {sign}{sign} ({by})")
                    }
                    Some(by) => format!("{item} {sign}{sign} {by}"),
                }
            }
            Term::Group(choices) => {
                // With a span beside it, a lone part is a group. It is spelt as it is without.
                let mut parts = choices.iter().flatten().filter(|it| !self.is_span(it.term));
                if let (1, Some(only), None) = (choices.len(), parts.next(), parts.next()) {
                    return self.operand(only.term);
                }
                let spell = |choice: &Vec<Member>| {
                    let symbols = choice.iter().map(|member| member.term);
                    self.join(symbols.filter(|id| !self.is_span(*id)), " ")
                };
                format!("({})", choices.iter().map(spell).collect::<Vec<_>>().join(" | "))
            }
        }
    }

    /// The term that matches as `id` does, and says nothing of values.
    pub fn erased(&mut self, id: TermId) -> TermId {
        let mut term = self[id].clone();
        match &mut term {
            Term::Rule(..) | Term::Token(_) => return id,
            Term::Spanned(inner) => return self.erased(*inner),
            Term::Group(choices) => {
                for choice in choices {
                    choice.retain(|member| !self.is_span(member.term));
                    choice.iter_mut().for_each(|member| member.kept = false);
                }
            }
            _ => {}
        }
        let term = term.map(|child| self.erased(child));
        self.add(term, self.about[id].place.clone())
    }

    /// Whether it is `@`, or a group with nothing else.
    pub fn is_span(&self, id: TermId) -> bool {
        match &self[id] {
            Term::Group(choices) => match &choices[..] {
                [choice] => matches!(choice[..], [only] if self[only.term] == Term::Span),
                _ => false,
            },
            term => *term == Term::Span,
        }
    }

    /// Whether its value has the span of the sequence in which it stands.
    fn is_own_span(&self, id: TermId) -> bool {
        match self[id] {
            Term::Spanned(inner) => self.is_own_span(inner),
            ref term => *term == Term::Span,
        }
    }

    /// Whether `test` holds of `id` or of a term inside it, leaving out a rule's arguments.
    pub fn any(&self, id: TermId, test: &impl Fn(&Term) -> bool) -> bool {
        let term = &self[id];
        test(term)
            || !matches!(term, Term::Rule(..))
                && term.children().into_iter().any(|child| self.any(child, test))
    }

    /// Whether its value has a `Vec` that the grammar builds.
    pub fn builds_list(&self, id: TermId) -> bool {
        match &self[id] {
            Term::List { .. } => true,
            Term::Optional(inner) | Term::Spanned(inner) => self.builds_list(*inner),
            Term::Group(choices) => {
                choices.iter().flatten().any(|member| member.kept && self.builds_list(member.term))
            }
            _ => false,
        }
    }

    fn is_separated_list(&self, id: TermId) -> bool {
        match self[id] {
            Term::Spanned(inner) => self.is_separated_list(inner),
            ref term => matches!(term, Term::List { separator: Some(_), .. }),
        }
    }

    /// Its name, to stand beside an operator.
    fn operand(&self, id: TermId) -> String {
        let name = &self.about[id].name;
        if self.is_separated_list(id) { format!("({name})") } else { name.clone() }
    }

    /// The names of some terms, with `separator` between them.
    pub fn join(&self, ids: impl IntoIterator<Item = TermId>, separator: &str) -> String {
        let names: Vec<_> = ids.into_iter().map(|id| self.about[id].name.as_str()).collect();
        names.join(separator)
    }
}
