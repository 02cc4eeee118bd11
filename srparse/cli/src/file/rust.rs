//! The `grammar!` calls of a Rust file, wherever they stand.

use super::{Sites, Source};
use crate::render::Message;
use proc_macro2::{Group, TokenStream, TokenTree};
use srparse_generator::{
    diagnostic::Diagnostic,
    expand::Reading,
    grammar::Construction,
    resolve::Heap,
    syntax,
    verdict::{Judgement, Verdict},
};

/// A `grammar!` call that is complete enough to be judged.
pub struct Call {
    pub reading: Reading<'static>,
    pub sites: Sites,
}

impl Call {
    /// Reads the body of a call.
    fn new(body: &Group) -> Result<Self, Vec<Message>> {
        let (file, spans, errors) = syntax::parse(body.stream());
        // Every later stage borrows from the file, which is needed until the command ends.
        let reading = Reading::new(Box::leak(Box::new(file)), errors, Heap::Available);
        // A site with no token of its own, as in an empty call, stands for the whole body.
        let sites = spans.iter().map(|(first, last)| {
            let range = first.byte_range().start..last.byte_range().end;
            if range.is_empty() { body.span().byte_range() } else { range }
        });
        let sites = sites.collect();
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

/// The calls of `source`, in order. A file without any gives an error.
pub fn calls(source: &Source) -> Vec<Result<Call, Vec<Message>>> {
    let tokens: TokenStream = match source.text.parse() {
        Ok(tokens) => tokens,
        Err(error) => {
            let text = "this is not Rust: a bracket, quote or comment is unmatched, or a character is out of place";
            return vec![Err(vec![Message::error(text).at(error.span().byte_range())])];
        }
    };
    let levels = levels(tokens);
    let mut names = vec!["grammar".to_owned()];
    for triple in levels.iter().flat_map(|level| level.windows(3)) {
        if let [TokenTree::Ident(old), TokenTree::Ident(word), TokenTree::Ident(new)] = triple
            && word == "as"
            && names.iter().any(|name| old == name)
        {
            names.push(new.to_string());
        }
    }
    let mut bodies: Vec<_> = levels.iter().flat_map(|level| bodies(level, &names)).collect();
    bodies.sort_by_key(|body| body.span().byte_range().start);
    if bodies.is_empty() {
        let text = format!("{} holds no `grammar!` call, and is not a yacc file", source.name);
        return vec![Err(vec![Message::error(text)])];
    }
    let call = |body: &Group| match variable(body) {
        None => Call::new(body),
        Some(dollar) => {
            let text = "this grammar takes arguments from another macro, so only the compiler can check it";
            Err(vec![Message::error(text).at(dollar.span().byte_range())])
        }
    };
    bodies.into_iter().map(call).collect()
}

/// The tokens at the top of `tokens`, and those inside each pair of brackets, at any depth.
fn levels(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut levels, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(stream) = pending.pop() {
        let level: Vec<_> = stream.into_iter().collect();
        pending.extend(level.iter().filter_map(|token| match token {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        }));
        levels.push(level);
    }
    levels
}

/// The bodies in `level` of the macros that have one of `names`.
fn bodies<'a>(level: &'a [TokenTree], names: &[String]) -> impl Iterator<Item = &'a Group> {
    level.windows(3).filter_map(|triple| match triple {
        [TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(body)]
            if bang.as_char() == '!' && names.iter().any(|known| name == known) =>
        {
            Some(body)
        }
        _ => None,
    })
}

/// A `$` in `body`, which shows that it stands in a `macro_rules!`.
fn variable(body: &Group) -> Option<TokenTree> {
    let is_dollar =
        |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == '$');
    levels(body.stream()).into_iter().flatten().find(is_dollar)
}
