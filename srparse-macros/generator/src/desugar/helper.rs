//! The *helpers*: nonterminals that stand for options, lists and choices.

use super::desugared::Recipe;
use crate::{
    grammar::{Nonterminal, Precedence, Role},
    resolve::{Member, Term, TermId, Terms},
    util::{Index, Map},
};
use std::hash::{Hash, Hasher};

/// What a helper is looked up by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Helper {
    pub member: Member,
    /// The precedence that its rules take over from the alternative that it ends.
    pub inherited: Option<Precedence>,
}

impl Hash for Helper {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.member.hash(state);
    }
}

/// The helpers that have been asked for.
pub struct Helpers<'s> {
    /// For a helper that builds nothing, the one that serves in its place.
    shared: &'s Map<Helper, Helper>,
    /// The number of the first among the nonterminals.
    first: usize,
    pub known: Map<Helper, Nonterminal>,
    pub in_order: Vec<Helper>,
}

impl<'s> Helpers<'s> {
    pub fn new(shared: &'s Map<Helper, Helper>, first: usize) -> Self {
        Self { shared, first, known: Map::default(), in_order: Vec::new() }
    }

    pub fn nonterminal(&mut self, helper: Helper) -> Nonterminal {
        let helper = *self.shared.get(&helper).unwrap_or(&helper);
        *self.known.entry(helper).or_insert_with(|| {
            self.in_order.push(helper);
            Nonterminal::new(self.first + self.in_order.len() - 1)
        })
    }
}

impl Helper {
    pub fn role(self, terms: &Terms<'_>) -> Role {
        match terms[self.member.term] {
            Term::Optional(_) => Role::Optional,
            Term::List { .. } => Role::List,
            _ => Role::Group,
        }
    }

    /// Its alternatives. A list is left recursive, so that it takes no stack.
    pub fn alternatives(self, terms: &mut Terms<'_>) -> Vec<(Vec<Member>, Recipe)> {
        let own = self.member;
        let member = |term| Member { term, ..own };
        match terms[own.term].clone() {
            Term::Optional(item) => {
                vec![(vec![], Recipe::Absent), (vec![member(item)], Recipe::Present)]
            }
            Term::List { separator: Some(_), at_least_one: false, .. } => {
                vec![
                    (vec![], Recipe::NewList),
                    (vec![member(non_empty(terms, own.term))], Recipe::Kept),
                ]
            }
            Term::List { item, separator, at_least_one } => {
                let first = if at_least_one { vec![member(item)] } else { vec![] };
                let separator = separator.map(|term| Member { term, kept: false });
                let next = [own].into_iter().chain(separator).chain([member(item)]).collect();
                vec![(first, Recipe::NewList), (next, Recipe::Push)]
            }
            Term::Group(choices) => {
                choices.iter().map(|choice| (keeping(choice, own.kept), Recipe::Kept)).collect()
            }
            _ => vec![(vec![own], Recipe::Kept)],
        }
    }
}

/// `x ++ s`, for the term `x ** s`.
pub fn non_empty(terms: &mut Terms<'_>, id: TermId) -> TermId {
    let mut term = terms[id].clone();
    if let Term::List { at_least_one, .. } = &mut term {
        *at_least_one = true;
    }
    terms.add(term, terms.about[id].place.clone())
}

/// The members of a choice, none of them kept unless the group's own value is.
pub fn keeping(choice: &[Member], kept: bool) -> Vec<Member> {
    choice.iter().map(|member| Member { kept: kept && member.kept, ..*member }).collect()
}
