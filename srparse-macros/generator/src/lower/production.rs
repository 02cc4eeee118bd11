//! Turns the alternatives of every instance into the rules of a [`Grammar`].

use super::{
    Lowering, MAX_SPELLINGS, MAX_SYMBOLS,
    declaration::Declarations,
    helper::{Helper, Helpers},
    piece::{Manner, Piece},
    reach::narrow_not_before,
    shape::{Member, ShapeId},
    tree::Outcome,
};
use crate::{
    diagnostic::Site,
    grammar::{Grammar, Nonterminal, Precedence, Rule, RuleId},
    util::{IndexVec, Map},
};

/// How a rule's value comes about.
#[derive(Clone, Copy)]
pub enum Recipe {
    /// As this alternative of the instance says. It is `alone` if it is spelt in only one way.
    Alternative { index: usize, alone: bool },
    /// It is that of the kept pieces.
    Kept,
    /// `None`.
    Absent,
    /// `Some` of the kept piece.
    Present,
    /// A list of the kept piece, or of nothing.
    NewList,
    /// The first kept piece is a list, and the second is pushed on it.
    Push,
}

/// What goes with a rule.
pub struct Production {
    pub row: Vec<(Piece, bool)>,
    pub recipe: Recipe,
}

/// A whole grammar, without its entry points.
pub struct Productions {
    pub grammar: Grammar,
    pub rules: IndexVec<RuleId, Production>,
    /// The shape whose value each nonterminal has, or `None` if it builds nothing.
    pub values: IndexVec<Nonterminal, Option<ShapeId>>,
}

pub struct Expander<'l, 'a> {
    pub lowering: &'l mut Lowering<'a>,
    pub out: Productions,
    pub helpers: Helpers<'l>,
    /// In how many ways the alternative at hand may be spelt.
    pub most_spellings: usize,
    /// How many the rules so far hold.
    symbols: usize,
}

/// One alternative, of an instance or a helper.
pub struct Draft<'d> {
    pub lhs: Nonterminal,
    pub members: &'d [Member],
    pub declarations: &'d Declarations,
    /// The precedence that its rules have if they have no other.
    pub inherited: Option<Precedence>,
    pub recipe: Recipe,
    pub site: Site,
}

impl Lowering<'_> {
    pub(super) fn productions(&mut self) -> Productions {
        let mut shared = Map::default();
        loop {
            let (out, rivals) = self.expand_all(&shared);
            if rivals.is_empty() {
                return out;
            }
            shared.extend(rivals);
        }
    }

    fn expand_all(&mut self, shared: &Map<Helper, Helper>) -> (Productions, Vec<(Helper, Helper)>) {
        let values = self.instances.iter().map(|instance| Some(instance.shape)).collect();
        let out = Productions { grammar: self.grammar.clone(), rules: IndexVec::default(), values };
        let mut expander = Expander {
            lowering: self,
            out,
            helpers: Helpers::new(shared),
            most_spellings: 0,
            symbols: 0,
        };
        for id in expander.lowering.instances.indices() {
            for index in 0..expander.lowering.instances[id].parts.len() {
                expander.alternative(id, index);
            }
        }
        expander.define_helpers();
        narrow_not_before(&mut expander.out.grammar);
        let rivals = expander.rivals();
        (expander.out, rivals)
    }
}

impl Expander<'_, '_> {
    fn alternative(&mut self, lhs: Nonterminal, index: usize) {
        let instance = &self.lowering.instances[lhs];
        let definition = &self.lowering.definitions[instance.definition];
        let syntax = &definition.syntax.alternatives[index];
        let kept = |place: usize| match definition.outcomes.get(index) {
            Some(Outcome::Pass(passed)) => place == *passed,
            None if syntax.action.is_none() => false,
            _ => syntax.sequence.parts[place].binding.is_some(),
        };
        let members = instance.parts[index].iter().enumerate();
        let members: Vec<_> =
            members.map(|(place, &shape)| Member { shape, kept: kept(place) }).collect();
        self.add(Draft {
            lhs,
            members: &members,
            declarations: &definition.declarations[index].clone(),
            inherited: None,
            recipe: Recipe::Alternative { index, alone: true },
            site: syntax.sequence.site,
        });
    }

    /// Adds a rule for each way to spell `draft`.
    ///
    /// What lies between two tokens is never opened: no conflict there is the alternative's own.
    pub fn add(&mut self, draft: Draft) {
        let Draft { lhs, members, declarations, mut recipe, site, .. } = draft;
        if self.symbols > MAX_SYMBOLS {
            return;
        }
        let ranked = declarations.precedence.or(draft.inherited).is_some()
            || members.iter().any(|member| self.is_ranked(member.shape));
        let declared =
            ranked || declarations.longest.is_some() || !declarations.not_before.is_empty();
        let is_token = |member: &Member| self.as_token(member.shape).is_some();
        let (first, last) = (members.iter().position(is_token), members.iter().rposition(is_token));
        let tail = self.tail_precedence(&draft);
        let manner = |place| Manner {
            open: ranked && Some(place) < first || declared && Some(place) > last,
            inherited: tail.filter(|(tail, _)| *tail == place).map(|(_, precedence)| precedence),
        };
        let size = members.iter().map(|member| self.lowering.shapes.about[member.shape].size);
        self.most_spellings = (MAX_SYMBOLS / size.sum::<usize>().max(1)).clamp(1, MAX_SPELLINGS);
        let Some(rows) = self.spell_row(members, manner) else {
            let most = self.most_spellings;
            let message = format!(
                "for its declarations to apply, this is spelt out once for each of its options and choices, \
                 which makes more than {most} ways\n\nhelp: move some of them to a rule of their own"
            );
            return self.lowering.error(site, message);
        };
        if let Recipe::Alternative { alone, .. } = &mut recipe {
            *alone = rows.len() == 1;
        }
        for row in rows {
            let mut rhs = Vec::new();
            if !row.iter().all(|(piece, _)| piece.flatten(&mut rhs)) {
                continue;
            }
            self.symbols += rhs.len().max(1);
            let Declarations { precedence, not_before, longest, preference } = declarations.clone();
            let precedence = precedence.or(self.own_precedence(members, &row)).or(draft.inherited);
            self.out.grammar.add_rule(Rule {
                precedence,
                not_before,
                longest,
                preference,
                ..Rule::new(lhs, rhs, site)
            });
            self.out.rules.push(Production { row, recipe });
        }
        if self.symbols > MAX_SYMBOLS {
            self.lowering.too_many_symbols(site);
        }
    }
}
