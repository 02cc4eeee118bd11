//! Evaluates the expression that its arguments make, or a sample if there are none.

use std::process::ExitCode;

fn main() -> ExitCode {
    let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let text = words.reduce(|text, word| text + " " + &word).unwrap_or_else(|| "1 + 2 * 3".into());
    match srparse_examples::calc::evaluate(&text) {
        Ok(value) => println!("{text} = {value}"),
        Err(error) => {
            eprintln!("{}", error.render(&text));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
