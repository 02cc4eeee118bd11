//! Spells a sequence out as grammar symbols, keeping track of how its value is made from theirs.
//!
//! An option or a choice is usually a helper nonterminal. But a declaration settles only conflicts
//! of the alternative's own reduction, and a helper's reduction would stand in between. So where a
//! declaration could matter they are *opened*: the alternative is spelt once for each way through.

use super::{
    helper::Helper,
    production::Expander,
    shape::{Member, Shape, ShapeId},
};
use crate::grammar::{Precedence, Symbol};

/// Some symbols, and the value that is made of them.
#[derive(Clone)]
pub enum Piece {
    Symbol(Symbol),
    /// `None`.
    Absent,
    /// `Some(..)`.
    Present(Box<Piece>),
    /// An empty `Vec`.
    NoItems,
    /// Pieces in a row, each with whether its value is kept.
    Sequence(Vec<(Piece, bool)>),
    Spanned(Box<Piece>),
    /// The span of the sequence around it.
    Span,
    Unknown,
}

impl Piece {
    /// Appends its symbols, and says whether all of it is known.
    pub fn flatten(&self, symbols: &mut Vec<Symbol>) -> bool {
        match self {
            Self::Symbol(symbol) => symbols.push(*symbol),
            Self::Present(inner) | Self::Spanned(inner) => return inner.flatten(symbols),
            Self::Sequence(row) => return row.iter().all(|(piece, _)| piece.flatten(symbols)),
            Self::Unknown => return false,
            Self::Absent | Self::NoItems | Self::Span => {}
        }
        true
    }

    /// How many symbols it has.
    pub fn length(&self) -> usize {
        let mut symbols = Vec::new();
        self.flatten(&mut symbols);
        symbols.len()
    }
}

/// How to spell out one member of a sequence.
#[derive(Clone, Copy)]
pub struct Manner {
    /// Whether its options and choices are opened.
    pub open: bool,
    /// The precedence for the rules of its helper, if it is a list.
    pub inherited: Option<Precedence>,
}

/// Every way to spell a row of pieces, or `None` if there are too many.
pub type Spellings = Option<Vec<Vec<(Piece, bool)>>>;

impl Expander<'_, '_> {
    pub fn spell_row(&mut self, members: &[Member], manner: impl Fn(usize) -> Manner) -> Spellings {
        let mut rows = vec![Vec::new()];
        for (place, member) in members.iter().enumerate() {
            let mut manner = manner(place);
            manner.open |= self.is_followed_by_separator(&members[place..]);
            let pieces = self.spell(*member, manner)?;
            if let [piece] = &pieces[..] {
                rows.iter_mut().for_each(|row| row.push((piece.clone(), member.kept)));
                continue;
            }
            if rows.len() * pieces.len() > self.most_spellings {
                return None;
            }
            let longer =
                |row: &Vec<_>, piece: &Piece| [&row[..], &[(piece.clone(), member.kept)]].concat();
            rows =
                rows.iter().flat_map(|row| pieces.iter().map(|piece| longer(row, piece))).collect();
        }
        Some(rows)
    }

    /// Whether `members` begin as in `x ** "," ","?`. Opened, that needs no more lookahead than
    /// the `","`.
    fn is_followed_by_separator(&self, members: &[Member]) -> bool {
        let shapes = &self.lowering.shapes;
        matches!(members, [list, next, ..]
            if matches!(shapes[list.shape], Shape::List { separator: Some(separator), .. }
                if next.shape == separator || shapes[next.shape] == Shape::Optional(separator)))
    }

    fn spell(&mut self, member: Member, manner: Manner) -> Option<Vec<Piece>> {
        let Member { shape, kept } = member;
        let inner = |shape| Member { shape, kept };
        let plain = Manner { inherited: None, ..manner };
        let wrap = |pieces: Vec<Piece>, wrap: fn(Box<Piece>) -> Piece| {
            pieces.into_iter().map(move |piece| wrap(Box::new(piece)))
        };
        Some(match self.lowering.shapes[shape].clone() {
            Shape::Unknown | Shape::Parameter(..) => vec![Piece::Unknown],
            Shape::Span => vec![Piece::Span],
            Shape::Token(terminal) => vec![Piece::Symbol(Symbol::Terminal(terminal))],
            Shape::Rule(..) => {
                vec![Piece::Symbol(Symbol::Nonterminal(self.lowering.instance_of[&shape]))]
            }
            Shape::Spanned(item) => {
                wrap(self.spell(inner(item), manner)?, Piece::Spanned).collect()
            }
            Shape::Optional(item) if manner.open => {
                wrap(self.spell(inner(item), plain)?, Piece::Present)
                    .chain([Piece::Absent])
                    .collect()
            }
            Shape::List { separator: Some(_), at_least_one: false, .. } if manner.open => {
                let shape = self.non_empty(shape);
                vec![self.helper_piece(inner(shape), manner), Piece::NoItems]
            }
            Shape::Group(choices)
                if choices.len() == 1 || manner.open && !self.is_plain_choice(&choices) =>
            {
                let mut pieces = Vec::new();
                for choice in choices {
                    let rows = self.spell_row(&keeping(&choice, kept), |_| plain)?;
                    pieces.extend(rows.into_iter().map(Piece::Sequence));
                    if pieces.len() > self.most_spellings {
                        return None;
                    }
                }
                pieces
            }
            Shape::List { .. } => vec![self.helper_piece(member, manner)],
            Shape::Optional(_) | Shape::Group(_) => vec![self.helper_piece(member, plain)],
        })
    }

    /// Whether each choice is one token without precedence. Such a helper is in nobody's way.
    fn is_plain_choice(&self, choices: &[Vec<Member>]) -> bool {
        choices.iter().all(|choice| {
            matches!(choice[..], [only] if self.as_token(only.shape).is_some() && !self.is_ranked(only.shape))
        })
    }

    /// `x ++ s`, for the shape `x ** s`.
    pub fn non_empty(&mut self, id: ShapeId) -> ShapeId {
        let mut shape = self.lowering.shapes[id].clone();
        if let Shape::List { at_least_one, .. } = &mut shape {
            *at_least_one = true;
        }
        self.lowering.shape(shape, self.lowering.shapes.about[id].place.clone())
    }

    fn helper_piece(&mut self, Member { shape, kept }: Member, manner: Manner) -> Piece {
        let shape = if kept { shape } else { self.lowering.erased(shape) };
        let helper = Helper { member: Member { shape, kept }, inherited: manner.inherited };
        Piece::Symbol(Symbol::Nonterminal(self.helper(helper)))
    }
}

/// The members of a choice, none of them kept unless the group's own value is.
pub fn keeping(choice: &[Member], kept: bool) -> Vec<Member> {
    choice.iter().map(|member| Member { kept: kept && member.kept, ..*member }).collect()
}
