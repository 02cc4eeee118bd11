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

use crate::{diagnostic::Report, resolve::Resolved, util::Map};
use expander::Expander;
use limits::Limits;

/// Desugars a grammar, and adds what is wrong with it to `report`.
pub fn desugar<'a>(resolved: &Resolved<'a>, report: &mut Report) -> Desugared<'a> {
    let (mut terms, mut limits) = (resolved.terms.clone(), Limits::new(report));
    let instances = instance::instantiate(resolved, &mut terms, &mut limits);
    let mut shared = Map::default();
    loop {
        let mut expander = Expander::new(resolved, &instances, &mut terms, &shared, &mut limits);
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
        let helpers = helpers.in_order.iter().map(|it| it.member.kept.then_some(it.member.term));
        let mut desugared = Desugared {
            values: named.chain(helpers).collect(),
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
