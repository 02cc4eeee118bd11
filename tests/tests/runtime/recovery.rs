//! `recover_*` through the real macro: repairs, their words, holes, limits, and each kind of lexer.

use srparse::{ErrorKind, Options, Recovered, Span};
use srparse_tests::{counted::Counted, random::Random};
use std::{fmt::Display, panic};

fn messages<T, E: Display>(found: &Recovered<T, E>) -> Vec<String> {
    found.errors.iter().map(ToString::to_string).collect()
}

in_both_forms! {
    {
        recover;
        context log: &mut Vec<String>;
        skip r"\s+";
        skip text:"#.*" => log.push(text.into());
        #[missing("?")]
        #[name("a name")]
        token NAME = "[a-z]+";
        token NUM -> u8 = digits:"[1-9][0-9]" => digits.parse().unwrap();
        #[name("a string")]
        token STRING = r"'[^'\n]*'";
        pub rule Program { lets:Let* }
        rule Let { at:@ "let" name:name size:(":" NUM)? "=" value:Expr ";" }
        rule name -> &str { name:NAME => { log.push(name.into()); name } }
        #[name("an expression")]
        rule Expr {
            name:name => Name,
            text:STRING => Text,
            "(" inner:Expr ")" => inner,
            at:@ ! => Invalid,
        }
    }

    #[test]
    fn each_error_says_what_was_done() {
        for (text, column, message) in [
            ("let a = (b;", 11, "missing `)`"),
            ("let a = b); let c = d;", 10, "`)` does not belong here"),
            ("let a ; b;", 7, "expected `=` in place of `;`"),
            ("let a = ;", 8, "missing an expression"),
            ("let a = ((", 11, "missing an expression, `)`, `)` and `;`"),
            ("let a = b; ) = ) = let c = d;", 12, "these 4 tokens do not belong here"),
            ("let a = b$;", 10, "expected \";\", found the character `$`; it is left out"),
            ("let a = ('b c);\nlet d = e;", 10, "a string is not terminated"),
        ] {
            let found = parser::recover_program(text, &mut Vec::new());
            assert_eq!(messages(&found), [format!("line 1, column {column}: {message}")]);
            let plain = parser::parse_program(text, &mut Vec::new()).unwrap_err();
            let facts = |it: &srparse::Error| (it.kind(), it.found_span(), it.found(), it.is_incomplete());
            assert_eq!(facts(&found.errors[0]), facts(&plain));
            assert!(found.errors[0].expected().eq(plain.expected()) && found.value.is_some());
        }
    }

    #[test]
    fn each_action_runs_once_on_the_repaired_input() {
        let (text, mut log) = ("#1\nlet = (b #2\n; let c: = d; let e = ; #3", Vec::new());
        let found = parser::recover_program(text, &mut log);
        assert_eq!(log, ["#1", "?", "b", "#2", "c", "d", "e", "#3"]);
        assert_eq!(found.errors.len(), 4, "{:?}", messages(&found));
        let lets = found.value.unwrap().lets;
        assert!(matches!(lets[1].size, None | Some(10)));
        assert_eq!(lets[2].value, parser::Expr::Invalid { at: Span::from(36..36) });
        assert_eq!(&text[lets[0].at.range()], "let = (b #2\n;");
    }

    #[test]
    fn a_hole_has_the_span_of_what_it_stands_for() {
        let found = parser::recover_program("let a = = = =; let b = c;", &mut Vec::new());
        assert_eq!(found.value.unwrap().lets[0].value, parser::Expr::Invalid { at: Span::from(8..13) });
    }

    #[test]
    fn the_number_of_errors_has_a_limit() {
        let text = "let a = (b; ".repeat(101);
        let found = parser::recover_program(&text, &mut Vec::new());
        assert_eq!((found.value, found.errors.len()), (None, 101));
        assert_eq!(found.errors[100].kind(), ErrorKind::TooManyErrors);
        let found = parser::recover_program_with(&text, &mut Vec::new(), Options::new().max_errors(101));
        assert_eq!((found.value.unwrap().lets.len(), found.errors.len()), (101, 101));
    }

    #[test]
    fn storage_and_depth_bound_only_the_parse() {
        let mut storage = [std::mem::MaybeUninit::uninit(); 2_000];
        let text = "let a = ((b)); ".repeat(20) + "let c = (d;";
        let found = parser::recover_program_with(&text, &mut Vec::new(), Options::new().storage(&mut storage));
        assert_eq!((found.value.unwrap().lets.len(), found.errors.len()), (21, 1));
        let text = "let a = ".to_owned() + &"(".repeat(100);
        let found = parser::recover_program_with(&text, &mut Vec::new(), Options::new().max_depth(50));
        assert!(found.value.is_none() && found.errors.iter().any(|it| it.kind() == ErrorKind::TooDeep));
    }

    #[test]
    fn any_text_gets_a_tree_and_right_text_that_of_parse() {
        let pieces = ["let a = b;", "let ", "a ", "=", "(", ")", ";", ":", "1", "'", "\r\n", "é", "#"];
        let random = &mut Random::new(1);
        for length in 0..200 {
            let text: String = (0..length % 20).map(|_| random.pick(&pieces)).collect();
            let found = parser::recover_program(&text, &mut Vec::new());
            assert!(found.value.is_some() && found.errors.is_sorted_by_key(|it| it.span().start), "{text:?}");
            for error in &found.errors {
                let at = error.location(&text);
                assert!(error.to_string().starts_with(&format!("line {}, column {}:", at.line, at.column)));
            }
            match parser::parse_program(&text, &mut Vec::new()) {
                Ok(value) => assert_eq!(found, Ok(value).into()),
                Err(error) => assert_eq!(found.errors[0].found_span(), error.span()),
            }
        }
    }
}

