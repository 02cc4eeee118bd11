//! Turns the alternatives of every instance and helper into the rules of a [`Grammar`].

use super::{
    desugared::{Production, Recipe},
    helper::{Helper, Helpers},
    inline::{Leeway, Manner, Speller, has_effect},
    instance::Instances,
    limits::{Limits, MAX_SPELLINGS, MAX_SYMBOLS},
    precedence::{Ranks, scoped},
};
use crate::{
    diagnostic::Site,
    grammar::{Grammar, Nonterminal, Precedence, Role, Rule, RuleId},
    resolve::{Declarations, Member, Resolved, TermId, Terms},
    util::{IndexVec, Map},
};

pub struct Expander<'w, 'a, 'r, 's> {
    resolved: &'w Resolved<'a>,
    instances: &'w Instances,
    terms: &'w mut Terms<'a>,
    limits: &'w mut Limits<'r>,
    written_out: &'w [TermId],
    pub grammar: Grammar,
    pub productions: IndexVec<RuleId, Production>,
    pub helpers: Helpers<'s>,
    /// How many the rules so far hold.
    symbols: usize,
}

/// One alternative, of an instance or a helper.
struct Draft<'d> {
    lhs: Nonterminal,
    members: &'d [Member],
    declarations: &'d Declarations,
    /// The precedence that its rules have if they have no other.
    inherited: Option<Precedence>,
    /// The place of a list that inherits a precedence from it.
    tail: Option<(usize, Precedence)>,
    recipe: Recipe,
    site: Site,
}

impl<'w, 'a, 'r, 's> Expander<'w, 'a, 'r, 's> {
    pub fn new(
        resolved: &'w Resolved<'a>,
        instances: &'w Instances,
        terms: &'w mut Terms<'a>,
        shared: &'s Map<Helper, Helper>,
        written_out: &'w [TermId],
        limits: &'w mut Limits<'r>,
    ) -> Self {
        let mut grammar = resolved.tokens.grammar.clone();
        for instance in instances.all.iter() {
            let site = resolved.definitions[instance.definition].syntax.name.site;
            grammar.add_nonterminal(&terms.about[instance.term].name, Role::Named, site);
        }
        let (productions, helpers) =
            (IndexVec::default(), Helpers::new(shared, instances.all.len()));
        Self {
            resolved,
            instances,
            terms,
            limits,
            written_out,
            grammar,
            productions,
            helpers,
            symbols: 0,
        }
    }

    pub fn expand_all(&mut self) {
        for (id, instance) in self.instances.all.enumerate() {
            (0..instance.parts.len()).for_each(|index| self.alternative(id, index));
        }
        let mut done = 0;
        while let Some(&helper) = self.helpers.in_order.get(done) {
            self.helper(helper);
            done += 1;
        }
    }

    fn alternative(&mut self, lhs: Nonterminal, index: usize) {
        let instance = &self.instances.all[lhs];
        let alternative = &self.resolved.definitions[instance.definition].alternatives[index];
        let members = instance.parts[index].iter().enumerate();
        let members: Vec<_> =
            members.map(|(place, &term)| Member { term, kept: alternative.keeps(place) }).collect();
        let ranks = Ranks { terms: self.terms, grammar: &self.grammar };
        self.add(Draft {
            lhs,
            members: &members,
            declarations: &alternative.declarations,
            inherited: None,
            tail: ranks.tail(instance.term, &members, alternative.declarations.precedence),
            recipe: Recipe::Alternative { index, alone: true },
            site: alternative.syntax.sequence.site,
        });
    }

    fn helper(&mut self, helper: Helper) {
        let about = &self.terms.about[helper.member.term];
        let (place, inherited) = (about.place.clone(), helper.inherited);
        let lhs = self.grammar.add_nonterminal(&about.name, helper.role(self.terms), place.site);
        for (index, (members, recipe)) in helper.alternatives(self.terms).iter().enumerate() {
            self.add(Draft {
                lhs,
                members,
                declarations: &Declarations::default(),
                inherited,
                // Only a list inherits, and its rules after the first begin with the list.
                tail: inherited.filter(|_| index > 0).map(|precedence| (0, precedence)),
                recipe: if helper.member.kept { *recipe } else { Recipe::Kept },
                site: *place.choices.get(index).unwrap_or(&place.site),
            });
        }
    }

