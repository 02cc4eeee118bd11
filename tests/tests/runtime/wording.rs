//! What a syntax error names, in what order, and the bracket that it points at.

use srparse::ErrorKind;
use std::convert::Infallible;

srparse::grammar! {
    mod lang;
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")" "[" "]"; }
    skip " +" | "#.*";
    #[name("a name")]
    token NAME = "[a-z]+";
    token NUMBER = "[0-9]+";
    precedence { left "or"; nonassoc "<" ">"; left "+" "-"; left "*" "/" "%"; left "(" "."; }

    pub rule file -> () { statement* }
    #[name("a statement")]
    rule statement -> () { e NEWLINE, "if" e ":" NEWLINE INDENT statement+ DEDENT, "pass" NEWLINE }
    #[name("an expression")]
    rule e -> () {
        e ("or" | "<" | ">" | "+" | "-" | "*" | "/" | "%") e,
        e "(" e ** "," ")",
        e "." NAME,
        "(" e ")",
        "[" e ** "," "]",
        "do" e "end",
        NAME,
        NUMBER,
    }
}

fn said(text: &str) -> String {
    lang::parse_file(text).unwrap_err().to_string()
}

#[test]
fn what_the_open_phrase_is_owed_comes_first_and_operators_are_left_out() {
    assert_eq!(said("if x\n  pass"), r#"line 1, column 5: expected ":", found end of line"#);
    assert_eq!(said("if a + f(b)"), r#"line 1, column 12: expected ":", found end of line"#);
    assert_eq!(said("a b"), "line 1, column 3: expected end of line, found a name");
    assert_eq!(said("if x:\npass"), r#"line 2, column 1: expected an indent, found "pass""#);
    let error = lang::parse_file("if x").unwrap_err();
    assert!(error.expected().any(|name| name == "\"%\""), "the iterator has them all");
}

#[test]
fn a_named_rule_stands_for_the_tokens_that_begin_it() {
    assert_eq!(said("if :"), r#"line 1, column 4: expected an expression, found ":""#);
    assert_eq!(
        said("a\n  b"),
        "line 2, column 1: expected a statement or end of input, found an indent"
    );
    assert!(lang::parse_file("[,").unwrap_err().expected().eq(["an expression", "\"]\""]));
    assert_eq!(said("a.1"), "line 1, column 3: expected a name, found NUMBER");
}

#[test]
fn a_token_that_cannot_come_is_never_named() {
    let error = lang::parse_file("a < b c").unwrap_err();
    let names: Vec<_> = error.expected().collect();
    assert!(
        names.contains(&"\"+\"") && !names.contains(&"\"<\"") && !names.contains(&"\")\""),
        "{names:?}"
    );
}

#[test]
fn the_innermost_unclosed_bracket_is_pointed_at() {
    let opening = |text| lang::parse_file(text).unwrap_err().opening().map(|span| span.range());
    assert_eq!(opening("f(a, [b], (c) d"), Some(1..2));
    assert_eq!(opening("[(a), [b)"), Some(6..7));
    assert_eq!(opening("x\n(do a + b)"), Some(3..5));
    assert_eq!(opening("[[a] +\n # to the end"), Some(0..1));
    assert_eq!([opening("(a + )"), opening("(a))"), opening("if (a) b")], [None, None, None]);

    let text = "a\nf(1,\n  2\nif x:";
    let error = lang::parse_file(text).unwrap_err();
    assert_eq!(error.message().to_string(), r#"expected "," or ")", found "if""#);
    assert!(error.to_string().ends_with(r#"found "if" (unclosed "(" at line 2, column 2)"#));
    let note = "note: this \"(\" is not closed\n --> 2:2\n  |\n2 | f(1,\n  |  ^";
    assert!(error.render(text).to_string().ends_with(&format!("  | ^^\n{note}")));
}

/// A grammar for a lexer of the user's whose tokens are words, and a function that runs it.
macro_rules! with_words {
    ($name:ident { $($rules:tt)* }) => {{
        srparse::grammar! {
            mod $name;
            type Token = &'input str;
            literals word => word;
            $($rules)*
        }
        |text: &'static str| {
            let word = |at| (Ok::<_, Infallible>(&text[at..=at]), at..at + 1);
            $name::parse_s((0..text.len()).map(word)).unwrap_err().to_string()
        }
    }};
}

#[test]
fn so_it_is_with_a_lexer_of_the_users() {
    let plain = with_words!(plain { pub rule s -> () { "(" s* ")", "x" } });
    let explores = with_words!(explores {
        pub rule s -> () { a "=", b ";" }
        rule a -> () { "(" a+ ")", "x" }
        rule b -> () { "(" b+ ")", "x" }
    });
    let scouts = with_words!(scouts { pub rule s -> () { "(" s+ ")", "x" m "." } rule m -> () { x m x, () } rule x -> () { "x" } });
    assert!(plain("((x)(x").ends_with(r#"(unclosed "(" at byte 4)"#));
    assert!(explores("((x)(x=").ends_with(r#"(unclosed "(" at byte 4)"#));
    assert!(scouts("((x.)(xxxx").ends_with(r#"(unclosed "(" at byte 5)"#));
}

srparse::grammar! {
    mod spaced;
    skip " +";
    pub rule s -> () { #[tight] "f" "(" ")", "f" "x" }
}

#[test]
fn a_token_that_would_do_without_the_space_says_so() {
    let error = spaced::parse_s("f ()").unwrap_err();
    assert_eq!((error.kind(), error.found()), (ErrorKind::UnexpectedToken, Some("\"(\"")));
    assert_eq!(
        error.message().to_string(),
        r#"nothing may stand between "(" and the token before it"#
    );
}
