//! The second stage: looks up every name, and checks what can be checked of one item at a time.
//!
//! Afterwards nothing refers to anything by its spelling. Each token is a [`Terminal`], each rule a
//! [`Definition`], and each part of an alternative a [`Term`]. Whatever is wrong has been reported
//! and has become the unknown term, on which no later stage reports again.
//!
//! ```text
//! token N = "[0-9]";
//! rule Sum { left:Sum "+" right:N => Add, "(" inner:Sum ")" => inner }
//! ```
//!
//! has the terminals `N`, `"+"`, `"("` and `")"`, and one definition, which declares a tree. The
//! [`Outcome`] of its first alternative is to build the variant `Add`, and that of its second is to
//! pass its part 1 through, since `inner` is a binding.
//!
//! [`Terminal`]: crate::grammar::Terminal

mod arena;
mod binding;
mod declaration;
mod entry;
mod expect;
mod form;
mod lexicon;
mod outcome;
mod patterns;
mod recovery;
mod resolved;
mod scope;
mod term;
mod terms;
mod token;
mod visitors;

pub use arena::Arena;
pub use declaration::Declarations;
pub use entry::{Entry, snake_case};
pub use lexicon::{Glued, Layout, Lexicon, Meaning, Source};
pub use outcome::{Outcome, check_no_attributes_on};
pub use resolved::{Alternative, Definition, Heap, Resolved};
pub use scope::TreeId;
pub use term::{DefinitionId, Member, Term, TermId};
pub use terms::{About, Place, Terms};
pub use token::Tokens;

use crate::{diagnostic::Report, syntax::File, util::IndexVec};
use form::Forms;
use scope::Scope;

/// Resolves `file`, and adds what is wrong with it to `report`.
pub fn resolve<'a>(file: &'a File, heap: Heap, report: &mut Report) -> Resolved<'a> {
    let mut scope = Scope::new(file, report);
    // Forms come first, since it is by its use that a literal becomes a terminal.
    let (terms, parts) = Forms::resolve_all(&mut scope);
    let ranks = declaration::apply(&mut scope);
    let mut definitions = IndexVec::default();
    for (id, parts) in scope.rules.indices().zip(parts) {
        let (syntax, tree) = (scope.rules[id], scope.tree_of(id));
        outcome::check_attributes(syntax, scope.report);
        let alternatives =
            syntax.alternatives.iter().zip(parts).map(|(alternative, parts)| Alternative {
                syntax: alternative,
                parts,
                declarations: Declarations::of(alternative, &ranks, &mut scope),
                outcome: Outcome::of(alternative, syntax, tree.is_some(), scope.report),
            });
        definitions.push(Definition { syntax, tree, alternatives: alternatives.collect() });
    }
    outcome::check_nothing_fails(file, scope.report);
    let (source, entries) = (patterns::source(&mut scope), entry::entries(&mut scope));
    recovery::check(file, heap, &source, scope.report);
    visitors::check(&mut scope);
    let expectations = expect::expectations(&mut scope, &terms);
    scope.tokens.grammar.lookahead = file.lookahead;
    let Scope { tokens, trees, names, .. } = scope;
    let lifetimes = resolved::lifetimes(file);
    let arena = arena::find(file, report);
    Resolved {
        file,
        heap,
        arena,
        tokens,
        source,
        definitions,
        names,
        terms,
        trees,
        entries,
        expectations,
        lifetimes,
    }
}
