//! `precedence`.

use super::{
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::{grammar::Associativity, syntax::name::TokenName};
use proc_macro2::Delimiter;

impl Reader {
    pub(super) fn precedence(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let spans = (cursor.span(), cursor.span());
        let Some(mut lines) = cursor.group(Delimiter::Brace) else {
            return Err(self.expected(cursor, "`{`"));
        };
        if self.ranked.contains(&self.fragment) {
            self.report(spans, "a grammar has only one `precedence` block\n\nhelp: join the two");
        }
        while !lines.is_empty() {
            let start = lines.position;
            if self.level(&mut lines).is_err() {
                lines.skip_past(';');
                self.note_unread(lines.passed_since(start));
            }
        }
        Ok(())
    }

    fn level(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let attributes = self.attributes(cursor)?;
        self.only_docs(attributes, "a line of `precedence`");
        let associativity = match cursor.word(0).as_deref() {
            Some("left") => Associativity::Left,
            Some("right") => Associativity::Right,
            Some("nonassoc") => Associativity::Nonassoc,
            Some("unstated") => Associativity::Unstated,
            _ => return Err(self.expected(cursor, "`left`, `right` or `nonassoc`")),
        };
        cursor.position += 1;
        let tokens = self.token_names(cursor)?;
        let kind = |token: &&TokenName| {
            matches!(token.spelling(), "left" | "right" | "nonassoc" | "unstated")
        };
        if let Some(kind) = tokens.iter().find(kind) {
            return Err(
                self.report_at(kind.site(), format!("expected `;` before `{}`", kind.spelling()))
            );
        }
        self.ranked.push(self.fragment.clone());
        self.file.levels.push((associativity, tokens));
        if cursor.is_empty() { Ok(()) } else { self.expect(cursor, ";") }
    }
}
