//! Spells a sequence out as grammar symbols, keeping track of how its value is made from theirs.
//!
//! An option or a choice is usually a helper nonterminal. But a declaration settles only conflicts
//! of the alternative's own reduction, and a helper's reduction would stand in between. So where a
//! declaration could matter they are *opened*, as Menhir's `%inline` does: `e ("+" | "*") e` is spelt
//! once for each way through it. Options and lists are also [written out](crate::finish) where their
//! helpers would cost the parser a look ahead.

use super::{
    helper::{Helper, Helpers, keeping, non_empty},
    instance::Instances,
    operand::Operand,
    precedence::Ranks,
};
use crate::{
    grammar::{Grammar, Precedence, Symbol},
    resolve::{Member, Term, TermId, Terms, Tokens},
};

/// How to spell out one member of a sequence.
#[derive(Clone, Copy)]
pub struct Manner {
    /// Whether its options and choices are opened.
    pub open: bool,
    /// The precedence for the rules of its helper, if it is a list.
    pub inherited: Option<Precedence>,
    pub leeway: Leeway,
}

/// How far the forms in a member can be written out with no change that a user could see.
#[derive(Clone, Copy, Default)]
pub struct Leeway {
    /// Whether they can at all.
    pub writes_out: bool,
    /// Whether a token of the rule comes before it. An empty span takes its place from there.
    pub follows_token: bool,
    /// Whether nothing could run between the member's own reduction and that of its rule, so that
    /// its tokens may as well be converted then.
    pub may_convert_late: bool,
}

/// Whether `term` has a token that [converts](Tokens::converts).
pub fn has_effect(terms: &Terms<'_>, tokens: &Tokens<'_>, term: TermId) -> bool {
    terms.any(term, &|term| matches!(*term, Term::Token(token) if tokens.converts(token)))
}

/// Every way to spell a row of operands, or `None` if there are too many.
pub type Spellings = Option<Vec<Vec<(Operand, bool)>>>;

/// Spells out one alternative.
pub struct Speller<'w, 'a, 's> {
    pub terms: &'w mut Terms<'a>,
    pub grammar: &'w Grammar,
    pub instances: &'w Instances,
    pub helpers: &'w mut Helpers<'s>,
    /// In how many ways it may be spelt.
    pub most_spellings: usize,
    /// The erased terms of the options and lists to write out.
    pub written_out: &'w [TermId],
    pub tokens: &'w Tokens<'a>,
}

