//! The stages in order: from the tokens of a `grammar!` call to what it expands to.

use crate::{
    desugar::{self, Desugared},
    diagnostic::{Diagnostic, Report, Severity, Site},
    emit::{self, Automata, Raise, Stages},
    finish::{self, Finished, Parser},
    grammar::Construction,
    lexer::Dfa,
    places::{self, Placed},
    report::Dialect,
    resolve::{self, Heap, Resolved},
    syntax::{self, Attribute, Call, File},
    table::Table,
    tree::{self, Typed},
    util::{Set, Sort},
    verdict::{self, Judgement},
    written::Written,
};
use proc_macro2::TokenStream;

pub use crate::emit::Host;

/// An editor expands a grammar at each key. One with more rules than this is judged only by the compiler.
const MAX_RULES_JUDGED_IN_EDITOR: usize = 200;

/// A grammar that has been through the front end, but has not been judged.
pub struct Reading<'a> {
    /// What `resolve` gave.
    pub resolved: Resolved<'a>,
    /// What `desugar` gave.
    pub desugared: Desugared<'a>,
    /// What `tree` gave.
    pub typed: Typed<'a>,
    /// What `places` gave. Its grammar is the one that is judged.
    pub placed: Placed,
    /// The DFA, unless the lexer is the user's own or its patterns have an error.
    pub dfa: Option<Dfa>,
    /// Whether the grammar has all that the user wrote, so that it can be judged.
    pub complete: bool,
    /// What is wrong with it so far.
    pub diagnostics: Vec<Diagnostic>,
    /// The names that have `#[allow(unused)]`, or `None` if the module has it.
    quiet: Option<Set<Site>>,
}

impl<'a> Reading<'a> {
    /// Takes a file, and its syntax errors, through the stages that follow `syntax`.
    pub fn new(file: &'a File, errors: Vec<Diagnostic>, heap: Heap) -> Self {
        let mut report = Report(errors);
        let resolved = resolve::resolve(file, heap, &mut report);
        let desugared = desugar::desugar(&resolved, &mut report);
        let typed = tree::derive(&resolved, &desugared, &mut report);
        // Each instance of a rule finds the same faults in it.
        let (Report(mut found), mut seen) = (report, Set::default());
        found.retain(|each| seen.insert((each.site, each.message.clone())));
        let complete = !found.iter().any(Diagnostic::is_error);
        let (placed, dfa, more) = places::place(&resolved, &desugared, complete);
        found.extend(more);
        found.order_by(|each| (each.severity == Severity::Warning, each.site));
        let (quiet, diagnostics) = (quiet_sites(file), Vec::new());
        let mut reading =
            Self { resolved, desugared, typed, placed, dfa, complete, diagnostics, quiet };
        found.retain(|each| reading.is_wanted(each));
        reading.diagnostics = found;
        reading
    }

    /// The grammar as it is written. It must be complete.
    pub fn written(&self) -> Written<'_, 'a> {
        Written { resolved: &self.resolved, desugared: &self.desugared, placed: &self.placed }
    }

    /// Judges the grammar if it is complete, and adds what is found to the diagnostics.
    pub fn judge(&mut self, construction: Construction) -> Option<Judgement> {
        let mut judgement = self
            .complete
            .then(|| places::judge(&mut self.placed, self.dfa.as_ref(), construction))?;
        // A fragment may serve many grammars, so none needs all of it.
        let file = self.resolved.file;
        judgement.diagnostics.retain(|each| {
            self.is_wanted(each) && (each.is_error() || !file.is_in_fragment(each.site))
        });
        self.demand_one_token(&mut judgement, construction);
        verdict::review(
            &self.written(),
            Dialect::Macro,
            &self.resolved.expectations,
            &mut judgement,
        );
        self.diagnostics.extend_from_slice(&judgement.diagnostics);
        Some(judgement)
    }

    /// The table to emit, given the one of the judgement. If options are [written out](finish) for it,
    /// the grammar changes too.
    pub fn finish(&mut self, table: Table, construction: Construction) -> Table {
        let Some(finished) = self.finished(&table, construction) else { return table };
        self.typed = tree::derive(&self.resolved, &finished.desugared, &mut Report(Vec::new()));
        self.desugared = finished.desugared;
        self.placed = finished.placed;
        finished.table
    }

