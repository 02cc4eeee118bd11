//! From a grammar as it is written to a [`Program`]: plain rules, and the Rust that goes with them.
//!
//! 1. Names are looked up, and every form becomes a *shape*. Equal forms have one shape.
//! 2. A rule with parameters gets an *instance* for each list of arguments that it is used with.
//! 3. Rules without `-> Type` declare their *trees*.
//! 4. Alternatives become *productions*, with a *helper* nonterminal for each option, list and group.
//! 5. Each production gets its action.
//!
//! Whatever is wrong becomes the unknown shape or the unknown type, on which no later step reports.

mod action;
mod attribute;
mod binding;
mod body;
mod code;
mod declaration;
mod entry;
mod helper;
mod instance;
mod limits;
mod module;
mod piece;
mod production;
mod reach;
mod render;
mod resolve;
mod shape;
mod source;
mod token;
mod tree;
mod twins;
mod typed;
mod types;
mod user;
mod value;
mod written;

pub use limits::{MAX_FORM_SIZE, MAX_INSTANCES, MAX_SPELLINGS, MAX_SYMBOLS};

use crate::{
    diagnostic::{Diagnostic, Site},
    grammar::{Grammar, Nonterminal},
    program::Program,
    syntax::{File, Sites},
    util::{IndexVec, Map, Set},
};
use proc_macro2::{Ident, Span, TokenStream};

/// The type that stands for whatever could not be worked out. A program that has errors needs it
/// imported, as a type about which rustc says no more.
pub const UNKNOWN_TYPE: &str = "__Unknown";

/// Whether generated code may use `Vec` and `Box`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heap {
    /// srparse's `alloc` feature is on.
    Available,
    /// It is off.
    Unavailable,
}

/// Lowers `file`, and says what is wrong with it.
///
/// There is a program if the module has a name. After an error its types and entry points are as
/// near as can be told, but its grammar is not fit to be judged.
pub fn lower(file: &File, sites: &Sites, heap: Heap) -> (Option<Program>, Vec<Diagnostic>) {
    let mut lowering = Lowering::new(file, sites, heap);
    lowering.declare_names();
    lowering.resolve_rules();
    lowering.apply_declarations();
    lowering.instantiate();
    lowering.declare_trees();
    let productions = lowering.productions();
    lowering.check_typed_rules();
    let program = lowering.program(productions);
    let mut seen = Set::default();
    lowering.diagnostics.retain(|each| seen.insert((each.site, each.message.clone())));
    (program, lowering.diagnostics)
}

/// The tables that the steps fill in.
struct Lowering<'a> {
    file: &'a File,
    sites: &'a Sites,
    heap: Heap,
    diagnostics: Vec<Diagnostic>,
    /// The terminals, and in time a nonterminal for each instance. It never has rules.
    grammar: Grammar,
    tokens: token::Tokens<'a>,
    definitions: IndexVec<resolve::DefinitionId, resolve::Definition<'a>>,
    rule_names: Map<&'a str, resolve::DefinitionId>,
    shapes: shape::Shapes,
    instances: IndexVec<Nonterminal, instance::Instance>,
    instance_of: Map<shape::ShapeId, Nonterminal>,
    /// Whether a limit on expansion has been reported.
    overgrown: bool,
    /// How many more unknown names get a suggestion.
    suggestions_left: usize,
    types: types::Types,
    trees: IndexVec<tree::TreeId, tree::Tree<'a>>,
    /// The lifetimes that types may mention, `'input` first.
    lifetimes: Vec<syn::Lifetime>,
    items: TokenStream,
}

impl<'a> Lowering<'a> {
    fn new(file: &'a File, sites: &'a Sites, heap: Heap) -> Self {
        Self {
            file,
            sites,
            heap,
            diagnostics: Vec::new(),
            grammar: Grammar::new(file.site),
            tokens: token::Tokens::new(),
            definitions: IndexVec::default(),
            rule_names: Map::default(),
            shapes: shape::Shapes::new(file.site),
            instances: IndexVec::default(),
            instance_of: Map::default(),
            overgrown: false,
            suggestions_left: resolve::MAX_SUGGESTIONS,
            types: types::Types::new(),
            trees: IndexVec::default(),
            lifetimes: module::lifetimes(file),
            items: TokenStream::new(),
        }
    }

    fn error(&mut self, site: Site, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(site, message));
    }

    /// An error about something that clashes with what stands at `earlier`.
    fn clash(&mut self, site: Site, message: String, earlier: Site, note: String) {
        let error = Diagnostic::error(site, message);
        self.diagnostics.push(if earlier == site {
            error
        } else {
            error.with_related(earlier, note)
        });
    }

    fn warning(&mut self, site: Site, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::warning(site, message));
    }

    /// A span for generated code, whose type errors are shown at `site` and which lints pass over.
    fn span_at(&self, site: Site) -> Span {
        Span::call_site().located_at(self.sites[site].0)
    }
}

/// A name for a generated item or variable.
fn generated(stem: &str, number: usize) -> Ident {
    Ident::new(&format!("__{stem}{number}"), Span::call_site())
}
