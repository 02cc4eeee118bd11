//! Writes the function that makes each rule's value.
//!
//! The function converts typed tokens, dismantles the trees that nothing keeps, and then builds the
//! value. Rules that would get the same function share it.

use super::{
    arena,
    code::{Callee, context_parameter, passed_context},
    dismantle,
    operand::Frame,
    recipe::{Body, Recipes},
    view::View,
};
use crate::{
    desugar::Production,
    emit::{
        program::{Action, Parameter},
        scope,
        tokens::generated,
    },
    grammar::{Rule, RuleId, Symbol, Terminal},
    tree::TypeId,
    util::{IndexVec, Map, entry},
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// Writes the functions of one grammar.
pub struct Rules<'v, 'w, 'a> {
    view: &'v View<'w, 'a>,
    recipes: Recipes<'v, 'w, 'a>,
    /// The functions that convert typed tokens.
    conversions: Map<Terminal, Callee>,
    /// The functions without any of the user's code, by their text.
    known: Map<String, Ident>,
    count: usize,
    items: &'v mut TokenStream,
}

impl<'v, 'w, 'a> Rules<'v, 'w, 'a> {
    pub fn new(
        view: &'v View<'w, 'a>,
        conversions: Map<Terminal, Callee>,
        items: &'v mut TokenStream,
    ) -> Self {
        Self {
            view,
            recipes: Recipes::new(view),
            conversions,
            known: Map::default(),
            count: 0,
            items,
        }
    }

    /// What each rule does. The functions that they call are added to the items.
    pub fn actions(mut self) -> IndexVec<RuleId, Action> {
        let desugared = self.view.desugared;
        let rules = desugared.grammar.rules.iter().zip(desugared.productions.iter());
        rules.map(|(rule, production)| self.action(rule, production)).collect()
    }

    fn action(&mut self, rule: &Rule, production: &Production) -> Action {
        let result = self.view.typed.values[rule.lhs];
        let has_value: Vec<_> =
            rule.rhs.iter().map(|symbol| self.type_of(*symbol) != TypeId::UNIT).collect();
        let mut frame =
            Frame::new(has_value, self.view.span_at(rule.site), self.view.resolved.arena.is_some());
        let Some(body) = self.recipes.body(rule.lhs, production, &mut frame) else {
            return Action::Nothing;
        };
        self.items.extend(std::mem::take(&mut self.recipes.items));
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
            Symbol::Nonterminal(nonterminal) => self.view.typed.values[nonterminal],
        }
    }

    /// Whether a rule has to deal with this symbol's value even if it does not keep it.
    fn must_take(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.view.resolved.tokens.is_typed(terminal),
            Symbol::Nonterminal(nonterminal) => self.view.typed.values[nonterminal] != TypeId::UNIT,
        }
    }

    /// The function for a rule that needs one.
    fn function(&mut self, rule: &Rule, mut frame: Frame, mut body: Body) -> Action {
        let (prelude, may_fail) = self.prelude(rule, &mut frame, &mut body.contexts);
        let fallible = may_fail || body.fallible;
        let mut parameters: Vec<_> =
            body.contexts.iter().map(|(number, _)| Parameter::Context(*number)).collect();
        parameters.extend(frame.whole_span.then_some(Parameter::Span));
        for (place, symbol) in rule.rhs.iter().enumerate() {
            let taken = self.must_take(*symbol) || frame.values.contains(&place);
            parameters.extend(taken.then_some(Parameter::Value(place)));
        }
        parameters.extend(frame.spans.iter().map(|place| Parameter::SpanOf(*place)));
        let declared: Vec<_> =
            parameters.iter().map(|each| self.declare(*each, rule, &body.contexts)).collect();

        let (mut result, mut value) =
            (self.view.ty(self.view.typed.values[rule.lhs]).clone(), body.tokens);
        if fallible {
            let error = self.view.error_type();
            result = quote!(::core::result::Result<#result, (#error, __srparse::Span)>);
        }
        if fallible && !body.fallible {
            value = quote!(::core::result::Result::Ok(#value));
        }
        let (lifetimes, statements) = (&self.view.lifetimes, body.statements);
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
            self.items.extend(quote!(#[doc(hidden)] #attributes fn #function #rest));
            self.count += 1;
        }
        Action::Call { function: scope::outer(&function), parameters, fallible }
    }

    fn declare(
        &self,
        parameter: Parameter,
        rule: &Rule,
        contexts: &[(usize, Ident)],
    ) -> TokenStream {
        match parameter {
            Parameter::Context(number) => {
                context_parameter(self.view, number, &name_of(number, contexts))
            }
            Parameter::Span => quote!(__span: __srparse::Span),
            Parameter::SpanOf(place) => {
                let name = generated("span", place);
                quote!(#name: __srparse::Span)
            }
            Parameter::Value(place) => {
                let (name, ty) =
                    (generated("", place), self.view.ty(self.type_of(rule.rhs[place])));
                quote!(#name: #ty)
            }
        }
    }

    /// Statements that dismantle what is not kept and convert the typed tokens, and whether they can fail.
    fn prelude(
        &self,
        rule: &Rule,
        frame: &mut Frame,
        contexts: &mut Vec<(usize, Ident)>,
    ) -> (TokenStream, bool) {
        let (mut statements, mut on_failure, mut may_fail) =
            (TokenStream::new(), TokenStream::new(), false);
        if frame.allocates {
            statements = arena::binding(self.view, |number| {
                entry(contexts, number, || passed_context(number)).to_token_stream()
            });
        }
        for (place, symbol) in rule.rhs.iter().enumerate() {
            if let Symbol::Nonterminal(nonterminal) = *symbol
                && let Some(dismantle) =
                    dismantle::function(self.view, self.view.typed.values[nonterminal])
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
            for &number in &conversion.contexts {
                entry(contexts, number, || passed_context(number));
            }
            let value = generated("", place);
            let call =
                conversion.call(|number| name_of(number, contexts), [value.to_token_stream()]);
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

/// What a function that takes `contexts` calls the one with this number.
fn name_of(number: usize, contexts: &[(usize, Ident)]) -> Ident {
    contexts.iter().find(|(each, _)| *each == number).expect("the context is taken").1.clone()
}
