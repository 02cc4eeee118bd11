//! Errors and warnings as data. The macro and the command each lay them out in their own way.

use crate::util::index_type;

index_type! {
    /// A stretch of the user's source. Only the reader that made it knows where that is.
    pub struct Site;
}

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// No parser is made.
    Error,
    /// A parser is made, but some of the grammar has no effect.
    Warning,
}

/// One thing to tell the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// What it underlines.
    pub site: Site,
    /// A headline, then any further lines.
    pub message: String,
    /// Other places to underline, each with a line that says what it has to do with the message.
    pub related: Vec<(Site, String)>,
}

impl Diagnostic {
    /// An error at `site`.
    pub fn error(site: Site, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, site, message: message.into(), related: Vec::new() }
    }

    /// A warning at `site`.
    pub fn warning(site: Site, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(site, message) }
    }

    /// Underlines `site` too.
    pub fn with_related(mut self, site: Site, note: impl Into<String>) -> Self {
        self.related.push((site, note.into()));
        self
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The diagnostics of one stage, as it finds them.
#[derive(Default)]
pub struct Report(pub Vec<Diagnostic>);

impl Report {
    /// Adds an error.
    pub fn error(&mut self, site: Site, message: impl Into<String>) {
        self.0.push(Diagnostic::error(site, message));
    }

    /// Adds a warning.
    pub fn warning(&mut self, site: Site, message: impl Into<String>) {
        self.0.push(Diagnostic::warning(site, message));
    }

    /// Adds an error about something that clashes with what stands at `earlier`.
    pub fn clash(&mut self, site: Site, message: String, earlier: Site, note: String) {
        let error = Diagnostic::error(site, message);
        self.0.push(if earlier == site { error } else { error.with_related(earlier, note) });
    }
}
