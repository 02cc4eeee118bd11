//! Turns the alternatives of every instance into the rules of a [`Grammar`].

use super::{
    Lowering, MAX_SPELLINGS, MAX_SYMBOLS,
    declaration::Declarations,
    helper::{Helper, Helpers},
    piece::{Manner, Piece},
    shape::{Member, Shape, ShapeId},
    tree::Outcome,
};
use crate::{
    diagnostic::Site,
    grammar::{Facts, Grammar, Nonterminal, Precedence, Rule, RuleId, Symbol, Terminal},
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
            let Declarations { precedence, not_before, longest } = declarations.clone();
            let precedence = precedence.or(self.own_precedence(members, &row)).or(draft.inherited);
            self.out.grammar.add_rule(Rule {
                precedence,
                not_before,
                longest,
                ..Rule::new(lhs, rhs, site)
            });
            self.out.rules.push(Production { row, recipe });
        }
        if self.symbols > MAX_SYMBOLS {
            self.lowering.too_many_symbols(site);
        }
    }

    /// The precedence of the last token of one spelling. A token inside an option or a group counts
    /// only if it has one, so that `e "union" "all"? e` has that of `"union"` both ways.
    fn own_precedence(&self, members: &[Member], row: &[(Piece, bool)]) -> Option<Precedence> {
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
    fn tail_precedence(&self, draft: &Draft) -> Option<(usize, Precedence)> {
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
fn narrow_not_before(grammar: &mut Grammar) {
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
