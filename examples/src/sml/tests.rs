use super::*;

/// The example of Schmitz's slides.
const FILTER: &str = "
    datatype 'a option = NONE | SOME of 'a

    fun filter pred l =
      let
        fun filterP (x::r, l) =
          case (pred x)
            of SOME y => filterP (r, y::l)
             | NONE   => filterP (r, l)
        | filterP ([], l) = rev l
      in
        filterP (l, [])
      end";

/// Which clauses and rules belong to what. Any other expression is a dot.
fn outline(expr: &Expr<'_>) -> String {
    let list = |rules: &[Rule<'_>]| Vec::from_iter(rules.iter().map(|rule| outline(&rule.body)));
    match expr {
        Expr::Case { rules, .. } => format!("case({})", list(rules).join(" ")),
        Expr::Fn { rules } => format!("fn({})", list(rules).join(" ")),
        Expr::If { otherwise, .. } => format!("if({})", outline(otherwise)),
        Expr::Tuple { items } if items.len() == 1 => outline(&items[0]),
        Expr::Let { declarations, .. } => format!("let({})", outline_all(declarations)),
        _ => ".".into(),
    }
}

fn outline_all(declarations: &[Declaration<'_>]) -> String {
    let each = declarations.iter().map(|declaration| match declaration {
        Declaration::Fun { clauses } => {
            let bodies = Vec::from_iter(clauses.iter().map(|clause| outline(&clause.body)));
            format!("{}({})", clauses[0].name, bodies.join(" "))
        }
        Declaration::Val { value, .. } => outline(value),
        Declaration::Datatype { name, .. } => name.to_string(),
    });
    Vec::from_iter(each).join(" ")
}

#[track_caller]
fn assert_outline(text: &str, expected: &str) {
    assert_eq!(outline_all(&parse_program(text).unwrap().declarations), expected);
}

#[test]
fn a_clause_may_follow_a_case() {
    assert_outline(FILTER, "option filter(let(filterP(case(. .) .)))");
}

#[test]
fn only_the_token_after_the_pattern_decides() {
    let pattern = format!("{}x{}", "([_, ".repeat(200), "] :: r)".repeat(200));
    assert_outline(&format!("fun f x = case x of A => 1 | f {pattern} = 2"), "f(case(.) .)");
    assert_outline(&format!("fun f x = case x of A => 1 | f {pattern} => 2"), "f(case(. .))");
}

#[test]
fn a_nested_case_takes_the_longest_match() {
    assert_outline("val v = case a of A => case b of B => 1 | C => 2", "case(case(. .))");
    assert_outline("val v = case a of A => (case b of B => 1) | C => 2", "case(case(.) .)");
    assert_outline("val v = case a of A => fn B => 1 | C x => 2", "case(fn(. .))");
    assert_outline("val v = fn A => if a then 1 else fn B => 1 | _ => 2", "fn(if(fn(. .)))");
}

#[test]
fn a_clause_ends_every_case_before_it() {
    let text = "fun f a = case a of A => case a of B x => 1 | C (x, y) => 2 | f (x, y) = 3";
    assert_outline(text, "f(case(case(. .)) .)");
}

#[test]
fn a_clause_needs_a_function_and_a_rule_needs_a_case() {
    assert!(parse_program("val v = case a of A => 1 | f x = 2").is_err());
    assert!(parse_program("fun f x = 1 | f y => 2").is_err());
}
