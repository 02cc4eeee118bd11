//! Writes the function that makes each rule's value.
//!
//! The function converts typed tokens, dismantles the trees that nothing keeps, and then builds the
//! value. Rules that would get the same function share it.

use super::{
    Lowering,
    body::Body,
    generated,
    production::{Production, Productions},
    tree::Dismantler,
    types::TypeId,
    user::Callee,
    value::Frame,
};
use crate::{
    grammar::{Nonterminal, Rule, Symbol, Terminal},
    program::{Action, Parameter},
    util::{IndexVec, Map, SortedSet},
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// Writes the actions of one grammar.
pub struct Writer<'l, 'a> {
    pub lowering: &'l mut Lowering<'a>,
    pub types: IndexVec<Nonterminal, TypeId>,
    pub dismantle: IndexVec<Nonterminal, Option<Ident>>,
    /// The functions that convert typed tokens.
    conversions: Map<Terminal, Callee>,
    /// The functions for actions that several rules call, by instance and alternative.
    pub callees: Map<(Nonterminal, usize), Callee>,
    /// The functions without any of the user's code, by their text.
    known: Map<String, Ident>,
    count: usize,
}

impl<'l, 'a> Writer<'l, 'a> {
    pub fn new(
        lowering: &'l mut Lowering<'a>,
        productions: &Productions,
        dismantler: &mut Dismantler,
    ) -> Self {
        let types = productions
            .values
            .iter()
            .map(|shape| shape.map_or(TypeId::UNIT, |shape| lowering.type_of(shape)));
        let types: IndexVec<_, _> = types.collect();
        let dismantle =
            types.iter().map(|ty| lowering.dismantle_function(*ty, dismantler)).collect();
        let conversions = lowering.conversions();
        Self {
            lowering,
            types,
            dismantle,
            conversions,
            callees: Map::default(),
            known: Map::default(),
            count: 0,
        }
    }

    pub fn action(&mut self, rule: &Rule, production: &Production) -> Action {
        let result = self.types[rule.lhs];
        let has_value: Vec<_> =
            rule.rhs.iter().map(|symbol| self.type_of(*symbol) != TypeId::UNIT).collect();
        let mut frame = Frame::new(has_value, self.lowering.span_at(rule.site));
        let Some(body) = self.body(rule.lhs, production, &mut frame) else {
            return Action::Nothing;
        };
        let mut taken = rule.rhs.iter().enumerate().filter(|(_, symbol)| self.must_take(**symbol));
        match (taken.next(), taken.next()) {
            (None, _) if result == TypeId::UNIT && !body.has_effects => Action::Nothing,
            (Some((place, symbol @ Symbol::Nonterminal(_))), None)
                if body.passes == Some(place) && self.type_of(*symbol) == result =>
            {
                Action::Pass(place)
            }
            _ => self.function(rule, frame, body),
        }
    }

    /// The type in which the parser hands a symbol over.
    fn type_of(&self, symbol: Symbol) -> TypeId {
        match symbol {
            Symbol::Terminal(_) => TypeId::TOKEN,
            Symbol::Nonterminal(nonterminal) => self.types[nonterminal],
        }
    }

    /// Whether a rule has to deal with this symbol's value even if it does not keep it.
    fn must_take(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.lowering.tokens.is_typed(terminal),
            Symbol::Nonterminal(nonterminal) => self.types[nonterminal] != TypeId::UNIT,
        }
    }

    /// The function for a rule that needs one.
    fn function(&mut self, rule: &Rule, mut frame: Frame, mut body: Body) -> Action {
        let (prelude, may_fail) = self.prelude(rule, &mut frame, &mut body.contexts);
        let fallible = may_fail || body.fallible;
        let mut parameters: Vec<_> =
            body.contexts.iter().map(|each| Parameter::Context(*each)).collect();
        parameters.extend(frame.whole_span.then_some(Parameter::Span));
        for (place, symbol) in rule.rhs.iter().enumerate() {
            let taken = self.must_take(*symbol) || frame.values.contains(&place);
            parameters.extend(taken.then_some(Parameter::Value(place)));
        }
        parameters.extend(frame.spans.iter().map(|place| Parameter::SpanOf(*place)));
        let declared: Vec<_> = parameters.iter().map(|each| self.declare(*each, rule)).collect();

        let (mut result, mut value) = (self.lowering.render(self.types[rule.lhs]), body.tokens);
        if fallible {
            let error = self.lowering.error_type();
            result = quote!(::core::result::Result<#result, (#error, __srparse::Span)>);
        }
        if fallible && !body.fallible {
            value = quote!(::core::result::Result::Ok(#value));
        }
        let (lifetimes, statements) = (&self.lowering.lifetimes, body.statements);
        let rest =
            quote!(<#(#lifetimes),*>(#(#declared),*) -> #result { #prelude #statements #value });
        let fresh = generated("rule", self.count);
        let function = match &body.attributes {
            Some(_) => fresh.clone(),
            None => self.known.entry(rest.to_string()).or_insert_with(|| fresh.clone()).clone(),
        };
        if function == fresh {
            let attributes = body.attributes.unwrap_or_else(
                || quote!(#[inline] #[allow(deprecated, clippy::all, clippy::pedantic)]),
            );
            self.lowering.items.extend(quote!(#attributes fn #function #rest));
            self.count += 1;
        }
        Action::Call { function, parameters, fallible }
    }

    fn declare(&mut self, parameter: Parameter, rule: &Rule) -> TokenStream {
        match parameter {
            Parameter::Context(index) => self.lowering.context_parameter(index),
            Parameter::Span => quote!(__span: __srparse::Span),
            Parameter::SpanOf(place) => {
                let name = generated("span", place);
                quote!(#name: __srparse::Span)
            }
            Parameter::Value(place) => {
                let (name, ty) =
                    (generated("", place), self.lowering.render(self.type_of(rule.rhs[place])));
                quote!(#name: #ty)
            }
        }
    }

    /// Statements that dismantle what is not kept and convert the typed tokens, and whether they can fail.
    fn prelude(
        &self,
        rule: &Rule,
        frame: &mut Frame,
        contexts: &mut SortedSet<usize>,
    ) -> (TokenStream, bool) {
        let (mut statements, mut on_failure, mut may_fail) =
            (TokenStream::new(), TokenStream::new(), false);
        for (place, symbol) in rule.rhs.iter().enumerate() {
            if let Symbol::Nonterminal(nonterminal) = *symbol
                && let Some(dismantle) = &self.dismantle[nonterminal]
            {
                let value = generated("", place);
                let when =
                    if frame.values.contains(&place) { &mut on_failure } else { &mut statements };
                when.extend(quote!(#dismantle(#value);));
            }
        }
        for (place, symbol) in rule.rhs.iter().enumerate() {
            let Symbol::Terminal(terminal) = symbol else { continue };
            let Some(conversion) = self.conversions.get(terminal) else { continue };
            contexts.extend(conversion.contexts.iter().copied());
            let value = generated("", place);
            let call = self.lowering.call(conversion, [value.to_token_stream()]);
            may_fail |= conversion.fallible;
            statements.extend(if conversion.fallible {
                let span = frame.span_of(place);
                quote! {
                    let #value = match #call {
                        ::core::result::Result::Ok(__value) => __value,
                        ::core::result::Result::Err(__error) => {
                            #on_failure
                            return ::core::result::Result::Err((__error, #span));
                        }
                    };
                }
            } else {
                quote!(let #value = #call;)
            });
        }
        (statements, may_fail)
    }
}
