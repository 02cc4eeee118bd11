//! The third stage: from rules with parameters, repetitions and groups to plain productions.
//!
//! Each use of a rule with other arguments becomes a nonterminal, its [`Instance`]. Each option, list
//! and choice becomes a *helper* nonterminal, or is written out in place. Every production has a
//! [`Recipe`] and a row of [`Operand`]s, which say how its value is made from those of its symbols.
//! The plain grammar has the same sentences as the user's, and as many parses of each.
//!
//! ```text
//! rule call -> T { f:NAME "(" args:e* ")" => action }
//! ```
//!
//! ```text
//! call → NAME "(" e* ")"    the action, of operands 0 and 2
//! e*   →                    a new list
//! e*   → e* e               push operand 1 on operand 0
//! ```

mod desugared;
mod expander;
mod helper;
mod inline;
mod instance;
mod limits;
mod operand;
mod precedence;
mod sharing;

pub use desugared::{Desugared, Production, Recipe};
pub use instance::Instance;
pub use limits::{MAX_FORM_SIZE, MAX_INSTANCES, MAX_SPELLINGS, MAX_SYMBOLS};
pub use operand::Operand;

use crate::{
    diagnostic::{Diagnostic, Report},
    grammar::Nonterminal,
    resolve::{Resolved, TermId, Terms},
    util::{Map, SortedSet},
};
use expander::Expander;
use limits::Limits;

/// Desugars a grammar, and adds what is wrong with it to `report`.
pub fn desugar<'a>(resolved: &Resolved<'a>, report: &mut Report) -> Desugared<'a> {
    expand(resolved, resolved.terms.clone(), SortedSet::new(), report)
}

/// Desugars a grammar again, with the forms of some `helpers` of `earlier` written out in place as
/// well. `None` if all of them are already, or if the result would pass a limit.
pub fn write_out<'a>(
    resolved: &Resolved<'a>,
    earlier: &Desugared<'a>,
    helpers: &[Nonterminal],
) -> Option<Desugared<'a>> {
    helpers.first()?;
    let mut terms = earlier.terms.clone();
    let mut forms = earlier.written_out.clone();
    forms.extend(helpers.iter().map(|helper| terms.erased(earlier.forms[helper])));
    if forms.len() == earlier.written_out.len() {
        return None;
    }
    let mut report = Report(Vec::new());
    let desugared = expand(resolved, terms, forms, &mut report);
    (!report.0.iter().any(Diagnostic::is_error)).then_some(desugared)
}

fn expand<'a>(
    resolved: &Resolved<'a>,
    mut terms: Terms<'a>,
    written_out: SortedSet<TermId>,
    report: &mut Report,
) -> Desugared<'a> {
    let mut limits = Limits::new(report);
    let instances = instance::instantiate(resolved, &mut terms, &mut limits);
    let mut shared = Map::default();
    loop {
        let mut expander =
            Expander::new(resolved, &instances, &mut terms, &shared, &written_out, &mut limits);
        expander.expand_all();
        let Expander { mut grammar, helpers, productions, .. } = expander;
        let rivals = sharing::rivals(resolved, &instances, &grammar, &helpers, &mut terms);
        if !rivals.is_empty() {
            shared.extend(rivals);
            continue;
        }
        precedence::narrow_not_before(&mut grammar);
        grammar.unproved = resolved.file.unproved;
        let named = instances.all.iter().map(|instance| Some(instance.term));
        let forms = helpers.known.iter().map(|(it, id)| (*id, it.member.term)).collect();
        let helpers = helpers.in_order.iter().map(|it| it.member.kept.then_some(it.member.term));
        let mut desugared = Desugared {
            values: named.chain(helpers).collect(),
            forms,
            written_out,
            overgrown: limits.passed,
            instances: instances.all,
            instances_of: instances.of_definition,
            terms,
            grammar,
            productions,
        };
        resolved.entries.iter().for_each(|entry| desugared.add_entry(entry.definition));
        return desugared;
    }
}
