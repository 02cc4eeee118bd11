//! What makes a rule's value: a helper's recipe, a derived node, or the user's action.

use super::{
    action::Writer,
    code::{count_word, substitute},
    generated,
    production::{Production, Recipe},
    tree::Outcome,
    types::TypeId,
    user::UserCode,
    value::{Expression, Frame, tuple},
};
use crate::{grammar::Nonterminal, syntax::Rust, util::SortedSet};
use proc_macro2::TokenStream;
use quote::quote;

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
    pub contexts: SortedSet<usize>,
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

impl<'a> Writer<'_, 'a> {
    /// Gives `None` where an error leaves nothing to write.
    pub fn body(
        &mut self,
        lhs: Nonterminal,
        production: &Production,
        frame: &mut Frame,
    ) -> Option<Body> {
        if let Recipe::Alternative { index, alone } = production.recipe {
            return self.alternative(lhs, index, alone, production, frame);
        }
        let values = frame.row(&production.row, |_| None);
        let each: Vec<_> = values.iter().map(|value| value.tokens.clone()).collect();
        let push = |list, item| quote!({ let mut __list = #list; __list.push(#item); __list });
        let tokens = match (production.recipe, &each[..]) {
            (Recipe::Absent, _) => quote!(::core::option::Option::None),
            (Recipe::Present, _) => quote!(::core::option::Option::Some(#(#each)*)),
            (Recipe::NewList, [item]) => push(&quote!(__srparse::Vec::new()), item),
            (Recipe::NewList, _) => quote!(__srparse::Vec::new()),
            (Recipe::Push, [list, item]) => push(list, item),
            _ => return Some(tuple(values, frame.at).into()),
        };
        Some(Expression::from(tokens).into())
    }

    fn alternative(
        &mut self,
        lhs: Nonterminal,
        index: usize,
        alone: bool,
        production: &Production,
        frame: &mut Frame,
    ) -> Option<Body> {
        let lowering = &*self.lowering;
        let definition = &lowering.definitions[lowering.instances[lhs].definition];
        let syntax = &definition.syntax.alternatives[index];
        let at = |place: usize| Some(lowering.span_at(syntax.sequence.parts[place].form.site));
        let values = frame.row(&production.row, at);
        match (definition.tree, definition.outcomes.get(index).cloned(), &syntax.action) {
            (Some(tree), _, _) if lowering.trees[tree].damaged => None,
            (Some(tree), Some(Outcome::Build(name)), _) => self
                .lowering
                .node(tree, name.as_ref(), (lhs, index), values)
                .map(|node| Expression::from(node).into()),
            (Some(_), ..) => Some(tuple(values, frame.at).into()),
            // An item that could not be read may have declared what the actions need.
            _ if lowering.file.damaged || self.types[lhs] == TypeId::UNKNOWN => None,
            (None, _, Some(action)) => {
                Some(self.user_action((lhs, index), action, alone, values, frame))
            }
            (None, _, None) => {
                (self.types[lhs] == TypeId::UNIT).then(|| tuple(values, frame.at).into())
            }
        }
    }

    /// An action stands in its rule's function, unless several rules need it or it can leave early.
    fn user_action(
        &mut self,
        which: Which,
        action: &'a Rust,
        alone: bool,
        mut values: Vec<Expression>,
        frame: &mut Frame,
    ) -> Body {
        let (lhs, index) = which;
        let definition = &self.lowering.definitions[self.lowering.instances[lhs].definition];
        let alternative = &definition.syntax.alternatives[index];
        let bindings: Vec<_> =
            alternative.sequence.parts.iter().filter_map(|part| part.binding.as_ref()).collect();
        if alternative.attributes.iter().all(|attribute| attribute.is_doc()) {
            match (&bindings[..], &values[..]) {
                ([], _) if action.is_unit() && self.types[lhs] == TypeId::UNIT => {
                    return tuple(values, frame.at).into();
                }
                ([only], [Expression { symbol: Some(_), .. }])
                    if action.word().is_some()
                        && only.pattern.word() == action.word()
                        && self.binding_types(which) == [self.types[lhs]] =>
                {
                    return values.remove(0).into();
                }
                _ => {}
            }
        }
        let code = self.user_code(which, action);
        let patterns = bindings.iter().map(|binding| &binding.pattern);
        let values = values.into_iter().map(|value| value.tokens);
        let mut body = Body {
            has_effects: true,
            contexts: code.contexts.iter().copied().collect(),
            ..Body::default()
        };
        if alone && !code.fallible {
            let statement = code.statement;
            body.statements = quote!(#(let #patterns = #values;)* #statement);
            return Body { tokens: quote!(__value), attributes: Some(code.attributes), ..body };
        }
        if !self.callees.contains_key(&which) {
            let types: Vec<_> =
                self.binding_types(which).into_iter().map(|ty| self.lowering.render(ty)).collect();
            let name = generated("action", self.callees.len());
            let callee =
                self.lowering.define(name, code, &quote!(#(#patterns: #types),*), |body| body);
            self.callees.insert(which, callee);
        }
        let callee = &self.callees[&which];
        (body.tokens, body.fallible) = (self.lowering.call(callee, values), callee.fallible);
        if body.fallible {
            frame.whole_span = true;
            body.tokens.extend(quote!(.map_err(|__error| (__error, __span))));
        }
        body
    }

    fn binding_types(&mut self, (lhs, index): Which) -> Vec<TypeId> {
        let instance = &self.lowering.instances[lhs];
        let parts = &self.lowering.definitions[instance.definition].syntax.alternatives[index]
            .sequence
            .parts;
        let bound = parts
            .iter()
            .zip(instance.parts[index].clone())
            .filter(|(part, _)| part.binding.is_some());
        bound.map(|(_, shape)| self.lowering.type_of(shape)).collect()
    }

    /// The action, with the rule's parameters standing for their types unless a binding hides them.
    fn user_code(&mut self, (lhs, index): Which, action: &Rust) -> UserCode {
        let instance = &self.lowering.instances[lhs];
        let (rule, arguments) =
            (self.lowering.definitions[instance.definition].syntax, instance.arguments.clone());
        let alternative = &rule.alternatives[index];
        let hidden = |name: &str| {
            let mut bindings =
                alternative.sequence.parts.iter().filter_map(|part| part.binding.as_ref());
            name.starts_with(char::is_lowercase)
                || bindings.any(|binding| count_word(&binding.pattern.tokens, name) > 0)
        };
        let mut types = Vec::new();
        for (name, argument) in rule.parameters.iter().map(|name| name.text.as_str()).zip(arguments)
        {
            if !hidden(name) && count_word(&action.tokens, name) > 0 {
                let ty = self.lowering.type_of(argument);
                types.push((name, self.lowering.render(ty)));
            }
        }
        let action = Rust {
            tokens: substitute(&action.tokens, &types).into_iter().collect(),
            site: action.site,
        };
        let result = self.lowering.render(self.types[lhs]);
        let lints = rule.attributes.iter().filter(|attribute| attribute.is_lint());
        self.lowering.user_code(&action, result, lints.chain(&alternative.attributes))
    }
}
