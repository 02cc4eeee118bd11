//! The tables among which a grammar's is chosen, and what each may cost.

use super::ranked::lost_input;
use crate::{
    ambiguity::{Shortest, together},
    diagnostic::Site,
    grammar::Terminal,
    position::{Machine, Splitter},
    table::{self, Budget, Built, Doomed, Longest, Lookahead, STATE_LIMIT, Table},
    util::Map,
};

/// A table is small if it has at most twice the states of the contexts, or this many,
const FEW_STATES: usize = 64;
/// and takes at most these steps, and [`SMALL_WORK_A_CONTEXT`] for each context.
const SMALL_WORK: usize = 40_000;
const SMALL_WORK_A_CONTEXT: usize = 80;

/// What a shift-resolve table may cost.
#[derive(Clone, Copy)]
pub(super) enum Size {
    Small,
    /// Ten times the steps of a small one, and any number of states.
    Middling,
    /// All that the limits allow.
    Large,
}

/// A shift-resolve table, by how far it can be trusted.
pub(super) enum Candidate {
    /// It takes every sentence, and gives the best tree.
    Sure(Table),
    /// It settles `#[longest]` [by rank](Longest::Ranked). No sentence was found that it loses.
    Ranked(Table),
    /// It settles `#[longest]` by rank, and loses this sentence.
    Lossy(Table, Vec<Terminal>),
    /// Its explorations may not give precedence or contextual tokens their exact meaning.
    Inexact(Table),
}

/// Builds the shift-resolve tables of one grammar.
pub(super) struct Builder<'a> {
    pub machine: Machine<'a>,
    pub shortest: &'a Shortest,
    /// The first `#[longest]`, if the tables are to hold those. Preferences could overrule them.
    pub longest: Option<Site>,
}

impl<'a> Builder<'a> {
    pub fn new(machine: Machine<'a>, shortest: &'a Shortest) -> Self {
        let longest = machine.grammar.rules.iter().find_map(|rule| rule.longest);
        Self { machine, shortest, longest: longest.filter(|_| !machine.grammar.has_preferences()) }
    }

    /// A small table, if there is one. `splitter` has just made the machine's contexts.
    pub fn small(&self, splitter: &mut Splitter<'_>) -> Option<Candidate> {
        self.candidate_by(splitter, Size::Small)
    }

    /// A table of this size, if there is one.
    pub fn candidate(&self, size: Size) -> Option<Candidate> {
        self.candidate_by(&mut self.splitter()?, size)
    }

    fn candidate_by(&self, splitter: &mut Splitter<'_>, size: Size) -> Option<Candidate> {
        let nothing = &Doomed::default();
        let longest =
            if self.longest.is_some() { Longest::Ranked } else { Longest::Proved(nothing) };
        let Built { table, is_exact, settled } =
            table::build(self.machine, splitter, self.budget(size), longest)?;
        if settled == 0 {
            return Some(if is_exact { Candidate::Sure(table) } else { Candidate::Inexact(table) });
        }
        // Ranks give a table. Most often proofs give one too, which can lose nothing.
        if let Some(built) = self.by_proofs(size).filter(|built| built.is_exact) {
            return Some(Candidate::Sure(built.table));
        }
        Some(match lost_input(self.machine, self.shortest, &table) {
            Some(input) => Candidate::Lossy(table, input),
            None if is_exact => Candidate::Ranked(table),
            None => Candidate::Inexact(table),
        })
    }

    fn by_proofs(&self, size: Size) -> Option<Built> {
        let doomed = Doomed::new(self.machine)?;
        table::build(
            self.machine,
            &mut self.splitter()?,
            self.budget(size),
            Longest::Proved(&doomed),
        )
    }

    fn splitter(&self) -> Option<Splitter<'a>> {
        Splitter::new(self.machine.grammar, self.machine.items, STATE_LIMIT)
    }

    fn budget(&self, size: Size) -> Budget {
        let count = self.machine.contexts.reachable.len();
        let states = (2 * count).clamp(FEW_STATES, STATE_LIMIT);
        let work = SMALL_WORK + SMALL_WORK_A_CONTEXT * count;
        match size {
            Size::Small => Budget { states, work, is_last_resort: false },
            Size::Middling => Budget { work: 10 * work, ..Budget::FULL },
            Size::Large => Budget::FULL,
        }
    }
}

/// The table that leaves its clashes to the scout, unless it is too large to pack.
pub(super) fn scout(machine: Machine<'_>) -> Option<Table> {
    let finer = Splitter::apart(machine, (2 * machine.contexts.all.len()).min(STATE_LIMIT));
    let table = finer.and_then(|finer| scouting(Machine { contexts: &finer, ..machine }));
    table.or_else(|| scouting(machine))
}

fn scouting(machine: Machine<'_>) -> Option<Table> {
    let mut table = table::scouting(machine)?;
    if machine.grammar.has_rival_tokens && table.lookahead == Lookahead::Scouts {
        let states: Map<_, _> =
            machine.contexts.reachable.iter().zip(table.rows.indices()).collect();
        let state = |context| states.get(&context).copied();
        let pairs = together(machine, &Shortest::new(machine)).into_iter();
        table.scout.together =
            pairs.filter_map(|[one, other]| Some([state(one)?, state(other)?])).collect();
    }
    Some(table)
}
