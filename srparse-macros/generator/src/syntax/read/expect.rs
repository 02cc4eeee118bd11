//! `expect`.

use super::{
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::syntax::ast::{Expect, Piece};
use proc_macro2::{Delimiter, TokenTree};

const ADVICE: &str =
    "`expect` takes a tree as a report prints it: `expect sum[ sum[ N \"+\" N ] \"+\" N ];`";

impl Reader {
    pub(super) fn expect_item(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let start = cursor.position;
        let pieces = self.tree(cursor).map_err(|error| self.advise(error, ADVICE))?;
        let site = self.site(cursor, start);
        self.file.expects.push(Expect { pieces, site });
        Ok(())
    }

    fn tree(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Piece>> {
        let (root, Some(inside)) = self.piece(cursor)? else {
            return Err(self.expected(cursor, "`[`"));
        };
        let mut pieces = vec![root];
        let mut open = vec![inside];
        while let Some(innermost) = open.last_mut() {
            if innermost.is_empty() {
                open.pop();
                pieces.push(Piece::Close);
                continue;
            }
            let (piece, inside) = self.piece(innermost)?;
            pieces.push(piece);
            open.extend(inside);
        }
        Ok(pieces)
    }

    /// A form, and a cursor inside the brackets after it, if it has any.
    fn piece(&mut self, cursor: &mut Cursor) -> Parsed<(Piece, Option<Cursor>)> {
        let form = self.form(cursor, 0)?;
        let number = cursor.eat(".").then(|| self.alternative_number(cursor)).transpose()?;
        match cursor.group(Delimiter::Bracket) {
            Some(inside) => Ok((Piece::Open(form, number), Some(inside))),
            None if number.is_some() => Err(self.expected(cursor, "`[`")),
            None => Ok((Piece::Leaf(form), None)),
        }
    }

    fn alternative_number(&mut self, cursor: &mut Cursor) -> Parsed<usize> {
        let number = match cursor.rest().first() {
            Some(TokenTree::Literal(literal)) => literal.to_string().parse().ok(),
            _ => None,
        };
        let Some(number @ 1..) = number else {
            return Err(self.expected(cursor, "the number of an alternative, from 1"));
        };
        cursor.position += 1;
        Ok(number)
    }
}
