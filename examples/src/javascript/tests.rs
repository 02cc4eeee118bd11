use super::*;

/// The names that the tree gives its variants, less the leaves and the wrappers.
fn outline(text: &str) -> String {
    let tree = format!("{:?}", parse_expr(text).unwrap());
    let shown =
        ["Arrow", "Assign", "Sequence", "Array", "Object", "Member", "Call", "Block", "Rest"];
    Vec::from_iter(tree.split([' ', '[', '(']).filter(|word| shown.contains(word))).join(" ")
}

#[test]
fn an_arrow_makes_parameters_of_what_stands_before_it() {
    assert_eq!(outline("(a, [b, {c}])"), "Sequence Array Object");
    assert_eq!(outline("(a, [b, {c}]) => d"), "Arrow Array Object");
    assert_eq!(outline("(a = 1, f(b))"), "Sequence Assign Call");
    assert_eq!(outline("(a = 1, ...b) => c"), "Arrow Rest");
    assert_eq!(outline("a => () => (b) => (c)"), "Arrow Arrow Arrow Sequence");
    assert_eq!(outline("(a = (b = c) => d)"), "Sequence Assign Arrow");
}

#[test]
fn an_equals_sign_makes_a_target_of_what_stands_before_it() {
    let Ok(Expr::Assign { target, value }) = parse_expr("[a, b.c] = [a, b.c]") else { panic!() };
    let (Target::Array { items: targets }, Expr::Array { items }) = (&*target, &*value) else {
        panic!()
    };
    assert!(matches!(
        &targets[1],
        TargetItem::One { target: Target::Member { name: "c", .. }, .. }
    ));
    assert!(matches!(&items[1], Item::One { value: Expr::Member { name: "c", .. } }));
    assert_eq!(outline("[a = 1, {b: [c]}]"), "Array Assign Object Array");
    assert_eq!(outline("[a = 1, {b: [c]}, ...d] = e"), "Assign Array Object Array Rest");
    assert_eq!(outline("[[a, 1].b] = c"), "Assign Array Member Array");
}

#[test]
fn braces_after_an_arrow_are_a_block_if_they_hold_a_statement() {
    assert_eq!(outline("a => {a}"), "Arrow Object");
    assert_eq!(outline("a => {a;}"), "Arrow Block");
    assert_eq!(outline("a => {{a} = b;}"), "Arrow Block Assign Object");
}

#[test]
fn what_is_only_right_as_the_other_reading_is_refused() {
    for text in ["(a.b) => c", "(a, 1) => c", "[a + 1] = b", "{a = 1}", "(...a)", "()", "f(a) = b"]
    {
        assert!(parse_expr(text).is_err(), "{text}");
    }
    assert_eq!(outline("{a = 1} = b"), "Assign Object");
}

#[test]
fn the_answer_may_be_any_depth_away() {
    let nest = format!("({}a{}", "[x, {y: ".repeat(10_000), "}]".repeat(10_000));
    let kind = |end: &str| {
        let text = format!("{nest}{end}");
        let tree = parse_expr(&text).unwrap();
        let is_arrow = matches!(tree, Expr::Arrow { .. });
        tree.dismantle();
        is_arrow
    };
    assert_eq!([")", ") => 1", " = b)", " = b) => 1"].map(kind), [false, true, false, true]);
}

#[test]
fn a_program_parses() {
    let program = parse_program(
        r#"
        // Euclid's algorithm.
        const gcd = ([a, b], {log = print} = defaults) => {
            while (b !== 0) { [a, b] = [b, a - floor(a / b) * b]; log("step", a); }
            return a < 0 ? -a : a;
        };
        function main(...größen) { if (!größen.length) { return; } else { print(gcd(größen)); } }
        {first: pair.left, rest} = main(12, 18,);
        "#,
    );
    let kinds = &program.unwrap().body[..];
    assert!(matches!(
        kinds,
        [Statement::Declare { .. }, Statement::Function { .. }, Statement::Expr { .. }]
    ));
}