srparse::grammar! {
    mod blocks;
    recover;
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
    skip " +";
    token NAME = "[a-z]+";
    token TEXT = r#"[^"{\n]+"#;
    contextual TEXT;
    pub rule lines -> String { all:line+ => all.concat() }
    rule line -> String {
        value:value NEWLINE => value + ";",
        "if" test:value ":" NEWLINE INDENT body:lines DEDENT => format!("if {test} [{body}]"),
    }
    rule value -> String {
        name:NAME => name.into(),
        "(" inner:value ")" => inner,
        #[tight]
        "\"" pieces:piece* "\"" => format!("<{}>", pieces.concat()),
    }
    rule piece -> String { text:TEXT => text.into(), "{" value:value "}" => value }
}

#[test]
fn with_layout_and_contextual_tokens() {
    for (text, value) in [
        ("if a\n  b\n  c\nd\n", "if a [b;c;]d;"),
        ("if a:\n  b\n    c\n  d\ne\n", "if a [b;c;d;]e;"),
        ("if a:\n    b\n   c\n    d\ne\n", "if a [b;c;d;]e;"),
        ("if (a:\n  b\n  c\nd\n", "if a [b;c;]d;"),
        ("\"x {a y z w\"\nb\n", "<x a y z w>;b;"),
        ("\"x y\nb\n", "<x y>;b;"),
    ] {
        let found = blocks::recover_lines(text);
        assert_eq!(
            (found.value.as_deref(), found.errors.len()),
            (Some(value), 1),
            "{:?}",
            messages(&found)
        );
    }
    assert_eq!(messages(&blocks::recover_lines("\"x\n")), ["line 1, column 3: missing `\"`"]);
}

#[derive(Debug)]
enum Token {
    Key(Counted),
    Value(Counted),
    Equals,
    End,
}

srparse::grammar! {
    mod pairs;
    recover;
    type Token = Token;
    type Error = &'static str;
    token KEY -> Counted = Token::Key(key) => key;
    #[missing(Token::Value(Counted::new(0)))]
    token VALUE -> Counted = Token::Value(value) => value;
    token "=" = Token::Equals;
    token ";" = Token::End;
    pub rule pairs -> Vec<[Counted; 2]> { all:pair+ => all }
    rule pair -> [Counted; 2] {
        key:KEY "=" value:VALUE ";" => match value.get() {
            8 => return Err("eight"),
            9 => panic::resume_unwind(Box::new(())),
            _ => [key, value],
        },
    }
}

/// The values of the pairs. Letters are keys, and digits are values.
fn recover_pairs(text: &str) -> Recovered<Vec<u64>, &'static str> {
    let token = |letter: char| match letter {
        '=' => Ok(Token::Equals),
        ';' => Ok(Token::End),
        '0'..='9' => Ok(Token::Value(Counted::new(letter as u64 - '0' as u64))),
        'a'..='z' => Ok(Token::Key(Counted::new(0))),
        _ => Err("no token"),
    };
    let found = pairs::recover_pairs(text.char_indices().map(|(at, it)| (token(it), at..at + 1)));
    found.map(|all| all.iter().map(|[_, value]| value.get()).collect())
}

#[test]
fn a_users_token_is_put_in_only_if_it_can_be_made() {
    let found = recover_pairs("a=;b2;c=3;=4;d=5;e?=6;");
    assert_eq!(found.value, Some(vec![0, 2, 3, 5, 6]), "{:?}", messages(&found));
    assert_eq!(messages(&found)[3], "byte 18: no token; it is left out");
    assert_eq!(found.errors[3].clone().into_custom(), Ok("no token"));
    let found = recover_pairs("=1;");
    assert_eq!((found.value, found.errors.last().unwrap().kind()), (None, ErrorKind::PastRepair));
}

#[test]
fn values_are_dropped_once_when_an_action_fails_or_panics() {
    let found = recover_pairs("a=;b=1;c8;d=2;e=");
    let kinds: Vec<_> = found.errors.iter().map(|error| error.kind()).collect();
    let [token, end] = [ErrorKind::UnexpectedToken, ErrorKind::UnexpectedEnd];
    assert_eq!((found.value, kinds), (None, vec![token, ErrorKind::Custom, token, end]));
    assert!(panic::catch_unwind(|| recover_pairs("a=;b=1;c9;d=2;e=")).is_err());
    assert_eq!(Counted::alive(), 0);
}
