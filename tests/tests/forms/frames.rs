//! The call stack that a parser takes does not grow with its alternatives times the size of a value.

use std::{cell::Cell, hint::black_box};

const SIZE: usize = 8192;

pub struct Large([u8; SIZE]);

thread_local!(static DEEPEST: Cell<usize> = const { Cell::new(0) });

/// About where the call stack ends.
#[inline(never)]
fn here() -> usize {
    let local = 0u8;
    std::ptr::from_ref(black_box(&local)).addr()
}

fn one() -> Large {
    DEEPEST.set(here());
    Large([1; SIZE])
}

fn add(mut left: Large, right: Large) -> Large {
    left.0[0] += right.0[0];
    left
}

macro_rules! operators {
    ($name:ident $(#![$form:meta])? $($operator:literal)*) => {
        srparse::grammar! {
            $(#![$form])?
            mod $name;
            precedence { $(left $operator;)* }
            pub rule e -> Large { $(l:e $operator r:e => add(l, r),)* "(" e:e ")" => e, "1" => one() }
        }
    };
}

operators!(few "a" "b");
operators!(many "a" "b" "c" "d" "e" "f" "g" "h");
operators!(many_as_code #![__form(code)] "a" "b" "c" "d" "e" "f" "g" "h");

/// How many values' worth of stack `parse` has taken when it runs an action.
fn values_taken(parse: fn(&str) -> Result<Large, srparse::Error>) -> usize {
    let top = here();
    assert_eq!(black_box(parse)("1a(1b1)").map(|sum| sum.0[0]), Ok(3));
    top.abs_diff(DEEPEST.get()) / SIZE
}

#[test]
fn more_alternatives_take_no_more_stack() {
    let few = values_taken(few::parse_e);
    // The inline buffer alone is worth 8.
    assert!((8..48).contains(&few), "{few}");
    assert!(values_taken(many::parse_e) <= few + 1);
    assert!(values_taken(many_as_code::parse_e) <= few + 1);
}
