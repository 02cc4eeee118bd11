//! Evaluates the expression that its arguments make. Without any it is a prompt, which asks for more
//! lines while an expression is incomplete.

use srparse_examples::calc::evaluate;
use std::{
    env,
    io::{self, IsTerminal},
    process::ExitCode,
};

/// Prints the value of `text` or its error, and says whether it has a value.
fn answer(text: &str) -> bool {
    let outcome = evaluate(text);
    match &outcome {
        Ok(value) => println!("{text} = {value}"),
        Err(error) => eprintln!("{}", error.render(text)),
    }
    outcome.is_ok()
}

/// Answers each expression of the standard input, and says whether all had values.
fn prompt() -> io::Result<bool> {
    let (mut text, mut is_right) = (String::new(), true);
    loop {
        if io::stdin().is_terminal() {
            eprint!("{}", if text.is_empty() { "> " } else { ". " });
        }
        let is_over = io::stdin().read_line(&mut text)? == 0;
        if text.trim().is_empty() {
            text.clear();
        } else if is_over || !evaluate(&text).is_err_and(|error| error.is_incomplete()) {
            is_right &= answer(std::mem::take(&mut text).trim_end());
        }
        if is_over {
            return Ok(is_right);
        }
    }
}

fn main() -> ExitCode {
    let words = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let is_right = match words.reduce(|text, word| text + " " + &word) {
        Some(text) => answer(&text),
        None => {
            prompt().inspect_err(|error| eprintln!("error: cannot read: {error}")).unwrap_or(false)
        }
    };
    if is_right { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
