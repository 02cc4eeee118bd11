//! Rules, their alternatives, and the forms in those.

use super::{
    Alternative, Attribute, Binding, Cursor, Form, FormKind, MAX_FORM_DEPTH, Parsed, Part, Reader,
    Rule, Sequence, Yields, advice, did_you_mean,
};
use proc_macro2::{Delimiter, TokenTree};

impl Reader {
    /// A rule whose name can be read is kept, whatever follows.
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        public: bool,
    ) -> Parsed<()> {
        let mut rule = Rule {
            attributes: self.passed_on(attributes, false),
            public,
            name: self.new_name(cursor, "the name of the rule")?,
            parameters: Vec::new(),
            yields: Yields::Unread,
            alternatives: Vec::new(),
            damaged: true,
        };
        let outcome = self.head(cursor, &mut rule).map(|body| self.body(body, &mut rule));
        self.file.rules.push(rule);
        outcome.map_err(|error| self.advise(error, advice::RULE))
    }

    /// Reads up to the braces, and gives a cursor inside them.
    fn head(&mut self, cursor: &mut Cursor, rule: &mut Rule) -> Parsed<Cursor> {
        if cursor.eat("<") {
            rule.parameters = self.in_angles(cursor, |reader, cursor| {
                reader.new_name(cursor, "the name of a parameter")
            })?;
        }
        let (yields, what) = if cursor.eat("->") {
            (Yields::Written(self.value_type(cursor)?), "`{`")
        } else if cursor.eat(":") {
            (Yields::Shared(self.name(cursor, "the name of a rule")?), "`{`")
        } else {
            (Yields::Own, "`-> Type` or `{`")
        };
        let body = cursor.group(Delimiter::Brace).ok_or_else(|| self.expected(cursor, what))?;
        rule.yields = yields;
        Ok(body)
    }

    fn body(&mut self, mut cursor: Cursor, rule: &mut Rule) {
        rule.damaged = cursor.is_empty();
        if rule.damaged {
            let name = &rule.name;
            let help = "help: the alternative that matches nothing is written `()`";
            self.report_at(name.site, format!("`{name}` has no alternatives\n\n{help}"));
        }
        while !cursor.is_empty() {
            match self.alternative(&mut cursor) {
                Ok(alternative) => rule.alternatives.push(alternative),
                Err(_) => {
                    rule.damaged = true;
                    cursor.skip_past(',');
                }
            }
        }
    }

    /// One or more of what `read` reads, with commas, up to and including `>`.
    fn in_angles<T>(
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

    fn alternative(&mut self, cursor: &mut Cursor) -> Parsed<Alternative> {
        let mut attributes = self.attributes(cursor)?;
        let prec = self.take_with(&mut attributes, "prec", Self::token_name);
        let not_before = self.take_with(&mut attributes, "not_before", Self::token_names);
        let longest = self.take_flag(&mut attributes, "longest");
        let preference = self.preference(&mut attributes);
        attributes.retain(|Attribute { name, site, .. }| {
            let meant = if name == "precedence" { "Prec" } else { name };
            let help = did_you_mean(meant, ["prec", "not_before", "longest", "prefer", "avoid"]);
            help.is_empty() || {
                self.report_at(*site, format!("there is no `#[{name}]`{help}"));
                false
            }
        });
        let attributes = self.passed_on(attributes, false);
        let sequence = self.sequence(cursor, 0)?;
        if cursor.at("|") {
            let message = "alternatives are separated by `,`\n\n\
                           help: `|` is for choices inside parentheses, as in `(a | b)`";
            return Err(self.report_next(cursor, message));
        }
        if cursor.at("=>?") {
            let message =
                "there is no `=>?`\n\nhelp: an action fails with `?`, as in `=> text.parse()?`";
            return Err(self.report_next(cursor, message));
        }
        let action = cursor.eat("=>").then(|| self.expression(cursor)).transpose()?;
        let after_block = action.as_ref().is_some_and(|action| {
            matches!(action.tokens.last(), Some(TokenTree::Group(last))
                if last.delimiter() == Delimiter::Brace)
        });
        if !cursor.eat(",") && !after_block {
            self.expect_end(cursor, "`,` between alternatives")?;
        }
        let not_before = not_before.unwrap_or_default();
        Ok(Alternative { prec, not_before, longest, preference, attributes, sequence, action })
    }

    fn sequence(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Sequence> {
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
        let name = match cursor.group(Delimiter::Parenthesis) {
            Some(_) => None,
            None => Some(self.new_name(cursor, "a name or a tuple pattern before `:`")?),
        };
        let pattern = self.rust(cursor, start, "a binding")?;
        self.expect(cursor, ":")?;
        Ok(Some(Binding { pattern, name }))
    }

    fn form(&mut self, cursor: &mut Cursor, depth: usize) -> Parsed<Form> {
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
    let inner: Vec<&Form> = match &form.kind {
        FormKind::Literal(_) | FormKind::Span => Vec::new(),
        FormKind::Name(_, arguments) => arguments.iter().collect(),
        FormKind::Optional(item) => vec![item],
        FormKind::List { item, separator, .. } => {
            separator.iter().chain([item]).map(Box::as_ref).collect()
        }
        FormKind::Group(choices) => {
            choices.iter().flat_map(|choice| &choice.parts).map(|part| &part.form).collect()
        }
    };
    inner.into_iter().map(|form| height(form) + 1).max().unwrap_or(0)
}

fn at_suffix(cursor: &Cursor) -> bool {
    cursor.at("?") || cursor.at("*") || cursor.at("+")
}
