//! What the front end walks by recursion, or multiplies.

use crate::{assert_accepted, assert_refused, capped, capped_with_stack, nest};

#[test]
fn brackets_in_which_a_parameter_is_filled_in() {
    let (ty, value) = (nest("(", "X, &str", ",)", 128), nest("(", "X::f(x)?", ",)", 126));
    let rules = format!(
        r#"type Error = E; rule r<X> -> {ty} {{ x:X => {value} }} pub rule S {{ r:r<"a"> }}"#
    );
    capped(move || assert_accepted(&rules));
}

#[test]
fn each_form_inside_itself() {
    let rule =
        |open, close, depth| format!("pub rule S {{ all:{} }}", nest(open, r#""c""#, close, depth));
    capped(move || {
        for (open, close, most) in
            [(r#"("a" "#, r#" "b")?"#, 16), (r#"("a" "#, r#" "b")+"#, 16), ("spanned<", ">", 32)]
        {
            assert_accepted(&rule(open, close, most));
            assert_refused(&rule(open, close, most + 1), "nest more than 32 deep");
        }
        assert_refused(&rule("", "?", 100_000), "nest more than 32 deep");
    });
}

#[test]
fn arguments_that_deepen_from_rule_to_rule() {
    let chain = |length| {
        let links = (0..length).map(|n| format!(r#"rule R{n}<X> {{ x:R{}<("a" X)?> }}"#, n + 1));
        format!(
            r#"{} rule R{length}<X> {{ x:X }} pub rule S {{ x:R0<"b"> }}"#,
            String::from_iter(links)
        )
    };
    capped(move || {
        assert_accepted(&chain(15));
        assert_refused(&chain(16), "arguments nest more than 32 deep");
    });
}

#[test]
fn small_grammars_that_would_be_huge_written_out() {
    capped(|| {
        let row = "X ".repeat(2_000);
        let rules = format!(
            r#"rule A<X> {{ b:B<({row})> }} rule B<X> {{ all:({row}) }} pub rule S {{ a:A<"a"> }}"#
        );
        assert_refused(&rules, "more than 100000 symbols");
        let options = String::from_iter((0..10).map(|n| format!(r#""{n}"? "#)));
        let alternatives =
            String::from_iter((0..500).map(|n| format!(r#"#[longest] "x{n}" {options},"#)));
        assert_refused(
            &format!("pub rule s -> () {{ {alternatives} }}"),
            "more than 100000 symbols",
        );
        let long = r#""a" "#.repeat(20_000);
        assert_refused(
            &format!("pub rule s -> () {{ #[longest] {long} {options} }}"),
            "more than 4 ways",
        );
    });
}

#[test]
fn many_unknown_names() {
    let rules =
        String::from_iter((0..3_000).map(|n| format!("pub rule rule{n} -> () {{ rulf{n} }}")));
    capped(move || assert_eq!(crate::expansion(&rules).matches("did you mean").count(), 50));
}

#[test]
fn a_type_is_seen_into_only_so_deep() {
    capped_with_stack(1 << 20, || {
        for (open, close) in [("Vec<", ">"), ("(", ",)"), ("*const ", ""), ("<", " as T>::U")] {
            let is_filled_in = |depth, leaf| {
                let ty = nest(open, leaf, close, depth);
                let expansion =
                    crate::expansion(&format!(r#"pub rule s -> {ty} {{ "x" => f() }}"#));
                assert_eq!(crate::errors(&expansion), [""; 0]);
                expansion.contains("& 'input Leaf")
            };
            let beyond = if open == "(" { 100 } else { 10_000 };
            let filled = |leaf| [14, 15, beyond].map(|depth| is_filled_in(depth, leaf));
            assert_eq!(filled("(fn(), &Leaf)"), [true, false, false], "{open}");
            assert_eq!(filled("&Leaf"), [true; 3], "{open}");
        }
    });
}

srparse::fragment! { letter; rule a -> () { "a" } }

srparse::grammar! {
    mod sixty_uses;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    use letter; use letter; use letter; use letter; use letter; use letter;
    pub rule s -> () { a }
}

#[test]
fn sixty_uses_keep_within_the_default_recursion_limit() {
    assert_eq!(sixty_uses::parse_s("a"), Ok(()));
}
