//! Where results go.

use std::io::{self, Write};

/// The standard output. It keeps its first error and writes no more, so that a command whose reader
/// has gone still comes to its exit status.
pub struct Output {
    writer: io::BufWriter<io::StdoutLock<'static>>,
    result: io::Result<()>,
}

impl Output {
    pub fn new() -> Self {
        Self { writer: io::BufWriter::new(io::stdout().lock()), result: Ok(()) }
    }

    pub fn line(&mut self, line: &str) {
        if self.result.is_ok() {
            self.result = writeln!(self.writer, "{}", line.trim_end());
        }
    }

    pub fn flush(&mut self) {
        if self.result.is_ok() {
            self.result = self.writer.flush();
        }
    }

    /// Flushes, and gives the first error, unless it only says that the reader has gone.
    pub fn finish(mut self) -> Option<io::Error> {
        self.flush();
        self.result.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
    }
}
