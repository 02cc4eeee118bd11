//! *Modes*: the parser's states, grouped by the tokens that count in them.
//!
//! The *base* scanner has the patterns that count everywhere. A mode adds a scanner for the first
//! bytes of the contextual tokens that it takes, and one for the tokens of a tight place. So a
//! contextual token costs nothing where the parser cannot take it.

use super::{bytes::ByteSet, cutter::Cutter, graph::Graph, groups::Scanner};
use crate::{
    grammar::{Grammar, Symbol},
    lexer::{Dfa, DfaState, PatternId},
    places::Offers,
    resolve::Lexicon,
    table::{State, Table},
    util::{BitSet, IndexVec, Interner, Map, Set, index_type},
};

/// The most DFA states that the base scanner has as code, and that all the others have.
const CODED_STATES: [usize; 2] = [400, 600];
/// The most further scanners. Modes that need more ask the runtime.
const MOST_SCANNERS: usize = 64;
/// The most cells of the DFA that are looked at to make further scanners.
const MOST_CELLS: usize = 4_000_000;
/// A mode's number is one byte.
const MOST_MODES: usize = 256;

index_type! {
    pub(super) struct ModeId;
}
index_type! {
    pub(super) struct ScannerId;
}

/// Who scans some of a mode's tokens.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum By {
    /// There are none.
    Nobody,
    Scanner(ScannerId),
    Runtime,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Mode {
    /// The tokens of a loose place that begin as a contextual one does.
    pub contextual: By,
    /// The tokens of a tight place.
    pub tight: By,
}

pub(super) struct Modes<'a> {
    pub base: Scanner<'a>,
    pub scanners: IndexVec<ScannerId, Scanner<'a>>,
    /// The base mode is first.
    pub all: Interner<ModeId, Mode>,
    /// It is empty if there is only the base mode.
    pub of_state: IndexVec<State, ModeId>,
    /// The modes for any loose place, and for any place at all.
    pub general: [ModeId; 2],
    /// The first bytes of all contextual tokens that a loose place may take.
    pub contextual_bytes: ByteSet,
}

impl<'a> Modes<'a> {
    pub fn new(
        grammar: &Grammar,
        table: &Table,
        lexicon: &'a Lexicon,
        dfa: &'a Dfa,
        keywords: &BitSet<PatternId>,
    ) -> Self {
        let cutter = Cutter { lexicon, dfa, predecessors: dfa.predecessors(), keywords };
        let [mut base_budget, mut budget] = CODED_STATES;
        let base = Scanner::new(cutter.loose(None), 0, &mut base_budget);
        let mut all = Interner::default();
        let (first, _) = all.intern(Mode { contextual: By::Nobody, tight: By::Nobody });
        let (scanners, of_state, contextual_bytes) = Default::default();
        let mut modes =
            Self { base, scanners, all, of_state, general: [first; 2], contextual_bytes };
        if !lexicon.asks_parser() {
            return modes;
        }
        let used: Set<_> = grammar.rules.iter().flat_map(|rule| &rule.rhs).collect();
        let is_used = |id: PatternId| {
            lexicon.meanings[id].terminal.is_some_and(|it| used.contains(&Symbol::Terminal(it)))
        };
        let contextual = lexicon.patterns.enumerate().filter(|(_, pattern)| pattern.contextual);
        let contextual =
            contextual.map(|(id, _)| id).filter(|id| !keywords.contains(*id) && is_used(*id));
        let contextual = BitSet::of(lexicon.patterns.len(), contextual);
        modes.contextual_bytes = cutter.first_bytes(&contextual);
        let runtime_if = |is_needed: bool| if is_needed { By::Runtime } else { By::Nobody };
        modes.general = [By::Nobody, runtime_if(!lexicon.glued.is_empty())].map(|tight| {
            modes.all.intern(Mode { contextual: runtime_if(!contextual.is_empty()), tight }).0
        });
        if modes.all.len() == 1 {
            return modes;
        }
        let cells = dfa.states.len() * dfa.states[DfaState::START].next.len();
        let most = MOST_SCANNERS.min(MOST_CELLS / cells);
        let (offers, mut known) = (Offers::new(grammar, lexicon, table), Map::default());
        let mut scanner = |graph: &dyn Fn() -> Graph<'a>, key| {
            *known.entry(key).or_insert_with(|| match modes.scanners.len() {
                count if count >= most => By::Runtime,
                count => {
                    By::Scanner(modes.scanners.push(Scanner::new(graph(), count + 1, &mut budget)))
                }
            })
        };
        let of_offer = offers.all.iter().take(offers.of_states()).map(|offer| {
            let taken = offer.loose.as_ref().map(|loose| loose.intersection(&contextual));
            let contextual = taken.filter(|taken| !taken.is_empty()).map_or(By::Nobody, |taken| {
                scanner(&|| cutter.loose(Some(&taken)), (taken.clone(), None))
            });
            let tight = cutter.tight_task(offer).map_or(By::Nobody, |(counts, tight)| {
                scanner(
                    &|| cutter.tight(&counts, tight.clone()),
                    (counts.clone(), Some(tight.clone())),
                )
            });
            let mode = Mode { contextual, tight };
            match modes.all.find(&mode) {
                None if modes.all.len() == MOST_MODES => modes.general[1],
                _ => modes.all.intern(mode).0,
            }
        });
        let of_offer: IndexVec<_, _> = of_offer.collect();
        let mode = |offer: &Option<_>| offer.map_or(modes.general[1], |offer| of_offer[offer]);
        modes.of_state = offers.of_state.iter().map(mode).collect();
        modes
    }
}
