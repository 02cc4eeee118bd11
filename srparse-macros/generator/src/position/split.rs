//! Splitting contexts where a lookahead matters.
//!
//! Canonical LR(1) tells two ways into an LR(0) state apart whenever any lookahead of any item
//! differs. Here only *tracked* lookaheads count. To track a terminal at a reduction is to track it
//! back along its lanes, as far as the places that generate it. With nothing tracked the contexts
//! are LR(0); with everything, they are canonical LR(1).
//!
//! Invariant: a context is a copy of one LR(0) state, its *core*, and has a tracked lookahead only
//! if every way into it has.
//!
//! In `s: "a" x "c" | "a" y "d" | "b" x "d" | "b" y "c"` with `x: "e"` and `y: "e"`, one LR(0)
//! state finishes both `x` and `y`, before both `c` and `d`. Once `c` is tracked at `x`, that state
//! has one copy for `a e` and one for `b e`, and neither has a clash.

use super::{
    callers::Callers,
    contexts::{ContextInfo, Contexts},
    declarations,
    items::Items,
    lanes::{Lanes, Reach, Slot},
    machine::Machine,
    skeleton::{self, Context, Node, Skeleton},
};
use crate::{
    grammar::{Grammar, RuleId, Symbol, Terminals},
    util::{Index, IndexVec, Interner},
};

/// A split by callers that would multiply the contexts by more than this is not made.
const CALLER_GROWTH: usize = 4;

/// A reduction that a thread passed on its way to a merge.
#[derive(Clone, Debug)]
pub struct Passage {
    /// The LR(0) state in which the rule was finished.
    pub core: Context,
    /// The rule.
    pub rule: RuleId,
    /// The terminals that can begin what the thread read next.
    pub before: Terminals,
}

/// Makes ever finer contexts for one grammar.
pub struct Splitter<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    lanes: Lanes,
    lookaheads: IndexVec<Slot, Terminals>,
    tracked: IndexVec<Slot, Terminals>,
    callers: Option<Callers<'a>>,
}

impl<'a> Splitter<'a> {
    /// A splitter that tracks only what gives the declarations their meaning. `None` if the LR(0)
    /// automaton has more than `limit` states.
    pub fn new(grammar: &'a Grammar, items: &'a Items, limit: usize) -> Option<Self> {
        let mut splitter = Self::over(grammar, items, skeleton::lr0(grammar, items, limit)?);
        splitter.track_declarations();
        Some(splitter)
    }

    fn over(grammar: &'a Grammar, items: &'a Items, skeleton: Skeleton) -> Self {
        let lanes = Lanes::new(grammar, items, skeleton, Reach::Next);
        let lookaheads = lanes.solve();
        let tracked = IndexVec::filled(grammar.no_terminals(), lookaheads.len());
        Self { grammar, items, lanes, lookaheads, tracked, callers: None }
    }

    /// The contexts of a [new](Self::new) splitter.
    pub fn coarsest(grammar: &'a Grammar, items: &'a Items, limit: usize) -> Option<Contexts> {
        Self::new(grammar, items, limit)?.contexts(limit)
    }

    /// A shift must not lose to a reduction that only another way into the state could make, and a
    /// contextual token must have an action only where it can truly come.
    fn track_declarations(&mut self) {
        let (grammar, items, bound) = (self.grammar, self.items, self.grammar.terminals.len());
        let contextual = grammar.contextual_terminals();
        let has_contextual = !contextual.is_empty();
        for core in self.lanes.skeleton.indices() {
            let node = &self.lanes.skeleton[core];
            let mut finished = node.kernel.clone();
            for (symbol, _) in node.gotos.iter().rev() {
                let Symbol::Nonterminal(inner) = *symbol else { break };
                finished.extend(items.empty_derivations(inner));
            }
            finished.retain(|item| {
                let has_precedence = grammar.rules[items.rule(*item)].precedence.is_some();
                items.next(*item).is_none() && (has_precedence || has_contextual)
            });
            if finished.is_empty() {
                continue;
            }
            let shifts = node.gotos.iter().map_while(|goto| match goto.0 {
                Symbol::Terminal(terminal) => Some(terminal),
                Symbol::Nonterminal(_) => None,
            });
            let shifts = Terminals::of(bound, shifts);
            for rule in finished.into_iter().map(|item| items.rule(item)) {
                let mut before = declarations::outranked(grammar, rule, &shifts);
                before.union_with(&contextual);
                self.track(&Passage { core, rule, before });
            }
        }
    }

