//! What an error says.

use srparse::{Error, ErrorKind};

fn comment(_: &str, rest: &str) -> Option<usize> {
    rest.find("*)").map(|at| at + 2)
}

fn too_far(_: &str, rest: &str) -> Option<usize> {
    Some(rest.len() + 1)
}

in_both_forms! {
    {
        skip r"[ \n]+";
        skip r"\(\*" then comment;
        token TEXT = r#""[^"\n]*""#;
        token BROKEN = "%" then too_far;
        precedence { nonassoc "<"; left "+"; }
        pub rule expr -> () { expr "<" expr, expr "+" expr, "[" expr "]", "{" expr "}", TEXT, BROKEN, "x" }
    }

    fn message(text: &str) -> String {
        parser::parse_expr(text).unwrap_err().message().to_string()
    }

    #[test]
    fn only_the_bracket_that_is_open_is_expected() {
        assert_eq!(message("[x + x }"), r#"expected "]", "<" or "+", found "}""#);
        assert_eq!(message("x x"), r#"expected "<", "+" or end of input, found "x""#);
    }

    #[test]
    fn what_precedence_forbids_is_not_expected() {
        let error = parser::parse_expr("x < x + x < x").unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (ErrorKind::UnexpectedToken, 10..11));
        assert_eq!(error.found(), Some("\"<\""));
        assert_eq!(error.expected().collect::<Vec<_>>(), ["\"+\"", "end of input"]);
    }

    #[test]
    fn text_that_is_no_token_is_described() {
        for (text, found, span) in [
            ("x @", "the character `@`", 2..3),
            ("x é", "the character `é` (U+00E9)", 2..4),
            ("x\u{200b}", "a zero-width space (U+200B)", 1..4),
            ("x\u{feff}", "a byte-order mark (U+FEFF)", 1..4),
            ("x\t", "a tab (U+0009)", 1..2),
            ("\"ab\nc\"", "an unfinished token, broken off by a line feed (U+000A)", 0..3),
            ("\"ab", "an unfinished token, broken off by the end of input", 0..3),
            ("x (* x", "an opening that is never closed", 2..4),
            ("%", "an opening whose function ends it inside a character or past the end of input", 0..1),
        ] {
            let error = parser::parse_expr(text).unwrap_err();
            assert_eq!((error.kind(), error.span().range()), (ErrorKind::InvalidToken, span));
            assert_eq!(message(text).split_once(", found ").unwrap().1, found);
        }
    }

    #[test]
    fn a_leading_byte_order_mark_is_skipped() {
        assert_eq!(parser::parse_expr("\u{feff}x"), Ok(()));
        let error = parser::parse_expr("\u{feff}]").unwrap_err();
        assert_eq!(error.span().range(), 3..4);
        assert!(error.to_string().starts_with("line 1, column 1: "));
    }

    #[test]
    fn an_error_outlives_the_input_and_passes_through_the_question_mark() {
        fn parse() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
            Ok(parser::parse_expr(&String::from("x +\n  ]"))?)
        }
        let error = parse().unwrap_err();
        assert!(error.to_string().starts_with("line 2, column 3: expected"));
        assert_eq!(error.downcast_ref::<Error>().unwrap().span().range(), 6..7);
    }
}

srparse::grammar! {
    mod marked;
    token MARK = "\u{feff}";
    pub rule file -> bool { mark:MARK? "x" => mark.is_some() }
}

#[test]
fn a_byte_order_mark_that_a_token_matches_is_that_token() {
    assert_eq!(marked::parse_file("\u{feff}x"), Ok(true));
}

srparse::grammar! {
    mod letters;
    pub rule letter -> () { "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m" }
    pub rule odd -> () { "\"" "{}" "\\" "\n" }
}

#[test]
fn a_long_list_is_cut_in_the_message_but_not_in_the_iterator() {
    let error = letters::parse_letter("").unwrap_err();
    assert_eq!(error.expected().count(), 13);
    assert!(error.to_string().ends_with(r#""i", "j" or one of 3 more, found end of input"#));
}

#[test]
fn token_text_stays_text() {
    assert_eq!(letters::parse_odd("\"{}\\\n"), Ok(()));
    let message = |text| letters::parse_odd(text).unwrap_err().message().to_string();
    assert_eq!(message("{}"), r#"expected "\"", found "{}""#);
    assert_eq!(message("\"{}\n"), r#"expected "\\", found "\n""#);
}

srparse::grammar! {
    mod exploring;
    pub rule statement -> () { pattern "=", value ";" }
    rule pattern -> () { "x", "(" pattern ++ "," ")" }
    rule value -> () { "x", "1", "(" value ++ "," ")" }
}

#[test]
fn an_error_inside_an_exploration_is_at_the_first_wrong_token() {
    for (text, at, expected) in [
        ("((x),x", 6, &["\",\"", "\")\""][..]),
        ("(((x),x),1)=", 11, &["\";\""]),
        ("((((x))))x", 9, &["\"=\"", "\";\""]),
        ("((((x)))))=", 9, &["\"=\"", "\";\""]),
        ("(x)),x,x;", 3, &["\"=\"", "\";\""]),
        ("((((x)))=", 8, &["\",\"", "\")\""]),
    ] {
        let error = exploring::parse_statement(text).unwrap_err();
        assert_eq!(
            (error.span().start, &error.expected().collect::<Vec<_>>()[..]),
            (at, expected),
            "{text}"
        );
    }
}
