//! What the `javascript`, `lua` and `python` programs share: read a file, and print it back or say why not.

use srparse::Error;
use std::{
    env,
    fmt::Display,
    fs,
    io::{self, Write},
    process::ExitCode,
};

/// Runs `echo` on the file that the first argument names, or on `sample`, and writes what it gives.
///
/// The status is 1 if `echo` fails, and 2 if the file cannot be read or the output written.
pub fn main(sample: &str, echo: fn(&str) -> Result<String, String>) -> ExitCode {
    let source = env::args_os().nth(1).map_or(Ok(sample.to_owned()), |path| {
        fs::read_to_string(&path)
            .map_err(|error| (2, format!("error: cannot read {}: {error}", path.display())))
    });
    let outcome = source.and_then(|source| {
        let printed = echo(&source).map_err(|message| (1, message))?;
        let written = io::stdout().write_all(printed.as_bytes());
        written.map_err(|error| (2, format!("error: cannot write the program: {error}")))
    });
    let Err((status, message)) = outcome else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::from(status)
}

/// All the `errors` of `source`, rendered, as a failure if there are any.
pub fn check<E: Display>(source: &str, errors: &[Error<E>]) -> Result<(), String> {
    let rendered: Vec<_> = errors.iter().map(|error| error.render(source).to_string()).collect();
    if errors.is_empty() { Ok(()) } else { Err(rendered.join("\n\n")) }
}
