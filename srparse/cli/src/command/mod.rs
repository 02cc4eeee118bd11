//! The command line. Results go to the standard output, and messages to the standard error.

mod ambiguity;
mod check;
mod convert;
mod doc;
mod fix;
mod layout;
mod output;
mod parse;
mod scouting;
mod table;
mod target;
mod trace;

use crate::{file::Source, render::Message};
use clap::{Parser, Subcommand};
use output::Output;
use std::{path::PathBuf, process::ExitCode};
use target::{Setting, Target};

/// Checks, mends, runs, draws and converts grammars.
///
/// A FILE is Rust source that holds `grammar!` calls, or a yacc or Bison file. The exit status is
/// 0 if all is accepted, 1 if something is refused, and 2 if something cannot be read.
#[derive(Parser)]
#[command(name = "srparse", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Gives the macro's verdicts and messages, without a compile
    Check {
        /// Prints a line of JSON for each grammar, with its messages inside
        #[arg(long)]
        json: bool,
        /// Overrides the construction that a grammar asks for
        #[arg(long)]
        construction: Option<Setting>,
        /// The files to check
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Asks which tree is meant where an input has two, and edits the file to say so
    Fix(fix::Arguments),
    /// Runs a grammar on a text, without a compile, and prints the tree or every error
    Parse(parse::Arguments),
    /// Writes one page with a railroad diagram for each rule
    Doc {
        #[command(flatten)]
        target: Target,
        /// Writes only the diagram of this rule, as an SVG file
        #[arg(long, value_name = "NAME")]
        rule: Option<String>,
        /// The file to write, in place of the standard output
        #[arg(short, long, value_name = "PAGE")]
        output: Option<PathBuf>,
    },
    /// Prints the numbered rules and the parse table
    Table(Target),
    /// Prints the parse of some tokens, step by step
    Trace {
        #[command(flatten)]
        target: Target,
        /// The entry point to parse from, if not the first
        #[arg(long, value_name = "NAME")]
        rule: Option<String>,
        /// Tokens as the grammar spells them. Their quotes may be left out
        #[arg(value_name = "TOKEN")]
        tokens: Vec<String>,
    },
    /// Tries to prove a grammar unambiguous, by the regular and the noncanonical test
    Ambiguity(Target),
    /// Prints the rules of a yacc file as a `grammar!`
    Convert {
        /// A yacc or Bison file
        file: PathBuf,
    },
}

/// The exit status. The worst of several stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Accepted = 0,
    Refused = 1,
    Unreadable = 2,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut output = Output::new();
    let (Ok(mut status) | Err(mut status)) = match command {
        Command::Check { json, construction, files } => {
            Ok(check::run(&files, construction.map(Into::into), json, &mut output))
        }
        Command::Fix(arguments) => fix::run(&arguments, &mut output),
        Command::Parse(arguments) => parse::run(&arguments, &mut output),
        Command::Doc { target, rule, output: path } => {
            doc::run(&target, rule.as_deref(), path.as_deref(), &mut output)
        }
        Command::Table(target) => table::run(&target, &mut output),
        Command::Trace { target, rule, tokens } => {
            trace::run(&target, rule.as_deref(), &tokens, &mut output)
        }
        Command::Ambiguity(target) => ambiguity::run(&target, &mut output),
        Command::Convert { file } => convert::run(&file, &mut output),
    };
    if let Some(error) = output.finish() {
        status = unreadable(None, &[Message::error(format!("cannot write the output: {error}"))]);
    }
    ExitCode::from(status as u8)
}

/// Shows `errors`.
fn unreadable(source: Option<&Source>, errors: &[Message]) -> Status {
    errors.iter().for_each(|error| error.show(source));
    Status::Unreadable
}
