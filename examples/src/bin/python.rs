//! Prints a Python file, or a built-in sample, back from its tree: `cargo run --bin python [FILE]`.

use srparse_examples::{echo, python};
use std::process::ExitCode;

fn main() -> ExitCode {
    echo::main(include_str!("../python/sample.py"), |source| {
        let file = python::parse_file(source).map_err(|error| error.render(source).to_string())?;
        let printed = file.display(source).to_string();
        file.dismantle();
        Ok(printed)
    })
}