    /// What may be done to the member at `place` without changing what `draft` means.
    fn leeway(&self, draft: &Draft, place: usize) -> Leeway {
        // `#[not_before]` looks at the spellings of its alternative.
        if self.written_out.is_empty() || !draft.declarations.not_before.is_empty() {
            return Leeway::default();
        }
        let ranks = Ranks { terms: self.terms, grammar: &self.grammar };
        let is_token = |member: &Member| ranks.as_token(member.term).is_some();
        let has_effect =
            |member: &Member| has_effect(self.terms, &self.resolved.tokens, member.term);
        let before = &draft.members[..place];
        let after = &draft.members[place + 1..];
        Leeway {
            writes_out: true,
            follows_token: before.iter().any(is_token),
            may_convert_late: !before.iter().any(has_effect)
                && after.iter().all(|member| is_token(member) || self.terms.is_span(member.term)),
        }
    }

    /// Adds a rule for each way to spell `draft`.
    ///
    /// What lies between two tokens is never opened: no conflict there is the alternative's own.
    fn add(&mut self, draft: Draft) {
        let Draft { lhs, members, declarations, mut recipe, site, tail, .. } = draft;
        if self.symbols > MAX_SYMBOLS {
            return;
        }
        let ranks = Ranks { terms: self.terms, grammar: &self.grammar };
        let ranked = declarations.precedence.or(draft.inherited).is_some()
            || members.iter().any(|member| ranks.is_ranked(member.term));
        let declared =
            ranked || declarations.longest.is_some() || !declarations.not_before.is_empty();
        let is_token = |member: &Member| ranks.as_token(member.term).is_some();
        let (first, last) = (members.iter().position(is_token), members.iter().rposition(is_token));
        let leeways: Vec<_> = (0..members.len()).map(|place| self.leeway(&draft, place)).collect();
        let manner = |place: usize| Manner {
            leeway: leeways[place],
            open: ranked && Some(place) < first || declared && Some(place) > last,
            inherited: tail.filter(|(tail, _)| *tail == place).map(|(_, precedence)| precedence),
        };
        let size = members.iter().map(|member| self.terms.about[member.term].size);
        let most = (MAX_SYMBOLS / size.sum::<usize>().max(1)).clamp(1, MAX_SPELLINGS);
        let mut speller = Speller {
            terms: self.terms,
            grammar: &self.grammar,
            instances: self.instances,
            helpers: &mut self.helpers,
            most_spellings: most,
            written_out: self.written_out,
            tokens: &self.resolved.tokens,
        };
        let Some(rows) = speller.spell_row(members, manner) else {
            let message = format!(
                "for its declarations to apply, this is spelt out once for each of its options and choices, \
                 which makes more than {most} ways\n\nhelp: move some of them to a rule of their own"
            );
            return self.limits.report.error(site, message);
        };
        if let Recipe::Alternative { alone, .. } = &mut recipe {
            *alone = rows.len() == 1 && declarations.scope.is_none();
        }
        for row in rows {
            let mut rhs = Vec::new();
            row.iter().for_each(|(operand, _)| operand.flatten(&mut rhs));
            let Declarations { precedence, not_before, longest, preference, scope } =
                declarations.clone();
            let ranks = Ranks { terms: self.terms, grammar: &self.grammar };
            let precedence = precedence.or(ranks.own_precedence(members, &row)).or(draft.inherited);
            let rule =
                Rule { precedence, not_before, longest, preference, ..Rule::new(lhs, rhs, site) };
            for rule in scoped(&self.grammar, rule, scope.as_deref()) {
                self.symbols += rule.rhs.len().max(1);
                self.grammar.add_rule(rule);
                self.productions.push(Production { row: row.clone(), recipe });
            }
        }
        if self.symbols > MAX_SYMBOLS {
            self.limits.too_many_symbols(site);
        }
    }
}
