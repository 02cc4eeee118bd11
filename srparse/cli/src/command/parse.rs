//! `srparse parse`

use super::{Output, Status, Target, output::ascii, target::entry, unreadable};
use crate::{
    encoding,
    file::{self, Unit},
    render::Message,
    run::{Outcome, Parser},
};
use clap::Args;
use serde_json::{Value, json};
use srparse_generator::report::printable;
use srparse_runtime::{Error, ErrorKind, Location};
use std::{
    ffi::OsString,
    fs,
    io::{self, Write},
};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    target: Target,
    /// The entry point to parse from, if not the first
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,
    /// Prints a line of JSON for each input, with its tree or its errors
    #[arg(long)]
    json: bool,
    /// Takes each INPUT as the text itself
    #[arg(long)]
    text: bool,
    /// The files to parse. `-` is the standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<OsString>,
}

pub fn run(arguments: &Arguments, output: &mut Output) -> Result<Status, Status> {
    let fail = |error: String| unreadable(None, &[Message::error(error)]);
    let no_lexer = |why: &str| {
        fail(format!("{why}\n\nhelp: `srparse trace` runs a grammar on the names of tokens"))
    };
    let (unit, table) = arguments.target.build()?;
    let Unit::Macro(call) = &unit else {
        return Err(no_lexer("a yacc file has no lexer to read a text with"));
    };
    let entry = entry(unit.grammar(), arguments.rule.as_deref()).map_err(fail)?;
    let parser = Parser::new(&call.reading, &table, entry).ok_or_else(|| {
        no_lexer("this grammar needs Rust to lex: with `type Token`, its tokens come from your own lexer")
    })?;
    let mut worst = Status::Accepted;
    for input in &arguments.inputs {
        let name = match input.to_string_lossy() {
            _ if arguments.text => "<text>".into(),
            name if name == "-" => "<stdin>".into(),
            name => name,
        };
        let bytes = match input {
            _ if arguments.text => Ok(input.as_encoded_bytes().to_vec()),
            _ if input == "-" => file::read(&name, Ok(io::stdin())),
            _ => file::read(&name, fs::File::open(input)).map_err(|mut error| {
                if !fs::exists(input).unwrap_or(false) {
                    error.text += "\n\nhelp: to give the text itself, add `--text`";
                }
                error
            }),
        };
        let status = match bytes.and_then(|bytes| parse(&parser, &name, bytes)) {
            Err(error) if arguments.json => {
                let line =
                    json!({ "file": name, "errors": [{ "text": error.text }], "tree": null });
                output.line(&ascii(&line.to_string()));
                Status::Unreadable
            }
            Err(error) => unreadable(None, &[error]),
            Ok((input, outcome)) => {
                let report = Report { parser: &parser, name: &name, input: &input, outcome };
                match arguments.json {
                    true => report.json(output),
                    false => report.show(arguments.inputs.len() > 1, output),
                }
                report.status()
            }
        };
        output.flush();
        worst = worst.max(status);
    }
    Ok(worst)
}

/// What comes of a file, and the bytes that were parsed.
///
/// The text is taken as it is, as a compiled parser would get it. Only if that is refused, and the
/// tidied text gets further, does that one count.
fn parse<'a>(
    parser: &Parser<'a>,
    name: &str,
    bytes: Vec<u8>,
) -> Result<(Vec<u8>, Outcome<'a>), Message> {
    if parser.takes_bytes() {
        let outcome = parser.parse(&bytes[..]);
        return Ok((bytes, outcome));
    }
    let text = file::decode(name, &bytes)?;
    let outcome = parser.parse(&text[..]);
    let stop = |error: &Error<_>, text: &str| Location::of(text, error.found_span().start);
    if let Some(error) = outcome.errors.first()
        && let tidied = encoding::tidy(&text)
        && tidied != text
        && let other = parser.parse(&tidied[..])
        && other.errors.first().is_none_or(|it| stop(it, &tidied) > stop(error, &text))
    {
        let change = if text.contains('\r') {
            "with LF line ends"
        } else {
            "without its byte-order mark or final Ctrl-Z"
        };
        let warning = format!(
            "{name} is read {change}\n\nnote: as it is, a compiled parser would refuse it: {error}"
        );
        Message::warning(warning).show(None);
        return Ok((tidied.into(), other));
    }
    Ok((text.into(), outcome))
}

/// What is to be said of one input.
struct Report<'a> {
    parser: &'a Parser<'a>,
    name: &'a str,
    input: &'a [u8],
    outcome: Outcome<'a>,
}

impl Report<'_> {
    fn status(&self) -> Status {
        match (self.outcome.errors.is_empty(), &self.outcome.hand_over) {
            (false, _) => Status::Refused,
            (true, Some(_)) => Status::Unreadable,
            (true, None) => Status::Accepted,
        }
    }

    fn needs_rust(&self) -> Option<String> {
        let (offset, token) = self.outcome.hand_over.as_ref()?;
        let (name, place) = (self.name, Location::of(self.input, *offset));
        Some(format!(
            "this grammar needs Rust to lex {name}:{place}, where {token} hands over to a function\n\n\
             note: the command runs no Rust, so it has checked only the text before that"
        ))
    }

    fn show(&self, with_name: bool, output: &mut Output) {
        let name = printable(self.name);
        if let Some(printer) = self.parser.printer(self.input, &self.outcome) {
            if with_name {
                output.line(&format!("==> {name}"));
            }
            printer.lines(|line| output.line(line));
        }
        // The runtime knows no file's name. A line of the input is never taken for this one, as it
        // stands after its number.
        let named = |line: &str| match line.trim_start().starts_with("--> ") {
            true => line.replacen("--> ", &format!("--> {name}:"), 1) + "\n",
            false => line.to_owned() + "\n",
        };
        for error in &self.outcome.errors {
            let shown: String = error.render(self.input).to_string().lines().map(named).collect();
            _ = writeln!(io::stderr(), "{shown}");
        }
        let is_blank = |error: &Error<_>| {
            let first = self.input.get(error.found_span().start);
            error.kind() == ErrorKind::InvalidToken && first.is_some_and(u8::is_ascii_whitespace)
        };
        if !self.parser.has_layout() && self.outcome.errors.iter().any(is_blank) {
            let help = r#"help: white space is skipped only if the grammar says so, as with `skip r"\s+";`"#;
            _ = writeln!(io::stderr(), "{help}\n");
        }
        self.needs_rust().into_iter().for_each(|text| Message::error(text).show(None));
    }

    fn json(&self, output: &mut Output) {
        let errors = self.outcome.errors.iter().map(|error| {
            let (span, place) = (error.span(), error.location(self.input));
            json!({
                "text": error.message().to_string(),
                "line": place.line,
                "column": place.column,
                "start": span.start,
                "end": span.end,
                "stop": error.found_span().start,
                "expected": error.expected().collect::<Vec<_>>(),
            })
        });
        let errors: Value =
            errors.chain(self.needs_rust().map(|text| json!({ "text": text }))).collect();
        output.text(&ascii(&format!(
            "{{\"file\":{},\"errors\":{errors},\"tree\":",
            json!(self.name)
        )));
        match self.parser.printer(self.input, &self.outcome) {
            Some(printer) => printer.json(|piece| output.text(&ascii(piece))),
            None => output.text("null"),
        }
        output.line("}");
    }
}
