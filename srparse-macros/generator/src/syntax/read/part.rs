//! The parts of an alternative: bindings, and the forms that they name.

use super::{
    advice,
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::syntax::rule::{Binding, Form, FormKind, Part, Sequence};
use proc_macro2::Delimiter;

/// How deeply groups, repetitions and arguments may nest in one alternative.
pub const MAX_FORM_DEPTH: usize = 32;

impl Reader {
    /// One or more of what `read` reads, with commas, up to and including `>`.
    pub(super) fn in_angles<T>(
        &mut self,
        cursor: &mut Cursor,
        read: impl Fn(&mut Self, &mut Cursor) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![read(self, cursor)?];
        while cursor.eat(",") && !cursor.at(">") {
            items.push(read(self, cursor)?);
        }
        if cursor.eat(">") { Ok(items) } else { Err(self.expected(cursor, "`,` or `>`")) }
    }

    pub(super) fn sequence(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Sequence> {
        let start = cursor.position;
        let mut parts = Vec::new();
        while !(cursor.is_empty() || cursor.at(",") || cursor.at("|") || cursor.at("=>")) {
            let attributes = self.attributes(cursor)?;
            let attributes = self.passed_on(attributes, false);
            let binding = self.binding(cursor)?;
            parts.push(Part { attributes, binding, form: self.form(cursor, depth)? });
        }
        if parts.is_empty() {
            let message = "expected a symbol\n\nhelp: to match nothing, write `()`";
            return Err(self.report_next(cursor, message));
        }
        Ok(Sequence { parts, site: self.site(cursor, start) })
    }

    /// `name:`, `mut name:` or `(a, b):`, if one is there. `_:` binds nothing.
    pub(super) fn binding(&mut self, cursor: &mut Cursor) -> Parsed<Option<Binding>> {
        let start = cursor.position;
        let mutable = cursor.word(1).is_some() && cursor.has(2, ':') && cursor.eat_word("mut");
        if !cursor.has(1, ':') || cursor.has(2, ':') {
            return Ok(None);
        }
        if !mutable && cursor.eat_word("_") {
            return self.expect(cursor, ":").map(|()| None);
        }
        let name =
            match cursor.group(Delimiter::Parenthesis).or_else(|| cursor.group(Delimiter::None)) {
                Some(_) => None,
                None => Some(self.new_name(cursor, "a name or a tuple pattern before `:`")?),
            };
        let mut pattern = self.rust(cursor, start, "a binding")?;
        // A keyword has been reported, and made usable.
        if let (Some(name), Some(last)) = (&name, pattern.tokens.last_mut()) {
            *last = name.ident.clone().into();
        }
        self.expect(cursor, ":")?;
        Ok(Some(Binding { pattern, name }))
    }

    pub(super) fn form(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Form> {
        let start = cursor.position;
        let mut form = self.primary(cursor, depth)?;
        while at_suffix(cursor) {
            self.check_depth(cursor, depth + height(&form) + 1)?;
            let (item, at_least_one) = (Box::new(form), cursor.at("+"));
            let kind = if cursor.eat("?") {
                FormKind::Optional(item)
            } else if cursor.eat("**") || cursor.eat("++") {
                let separator = Some(Box::new(self.primary(cursor, depth + 1)?));
                if at_suffix(cursor) {
                    let message = "put the list or its separator in parentheses, \
                                   to show which of them this applies to";
                    return Err(self.report_next(cursor, message));
                }
                FormKind::List { item, separator, at_least_one }
            } else {
                cursor.position += 1;
                FormKind::List { item, separator: None, at_least_one }
            };
            form = Form { kind, site: self.site(cursor, start) };
        }
        Ok(form)
    }

    fn primary(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Form> {
        self.check_depth(cursor, depth)?;
        let start = cursor.position;
        let kind = if cursor.at_literal() {
            FormKind::Literal(self.literal(cursor)?)
        } else if cursor.eat("@") {
            FormKind::Span
        } else if let Some(mut inside) = cursor.group(Delimiter::Parenthesis) {
            FormKind::Group(self.choices(&mut inside, depth + 1)?)
        } else {
            let name = self.name(cursor, "a token, a rule or `(`").map_err(|error| {
                match advice::for_symbol(cursor) {
                    Some(help) => self.advise(error, help),
                    None => error,
                }
            })?;
            let read = |reader: &mut Self, cursor: &mut Cursor| reader.form(cursor, depth + 1);
            let arguments = cursor.eat("<").then(|| self.in_angles(cursor, read)).transpose()?;
            FormKind::Name(name, arguments.unwrap_or_default())
        };
        Ok(Form { kind, site: self.site(cursor, start) })
    }

    fn choices(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Vec<Sequence>> {
        let mut choices = Vec::new();
        while !cursor.is_empty() {
            if !choices.is_empty() && !cursor.eat("|") {
                return Err(self.expected(cursor, "`|` or `)`"));
            }
            choices.push(self.sequence(cursor, depth)?);
        }
        Ok(choices)
    }

    fn check_depth(&mut self, cursor: &Cursor, depth: usize) -> Parsed<()> {
        if depth <= MAX_FORM_DEPTH {
            return Ok(());
        }
        let message = format!(
            "groups, repetitions and arguments nest more than {MAX_FORM_DEPTH} deep here\n\n\
             help: move the inner ones to a rule of their own"
        );
        Err(self.report_next(cursor, message))
    }
}

/// How many levels of forms lie inside `form`.
fn height(form: &Form) -> usize {
    form.inner().into_iter().map(|form| height(form) + 1).max().unwrap_or(0)
}

fn at_suffix(cursor: &Cursor) -> bool {
    cursor.at("?") || cursor.at("*") || cursor.at("+")
}
