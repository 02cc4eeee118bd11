//! The places at which two readings with one stack can part, by cause.

use super::actions::Actions;
use crate::{
    grammar::Terminals,
    position::{Context, Machine},
    util::Map,
};

/// Two actions of one context, before any of `next`.
pub struct Parting {
    pub context: Context,
    /// Their places among the actions of the context, the lesser first.
    pub actions: [usize; 2],
    pub next: Terminals,
}

/// The partings, in one list for each *cause*: two rules that are reduced, or one that is reduced
/// against a shift.
pub fn partings(machine: Machine<'_>, all: &Actions) -> Vec<Vec<Parting>> {
    let mut causes: Vec<Vec<Parting>> = Vec::new();
    let mut places = Map::default();
    for context in machine.clashing() {
        for (first, one) in all[context].iter().enumerate() {
            for (second, other) in all[context].iter().enumerate().skip(first + 1) {
                if !one.next.intersects(&other.next) {
                    continue;
                }
                let place = *places.entry((one.rule, other.rule)).or_insert_with(|| {
                    causes.push(Vec::new());
                    causes.len() - 1
                });
                let next = one.next.intersection(&other.next);
                causes[place].push(Parting { context, actions: [first, second], next });
            }
        }
    }
    causes
}
