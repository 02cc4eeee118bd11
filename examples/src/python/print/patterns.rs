//! Targets, and the patterns of `match`.

use super::expressions::{Object, Subscript};
use crate::{
    print::{Join, Parts, Put, commas, printed, put},
    python::syntax::*,
};

printed! {
    Target {
        Self::Name { name } => [name],
        Self::Attribute { object, name } => [Object(object), ".", name],
        Self::Subscript { object, index } => [object, Subscript(index)],
        Self::Tuple { items } => ["(", commas(items), (items.len() == 1, ","), ")"],
        Self::List { items } => ["[", commas(items), "]"],
        Self::Starred { target } => ["*", target],
        Self::Parenthesised { inner } => ["(", inner, ")"],
    }
    Pattern {
        Self::Wildcard => ["_"],
        Self::Capture { name } => [name],
        Self::Value { value } => [Constant(value)],
        Self::Star { name } => ["*", name],
        Self::As { pattern, name } => ["(", pattern, " as ", name, ")"],
        Self::Or { choices } => ["(", Join(choices, " | "), ")"],
        Self::Sequence { items } => ["[", commas(items), "]"],
        Self::Mapping { entries } => ["{", commas(entries), "}"],
        Self::Class { class, arguments } => [class, "(", commas(arguments), ")"],
    }
    PatternEntry {
        Self::Pair { key, pattern } => [Constant(key), ": ", pattern],
        Self::Rest { name } => ["**", name],
    }
    PatternArgument {
        Self::Positional { pattern } => [pattern],
        Self::Keyword { name, pattern } => [name, "=", pattern],
    }
}

/// A constant in a pattern, where `-1 + 2j` can have no parentheses.
struct Constant<'t>(&'t Expr<'t>);

impl<'t> Put<'t> for Constant<'t> {
    fn put(self, out: &mut Parts<'t>) {
        match self.0 {
            Expr::Unary { operator, operand } => put!(out, operator, operand),
            Expr::Binary { left, operator, right } => {
                put!(out, Constant(left), " ", operator, " ", right)
            }
            other => put!(out, other),
        }
    }
}
