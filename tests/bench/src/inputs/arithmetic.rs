//! Arithmetic: short tokens in an order that no branch predictor learns.

use super::digits;
use crate::random::Random;

const SIZE: usize = 2_000_000;

pub fn statements(random: &mut Random) -> String {
    let mut text = String::new();
    while text.len() < SIZE {
        text += &expression(random, 4);
        text += ";\n";
    }
    text
}

fn expression(random: &mut Random, depth: usize) -> String {
    let mut text = operand(random, depth);
    for _ in 0..random.within(1..=4) {
        text += random.pick(&[" + ", " - ", " * "]);
        text += &operand(random, depth);
    }
    text
}

fn operand(random: &mut Random, depth: usize) -> String {
    match random.below(10) {
        0 | 1 if depth > 0 => format!("({})", expression(random, depth - 1)),
        2 => format!("-{}", operand(random, depth)),
        _ => {
            let count = random.within(1..=4);
            digits(random, count)
        }
    }
}
