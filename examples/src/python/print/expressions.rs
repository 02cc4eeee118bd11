//! Expressions and f-strings.

use crate::{
    print::{Join, Operation, Part, Parts, Print, Put, commas, printed, put},
    python::syntax::*,
};

printed! {
    Expr {
        Self::Name { name } => [name],
        Self::Number { text } | Self::String { text } | Self::Bytes { text } => [text],
        Self::Formatted { opening, pieces } => [opening, pieces, opening.trim_start_matches(char::is_alphabetic)],
        Self::Joined { first, rest } => [first, " ", Join(rest, " ")],
        Self::None => ["None"],
        Self::True => ["True"],
        Self::False => ["False"],
        Self::Ellipsis | Self::Invalid { .. } => ["..."],
        Self::Named { name, value } => ["(", name, " := ", value, ")"],
        Self::Conditional { then, test, otherwise } => ["(", then, " if ", test, " else ", otherwise, ")"],
        Self::Lambda { parameters, body } =>
            ["(lambda", (!parameters.is_empty(), " "), commas(parameters), ": ", body, ")"],
        Self::Yield { value } => ["(yield", (" ", value), ")"],
        Self::YieldFrom { value } => ["(yield from ", value, ")"],
        Self::Or { operands } => ["(", Join(operands, " or "), ")"],
        Self::And { operands } => ["(", Join(operands, " and "), ")"],
        Self::Not { operand } => ["(not ", operand, ")"],
        Self::Compare { first, rest } => ["(", first, rest, ")"],
        whole @ Self::Binary { .. } => [Operation(whole, binary)],
        Self::Unary { operator, operand } => ["(", operator, operand, ")"],
        Self::Await { operand } => ["(await ", operand, ")"],
        Self::Starred { value } => ["*", value],
        Self::Attribute { object, name } => [Object(object), ".", name],
        Self::Subscript { object, index } => [object, Subscript(index)],
        Self::Slice { lower, upper } => [lower, ":", upper],
        Self::Stride { lower, upper, step } => [lower, ":", upper, ":", step],
        Self::Call { callee, arguments } => [callee, "(", commas(arguments), ")"],
        Self::Tuple { items } => ["(", commas(items), (items.len() == 1, ","), ")"],
        Self::List { items } => ["[", commas(items), "]"],
        Self::Set { items } => ["{", commas(items), "}"],
        Self::Dict { entries } => ["{", commas(entries), "}"],
        Self::Generator { element, clauses } => ["(", element, clauses, ")"],
        Self::ListComprehension { element, clauses } => ["[", element, clauses, "]"],
        Self::SetComprehension { element, clauses } => ["{", element, clauses, "}"],
        Self::DictComprehension { key, value, clauses } => ["{", key, ": ", value, clauses, "}"],
    }
    Clause {
        Self { is_async, target, values, tests } => [
            (*is_async, " async"), " for ", target, " in ", values,
            (!tests.is_empty(), " if "), Join(tests, " if "),
        ],
    }
    Entry {
        Self::Pair { key, value } => [key, ": ", value],
        Self::Unpack { value } => ["**", value],
    }
    Argument {
        Self::Positional { value } => [value],
        Self::Spread { value } => ["*", value],
        Self::Keyword { name, value } => [name, "=", value],
        Self::Unpack { value } => ["**", value],
    }
    Piece {
        Self::Text { text } => [text],
        Self::Shown { at, .. } => [Part::Source(*at)],
        Self::Field { value, conversion, format } =>
            ["{", (begins_with_brace(value), " "), value, conversion, (":", format), "}"],
    }
}

impl Print for (Comparator, Expr<'_>) {
    fn print<'t>(&'t self, out: &mut Parts<'t>) {
        let operator = match self.0 {
            Comparator::Equal => "==",
            Comparator::NotEqual => "!=",
            Comparator::Less => "<",
            Comparator::AtMost => "<=",
            Comparator::Greater => ">",
            Comparator::AtLeast => ">=",
            Comparator::In => "in",
            Comparator::NotIn => "not in",
            Comparator::Is => "is",
            Comparator::IsNot => "is not",
        };
        put!(out, " ", operator, " ", &self.1);
    }
}

fn binary<'t, 'input>(
    whole: &'t Expr<'input>,
) -> Option<(&'t Expr<'input>, &'t str, &'t Expr<'input>)> {
    let Expr::Binary { left, operator, right } = whole else { return None };
    Some((left, operator, right))
}

/// Whether `value` is printed with a `{` first, which in a field would make a `{{`.
fn begins_with_brace(mut value: &Expr<'_>) -> bool {
    loop {
        value = match value {
            Expr::Attribute { object, .. } | Expr::Subscript { object, .. } => object,
            Expr::Call { callee, .. } => callee,
            Expr::Set { .. } | Expr::SetComprehension { .. } => return true,
            Expr::Dict { .. } | Expr::DictComprehension { .. } => return true,
            _ => return false,
        };
    }
}

/// What stands before a dot, which a number would take for its own.
pub struct Object<'t>(pub &'t Expr<'t>);

impl<'t> Put<'t> for Object<'t> {
    fn put(self, out: &mut Parts<'t>) {
        let is_number = matches!(self.0, Expr::Number { .. });
        put!(out, (is_number, "("), self.0, (is_number, ")"));
    }
}

/// An index in its brackets. A tuple has no parentheses there, since it may hold slices.
pub struct Subscript<'t>(pub &'t Expr<'t>);

impl<'t> Put<'t> for Subscript<'t> {
    fn put(self, out: &mut Parts<'t>) {
        match self.0 {
            Expr::Tuple { items } if !items.is_empty() => {
                put!(out, "[", commas(items), (items.len() == 1, ","), "]")
            }
            index => put!(out, "[", index, "]"),
        }
    }
}
