//! `recover_*` beside `parse_*` on right input, and its time and memory on input that is far from right.

#[path = "../src/clock.rs"]
mod clock;
#[allow(unused, reason = "the example has more than is timed")]
#[path = "../../../examples/src/lua/mod.rs"]
mod lua;
#[path = "../src/memory.rs"]
mod memory;
#[allow(unused, reason = "nothing is printed")]
#[path = "../../../examples/src/print.rs"]
mod print;
#[allow(unused, reason = "the example has more than is timed")]
#[path = "../../../examples/src/python/mod.rs"]
mod python;

use srparse::Options;
use std::{convert::Infallible, hint::black_box, ops::Range, time::Instant};

const LUA: &str = include_str!("../../../examples/src/lua/sample.lua");
const PYTHON: &str = include_str!("../../../examples/src/python/sample.py");

// These two have next to no work in their actions, which is the worst case.
srparse::grammar! {
    mod sums;
    recover;
    skip " +";
    token NUM = "[0-9]+";
    pub rule sum -> usize { n:atom => n, l:sum "+" r:atom => l + r }
    rule atom -> usize { n:NUM => n.len(), "(" inner:sum ")" => inner }
}

srparse::grammar! {
    mod lexed;
    recover;
    type Token = u8;
    token NUM = b'0'..=b'9';
    token "+" = b'+';
    token "(" = b'(';
    token ")" = b')';
    pub rule sum -> usize { n:atom => n, l:sum "+" r:atom => l + r }
    rule atom -> usize { NUM => 1, "(" inner:sum ")" => inner }
}

srparse::grammar! {
    #[allow(dead_code, reason = "the tree is only built")]
    mod lexed_tree;
    recover;
    type Token = u8;
    token NUM -> u8 = digit @ b'0'..=b'9' => digit;
    token "+" = b'+';
    token "(" = b'(';
    token ")" = b')';
    pub rule Sum { terms:Term ++ "+" }
    rule Term { digit:NUM => Digit, "(" inner:Sum ")" => Group, ! => Invalid }
}

/// A lexer for sums. It gives the first byte of each token.
fn tokens(text: &str) -> impl Iterator<Item = (Result<u8, Infallible>, Range<usize>)> {
    let (bytes, mut end) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let start = end + bytes[end..].iter().position(|byte| *byte != b' ')?;
        end = start + bytes[start..].iter().take_while(|it| it.is_ascii_digit()).count().max(1);
        Some((Ok(bytes[start]), start..end))
    })
}

fn compare<T>(name: &str, parse: impl Fn() -> Option<T>, recover: impl Fn() -> Option<T>) {
    let jobs = [&parse as &dyn Fn() -> _, &recover];
    let times = clock::best_times(&[2], 300, |_, job| {
        assert!(black_box(jobs[job]()).is_some(), "{name} is refused");
    });
    println!("| {name} | {:.2} |", times[0][0] / times[0][1]);
}

fn right_input() {
    println!("| Right input | Share of the speed of `parse_*` |\n|---|---:|");
    let text = &format!("do\n{}\nend\n", LUA.replace("#!", "--")).repeat(100);
    compare("Lua", || lua::parse_chunk(text).ok(), || lua::recover_chunk(text).value);
    let text = &PYTHON.repeat(30);
    compare("Python", || python::parse_file(text).ok(), || python::recover_file(text).value);
    let text = &("(12 + 345) + 6 + ((7 + 89)) + ".repeat(2_000) + "0");
    compare("sums, added up", || sums::parse_sum(text).ok(), || sums::recover_sum(text).value);
    compare(
        "sums from your own lexer, as a tree",
        || lexed_tree::parse_sum(tokens(text)).ok(),
        || lexed_tree::recover_sum(tokens(text)).value,
    );
    compare(
        "sums from your own lexer, added up",
        || lexed::parse_sum(tokens(text)).ok(),
        || lexed::recover_sum(tokens(text)).value,
    );
}

/// Prints the microseconds and the peak heap for each byte of `piece`, repeated to two lengths.
fn scale(name: &str, piece: &str, length: usize, recover: fn(&str, Options<'_>)) {
    print!("| {name} | {} |", length / 1000);
    for length in [length / 10, length] {
        let mut text = piece.repeat(length / piece.len() + 1);
        text.truncate(text.floor_char_boundary(length));
        let start = Instant::now();
        let heap = memory::peak_heap(|| recover(&text, Options::new().max_errors(u32::MAX)));
        print!(" {:.1} | {} |", start.elapsed().as_secs_f64() * 1e6 / length as f64, heap / length);
    }
    println!();
}

fn wrong_input() {
    println!(
        "\n| Input | kB | µs a byte, of a tenth | heap a byte | µs a byte, of all | heap a byte |"
    );
    println!("|---|---:|---:|---:|---:|---:|");
    let as_lua = |text: &str, options: Options<'_>| {
        lua::recover_chunk_with(text, options).map(|tree| tree.dismantle()).errors.clear();
    };
    let as_python = |text: &str, options: Options<'_>| {
        python::recover_file_with(text, options).map(|tree| tree.dismantle()).errors.clear();
    };
    let next = |seed: &u32| Some(seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
    let bytes = std::iter::successors(Some(1), next).map(|seed| (seed >> 24) as u8);
    let random: String = bytes.map(char::from).take(50_000).collect();
    scale("random bytes, as Python", &random, 50_000, as_python);
    scale("Lua, as Python", LUA, 50_000, as_python);
    scale("Python, as Lua", PYTHON, 50_000, as_lua);
    scale("`(`, as Lua", "(", 1_000_000, as_lua);
    scale("`(`, as Python", "(", 1_000_000, as_python);
    scale("`a^-`, as Lua", "a^-", 50_000, as_lua);
    scale("`((((((((a b `, as Python", "((((((((a b ", 50_000, as_python);
}

fn main() {
    right_input();
    wrong_input();
}
