//! Earley's parser, which makes a [`Forest`].
//!
//! Earley has one set of items for each place in the input. Here there is one for each *spot*: a place,
//! and the LR(1) state that a parser has there. The state only serves to find the bars of `precedence`.

use super::{
    phrases::{Bar, Forest, Phrase, PhraseId, Way},
    states::{State, States},
    version::Version,
};
use crate::{
    ambiguity::Move,
    grammar::{Nonterminal, Symbol, Terminal},
    position::Item,
    util::{IndexVec, Map, Sort, index_type},
};

/// The most steps for one forest.
const STEP_LIMIT: usize = 200_000;

index_type! {
    struct EntryId;
}
index_type! {
    struct StretchId;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Spot {
    place: usize,
    state: State,
}

/// An item that has been read from one spot to another.
struct Entry {
    item: Item,
    from: Spot,
    to: Spot,
    /// Each entry with the dot one symbol back, and the stretch of that symbol.
    links: Vec<(EntryId, StretchId)>,
}

/// A symbol that has been read from one spot on.
struct Stretch {
    symbol: Symbol,
    from: Spot,
    end: usize,
    /// The finished entries that make it.
    entries: Vec<EntryId>,
}

/// The entries that wait for a nonterminal at one spot, and its stretches from there.
#[derive(Default)]
struct Call {
    callers: Vec<EntryId>,
    stretches: Vec<StretchId>,
}

struct Chart<'a> {
    version: &'a Version,
    states: &'a mut States,
    /// The terminals that may stand at each place.
    input: &'a [&'a [Terminal]],
    entries: IndexVec<EntryId, Entry>,
    entry_ids: Map<(Item, Spot, Spot), EntryId>,
    stretches: IndexVec<StretchId, Stretch>,
    stretch_ids: Map<(Symbol, Spot, usize), StretchId>,
    calls: Map<(Nonterminal, Spot), Call>,
    pending: Vec<EntryId>,
    steps: usize,
}

/// Why there is no forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoForest {
    /// The rules give the input no tree.
    Wrong,
    /// It has too many.
    TooLarge,
}

impl Forest {
    /// The trees of `root` for `input`. Adds its steps to `steps`.
    pub fn of(
        version: &Version,
        root: Nonterminal,
        input: &[Terminal],
        steps: &mut usize,
    ) -> Option<Self> {
        let input: Vec<_> = input.iter().map(std::slice::from_ref).collect();
        Self::of_any(version, root, &input, steps).ok()
    }

    /// The same, with a choice of terminals at each place.
    pub(super) fn of_any(
        version: &Version,
        root: Nonterminal,
        input: &[&[Terminal]],
        steps: &mut usize,
    ) -> Result<Self, NoForest> {
        let states = &mut *version.states.borrow_mut();
        let steps_in_states = states.steps;
        let start = Spot { place: 0, state: states.start(&version.grammar, &version.items, root) };
        let mut chart = Chart {
            version,
            states,
            input,
            entries: IndexVec::default(),
            entry_ids: Map::default(),
            stretches: IndexVec::default(),
            stretch_ids: Map::default(),
            calls: Map::default(),
            pending: Vec::new(),
            steps: 0,
        };
        let forest = chart.run(root, start);
        *steps += chart.steps + chart.states.steps - steps_in_states;
        forest
    }
}

