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

    pub fn text(&mut self, text: &str) {
        if self.result.is_ok() {
            self.result = self.writer.write_all(text.as_bytes());
        }
    }

    pub fn line(&mut self, line: &str) {
        self.text(line.trim_end());
        self.text("\n");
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

/// `json` with escapes for all but printable ASCII, so that it is one line to every reader of lines.
pub fn ascii(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => escaped.push(byte.into()),
            _ => escaped += &format!("\\u{unit:04x}"),
        }
    }
    escaped
}
