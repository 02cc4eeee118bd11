//! Expressions and patterns.

use super::statements::Braces;
use crate::{
    javascript::syntax::*,
    print::{Operation, Parts, Print, Put, commas, printed, put},
};

printed! {
    Expr {
        Self::Name { name } => [name],
        Self::Number { text } | Self::String { text } | Self::Regex { text } => [text],
        Self::This => ["this"],
        Self::Super => ["super"],
        Self::Null => ["null"],
        Self::True => ["true"],
        Self::False => ["false"],
        Self::NewTarget => ["new.target"],
        Self::ImportMeta => ["import.meta"],
        Self::Template { pieces } => ["`", pieces, "`"],
        Self::Array { items } => [Holed(items)],
        Self::Object { properties } => ["{", commas(properties), "}"],
        Self::Function { function } => [function],
        Self::AsyncFunction { function } => ["async ", function],
        Self::Class { class } => [class],
        Self::Group { inner } if has_parentheses(inner) => [inner],
        Self::Group { inner } => ["(", inner, ")"],
        Self::Spread { value } => ["...", value],
        Self::Member { object, name } => [Object(object), ".", name],
        Self::Index { object, key } => [object, "[", key, "]"],
        Self::Call { callee, arguments } => [callee, "(", commas(arguments), ")"],
        Self::OptionalMember { object, name } => [object, "?.", name],
        Self::OptionalIndex { object, key } => [object, "?.[", key, "]"],
        Self::OptionalCall { callee, arguments } => [callee, "?.(", commas(arguments), ")"],
        Self::Tagged { tag, pieces } => [tag, "`", pieces, "`"],
        Self::Import { module, options } => ["import(", module, (", ", options), ")"],
        Self::New { callee, arguments } => ["(new ", callee, "(", commas(arguments), "))"],
        Self::BareNew { callee } => ["(new ", callee, ")"],
        Self::Prefix { operator, target } => ["(", operator, target, ")"],
        Self::Postfix { target, operator } => ["(", target, operator, ")"],
        Self::Unary { operator, operand } => ["(", operator, (operator.len() > 1, " "), operand, ")"],
        whole @ Self::Binary { .. } => [Operation(whole, binary)],
        Self::HasPrivate { name, object } => ["(", name, " in ", object, ")"],
        Self::Conditional { test, then, otherwise } => ["(", test, " ? ", then, " : ", otherwise, ")"],
        Self::YieldNothing => ["(yield)"],
        Self::Yield { is_each, value } => ["(yield", (*is_each, "*"), " ", value, ")"],
        Self::Arrow { parameters, body } => ["((", commas(parameters), ") => ", body, ")"],
        Self::AsyncArrow { parameters, body } => ["(async (", commas(parameters), ") => ", body, ")"],
        Self::Assign { target, operator, value } => ["(", target, " ", operator, " ", value, ")"],
        Self::Sequence { first, rest } => ["(", first, ", ", commas(rest), ")"],
    }
    Body { Self::Block { body } => [Braces(body)], Self::Expr { value } => [value] }
    Piece { Self::Text { text } => [text], Self::Hole { value } => ["${", value, "}"] }
    Key {
        Self::Name { text } | Self::Literal { text } => [text],
        Self::Computed { value } => ["[", value, "]"],
    }
    Property {
        Self::Shorthand { name } => [name],
        Self::Keyed { key, value } => [key, ": ", value],
        Self::Method { method } => [method],
        Self::Spread { value } => ["...", value],
    }
    Pattern {
        Self::Name { name } => [name],
        Self::Member { object, name } => [Object(object), ".", name],
        Self::Index { object, key } => [object, "[", key, "]"],
        Self::Array { items } => [Holed(items)],
        Self::Object { fields } => ["{", commas(fields), "}"],
        Self::Default { pattern, default } => [pattern, " = ", default],
        Self::Rest { pattern } => ["...", pattern],
    }
    Field {
        Self::Shorthand { name, default } => [name, (" = ", default)],
        Self::Keyed { key, pattern } => [key, ": ", pattern],
        Self::Rest { pattern } => ["...", pattern],
    }
}

fn binary<'t, 'input>(
    whole: &'t Expr<'input>,
) -> Option<(&'t Expr<'input>, &'t str, &'t Expr<'input>)> {
    let Expr::Binary { left, operator, right } = whole else { return None };
    Some((left, operator, right))
}

/// Whether `value` is printed in parentheses in any case.
fn has_parentheses(value: &Expr<'_>) -> bool {
    use Expr::*;
    matches!(value, New { .. } | BareNew { .. } | Prefix { .. } | Postfix { .. } | Unary { .. })
        || matches!(value, Binary { .. } | HasPrivate { .. } | Conditional { .. } | Group { .. })
        || matches!(value, YieldNothing | Yield { .. } | Arrow { .. } | AsyncArrow { .. })
        || matches!(value, Assign { .. } | Sequence { .. })
}

/// What stands before a dot, which a number would take for its own.
struct Object<'t>(&'t Expr<'t>);

impl<'t> Put<'t> for Object<'t> {
    fn put(self, out: &mut Parts<'t>) {
        put!(out, self.0, (matches!(self.0, Expr::Number { .. }), " "));
    }
}

/// An array in its brackets. A hole at the end needs a comma of its own.
struct Holed<'t, T>(&'t [Option<T>]);

impl<'t, T: Print> Put<'t> for Holed<'t, T> {
    fn put(self, out: &mut Parts<'t>) {
        put!(out, "[", commas(self.0), (matches!(self.0.last(), Some(None)), ","), "]");
    }
}
