//! Checks the forms for broken input: `recover;`, holes, `#[missing]`, `#[prefix]` and `#[stream]`.

use super::{lexicon::Source, resolved::Heap};
use crate::{
    diagnostic::Report,
    lexer::Unit,
    syntax::{File, Missing},
};

pub(super) fn check(file: &File, heap: Heap, source: &Source, report: &mut Report) {
    if let (Some(site), Heap::Unavailable) = (file.recover, heap) {
        report.error(site, "`recover;` needs the `alloc` feature of srparse");
    }
    let mut uses = Vec::new();
    for rule in &file.rules {
        let mut holes = rule.alternatives.iter().filter_map(|alternative| alternative.hole);
        uses.extend(holes.next().map(|site| (site, "a hole")));
        for site in holes {
            report.error(site, format!("`{}` has a hole already", rule.name));
        }
        match (rule.stream, heap) {
            (Some(site), _) if !rule.public => {
                report.error(site, "`#[stream]` goes on a `pub rule`")
            }
            (Some(site), Heap::Unavailable) => {
                report.error(site, "`#[stream]` needs the `alloc` feature of srparse")
            }
            _ => {}
        }
        match (rule.prefix, source) {
            (Some(site), _) if !rule.public => {
                report.error(site, "`#[prefix]` goes on a `pub rule`")
            }
            (Some(site), Source::External(_)) => report.error(
                site,
                "`#[prefix]` needs the generated lexer, and `type Token` replaces that",
            ),
            _ => {}
        }
    }
    let is_text = matches!(source, Source::Lexer(lexicon) if lexicon.unit == Unit::Char);
    for missing in file.tokens.iter().filter_map(|token| token.missing.as_ref()) {
        let site = match missing {
            Missing::Text(text) if is_text && str::from_utf8(&text.bytes).is_err() => {
                report.error(text.site, "the input is a `str`, so this must be UTF-8");
                text.site
            }
            Missing::Text(text) => text.site,
            Missing::Token(token) => token.site,
        };
        uses.push((site, "`#[missing]`"));
    }
    for (site, what) in uses.into_iter().filter(|_| file.recover.is_none() && !file.damaged) {
        report
            .error(site, format!("{what} is for recovery\n\nhelp: add `recover;` to the grammar"));
    }
}
