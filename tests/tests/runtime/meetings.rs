//! Where two forms meet: each entry point reads a text as `parse_*` does.

use super::incomplete::texts;
use srparse::{ErrorKind, Options, Span};
use std::mem::MaybeUninit;

srparse::grammar! {
    mod page;
    skip " +";
    token NAME = "[a-z]+";
    token TEXT = "[^{]+";
    token CHARS = r#"[^"{]+"#;
    contextual TEXT CHARS;
    #[prefix] #[tight] pub rule page -> () { (TEXT code)* }
    rule code -> () { "{" e "}" }
    rule e -> () { NAME, "(" e ")", #[tight] "\"" CHARS "\"" }
}

#[test]
fn small_storage_gives_the_same_error_or_too_deep() {
    for text in ["hi {((((((((((a", "hi {((((((((((\"a", "hi {((((((((((a)) b"] {
        let ample = page::parse_page(text).unwrap_err();
        for size in (0..2_500).step_by(8) {
            let mut storage = vec![MaybeUninit::uninit(); size];
            let error =
                page::parse_page_with(text, Options::new().storage(&mut storage)).unwrap_err();
            let summary = |it: &srparse::Error| (it.kind(), it.span(), it.is_incomplete());
            assert!(
                error.kind() == ErrorKind::TooDeep || summary(&error) == summary(&ample),
                "{size}: {error}"
            );
        }
    }
}

srparse::grammar! {
    mod html;
    recover;
    skip " +";
    token NAME = "[a-z]+";
    token STRING = r#""[^"]*""#;
    pub rule Tag { "<" name:NAME attributes:Attribute* ">" }
    #[tight]
    rule Attribute { name:NAME "=" value:STRING }
}

#[test]
fn recovery_meets_a_token_that_does_not_count_at_a_tight_place() {
    let found = html::recover_tag(r#"<a href"x">"#);
    let said: Vec<_> = found.errors.iter().map(|error| error.message().to_string()).collect();
    assert_eq!((said, found.value.unwrap().attributes.len()), (vec!["missing `=`".into()], 1));
    for text in texts("a=\" ", 4, |_| true) {
        assert!(html::recover_tag(&format!("<a b{text}>")).value.is_some());
    }
}

srparse::grammar! {
    mod merged;
    skip " +";
    contextual "a";
    pub rule s -> () { #[tight] one "a" "a", one ")", other "(" }
    rule one -> () { #[tight] "a"+, ")" ")" }
    rule other -> () { "a"+, ")" ")" }
}

#[test]
fn a_space_is_blamed_where_only_a_tight_token_can_come() {
    for text in ["))a a", "))a ", "))a  )"] {
        let error = merged::parse_s(text).unwrap_err();
        assert_eq!(error.to_string(), r#"line 1, column 4: expected "a", found a space (U+0020)"#);
        assert!(!error.is_incomplete());
    }
}

fn heredoc(opening: &str, rest: &str) -> Option<usize> {
    let end = format!("\n{}\n", &opening[2..]);
    Some(rest.find(&end)? + end.len() - 1)
}

in_both_forms! {
    {
        context total: &mut u32;
        skip r"\s+";
        token DOC = "<<[A-Z]+" then heredoc;
        token N = "[0-9]";
        #[prefix] pub rule command -> &str { "cat" doc:DOC => doc }
        #[prefix] pub rule message -> () { item ++ "," ";" }
        #[prefix] pub rule chain -> u32 { N => 1, N rest:chain => rest + 1 }
        rule item -> () { n:N => *total += n.parse::<u32>().unwrap() }
    }

    #[test]
    fn a_function_after_then_sees_past_the_end_of_a_prefix() {
        assert_eq!(parser::parse_command_prefix("cat <<E\nhi\nE\n", &mut 0), Ok(("<<E\nhi\nE", "\n")));
    }

    #[test]
    fn no_action_runs_where_there_is_no_prefix() {
        let mut total = 0;
        assert!(parser::parse_message_prefix("1,2,", &mut total).unwrap_err().is_incomplete());
        assert!(!parser::parse_message_prefix("1,2,;", &mut total).unwrap_err().is_incomplete());
        assert_eq!((parser::parse_message_prefix("1,2,3;4", &mut total), total), (Ok(((), "4")), 6));
    }

    #[test]
    fn a_prefix_may_end_at_each_token_of_a_deep_recursion() {
        let text = "1".repeat(50_000) + ";";
        assert_eq!(parser::parse_chain_prefix(&text, &mut 0), Ok((50_000, ";")));
    }
}

macro_rules! recipes {
    ($($module:ident: $form:ident,)*) => {$(
        srparse::grammar! {
            #![__form($form)]
            mod $module;
            layout { newline NL; indent IN; dedent DE; }
            skip " +" | "#.*";
            token NAME = "[a-z]+";
            #[priority(1)] token RAW = r"[^\s][^\n]*";
            contextual RAW;
            pub rule file -> Vec<Vec<&str>> { all:target* => all }
            rule target -> Vec<&str> {
                NAME ":" NL IN lines:(RAW NL)+ DE => lines,
                NAME "=" NL IN lines:(NAME NL)+ DE => lines,
            }
            pub rule tail -> Span { NAME NL IN NAME NL at:closing => at }
            rule closing -> Span { at:@ DE NAME NL => at }
        }
    )*};
}

recipes! { coded: code, driven: tables, }

#[test]
fn the_first_token_of_a_line_is_one_that_counts_after_its_indent_or_dedent() {
    for parse in [coded::parse_file, driven::parse_file] {
        assert_eq!(parse("a:\n x\n# c\nb:\n z\n"), Ok(vec![vec!["x"], vec!["z"]]));
        assert_eq!(parse("a:\n #1\n x\n #2\n"), Ok(vec![vec!["#1", "x", "#2"]]));
        assert_eq!(parse("  # c\na=\n #1\n x\n #2"), Ok(vec![vec!["x"]]));
    }
}

#[test]
fn a_span_begins_at_a_dedent() {
    for parse in [coded::parse_tail, driven::parse_tail] {
        assert_eq!(parse("a\n b\n\nc\n"), Ok(Span { start: 5, end: 8 }));
    }
}

thread_local!(static SCANS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

fn counted(_: &str, _: &str) -> Option<usize> {
    SCANS.set(SCANS.get() + 1);
    Some(0)
}

srparse::grammar! {
    mod far_reaching;
    layout { newline NL; indent IN; dedent DE; }
    token NAME = "[a-z]";
    #[priority(1)] token RAW = "[a-z][^;]*" then counted;
    contextual RAW;
    pub rule file -> () { (NAME ":" NL IN (RAW ";" NL | "-" NL)+ DE)* }
}

#[test]
fn a_token_that_counts_only_before_a_dedent_is_not_scanned_after_it() {
    assert_eq!((far_reaching::parse_file("a:\n -\nb:\n -\n"), SCANS.get()), (Ok(()), 0));
    assert_eq!((far_reaching::parse_file("a:\n x;\nb:\n -\n"), SCANS.get()), (Ok(()), 1));
}

srparse::grammar! {
    mod laid_out;
    layout { newline NL; indent IN; dedent DE; brackets "(" ")"; }
    context actions: &mut usize;
    token WORDS = "[y ]+";
    #[prefix] pub rule line -> () { "e" NL? => *actions += 1, "e" NL IN WORDS NL DE? => *actions += 1 }
    #[tight] pub rule open -> () { "(" NL, "(" ")" NL }
    pub rule words -> () { WORDS NL }
}

#[test]
fn under_layout_a_prefix_ends_only_where_an_input_could() {
    for (text, phrase) in [("ee", None), ("e\ne", Some("e\n")), ("e\n y\n y", Some("e\n"))] {
        let mut actions = 0;
        let found = laid_out::parse_line_prefix(text, &mut actions).ok();
        assert_eq!(found.map(|(_, rest)| &text[..text.len() - rest.len()]), phrase);
        assert_eq!(actions, usize::from(phrase.is_some()));
    }
}

#[test]
fn under_layout_an_input_may_end_at_a_tight_place_in_brackets() {
    assert_eq!(laid_out::parse_open("(\n", &mut 0), Ok(()));
}

#[test]
fn no_token_grows_out_of_a_wrong_indent() {
    assert!(!laid_out::parse_words(" y", &mut 0).unwrap_err().is_incomplete());
}
