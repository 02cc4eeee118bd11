//! What makes a rule's value: a helper's recipe, a derived node, or the user's action.

use super::{
    arena,
    code::{Callee, Code, Source, passed_context},
    node,
    operand::{Expression, Frame, tuple},
    view::{Host, View},
};
use crate::{
    desugar::{Production, Recipe},
    emit::tokens::generated,
    grammar::Nonterminal,
    resolve::{Outcome, TermId},
    syntax::{Rust, same_hygiene},
    tree::{Home, TypeId, parameters_in},
    util::Map,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::mem::take;

/// The end of a rule's function.
#[derive(Default)]
pub struct Body {
    pub statements: TokenStream,
    /// The value, after the statements.
    pub tokens: TokenStream,
    /// The place of the symbol, if the value is only that symbol's.
    pub passes: Option<usize>,
    /// Whether `tokens` give a `Result`.
    pub fallible: bool,
    /// Whether it runs the user's action.
    pub has_effects: bool,
    /// The number of each context that it needs, and its name for it.
    pub contexts: Vec<(usize, Ident)>,
    /// The function's attributes, if the user's action stands in it.
    pub attributes: Option<TokenStream>,
}

impl From<Expression> for Body {
    fn from(Expression { tokens, symbol }: Expression) -> Self {
        Self { tokens, passes: symbol, ..Self::default() }
    }
}

/// An instance, and the number of one of its alternatives.
type Which = (Nonterminal, usize);

pub struct Recipes<'v, 'w, 'a> {
    view: &'v View<'w, 'a>,
    /// The actions that have a function of their own.
    callees: Map<Which, Callee>,
    /// Those functions.
    pub items: TokenStream,
}

impl<'v, 'w, 'a> Recipes<'v, 'w, 'a> {
    pub fn new(view: &'v View<'w, 'a>) -> Self {
        Self { view, callees: Map::default(), items: TokenStream::new() }
    }

