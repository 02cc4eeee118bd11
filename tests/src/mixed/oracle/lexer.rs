//! The next token of a text, given what the open readings can take.

use super::readings::{Next, Place};
use crate::mixed::{Form, Lexeme, Mix, own_tokens, same_fence};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// The end of input is one past the last terminal.
    pub terminal: usize,
    pub start: usize,
    pub end: usize,
    /// Whether text was skipped before it.
    pub has_gap: bool,
}

impl Token {
    pub fn is_taken(&self, next: &Next) -> bool {
        next.contains(&(self.terminal, Place::Loose))
            || !self.has_gap && next.contains(&(self.terminal, Place::Tight))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Token(Token),
    /// The text at this offset is no token.
    Wrong(usize),
}

/// What wins at an offset, and where it ends.
enum Match {
    Token(usize, usize),
    Skip(usize),
    None,
}

#[derive(Clone)]
pub struct Lexer<'a> {
    mix: &'a Mix,
    text: &'a [u8],
    /// Where the last token ends, or for a lexer of one's own, the byte after it.
    at: usize,
    /// The widths of the open levels of indentation.
    levels: Vec<usize>,
    open_brackets: usize,
    line_has_token: bool,
    /// Where the latest line that has tokens begins, or the end of the text if no more have.
    line_start: usize,
    last_end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(mix: &'a Mix, text: &'a [u8], at: usize) -> Self {
        Self {
            mix,
            text,
            at,
            levels: vec![0],
            open_brackets: 0,
            line_has_token: false,
            line_start: at,
            last_end: at,
        }
    }

    /// `None` if the manual does not say.
    pub fn next(&mut self, next: &Next) -> Option<Cut> {
        let cut = match self.mix.has(Form::OwnLexer) {
            true => self.next_of_own(),
            false if self.mix.has(Form::Layout) && !self.line_has_token => self.begin_line(next)?,
            false => self.next_in_line(next, false)?,
        };
        if let Cut::Token(token) = cut {
            self.last_end = token.end;
        }
        Some(cut)
    }

    /// Where an error is, if `token`, which was just cut, is wrong. A dedent is blamed on the line that makes it.
    pub fn place_of(&self, token: &Token) -> usize {
        let is_dedent = self.mix.lexemes.get(token.terminal) == Some(&Lexeme::Dedent);
        if is_dedent { self.line_start } else { token.start }
    }

    /// Whether `layout` would add no token if the input ended here.
    pub fn could_end(&self) -> bool {
        self.open_brackets > 0 || !self.line_has_token && self.levels.len() == 1
    }

    fn next_of_own(&mut self) -> Cut {
        let Some((token, range)) = own_tokens(self.text).find(|it| it.1.start >= self.at) else {
            return self.token(self.mix.cfg.terminals, self.last_end, self.last_end, false);
        };
        let Ok(byte) = token else { return Cut::Wrong(range.start) };
        let terminal = self.mix.used().find(|it| self.mix.lexemes[*it].length(&[byte]) > 0);
        self.at = range.start + 1;
        let Some(terminal) = terminal else { return Cut::Wrong(range.start) };
        Cut::Token(Token { terminal, start: range.start, end: range.end, has_gap: false })
    }

    fn token(&mut self, terminal: usize, start: usize, end: usize, has_gap: bool) -> Cut {
        self.at = end;
        Cut::Token(Token { terminal, start, end, has_gap })
    }

    fn spaces(&self, at: usize) -> usize {
        self.text[at..].iter().take_while(|byte| **byte == b' ').count()
    }

    fn of_layout(&self, lexeme: &Lexeme) -> usize {
        self.mix.lexemes.iter().position(|it| it == lexeme).expect("`layout` has its tokens")
    }

