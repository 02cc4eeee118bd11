//! Rules and their alternatives.

use super::{
    advice,
    cursor::Cursor,
    reader::{Parsed, Reader, at_item},
    salvage::{at_alternative, ends_in_block},
};
use crate::syntax::{
    attribute::Attribute,
    rule::{Alternative, Rule, Yields},
    suggest::did_you_mean,
};
use proc_macro2::Delimiter;

impl Reader {
    /// A rule whose name can be read is kept, whatever follows.
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Vec<Attribute>,
        public: bool,
    ) -> Parsed<()> {
        let mut rule = Rule {
            display_name: self.display_name(&mut attributes),
            tight: self.take_flag(&mut attributes, "tight"),
            prefix: self.take_flag(&mut attributes, "prefix"),
            stream: self.take_flag(&mut attributes, "stream"),
            attributes: self.passed_on(attributes, false),
            public,
            name: self.new_name(cursor, "the name of the rule")?,
            parameters: Vec::new(),
            yields: Yields::Unread,
            alternatives: Vec::new(),
            damaged: true,
        };
        let outcome = self.head(cursor, &mut rule).map(|body| self.body(body, &mut rule));
        let outcome = outcome.map_err(|error| {
            self.body_after_error(cursor, &mut rule);
            self.advise(error, advice::RULE)
        });
        self.file.rules.push(rule);
        outcome
    }

    /// Reads up to the braces, and gives a cursor inside them.
    fn head(&mut self, cursor: &mut Cursor, rule: &mut Rule) -> Parsed<Cursor> {
        if cursor.eat("<") {
            rule.parameters = self.in_angles(cursor, |reader, cursor| {
                reader.new_name(cursor, "the name of a parameter")
            })?;
        }
        let (yields, what) = if cursor.eat("->") {
            (Yields::Type(self.value_type(cursor)?), "`{`")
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
            let start = cursor.position;
            let alternative = self.alternative(&mut cursor);
            rule.alternatives
                .push(alternative.unwrap_or_else(|_| self.salvage(&mut cursor, start)));
        }
    }

    /// Reads the braces after a head that has an error, if they hold alternatives with no further one.
    fn body_after_error(&mut self, cursor: &mut Cursor, rule: &mut Rule) {
        let (start, reported) = (cursor.position, self.errors.len());
        while !(cursor.is_empty() || cursor.at(";") || at_item(cursor)) {
            if let Some(body) = cursor.group(Delimiter::Brace) {
                self.body(body, rule);
                break;
            }
            cursor.position += 1;
        }
        let has_no_error = self.errors.drain(reported..).len() == 0;
        rule.alternatives.retain(|alternative| has_no_error && alternative.action.is_some());
        cursor.position = start;
    }

    fn alternative(&mut self, cursor: &mut Cursor) -> Parsed<Alternative> {
        let mut attributes = self.attributes(cursor)?;
        let prec = self.take_with(&mut attributes, "prec", Self::token_name);
        let not_before = self.take_with(&mut attributes, "not_before", Self::token_names);
        let longest = self.take_flag(&mut attributes, "longest");
        let tight = self.take_flag(&mut attributes, "tight");
        let (preference, scope) = self.preference(&mut attributes).unzip();
        attributes.retain(|Attribute { name, site, .. }| {
            let meant = if name == "precedence" { "Prec" } else { name };
            let help =
                did_you_mean(meant, ["prec", "not_before", "longest", "prefer", "avoid", "tight"]);
            help.is_empty() || {
                self.report_at(*site, format!("there is no `#[{name}]`{help}"));
                false
            }
        });
        let attributes = self.passed_on(attributes, false);
        let (sequence, hole) = match self.hole(cursor)? {
            Some((sequence, hole)) => (sequence, Some(hole)),
            None => (self.sequence(cursor, 0)?, None),
        };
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
        if !(cursor.eat(",") || cursor.is_empty() || action.as_ref().is_some_and(ends_in_block)) {
            let error = self.expected(cursor, "`,` between alternatives");
            if !cursor.eat(";") && !at_alternative(cursor) {
                return Err(error);
            }
        }
        let not_before = not_before.unwrap_or_default();
        Ok(Alternative {
            prec,
            not_before,
            longest,
            tight,
            preference,
            scope: scope.unwrap_or_default(),
            attributes,
            hole,
            sequence,
            action,
            damaged: false,
        })
    }
}
