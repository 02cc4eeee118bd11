//! `srparse convert`

use super::{Output, Status, unreadable};
use crate::{convert, file::Source, render::Message};
use std::path::Path;

pub fn run(path: &Path, output: &mut Output) -> Result<Status, Status> {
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
