//! Writes a tree as text without recursion, so that a tree of any depth can be printed.
//!
//! A node only lists its parts, as in `put!(out, "(", left, " + ", right, ")")`. Those that are
//! nodes wait on a stack, and are asked for their own parts in turn.

use srparse::Span;
use std::fmt;

/// A chain of more operators than this is printed without its inner parentheses. They would change
/// nothing, and CPython takes only 200 open brackets.
const LONGEST_NESTED_CHAIN: usize = 40;

/// A node of a tree.
pub trait Print {
    /// Lists the parts of this node.
    fn print<'t>(&'t self, out: &mut Parts<'t>);
}

/// A piece of the output.
pub enum Part<'t> {
    Text(&'t str),
    Node(&'t dyn Print),
    /// A stretch of the text that was parsed.
    Source(Span),
    /// Begins a line, unless nothing has been written yet.
    Line,
    Indent,
    Dedent,
}

pub type Parts<'t> = Vec<Part<'t>>;

/// Appends each argument to `out`: text, a node, a [`Part`], or one of the forms below.
macro_rules! put {
    ($out:ident $(, $part:expr)* $(,)?) => {{ $($crate::print::Put::put($part, $out);)* }};
}

/// Implements [`Print`] for types of a tree, from the parts of each variant.
macro_rules! printed {
    ($($name:ident { $($node:pat $(if $guard:expr)? => [$($part:expr),* $(,)?]),* $(,)? })*) => {$(
        impl $crate::print::Print for $name<'_> {
            fn print<'t>(&'t self, out: &mut $crate::print::Parts<'t>) {
                match self {
                    $($node $(if $guard)? => $crate::print::put!(out $(, $part)*),)*
                }
            }
        }
    )*};
}
pub(crate) use {printed, put};

/// Whatever [`put!`] takes.
pub trait Put<'t> {
    fn put(self, out: &mut Parts<'t>);
}

impl<'t> Put<'t> for Part<'t> {
    fn put(self, out: &mut Parts<'t>) {
        out.push(self);
    }
}

impl<'t> Put<'t> for &'t str {
    fn put(self, out: &mut Parts<'t>) {
        out.push(Part::Text(self));
    }
}

impl<'t, T: Print> Put<'t> for &'t T {
    fn put(self, out: &mut Parts<'t>) {
        out.push(Part::Node(self));
    }
}

/// Text and a node, if the node is there.
impl<'t, T: Print> Put<'t> for (&'t str, &'t Option<T>) {
    fn put(self, out: &mut Parts<'t>) {
        if let (before, Some(node)) = self {
            put!(out, before, node);
        }
    }
}

/// Text, if the condition holds.
impl<'t> Put<'t> for (bool, &'t str) {
    fn put(self, out: &mut Parts<'t>) {
        out.extend(self.0.then_some(Part::Text(self.1)));
    }
}

/// Nodes, with text between them.
pub struct Join<'t, T>(pub &'t [T], pub &'t str);

pub fn commas<T>(nodes: &[T]) -> Join<'_, T> {
    Join(nodes, ", ")
}

impl<'t, T: Print> Put<'t> for Join<'t, T> {
    fn put(self, out: &mut Parts<'t>) {
        for (place, node) in self.0.iter().enumerate() {
            put!(out, (place > 0, self.1), node);
        }
    }
}

impl Print for &str {
    fn print<'t>(&'t self, out: &mut Parts<'t>) {
        out.push(Part::Text(self));
    }
}

impl<T: Print> Print for Box<T> {
    fn print<'t>(&'t self, out: &mut Parts<'t>) {
        T::print(self, out);
    }
}

impl<T: Print> Print for &T {
    fn print<'t>(&'t self, out: &mut Parts<'t>) {
        T::print(self, out);
    }
}

impl<T: Print> Print for &[T] {
    fn print<'t>(&'t self, out: &mut Parts<'t>) {
        put!(out, Join(self, ""));
    }
}

impl<T: Print> Print for Option<T> {
    fn print<'t>(&'t self, out: &mut Parts<'t>) {
        put!(out, ("", self));
    }
}

impl<T: Print> Print for Vec<T> {
    fn print<'t>(&'t self, out: &mut Parts<'t>) {
        put!(out, Join(self, ""));
    }
}

/// A binary operation in parentheses, and a function that takes such a node apart.
pub struct Operation<'t, E>(pub &'t E, pub fn(&'t E) -> Option<(&'t E, &'t str, &'t E)>);

impl<'t, E: Print> Put<'t> for Operation<'t, E> {
    fn put(self, out: &mut Parts<'t>) {
        let Self(whole, split) = self;
        let level = |operator| if operator == "-" { "+" } else { operator };
        let (mut first, mut links) = (whole, Vec::new());
        while let Some((left, operator, right)) = split(first)
            && links
                .first()
                .is_none_or(|(top, _)| level(*top) == level(operator) && operator != "**")
        {
            links.push((operator, right));
            first = left;
        }
        let nested = if links.len() > LONGEST_NESTED_CHAIN { 1 } else { links.len() };
        out.extend((0..nested).map(|_| Part::Text("(")));
        put!(out, first);
        for (place, (operator, right)) in links.into_iter().enumerate().rev() {
            put!(out, " ", operator, " ", right, (place < nested, ")"));
        }
    }
}

/// Writes `tree`, which was parsed from `source`, and ends its last line.
pub fn write(tree: &dyn Print, source: &str, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (mut pending, mut depth, mut in_line) = (vec![Part::Node(tree)], 0, false);
    while let Some(part) = pending.pop() {
        match part {
            Part::Text(text) => out.write_str(text)?,
            Part::Source(span) => out.write_str(&source[span.range()])?,
            Part::Node(node) => {
                let start = pending.len();
                node.print(&mut pending);
                pending[start..].reverse();
            }
            Part::Line => {
                out.write_str(if in_line { "\n" } else { "" })?;
                (0..depth).try_for_each(|_| out.write_str("    "))?;
                in_line = true;
            }
            Part::Indent => depth += 1,
            Part::Dedent => depth -= 1,
        }
    }
    out.write_str(if in_line { "\n" } else { "" })
}
