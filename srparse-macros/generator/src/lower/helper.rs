//! The nonterminals that stand for options, lists and choices.
//!
//! A form whose value is thrown away gets a helper that builds nothing. If the same form is bound
//! elsewhere the two helpers are *twins*. Twins that can begin at one point of a parse would be in
//! conflict, so then the one that builds serves for both.

use super::{
    declaration::Declarations,
    piece::keeping,
    production::{Draft, Expander, Recipe},
    shape::{Member, Shape},
};
use crate::{
    grammar::{Grammar, Nonterminal, Precedence, Role, RuleId, Symbol},
    util::{BitSet, Map, Set},
};
use std::{
    collections::BTreeMap,
    hash::{Hash, Hasher},
};

/// How many items the search for competing twins visits before it takes all of them to compete.
const MAX_TWIN_STEPS: usize = 2_000_000;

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
    known: Map<Helper, Nonterminal>,
    in_order: Vec<(Helper, Nonterminal)>,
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

    /// The helpers that build nothing and must give way to a twin, each with that twin.
    pub fn rivals(&mut self) -> Vec<(Helper, Helper)> {
        let (mut rivals, mut lists, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
        for (builder, id) in self.helpers.in_order.clone() {
            let Member { shape, kept: true } = builder.member else { continue };
            let member = Member { shape: self.lowering.erased(shape), kept: false };
            let idle = Helper { member, ..builder };
            match self.helpers.known.get(&idle) {
                None => {}
                Some(twin) if self.lowering.shapes.builds_list(shape) => {
                    lists.push((idle, builder));
                    pairs.push([*twin, id]);
                }
                // It allocates nothing, so there is nothing to gain from two.
                Some(_) => rivals.push((idle, builder)),
            }
        }
        if rivals.is_empty() && !pairs.is_empty() {
            let roots = self.lowering.instances.enumerate();
            let roots =
                roots.filter(|(_, each)| self.lowering.definitions[each.definition].syntax.public);
            let compete = competing(&self.out.grammar, roots.map(|(id, _)| id), &pairs);
            rivals.extend(
                lists.into_iter().zip(compete).filter_map(|(pair, yes)| yes.then_some(pair)),
            );
        }
        rivals
    }
}

/// For each pair, whether some state of the LR(0) automaton predicts both.
fn competing(
    grammar: &Grammar,
    roots: impl Iterator<Item = Nonterminal>,
    pairs: &[[Nonterminal; 2]],
) -> Vec<bool> {
    let start = |root: Nonterminal| grammar.nonterminals[root].rules.iter().map(|rule| (*rule, 0));
    let mut pending: Vec<Vec<(RuleId, usize)>> = roots.map(|root| start(root).collect()).collect();
    let (mut seen, mut steps) = (Set::default(), 0);
    let mut compete = vec![false; pairs.len()];
    while let Some(mut items) = pending.pop() {
        let mut predicted = BitSet::empty(grammar.nonterminals.len());
        let mut successors: BTreeMap<Symbol, Vec<_>> = BTreeMap::new();
        while let Some((rule, dot)) = items.pop() {
            steps += 1;
            let Some(&symbol) = grammar.rules[rule].rhs.get(dot) else { continue };
            successors.entry(symbol).or_default().push((rule, dot + 1));
            if let Symbol::Nonterminal(next) = symbol
                && predicted.insert(next)
            {
                items.extend(start(next));
            }
        }
        if steps > MAX_TWIN_STEPS {
            return vec![true; pairs.len()];
        }
        for (found, pair) in compete.iter_mut().zip(pairs) {
            *found |= pair.iter().all(|twin| predicted.contains(*twin));
        }
        for mut kernel in successors.into_values() {
            kernel.sort_unstable();
            kernel.dedup();
            if !seen.contains(&kernel) {
                seen.insert(kernel.clone());
                pending.push(kernel);
            }
        }
    }
    compete
}
