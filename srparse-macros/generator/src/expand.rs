//! The stages in order: from the tokens of a `grammar!` call to what it expands to.

use crate::{
    diagnostic::{Diagnostic, Severity, Site},
    lexer::{self, Dfa},
    lower::{self, Heap, UNKNOWN_TYPE},
    program::{Program, Source},
    syntax::{self, Attribute, File, Sites},
    util::{Set, Sort},
    verdict::{self, Judgement},
};
use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// A `grammar!` call, read and lowered but not yet judged.
pub struct Reading {
    /// The program, unless its module has no name.
    pub program: Option<Program>,
    /// Whether the program has all that the user wrote, so that its grammar can be judged.
    pub complete: bool,
    /// The DFA, unless the lexer is the user's own or its patterns have an error.
    pub dfa: Option<Dfa>,
    /// What is wrong with it so far.
    pub diagnostics: Vec<Diagnostic>,
    /// Where the sites of the program and the diagnostics are.
    pub sites: Sites,
    /// The names that have `#[allow(unused)]`, or `None` if the module has it.
    quiet: Option<Set<Site>>,
}

impl Reading {
    /// Reads what stands between the braces of a `grammar!` call.
    pub fn new(tokens: TokenStream, heap: Heap) -> Self {
        let (file, sites, mut found) = syntax::parse(tokens);
        let (program, more) = lower::lower(&file, &sites, heap);
        found.extend(more);
        let complete = !found.iter().any(Diagnostic::is_error);
        let mut dfa = None;
        if let Some(Program { source: Source::Lexer(lexicon), .. }) = &program {
            let (built, more) = lexer::build(lexicon.unit, &lexicon.patterns);
            found.extend(more);
            dfa = built;
        }
        let position = |each: &Diagnostic| (each.severity == Severity::Warning, each.site);
        found.order_by(position);
        let quiet = quiet_sites(&file);
        let mut reading = Self { program, complete, dfa, diagnostics: Vec::new(), sites, quiet };
        reading.report(found);
        reading
    }

    /// Judges the grammar if it is complete, and adds what is found to the diagnostics.
    pub fn judge(&mut self) -> Option<Judgement> {
        let program = self.program.as_ref().filter(|_| self.complete)?;
        let judgement = verdict::judge(&program.grammar, program.construction);
        self.report(judgement.diagnostics.clone());
        Some(judgement)
    }

    /// A warning about an incomplete program may only be the echo of an error, and is dropped.
    fn report(&mut self, found: Vec<Diagnostic>) {
        let wanted =
            |site| self.complete && self.quiet.as_ref().is_some_and(|quiet| !quiet.contains(&site));
        let found: Vec<_> =
            found.into_iter().filter(|each| each.is_error() || wanted(each.site)).collect();
        self.diagnostics.extend(found);
    }
}

fn quiet_sites(file: &File) -> Option<Set<Site>> {
    let allows = |attributes: &[Attribute]| attributes.iter().any(Attribute::allows_unused);
    let rules = file.rules.iter().filter(|rule| allows(&rule.attributes));
    let tokens = file.tokens.iter().filter(|token| allows(&token.attributes));
    let tokens = tokens.filter_map(|token| Some(token.name.as_ref()?.site()));
    let all = file.module.as_ref().is_some_and(|module| allows(&module.attributes));
    (!all).then(|| rules.map(|rule| rule.name.site).chain(tokens).collect())
}

/// Expands `[path::to::srparse] alloc <grammar>`, or the same with `no_alloc`.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let (crate_path, heap) = match (input.next(), input.next()) {
        (Some(TokenTree::Group(path)), Some(TokenTree::Ident(heap)))
            if path.delimiter() == Delimiter::Bracket =>
        {
            (path.stream(), if heap == "alloc" { Heap::Available } else { Heap::Unavailable })
        }
        _ => return quote!(::core::compile_error! { "call this macro as `srparse::grammar!`" }),
    };
    let mut reading = Reading::new(input.collect(), heap);
    let table = reading.judge().and_then(|judgement| judgement.table);
    let Reading { program, dfa, diagnostics, sites, .. } = reading;
    let (errors, warnings): (Vec<_>, Vec<_>) = diagnostics.iter().partition(|each| each.is_error());
    let parser = table.as_ref().filter(|_| errors.is_empty()).map(|table| (table, dfa.as_ref()));
    let errors: TokenStream = errors.iter().map(|error| raise(error, &sites)).collect();
    let Some(mut program) = program else { return errors };
    if !errors.is_empty() {
        // rustc says nothing of a name that is missing from a module with a `compile_error!`, and
        // nothing of the code that uses it.
        let unknown = Ident::new(UNKNOWN_TYPE, Span::call_site());
        program.items.extend(quote! {
            mod __errors { #errors }
            #[allow(unused_imports)]
            use self::__errors::#unknown;
        });
    }
    program.items.extend(warnings.iter().map(|warning| warn(warning, &sites)));
    crate::emit::module(&program, parser, &crate_path)
}

/// On stable Rust, a macro can warn only by using something deprecated.
fn warn(Diagnostic { site, message, .. }: &Diagnostic, sites: &Sites) -> TokenStream {
    quote_spanned! {sites[*site].0=>
        const _: () = {
            #[deprecated(note = #message)]
            #[allow(non_upper_case_globals)]
            const grammar: () = ();
            grammar
        };
    }
}

/// An error, and one more for each place that is related to it.
fn raise(Diagnostic { site, message, related, .. }: &Diagnostic, sites: &Sites) -> TokenStream {
    let notes = related.iter().map(|(site, note)| compile_error(sites[*site], note));
    [compile_error(sites[*site], message)].into_iter().chain(notes).collect()
}

/// rustc underlines a macro call from its first token to its last.
fn compile_error((first, last): (Span, Span), message: &str) -> TokenStream {
    let mut message = Literal::string(message);
    message.set_span(last);
    let (name, arguments) =
        (quote_spanned!(first=> ::core::compile_error!), quote_spanned!(last=> { #message }));
    quote!(#name #arguments)
}
