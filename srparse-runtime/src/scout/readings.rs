//! The scout between tokens: the readings that are open, and what may be asked of them.

#[cfg(feature = "alloc")]
use super::saved::Saved;
use super::{
    cells::{listed, store},
    collect::{FEW_CELLS, collect},
    graph::{Credit, Graph, Halt, ORIGIN},
    log::Outcome,
    opening::{Stands, note},
    record::{Descent, Edge, Id, Link, Node},
};
use crate::{
    span::Span,
    stack::{Cells, Room},
    tables::Tables,
};

/// A trip reads a token for every so many entries of the parser's stack that it has read. Memos last
/// for one trip, so short trips that each went down a deep stack would take quadratic time.
const ENTRIES_A_TOKEN: u32 = 8;

/// The readings of the tokens so far. Its cells are in a [`Room`], which every call must be given.
pub struct Scout<'a> {
    tables: &'a Tables,
    pub credit: Credit,
    /// The top nodes. Before the first token of a trip there are none.
    tops: Link<Node>,
    now: u32,
    /// How many entries of the parser's stack have a node.
    entries: u32,
    keeps_log: bool,
    /// The cells that the tokens so far have paid for, and how many call for a collection.
    capacity: usize,
    crowd: usize,
}

/// The readings after one more token. It holds until the scout is next asked anything.
pub struct Further(Id<Node>);

impl Further {
    /// Visits each state that has shifted the token.
    pub fn each_source(&self, room: &mut Room<'_>, mut visit: impl FnMut(u16)) {
        self.each_node(room, |room, node| visit(room[node].state));
    }

    fn each_node(&self, room: &mut Room<'_>, mut visit: impl FnMut(&mut Room<'_>, Id<Node>)) {
        let mut tops = Some(self.0);
        while let Some(top) = tops {
            let mut edges = Some(top.first_edge());
            while let Some(Edge { under, next, .. }) = edges.map(|edge| room[edge]) {
                under.into_iter().for_each(|node| visit(room, node));
                edges = next;
            }
            tops = room[top].next;
        }
    }
}

impl<'a> Scout<'a> {
    /// A scout that sets out from where the parser's stack was pinned.
    #[inline]
    pub fn from_stack(tables: &'a Tables, room: &mut Room<'_>, credit: Credit) -> Self {
        room.truncate(0);
        room.rewind();
        let capacity = credit.cells_a_token().saturating_mul(Credit::ADVANCE as usize);
        let crowd = FEW_CELLS;
        Self {
            tables,
            credit,
            tops: None,
            now: ORIGIN,
            entries: 0,
            keeps_log: true,
            capacity,
            crowd,
        }
    }

    /// A scout without a log, at the start of the input.
    pub fn from_entry(
        tables: &'a Tables,
        room: &mut Room<'_>,
        credit: Credit,
        entry: u16,
    ) -> Result<Self, Halt> {
        let scout = Self::from_stack(tables, room, credit);
        let bottom = store(room, Node::of_parser(entry, ORIGIN)).ok_or(Halt::Full)?;
        Ok(Self { tops: Some(bottom), keeps_log: false, ..scout })
    }

    /// A scout without a log, on top of the parser's stack.
    pub fn on_stack(tables: &'a Tables, room: &mut Room<'_>, credit: Credit) -> Result<Self, Halt> {
        Self { keeps_log: false, ..Self::from_stack(tables, room, credit) }.started(room)
    }

    /// This scout with a node for the top of the stack, so that it can be asked what it takes.
    pub fn started(mut self, room: &mut Room<'_>) -> Result<Self, Halt> {
        self.with_graph(room, 0, |_, _| Ok(())).map(|()| self)
    }

    /// Tries `terminal`. `None` if no reading can take it.
    pub fn try_read(
        &mut self,
        room: &mut Room<'_>,
        terminal: u16,
    ) -> Result<Option<Further>, Halt> {
        self.credit.earn();
        self.with_graph(room, terminal, |graph, tops| {
            graph.read(Some(tops))?;
            Ok(graph.shifted.map(Further))
        })
    }

    /// Takes the token that was tried last.
    pub fn advance(&mut self, Further(tops): Further) {
        self.tops = Some(tops);
        self.now = self.now.wrapping_add(1);
        self.capacity = self.capacity.saturating_add(self.credit.cells_a_token());
    }

    /// As [`Self::advance`], for the token `terminal` at `span`, which [`Self::opening`] may give later.
    pub fn pass(&mut self, room: &mut Room<'_>, further: Further, terminal: u16, span: Span) {
        if self.tables.hints.opens(terminal, self.tables.set_width()) {
            further.each_node(room, |room, node| note(room, node, span));
        }
        self.advance(further);
    }

