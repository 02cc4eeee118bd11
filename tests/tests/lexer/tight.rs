//! `#[tight]`.

use crate::{assert_says, diagnose};
use srparse::ErrorKind;

both_forms!(page, parse_page -> String {
    skip r"\s+" | "#.*";
    token NAME = "[a-z]+";
    token RAW = "[^{]+";
    token CHARS = r#"[^"$]+"#;
    contextual RAW CHARS;

    #[tight]
    pub rule page -> String { parts:part* => parts.join("|") }
    rule part -> String { text:RAW => text.into(), "{{" value:expr "}}" => format!("<{value}>") }
    rule expr -> String {
        name:NAME => name.into(),
        #[tight] "\"" pieces:piece* "\"" => format!("[{}]", pieces.join("|")),
    }
    rule piece -> String { text:CHARS => text.into(), "${" value:expr "}" => format!("<{value}>") }
});

#[test]
fn text_keeps_what_a_skip_would_take() {
    assert_eq!(page("{{url}}#{{anchor}}\nbye").unwrap(), "<url>|#|<anchor>|\nbye");
    assert_eq!(page(" a {{ b # c\n }} ").unwrap(), " a |<b>| ");
    assert_eq!(page(r#"{{ " #${ "" } ${"${x}"}" }}"#).unwrap(), "<[ #|<[]>| |<[<x>]>]>");
    assert_eq!(page("\u{feff}é").unwrap(), "\u{feff}é");
    assert_eq!(page("").unwrap(), "");
    assert_eq!(page("{{ \"a").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    assert!(page("{{ ? }}").unwrap_err().to_string().ends_with("found the character `?`"));
}

#[test]
fn strings_and_code_nest_to_any_depth() {
    let (open, close) = ("\"${".repeat(2_000), "}\"".repeat(2_000));
    assert!(page(&format!("{{{{{open}x{close}}}}}")).is_ok());
}

both_forms!(number, parse_number -> String {
    skip " +";
    token D = "[0-9]";
    #[tight]
    pub rule number -> String { sign:"-"? all:D+ unit:unit => format!("{}{}{unit}", sign.unwrap_or(""), all.len()) }
    rule unit -> &str { () => "", "if" => "if", "i" "f" "t" => "ift", "[" "]" => "[]" }
});

#[test]
fn a_tight_entry_holds_at_both_ends_but_not_in_the_rules_that_it_calls() {
    assert_eq!(number("-12[ ]").unwrap(), "-2[]");
    assert_eq!(number("\u{feff}1").unwrap(), "1");
    assert_eq!(number("1i f t").unwrap(), "1ift");
    for (text, at) in [(" 1", 0), ("1 ", 1), ("- 1", 1), ("1 2", 1), ("1 []", 1), ("1[] ", 3)] {
        let error = number(text).unwrap_err();
        assert_eq!(error.span().range(), at..at + 1, "{text:?}");
        assert!(error.to_string().ends_with("found a space (U+0020)"), "{error}");
    }
}

both_forms!(member, parse_member -> String {
    skip " +";
    token NAME = "[a-z]+";
    pub rule member -> String { #[tight] "." name:NAME => name.into(), "if" name:NAME => name.into() }
});

#[test]
fn only_the_tokens_that_the_parser_takes_count_at_a_tight_place() {
    assert_eq!(member(" .if ").unwrap(), "if");
    assert!(member("if if").is_err());
}

both_forms!(sums, parse_e -> String {
    skip " +";
    token N = "[0-9]";
    precedence { left "+"; left "*"; right "-"; left "!"; }
    pub rule e -> String {
        l:e op:("+" | "*") r:e => format!("({l}{op}{r})"),
        #[tight] "-" e:e => format!("(-{e})"),
        #[tight] e:e "!" => format!("({e}!)"),
        "(" e:e ")" => e,
        n:N => n.into(),
    }
});

#[test]
fn precedence_holds_across_tight_places() {
    assert_eq!(sums("-1! + -( 2 * 3 )! * 4").unwrap(), "((-(1!))+((-((2*3)!))*4))");
    assert!(sums("- 1").is_err() && sums("(1) !").is_err() && sums("-1 !").is_err());
}

srparse::grammar! {
    mod readings;
    skip " +";
    token NAME = "[a-z]+";
    pub rule s -> &str { #[tight] NAME "(" ")" "!" => "tight", NAME open:"(" ")" "?" => open }
}

#[test]
fn readings_that_differ_about_a_place_each_get_their_answer() {
    let parse = |text| readings::parse_s(text).ok();
    assert_eq!(["f()!", "f()?", "f ( ) ?"].map(parse), [Some("tight"), Some("("), Some("(")]);
    assert_eq!(["f ()!", "f( )!", "f() !"].map(parse), [None; 3]);
}

#[test]
fn readings_that_would_cut_the_text_differently_are_refused() {
    let text = r#"skip " +"; token T = "[^;]+"; contextual T;
        pub rule s -> () { body ";" } #[tight] rule body -> () { ":" T* }"#;
    assert_says(text, true, &["\" \" could begin with `T` or be skipped", "`#[tight]`"]);
    let path =
        |next| format!(r#"skip "//.*"; pub rule s -> () {{ #[tight] "a" "/" {next:?}, "a" "b" }}"#);
    assert_says(&path("/"), true, &["\"//\" could begin with `\"/\"` or be skipped"]);
    assert_eq!(diagnose(&path("a")), []);
}

#[test]
fn it_needs_the_generated_lexer() {
    let text = r#"type Token = u8; token A = 0; #[tight] pub rule s -> () { A A }"#;
    assert_says(text, true, &["`#[tight]` needs the generated lexer"]);
}

#[test]
fn what_is_unused_is_still_said_once() {
    let text = r#"token A = "a"; pub rule s -> () { #[tight] "b" t, "c" t } rule t -> () { A }"#;
    assert_eq!(diagnose(text), []);
    assert_eq!(diagnose(&text.replace(r#", "c" t"#, "")), []);
    assert_says(&format!("{text} rule u -> () {{ t }}"), false, &["`u` is never used"]);
}

srparse::grammar! {
    mod calls;
    skip " +";
    token NAME = "[a-z]+";
    pub rule all -> String { all:item* => all.join("|") }
    rule item -> String {
        #[tight] name:NAME open:"(" inner:all ")" => format!("{name}{open}{inner})"),
        name:NAME => name.into(),
        "(" inner:all ")" => format!("<{inner}>"),
    }
}

#[test]
fn of_two_parses_the_tight_one_is_meant() {
    assert_eq!(calls::parse_all("f(x) f (x) (g(y)(z))").unwrap(), "f(x)|f|<x>|<g(y)|<z>>");
    assert_eq!(calls::parse_all("f( x )").unwrap(), "f|<x>");
    assert_eq!(calls::parse_all("f(x").unwrap_err().opening().map(|it| it.range()), Some(1..2));
}

srparse::grammar! {
    mod scouted;
    skip " +";
    pub rule s -> &str { x tight "!" mirror => "tight", y loose "?" => "loose" }
    rule x -> () { "." }
    rule y -> () { "." }
    #[tight]
    rule tight -> () { "(" ")" }
    rule loose -> () { "(" ")" }
    rule mirror -> () { "a" mirror "a", "b" mirror "b", () }
}

#[test]
fn scouted_readings_each_get_their_answer_too() {
    let parse = |text| scouted::parse_s(text).ok();
    assert_eq!(
        [".()!abba", ".()?", ".( )?", ".( )!"].map(parse),
        [Some("tight"), Some("loose"), Some("loose"), None]
    );
}
