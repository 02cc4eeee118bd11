use super::{Expr, Stat, parse_chunk, parse_expr};

/// The expression, with parentheses round each operation.
fn grouped(expr: &Expr<'_>) -> String {
    match expr {
        Expr::Binary { left, operator, right } => {
            format!("({} {operator} {})", grouped(left), grouped(right))
        }
        Expr::Unary { operator, operand } => format!("({operator} {})", grouped(operand)),
        other => other.to_string(),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (source, expected) in [
        ("a or b and c < d | e ~ f & g", "(a or (b and (c < (d | (e ~ (f & g))))))"),
        ("a & b << c .. d + e * -f ^ g", "(a & (b << (c .. (d + (e * (- (f ^ g)))))))"),
        ("a - b - c .. d .. e", "(((a - b) - c) .. (d .. e))"),
        ("2 ^ -3 ^ 4 * #t", "((2 ^ (- (3 ^ 4))) * (# t))"),
        ("not a == b", "((not a) == b)"),
    ] {
        assert_eq!(grouped(&parse_expr(source).unwrap()), expected);
    }
}

#[test]
fn a_parenthesis_on_a_new_line_goes_on_with_the_call() {
    let stats = |source| parse_chunk(source).unwrap().body.stats;
    assert!(matches!(stats("a = b + c\n(print or io.write)('done')")[..], [Stat::Assign { .. }]));
    assert!(matches!(stats("f()\n(g)()")[..], [Stat::Call { .. }]));
    assert!(matches!(stats("a = 1\n(g).x = 2")[..], [Stat::Assign { .. }, Stat::Assign { .. }]));
}

#[test]
fn printing_and_parsing_again_gives_the_same_tree() {
    let chunk = parse_chunk(include_str!("sample.lua")).unwrap();
    assert_eq!(chunk.body.stats.len(), 6);
    assert_eq!(parse_chunk(&chunk.to_string()).unwrap(), chunk);
}

#[test]
fn an_error_is_at_the_token_to_blame() {
    for (source, blamed) in [
        ("x = 1..2", "1..2"),
        ("x = 3and 4", "3and"),
        ("x = 1e+5f()", "1e+5f"),
        (r"x = 'a\256'", r"'a\256'"),
        (r"x = '\q'", r"'\q'"),
        (r"x = '\u{80000000}'", r"'\u{80000000}'"),
        ("f() = 1", "="),
        ("return 1 x = 2", "x"),
        ("function f(a,) end", ")"),
        ("t = {,}", ","),
    ] {
        let span = parse_chunk(source).unwrap_err().span();
        assert_eq!(&source[span.start..span.end], blamed, "in {source}");
    }
    assert_eq!(parse_chunk("x = 1 --[==[ never ]=] closed").unwrap_err().span().start, 6);
}
