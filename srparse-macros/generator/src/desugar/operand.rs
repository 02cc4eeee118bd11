//! An *operand* is some symbols of a production, and the one value that is made of them.

use crate::grammar::Symbol;

/// Some symbols, and the value that is made of them.
#[derive(Clone)]
pub enum Operand {
    /// The value of one symbol.
    Symbol(Symbol),
    /// `None`.
    Absent,
    /// `Some(..)`.
    Present(Box<Operand>),
    /// An empty list.
    NoItems,
    /// Operands in a row, each with whether its value is kept.
    Sequence(Vec<(Operand, bool)>),
    /// A value with its span.
    Spanned(Box<Operand>),
    /// The span of the sequence around it.
    Span,
    /// Something that has been reported. It has no symbols, so that its rule is still written out.
    Unknown,
}

impl Operand {
    /// Appends its symbols.
    pub fn flatten(&self, symbols: &mut Vec<Symbol>) {
        match self {
            Self::Symbol(symbol) => symbols.push(*symbol),
            Self::Present(inner) | Self::Spanned(inner) => inner.flatten(symbols),
            Self::Sequence(row) => row.iter().for_each(|(operand, _)| operand.flatten(symbols)),
            Self::Absent | Self::NoItems | Self::Span | Self::Unknown => {}
        }
    }

    /// How many symbols it has.
    pub fn length(&self) -> usize {
        let mut symbols = Vec::new();
        self.flatten(&mut symbols);
        symbols.len()
    }
}
