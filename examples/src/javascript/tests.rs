use super::{Expr, Pattern, Program, Statement};

fn parse_program(source: &str) -> Result<Program<'_>, srparse::Error> {
    super::parse_program(source, Box::leak(Box::default()))
}

fn parse_expr(source: &str) -> Result<Expr<'_>, srparse::Error> {
    super::parse_expr(source, Box::leak(Box::default()))
}

fn echo(source: &str) -> String {
    let program = parse_program(source).unwrap_or_else(|error| panic!("{source:?}: {error}"));
    Vec::from_iter(program.to_string().split_whitespace()).join(" ")
}

/// The names that the tree gives its variants, less the leaves and the wrappers.
fn outline(source: &str) -> String {
    let tree = format!("{:?}", parse_program(source).unwrap());
    let shown = "Arrow AsyncArrow Assign Sequence Array Object Member Index Call Block Rest Default Regex Binary";
    let words = tree.split([' ', '[', '(']);
    Vec::from_iter(words.filter(|word| shown.split(' ').any(|it| it == *word))).join(" ")
}

#[test]
fn an_arrow_makes_parameters_of_what_stands_before_it() {
    assert_eq!(outline("(a, [b, {c}]);"), "Sequence Array Object");
    assert_eq!(outline("(a, [b, {c}]) => d;"), "Arrow Array Object");
    assert_eq!(outline("(a = 1 + 2, f(b));"), "Sequence Assign Binary Call");
    assert_eq!(outline("(a = 1 + 2, ...b) => c;"), "Arrow Default Binary Rest");
    assert_eq!(outline("(a = (b = c) => d);"), "Assign Arrow Default");
    assert_eq!(outline("async(a = b); async(a = b) => c;"), "Call Assign AsyncArrow Default");
}

#[test]
fn an_equals_sign_makes_a_target_of_what_stands_before_it() {
    let Ok(Expr::Assign { target, value, .. }) = parse_expr("[a, b[c]] = [a, b[c]]") else {
        panic!()
    };
    let (Pattern::Array { items: targets }, Expr::Array { items }) = (target, value) else {
        panic!()
    };
    assert!(matches!(
        (&targets[1], &items[1]),
        (Some(Pattern::Index { .. }), Some(Expr::Index { .. }))
    ));
    assert_eq!(outline("[a = f(), {b: [c]}];"), "Array Assign Call Object Array");
    assert_eq!(
        outline("[a = f(), {b: [c]}, ...d] = e;"),
        "Assign Array Default Call Object Array Rest"
    );
    assert_eq!(outline("x[[[a]] = b];"), "Index Assign Array Array");
    assert_eq!(outline("x[[[a]]] = b;"), "Assign Index Array Array");
}

#[test]
fn operators_group_as_in_the_standard() {
    assert_eq!(echo("a?.b?.5:c;"), "(a?.b ? .5 : c);");
    assert_eq!(
        echo("a = b || c && d | e == f + g * h ** i ** -j;"),
        "(a = (b || (c && (d | (e == (f + (g * (h ** (i ** (-j))))))))));"
    );
    assert_eq!(echo("a ?? b ?? c ? d : e = f, g;"), "((((a ?? b) ?? c) ? d : (e = f)), g);");
    assert_eq!(
        echo("new new a.b().c; new a()(); (a?.b).c;"),
        "(new (new a.b()).c); (new a())(); (a?.b).c;"
    );
}

#[test]
fn an_else_belongs_to_the_nearest_if() {
    let body = parse_program("if (a) if (b) c; else d;").unwrap().body;
    assert!(matches!(body[..], [Statement::If { otherwise: None, .. }]));
}

#[test]
fn a_statement_does_not_begin_with_an_object_or_a_function() {
    assert_eq!(outline("{} [a]; b => {}; b => ({});"), "Block Array Arrow Block Arrow Object");
    assert_eq!(
        outline("function f() {} (a); async function g() {} [b]; class C {} /d/;"),
        "Array Regex"
    );
}

#[test]
fn a_slash_divides_only_after_an_operand() {
    assert_eq!(outline("a / b / c; a++ / b / c;"), "Binary Binary Binary Binary");
    assert_eq!(outline("(a) / b / c; if (a) /b/g;"), "Binary Binary Regex");
    assert_eq!(outline("a.return / b / c; return /=/;"), "Binary Binary Member Regex");
}

#[test]
fn nothing_is_skipped_in_a_template() {
    assert_eq!(
        echo("`// $ ${ `/* ${ {a}.a /* b */ } */` }\\``;"),
        "`// $ ${`/* ${{a}.a} */`}\\``;"
    );
}

#[test]
fn a_line_break_that_would_end_a_statement_is_not_read_past() {
    for source in [
        "return\na;",
        "return // b\n a;",
        "return /*\n*/ a;",
        "break\na;",
        "yield\na;",
        "async\nfunction f() {}",
    ] {
        assert!(parse_program(source).is_err(), "{source}");
    }
    assert_eq!(
        echo("return /* b */ a; return\n; f(yield\n); async\n(a);"),
        "return a; return; f((yield)); async(a);"
    );
}

#[test]
fn what_the_standard_refuses_is_refused() {
    let lines = "(a.b) => c; (a, 1) => c; [a + 1] = b; ({a = 1}); (...a); (); f(a) = b; [...a, b] = c; ([a]) = b
        a?.b = c; a?.`b`; new a?.b(); -a ** b; a ?? b || c; {a} = b; {a: 1, b: 2}; function () {}; let [a]; a b
        for (a in b, c of d); if (a) let b; ({get a(b) {}}); ({if}); with (a) b; 010; '\\1'; static; {import 'a'}";
    for source in lines.split([';', '\n']) {
        assert!(parse_program(&format!("{source};")).is_err(), "{source}");
    }
    assert!(
        parse_program("for (a = b in c;;);").is_err()
            && parse_program("for (a = (b in c);;);").is_ok()
    );
}

#[test]
fn the_answer_may_be_any_depth_away() {
    let nest = format!("({}a{}", "[x, {y: ".repeat(2_000), "}]".repeat(2_000));
    let is_arrow = |end: &str| {
        let source = format!("{nest}{end}");
        let tree = parse_expr(&source).unwrap();
        let is_arrow = matches!(tree, Expr::Arrow { .. });
        assert!(tree.to_string().contains(&nest));
        is_arrow
    };
    assert_eq!([")", ") => 1", " = b)", " = b) => 1"].map(is_arrow), [false, true, false, true]);
}

#[test]
fn the_sample_is_printed_the_same_twice() {
    let printed = parse_program(include_str!("sample.js")).unwrap().to_string();
    assert_eq!(parse_program(&printed).unwrap().to_string(), printed);
}
