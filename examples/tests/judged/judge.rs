//! Another parser of the same language, in a process of its own.
//!
//! A question is a line with its kind and a length, and then that many bytes of program. The answer
//! is a line: `yes` and what was asked for, or `no` and the syntax error.

use std::{
    io::{BufRead, BufReader, Write},
    ops::Range,
    process::{Child, ChildStdout, Command, Stdio},
};

pub struct Judge {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Judge {
    pub fn start(command: &mut Command) -> Self {
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = started.unwrap_or_else(|error| panic!("{command:?}: {error}"));
        Self { answers: BufReader::new(child.stdout.take().unwrap()), child }
    }

    /// A digest of the tree without its positions, or why there is no tree.
    pub fn tree(&mut self, program: &str) -> Result<String, String> {
        self.ask("tree", program)
    }

    /// Where the tokens of a valid program are.
    pub fn tokens(&mut self, program: &str) -> Vec<Range<usize>> {
        let answer = self.ask("tokens", program).unwrap();
        let offsets = Vec::from_iter(answer.split_whitespace().map(|it| it.parse().unwrap()));
        offsets.chunks(2).map(|ends| ends[0]..ends[1]).collect()
    }

    fn ask(&mut self, question: &str, program: &str) -> Result<String, String> {
        let message = format!("{question} {}\n{program}", program.len());
        self.child.stdin.as_mut().unwrap().write_all(message.as_bytes()).unwrap();
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        match line.split_once(' ') {
            Some(("yes", answer)) => Ok(answer.trim_end().into()),
            Some(("no", error)) => Err(error.trim_end().into()),
            _ => panic!("the judge has stopped"),
        }
    }
}

impl Drop for Judge {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        let _ = self.child.wait();
    }
}
