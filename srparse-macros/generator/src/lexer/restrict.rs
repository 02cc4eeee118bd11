//! The DFA of only some patterns, cut out of that of all.

use super::{
    dfa::{Class, Dfa, DfaRow, DfaState, Edges, closure},
    minimise::minimise,
    pattern::PatternId,
};
use crate::util::{Index, IndexVec};

/// The minimal DFA in which each state matches just the best pattern that `counts`, of the texts
/// whose first class `can_begin`.
pub(crate) fn restrict(
    dfa: &Dfa,
    predecessors: &Edges,
    counts: &dyn Fn(PatternId) -> bool,
    can_begin: &dyn Fn(Class) -> bool,
) -> Dfa {
    let useful = closure(predecessors, &dfa.matching(counts));
    let mut numbers = IndexVec::filled(None, dfa.states.len());
    let (mut order, mut states) = (vec![DfaState::START], IndexVec::default());
    while let Some(&state) = order.get(states.len()) {
        let row = &dfa.states[state];
        let mut next = row.next.clone();
        for (class, next) in next.iter_mut().enumerate() {
            let Some(target) = next.take() else { continue };
            if useful.contains(target) && (state != DfaState::START || can_begin(Class::new(class)))
            {
                *next = Some(*numbers[target].get_or_insert_with(|| {
                    order.push(target);
                    DfaState::new(order.len() - 1)
                }));
            }
        }
        let matches = row.matches.iter().copied().find(|id| counts(*id)).into_iter().collect();
        states.push(DfaRow { next, matches });
    }
    minimise(Dfa { classes: dfa.classes.clone(), states })
}