    /// The grammar with options [written out](finish), if that gives a better parser than `table`.
    pub fn finished(&self, table: &Table, construction: Construction) -> Option<Finished<'a>> {
        if construction == Construction::Item0 {
            return None;
        }
        let judged = Parser { desugared: &self.desugared, placed: &self.placed, table };
        finish::write_out(&self.resolved, self.dfa.as_ref(), judged)
    }

    /// Refuses a grammar that has `#![lookahead(1)]`, if its parser would need more.
    fn demand_one_token(&self, judgement: &mut Judgement, construction: Construction) {
        let (Some(site), Some(table)) = (self.resolved.file.lookahead, &judgement.table) else {
            return;
        };
        let errors = match self.finished(table, construction) {
            Some(finished) => {
                verdict::beyond_one_token(&finished.placed.grammar, &finished.table, site)
            }
            None => verdict::beyond_one_token(&self.placed.grammar, table, site),
        };
        if !errors.is_empty() {
            judgement.refuse(errors);
        }
    }

    /// A warning about an incomplete grammar may only be the echo of an error, and is dropped.
    fn is_wanted(&self, diagnostic: &Diagnostic) -> bool {
        let is_heard = self.quiet.as_ref().is_some_and(|quiet| !quiet.contains(&diagnostic.site));
        diagnostic.is_error() || self.complete && is_heard
    }
}

fn quiet_sites(file: &File) -> Option<Set<Site>> {
    let allows = |attributes: &[Attribute]| attributes.iter().any(Attribute::allows_unused);
    let rules = file.rules.iter().filter(|rule| {
        allows(&rule.attributes)
            || !rule.parameters.is_empty() && file.is_in_fragment(rule.name.site)
    });
    let tokens = file.tokens.iter().filter(|token| allows(&token.attributes));
    let tokens = tokens.filter_map(|token| Some(token.name.as_ref()?.site()));
    let all = file.module.as_ref().is_some_and(|module| allows(&module.attributes));
    (!all).then(|| rules.map(|rule| rule.name.site).chain(tokens).collect())
}

/// Expands a [`Call`] outside a procedural macro.
///
/// # Panics
/// If `input` is none.
pub fn expand(input: TokenStream) -> TokenStream {
    expand_call(Call::new(input).expect("the input is a call"), emit::compile_error, Host::Compiler)
}

/// What `call` expands to, with its errors as `raise` writes them.
pub fn expand_call(mut call: Call, raise: Raise, host: Host) -> TokenStream {
    let found = emit::fragment::found(&call);
    let rest = if call.kind == "fragment" {
        fragment(call, raise, host)
    } else if let Some(path) = call.next_use() {
        emit::fragment::fetch(&call, &path)
    } else {
        grammar(call, raise, host)
    };
    found.into_iter().chain([rest]).collect()
}

fn fragment(mut call: Call, raise: Raise, host: Host) -> TokenStream {
    let (own, mut output) = (TokenStream::from_iter(call.own_items()), TokenStream::new());
    if call.marker.is_none() {
        let (sites, errors) = syntax::check_fragment(&own);
        output = emit::errors(&errors, &sites, raise);
    }
    let Some((head, _)) = syntax::fragment_head(own) else { return output };
    while let Some(path) = call.next_use() {
        if path.spelling().trim_start_matches("self::") != head.name.text {
            output.extend(emit::fragment::fetch(&call, &path));
            return output;
        }
        let message = format!("the fragment `{}` uses itself, which is a cycle", head.name);
        output.extend(raise(path.spans, &message));
    }
    let first = &mut call.segments[0].tokens;
    *first = syntax::fragment_head(first.clone()).map(|(_, items)| items).unwrap_or_default();
    let definition = emit::fragment::define(&head, &call.segments);
    if host == Host::Compiler {
        output.extend(definition);
        return output;
    }
    let (module, key) = emit::fragment::as_module(&head, &call.segments);
    call.segments.insert(0, module);
    [grammar(call, raise, Host::Editor(Some(key))), output, definition].into_iter().collect()
}

/// A grammar that has all its fragments.
fn grammar(
    Call { srparse, kind, mut segments, .. }: Call,
    raise: Raise,
    host: Host,
) -> TokenStream {
    let heap = if kind == "no_alloc" { Heap::Unavailable } else { Heap::Available };
    if host == Host::Editor(None) {
        emit::fragment::adopt(&mut segments);
    }
    let (file, sites, errors) = syntax::parse_joined(&segments);
    let mut reading = Reading::new(&file, errors, heap);
    let table = match host {
        Host::Compiler => {
            let table = reading.judge(file.construction).and_then(|judgement| judgement.table);
            table.map(|table| reading.finish(table, file.construction))
        }
        Host::Editor(None)
            if reading.desugared.grammar.rules.len() <= MAX_RULES_JUDGED_IN_EDITOR =>
        {
            reading.judge(file.construction).and(None)
        }
        Host::Editor(None) => None,
        // What a fragment lacks is no mistake.
        Host::Editor(Some(_)) => {
            reading.diagnostics.clear();
            None
        }
    };
    let Reading { resolved, desugared, typed, placed, dfa, diagnostics, .. } = &reading;
    let table = table.as_ref().filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
    let automata = table.map(|table| Automata { table, dfa: dfa.as_ref() });
    let stages = Stages { host, sites: &sites, resolved, desugared, typed, placed };
    emit::module(stages, automata, diagnostics, raise, &srparse)
}
