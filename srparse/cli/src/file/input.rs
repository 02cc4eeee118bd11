//! Reading a file, be it a grammar or a text to parse.

use crate::{encoding, render::Message};
use std::io::{self, Read};

/// The most bytes in a file. PostgreSQL's grammar, with its actions, is about half a megabyte.
const SIZE_LIMIT: u64 = 64 << 20;

fn fault(name: &str, why: &str) -> Message {
    Message::error(format!("cannot read {name}: {why}"))
}

/// All that is in the `file` called `name`.
pub fn read(name: &str, file: io::Result<impl Read>) -> Result<Vec<u8>, Message> {
    let mut bytes = Vec::new();
    let read = file.and_then(|file| file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes));
    if read.map_err(|error| fault(name, &error.to_string()))? as u64 > SIZE_LIMIT {
        return Err(fault(name, &format!("it is larger than {} MiB", SIZE_LIMIT >> 20)));
    }
    Ok(bytes)
}

/// The text of the file called `name`. If its encoding has to be guessed, a warning is shown.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String, Message> {
    let encoding::Decoded { text, is_guess } =
        encoding::decode(bytes).map_err(|why| fault(name, why))?;
    if is_guess {
        Message::warning(format!("{name} is not UTF-8, so it is read as Latin-1")).show(None);
    }
    Ok(text)
}