    /// Tracks the lookaheads of `passage`, and says whether any of that is new.
    pub fn track(&mut self, passage: &Passage) -> bool {
        let (start, rule) = (self.items.start(passage.rule), &self.grammar.rules[passage.rule]);
        let read = rule.rhs.len() - self.items.hidden(passage.rule);
        let finished = Index::new(start.index() + read);
        let slot = self.lanes.slot(self.grammar, self.items, passage.core, finished);
        let (mut pending, mut any) = (vec![(slot, passage.before.clone())], false);
        while let Some((slot, mut terminals)) = pending.pop() {
            terminals.intersect_with(&self.lookaheads[slot]);
            terminals.subtract(&self.lanes.generated[slot]);
            terminals.subtract(&self.tracked[slot]);
            if self.tracked[slot].union_with(&terminals) {
                any = true;
                let sources = self.lanes.sources[slot].iter();
                pending.extend(sources.map(|source| (*source, terminals.clone())));
            }
        }
        any
    }

    /// Keeps apart the callers of the rules of `passages`, and says whether any of that is new.
    pub fn track_callers(&mut self, passages: &[Passage]) -> bool {
        let new = || Callers::new(self.grammar, self.items, &self.lanes.skeleton);
        let callers = self.callers.get_or_insert_with(new);
        passages.iter().filter(|passage| callers.watch(passage.rule)).count() > 0
    }

    /// Contexts for the scout: those of `machine`, split where two reductions clash. `None` if there is
    /// no such clash, or the contexts would be more than `limit`.
    ///
    /// LALR(1) makes such a clash wherever two rules end alike, even if they are rivals in just one
    /// place: a name is a target before `+` only after `++`. The lanes are followed back just to where
    /// each rule begins. Any further, and a true clash would copy every context of its nest.
    pub fn apart(machine: Machine<'a>, limit: usize) -> Option<Contexts> {
        let Machine { grammar, items, contexts } = machine;
        let mut passages = Vec::new();
        for core in machine.clashing() {
            let reductions = &contexts.all[core].reductions;
            for (rule, next) in reductions.iter().filter(|it| !machine.body(it.0).is_empty()) {
                let mut before = grammar.no_terminals();
                for (_, other) in reductions.iter().filter(|other| other.0 != *rule) {
                    before.union_with(&other.intersection(next));
                }
                passages.extend((!before.is_empty()).then_some(Passage {
                    core,
                    rule: *rule,
                    before,
                }));
            }
        }
        passages.first()?;
        let node =
            |info: &ContextInfo| Node { kernel: info.kernel.clone(), gotos: info.gotos.clone() };
        let mut splitter = Self::over(grammar, items, contexts.all.iter().map(node).collect());
        for (context, info) in contexts.all.enumerate() {
            for call in splitter.lanes.slots(context).skip(info.kernel.len()) {
                splitter.lanes.generated[call].union_with(&splitter.lookaheads[call]);
            }
        }
        passages.iter().for_each(|passage| _ = splitter.track(passage));
        Some(splitter.finish(split(grammar, &splitter.lanes, &splitter.tracked, limit)?))
    }

    /// The contexts for what is tracked now. `None` if they are more than `limit`.
    pub fn contexts(&self, limit: usize) -> Option<Contexts> {
        let split = if self.tracked.iter().all(Terminals::is_empty) && self.callers.is_none() {
            None
        } else {
            Some(split(self.grammar, &self.lanes, &self.tracked, limit)?)
        };
        Some(match split {
            Some(split) if split.0.len() > self.lanes.skeleton.len() || self.callers.is_some() => {
                self.finish(split)
            }
            _ => {
                Contexts::new(self.grammar, self.items, &self.lanes, &self.lookaheads, |core| core)
            }
        })
    }

    /// The canonical LR(1) contexts. `None` if they are more than `limit`.
    pub fn canonical(&self, limit: usize) -> Option<Contexts> {
        Some(self.finish(split(self.grammar, &self.lanes, &self.lookaheads, limit)?))
    }

    /// Canonical LR(1) contexts that also know which terminals the unfinished rules still await.
    /// They tell `(…) = x` from `x = (…)` at any depth of parentheses.
    pub fn farsighted(&self, limit: usize) -> Option<Contexts> {
        let (grammar, items) = (self.grammar, self.items);
        let far = Lanes::new(grammar, items, self.lanes.skeleton.clone(), Reach::Far);
        let (skeleton, cores) = split(grammar, &far, &far.solve(), limit)?;
        let next = Lanes::new(grammar, items, skeleton, Reach::Next);
        let (skeleton, copies) = split(grammar, &next, &next.solve(), limit)?;
        Some(self.finish((skeleton, copies.iter().map(|copy| cores[*copy]).collect())))
    }

