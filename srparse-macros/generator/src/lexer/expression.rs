//! Regular expressions over sets of units.
//!
//! No part of an expression matches nothing: such parts are dropped as it is made. So every state
//! of the NFA leads to a match, and the DFA has no dead state.

use super::{limits::MAX_SIZE, pattern::Unit};
use crate::util::{Interner, index_type};
use regex_syntax::{
    hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind},
    utf8::{Utf8Range, Utf8Sequence, Utf8Sequences},
};

index_type! {
    /// A set of units that some pattern reads.
    pub struct SetId;
}

/// Each set as half-open ranges, in order.
pub(super) type Sets = Interner<SetId, Vec<(u32, u32)>>;

const FIRST_SURROGATE: u32 = 0xD800;
const AFTER_SURROGATES: u32 = 0xE000;

#[derive(PartialEq)]
pub(super) enum Expression {
    Set(SetId),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat { body: Box<Expression>, min: u32, max: Option<u32> },
}

impl Expression {
    /// A bound on its NFA's states, or some number just past [`MAX_SIZE`].
    pub fn size(&self) -> u64 {
        let size = match self {
            Self::Set(_) => 1,
            Self::Sequence(parts) | Self::Choice(parts) => {
                1 + parts.iter().map(Self::size).sum::<u64>()
            }
            Self::Repeat { body, min, max } => {
                let copies = max.unwrap_or(*min).max(1);
                body.size() * u64::from(copies) + u64::from(copies - min) + 1
            }
        };
        size.min(MAX_SIZE + 1)
    }

    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::matches_empty),
            Self::Choice(parts) => parts.iter().any(Self::matches_empty),
            Self::Repeat { body, min, .. } => *min == 0 || body.matches_empty(),
        }
    }
}

/// Makes expressions. `None` is the one that matches nothing.
pub(super) struct Builder<'a> {
    pub unit: Unit,
    pub sets: &'a mut Sets,
}

impl Builder<'_> {
    pub fn regex(&mut self, hir: &Hir) -> Option<Expression> {
        match hir.kind() {
            HirKind::Empty => Some(Expression::Sequence(Vec::new())),
            HirKind::Literal(hir::Literal(bytes)) => self.literal(bytes, false),
            HirKind::Class(hir::Class::Unicode(class)) => self.characters(class),
            HirKind::Class(hir::Class::Bytes(class)) => {
                self.set(class.iter().map(|range| (range.start().into(), range.end().into())))
            }
            HirKind::Look(_) => unreachable!("assertions are refused before translation"),
            HirKind::Capture(group) => self.regex(&group.sub),
            HirKind::Repetition(hir::Repetition { min, max, sub, .. }) => match self.regex(sub) {
                Some(body) => Some(Expression::Repeat { body: body.into(), min: *min, max: *max }),
                None => (*min == 0).then(|| Expression::Sequence(Vec::new())),
            },
            HirKind::Concat(parts) => {
                let mut sequence = Vec::new();
                for part in parts {
                    sequence.push(self.regex(part)?);
                }
                Some(Expression::Sequence(sequence))
            }
            HirKind::Alternation(parts) => {
                let mut choices = Vec::new();
                for part in parts {
                    choices.extend(self.regex(part));
                }
                (!choices.is_empty()).then_some(Expression::Choice(choices))
            }
        }
    }

    pub fn literal(&mut self, bytes: &[u8], ignore_case: bool) -> Option<Expression> {
        let mut parts = Vec::new();
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                parts.push(self.character(character, ignore_case)?);
            }
            if self.unit == Unit::Char && !chunk.invalid().is_empty() {
                return None;
            }
            for byte in chunk.invalid() {
                parts.push(self.set([(u32::from(*byte), u32::from(*byte))])?);
            }
        }
        Some(Expression::Sequence(parts))
    }

    /// Unicode folds the Kelvin sign with `k` and the long s with `s`. No keyword wants that, so
    /// case is never ignored across the edge of ASCII.
    fn character(&mut self, character: char, ignore_case: bool) -> Option<Expression> {
        if ignore_case && character.is_ascii_alphabetic() {
            let cases = [character.to_ascii_uppercase(), character.to_ascii_lowercase()];
            return self.set(cases.map(|case| (case.into(), case.into())));
        }
        if character.is_ascii() {
            return self.set([(character.into(), character.into())]);
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
        if ignore_case {
            class.case_fold_simple();
            class.difference(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7f')]));
        }
        self.characters(&class)
    }

    fn characters(&mut self, class: &ClassUnicode) -> Option<Expression> {
        if self.unit == Unit::Char {
            return self.set(class.iter().map(|range| (range.start().into(), range.end().into())));
        }
        let encodings: Vec<Utf8Sequence> =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
        let encodings: Vec<_> = encodings.iter().map(Utf8Sequence::as_slice).collect();
        (!encodings.is_empty()).then(|| self.encodings(&encodings))
    }

    /// A trie of sorted `encodings`, in which first bytes with the same continuation share a branch.
    fn encodings(&mut self, encodings: &[&[Utf8Range]]) -> Expression {
        if encodings[0].is_empty() {
            return Expression::Sequence(Vec::new());
        }
        let mut branches: Vec<(Vec<(u32, u32)>, Expression)> = Vec::new();
        for group in encodings.chunk_by(|one, other| one[0] == other[0]) {
            let first = (group[0][0].start.into(), group[0][0].end.into());
            let rest = self.encodings(&group.iter().map(|bytes| &bytes[1..]).collect::<Vec<_>>());
            match branches.iter_mut().find(|(_, known)| *known == rest) {
                Some((firsts, _)) => firsts.push(first),
                None => branches.push((vec![first], rest)),
            }
        }
        let branches = branches
            .into_iter()
            .filter_map(|(firsts, rest)| Some(Expression::Sequence(vec![self.set(firsts)?, rest])));
        Expression::Choice(branches.collect())
    }

    /// The set of sorted, inclusive `ranges`. Surrogates never occur, and go with the character
    /// before them so that they split no run.
    fn set(&mut self, ranges: impl IntoIterator<Item = (u32, u32)>) -> Option<Expression> {
        let mut set: Vec<(u32, u32)> = Vec::new();
        for (start, last) in ranges {
            let end = if last + 1 == FIRST_SURROGATE { AFTER_SURROGATES } else { last + 1 };
            match set.last_mut() {
                Some(previous) if previous.1 >= start => previous.1 = previous.1.max(end),
                _ => set.push((start, end)),
            }
        }
        (!set.is_empty()).then(|| Expression::Set(self.sets.intern(set).0))
    }
}
