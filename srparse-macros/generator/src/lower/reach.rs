//! How precedence and `#[not_before]` reach through options, groups and lists.

use super::{
    piece::Piece,
    production::{Draft, Expander, Recipe},
    shape::{Member, Shape, ShapeId},
};
use crate::grammar::{Facts, Grammar, Precedence, RuleId, Symbol, Terminal};

impl Expander<'_, '_> {
    /// The precedence of the last token of one spelling. A token inside an option or a group counts
    /// only if it has one, so that `e "union" "all"? e` has that of `"union"` both ways.
    pub fn own_precedence(&self, members: &[Member], row: &[(Piece, bool)]) -> Option<Precedence> {
        for (member, (piece, _)) in members.iter().zip(row).rev() {
            if let Some(terminal) = self.as_token(member.shape) {
                return self.rank(Some(terminal));
            }
            let mut symbols = Vec::new();
            piece.flatten(&mut symbols);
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

    /// The place of a list that ends the alternative, and the precedence that its rules take over.
    ///
    /// In `"print" expr ++ ","` the last `expr` ends the alternative, but the list's rule reduces it.
    pub fn tail_precedence(&self, draft: &Draft) -> Option<(usize, Precedence)> {
        let shapes = &self.lowering.shapes;
        if let Some(inherited) = draft.inherited {
            // These are the list's own rules, which begin with the list.
            let first_item = matches!(self.out.grammar.nonterminals[draft.lhs].rules[..], []);
            return (!first_item).then_some((0, inherited));
        }
        let Recipe::Alternative { .. } = draft.recipe else { return None };
        let place = draft.members.iter().rposition(|member| shapes[member.shape] != Shape::Span)?;
        let own = &shapes[self.lowering.instances[draft.lhs].shape];
        let recursive = shapes.any(draft.members[place].shape, &|shape| shape == own);
        let last = draft.members.iter().rev().find_map(|member| self.as_token(member.shape));
        Some((place, draft.declarations.precedence.or(self.rank(last).filter(|_| recursive))?))
    }

    fn rank(&self, terminal: Option<Terminal>) -> Option<Precedence> {
        self.out.grammar.terminals[terminal?].precedence
    }

    pub fn as_token(&self, id: ShapeId) -> Option<Terminal> {
        match self.lowering.shapes[id] {
            Shape::Token(terminal) => Some(terminal),
            Shape::Spanned(inner) => self.as_token(inner),
            _ => None,
        }
    }

    /// Whether a token in it has a precedence, other than inside a list.
    pub fn is_ranked(&self, id: ShapeId) -> bool {
        match &self.lowering.shapes[id] {
            Shape::Token(terminal) => self.rank(Some(*terminal)).is_some(),
            Shape::Rule(..) | Shape::List { .. } => false,
            shape => shape.children().into_iter().any(|child| self.is_ranked(child)),
        }
    }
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
            grammar.rules[*id].not_before.retain(|(token, _)| {
                next.contains(*token) || !nexts.iter().any(|other| other.contains(*token))
            });
        }
    }
}
