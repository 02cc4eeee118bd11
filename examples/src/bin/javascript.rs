//! Prints a JavaScript file, or a built-in sample, back from its tree: `cargo run --bin javascript [FILE]`.

use srparse_examples::{echo, javascript};
use std::process::ExitCode;

fn main() -> ExitCode {
    echo::main(include_str!("../javascript/sample.js"), |source| {
        let program =
            javascript::parse_program(source).map_err(|error| error.render(source).to_string())?;
        let printed = program.to_string();
        program.dismantle();
        Ok(printed)
    })
}
