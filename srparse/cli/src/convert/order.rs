//! Finds where precedence depends on the order of rules, which a `grammar!` does not have.
//!
//! Say that two rules could end before `'+'`, and that one binds tighter than it and one looser. In
//! a `grammar!` the tighter wins. In yacc it does only if it comes second: if it comes first it
//! takes the shift away, and nothing is left to overrule the looser.

use srparse_generator::{
    diagnostic::Diagnostic,
    grammar::{Construction, Grammar},
    position::{Items, Splitter},
    table::STATE_LIMIT,
};

/// A warning at the first rule that yacc's order changes, if there is one.
pub fn warning(ordered: &Grammar) -> Option<Diagnostic> {
    let unordered = Grammar { ordered_precedence: false, ..ordered.clone() };
    let items = Items::new(ordered, Construction::Item0);
    let [before, after] =
        [ordered, &unordered].map(|grammar| Splitter::coarsest(grammar, &items, STATE_LIMIT));
    let (before, after) = (before?, after?);
    let contexts = before.all.iter().zip(after.all.iter());
    let mut reductions =
        contexts.flat_map(|(one, other)| one.reductions.iter().zip(&other.reductions));
    let ((rule, _), _) = reductions.find(|(one, other)| one != other)?;
    let message =
        "what precedence does to this depends on other rules in yacc, but not in `grammar!`";
    Some(Diagnostic::warning(ordered.rules[*rule].site, message))
}
