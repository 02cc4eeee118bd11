//! The nonterminals that stand for options, lists and choices.

use super::{
    declaration::Declarations,
    piece::keeping,
    production::{Draft, Expander, Recipe},
    shape::{Member, Shape},
};
use crate::{
    grammar::{Nonterminal, Precedence, Role},
    util::Map,
};
use std::hash::{Hash, Hasher};

/// What a helper is looked up by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Helper {
    pub member: Member,
    pub inherited: Option<Precedence>,
}

impl Hash for Helper {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.member.hash(state);
    }
}

pub struct Helpers<'l> {
    /// For a helper that builds nothing, the twin that serves in its place.
    shared: &'l Map<Helper, Helper>,
    pub known: Map<Helper, Nonterminal>,
    pub in_order: Vec<(Helper, Nonterminal)>,
}

impl<'l> Helpers<'l> {
    pub fn new(shared: &'l Map<Helper, Helper>) -> Self {
        Self { shared, known: Map::default(), in_order: Vec::new() }
    }
}

impl Expander<'_, '_> {
    pub fn helper(&mut self, helper: Helper) -> Nonterminal {
        let helper = *self.helpers.shared.get(&helper).unwrap_or(&helper);
        if let Some(known) = self.helpers.known.get(&helper) {
            return *known;
        }
        let Member { shape, kept } = helper.member;
        let role = match self.lowering.shapes[shape] {
            Shape::Optional(_) => Role::Optional,
            Shape::List { .. } => Role::List,
            _ => Role::Group,
        };
        let about = &self.lowering.shapes.about[shape];
        let id = self.out.grammar.add_nonterminal(&about.name, role, about.place.site);
        self.out.values.push(kept.then_some(shape));
        self.helpers.known.insert(helper, id);
        self.helpers.in_order.push((helper, id));
        id
    }

    pub fn define_helpers(&mut self) {
        let mut done = 0;
        while let Some(&(helper, lhs)) = self.helpers.in_order.get(done) {
            let place = self.lowering.shapes.about[helper.member.shape].place.clone();
            for (index, (members, recipe)) in self.alternatives(helper.member).iter().enumerate() {
                let site = *place.choices.get(index).unwrap_or(&place.site);
                let (declarations, inherited) = (&Declarations::default(), helper.inherited);
                let recipe = if helper.member.kept { *recipe } else { Recipe::Kept };
                self.add(Draft { lhs, members, declarations, inherited, recipe, site });
            }
            done += 1;
        }
    }

    fn alternatives(&mut self, own: Member) -> Vec<(Vec<Member>, Recipe)> {
        let member = |shape| Member { shape, ..own };
        match self.lowering.shapes[own.shape].clone() {
            Shape::Optional(item) => {
                vec![(vec![], Recipe::Absent), (vec![member(item)], Recipe::Present)]
            }
            Shape::List { separator: Some(_), at_least_one: false, .. } => {
                vec![
                    (vec![], Recipe::NewList),
                    (vec![member(self.non_empty(own.shape))], Recipe::Kept),
                ]
            }
            Shape::List { item, separator, at_least_one } => {
                let first = if at_least_one { vec![member(item)] } else { vec![] };
                let separator = separator.map(|shape| Member { shape, kept: false });
                let next = [own].into_iter().chain(separator).chain([member(item)]).collect();
                vec![(first, Recipe::NewList), (next, Recipe::Push)]
            }
            Shape::Group(choices) => {
                choices.iter().map(|choice| (keeping(choice, own.kept), Recipe::Kept)).collect()
            }
            _ => Vec::new(),
        }
    }
}
