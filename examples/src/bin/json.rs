//! Prints the tree of a JSON file, or of a small sample if no file is named.

use srparse_examples::json;
use std::{
    env, fs,
    io::{self, Write},
    process::ExitCode,
};

const SAMPLE: &str = r#"{"name": "srparse", "stacks": 2, "tags": ["inline", "linear"]}"#;

fn main() -> ExitCode {
    let text = match env::args_os().nth(1) {
        Some(path) => fs::read_to_string(&path)
            .map_err(|error| format!("error: cannot read {}: {error}", path.display())),
        None => Ok(SAMPLE.to_owned()),
    };
    let outcome = text.and_then(|text| {
        let tree = json::parse(&text).map_err(|error| error.render(&text).to_string())?;
        let mut output = io::BufWriter::new(io::stdout().lock());
        let written = writeln!(output, "{tree:?}").and_then(|()| output.flush());
        written.map_err(|error| format!("error: cannot write the tree: {error}"))
    });
    outcome.map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