    /// The terminals and the place of the innermost bracket that some reading has left open.
    pub fn opening(&mut self, room: &mut Room<'_>) -> Option<([u16; 2], Stands)> {
        self.with_graph(room, 0, |graph, top| graph.opening(top)).ok()?
    }

    /// Whether a trip may end here: one reading is left, with one way down.
    pub fn is_settled(&self, cells: Cells<'_>) -> bool {
        let is_alone = |top: &Node| top.next.is_none() && top.descent_above() == Descent::Single;
        self.tops.is_some_and(|top| is_alone(&cells[top]))
            && self.now.wrapping_sub(ORIGIN) >= self.entries / ENTRIES_A_TOKEN
    }

    /// Ends a trip that is settled or has read the end of input.
    pub fn finish(&mut self, room: &mut Room<'_>) -> Result<Outcome, Halt> {
        Ok(match self.with_graph(room, 0, |graph, top| graph.outcome(top))? {
            Outcome::Choices(choices) => Outcome::Choices(choices.tidied(room)),
            tie => tie,
        })
    }

    /// For each open reading, the number of the set of terminals for which it has a cell.
    pub fn sets(&self, cells: Cells<'_>) -> impl Iterator<Item = u16> + Clone {
        let tops = listed(cells, self.tops);
        tops.map(move |top| self.tables.takes_set(self.tables.scout_row(cells[top].state)))
    }

    /// Whether some open reading has a cell for `terminal`.
    pub fn takes(&self, cells: Cells<'_>, terminal: u16) -> bool {
        self.sets(cells).any(|set| self.tables.is_in_set(set, terminal))
    }

    /// The rows of the top states, if they fit `rows`.
    #[inline]
    pub fn rows<'r>(&self, cells: Cells<'_>, rows: &'r mut [u16]) -> Option<&'r [u16]> {
        let mut count = 0;
        for top in listed(cells, self.tops) {
            *rows.get_mut(count)? = self.tables.scout_row(cells[top].state);
            count += 1;
        }
        Some(&rows[..count])
    }

    /// Collects, if fewer than `size` bytes are free.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn make_free(&mut self, room: &mut Room<'_>, size: usize) -> Result<(), Halt> {
        if room.free() < size && !room.can_grow() {
            self.credit.pay(room.len()).map_err(|_| Halt::Full)?;
            self.collect(room);
        }
        Ok(())
    }

    /// Frees the cells that no open reading needs.
    fn collect(&mut self, room: &mut Room<'_>) {
        collect(room, core::slice::from_mut(&mut self.tops));
        self.crowd = room.len().saturating_mul(2).saturating_add(FEW_CELLS);
    }

    /// Does `work`, which changes no old node. If the room runs out, it is done again after a collection.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_graph<T>(
        &mut self,
        room: &mut Room<'_>,
        terminal: u16,
        work: impl Fn(&mut Graph<'_, '_>, Id<Node>) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let mut is_collected = room.len() >= self.crowd;
        if is_collected {
            self.collect(room);
        }
        loop {
            let Self { tables, capacity, keeps_log, now, credit: Credit { spent, .. }, .. } = *self;
            let mut graph = Graph {
                room,
                tables,
                credit: &mut self.credit,
                capacity,
                entries: &mut self.entries,
                keeps_log,
                terminal,
                now,
                shifted: None,
                queue: None,
                made: None,
                has_twins: false,
            };
            let tops = self.tops.map_or_else(|| graph.read_entry(), Ok);
            self.tops = tops.ok();
            let done = tops.and_then(|tops| work(&mut graph, tops));
            self.capacity = graph.capacity;
            room.count_steps(self.credit.spent - spent);
            if done.is_ok() || is_collected || self.crowd == usize::MAX {
                return done;
            }
            // A room that stays nearly full would be collected at every token, so this is paid for.
            if self.credit.pay(room.len()).is_err() {
                return done;
            }
            self.collect(room);
            is_collected = true;
        }
    }
}

#[cfg(feature = "alloc")]
impl Scout<'_> {
    /// This scout, for a caller who keeps earlier readings, and so has to collect the cells.
    #[inline]
    pub fn branching(self) -> Self {
        Self { capacity: usize::MAX, crowd: usize::MAX, ..self }
    }

    #[inline]
    pub fn save(&self) -> Saved {
        Saved { tops: self.tops, now: self.now }
    }

    #[inline]
    pub fn restore(&mut self, saved: Saved) {
        self.tops = saved.tops;
        self.now = saved.now;
    }
}
