//! Lua modules of commented functions.

use super::word;
use crate::random::Random;

pub fn module(random: &mut Random) -> String {
    let function = |random: &mut Random| {
        let (comment, name) = (random.several(3..=12, word).join(" "), word(random));
        let (parameters, body) = (random.several(0..=3, word).join(", "), block(random, 3));
        let result = expression(random, 1);
        format!("--- {comment}\nfunction M.{name}({parameters}){body}    return {result}\nend\n")
    };
    format!("local M = {{}}\n\n{}\nreturn M\n", random.several(5..=30, function).join("\n"))
}

fn block(random: &mut Random, depth: usize) -> String {
    let statements = random.several(1..=4, |random| statement(random, depth));
    format!("\n{}", statements.join("\n")).replace('\n', "\n    ") + "\n"
}

fn statement(random: &mut Random, depth: usize) -> String {
    let (name, value) = (word(random), expression(random, 2));
    let kind = random.below(if depth == 0 { 7 } else { 11 });
    let mut body = || block(random, depth - 1);
    match kind {
        0..=2 => format!("local {name} = {value}"),
        3 => format!("self.{name} = {value}"),
        4 | 5 => format!("{name}({value})"),
        6 => format!("{name}[#{name} + 1] = {value} --[[ {name} ]]"),
        7 => format!("if {value} then{}end", body()),
        8 => format!("if not {name} then{}else{}end", body(), body()),
        9 => format!("for key, {name} in pairs({value}) do{}end", body()),
        _ => format!("while {value} do{}end", body()),
    }
}

fn expression(random: &mut Random, depth: usize) -> String {
    let name = word(random);
    let inner = |random: &mut Random| expression(random, depth - 1);
    match random.below(if depth == 0 { 7 } else { 14 }) {
        0..=2 => name,
        3 => format!("{name}.{}", word(random)),
        4 => random.below(300).to_string(),
        5 => format!("\"{name} %s\\n\""),
        6 => random.pick(&["nil", "true", "false", "0.5"]).into(),
        7..=9 => {
            let operator = random.pick(&["+", "-", "*", "..", "==", "~=", "<", "and", "or"]);
            format!("{} {operator} {}", inner(random), inner(random))
        }
        10 | 11 => format!("{name}({})", random.several(0..=3, inner).join(", ")),
        12 => format!("self:{name}({})", inner(random)),
        _ => format!("{{ {name} = {}, {} }}", inner(random), inner(random)),
    }
}
