use super::*;

fn echo(source: &str) -> String {
    let file = parse_file(source).unwrap_or_else(|error| panic!("{source:?}: {error}"));
    file.display(source).to_string().trim_end().into()
}

fn only(source: &str) -> Statement<'_> {
    let [only] = parse_file(source).unwrap().body.try_into().unwrap();
    only
}

#[test]
fn operators_group_as_in_python() {
    assert_eq!(echo("-a ** -b * c - d - e"), "((((-(a ** (-b))) * c) - d) - e)");
    assert_eq!(echo("(a ** b) ** await c ** d"), "((a ** b) ** ((await c) ** d))");
    assert_eq!(echo("a | b ^ c & d << e + f"), "(a | (b ^ (c & (d << (e + f)))))");
    assert_eq!(
        echo("a or not b < c not in d and e or f"),
        "(a or ((not (b < c not in d)) and e) or f)"
    );
    assert_eq!(
        echo("lambda: a if b else c if d else e"),
        "(lambda: (a if b else (c if d else e)))"
    );
}

#[test]
fn an_equals_sign_makes_a_target_of_what_stands_before_it() {
    let Statement::Assign { targets, value } = only("a, [b.c, *d] = a, [b.c, *d]") else {
        panic!()
    };
    let ([Target::Tuple { items: targets }], Expr::Tuple { items }) = (&targets[..], &value) else {
        panic!()
    };
    assert!(matches!((&targets[1], &items[1]), (Target::List { .. }, Expr::List { .. })));
    assert!(matches!(only("(a, b)[c], d"), Statement::Expr { .. }));
    assert!(matches!(only("(a, 1)[c], d = e"), Statement::Assign { .. }));
}

#[test]
fn soft_keywords_are_names_elsewhere() {
    assert!(matches!(only("match (a), [b]:\n case case: pass"), Statement::Match { .. }));
    assert!(matches!(only("match (a), [b]"), Statement::Expr { .. }));
    assert!(matches!(only("match [a]: b"), Statement::Annotate { .. }));
    assert!(matches!(only("type type[T: int, *Ts, **P] = type"), Statement::Alias { .. }));
    assert!(matches!(only("type [T] = type"), Statement::Assign { .. }));
}

#[test]
fn parentheses_after_with_hold_items_if_they_can() {
    assert_eq!(echo("with (a, b): c"), "with (a, b):\n    c");
    assert_eq!(echo("with (a, b), c: d"), "with ((a, b), c):\n    d");
    assert_eq!(echo("with (a, *b): c"), "with ((a, *b)):\n    c");
}

#[test]
fn f_strings_nest() {
    assert_eq!(
        echo(r#"f"{f"{a+b}"!r:{c*d}} # {'\n'}""#),
        r#"f"{f"{(a + b)}"!r:{(c * d)}} # {'\n'}""#
    );
    assert_eq!(
        echo("f'{ a # why\n + b }{c:=9}{(d:=9)}{ e = :>9}'"),
        "f'{(a + b)}{c:=9}{(d := 9)}{ e = :>9}'"
    );
    assert_eq!(echo(r"f'\N{EM DASH}\{ a }' rf'\N{ a }'"), r"f'\N{EM DASH}\{a}' rf'\N{a}'");
    assert_eq!(echo("f'''{{'{ {a} }''}}\n'''"), "f'''{{'{ {a}}''}}\n'''");
}

#[test]
fn what_cpython_refuses_is_refused() {
    let lines = r#"1 + 2 = x; del 1; del *a; f() = a; (*a) = b; a, b += c; a, b: int; for 1 in a: b; None = a
        f(a=1, b); f(**a, *b); f(a for a in b, c); f(a.b=1); class A(a for a in b): c; a + not b; [*a for a in b]
        def f(a=1, b): c; def f(a=1, /, b): c; def f(/): a; def f(*): a; def f(*, **a): b; lambda **a, b: c
        from a import b,; a := 1; 01; 1_; 'a' b'b'; b'é'; '\x1'; '\U00110000'; '''a'; f'{}'; f'}'; f'{a!x}'; f'{a:'}'"#;
    let blocks =
        ["if a:\nb", "a\n b", "if a:\n  b\n c", "try: a\nexcept: b\nexcept* c: d", "f'\n'"];
    let patterns = ["a as _", "1 + 2", "{**a, 1: b}", "A(a=1, b)", "*a", "a + 1j"];
    let patterns = patterns.map(|pattern| format!("match a:\n case {pattern}: b"));
    let lines = lines.split([';', '\n']).map(str::trim);
    for source in lines.chain(blocks).chain(patterns.iter().map(String::as_str)) {
        assert!(parse_file(source).is_err(), "{source}");
    }
}

#[test]
fn the_sample_is_printed_the_same_with_any_line_ending() {
    let sample = include_str!("sample.py");
    let printed = echo(sample);
    assert_eq!(echo(&printed), printed);
    for ending in ["\r\n", "\r"] {
        let source = format!("\u{feff}{}", sample.trim_end().replace('\n', ending));
        assert_eq!(echo(&source).replace(ending, "\n"), printed);
    }
}

#[test]
fn the_answer_may_be_any_depth_away() {
    let nest = format!("{}a{}", "[b, (".repeat(2_000), ",)]".repeat(2_000));
    for (source, is_target) in [(format!("{nest} = c"), true), (nest, false)] {
        let file = parse_file(&source).unwrap();
        assert_eq!(matches!(file.body[0], Statement::Assign { .. }), is_target);
        assert_eq!(file.display(&source).to_string().trim_end(), source);
        file.dismantle();
    }
}

#[test]
fn a_long_sum_stays_within_the_brackets_that_cpython_takes() {
    let sum = format!("a{}", " + b - c".repeat(500));
    assert_eq!(echo(&sum), format!("({sum})"));
}
