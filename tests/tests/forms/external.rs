//! Tokens from the user's own lexer.

use srparse::ErrorKind;
use std::{convert::Infallible, ops::Range};

/// Has no `Clone`.
#[derive(Debug, PartialEq)]
enum Tok<'a> {
    Plus,
    Minus,
    Number(u32),
    Word(&'a str),
    Owned { text: String },
    Unheard,
}

#[derive(Debug, PartialEq)]
enum Failure {
    Lexer(char),
    TooLarge,
}

impl From<char> for Failure {
    fn from(stray: char) -> Self {
        Self::Lexer(stray)
    }
}

/// Gives each token two bytes, with one between.
fn spaced<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Range<usize>)> {
    tokens.into_iter().enumerate().map(|(place, token)| (token, 3 * place..3 * place + 2))
}

in_both_forms!(an_enum_of_tokens {
    type Token = Tok<'input>;
    type Error = Failure;
    token "+" = Tok::Plus;
    token "-" = Tok::Minus;
    token "let" = Tok::Word("let");
    token UPPER -> usize = Tok::Word(word) if word.starts_with('A') => word.len();
    token WORD -> &str = Tok::Word(word) => word;
    token TEXT -> String = Tok::Owned { text } => text;
    #[name("a number")]
    token NUM -> u8 = Tok::Number(n) => n.try_into().map_err(|_| Failure::TooLarge)?;
    pub rule line -> (&str, Tok<'input>, u8, String, Range<usize>) {
        "let" UPPER? name:WORD sign:("+" | "-") n:NUM text:TEXT at:@ => (name, sign, n, text, at.range()),
    }
} {
    let line = |odd: Result<Tok<'static>, char>| {
        let start = [Tok::Word("let"), Tok::Word("Ab"), Tok::Word("x"), Tok::Minus].map(Ok);
        parse_line(spaced(start.into_iter().chain([odd, Ok(Tok::Owned { text: "t".into() })])))
    };
    assert_eq!(line(Ok(Tok::Number(7))), Ok(("x", Tok::Minus, 7, "t".into(), 0..17)));
    for (odd, kind, custom) in [
        (Ok(Tok::Number(256)), ErrorKind::Custom, Some(Failure::TooLarge)),
        (Err('$'), ErrorKind::Custom, Some(Failure::Lexer('$'))),
        (Ok(Tok::Plus), ErrorKind::UnexpectedToken, None),
        (Ok(Tok::Unheard), ErrorKind::UnexpectedToken, None),
    ] {
        let error = line(odd).unwrap_err();
        assert_eq!((error.kind(), error.span().range(), error.custom()), (kind, 12..14, custom.as_ref()));
    }
});

in_both_forms!(words_as_tokens {
    type Token = &str;
    token "(" = "(" | "[";
    token ")" = ")" | "]";
    token ATOM = _;
    pub rule Sexp { atom:ATOM => Atom, "(" items:Sexp* ")" => List }
} {
    let words = "( a [ ] )".split(' ').map(Ok::<_, Infallible>);
    let items = vec![Sexp::Atom { atom: "a" }, Sexp::List { items: vec![] }];
    assert_eq!(parse_sexp(spaced(words)), Ok(Sexp::List { items }));
});