    fn finish(&self, (skeleton, cores): (Skeleton, IndexVec<Context, Context>)) -> Contexts {
        let limit = CALLER_GROWTH * skeleton.len();
        let (skeleton, cores) = match self.callers.as_ref().and_then(|c| c.split(&skeleton, limit))
        {
            Some((split, copies)) => (split, copies.iter().map(|copy| cores[*copy]).collect()),
            None => (skeleton, cores),
        };
        let lanes = Lanes::new(self.grammar, self.items, skeleton, Reach::Next);
        Contexts::new(self.grammar, self.items, &lanes, &lanes.solve(), |context| cores[context])
    }
}

/// Copies each state of `lanes` once for each combination of tracked lookaheads that can reach it.
/// Gives the new automaton, and the original of each state.
fn split(
    grammar: &Grammar,
    lanes: &Lanes,
    tracked: &IndexVec<Slot, Terminals>,
    limit: usize,
) -> Option<(Skeleton, IndexVec<Context, Context>)> {
    let watched = lanes.skeleton.enumerate().map(|(core, node)| {
        let kernel = lanes.slots(core).take(node.kernel.len());
        kernel.filter(|slot| !tracked[*slot].is_empty()).collect()
    });
    let watched: IndexVec<Context, Vec<Slot>> = watched.collect();
    let mut copies: Interner<Context, (Context, Vec<Terminals>)> = Interner::default();
    for entry in (0..grammar.entries.len()).map(Context::new) {
        copies.intern((entry, watched[entry].iter().map(|_| grammar.no_terminals()).collect()));
    }
    let mut only_copy = IndexVec::<Context, _>::filled(None, watched.len());
    let mut skeleton = Skeleton::default();
    while skeleton.len() < copies.len() {
        if copies.len() > limit {
            return None;
        }
        let (core, known) = copies[Context::new(skeleton.len())].clone();
        let node = &lanes.skeleton[core];
        let mut local = None;
        let gotos = node.gotos.iter().map(|&(symbol, target)| {
            if watched[target].is_empty() {
                let copy = || copies.intern((target, Vec::new())).0;
                return (symbol, *only_copy[target].get_or_insert_with(copy));
            }
            let local =
                local.get_or_insert_with(|| Local::new(lanes, core, &watched[core], &known));
            let arriving = watched[target]
                .iter()
                .map(|slot| local.feeding(&lanes.sources[*slot]).intersection(&tracked[*slot]));
            (symbol, copies.intern((target, arriving.collect())).0)
        });
        skeleton.push(Node { kernel: node.kernel.clone(), gotos: gotos.collect() });
    }
    Some((skeleton, copies.iter().map(|copy| copy.0).collect()))
}

/// The lookaheads in the slots of one copy of a state. They are exact for the tracked terminals.
struct Local {
    first: usize,
    sets: IndexVec<Slot, Terminals>,
}

impl Local {
    fn new(lanes: &Lanes, core: Context, watched: &[Slot], known: &[Terminals]) -> Self {
        let first = lanes.kernel_slot(core, 0).index();
        let own = |slot: Slot| Slot::new(slot.index() - first);
        let mut sets: IndexVec<Slot, _> =
            lanes.slots(core).map(|slot| lanes.generated[slot].clone()).collect();
        for (slot, terminals) in watched.iter().zip(known) {
            sets[own(*slot)].union_with(terminals);
        }
        let mut changed = !watched.is_empty();
        while std::mem::take(&mut changed) {
            for slot in lanes.slots(core).skip(lanes.skeleton[core].kernel.len()) {
                for source in lanes.sources[slot].iter().filter(|source| **source != slot) {
                    let (into, from) = sets.pair(own(slot), own(*source));
                    changed |= into.union_with(from);
                }
            }
        }
        Self { first, sets }
    }

    /// The lookaheads of the one slot among `sources`, which are in order, that is in this state.
    fn feeding(&self, sources: &[Slot]) -> &Terminals {
        let source = sources[sources.partition_point(|source| source.index() < self.first)];
        &self.sets[Slot::new(source.index() - self.first)]
    }
}
