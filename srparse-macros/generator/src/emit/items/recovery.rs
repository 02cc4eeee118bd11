//! The user's side of recovery: the actions of holes, and what stands for a token that is put in.

use super::view::View;
use crate::{
    emit::{
        program::{Action, Hole, Parameter, Recovery, Substitute},
        scope::outer,
        tokens::generated,
    },
    grammar::{RuleId, Symbol, Terminal},
    resolve::Heap,
    syntax::{Matcher, Missing, Name, is_word},
    tree::TypeId,
    util::{Index, IndexVec},
};
use proc_macro2::TokenStream;
use quote::quote;

/// What the parser needs to recover, if it is to. A function for each token that the user says how to
/// make is added to `items`.
pub fn recovery(
    view: &View<'_, '_>,
    actions: &IndexVec<RuleId, Action>,
    items: &mut TokenStream,
) -> Option<Recovery> {
    let (resolved, desugared) = (view.resolved, view.desugared);
    resolved.file.recover.filter(|_| resolved.heap == Heap::Available)?;
    let (grammar, mut holes) = (&desugared.grammar, Vec::new());
    let mut read = grammar.no_terminals();
    for (id, rule) in grammar.rules.enumerate() {
        if desugared.is_hole(resolved, id) {
            let syntax = resolved.definitions[desugared.instances[rule.lhs].definition].syntax;
            let name = syntax.display_name.clone().unwrap_or_else(|| syntax.name.to_string());
            holes.push(Hole { of: rule.lhs, name, action: actions[id].clone() });
        }
        let Action::Call { parameters, .. } = &actions[id] else { continue };
        for parameter in parameters {
            if let Parameter::Value(place) = parameter
                && let Symbol::Terminal(terminal) = rule.rhs[*place]
            {
                read.insert(terminal);
            }
        }
    }
    let substitute = |terminal: Terminal| {
        let token = resolved.tokens.declaration(terminal);
        match token.map(|token| (&token.missing, &token.matcher)) {
            Some((Some(Missing::Text(text)), _)) => Substitute::Text(text.bytes.clone()),
            Some((Some(Missing::Token(token)), _)) => {
                let (name, lifetimes) = (generated("missing", terminal.index()), &view.lifetimes);
                let ty = view.ty(TypeId::TOKEN);
                items.extend(quote! {
                    #[allow(clippy::extra_unused_lifetimes)]
                    #[doc(hidden)]
                    fn #name<#(#lifetimes),*>() -> #ty { #token }
                });
                Substitute::Token(outer(&name))
            }
            Some((_, Matcher::LineEnd | Matcher::Indentation)) => Substitute::Text(Vec::new()),
            _ if read.contains(terminal) => Substitute::Unstated,
            _ => Substitute::Needless,
        }
    };
    let substitutes = grammar.terminals.indices().map(substitute).collect();
    let tokens = grammar.terminals.indices().collect();
    Some(Recovery { holes, substitutes, tokens, may_feed_lexer: may_feed_lexer(view) })
}

/// Whether the grammar says that actions feed the lexer, or has a context that a lexer could share.
fn may_feed_lexer(view: &View<'_, '_>) -> bool {
    let file = view.resolved.file;
    let is_shared = |(number, (name, _)): (usize, &(Name, _))| {
        let ty = Vec::from_iter(view.context_type(number));
        // Before that word stand only `&` and a lifetime.
        let is_exclusive = ty.iter().take(4).any(|token| is_word(token, "mut"));
        !is_exclusive && file.arena.as_ref().is_none_or(|arena| arena.text != name.text)
    };
    file.lookahead.is_some() || file.contexts.iter().enumerate().any(is_shared)
}
