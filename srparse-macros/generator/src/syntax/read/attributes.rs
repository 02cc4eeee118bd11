//! Attributes: those that the grammar reads, and those that it passes on.

use super::{
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::{
    diagnostic::Site,
    grammar::{Construction, Preference},
    syntax::{ast::Backend, attribute::Attribute, name::TokenName, tokens::flatten},
};
use proc_macro2::{Delimiter, TokenTree};

/// Each of the grammar's own attributes, and what it goes on.
const PLACES: &[(&str, &str)] = &[
    ("prec", "before an alternative"),
    ("not_before", "before an alternative"),
    ("longest", "before an alternative"),
    ("prefer", "before an alternative"),
    ("avoid", "before an alternative"),
    ("unproved", "first in the grammar, as `#![unproved]`"),
    ("lookahead", "first in the grammar, as `#![lookahead(1)]`"),
    ("tight", "on a `rule` or before an alternative"),
    ("name", "on a `token` or a `rule`"),
    ("missing", "on a `token`"),
    ("prefix", "on a `pub rule`"),
    ("stream", "on a `pub rule`"),
    ("priority", "on a `token` or `skip` that is a regex"),
    ("construction", "first in the grammar, as `#![construction(..)]`"),
];

impl Reader {
    /// Any number of `#[..]`.
    pub(super) fn attributes(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while cursor.at("#") {
            if cursor.has(1, '!') {
                let site = self.attribute(cursor, 2)?.site;
                self.report_at(site, "`#![..]` goes first in the grammar, before `mod`");
            } else {
                attributes.push(self.attribute(cursor, 1)?);
            }
        }
        Ok(attributes)
    }

    /// An attribute whose brackets come after so many `marks`.
    fn attribute(&mut self, cursor: &mut Cursor, marks: usize) -> Parsed<Attribute> {
        let start = cursor.position;
        cursor.position += marks;
        let span = cursor.span();
        let Some(inside) = cursor.group(Delimiter::Bracket) else {
            return Err(self.expected(cursor, "`[`"));
        };
        let mut inside = Cursor::over(flatten(inside.rest()), span);
        inside.eat("::");
        let name = self.name(&mut inside, "the name of an attribute")?.text;
        let bare = inside.is_empty();
        let arguments = inside.group(Delimiter::Parenthesis).map(|list| flatten(list.rest()));
        let passed = cursor.passed_since(start);
        let tokens = [&passed[0], &passed[marks]].into_iter().cloned().collect();
        let site = self.site(cursor, start);
        Ok(Attribute { name, arguments: arguments.unwrap_or_default(), site, bare, tokens, span })
    }

    /// The `#![..]` that open a grammar. Gives those that are the module's.
    pub(super) fn inner_attributes(&mut self, cursor: &mut Cursor) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        while cursor.at("#") && cursor.has(1, '!') {
            attributes.extend(self.attribute(cursor, 2).ok());
        }
        let constructions = [("item0", Construction::Item0), ("default", Construction::Default)];
        let construction = self.choice(&mut attributes, "construction", constructions);
        self.file.construction = construction.unwrap_or_default();
        self.file.unproved = self.take_flag(&mut attributes, "unproved");
        self.file.lookahead = self.lookahead(&mut attributes);
        let forms = [("code", Backend::Code), ("tables", Backend::Tables)];
        self.file.backend = self.choice(&mut attributes, "__form", forms);
        attributes
    }

    /// Takes out `#![lookahead(1)]`.
    fn lookahead(&mut self, list: &mut Vec<Attribute>) -> Option<Site> {
        let Attribute { arguments, site, .. } = self.take(list, "lookahead")?;
        if !matches!(&arguments[..], [TokenTree::Literal(count)] if count.to_string() == "1") {
            let message = "expected `lookahead(1)`\n\n\
                           help: without this line, the parser looks as far ahead as it needs to";
            self.report_at(site, message);
        }
        Some(site)
    }

    /// Takes out `#[prefer]` or `#[avoid]`, with the tokens of its `before(..)`.
    pub(super) fn preference(
        &mut self,
        list: &mut Vec<Attribute>,
    ) -> Option<((Preference, Site), Vec<TokenName>)> {
        let prefer = self.take(list, "prefer").map(|it| (Preference::Prefer, it));
        let avoid = self.take(list, "avoid").map(|it| (Preference::Avoid, it));
        if let Some((_, attribute)) = prefer.as_ref().and(avoid.as_ref()) {
            self.report_at(
                attribute.site,
                "an alternative cannot have both `#[prefer]` and `#[avoid]`",
            );
        }
        let (preference, attribute) = prefer.or(avoid)?;
        let scope = if attribute.bare { Ok(Vec::new()) } else { self.scope(&attribute) };
        Some(((preference, attribute.site), scope.unwrap_or_default()))
    }

    /// The tokens of `#[prefer(before(..))]`.
    fn scope(&mut self, attribute: &Attribute) -> Parsed<Vec<TokenName>> {
        let mut cursor = Cursor::over(attribute.arguments.clone(), attribute.span);
        let inside =
            cursor.eat_word("before").then(|| cursor.group(Delimiter::Parenthesis)).flatten();
        let Some(mut inside) = inside.filter(|_| cursor.is_empty()) else {
            let name = &attribute.name;
            return Err(self.report_at(
                attribute.site,
                format!("expected `#[{name}]`, or tokens as in `#[{name}(before(\",\"))]`"),
            ));
        };
        let tokens = self.token_names(&mut inside)?;
        self.expect_end(&inside, "`)`").map(|()| tokens)
    }

    /// Takes out `#[name("..")]`.
    pub(super) fn display_name(&mut self, list: &mut Vec<Attribute>) -> Option<String> {
        let name = self.take_with(list, "name", Self::literal)?;
        Some(String::from_utf8_lossy(&name.bytes).into())
    }

    fn choice<T>(
        &mut self,
        attributes: &mut Vec<Attribute>,
        name: &str,
        choices: [(&str, T); 2],
    ) -> Option<T> {
        let attribute = self.take(attributes, name)?;
        let message = format!("expected `{name}({})` or `{name}({})`", choices[0].0, choices[1].0);
        let chosen = choices.into_iter().find(|(choice, _)| {
            matches!(&attribute.arguments[..], [TokenTree::Ident(word)] if word == choice)
        });
        if chosen.is_none() {
            self.report_at(attribute.site, message);
        }
        chosen.map(|(_, value)| value)
    }

    /// Takes the attribute called `name` out of the list. It may stand only once.
    pub(super) fn take(&mut self, list: &mut Vec<Attribute>, name: &str) -> Option<Attribute> {
        let mut found = list.extract_if(.., |attribute| attribute.name == name);
        let first = found.next();
        for again in found {
            self.report_at(again.site, format!("`#[{name}]` is given twice"));
        }
        first
    }

    /// Takes out an attribute that has no arguments.
    pub(super) fn take_flag(&mut self, list: &mut Vec<Attribute>, name: &str) -> Option<Site> {
        let attribute = self.take(list, name)?;
        if !attribute.bare {
            self.report_at(attribute.site, format!("`#[{name}]` takes no arguments"));
        }
        Some(attribute.site)
    }

    /// Takes out an attribute, and reads all of its arguments with `read`.
    pub(super) fn take_with<T>(
        &mut self,
        list: &mut Vec<Attribute>,
        name: &str,
        read: impl FnOnce(&mut Self, &mut Cursor) -> Parsed<T>,
    ) -> Option<T> {
        let Attribute { arguments, span, .. } = self.take(list, name)?;
        let mut cursor = Cursor::over(arguments, span);
        let value = read(self, &mut cursor).ok()?;
        self.expect_end(&cursor, "`)`").ok().map(|()| value)
    }

    /// The attributes that are left to pass on. Those that belong elsewhere are reported.
    pub(super) fn passed_on(
        &mut self,
        mut list: Vec<Attribute>,
        on_module: bool,
    ) -> Vec<Attribute> {
        list.retain(|Attribute { name, site, .. }| {
            let message = match PLACES.iter().find(|(known, _)| known == name) {
                Some((_, place)) => format!("`#[{name}]` goes {place}"),
                None if name == "cfg" && !on_module => {
                    "`#[cfg]` cannot switch a part of a grammar\n\n\
                     help: put it on the module, which switches the whole"
                        .into()
                }
                None => return true,
            };
            self.report_at(*site, message);
            false
        });
        list
    }

    /// Reports all but doc comments, on something that has no use for attributes.
    pub(super) fn only_docs(&mut self, list: Vec<Attribute>, what: &str) {
        for attribute in self.passed_on(list, false).iter().filter(|each| !each.is_doc()) {
            self.report_at(attribute.site, format!("{what} takes no `#[{}]`", attribute.name));
        }
    }
}
