//! Actions on `skip`.

use srparse::{ErrorKind, Span};

macro_rules! logged {
    ($form:ident) => {
        srparse::grammar! {
            #![__form($form)]
            mod $form;
            type Error = &'static str;
            context log: &mut Vec<(Span, &'input str)>;
            context limit: usize;
            layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
            skip " +";
            skip at:@ text:"#.*" | r"/\*[^*]*\*/" => log.push((at, text));
            skip text:"!+" => if text.len() > limit { return Err("too loud") };
            token NAME = "[a-z]+";
            pub rule file -> () { line* }
            rule line -> () { word+ NEWLINE (INDENT line+ DEDENT)? }
            rule word -> () { at:@ name:NAME => log.push((at, name)), "(" word* ")", "/" }
        }
    };
}
logged!(code);
logged!(tables);

fn run(text: &str) -> (String, Result<(), srparse::Error<&'static str>>) {
    let (mut log, mut other) = (Vec::new(), Vec::new());
    let outcome = code::parse_file(text, &mut log, 2);
    assert_eq!((&outcome, &log), (&tables::parse_file(text, &mut other, 2), &other));
    assert!(log.iter().all(|(at, seen)| &text[at.range()] == *seen));
    (log.iter().map(|entry| entry.1).collect::<Vec<_>>().join(" "), outcome)
}

#[test]
fn each_action_runs_once_and_in_order() {
    let text = "#0\r\na /*1*/ / #2\n  #3\n  /*4*/ b (#5\n c) !!\n #6\n/*7*/d#8";
    assert_eq!(run(text), ("#0 /*1*/ a #2 #3 /*4*/ b #5 c #6 /*7*/ #8 d".into(), Ok(())));
}

#[test]
fn no_action_runs_again_when_an_error_is_explained() {
    let (log, outcome) = run("#0\n/*1*/ ) #2");
    assert_eq!((log.as_str(), outcome.unwrap_err().span().start), ("#0 /*1*/", 9));
}

#[test]
fn an_action_can_fail() {
    let error = run("a !!! b").1.unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range(), error.custom()),
        (ErrorKind::Custom, 2..5, Some(&"too loud"))
    );
}

srparse::grammar! {
    mod exploring;
    context seen: &mut String;
    skip digit:"[0-9]" => seen.push_str(digit);
    pub rule s -> () { target nest "=", value nest ";" }
    rule target -> () { "x" }
    rule value -> () { "x" }
    rule nest -> () { "(" nest? ")" }
}

#[test]
fn actions_run_once_while_the_parser_looks_ahead() {
    for text in ["1x2(3(4)5)6=7", "1x2(3(4)5)6;7"] {
        let mut seen = String::new();
        assert_eq!((exploring::parse_s(text, &mut seen), seen.as_str()), (Ok(()), "1234567"));
    }
}
