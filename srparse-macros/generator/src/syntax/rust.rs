//! Finds where a Rust type or expression ends.
//!
//! Brackets are already paired, so only `<..>` and a closure's `|..|` can hide a comma. Nothing here
//! recurses, however long the Rust is.

use super::{Cursor, Parsed, Reader};
use crate::diagnostic::Site;
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

/// A type, pattern or expression, with the user's spans.
#[derive(Clone)]
pub struct Rust {
    /// There is at least one.
    pub tokens: Vec<TokenTree>,
    /// All of them.
    pub site: Site,
}

impl ToTokens for Rust {
    fn to_tokens(&self, stream: &mut TokenStream) {
        stream.extend(self.tokens.iter().cloned());
    }
}

impl Rust {
    /// Whether it is `()`.
    pub fn is_unit(&self) -> bool {
        matches!(&self.tokens[..], [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis && group.stream().is_empty())
    }

    /// Its text without `r#`, if it is one word.
    pub fn word(&self) -> Option<String> {
        let [TokenTree::Ident(word)] = &self.tokens[..] else { return None };
        Some(word.to_string().trim_start_matches("r#").into())
    }
}

/// Whether `word` is reserved in every edition since 2018.
pub fn is_keyword(word: &str) -> bool {
    const OTHERS: &[&str] = &[
        "_", "$crate", "Self", "abstract", "await", "become", "box", "crate", "do", "enum",
        "false", "final", "macro", "mod", "override", "priv", "pub", "self", "struct", "super",
        "trait", "true", "try", "type", "typeof", "unsized", "use", "virtual", "where",
    ];
    OTHERS.contains(&word) || CONNECTIVES.contains(&word)
}

/// The keywords that may have an operand on either side.
const CONNECTIVES: &[&str] = &[
    "as", "async", "break", "const", "continue", "dyn", "else", "extern", "fn", "for", "if",
    "impl", "in", "let", "loop", "match", "move", "mut", "ref", "return", "static", "unsafe",
    "while", "yield",
];

/// Whether `token` is this mark.
pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// The place of the `>` that closes the `<` with which `tokens` begin.
pub fn angle_end(tokens: &[TokenTree]) -> Option<usize> {
    let (mut depth, mut in_arrow) = (0usize, false);
    for (place, token) in tokens.iter().enumerate() {
        let mark = match token {
            TokenTree::Punct(punct) => Some((punct.as_char(), punct.spacing())),
            _ => None,
        };
        match mark {
            Some(('<', _)) => depth += 1,
            Some(('>', _)) if in_arrow => {}
            Some(('>', _)) if depth <= 1 => return Some(place),
            Some(('>', _)) => depth -= 1,
            Some((';', _)) => break,
            _ => {}
        }
        in_arrow = matches!(mark, Some(('-' | '=', Spacing::Joint)));
    }
    None
}

/// Writes `'input` after each bare `&` and for each `'_`, up to where a function type begins.
fn with_input_lifetime(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut filled = Vec::new();
    for (place, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(word)
                if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|each| word == each) =>
            {
                filled.extend_from_slice(&tokens[place..]);
                break;
            }
            TokenTree::Ident(word)
                if word == "_" && place > 0 && is_punct(&tokens[place - 1], '\'') =>
            {
                filled.push(Ident::new("input", word.span()).into());
            }
            TokenTree::Group(old) => {
                let inside = with_input_lifetime(&Vec::from_iter(old.stream()));
                let mut group = Group::new(old.delimiter(), inside.into_iter().collect());
                group.set_span(old.span());
                filled.push(group.into());
            }
            _ => filled.push(token.clone()),
        }
        if is_punct(token, '&') && tokens.get(place + 1).is_some_and(|next| !is_punct(next, '\'')) {
            filled.extend(quote_spanned!(token.span()=> 'input));
        }
    }
    filled
}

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
    pub(super) fn rust_type(&mut self, cursor: &mut Cursor, what: &str) -> Parsed<Rust> {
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
    pub(super) fn value_type(&mut self, cursor: &mut Cursor) -> Parsed<Rust> {
        let Rust { tokens, site } = self.rust_type(cursor, "a type")?;
        Ok(Rust { tokens: with_input_lifetime(&tokens), site })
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
            tokens => Ok(Rust { tokens: tokens.to_vec(), site: self.site(cursor, start) }),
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
