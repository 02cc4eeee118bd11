//! Prints a Python file, or a built-in sample, back from its tree, or else reports all its errors:
//! `cargo run --bin python [FILE]`.

use srparse_examples::{echo, python};
use std::process::ExitCode;

fn main() -> ExitCode {
    echo::main(include_str!("../python/sample.py"), |source| {
        let found = python::recover_file(source);
        let printed = echo::check(source, &found.errors)
            .map(|()| found.value.iter().map(|tree| tree.display(source).to_string()).collect());
        found.value.into_iter().for_each(|tree| tree.dismantle());
        printed
    })
}
