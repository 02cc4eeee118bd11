//! Diagnostics as rustc lays them out, with an excerpt of the source.

use crate::file::{Sites, Source};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use srparse_generator::{
    diagnostic::{Diagnostic, Severity},
    report::printable,
};
use std::{
    io::{self, IsTerminal, Write},
    ops::Range,
};

/// A diagnostic whose sites have become ranges of a file.
pub struct Message {
    pub severity: Severity,
    pub text: String,
    /// What to underline, the main place first, each with its label.
    pub places: Vec<(Range<usize>, String)>,
}

impl Message {
    /// An error about a file or an argument as a whole.
    pub fn error(text: impl Into<String>) -> Self {
        Self { severity: Severity::Error, text: text.into(), places: Vec::new() }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(text) }
    }

    pub fn at(self, range: Range<usize>) -> Self {
        Self { places: vec![(range, String::new())], ..self }
    }

    pub fn new(diagnostic: &Diagnostic, sites: &Sites) -> Self {
        let places =
            [(diagnostic.site, String::new())].into_iter().chain(diagnostic.related.clone());
        let places = places.map(|(site, label)| (sites[site].clone(), label)).collect();
        Self { severity: diagnostic.severity, text: diagnostic.message.clone(), places }
    }

    /// Writes it to the standard error, if that is still open.
    pub fn show(&self, source: Option<&Source>) {
        let is_styled = io::stderr().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty());
        let renderer = if is_styled { Renderer::styled() } else { Renderer::plain() };
        _ = writeln!(io::stderr().lock(), "{}\n", self.render(&renderer, source));
    }

    /// As it is shown, without colours.
    pub fn plain(&self, source: Option<&Source>) -> String {
        self.render(&Renderer::plain(), source)
    }

    fn render(&self, renderer: &Renderer, source: Option<&Source>) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = self.text.split('\n').map(printable).collect::<Vec<_>>().join("\n");
        let mut group = Group::with_title(level.primary_title(title));
        let mut files: Vec<(&Source, Vec<_>)> = Vec::new();
        for (number, (range, label)) in self.places.iter().enumerate() {
            let Some((file, range)) = source.map(|source| source.locate(range)) else { break };
            let kind = if number == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let mark =
                kind.span(range).label(Some(printable(label)).filter(|label| !label.is_empty()));
            match files.iter_mut().find(|(known, _)| known.name == file.name) {
                Some((_, marks)) => marks.push(mark),
                None => files.push((file, vec![mark])),
            }
        }
        for (file, marks) in files {
            group = group.element(
                Snippet::source(&file.text).path(printable(&file.name)).annotations(marks),
            );
        }
        // The renderer replaces most control characters of an excerpt, but not those past ASCII.
        let is_unsafe = |next: char| next.is_control() && !next.is_ascii();
        let shown = renderer.render(&[group]).replace(is_unsafe, "\u{fffd}");
        shown.lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
    }
}
