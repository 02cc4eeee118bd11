//! A file that is being edited. All that is not changed keeps its bytes, line ends included.

use crate::{encoding, file::Source};
use std::{
    fs,
    io::{self, Write},
    ops::Range,
    path::Path,
};

/// Some bytes of the text as it is read, and what takes their place.
pub type Splice = (Range<usize>, String);

/// The text of a file, as it is stored and as it is read.
#[derive(Clone)]
pub struct Document {
    /// As it is read: with LF line ends, and no byte order mark.
    pub source: Source,
    stored: String,
}

impl Document {
    /// That of `source`, whose file holds `stored`. `None` unless that is UTF-8, as Rust source must be.
    pub fn new(source: Source, stored: Vec<u8>) -> Option<Self> {
        let stored =
            String::from_utf8(stored).ok().filter(|text| encoding::tidy(text) == source.text)?;
        Some(Self { source, stored })
    }

    /// The document once `splices`, which do not overlap, are made.
    pub fn with(&self, mut splices: Vec<Splice>) -> Self {
        splices.sort_by_key(|(range, _)| (range.start, range.end));
        let line_end = self.line_end();
        let mut stored = self.stored.clone();
        for (range, text) in splices.iter().rev() {
            let range = self.stored_offset(range.start)..self.stored_offset(range.end);
            stored.replace_range(range, &text.replace('\n', line_end));
        }
        Self { source: self.source.with_text(encoding::tidy(&stored)), stored }
    }

    /// That of the first line.
    fn line_end(&self) -> &'static str {
        match self.stored.find(['\r', '\n']).map(|place| &self.stored.as_bytes()[place..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }

    /// Where the byte at `offset` of the text as it is read lies in the stored one.
    fn stored_offset(&self, offset: usize) -> usize {
        let mut place = self.stored.len() - self.stored.trim_start_matches('\u{feff}').len();
        for _ in 0..offset {
            place += if self.stored.as_bytes()[place..].starts_with(b"\r\n") { 2 } else { 1 };
        }
        place
    }

    /// Writes it to `path` in place of `earlier`, whole or not at all. A link is followed.
    pub fn save(&self, path: &Path, earlier: &Self) -> io::Result<()> {
        let path = &fs::canonicalize(path)?;
        let permissions = fs::metadata(path)?.permissions();
        if permissions.readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        if fs::read(path)? != earlier.stored.as_bytes() {
            return Err(io::Error::other("something else has changed it meanwhile"));
        }
        let beside = path.with_file_name(format!(".srparse-fix-{}", std::process::id()));
        let mut file = fs::File::create_new(&beside)?;
        let written = file
            .set_permissions(permissions)
            .and_then(|()| file.write_all(self.stored.as_bytes()))
            .and_then(|()| file.sync_all())
            .and_then(|()| fs::rename(&beside, path));
        written.inspect_err(|_| _ = fs::remove_file(&beside))
    }
}