impl Chart<'_> {
    fn run(&mut self, root: Nonterminal, start: Spot) -> Result<Forest, NoForest> {
        self.predict(root, start);
        while let Some(id) = self.pending.pop() {
            self.step()?;
            self.advance(id);
        }
        let whole = self.stretch_ids.get(&(Symbol::Nonterminal(root), start, self.input.len()));
        self.gather(*whole.ok_or(NoForest::Wrong)?)
    }

    fn step(&mut self) -> Result<(), NoForest> {
        self.steps += 1;
        if self.steps > STEP_LIMIT { Err(NoForest::TooLarge) } else { Ok(()) }
    }

    fn predict(&mut self, nonterminal: Nonterminal, spot: Spot) {
        if self.calls.contains_key(&(nonterminal, spot)) {
            return;
        }
        self.calls.insert((nonterminal, spot), Call::default());
        for item in self.version.items.derivations(nonterminal) {
            if self.may_go_on(*item, spot.place) {
                self.add(*item, spot, spot);
            }
        }
    }

    fn next(&self, spot: Spot) -> Terminal {
        self.input.get(spot.place).map_or(Terminal::END, |any| any[0])
    }

    fn may_go_on(&self, item: Item, place: usize) -> bool {
        let items = &self.version.items;
        let next = self.input.get(place).copied().unwrap_or_default();
        items.rest_is_nullable(item) || next.iter().any(|it| items.rest_first(item).contains(*it))
    }

    fn add(&mut self, item: Item, from: Spot, to: Spot) -> EntryId {
        *self.entry_ids.entry((item, from, to)).or_insert_with(|| {
            let id = self.entries.push(Entry { item, from, to, links: Vec::new() });
            self.pending.push(id);
            id
        })
    }

    fn advance(&mut self, id: EntryId) {
        let Entry { item, from, to, .. } = self.entries[id];
        match self.version.items.next(item) {
            Some(symbol @ Symbol::Terminal(_)) => {
                let (token, _) = self.stretch(symbol, to, to.place + 1);
                self.link(id, token);
            }
            Some(Symbol::Nonterminal(inner)) => {
                self.predict(inner, to);
                let call = self.calls.entry((inner, to)).or_default();
                call.callers.push(id);
                call.stretches.clone().into_iter().for_each(|stretch| self.link(id, stretch));
            }
            None => {
                let rule = &self.version.grammar.rules[self.version.items.rule(item)];
                // Of the twins of a scoped preference, just one can end here.
                if rule.scope.is_some_and(|scope| rule.not_before.contains(&(self.next(to), scope)))
                {
                    return;
                }
                let lhs = rule.lhs;
                let (stretch, is_new) = self.stretch(Symbol::Nonterminal(lhs), from, to.place);
                self.stretches[stretch].entries.push(id);
                if is_new {
                    let call = self.calls.entry((lhs, from)).or_default();
                    call.stretches.push(stretch);
                    call.callers.clone().into_iter().for_each(|caller| self.link(caller, stretch));
                }
            }
        }
    }

    fn stretch(&mut self, symbol: Symbol, from: Spot, end: usize) -> (StretchId, bool) {
        let count = self.stretches.len();
        let new = || self.stretches.push(Stretch { symbol, from, end, entries: Vec::new() });
        let id = *self.stretch_ids.entry((symbol, from, end)).or_insert_with(new);
        (id, self.stretches.len() > count)
    }

    /// Moves the dot of `entry` over `stretch`.
    fn link(&mut self, entry: EntryId, stretch: StretchId) {
        self.steps += 1;
        let Stretch { symbol, from, end, .. } = self.stretches[stretch];
        let item = self.entries[entry].item.advanced();
        if self.may_go_on(item, end) {
            let Version { grammar, items, .. } = self.version;
            let to =
                Spot { place: end, state: self.states.goto(grammar, items, from.state, symbol) };
            let longer = self.add(item, self.entries[entry].from, to);
            self.entries[longer].links.push((entry, stretch));
        }
    }

    /// The forest of the stretches that `root` is made of. The grammar has no cycle, so that ends.
    fn gather(&mut self, root: StretchId) -> Result<Forest, NoForest> {
        let mut phrases = IndexVec::default();
        let mut gathered =
            IndexVec::<StretchId, Option<PhraseId>>::filled(None, self.stretches.len());
        let mut pending = vec![(root, None)];
        while let Some((id, known)) = pending.pop() {
            if gathered[id].is_some() {
                continue;
            }
            let Some(rows) = known else {
                let rows = self.rows(id)?;
                let children: Vec<_> =
                    rows.iter().flat_map(|(_, row)| row).map(|it| (*it, None)).collect();
                pending.push((id, Some(rows)));
                pending.extend(children);
                continue;
            };
            let Stretch { symbol, from, end, .. } = self.stretches[id];
            let mut ways = Vec::new();
            if let Symbol::Terminal(token) = symbol {
                let bar = self.states.forbids_shift(from.state, token).then_some(Bar::Precedence);
                ways.push(Way { made_by: Move::Shift(token), children: Vec::new(), bar });
            }
            for (entry, row) in rows {
                ways.push(self.way(entry, row.into_iter().filter_map(|it| gathered[it]).collect()));
            }
            gathered[id] = Some(phrases.push(Phrase { tokens: from.place..end, ways }));
        }
        Ok(Forest { phrases })
    }

    /// Each finished entry of `stretch`, with each row of stretches that it has read.
    fn rows(&mut self, stretch: StretchId) -> Result<Vec<(EntryId, Vec<StretchId>)>, NoForest> {
        let mut rows = Vec::new();
        let mut finished = self.stretches[stretch].entries.clone();
        finished.order_by(|entry| self.entries[*entry].item);
        for last in finished {
            let mut pending = vec![(last, Vec::new())];
            while let Some((entry, mut backwards)) = pending.pop() {
                self.step()?;
                let links = &self.entries[entry].links;
                pending.extend(
                    links
                        .iter()
                        .map(|(earlier, read)| (*earlier, [&backwards[..], &[*read]].concat())),
                );
                if links.is_empty() {
                    backwards.reverse();
                    rows.push((last, backwards));
                }
            }
        }
        Ok(rows)
    }

    fn way(&self, finished: EntryId, children: Vec<PhraseId>) -> Way {
        let Entry { item, to, .. } = self.entries[finished];
        let rule = self.version.items.rule(item);
        let next = self.next(to);
        let bar = if self.version.grammar.rules[rule].not_before.iter().any(|it| it.0 == next) {
            Some(Bar::NotBefore)
        } else {
            self.states.forbids_reduction(to.state, rule, next).then_some(Bar::Precedence)
        };
        Way { made_by: Move::Reduce(rule), children, bar }
    }
}
