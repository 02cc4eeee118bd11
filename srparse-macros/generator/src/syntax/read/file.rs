//! The whole of a grammar, and the head of a fragment.

use super::{
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::{
    diagnostic::Site,
    syntax::{ast::Head, fragment::Segment, tokens::is_word, ty::Type},
    util::Index,
};
use proc_macro2::{Delimiter, Span};

impl Reader {
    /// The first of `segments` is the grammar's own.
    pub(super) fn grammar(&mut self, segments: &[Segment]) {
        let cursors =
            segments.iter().map(|each| Cursor::new(each.tokens.clone(), Span::call_site()));
        let mut cursors: Vec<_> = cursors.collect();
        let mut pairs = cursors.iter().flat_map(|cursor| cursor.rest().windows(2));
        let external = pairs.any(|pair| is_word(&pair[0], "type") && is_word(&pair[1], "Token"));
        let inner = self.inner_attributes(&mut cursors[0]);
        let (mut inner, first) = (self.passed_on(inner, true), cursors[0].span());
        for (segment, cursor) in segments.iter().zip(&mut cursors) {
            let start = self.sites.len();
            self.fragment.clone_from(&segment.fragment);
            self.items(cursor, external);
            if let Some(word) = &self.fragment {
                let sites = Site::new(start)..Site::new(self.sites.len());
                self.file.fragments.push((sites, Segment::key(word)));
                // rustc shows a span that a macro of another crate has expanded as the call of that macro.
                for (from, to) in self.sites.iter_mut().skip(start) {
                    (*from, *to) = (from.resolved_at(first), to.resolved_at(first));
                }
            }
        }
        // Trees borrow from the arena, so its type is read as that of a value.
        for (name, ty) in &mut self.file.contexts {
            if self.file.arena.as_ref().is_some_and(|arena| arena.text == name.text) {
                *ty = ty.take().map(|ty| Type::of_value(ty.rust));
            }
        }
        match &mut self.file.module {
            Some(module) => module.attributes.append(&mut inner),
            None if self.file.unread.contains("mod") => {}
            None => {
                let message = "a grammar begins with the name of its module, as in `pub mod calc;`";
                self.report((first, first), message);
            }
        }
    }

    /// `pub name;`, with its attributes.
    pub(super) fn fragment_head(&mut self, cursor: &mut Cursor) -> Parsed<Head> {
        let attributes = self.attributes(cursor)?;
        let start = cursor.position;
        if cursor.eat_word("pub") {
            cursor.group(Delimiter::Parenthesis);
        }
        let visibility = cursor.passed_since(start).iter().cloned().collect();
        if cursor.word(0).is_none() || !cursor.has(1, ';') {
            let message = "a fragment begins with its name, as in `pub(crate) numbers;`";
            return Err(self.report_next(cursor, message));
        }
        let name = self.new_name(cursor, "the name of the fragment")?;
        self.expect(cursor, ";")?;
        Ok(Head { attributes: self.passed_on(attributes, true), visibility, name })
    }
}
