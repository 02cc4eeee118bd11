//! Prints a JavaScript file, or a built-in sample, back from its tree: `cargo run --bin javascript [FILE]`.

use srparse_examples::{echo, javascript};
use std::process::ExitCode;

fn main() -> ExitCode {
    echo::main(include_str!("../javascript/sample.js"), |source| {
        let arena = javascript::Bump::new();
        let program = javascript::parse_program(source, &arena);
        Ok(program.map_err(|error| error.render(source).to_string())?.to_string())
    })
}