    /// Gives `None` where an error leaves nothing to write.
    pub fn body(
        &mut self,
        lhs: Nonterminal,
        production: &Production,
        frame: &mut Frame,
    ) -> Option<Body> {
        if let Recipe::Alternative { index, alone } = production.recipe {
            return self.alternative((lhs, index), alone, production, frame);
        }
        let values = frame.row(&production.row, |_| None);
        let each: Vec<_> = values.iter().map(|value| value.tokens.clone()).collect();
        let (list, room) = (&frame.list, self.view.resolved.arena.as_ref().map(|_| arena::room()));
        let mut push = |before, item| {
            frame.allocates = room.is_some();
            let push = room.as_ref().map_or(quote!(__srparse::push), |_| quote!(#list::push));
            quote!({
                let mut __list = #before;
                #push(&mut __list, #item, #room);
                __list
            })
        };
        let tokens = match (production.recipe, &each[..]) {
            (Recipe::Absent, _) => quote!(::core::option::Option::None),
            (Recipe::Present, _) => quote!(::core::option::Option::Some(#(#each)*)),
            (Recipe::NewList, [item]) => push(&quote!(#list::new()), item),
            (Recipe::NewList, _) => quote!(#list::new()),
            (Recipe::Push, [before, item]) => push(before, item),
            _ => return Some(tuple(values, frame.at).into()),
        };
        Some(Expression::from(tokens).into())
    }

    fn alternative(
        &mut self,
        which @ (lhs, index): Which,
        alone: bool,
        production: &Production,
        frame: &mut Frame,
    ) -> Option<Body> {
        let view = self.view;
        let (instance, result) = (&view.desugared.instances[lhs], view.typed.values[lhs]);
        let definition = &view.resolved.definitions[instance.definition];
        let alternative = &definition.alternatives[index];
        let at =
            |place: usize| Some(view.span_at(alternative.syntax.sequence.parts[place].form.site));
        let values = frame.row(&production.row, at);
        match (definition.tree, &alternative.outcome) {
            (Some(tree), _) if view.typed.trees[tree].damaged || alternative.syntax.damaged => None,
            (Some(tree), Outcome::Build(name)) => {
                let node = node::build(
                    view,
                    tree,
                    name.as_ref(),
                    (instance, index),
                    values,
                    &mut frame.allocates,
                )?;
                Some(Expression::from(node).into())
            }
            (Some(_), _) => Some(tuple(values, frame.at).into()),
            (None, Outcome::Action(action)) => {
                Some(self.action(which, action, alone, values, frame))
            }
            (None, _) => (result == TypeId::UNIT).then(|| tuple(values, frame.at).into()),
        }
    }

    /// An action stands in its rule's function, unless several rules need it or it can leave early.
    fn action(
        &mut self,
        which: Which,
        action: &'a Rust,
        alone: bool,
        mut values: Vec<Expression>,
        frame: &mut Frame,
    ) -> Body {
        let (source, bound) = self.source(which, action);
        let (view, mut types) = (self.view, Vec::new());
        for (value, (term, pattern)) in values.iter_mut().zip(bound.iter().zip(&source.patterns)) {
            let own = view.typed.of_term[term];
            let home = view.typed.types.home(own, pattern, (action, source.result), view.resolved);
            let ty = if home == Home::Arena { source.result } else { view.typed.in_action[term] };
            if ty != own {
                *value =
                    arena::moved(view, own, home, take(&mut value.tokens), &mut frame.allocates)
                        .into();
            }
            types.push(ty);
        }
        if !self.has_attributes(which) && view.host == Host::Compiler {
            match (&source.patterns[..], &values[..]) {
                ([], _) if action.is_unit() && source.result == TypeId::UNIT => {
                    return tuple(values, frame.at).into();
                }
                ([only], [Expression { symbol: Some(_), .. }])
                    if types == [source.result] && is_same_variable(only, action) =>
                {
                    return values.remove(0).into();
                }
                _ => {}
            }
        }
        let values = values.into_iter().map(|value| value.tokens);
        if alone && !action.mentions().may_leave_early {
            let (Code { statement, attributes, contexts, .. }, patterns) =
                (Code::new(self.view, &source), &source.patterns);
            return Body {
                statements: quote!(#(let #patterns = #values;)* #statement),
                tokens: quote!(__value),
                has_effects: true,
                contexts,
                attributes: Some(attributes),
                ..Body::default()
            };
        }
        let callee = self.callee(which, &source, &types);
        let contexts =
            callee.contexts.iter().map(|number| (*number, passed_context(*number))).collect();
        let (mut tokens, fallible) = (callee.call(passed_context, values), callee.fallible);
        if fallible {
            frame.whole_span = true;
            tokens = quote!(::core::result::Result::map_err(#tokens, |__error| (__error, __span)));
        }
        Body { tokens, fallible, has_effects: true, contexts, ..Body::default() }
    }

    /// The function of an action whose bindings have these `types`.
    fn callee(&mut self, which: Which, source: &Source<'_>, types: &[TypeId]) -> &Callee {
        let (view, name) = (self.view, generated("action", self.callees.len()));
        self.callees.entry(which).or_insert_with(|| {
            let (patterns, types) = (&source.patterns, types.iter().map(|ty| view.ty(*ty)));
            let parameters = quote!(#(#patterns: #types),*);
            Code::new(view, source).define(view, name, &parameters, |body| body, &mut self.items)
        })
    }

    fn has_attributes(&self, (lhs, index): Which) -> bool {
        let definition =
            &self.view.resolved.definitions[self.view.desugared.instances[lhs].definition];
        definition.syntax.alternatives[index].attributes.iter().any(|each| !each.is_doc())
    }

    /// An action with what it sees, and the terms of its bindings.
    fn source(&self, (lhs, index): Which, action: &'a Rust) -> (Source<'a>, Vec<TermId>) {
        let (instance, typed) = (&self.view.desugared.instances[lhs], self.view.typed);
        let rule = self.view.resolved.definitions[instance.definition].syntax;
        let alternative = &rule.alternatives[index];
        let parts = alternative.sequence.parts.iter().zip(&instance.parts[index]);
        let bound = parts.filter_map(|(part, term)| {
            Some((&part.binding.as_ref()?.pattern, *term))
                .filter(|_| typed.of_term.contains_key(term))
        });
        let (patterns, terms) = bound.unzip();
        let parameters = parameters_in(rule, action)
            .map(|(number, name)| (name, typed.in_action[&instance.arguments[number]]));
        let lints = rule.attributes.iter().filter(|attribute| attribute.is_lint());
        let source = Source {
            expression: action,
            result: self.view.typed.values[lhs],
            patterns,
            parameters: parameters.collect(),
            attributes: lints.chain(&alternative.attributes).collect(),
        };
        (source, terms)
    }
}

fn is_same_variable(pattern: &Rust, action: &Rust) -> bool {
    pattern
        .ident()
        .zip(action.ident())
        .is_some_and(|(a, b)| a == b && same_hygiene(a.span(), b.span()))
}