impl Speller<'_, '_, '_> {
    pub fn spell_row(&mut self, members: &[Member], manner: impl Fn(usize) -> Manner) -> Spellings {
        let mut rows = vec![Vec::new()];
        for (place, member) in members.iter().enumerate() {
            let mut manner = manner(place);
            manner.open |= self.is_followed_by_separator(&members[place..]);
            let operands = self.spell(*member, manner)?;
            if let [operand] = &operands[..] {
                rows.iter_mut().for_each(|row| row.push((operand.clone(), member.kept)));
                continue;
            }
            if rows.len() * operands.len() > self.most_spellings {
                return None;
            }
            let longer = |row: &Vec<_>, operand: &Operand| {
                [&row[..], &[(operand.clone(), member.kept)]].concat()
            };
            rows = rows
                .iter()
                .flat_map(|row| operands.iter().map(|operand| longer(row, operand)))
                .collect();
        }
        Some(rows)
    }

    /// Whether `members` begin as in `x ** "," ","?`. Opened, that needs no more lookahead than
    /// the `","`.
    fn is_followed_by_separator(&self, members: &[Member]) -> bool {
        let terms = &self.terms;
        matches!(members, [list, next, ..]
            if matches!(terms[list.term], Term::List { separator: Some(separator), .. }
                if next.term == separator || terms[next.term] == Term::Optional(separator)))
    }

    fn spell(&mut self, member: Member, mut manner: Manner) -> Option<Vec<Operand>> {
        let Member { term, kept } = member;
        let inner = |term| Member { term, kept };
        let is_written_out = manner.leeway.writes_out && {
            let form = self.terms.erased(term);
            self.written_out.contains(&form)
        };
        let may_convert_late = std::mem::take(&mut manner.leeway.may_convert_late);
        manner.leeway.writes_out &= manner.leeway.follows_token || !self.takes_span(term);
        let plain = Manner { inherited: None, ..manner };
        let wrap = |operands: Vec<Operand>, wrap: fn(Box<Operand>) -> Operand| {
            operands.into_iter().map(move |operand| wrap(Box::new(operand)))
        };
        Some(match self.terms[term].clone() {
            Term::Unknown | Term::Parameter(..) => vec![Operand::Unknown],
            Term::Span => vec![Operand::Span],
            Term::Token(terminal) => vec![Operand::Symbol(Symbol::Terminal(terminal))],
            Term::Rule(..) => {
                vec![Operand::Symbol(Symbol::Nonterminal(self.instances.of_term[&term]))]
            }
            Term::Spanned(item) => {
                wrap(self.spell(inner(item), manner)?, Operand::Spanned).collect()
            }
            Term::Optional(item) if manner.open => {
                wrap(self.spell(inner(item), plain)?, Operand::Present)
                    .chain([Operand::Absent])
                    .collect()
            }
            Term::List { separator: Some(_), at_least_one: false, .. } if manner.open => {
                let term = non_empty(self.terms, term);
                vec![self.helper_operand(inner(term), manner), Operand::NoItems]
            }
            Term::Optional(item) if is_written_out => {
                // A helper for the item alone converts its tokens as soon as the option's did.
                let present = if may_convert_late || !self.converts_in_place(item) {
                    self.spell(inner(item), plain)?
                } else {
                    vec![self.helper_operand(inner(item), plain)]
                };
                wrap(present, Operand::Present).chain([Operand::Absent]).collect()
            }
            Term::List { at_least_one: false, .. }
                if is_written_out && manner.inherited.is_none() =>
            {
                let term = non_empty(self.terms, term);
                vec![self.helper_operand(inner(term), manner), Operand::NoItems]
            }
            Term::Group(choices)
                if choices.len() == 1 || manner.open && !self.is_plain_choice(&choices) =>
            {
                let mut operands = Vec::new();
                for choice in choices {
                    let rows = self.spell_row(&keeping(&choice, kept), |_| plain)?;
                    operands.extend(rows.into_iter().map(Operand::Sequence));
                    if operands.len() > self.most_spellings {
                        return None;
                    }
                }
                operands
            }
            Term::List { .. } => vec![self.helper_operand(member, manner)],
            Term::Optional(_) | Term::Group(_) => vec![self.helper_operand(member, plain)],
        })
    }

    /// Whether the value of `term` has the span of a part of it.
    fn takes_span(&self, term: TermId) -> bool {
        match &self.terms[term] {
            Term::Spanned(_) => true,
            Term::Group(choices) => choices.iter().flatten().any(|it| self.terms.is_span(it.term)),
            _ => false,
        }
    }

    /// Whether `term` is spelt without a helper, and has a conversion that could be seen to run.
    fn converts_in_place(&self, term: TermId) -> bool {
        let has_helper = match &self.terms[term] {
            Term::Group(choices) => choices.len() > 1,
            other => matches!(other, Term::List { .. }),
        };
        !has_helper && has_effect(self.terms, self.tokens, term)
    }

    /// Whether each choice is one token without precedence. Such a helper is in nobody's way.
    fn is_plain_choice(&self, choices: &[Vec<Member>]) -> bool {
        let ranks = Ranks { terms: self.terms, grammar: self.grammar };
        choices.iter().all(|choice| {
            matches!(choice[..], [only] if ranks.as_token(only.term).is_some() && !ranks.is_ranked(only.term))
        })
    }

    fn helper_operand(&mut self, Member { term, kept }: Member, manner: Manner) -> Operand {
        let term = if kept { term } else { self.terms.erased(term) };
        let helper = Helper { member: Member { term, kept }, inherited: manner.inherited };
        Operand::Symbol(Symbol::Nonterminal(self.helpers.nonterminal(helper)))
    }
}
