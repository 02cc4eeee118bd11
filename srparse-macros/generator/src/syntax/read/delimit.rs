//! Finds where a Rust type, pattern or expression ends.
//!
//! Brackets are already paired, so only `<..>` and a closure's `|..|` can hide a comma. Nothing here
//! recurses, however long the Rust is, and nothing needs it to be well formed: an action that is
//! half typed still has an end.

use super::{
    cursor::Cursor,
    reader::{Parsed, Reader},
};
use crate::syntax::{name::CONNECTIVES, rust::Rust, tokens::angle_end, ty::Type};
use proc_macro2::{Delimiter, TokenTree};

/// Where a scan stands.
#[derive(Default)]
struct Scan {
    /// An operand has just ended, so `<` and `|` are operators, and another operand cannot follow.
    after_operand: bool,
    /// A type is being read, so `<` opens its arguments.
    in_type: bool,
}

impl Reader {
    /// A type, or the path of a function.
    pub(super) fn path_or_type(&mut self, cursor: &mut Cursor, what: &str) -> Parsed<Rust> {
        let start = cursor.position;
        let mut scan = Scan::default();
        while !cursor.at_group(Delimiter::Brace) && !cursor.at("=") && !cursor.at("|") {
            scan.in_type = true;
            if !self.step(cursor, &mut scan)? {
                break;
            }
        }
        self.rust(cursor, start, what)
    }

    /// The type of a value, in which a lifetime that is left out is `'input`.
    pub(super) fn value_type(&mut self, cursor: &mut Cursor) -> Parsed<Type> {
        self.path_or_type(cursor, "a type").map(Type::of_value)
    }

    /// An expression. As in a `match`, a block needs no comma after it.
    pub(super) fn expression(&mut self, cursor: &mut Cursor) -> Parsed<Rust> {
        let start = cursor.position;
        let goes_on = |next: &TokenTree| match next {
            TokenTree::Punct(punct) => !matches!(punct.as_char(), '#' | '@'),
            TokenTree::Ident(word) => word == "as",
            _ => false,
        };
        if cursor.at_group(Delimiter::Brace) && !cursor.rest().get(1).is_some_and(goes_on) {
            cursor.position += 1;
        } else {
            let mut scan = Scan::default();
            while self.step(cursor, &mut scan)? {}
        }
        match cursor.passed_since(start).last() {
            Some(TokenTree::Punct(last)) if !matches!(last.as_char(), '?' | '.' | '>') => {
                Err(self.expected(cursor, "an expression"))
            }
            _ => self.rust(cursor, start, "an expression"),
        }
    }

    /// A pattern, without its guard.
    pub(super) fn pattern(&mut self, cursor: &mut Cursor) -> Parsed<Rust> {
        let start = cursor.position;
        let mut scan = Scan::default();
        while cursor.word(0).is_none_or(|word| word != "if")
            && (!scan.after_operand && cursor.eat("|") || self.step(cursor, &mut scan)?)
        {}
        self.rust(cursor, start, "a pattern")
    }

    /// What `cursor` has passed since `start`, which must be something.
    pub(super) fn rust(&mut self, cursor: &Cursor, start: usize, what: &str) -> Parsed<Rust> {
        match cursor.passed_since(start) {
            [] => Err(self.expected(cursor, what)),
            tokens => Ok(Rust::new(tokens, self.site(cursor, start))),
        }
    }

    /// Passes one operand or operator, unless the Rust ends here.
    fn step(&mut self, cursor: &mut Cursor, scan: &mut Scan) -> Parsed<bool> {
        match cursor.rest().first() {
            None => return Ok(false),
            Some(TokenTree::Punct(punct)) => return self.step_mark(punct.as_char(), cursor, scan),
            Some(TokenTree::Ident(word)) if CONNECTIVES.contains(&word.to_string().as_str()) => {
                scan.in_type = word == "as" || scan.in_type && !scan.after_operand;
                scan.after_operand = false;
            }
            Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::None => {
                scan.in_type &= group.delimiter() != Delimiter::Brace;
                scan.after_operand = true;
            }
            Some(_) if scan.after_operand => return Ok(false),
            Some(_) => scan.after_operand = true,
        }
        cursor.position += 1;
        Ok(true)
    }

    fn step_mark(&mut self, mark: char, cursor: &mut Cursor, scan: &mut Scan) -> Parsed<bool> {
        let Scan { after_operand, in_type } = *scan;
        if matches!(mark, ',' | ';') || cursor.at("=>") || mark == '#' && after_operand {
            return Ok(false);
        }
        scan.after_operand = false;
        match mark {
            '<' if !after_operand || in_type && !cursor.at("<=") => {
                let Some(end) = angle_end(cursor.rest()) else {
                    return Err(self.report_next(cursor, "this `<` is never closed"));
                };
                cursor.position += end + 1;
                scan.after_operand = cursor.word(0).is_none() || !follows_for(cursor, end + 1);
            }
            '|' if !after_operand => {
                cursor.position += 1;
                cursor.skip_past('|');
            }
            '\'' if cursor.word(1).is_some() => cursor.position += 2,
            _ if cursor.eat("->") => scan.in_type = true,
            _ if cursor.eat("::") => {}
            _ => {
                if !(after_operand && (cursor.eat("||") || cursor.eat("<<"))) {
                    cursor.position += 1;
                }
                scan.after_operand = mark == '?' && after_operand;
                scan.in_type &= !after_operand;
            }
        }
        Ok(true)
    }
}

/// Whether the last `length` tokens come after `for`, as in `dyn for<'a> Fn(&'a str)`.
fn follows_for(cursor: &Cursor, length: usize) -> bool {
    let before = cursor.passed_since(0).iter().rev().nth(length);
    matches!(before, Some(TokenTree::Ident(word)) if word == "for")
}
