//! Typed rules and their actions.

use srparse::Span;
use std::{cell::RefCell, collections::BTreeMap, num::ParseIntError};

in_both_forms!(calculator {
    type Error = ParseIntError;
    skip r"\s+";
    token NUM = r"[0-9]+";
    precedence { left "+" "-"; left "*"; right NEG; }
    pub rule expr -> i64 {
        l:expr "+" r:expr => l + r,
        l:expr "-" r:expr => l - r,
        l:expr "*" r:expr => l * r,
        #[prec(NEG)]
        "-" e:expr => -e,
        "(" e:expr ")" => e,
        n:NUM => n.parse()?,
    }
} {
    assert_eq!(parse_expr("1 + 2 * 3"), Ok(7));
    assert_eq!(parse_expr("-(1 - 2 - 3) * 2"), Ok(8));
    let error = parse_expr("1 + 99999999999999999999 ").unwrap_err();
    assert_eq!(error.span(), Span { start: 4, end: 24 });
});

/// Has no `Clone`, `Default` or `Debug`.
struct Opaque(usize);

fn apply(function: impl Fn(usize, usize) -> usize) -> usize {
    function(6, 7)
}

in_both_forms!(actions_are_any_rust {
    token N = "[0-9]";
    pub rule value -> usize {
        "a" => BTreeMap::<u8, u8>::from([(1, 2), (3, 4)]).len(),
        "b" => <BTreeMap<u8, Vec<(u8, u8)>> as Default>::default().len(),
        "c" f:function => apply(f),
        "d" n:N => { n.len() }
        "e" n:N => if n < "5" || n.len() << 1 > 7 { 1 } else { 2 },
        "f" n:N => match n { "0" => 10, _ => 20 }
        "g" n:N => n.len() as u8 as usize * 2,
        "h" (a, Opaque(b)):pair => a + b,
        "i" mut n:value => { n += 1; n },
        "j" => 'found: loop { if apply(usize::max) == 7 { break 'found 3; } },
        "k" n:N => { if n == "0" { return Ok(100); } 200 },
        "l" _:pair => { 1 } + 2,
    }
    rule function -> fn(usize, usize) -> usize { "*" => |a, b| a * b, "+" => move |a: usize, b| -> usize { a + b } }
    rule pair -> (usize, Opaque) { () => (1, Opaque(2)) }
} {
    let inputs = ["a", "b", "c*", "c+", "d1", "e4", "e5", "f0", "g1", "h", "iia", "j", "k0", "k1", "l"];
    let values = [2, 0, 42, 13, 1, 1, 2, 10, 2, 3, 4, 3, 100, 200, 3];
    assert_eq!(inputs.map(|input| parse_value(input).unwrap()), values);
});

macro_rules! bail {
    ($error:expr) => {
        return Err($error)
    };
}

in_both_forms!(an_action_fails_with_the_span_of_its_alternative {
    type Error = &'static str;
    skip " +";
    pub rule list -> () { (), list item }
    rule item -> () {
        "ok",
        "no" "way" => return Err("returned"),
        "hidden" => bail!("bailed"),
    }
} {
    assert_eq!(parse_list("ok ok"), Ok(()));
    let error = parse_list("ok  no way ok").unwrap_err();
    assert_eq!((error.span(), error.to_string().contains("returned")), (Span { start: 4, end: 10 }, true));
    assert!(parse_list("hidden").unwrap_err().to_string().contains("bailed"));
});

in_both_forms!(contexts_reach_the_actions_that_name_them {
    context log: &mut Vec<String>;
    context input: u32;
    context span: &'names RefCell<Vec<&'input str>>;
    context options: &'names str;
    skip " +";
    token WORD -> usize = word:"[a-z]+" => { span.borrow_mut().push(word); word.len() };
    pub rule words -> &'names str { word* => options }
    rule word -> () {
        length:WORD => log.push(format!("{length} of {input}")),
        "!" => log.push(format!("{options}!")),
    }
} {
    let (mut log, names) = (Vec::new(), RefCell::default());
    assert_eq!(parse_words("ab ! c", &mut log, 9, &names, "hey"), Ok("hey"));
    assert_eq!(log, ["2 of 9", "hey!", "1 of 9"]);
    assert_eq!(*names.borrow(), ["ab", "c"]);
});

in_both_forms!(each_pub_rule_has_a_function_in_snake_case {
    pub rule HTTPVerb -> u8 { "GET" => 1 }
    pub rule r#type -> u8 { r#in:HTTPVerb "!" => r#in + 1 }
} {
    assert_eq!((parse_http_verb("GET"), parse_type("GET!")), (Ok(1), Ok(2)));
    assert!(parse_http_verb("GET!").is_err());
    assert_eq!(parse_type_with("GET!", srparse::Options::new()), Ok(2));
});

macro_rules! keyword_parser {
    ($(#[$meta:meta])* $visibility:vis $name:ident, $ty:ty, $($word:literal => $value:expr),*) => {
        srparse::grammar! {
            $(#[$meta])*
            $visibility mod $name;
            pub rule keyword -> $ty { $($word => 2 * $value),* }
        }
    };
}

keyword_parser!(#[doc = "Numbers."] pub(crate) numbers, u8, "one" => 1, "three" => 1 + 2);
keyword_parser!(private, u8, "zero" => 0);

#[test]
fn another_macro_can_write_a_grammar() {
    assert_eq!(numbers::parse_keyword("three"), Ok(6));
    assert_eq!(private::parse_keyword("zero"), Ok(0));
}
