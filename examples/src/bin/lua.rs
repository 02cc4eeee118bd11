//! Parses a Lua file, or a built-in sample, and prints it back: `cargo run --bin lua [FILE]`.

use srparse_examples::lua;
use std::{env, fs, process::ExitCode};

fn main() -> ExitCode {
    let source = match env::args_os().nth(1) {
        None => include_str!("../lua/sample.lua").to_owned(),
        Some(path) => match fs::read_to_string(&path) {
            Ok(source) => source,
            Err(error) => {
                eprintln!("cannot read {}: {error}", path.display());
                return ExitCode::from(2);
            }
        },
    };
    match lua::parse_chunk(&source) {
        Ok(chunk) => {
            print!("{chunk}");
            chunk.dismantle();
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&source));
            ExitCode::FAILURE
        }
    }
}
