//! The forms of recovery: the hole `!`, and `#[missing]`.

use super::{
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::{
    diagnostic::Site,
    syntax::{
        ast::Missing,
        attribute::Attribute,
        rule::{Form, FormKind, Part, Sequence},
    },
};

impl Reader {
    /// A hole, if one comes next: `!`, and any number of `name:@`. It is read as if `!` were `()`.
    pub(super) fn hole(&mut self, cursor: &mut Cursor) -> Parsed<Option<(Sequence, Site)>> {
        let start = cursor.position;
        let is_over = |cursor: &Cursor| cursor.is_empty() || cursor.at(",") || cursor.at("=>");
        while !is_over(cursor) && !cursor.at("!") && !cursor.at(";") {
            cursor.position += 1;
        }
        // In `!x`, the writer means "not".
        let is_hole = cursor.eat("!") && (is_over(cursor) || cursor.has(1, ':'));
        cursor.position = start;
        let (mut parts, mut hole) = (Vec::new(), None);
        while is_hole && !is_over(cursor) {
            let attributes = self.attributes(cursor)?;
            let (attributes, binding) = (self.passed_on(attributes, false), self.binding(cursor)?);
            let first = cursor.position;
            let kind = if cursor.eat("@") {
                FormKind::Span
            } else if binding.is_none() && hole.is_none() && cursor.eat("!") {
                hole = Some(self.site(cursor, first));
                FormKind::Group(Vec::new())
            } else {
                let message = "a hole is a whole alternative, and has no value\n\n\
                               help: write `! => action`, or `at:@ ! => action` for its span";
                return Err(self.report_next(cursor, message));
            };
            parts.push(Part {
                attributes,
                binding,
                form: Form { kind, site: self.site(cursor, first) },
            });
        }
        Ok(hole.map(|hole| (Sequence { parts, site: self.site(cursor, start) }, hole)))
    }

    /// Takes out `#[missing(..)]`, which has a text, or for the user's own lexer a token.
    pub(super) fn missing(&mut self, list: &mut Vec<Attribute>, external: bool) -> Option<Missing> {
        self.take_with(list, "missing", |reader, cursor| match external {
            true => reader.expression(cursor).map(Missing::Token),
            false => reader.literal(cursor).map(Missing::Text),
        })
    }
}
