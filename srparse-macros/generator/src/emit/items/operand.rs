//! The expression for an operand's value, in terms of the parameters of its rule's function.

use crate::{
    desugar::Operand,
    emit::{messages::unknown_value, tokens::generated},
    util::SortedSet,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::ops::Range;

/// An expression, and the place of the symbol if it is only that symbol's value.
pub struct Expression {
    pub tokens: TokenStream,
    pub symbol: Option<usize>,
}

impl From<TokenStream> for Expression {
    fn from(tokens: TokenStream) -> Self {
        Self { tokens, symbol: None }
    }
}

/// The symbols of one rule, and what has been asked of them.
pub struct Frame {
    /// For each symbol, whether it has a value to pass. A nonterminal that yields `()` has none.
    has_value: Vec<bool>,
    /// The place of the next symbol.
    next: usize,
    /// Where a type error in what is being written would be shown.
    pub at: Span,
    pub values: SortedSet<usize>,
    pub spans: SortedSet<usize>,
    pub whole_span: bool,
    /// The type that repetitions are built in.
    pub list: TokenStream,
    /// Whether anything is allocated in the arena.
    pub allocates: bool,
}

impl Frame {
    pub fn new(has_value: Vec<bool>, at: Span, has_arena: bool) -> Self {
        Self {
            has_value,
            next: 0,
            at,
            values: SortedSet::new(),
            spans: SortedSet::new(),
            whole_span: false,
            list: if has_arena { quote!(__srparse::List) } else { quote!(__srparse::Vec) },
            allocates: false,
        }
    }

    /// The parameter that holds the value of the symbol at `place`.
    fn variable(&self, place: usize) -> Ident {
        let mut variable = generated("", place);
        variable.set_span(self.at);
        variable
    }

    pub fn span_of(&mut self, place: usize) -> Ident {
        self.spans.insert(place);
        generated("span", place)
    }

    /// The span of the symbols at these places.
    fn span(&mut self, places: Range<usize>) -> TokenStream {
        if places.len() == 1 {
            return self.span_of(places.start).into_token_stream();
        }
        if places.len() == self.has_value.len() {
            self.whole_span = true;
            return quote!(__span);
        }
        if places.is_empty() {
            let point = match places.start.checked_sub(1) {
                Some(before) => {
                    let before = self.span_of(before);
                    quote!(#before.end)
                }
                None => {
                    self.whole_span = true;
                    quote!(__span.start)
                }
            };
            return quote!(__srparse::Span { start: #point, end: #point });
        }
        // Symbols that matched nothing do not stretch a span over the text skipped beside them.
        let each: Vec<_> = places.map(|place| self.span_of(place)).collect();
        quote! {{
            let __spans = ::core::iter::IntoIterator::into_iter([#(#each),*]);
            ::core::iter::Iterator::fold(__spans, __srparse::Span { start: 0, end: 0 }, |__all, __next| {
                if __all.start == __all.end {
                    __next
                } else if __next.start == __next.end {
                    __all
                } else {
                    __srparse::Span { start: __all.start, end: __next.end }
                }
            })
        }}
    }

    /// The values of the kept operands of the whole rule, each located where `at` says.
    pub fn row(
        &mut self,
        row: &[(Operand, bool)],
        at: impl Fn(usize) -> Option<Span>,
    ) -> Vec<Expression> {
        let places =
            self.next..self.next + row.iter().map(|(operand, _)| operand.length()).sum::<usize>();
        let mut values = Vec::new();
        for (index, (operand, kept)) in row.iter().enumerate() {
            if *kept {
                self.at = at(index).unwrap_or(self.at);
                values.push(self.value(operand, &places));
            } else {
                self.next += operand.length();
            }
        }
        values
    }

    /// `around` is the places of the sequence in which `operand` stands.
    fn value(&mut self, operand: &Operand, around: &Range<usize>) -> Expression {
        let (start, at) = (self.next, self.at);
        match operand {
            Operand::Symbol(_) => {
                self.next += 1;
                if !self.has_value[start] {
                    return quote_spanned!(at=> ()).into();
                }
                self.values.insert(start);
                Expression { tokens: self.variable(start).into_token_stream(), symbol: Some(start) }
            }
            Operand::Absent => quote_spanned!(at=> ::core::option::Option::None).into(),
            Operand::NoItems => {
                let list = &self.list;
                quote_spanned!(at=> #list::new()).into()
            }
            Operand::Present(inner) => {
                let inner = self.value(inner, around).tokens;
                quote_spanned!(at=> ::core::option::Option::Some(#inner)).into()
            }
            Operand::Spanned(inner) => {
                let value = self.value(inner, around).tokens;
                let span = self.span(start..self.next);
                quote_spanned!(at=> __srparse::Spanned { value: #value, span: #span }).into()
            }
            Operand::Sequence(row) => {
                let values = self.row(row, |_| None);
                tuple(values, at)
            }
            Operand::Span => self.span(around.clone()).into(),
            Operand::Unknown => unknown_value().into(),
        }
    }
}

/// The only value, or a tuple of none or several.
pub fn tuple(mut values: Vec<Expression>, at: Span) -> Expression {
    if values.len() == 1 {
        return values.remove(0);
    }
    let values = values.into_iter().map(|value| value.tokens);
    quote_spanned!(at=> (#(#values),*)).into()
}
