//! The items that are written where the user's names are in scope.
//!
//! Nothing here may depend on what those names are. So each name that is made up begins with `__`,
//! each standard item has its full path, and no method is called with a dot. A name that the user
//! wrote keeps its span wherever it is used, so that it keeps its edition, and an editor finds it.

mod arena;
mod code;
mod dismantle;
mod entries;
mod names;
mod node;
mod operand;
mod recipe;
mod recovery;
mod rules;
mod stream;
mod tokens;
mod trees;
mod view;
mod visitors;

pub use view::{Host, Stages, docs_or};

use super::{
    program::{Context, External, Program, Source, Value},
    scope,
};
use crate::{pack::Names, resolve, tree::TypeId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use rules::Rules;
use view::View;

/// The items, and what the parser needs to know of them.
pub fn emit<'w>(stages: Stages<'w, '_>) -> (TokenStream, Program<'w>) {
    let (view, Stages { resolved, desugared, typed, .. }) = (View::new(stages), stages);
    let mut items = names::index(&view);
    items.extend(trees::declarations(&view));
    items.extend(dismantle::functions(&view));
    items.extend(arena::items(&view));
    items.extend(visitors::items(&view));
    let conversions = tokens::conversions(&view, &mut items);
    let skip_actions = tokens::skip_actions(&view, &mut items);
    let actions = Rules::new(&view, conversions, &mut items).actions();
    let recovery = recovery::recovery(&view, &actions, &mut items);
    let source = match &resolved.source {
        resolve::Source::Lexer(lexicon) => {
            items.extend(tokens::hand_overs(&view, lexicon));
            Source::Lexer(lexicon)
        }
        resolve::Source::External(ty) => {
            items.extend(tokens::classifier(&view, ty));
            let classify = scope::outer(&quote!(__classify));
            Source::External(External { token: view.for_parser(TypeId::TOKEN), classify })
        }
    };
    let values = typed.values.iter().map(|&ty| Value {
        ty: (ty != TypeId::UNIT).then(|| view.for_parser(ty)),
        dismantle: dismantle::function(&view, ty).map(|name| scope::outer(&name)),
    });
    let contexts = (0..resolved.file.contexts.len()).map(|number| Context {
        name: format_ident!("context{number}"),
        ty: scope::context_type(&Vec::from_iter(view.context_type(number))),
    });
    let (grammar, lifetimes, error) = (&desugared.grammar, &view.lifetimes, view.error_type());
    let program = Program {
        grammar,
        source,
        names: Names::new(resolved, desugared, stages.placed),
        error: scope::outer(&quote!(__Error<#(#lifetimes),*>)),
        lifetimes: lifetimes.clone(),
        generics: entries::generics(&view),
        contexts: contexts.collect(),
        values: values.collect(),
        actions,
        skip_actions,
        recovery,
        has_prefix: resolved.file.rules.iter().any(|rule| rule.prefix.is_some()),
        has_stream: resolved.heap == resolve::Heap::Available
            && resolved.file.rules.iter().any(|rule| rule.stream.is_some()),
        finds_phrase: false,
    };
    items.extend(entries::functions(&view, &program));
    items.extend(names::variables(&view));
    items.extend(view.aliases());
    items
        .extend(quote!(#[doc(hidden)] #[allow(dead_code)] type __Error<#(#lifetimes),*> = #error;));
    (items, program)
}
