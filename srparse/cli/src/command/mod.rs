//! The command line. Results go to the standard output, and messages to the standard error.

mod ambiguity;
mod check;
mod layout;
mod table;
mod trace;

use crate::{
    convert,
    file::{Source, Unit},
    render::Message,
};
use clap::{Args, Parser, Subcommand, ValueEnum};
use srparse_generator::{grammar::Construction, table::Table};
use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

/// Checks, tabulates, traces and converts grammars.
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
        /// Prints a line of JSON for each grammar, and no other messages
        #[arg(long)]
        json: bool,
        /// Overrides the construction that a grammar asks for
        #[arg(long)]
        construction: Option<Setting>,
        /// The files to check
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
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

/// One grammar, and how to build it.
#[derive(Args)]
struct Target {
    /// Overrides the construction that the grammar asks for
    #[arg(long)]
    construction: Option<Setting>,
    /// The name of the grammar's module, if the file has several
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    /// The file that holds the grammar
    file: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Setting {
    /// All of LR(1), unbounded lookahead, and declarations
    Default,
    /// Exactly as in the paper "Shift-Resolve Parsing"
    Item0,
}

impl From<Setting> for Construction {
    fn from(setting: Setting) -> Self {
        match setting {
            Setting::Default => Self::Default,
            Setting::Item0 => Self::Item0,
        }
    }
}

/// The exit status. The worst of several stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Accepted = 0,
    Refused = 1,
    Unreadable = 2,
}

/// The standard output. It keeps its first error and writes no more, so that a command whose reader
/// has gone still comes to its exit status.
struct Output {
    writer: io::BufWriter<io::StdoutLock<'static>>,
    result: io::Result<()>,
}

impl Output {
    fn line(&mut self, line: &str) {
        if self.result.is_ok() {
            self.result = writeln!(self.writer, "{}", line.trim_end());
        }
    }

    fn flush(&mut self) {
        if self.result.is_ok() {
            self.result = self.writer.flush();
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut output = Output { writer: io::BufWriter::new(io::stdout().lock()), result: Ok(()) };
    let (Ok(mut status) | Err(mut status)) = match command {
        Command::Check { json, construction, files } => {
            Ok(check::run(&files, construction.map(Into::into), json, &mut output))
        }
        Command::Table(target) => table::run(&target, &mut output),
        Command::Trace { target, rule, tokens } => {
            trace::run(&target, rule.as_deref(), &tokens, &mut output)
        }
        Command::Ambiguity(target) => ambiguity::run(&target, &mut output),
        Command::Convert { file } => run_convert(&file, &mut output),
    };
    output.flush();
    if let Some(error) = output.result.err().filter(|it| it.kind() != io::ErrorKind::BrokenPipe) {
        status = unreadable(None, &[Message::error(format!("cannot write the output: {error}"))]);
    }
    ExitCode::from(status as u8)
}

fn run_convert(path: &Path, output: &mut Output) -> Result<Status, Status> {
    let source = Source::open(path).map_err(|error| unreadable(None, &[error]))?;
    if path.extension().is_some_and(|extension| extension == "rs") {
        let error = format!("{} is a Rust file, and `convert` takes a yacc file", source.name);
        return Err(unreadable(None, &[Message::error(error)]));
    }
    let yacc = source.yacc().map_err(|errors| unreadable(Some(&source), &errors))?;
    let converted =
        convert::convert(&yacc, &path.file_stem().unwrap_or_default().to_string_lossy());
    for warning in converted.warnings {
        Message::new(&warning, &yacc.sites).show(Some(&source));
    }
    output.line(&converted.text);
    Ok(Status::Accepted)
}

/// Shows `errors`.
fn unreadable(source: Option<&Source>, errors: &[Message]) -> Status {
    errors.iter().for_each(|error| error.show(source));
    Status::Unreadable
}

impl Target {
    /// The grammar. Whatever stands in the way is shown.
    fn read(&self) -> Result<(Source, Unit), Status> {
        let source = Source::open(&self.file).map_err(|error| unreadable(None, &[error]))?;
        let (mut units, mut errors) = (Vec::new(), Vec::new());
        for unit in source.units() {
            match unit {
                Ok(unit) => units.push(unit),
                Err(faults) => errors.extend(faults),
            }
        }
        let modules: Vec<_> = units.iter().filter_map(Unit::module).collect();
        units.retain(|unit| self.grammar.is_none() || unit.module() == self.grammar);
        if units.len() == 1 && (errors.is_empty() || self.grammar.is_some()) {
            return Ok((source, units.remove(0)));
        }
        if errors.is_empty() {
            errors.push(Message::error(match &modules[..] {
                [] => "a yacc file has only one grammar: leave out `--grammar`".into(),
                _ => format!(
                    "name one grammar of {} with `--grammar`: {}",
                    source.name,
                    modules.join(", ")
                ),
            }));
        }
        Err(unreadable(Some(&source), &errors))
    }

    /// The grammar and its table. Its messages are shown.
    fn build(&self) -> Result<(Unit, Table), Status> {
        let (source, mut unit) = self.read()?;
        let (judgement, messages) = unit.judge(self.construction.map(Into::into));
        messages.iter().for_each(|message| message.show(Some(&source)));
        Ok((unit, judgement.table.ok_or(Status::Refused)?))
    }
}
