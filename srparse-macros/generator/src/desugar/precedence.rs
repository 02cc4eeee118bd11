//! How precedence and `#[not_before]` reach through options, groups and lists.

use super::operand::Operand;
use crate::{
    grammar::{Facts, Grammar, Precedence, Rule, RuleId, Symbol, Terminal},
    resolve::{Member, Term, TermId, Terms},
};

/// The precedence of the tokens in terms.
#[derive(Clone, Copy)]
pub struct Ranks<'w, 'a> {
    pub terms: &'w Terms<'a>,
    pub grammar: &'w Grammar,
}

impl Ranks<'_, '_> {
    /// The precedence of the last token of one spelling. A token inside an option or a group counts
    /// only if it has one, so that `e "union" "all"? e` has that of `"union"` both ways.
    pub fn own_precedence(
        &self,
        members: &[Member],
        row: &[(Operand, bool)],
    ) -> Option<Precedence> {
        for (member, (operand, _)) in members.iter().zip(row).rev() {
            if let Some(terminal) = self.as_token(member.term) {
                return self.rank(Some(terminal));
            }
            let mut symbols = Vec::new();
            operand.flatten(&mut symbols);
            let inside = symbols.iter().rev().find_map(|symbol| match symbol {
                Symbol::Terminal(terminal) => self.rank(Some(*terminal)),
                Symbol::Nonterminal(_) => None,
            });
            if inside.is_some() {
                return inside;
            }
        }
        None
    }

    /// The place of a list that ends an alternative of `own`, and the precedence that its rules take
    /// over: that which is `declared`, or else that of the last token.
    ///
    /// In `"print" expr ++ ","` the last `expr` ends the alternative, but the list's rule reduces it.
    pub fn tail(
        &self,
        own: TermId,
        members: &[Member],
        declared: Option<Precedence>,
    ) -> Option<(usize, Precedence)> {
        let terms = self.terms;
        let place = members.iter().rposition(|member| !terms.is_span(member.term))?;
        let recursive = terms.any(members[place].term, &|term| *term == terms[own]);
        let last = members.iter().rev().find_map(|member| self.as_token(member.term));
        Some((place, declared.or(self.rank(last).filter(|_| recursive))?))
    }

    fn rank(&self, terminal: Option<Terminal>) -> Option<Precedence> {
        self.grammar.terminals[terminal?].precedence
    }

    pub fn as_token(&self, id: TermId) -> Option<Terminal> {
        match self.terms[id] {
            Term::Token(terminal) => Some(terminal),
            Term::Spanned(inner) => self.as_token(inner),
            _ => None,
        }
    }

    /// Whether a token in it has a precedence, other than inside a list.
    pub fn is_ranked(&self, id: TermId) -> bool {
        match &self.terms[id] {
            Term::Token(terminal) => self.rank(Some(*terminal)).is_some(),
            Term::Rule(..) | Term::List { .. } => false,
            term => term.children().into_iter().any(|child| self.is_ranked(child)),
        }
    }
}

/// `rule`, whose preference scores only before the tokens of `scope`, if there is one. Twins say that: one that
/// scores and can end only before those, and one that does not and can end only before the others.
pub fn scoped(grammar: &Grammar, rule: Rule, scope: Option<&[Terminal]>) -> Vec<Rule> {
    let Some((tokens, (_, site))) = scope.zip(rule.preference) else { return vec![rule] };
    let mut scoring = Rule { scope: Some(site), ..rule };
    let mut plain = Rule { preference: None, ..scoring.clone() };
    for token in grammar.terminals.indices() {
        let barred = if tokens.contains(&token) { &mut plain } else { &mut scoring };
        barred.not_before.push((token, site));
    }
    vec![scoring, plain]
}

/// Where some spellings of an alternative could go on with a token that `#[not_before]` lists, only
/// those are held back by it: `"if" c s ("else" s)?` may still end before an outer `"else"`.
pub fn narrow_not_before(grammar: &mut Grammar) {
    let restricted = grammar.rules.enumerate().filter(|(_, rule)| !rule.not_before.is_empty());
    let restricted: Vec<_> = restricted.map(|(id, rule)| (id, (rule.lhs, rule.site))).collect();
    let mut facts = None;
    for spellings in restricted.chunk_by(|a, b| a.1 == b.1).filter(|spellings| spellings.len() > 1)
    {
        let facts = facts.get_or_insert_with(|| Facts::new(grammar));
        let goes_on_with = |(short, _): &(RuleId, _)| {
            let mut next = grammar.no_terminals();
            for (long, _) in spellings {
                let rest = grammar.rules[*long].rhs.strip_prefix(&grammar.rules[*short].rhs[..]);
                facts.add_first(rest.unwrap_or_default(), &mut next);
            }
            next
        };
        let nexts: Vec<_> = spellings.iter().map(goes_on_with).collect();
        for ((id, _), next) in spellings.iter().zip(&nexts) {
            let Rule { not_before, scope, .. } = &mut grammar.rules[*id];
            not_before.retain(|(token, site)| {
                Some(*site) == *scope
                    || next.contains(*token)
                    || !nexts.iter().any(|other| other.contains(*token))
            });
        }
    }
}
