//! Prints a Lua file, or a built-in sample, back from its tree, or else reports all its errors:
//! `cargo run --bin lua [FILE]`.

use srparse_examples::{echo, lua};
use std::process::ExitCode;

fn main() -> ExitCode {
    echo::main(include_str!("../lua/sample.lua"), |source| {
        let found = lua::recover_chunk(source);
        let printed = echo::check(source, &found.errors)
            .map(|()| found.value.iter().map(|tree| tree.to_string()).collect());
        found.value.into_iter().for_each(|tree| tree.dismantle());
        printed
    })
}
