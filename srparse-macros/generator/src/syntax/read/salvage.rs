//! What can be saved of an alternative that has a syntax error, and where the next one begins.
//!
//! Its bindings and its action are kept, so that its variant is still declared and its action is still
//! checked. `l:e ["+"] r:e => Add` is kept as `l:e r:e => Add`. Nothing here reports a further error.

use super::{cursor::Cursor, reader::Reader};
use crate::syntax::{
    rule::{Alternative, Form, FormKind, Part, Sequence},
    rust::Rust,
    tokens::{angle_end, is_punct},
};
use proc_macro2::{Delimiter, TokenTree};

impl Reader {
    /// Reads again the alternative that begins at `start`, up to where the next one begins.
    pub(super) fn salvage(&mut self, cursor: &mut Cursor, start: usize) -> Alternative {
        let (reported, mut parts) = (self.errors.len(), Vec::<Part>::new());
        cursor.position = start;
        while !(cursor.is_empty() || cursor.at("=>") || cursor.at(",")) {
            let here = cursor.position;
            let Some(part) = self.bound_part(cursor) else {
                cursor.position = here;
                pass_token(cursor);
                continue;
            };
            let name = |part: &Part| part.name().map(|name| name.text.clone());
            if parts.iter().all(|other| name(other) != name(&part)) {
                parts.push(part);
            }
        }
        let site = self.site(cursor, start);
        parts.push(Part {
            attributes: Vec::new(),
            binding: None,
            form: Form { kind: FormKind::Unread, site },
        });
        let action = if cursor.eat("=>") { self.action_if_whole(cursor) } else { None };
        if action.as_ref().is_none_or(|action| !ends_in_block(action)) || cursor.at(",") {
            cursor.skip_past(',');
        }
        self.errors.truncate(reported);
        Alternative { action, damaged: true, ..Alternative::new(Sequence { parts, site }) }
    }

    /// A binding, with its form if that can be read.
    fn bound_part(&mut self, cursor: &mut Cursor) -> Option<Part> {
        let binding = self.binding(cursor).ok().flatten()?;
        let start = cursor.position;
        let form = self.form(cursor, 0).unwrap_or_else(|_| {
            cursor.position = start;
            Form { kind: FormKind::Unread, site: binding.pattern.site }
        });
        Some(Part { attributes: Vec::new(), binding: Some(binding), form })
    }

    /// An action, if the alternative ends with it.
    fn action_if_whole(&mut self, cursor: &mut Cursor) -> Option<Rust> {
        let is_garbled = cursor.at("?");
        let action = self.expression(cursor).ok()?;
        let is_whole =
            cursor.is_empty() || cursor.at(",") || ends_in_block(&action) && !cursor.at("=>");
        (is_whole && !is_garbled).then_some(action)
    }
}

/// Passes one token, or all the arguments of a rule, whose commas end no alternative.
fn pass_token(cursor: &mut Cursor) {
    let rest = cursor.rest();
    let arguments =
        cursor.word(0).filter(|_| cursor.has(1, '<')).and_then(|_| angle_end(&rest[1..]));
    let arguments =
        arguments.filter(|end| !rest[1..=*end].iter().any(|token| is_punct(token, '=')));
    cursor.position += arguments.map_or(1, |end| end + 2);
}

/// Whether `action` needs no comma after it.
pub(super) fn ends_in_block(action: &Rust) -> bool {
    matches!(action.tokens.last(), Some(TokenTree::Group(last)) if last.delimiter() == Delimiter::Brace)
}

/// Whether an alternative with an action seems to begin here, so that only a comma is missing before it.
pub(super) fn at_alternative(cursor: &Cursor) -> bool {
    let row = cursor.rest().split(|token| is_punct(token, ',')).next().unwrap_or_default();
    !cursor.at("=>")
        && row.windows(2).any(|pair| is_punct(&pair[0], '=') && is_punct(&pair[1], '>'))
}
