//! `layout`.

use super::{
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::{
    diagnostic::Site,
    syntax::{
        ast::{Layout, Matcher, Token},
        name::TokenName,
    },
};
use proc_macro2::Delimiter;

/// The lines that declare a token, and what errors call it by default.
const LINES: [(&str, &str); 3] =
    [("newline", "end of line"), ("indent", "an indent"), ("dedent", "a dedent")];

impl Reader {
    pub(super) fn layout(&mut self, cursor: &mut Cursor, site: Site) -> Parsed<()> {
        let Some(mut lines) = cursor.group(Delimiter::Brace) else {
            return Err(self.expected(cursor, "`{`"));
        };
        let (mut layout, mut is_read) = (Layout::default(), true);
        while !lines.is_empty() {
            let start = lines.position;
            if self.layout_line(&mut lines, &mut layout).is_err() {
                is_read = false;
                lines.skip_past(';');
                self.note_unread(lines.passed_since(start));
            }
        }
        if layout.tokens[0].is_none() && is_read {
            self.report_at(
                site,
                "`layout` needs a token for line ends\n\nhelp: add `newline NEWLINE;`",
            );
        }
        if self.file.layout.replace(layout).is_some() {
            self.report_at(site, "a grammar has only one `layout`");
        }
        Ok(())
    }

    fn layout_line(&mut self, cursor: &mut Cursor, layout: &mut Layout) -> Parsed<()> {
        let mut attributes = self.attributes(cursor)?;
        if cursor.eat_word("brackets") {
            let brackets = self.token_names(cursor)?;
            if let (Some(last), 1) = (brackets.last(), brackets.len() % 2) {
                let message = "`brackets` lists pairs, and this one has no closing bracket";
                return Err(self.report_at(last.site(), message));
            }
            layout.brackets.extend(brackets);
        } else {
            let Some(line) = LINES.iter().position(|(word, _)| cursor.eat_word(word)) else {
                return Err(self.expected(cursor, "`newline`, `indent`, `dedent` or `brackets`"));
            };
            let name = TokenName::Name(self.new_name(cursor, "the name of the token")?);
            if layout.tokens[line].replace(name.clone()).is_some() {
                self.report_at(name.site(), format!("`{}` is given twice", LINES[line].0));
            }
            let display_name = self.display_name(&mut attributes).or(Some(LINES[line].1.into()));
            let matcher = if line == 0 { Matcher::LineEnd } else { Matcher::Indentation };
            let lints = attributes.extract_if(.., |each| each.is_lint()).collect();
            self.file.tokens.push(Token {
                display_name,
                attributes: lints,
                ..Token::new(Some(name), matcher)
            });
        }
        self.only_docs(attributes, "a line of `layout`");
        if cursor.is_empty() { Ok(()) } else { self.expect(cursor, ";") }
    }
}
