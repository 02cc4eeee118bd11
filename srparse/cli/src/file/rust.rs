//! The `grammar!` calls of a Rust file, joined with their fragments and read.

use super::{
    library::Library,
    macros::{Body, Calls},
    source::{Sites, Source},
};
use crate::render::Message;
use proc_macro2::Span;
use srparse_generator::{
    diagnostic::Diagnostic,
    expand::Reading,
    grammar::Construction,
    resolve::Heap,
    syntax,
    verdict::{Judgement, Verdict},
};
use std::ops::Range;

/// A `grammar!` call that is complete enough to be judged.
pub struct Call {
    pub reading: Reading<'static>,
    pub sites: Sites,
}

impl Call {
    fn new(body: &Body, library: &Library<'_>, files: &Files) -> Result<Self, Vec<Message>> {
        let fault = |(spans, text)| vec![Message::error(text).at(files.range(spans, body))];
        let (file, spans, errors) = syntax::parse_joined(&library.join(body).map_err(fault)?);
        // Every later stage borrows from the file, which is needed until the command ends.
        let reading = Reading::new(Box::leak(Box::new(file)), errors, Heap::Available);
        let sites = files.sites(&spans, body);
        if reading.complete {
            return Ok(Self { reading, sites });
        }
        Err(reading.diagnostics.iter().map(|it| Message::new(it, &sites)).collect())
    }

    /// The judgement, with the diagnostics of the lexer too.
    pub fn judge(&mut self, construction: Construction) -> Judgement {
        let mut judgement = self.reading.judge(construction).expect("a call is complete");
        judgement.diagnostics = std::mem::take(&mut self.reading.diagnostics);
        if judgement.diagnostics.iter().any(Diagnostic::is_error)
            && judgement.table.take().is_some()
        {
            judgement.verdict = Verdict::Inadequate;
        }
        judgement
    }
}

/// The calls of a source and of the files with fragments beside it, each with where its text begins.
struct Files(Vec<(usize, Calls)>);

impl Files {
    /// Where some tokens are. Without any, as in an empty call, it is the whole of `body`.
    fn range(&self, (first, last): (Span, Span), body: &Body) -> Range<usize> {
        let (range, name) = (first.byte_range().start..last.byte_range().end, first.file());
        match self.0.iter().find(|(_, calls)| calls.anchor.is_some_and(|it| it.file() == name)) {
            Some((start, _)) if !range.is_empty() => start + range.start..start + range.end,
            _ => body.group.span().byte_range(),
        }
    }

    fn sites(&self, spans: &syntax::Sites, body: &Body) -> Sites {
        spans.iter().map(|spans| self.range(*spans, body)).collect()
    }
}

/// The grammars of `source` in order, after the errors of its fragments. A file with neither gives an error.
pub fn calls(source: &Source) -> Vec<Result<Call, Vec<Message>>> {
    let own = match Calls::find(&source.name, &source.text) {
        Ok(own) => own,
        Err(range) => {
            let text = "this is not Rust: a bracket, quote or comment is unmatched, or a character is out of place";
            return vec![Err(vec![Message::error(text).at(range)])];
        }
    };
    if own.grammars.is_empty() && own.fragments.is_empty() {
        let text = format!("{} holds no `grammar!` call, and is not a yacc file", source.name);
        return vec![Err(vec![Message::error(text)])];
    }
    let others = source.texts().skip(1).filter(|_| !own.grammars.is_empty());
    let others: Vec<_> = others
        .filter_map(|(start, other)| Some((start, Calls::find(&other.name, &other.text).ok()?)))
        .collect();
    let files = Files([(0, own)].into_iter().chain(others).collect());
    let (own, library) = (&files.0[0].1, Library::new(files.0.iter().map(|(_, calls)| calls)));
    let broken = own.fragments.iter().filter(|body| body.variable().is_none()).filter_map(|body| {
        let (spans, errors) = syntax::check_fragment(&body.group.stream());
        let sites = files.sites(&spans, body);
        (!errors.is_empty())
            .then(|| Err(errors.iter().map(|it| Message::new(it, &sites)).collect()))
    });
    broken.chain(own.grammars.iter().map(|body| Call::new(body, &library, &files))).collect()
}
