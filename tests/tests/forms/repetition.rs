//! Options, lists, groups and rules with parameters.

use srparse_generator::{expand::Reading, resolve::Heap, syntax, tree::TypeId};

in_both_forms!(options_and_lists {
    token W = "[a-z]";
    pub rule optional -> Option<&str> { w:W? => w }
    pub rule any -> Vec<&str> { w:W* => w }
    pub rule some -> Vec<&str> { w:W+ => w }
    pub rule any_separated -> Vec<&str> { w:W ** "," ","? => w }
    pub rule some_separated -> Vec<&str> { w:W ++ ("," | ";") => w }
    pub rule nested -> Vec<Vec<Option<&str>>> { w:(W? ++ ",") ++ ";" => w }
    pub rule literal -> Option<&str> { sign:"-"? => sign }
} {
    assert_eq!((parse_optional(""), parse_optional("a")), (Ok(None), Ok(Some("a"))));
    assert_eq!((parse_any(""), parse_any("abc")), (Ok(vec![]), Ok(vec!["a", "b", "c"])));
    assert_eq!((parse_some("").ok(), parse_some("ab")), (None, Ok(vec!["a", "b"])));
    assert_eq!(parse_any_separated(""), Ok(vec![]));
    assert_eq!(parse_any_separated("a,b,"), Ok(vec!["a", "b"]));
    assert_eq!(parse_some_separated("a,b;c"), Ok(vec!["a", "b", "c"]));
    assert!(parse_some_separated("").is_err() && parse_some_separated("a,").is_err());
    assert_eq!(parse_nested("a,;"), Ok(vec![vec![Some("a"), None], vec![None]]));
    assert_eq!(parse_literal("-"), Ok(Some("-")));
});

in_both_forms!(groups {
    token W = "[a-z]";
    token N -> u8 = text:"[0-9]" => text.as_bytes()[0] - b'0';
    pub rule bound -> Option<u8> { n:(W n:N W)? => n }
    pub rule several -> Vec<(&str, u8)> { pairs:(k:W "=" W v:N)* => pairs }
    pub rule unbound -> Vec<(&str, u8)> { pairs:(W "=" nothing N ","?)* => pairs }
    pub rule choice -> Vec<&str> { all:("+" | W | "(" w:W ")")+ => all }
    pub rule silent -> Option<()> { both:("+" "-")? => both }
    pub rule pattern -> u8 { (a, (b, c)):(N (N N)) => a * b + c }
    rule nothing -> () { () }
} {
    assert_eq!(parse_bound("a1b"), Ok(Some(1)));
    assert_eq!(parse_several("a=x1b=y2"), Ok(vec![("a", 1), ("b", 2)]));
    assert_eq!(parse_unbound("a=1,b=2"), Ok(vec![("a", 1), ("b", 2)]));
    assert_eq!(parse_choice("+a(b)"), Ok(vec!["+", "a", "b"]));
    assert_eq!(parse_silent("+-"), Ok(Some(())));
    assert_eq!(parse_pattern("234"), Ok(10));
});

in_both_forms!(parameters {
    token W = "[a-z]";
    token N -> u32 = text:"[0-9]" => text.parse().unwrap();
    rule parens<X> -> X { "(" x:X ")" => x }
    rule comma<X> -> Vec<X> { mut all:(X ",")* last:X? => { all.extend(last); all } }
    rule pair<K, V> -> (K, V) { key:K ":" value:V => (key, value) }
    rule sum<X, Sign> -> X { () => X::default(), a:sum<X, Sign> Sign b:X => a + b }
    rule twice<x> -> [x; 2] { x:x y:x => [x, y] }
    pub rule map -> Vec<(&str, Vec<u32>)> { all:parens<comma<pair<W, parens<N*>>>> => all }
    pub rule total -> u32 { n:sum<parens<N>, ("+" | "&")> => n }
    pub rule two -> [&str; 2] { both:twice<W> => both }
} {
    assert_eq!(parse_map("(a:(12),b:(),)"), Ok(vec![("a", vec![1, 2]), ("b", vec![])]));
    assert_eq!(parse_total("+(1)&(2)"), Ok(3));
    assert_eq!(parse_two("ab"), Ok(["a", "b"]));
});

// As code, so without any exploring.
in_both_forms!(bound_and_unbound_lists_can_compete {
    token W = "[a-z]";
    token N = "[0-9]";
    pub rule count -> usize {
        W* N ** "," "." => 0,
        words:W* numbers:N ** "," "!" => words.len() + numbers.len(),
    }
} {
    assert_eq!((parse_count("ab1,2."), parse_count("ab1,2!")), (Ok(0), Ok(4)));
});

srparse::grammar! {
    mod unlike;
    token W = "[a-z]";
    pub rule count -> usize {
        all:W* "." => all.len(),
        all:W+ "!" => 10 * all.len(),
        all:spanned<W>* "?" => 100 * all.len(),
    }
}

#[test]
fn different_lists_of_one_item_can_compete() {
    assert_eq!(
        ["abc.", "abc!", "abc?"].map(|text| unlike::parse_count(text).unwrap()),
        [3, 30, 300]
    );
}

/// The name of each helper, and whether it builds a value.
fn helpers(rules: &str) -> Vec<(String, bool)> {
    let (file, _, errors) =
        syntax::parse(format!("mod m; token W = \"w\"; {rules}").parse().unwrap());
    let Reading { desugared, typed, .. } = Reading::new(&file, errors, Heap::Available);
    let all = desugared.grammar.nonterminals.iter().zip(typed.values.iter());
    let helpers = all.filter(|(each, _)| !each.name.starts_with('s'));
    helpers.map(|(each, value)| (each.name.clone(), *value != TypeId::UNIT)).collect()
}

#[test]
fn equal_forms_share_a_helper_that_builds_only_if_it_must() {
    let helper = |name: &str, builds| (name.to_string(), builds);
    assert_eq!(helpers(r#"pub rule s -> () { W* "." W* }"#), [helper("W*", false)]);
    assert_eq!(
        helpers(r#"pub rule s -> u8 { a:(x:W ",")+ "." b:(y:W ",")+ => 0 }"#),
        [helper(r#"(W ",")+"#, true)]
    );
    assert_eq!(
        helpers(r#"pub rule s -> u8 { W* "." all:W* => 0 }"#),
        [helper("W*", false), helper("W*", true)]
    );
    assert_eq!(
        helpers(r#"pub rule s -> u8 { W* "." => 0, all:W* "!" => 1 }"#),
        [helper("W*", true)]
    );
}
