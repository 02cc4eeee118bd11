//! `fragment!` and `use`.

use srparse::{fragment, grammar};

mod base {
    srparse::fragment! {
        pub(super) numbers;
        skip " +";
        token NUM = "[0-9]+";
        token SPARE = "_";
        rule number -> u32 { n:NUM => n.parse::<u32>().unwrap() * scale }
        rule parens<X> -> X { "(" x:X ")" => x }
        rule spare<X> -> () { X SPARE }
    }

    pub mod inner {
        // Its path means what it does here, and its users need not be able to name it.
        srparse::fragment! { hidden; use super::numbers; rule Pair { a:number ":" b:number } }
        srparse::fragment! { pub(crate) pairs; use hidden; pub rule pair -> Pair { p:Pair => p } }
    }
}

use base::inner::pairs as renamed;

fragment! {
    sums;
    use base::numbers;
    precedence { left "+"; }
    rule sum -> u32 { a:sum "+" b:sum => a + b, n:number => n, n:parens<sum> => n }
}

in_both_forms!(a_fragment_is_joined_once_and_sees_the_contexts {
    use crate::fragments::sums;
    use renamed;
    use base::numbers;
    context scale: u32;
    pub rule cell -> u32 { "=" v:sum => v + scale }
} {
    assert_eq!(parse_cell("= 1 + (2 + 3)", 10), Ok(70));
    assert_eq!(parse_pair("1:2", 2), Ok(Pair { a: 2, b: 4 }));
});

grammar! {
    mod ordered;
    context first: u32;
    precedence { left "-"; }
    use later;
    context third: u32;
    pub rule top -> u32 { e:e => e + first * 100 + second * 10 + third }
    rule e -> u32 { a:e "-" b:e => a - b, a:e "*" b:e => a * b, "9" => 9, "2" => 2 }
}

fragment! { later; context second: u32; precedence { left "*"; } }

#[test]
fn the_items_stand_where_the_use_does() {
    assert_eq!(ordered::parse_top("9-2*2", 1, 2, 3), Ok(128));
}

macro_rules! made_by_a_macro {
    ($name:ident, $e:expr) => {
        fragment! { $name; pub rule $name -> u32 { "x" => 2 * $e, "y" => { 2 * $e } } }
    };
}

made_by_a_macro!(doubled, 1 + 2);
made_by_a_macro!(again, 3 + 4);

fragment! {
    with_a_macro;
    pub rule counted -> u32 { "z" => { macro_rules! sum { ($($n:expr),*) => { 0 $(+ $n)* } } sum!(1, 2) } }
}

fragment! { passed_on; use with_a_macro; use doubled; }

grammar! { mod made; use passed_on; use again; }

#[test]
fn rust_in_a_fragment_stays_rust() {
    assert_eq!([made::parse_doubled("x"), made::parse_doubled("y")], [Ok(6), Ok(6)]);
    assert_eq!([made::parse_again("x"), made::parse_counted("z")], [Ok(14), Ok(3)]);
}

#[cfg(false)]
fragment! { absent; }

fragment! { #[cfg(false)] switched_off; use absent; }
grammar! { #[cfg(false)] mod switched_off; use switched_off; }

#[test]
fn inside_a_function_and_with_your_own_lexer() {
    fragment! { digits; token DIGIT -> u32 = c @ '0'..='9' => c as u32 - 48; }
    grammar! { mod own; type Token = char; use digits; pub rule all -> Vec<u32> { all:DIGIT* => all } }
    let tokens = "47".chars().map(|c| (Ok::<_, std::convert::Infallible>(c), 0..1));
    assert_eq!(own::parse_all(tokens), Ok(vec![4, 7]));
}

grammar! {
    mod abroad;
    use srparse_tests::fragments::lists;
    context scale: u32;
    pub rule all -> Vec<u32> { all:list => all }
}

#[test]
fn from_another_crate() {
    assert_eq!(abroad::parse_all("[1,2]", 10), Ok(vec![10, 20]));
}
