//! The results that chapter 6 of Schmitz's thesis gives for its own grammars.

use crate::proofs;
use srparse_generator::grammar::Construction::{self, Default, Item0};

fn passes(rules: &str, construction: Construction) -> [bool; 2] {
    let yacc = srparse_cli::yacc::read(&format!("%token a b c {rules}")).unwrap();
    proofs(&yacc.grammar, construction)
}

#[test]
fn the_noncanonical_test_agrees_with_table_6_1() {
    let doubling = "A: A a a | a; B1: a a; B2: B1 B1; B3: B2 B2;";
    let table = [
        ("G25", "%% S: a S a | b S b | a | b | %empty;", false),
        ("G29", "%% S: A A; A: a A a | b;", true),
        ("G30", &format!("%% S: A | B3; {doubling}"), true),
        ("G31", &format!("%% S: A | B3 a; {doubling}"), false),
        ("G32", "%% S: A C | B C b; A: a; B: a; C: c C b | c b;", true),
    ];
    for (name, rules, is_unambiguous) in table {
        assert_eq!(passes(rules, Item0)[1], is_unambiguous, "{name}");
    }
}

#[test]
fn the_regular_test_fails_g28_although_it_is_lr0() {
    let g28 = "%% S: a A a | b A a; A: c;";
    assert_eq!(passes(g28, Item0), [false, true]);

    assert_eq!(passes("%% S: a A b | b A a; A: c;", Item0), [true, true]);
}

#[test]
fn the_tests_honour_precedence() {
    assert_eq!(passes("%% E: E b E | a;", Default), [false, false]);
    assert_eq!(passes("%left b %% E: E b E | a;", Default), [false, true]);
    let dangling = "%% S: A b | B; A: a %prec c; B: a b;";
    assert_eq!(passes(dangling, Default), [false, false]);
    assert_eq!(passes(&format!("%left c %left b {dangling}"), Default), [true, true]);
}
