//! A tree built in an arena that the caller passes in: `cargo run --example bumpalo`.
//!
//! The tree borrows nothing from the input, and is freed all at once, however deep it is.

use bumpalo::Bump;

/// A term of the lambda calculus.
#[derive(Debug, PartialEq)]
enum Term<'arena> {
    Variable(&'arena str),
    Lambda(&'arena str, &'arena Term<'arena>),
    Apply(&'arena Term<'arena>, &'arena Term<'arena>),
}

srparse::grammar! {
    mod lambda;
    context arena: &'arena Bump;

    skip r"\s+";
    token NAME -> &'arena str = name:"[a-z]+" => arena.alloc_str(name);

    pub rule term -> &'arena Term<'arena> {
        ("λ" | r"\") name:NAME "." body:term => arena.alloc(Term::Lambda(name, body)),
        term:application => term,
    }
    rule application -> &'arena Term<'arena> {
        function:application argument:atom => arena.alloc(Term::Apply(function, argument)),
        term:atom => term,
    }
    rule atom -> &'arena Term<'arena> {
        name:NAME => arena.alloc(Term::Variable(name)),
        "(" term:term ")" => term,
    }
}

fn main() -> Result<(), srparse::Error> {
    let arena = Bump::new();
    println!("{:?}", lambda::parse_term("λf. (λx. f (x x)) (λx. f (x x))", &arena)?);
    Ok(())
}

#[test]
fn the_tree_outlives_the_input() {
    use Term::{Apply, Lambda, Variable};
    let arena = Bump::new();
    let term = lambda::parse_term(&String::from(r"\f. f a (b)"), &arena).unwrap();
    assert_eq!(term, &Lambda("f", &Apply(&Apply(&Variable("f"), &Variable("a")), &Variable("b"))));
}

#[test]
fn a_long_chain_is_no_trouble_to_drop() {
    let arena = Bump::new();
    let mut term = lambda::parse_term(&"x ".repeat(100_000), &arena).unwrap();
    let mut length = 1;
    while let Term::Apply(function, _) = term {
        (term, length) = (function, length + 1);
    }
    assert_eq!(length, 100_000);
}
