//! `srparse doc`, as far as it can be judged without a browser.

use crate::{folder_with, in_macro, repository_file, srparse, srparse_in};

/// What stands between each `open` and the next `close`.
fn between<'a>(text: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    text.split(open).skip(1).map(|rest| rest.split_once(close).unwrap().0).collect()
}

/// The labels in the pictures of `html`, in order.
fn labels(html: &str) -> String {
    let labels =
        between(html, "<text", "</text>").into_iter().map(|it| it.split_once('>').unwrap().1);
    let labels: Vec<_> = labels.map(str::trim).collect();
    labels
        .join(" ")
        .replace("&quot;", "\"")
        .replace("&#x27;", "'")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
}

fn rule(page: &str, name: &str) -> String {
    labels(between(page, &format!("<section id=\"{name}\">"), "</section>")[0])
}

#[test]
fn each_form_is_drawn_as_it_is_written() {
    let rules = r#"token N = "[0-9]"; precedence { left "+"; right UP; }
        pub rule E { a:E "+" b:E => Add, #[prec(UP)] "-" at:@ e:spanned<E> => Neg, "(" e:E ")" => e, l:pair<N+> => L }
        rule pair<X> -> () { "[" X ("," | ";") (N ":") ** "!" "]" }"#;
    let page = srparse("doc g.rs", in_macro(rules));
    assert_eq!((page.status, &*page.err), (0, ""));
    assert_eq!(rule(&page.out, "E"), r#"E "+" E Add prec UP "-" E Neg "(" E ")" pair<N+> L"#);
    assert_eq!(rule(&page.out, "pair"), r#""[" X "," ";" "!" N ":" "]""#);

    let page = srparse(
        "doc g.y",
        "%token N\n%left '+'\n%right UP\n%% e: e '+' e | '-' { f(); } e %prec UP | N;",
    );
    assert_eq!(rule(&page.out, "e"), "e '+' e %prec UP '-' {...} e N");
}

#[test]
fn only_alternatives_that_look_ahead_are_marked() {
    // `"x"?` is in doubt in `s`, and the same option is not in `t`.
    let rules = r#"pub rule t -> () { "(" "x"? ")" s }
        rule s -> () { "x"? "y"* "=", a "y"* ";", "z" } rule a -> () { "x" }"#;
    let page = srparse("doc g.rs", in_macro(rules)).out;
    assert_eq!(rule(&page, "t"), r#""(" "x" ")" s"#);
    assert_eq!(rule(&page, "s"), r#"looks ahead "x" "y" "=" a "y" ";" "z""#);
    assert_eq!(rule(&page, "a"), r#"looks ahead "x""#);
    assert!(!srparse("doc g.rs", repository_file("examples/src/json.rs")).out.contains("ahead</"));
}

#[test]
fn a_refused_grammar_gets_both_trees_of_each_ambiguity() {
    let page = srparse("doc g.y", "%% s: a | b | '(' e; a: 'x'; b: 'x'; e: e '+' e | 'y';");
    assert!(page.status == 1 && page.err.contains("parses in two ways"));
    let trees: Vec<_> =
        between(&page.out, "<svg class=\"tree\"", "</svg>").into_iter().map(labels).collect();
    // Each is listed from its root, and from right to left.
    let sums = ["e e 'y' '+' e e 'y' '+' e 'y'", "e e e 'y' '+' e 'y' '+' e 'y'"];
    assert_eq!(trees, ["s a 'x'", "s b 'x'", sums[0], sums[1]]);
    assert_eq!(rule(&page.out, "e"), "refused e '+' e 'y'");
}

#[test]
fn trees_too_large_to_draw_leave_their_report() {
    let chain = |name: char| -> String {
        (0..300).map(|n| format!("{name}{n}: {name}{};\n", n + 1)).collect()
    };
    let page = srparse(
        "doc g.y",
        format!("%% s: a0 | b0;\n{}{}a300: 'x'; b300: 'x';", chain('a'), chain('b')),
    );
    assert!(page.status == 1 && page.out.contains("parses in two ways"));
    assert!(!page.out.contains("class=\"tree\""));
}

#[test]
fn the_deepest_forms_are_drawn() {
    let depth = srparse_generator::syntax::MAX_FORM_DEPTH / 2 - 1;
    let nested = r#"("a" "#.repeat(depth) + &r#" "b" | "c")?"#.repeat(depth);
    let page = srparse("doc g.rs", in_macro(&format!("pub rule r -> () {{ {nested} }}")));
    assert_eq!(rule(&page.out, "r").matches("\"a\"").count(), depth, "{}", page.err);
}

#[test]
fn what_cannot_be_written_is_said() {
    let grammar = in_macro(r#"pub rule value -> () { "x" }"#);
    for (arguments, error) in [
        ("doc g.rs -o ./g.rs", "the grammar is read from it"),
        ("doc g.rs -o nowhere/g.html", "cannot write nowhere/g.html"),
        ("doc g.rs -o g.svg", "name it with `--rule`"),
        ("doc g.rs --rule valeu", "`value`"),
    ] {
        let outcome = srparse_in(&folder_with("g.rs", &grammar), arguments);
        assert!(outcome.status == 2 && outcome.err.contains(error), "{outcome:?}");
    }
}

/// To renew it: `srparse doc examples/src/json.rs --rule value -o docs/json.svg`.
#[test]
fn the_diagram_in_the_manual_is_current() {
    let drawn = srparse("doc g.rs --rule value", repository_file("examples/src/json.rs"));
    assert_eq!(drawn.out, repository_file("docs/json.svg").replace("\r\n", "\n"));
}
