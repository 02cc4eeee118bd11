//! The text of a file, and of those beside it whose fragments it may use.

use super::input::{decode, read};
use crate::{encoding, render::Message};
use srparse_generator::{diagnostic::Site, report::Dialect, util::IndexVec};
use std::{
    fs,
    ops::Range,
    path::{Path, PathBuf},
    rc::Rc,
};

/// The bytes that each site covers, counted through [`Source::texts`].
pub type Sites = IndexVec<Site, Range<usize>>;

/// A file's text.
#[derive(Clone)]
pub struct Source {
    /// Its path, as the user gave it.
    pub name: String,
    pub text: String,
    pub dialect: Dialect,
    /// The other files given that may hold fragments.
    others: Vec<Rc<Source>>,
}

impl Source {
    /// A text that uses no other file.
    pub fn new(name: String, text: String, dialect: Dialect) -> Self {
        Self { name, text, dialect, others: Vec::new() }
    }

    /// Reads and decodes the file at `path`.
    pub fn open(path: &Path) -> Result<Self, Message> {
        let name = path.to_string_lossy().into_owned();
        let text = encoding::tidy(&decode(&name, &read(&name, fs::File::open(path))?)?);
        if text.contains('\0') {
            return Err(Message::error(format!(
                "cannot read {name}: it is not text: it holds a zero byte"
            )));
        }
        let extension = path.extension().and_then(|extension| extension.to_str());
        let dialect = match extension.map(str::to_ascii_lowercase).as_deref() {
            Some("rs") => Dialect::Macro,
            Some("y" | "yy" | "ypp" | "yxx" | "y++") => Dialect::Yacc,
            _ if text.lines().any(|line| line.trim_start().starts_with("%%")) => Dialect::Yacc,
            _ => Dialect::Macro,
        };
        Ok(Self::new(name, text, dialect))
    }

    /// Opens each of `paths`, so that it can use the fragments of the others.
    pub fn open_all(paths: &[PathBuf]) -> Vec<Result<Self, Message>> {
        let mut sources: Vec<_> = paths.iter().map(|path| Self::open(path)).collect();
        let real = |source: &Self| {
            fs::canonicalize(&source.name).unwrap_or_else(|_| source.name.clone().into())
        };
        let mut shared = Vec::<(PathBuf, _)>::new();
        for source in sources.iter().flatten() {
            let may_hold_any = source.dialect == Dialect::Macro && source.text.contains("fragment");
            if may_hold_any && shared.iter().all(|(path, _)| *path != real(source)) {
                shared.push((real(source), Rc::new(source.clone())));
            }
        }
        for source in sources.iter_mut().flatten() {
            let own = real(source);
            source.others.extend(
                shared.iter().filter(|(path, _)| *path != own).map(|(_, other)| Rc::clone(other)),
            );
        }
        sources
    }

    /// The same file with another text.
    pub fn with_text(&self, text: String) -> Self {
        Self { name: self.name.clone(), text, dialect: self.dialect, others: self.others.clone() }
    }

    /// The file in which `range` begins, and the line and column at which it does, from 1.
    pub fn position(&self, range: &Range<usize>) -> (&Self, usize, usize) {
        let (file, range) = self.locate(range);
        let lines = file.text[..range.start].split('\n');
        let (line, before) = lines.enumerate().last().unwrap_or_default();
        (file, line + 1, before.chars().count() + 1)
    }

    /// This file and then the others, each with the offset at which its text is taken to begin.
    pub fn texts(&self) -> impl Iterator<Item = (usize, &Self)> {
        let all = [self].into_iter().chain(self.others.iter().map(Rc::as_ref));
        all.scan(0, |next, source| {
            Some((std::mem::replace(next, *next + source.text.len() + 1), source))
        })
    }

    /// The file that `range` lies in, and where.
    pub fn locate(&self, range: &Range<usize>) -> (&Self, Range<usize>) {
        let before = self.texts().take_while(|(start, _)| *start <= range.start);
        let (start, source) = before.last().unwrap_or((0, self));
        (source, range.start - start..range.end - start)
    }
}
