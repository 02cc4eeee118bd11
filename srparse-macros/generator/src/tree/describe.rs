//! Types as messages show them.

use super::types::{Type, TypeId, Types, Wrapper};
use crate::{
    lexer::Unit,
    resolve::{Lexicon, Resolved, Source},
};
use quote::ToTokens;

pub fn describe(id: TypeId, types: &Types<'_>, resolved: &Resolved<'_>) -> String {
    let inner: Vec<_> =
        types[id].children().iter().map(|child| describe(*child, types, resolved)).collect();
    let (list, rule) = (inner.join(", "), |id| resolved.definitions[id].syntax);
    match &types[id] {
        Type::Unknown | Type::Opaque(_) => "_".into(),
        Type::Bool => "bool".into(),
        Type::Span => "Span".into(),
        Type::Token => match &resolved.source {
            Source::External(token) => token.to_token_stream().to_string(),
            Source::Lexer(Lexicon { unit: Unit::Char, .. }) => "&str".into(),
            Source::Lexer(Lexicon { unit: Unit::Byte, .. }) => "&[u8]".into(),
        },
        Type::Parameter(id, index) => rule(*id).parameters[*index].to_string(),
        Type::Derived(tree, _) => rule(resolved.trees[*tree]).name.to_string(),
        Type::Wrapped(Wrapper::Reference, _) => format!("&{list}"),
        Type::Wrapped(Wrapper::Slice | Wrapper::List, _) => format!("&[{list}]"),
        Type::Wrapped(wrapper, _) => format!("{wrapper:?}<{list}>"),
        Type::Tuple(_) => format!("({list})"),
        Type::Explicit(template, _) => {
            types.templates[*template].syntax.to_token_stream().to_string()
        }
    }
}
