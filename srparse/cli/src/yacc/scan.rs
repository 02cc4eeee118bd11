//! Cuts a yacc file into tokens, as far as its second `%%`.

use super::{
    Error,
    code::{self, Language},
    escape::unescape,
};
use std::ops::Range;

/// How a grammar symbol is written. Equal spellings name one symbol: `'\x41'` is `'A'`, but
/// `"\x41"` is not `"A"`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    Name(String),
    Char(char),
    Text { written: String, value: String },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Symbol(Spelling),
    /// `%left`, without the `%`, and with `-` for `_`.
    Directive(String),
    Number,
    /// `<type>`
    Tag,
    /// `[name]`
    Reference,
    /// `{ ... }`, or a predicate `%?{ ... }`
    Code,
    /// `%{ ... %}`
    Prologue,
    /// `%%`
    Separator,
    Colon,
    Bar,
    Semicolon,
    Equals,
    /// The second `%%`, or the end of the file.
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

/// The tokens of `text`. The last is [`Kind::End`].
pub fn tokens(text: &str, language: Language) -> Result<Vec<Token>, Error> {
    let mut scanner = Scanner { text, at: 0, language };
    let (mut tokens, mut in_rules) = (Vec::<Token>::new(), false);
    loop {
        scanner.skip_blanks()?;
        let start = scanner.at;
        let kind = scanner.token()?;
        let range = start..scanner.at;
        match (&kind, tokens.last().map(|token| &token.kind)) {
            (Kind::Separator, _) if !in_rules => in_rules = true,
            (Kind::Separator | Kind::End, _) => {
                tokens.push(Token { kind: Kind::End, range });
                return Ok(tokens);
            }
            (Kind::Symbol(Spelling::Text { value, .. }), Some(Kind::Directive(directive)))
                if language == Language::CLike
                    && directive == "language"
                    && value.eq_ignore_ascii_case("d") =>
            {
                scanner.language = Language::D;
            }
            _ => {}
        }
        tokens.push(Token { kind, range });
    }
}

struct Scanner<'text> {
    text: &'text str,
    at: usize,
    language: Language,
}

impl<'text> Scanner<'text> {
    /// Skips spaces, comments and `#line`, and commas, which old grammars put between names.
    fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            self.take_while(|next| next.is_whitespace() || next == ',');
            let (rest, bytes) = (&self.text[self.at..], self.text.as_bytes());
            if rest.starts_with("/*") {
                self.close(code::past(bytes, self.at + 2, b"*/"), "/*")?;
            } else if rest.starts_with("//") || rest.starts_with("#line ") {
                self.at = code::end_of_line(bytes, self.at);
            } else {
                return Ok(());
            }
        }
    }

    fn token(&mut self) -> Result<Kind, Error> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let Some(first) = self.text[start..].chars().next() else { return Ok(Kind::End) };
        let (kind, opening, end) = match &bytes[start..] {
            [b'%', b'%', ..] => (Kind::Separator, "%%", Some(start + 2)),
            [b':', ..] => (Kind::Colon, ":", Some(start + 1)),
            [b'|', ..] => (Kind::Bar, "|", Some(start + 1)),
            [b';', ..] => (Kind::Semicolon, ";", Some(start + 1)),
            [b'=', ..] => (Kind::Equals, "=", Some(start + 1)),
            [b'[', ..] => (Kind::Reference, "[", self.end_of_reference()),
            [b'<', ..] => (Kind::Tag, "<", end_of_tag(bytes, start)),
            [b'{', ..] | [b'%', b'?', ..] => {
                let opening = if first == '{' { "{" } else { "%?" };
                let brace = code::past(bytes, start, b"{");
                let end = brace.and_then(|at| code::end_of_braces(bytes, at - 1, self.language));
                (Kind::Code, opening, end)
            }
            [b'%', b'{', ..] => {
                (Kind::Prologue, "%{", code::end_of_prologue(bytes, start + 2, self.language))
            }
            _ => return self.word(first),
        };
        self.close(end, opening).map(|()| kind)
    }

    fn word(&mut self, first: char) -> Result<Kind, Error> {
        let start = self.at;
        let in_name = |next: char| next.is_alphanumeric() || matches!(next, '_' | '.' | '-');
        Ok(match first {
            '%' => {
                self.at += 1;
                Kind::Directive(self.take_while(in_name).replace('_', "-"))
            }
            '"' => Kind::Symbol(self.string()?),
            '\'' => match *self.literal("'")?.chars().collect::<Vec<_>>() {
                [only] => Kind::Symbol(Spelling::Char(only)),
                _ => return Err(Error::new(start..self.at, "expected one character in `'...'`")),
            },
            '_' if self.text[start..].starts_with("_(\"") => {
                self.at += 2;
                let alias = self.string()?;
                if !self.text[self.at..].starts_with(')') {
                    return Err(Error::new(start..self.at, "expected `)` after this alias"));
                }
                self.at += 1;
                Kind::Symbol(alias)
            }
            '0'..='9' => {
                self.take_while(|next| next.is_ascii_alphanumeric());
                Kind::Number
            }
            _ if in_name(first) && first != '-' => {
                Kind::Symbol(Spelling::Name(self.take_while(in_name).into()))
            }
            _ => {
                let range = start..start + first.len_utf8();
                return Err(Error::new(range, format!("unexpected character {first:?}")));
            }
        })
    }

    /// The offset just past the `]` that closes the `[` here. There may be comments inside.
    fn end_of_reference(&self) -> Option<usize> {
        let mut inside = Scanner { ..*self };
        loop {
            inside.skip_blanks().ok()?;
            let next = self.text[inside.at..].chars().next()?;
            inside.at += next.len_utf8();
            if next == ']' {
                return Some(inside.at);
            }
        }
    }

    fn string(&mut self) -> Result<Spelling, Error> {
        let start = self.at;
        let value = self.literal("\"")?;
        Ok(Spelling::Text { written: self.text[start..self.at].into(), value })
    }

    fn literal(&mut self, quote: &str) -> Result<String, Error> {
        let start = self.at;
        let end = code::end_of_quoted(self.text.as_bytes(), start + 1, quote.as_bytes());
        self.close(end.filter(|end| !self.text[start..*end].contains(['\n', '\r'])), quote)?;
        unescape(&self.text[start + 1..self.at - 1])
            .ok_or_else(|| Error::new(start..self.at, "this literal has an escape that C lacks"))
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'text str {
        let rest = &self.text[self.at..];
        let length = rest.find(|next| !belongs(next)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Moves to the `end` of what begins here with `opening`, if it has one.
    fn close(&mut self, end: Option<usize>, opening: &str) -> Result<(), Error> {
        let range = self.at..self.at + opening.len();
        self.at =
            end.ok_or_else(|| Error::new(range, format!("this `{opening}` is never closed")))?;
        Ok(())
    }
}

fn end_of_tag(text: &[u8], start: usize) -> Option<usize> {
    let mut depth = 0usize;
    for at in start..text.len() {
        match text[at] {
            b'<' => depth += 1,
            b'>' if text[at - 1] == b'-' => {}
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}
