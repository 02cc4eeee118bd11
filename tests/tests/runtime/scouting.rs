//! A parser that scouts, with each form of the language.

mod chains;
mod written_out;

use srparse::{ErrorKind, Options};
use std::{convert::Infallible, mem::MaybeUninit};

srparse::grammar! {
    mod arrows;
    context log: &mut Vec<String>;
    skip " +";
    token NAME = "[a-z]+";
    contextual "as";
    precedence { right "=>"; left "+"; }

    pub rule e -> String {
        name:NAME => { log.push(format!("read {name}")); name.into() },
        l:e "+" r:e => format!("{l}+{r}"),
        "(" all:e ++ "," ")" => format!("tuple({})", all.join(",")),
        "(" all:parameter ++ "," ")" "=>" body:e => format!("fn({})->{body}", all.join(",")),
    }
    rule parameter -> String {
        name:name => name.into(),
        name:name "=" value:e => format!("{name}:{value}"),
        name:name "as" NAME => name.into(),
    }
    rule name -> &str { name:NAME => { log.push(format!("bind {name}")); name } }
}

fn arrow(text: &str) -> Result<String, srparse::Error> {
    arrows::parse_e(text, &mut Vec::new())
}

#[test]
fn actions_run_once_each_from_left_to_right() {
    let mut log = Vec::new();
    let value = arrows::parse_e("(a, b = (c, d) + e) => (f)", &mut log).unwrap();
    assert_eq!(value, "fn(a,b:tuple(c,d)+e)->tuple(f)");
    assert_eq!(log, ["bind a", "bind b", "read c", "read d", "read e", "read f"]);
}

#[test]
fn a_contextual_token_counts_where_an_open_reading_takes_it() {
    assert_eq!(arrow("(a, as as as) => as").unwrap(), "fn(a,as)->as");
    assert_eq!(arrow("(a, as)").unwrap(), "tuple(a,as)");
    // The second `as` is a name, since the reading that could take the keyword has ended.
    assert_eq!(arrow("(a + a, as as)").unwrap_err().found(), Some("NAME"));
}

#[test]
fn an_error_names_what_any_open_reading_could_take() {
    let expected = |text| {
        let error = arrow(text).unwrap_err();
        let mut names: Vec<_> = error.expected().map(|name| name.trim_matches('"')).collect();
        names.sort_unstable();
        (error.span().start, names.join(" "))
    };
    assert_eq!(expected("(a, b ("), (6, ") + , = as".into()));
    assert_eq!(expected("(a, b = c) + d"), (11, "=>".into()));
    assert_eq!(expected("((a), b) => c"), (9, "+ end of input".into()));
}

#[test]
fn a_long_stretch_fits_storage_in_proportion() {
    let text = format!("({}a) => a", "a, ".repeat(2_000));
    let mut storage = vec![MaybeUninit::uninit(); 1_000_001];
    let mut parse = |bytes: usize| {
        arrows::parse_e_with(&text, &mut Vec::new(), Options::new().storage(&mut storage[1..bytes]))
    };
    assert_eq!(parse(1_000_001), arrow(&text));
    assert_eq!(parse(50_000).unwrap_err().kind(), ErrorKind::TooDeep);
}

srparse::grammar! {
    mod mirror;
    type Input = [u8];
    pub rule even -> usize { () => 0, b"\0" n:even b"\0" => n + 1, b"\xff" n:even b"\xff" => n + 1 }
}

#[test]
fn palindromes_of_bytes_parse_until_their_readings_multiply() {
    assert_eq!(mirror::parse_even(b"\0\xff\xff\0\0\xff\xff\0"), Ok(4));
    assert_eq!(mirror::parse_even(b"\0\xff\0").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    let error = mirror::parse_even_with(&[0; 100], Options::new().max_steps(1)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooHard);
    assert_eq!(error.message().to_string(), "the input leaves too many readings open at once");
    assert_eq!(mirror::parse_even(&[0; 100]), Ok(50));
}

srparse::grammar! {
    mod own;
    type Token = String;
    token "(" = text if text == "(";
    token ")" = text if text == ")";
    token WORD = _;

    pub rule words -> Vec<String> {
        #[prefer]
        "(" all:WORD+ ")" => all,
        "(" first:WORD WORD ")" => vec![first],
        "(" WORD WORD last:WORD ")" "(" => vec![last],
    }
}

#[test]
fn the_tokens_of_an_own_lexer_wait_with_their_values() {
    let parse = |text: &str| {
        let words = (0..).zip(text.split(' '));
        own::parse_words(words.map(|(at, word)| (Ok::<_, Infallible>(word.to_owned()), at..at + 1)))
    };
    assert_eq!(parse("( a b )").unwrap(), ["a", "b"]);
    assert_eq!(parse("( a b c ) (").unwrap(), ["c"]);
    let error = parse("( a b c ) d").unwrap_err();
    assert_eq!((error.span().start, error.expected().count()), (5, 2));
}

srparse::grammar! {
    mod hidden;
    pub rule a -> usize { e n:a "x" => n + 1, "y" => 0 }
    rule e -> () { #[prefer] () }
}

#[test]
fn left_recursion_behind_a_marked_empty_rule() {
    assert_eq!(hidden::parse_a("yxxx"), Ok(3));
    assert_eq!(hidden::parse_a("y"), Ok(0));
    assert_eq!(hidden::parse_a("x").unwrap_err().span().start, 0);
}

// Both rules match 2,310 `a`s, which no search for an example comes to.
srparse::grammar! {
    #![unproved]
    mod unproved;
    pub rule s -> u8 { "<" n:which ">" => n }
    rule which -> u8 { five<seven<"a">>+ => 35, six<eleven<"a">>+ => 66 }
    rule five<X> -> () { X X X X X }
    rule six<X> -> () { X X X X X X }
    rule seven<X> -> () { five<X> X X }
    rule eleven<X> -> () { five<X> six<X> }
}

#[test]
fn an_unproved_grammar_reports_an_input_with_two_parses() {
    let parse = |count| unproved::parse_s(&format!("<{}>", "a".repeat(count)));
    assert_eq!((parse(70), parse(66)), (Ok(35), Ok(66)));
    let error = parse(2_310).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Ambiguous, 1..2_311));
}