    /// The best match at `at`. Once text is skipped, only the loose readings are left.
    fn best(&self, at: usize, next: &Next, has_gap: bool) -> Match {
        let rest = &self.text[at..];
        let is_loose = has_gap || next.is_empty() || next.iter().any(|it| it.1 == Place::Loose);
        let is_tight = !has_gap && next.iter().any(|it| it.1 == Place::Tight);
        let counts = |terminal: &usize| {
            let is_free = !self.mix.contextual.contains(terminal) && !is_tight;
            let token = Token { terminal: *terminal, start: at, end: at, has_gap };
            token.is_taken(next) || is_loose && is_free
        };
        let rank = |terminal: usize| {
            let lexeme = &self.mix.lexemes[terminal];
            let is_taken = next.iter().any(|it| it.0 == terminal);
            (lexeme.length(rest), (matches!(lexeme, Lexeme::Literal(_)), is_taken), terminal)
        };
        let best = self.mix.used().filter(counts).map(rank).max().filter(|it| it.0 > 0);
        let spaces = self.spaces(at);
        let fenced =
            |length: usize| Some(at + length + same_fence(&rest[..length], &rest[length..])?);
        let is_glued = best.is_some_and(|it| next.contains(&(it.2, Place::Tight)));
        match best {
            // Unless a tight reading has the best token, the place is as any loose one.
            _ if is_loose && is_tight && !is_glued => self.best(at, next, true),
            _ if is_loose && self.mix.has(Form::Spaces) && spaces > best.map_or(0, |it| it.0) => {
                Match::Skip(at + spaces)
            }
            _ if is_loose && self.mix.has(Form::Comments) && rest.first() == Some(&b'#') => {
                fenced(1).map_or(Match::None, Match::Skip)
            }
            Some((length, _, terminal)) if self.mix.lexemes[terminal] == Lexeme::Fenced => {
                fenced(length).map_or(Match::None, |end| Match::Token(terminal, end))
            }
            Some((length, _, terminal)) => Match::Token(terminal, at + length),
            None => Match::None,
        }
    }

    fn next_in_line(&mut self, next: &Next, mut has_gap: bool) -> Option<Cut> {
        let has_layout = self.mix.has(Form::Layout);
        let mut at = self.at;
        loop {
            let is_line_end = has_layout && self.text.get(at).is_none_or(|byte| *byte == b'\n');
            if is_line_end && self.open_brackets == 0 {
                self.line_has_token = false;
                let end = self.text.len().min(at + 1);
                return Some(self.token(self.of_layout(&Lexeme::Newline), at, end, has_gap));
            }
            if is_line_end && next.iter().any(|it| it.1 == Place::Tight) {
                return None;
            }
            if at == self.text.len() {
                return Some(self.token(self.mix.cfg.terminals, at, at, has_gap));
            }
            at = match self.best(at, next, has_gap) {
                Match::None if is_line_end => at + 1 + self.spaces(at + 1),
                Match::None => return Some(Cut::Wrong(at)),
                Match::Skip(end) => end,
                Match::Token(terminal, end) => {
                    match self.mix.brackets() {
                        Some([open, _]) if open == terminal => self.open_brackets += 1,
                        Some([_, close]) if close == terminal => {
                            self.open_brackets = self.open_brackets.saturating_sub(1);
                        }
                        _ => {}
                    }
                    return Some(self.token(terminal, at, end, has_gap));
                }
            };
            has_gap = true;
        }
    }

    /// The first token after a line end, or at the start: perhaps an indent or a dedent.
    fn begin_line(&mut self, next: &Next) -> Option<Cut> {
        let mut start = self.at;
        let mut at = start + self.spaces(start);
        loop {
            match self.text.get(at) {
                Some(b'\n') => {
                    start = at + 1;
                    at = start + self.spaces(start);
                }
                Some(b'#' | b' ') => match self.best(at, next, true) {
                    Match::Skip(end) => at = end,
                    _ => return None,
                },
                _ => break,
            }
        }
        let is_over = at == self.text.len();
        self.line_start = if is_over { at } else { start };
        let width = if is_over { 0 } else { self.spaces(start) };
        let level = self.levels[self.levels.len() - 1];
        let is_tight = next.iter().any(|it| it.1 == Place::Tight);
        if is_tight && at > start + width {
            return None;
        }
        match width.cmp(&level) {
            Ordering::Greater => {
                self.levels.push(width);
                let terminal = self.of_layout(&Lexeme::Indent);
                self.at = start;
                Some(Cut::Token(Token { terminal, start, end: start + width, has_gap: false }))
            }
            Ordering::Less if !self.levels.contains(&width) => Some(Cut::Wrong(start)),
            Ordering::Less => {
                self.levels.pop();
                Some(self.token(self.of_layout(&Lexeme::Dedent), self.at, self.at, false))
            }
            Ordering::Equal if is_over => Some(self.token(self.mix.cfg.terminals, at, at, false)),
            Ordering::Equal => {
                self.at = start + width;
                self.line_has_token = true;
                self.next_in_line(next, false)
            }
        }
    }
}
