//! A parse table, read in place. Its records are those of [`format`](crate::format).

use crate::{
    format::{GotoCell, ResolveRecord, RowRecord, StopCell, TerminalCell, sets},
    hints::Hints,
};
use core::hint::select_unpredictable;

/// The numbers that the generator and the runtime agree on.
pub mod code {
    /// The terminal for the end of input.
    pub const END: u16 = 0;
    /// In place of a terminal: text to skip.
    pub const SKIP: u16 = 0xfffd;
    /// In place of a terminal: text that is no token. No state has a cell for it.
    pub const INVALID: u16 = 0xfffe;

    /// Added to a token that recovery puts in, if it must put in the next one too.
    pub const JOINED: u16 = 0x8000;

    /// The mode of a table that needs one token of lookahead.
    pub const LOOKS_ONE: u8 = 0;
    /// The mode of a table that explores.
    pub const EXPLORES: u8 = 1;
    /// The mode of a table that leaves its clashes to the scout.
    pub const SCOUTS: u8 = 2;

    /// The kind of stack entry that holds `()`.
    pub const UNIT: u16 = 0;
    /// The kind of stack entry that holds a token.
    pub const TOKEN: u16 = 1;

    /// An action below this is a shift to that state. From it up, the rest numbers a resolve.
    pub const RESOLVE: u16 = 0x8000;
    /// The action of a cell that is empty.
    pub const NO_ACTION: u16 = 0xfffe;
    /// The action of a cell that forbids its column.
    pub const ERROR: u16 = 0xffff;

    /// The task of a record that is no resolve but a clash. Lower tasks are generated code.
    pub const SCOUT: u16 = 0xfffa;
    /// The task of a resolve whose one symbol keeps its value.
    pub const RENAME: u16 = 0xfffb;
    /// The task of a record that is no resolve but a fork. In place of a column it has a row, which
    /// shifts the symbol's first terminal, or `END` if it has none, to the row in which to look again.
    pub const FORK: u16 = 0xfffc;
    /// The task of a resolve that drops its symbols and yields `()`.
    pub const DISCARD: u16 = 0xfffd;
    /// The task of a resolve that marks a symbol.
    pub const MARK: u16 = 0xfffe;
    /// The task of a resolve that accepts the input.
    pub const ACCEPT: u16 = 0xffff;
}

/// A shift-resolve table. Its columns are the terminals, then the nonterminals, then the marks.
#[derive(Clone, Copy)]
pub struct Tables {
    /// The states.
    pub rows: &'static [[u8; RowRecord::SIZE]],
    /// For each state, where its other columns start in `gotos`. Every reduction reads this.
    pub goto_rows: &'static [[u8; 4]],
    /// The terminals of all rows, overlaid.
    pub cells: &'static [[u8; TerminalCell::SIZE]],
    /// Unless the table is huge, in place of `cells`: the actions of all states for each terminal, and then
    /// for any text that is no token. A few terminals make most of a text, so their columns stay in the cache.
    pub dense: &'static [[u8; 2]],
    /// From one column of `dense` to the next.
    pub dense_stride: usize,
    /// The other columns, overlaid.
    pub gotos: &'static [[u8; GotoCell::SIZE]],
    /// Rows of the terminals at which renames stop early, overlaid.
    pub stops: &'static [[u8; StopCell::SIZE]],
    /// The resolves, forks and clashes.
    pub resolves: &'static [[u8; ResolveRecord::SIZE]],
    /// Unless this is 0, so many resolves come first that are generated code, and each is its own task.
    pub coded: u16,
    /// The column of the symbol under each mark.
    pub marks: &'static [[u8; 2]],
    /// The column of the first mark.
    pub first_mark: u16,
    /// The sets of the terminals for which a state has a cell.
    pub takes: &'static [u8],
    /// Where the LR rows begin, which the scout reads. Unless the table explores, they are its own.
    pub first_scout_row: u16,
    /// The actions of the clashes.
    pub options: &'static [[u8; 2]],
    /// For each LR state, a number that is higher if its symbol can wrap another's. Empty without clashes.
    pub heights: &'static [[u8; 2]],
    /// The score of each resolve, as an `i8`. Empty if none has one.
    pub scores: &'static [u8],
    /// What errors call each terminal.
    pub names: &'static [&'static str],
    /// What errors say of each LR state.
    pub hints: Hints,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Action(u16);

#[derive(Clone, Copy)]
pub(crate) struct Resolve {
    pub task: u16,
    pub column: u16,
    pub length: u16,
    pub distance: u16,
    /// Whether the rule begins with empty symbols that are not on the stack.
    pub skips: bool,
}

/// What the table asks of a symbol on the input stack.
#[derive(Clone, Copy)]
pub(crate) struct Label {
    /// Its own column, or that of its mark.
    pub column: u16,
    /// Its first terminal or `NO_LEAD`, with `OPENS_EMPTY` if its leftmost leaf is an empty rule.
    lead: u16,
}

impl Label {
    const NO_LEAD: u16 = 0x7fff;
    const OPENS_EMPTY: u16 = 0x8000;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(terminal: u16) -> Self {
        Self { column: terminal, lead: terminal }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn empty(column: u16) -> Self {
        Self { column, lead: Self::NO_LEAD | Self::OPENS_EMPTY }
    }

    /// Takes in a symbol that stands before those taken in so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn prepend(&mut self, child: Self) {
        let is_empty = child.lead & Self::NO_LEAD == Self::NO_LEAD;
        self.lead = if is_empty { self.lead | Self::OPENS_EMPTY } else { child.lead };
    }
}

impl Action {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(code: u16) -> Self {
        Self(code)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn code(self) -> u16 {
        self.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(self) -> Option<u16> {
        (self.0 < code::RESOLVE).then_some(self.0)
    }
}

impl Tables {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_dense(&self) -> bool {
        !self.dense.is_empty()
    }

    /// The task of `action`, which is `resolve`, if that is generated code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn coded_task(&self, action: Action, resolve: Resolve) -> Option<u16> {
        match self.coded {
            0 => Some(resolve.task).filter(|task| *task < code::SCOUT),
            coded => Some(action.0 - code::RESOLVE).filter(|task| *task < coded),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn on_terminal(&self, state: u16, terminal: u16) -> Action {
        if self.is_dense() {
            let column = usize::from(terminal).min(self.names.len());
            let place = column * self.dense_stride + usize::from(state);
            return Action(u16::from_le_bytes(self.dense[place]));
        }
        let row = &self.rows[usize::from(state)];
        let default = RowRecord::otherwise(row);
        let cell = self.cells.get(RowRecord::base(row) as usize + usize::from(terminal));
        // No processor could guess whether there is a cell.
        Action(cell.map_or(default, |it| {
            select_unpredictable(
                TerminalCell::column(it) == terminal,
                TerminalCell::action(it),
                default,
            )
        }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn phrase_cell(&self, state: u16, column: u16) -> Option<&[u8; GotoCell::SIZE]> {
        let base = u32::from_le_bytes(self.goto_rows[usize::from(state)]);
        self.gotos
            .get(base as usize + usize::from(column))
            .filter(|it| GotoCell::column(it) == column)
    }

    /// The action for a nonterminal or a mark.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn on_phrase(&self, state: u16, column: u16) -> Action {
        Action(self.phrase_cell(state, column).map_or(code::NO_ACTION, GotoCell::action))
    }

    /// The state after the nonterminal `column` and after the renames that `terminal` then calls for
    /// by default, and its action. The row `under` is that of an LR state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shortcut(&self, under: u16, column: u16, terminal: u16) -> Option<(u16, Action)> {
        let cell = self.phrase_cell(under, column)?;
        let last = GotoCell::last(cell);
        let action = self.on_terminal(self.scout_row(last), terminal).0;
        let mut found = StopCell::join(last, action);
        if let Some(stop) =
            self.stops.get(usize::from(GotoCell::stops(cell)) + usize::from(terminal))
        {
            found = select_unpredictable(
                StopCell::column(stop) == terminal,
                StopCell::target(stop),
                found,
            );
        }
        let (state, action) = StopCell::split(found);
        Some((state, Action(action)))
    }

    /// The action for a symbol that was pushed back.
    ///
    /// Unless its first terminal is shifted, that terminal's action holds for the whole symbol. The
    /// exception is an empty reduction, which may lie inside a symbol that opens with one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn on_pushed_back(&self, state: u16, label: Label) -> Action {
        let (lead, by_lead) = match label.lead & Label::NO_LEAD {
            Label::NO_LEAD => (code::END, Action(code::ERROR)),
            terminal => (terminal, self.on_terminal(state, terminal)),
        };
        let may_lie_inside = || {
            let is_empty = |resolve: Resolve| resolve.length == 0 && resolve.distance == 0;
            label.lead & Label::OPENS_EMPTY != 0 && self.resolve(by_lead).is_some_and(is_empty)
        };
        let is_token = usize::from(label.column) < self.names.len();
        let otherwise = match by_lead.shift() {
            _ if is_token => return by_lead,
            Some(_) => Action(code::ERROR),
            None if lead == code::END || may_lie_inside() => by_lead,
            None => return by_lead,
        };
        let mut row = state;
        loop {
            let mut action = self.on_phrase(row, label.column);
            if action.0 == code::NO_ACTION
                && let Some(mark) = label.column.checked_sub(self.first_mark)
            {
                match u16::from_le_bytes(self.marks[usize::from(mark)]) {
                    token if token == lead && token != code::END => return by_lead,
                    bare => action = self.on_phrase(row, bare),
                }
            }
            row = match self.resolve(action) {
                Some(Resolve { task: code::FORK, column: fork, .. }) => {
                    let Some(branch) = self.on_terminal(fork, lead).shift() else {
                        return otherwise;
                    };
                    branch
                }
                _ if action.0 == code::NO_ACTION => return otherwise,
                _ => return action,
            };
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn resolve(&self, action: Action) -> Option<Resolve> {
        let record = self.resolves.get(usize::from(action.0.wrapping_sub(code::RESOLVE)))?;
        let length = ResolveRecord::length(record);
        Some(Resolve {
            task: ResolveRecord::task(record),
            column: ResolveRecord::column(record),
            length: length & !ResolveRecord::SKIPS,
            distance: ResolveRecord::distance(record),
            skips: length & ResolveRecord::SKIPS != 0,
        })
    }

    /// The row that the scout reads for its `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn scout_row(&self, state: u16) -> u16 {
        self.first_scout_row + state
    }

    /// Whether the state of `row` makes its default reduction whatever comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn only_reduces(&self, row: u16) -> bool {
        RowRecord::takes(&self.rows[usize::from(row)]) & RowRecord::ONLY_REDUCES != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn default_action(&self, row: u16) -> Action {
        Action(RowRecord::otherwise(&self.rows[usize::from(row)]))
    }

    /// The actions that a cell allows: those of its clash, or just its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn options(&self, cell: Action) -> impl Iterator<Item = Action> + use<> {
        let clash = self.resolve(cell).filter(|record| record.task == code::SCOUT);
        let listed = clash.map_or(&[][..], |Resolve { column, length, distance, .. }| {
            &self.options[ResolveRecord::first_option(column, distance)..][..length.into()]
        });
        let mut own = clash.is_none().then_some(cell);
        let mut listed = listed.iter();
        core::iter::from_fn(move || {
            own.take().or_else(|| Some(Action(u16::from_le_bytes(*listed.next()?))))
        })
    }

    /// Whether `action` takes its terminal, by a shift or by accepting.
    pub(crate) fn reads(&self, action: Action) -> bool {
        action.shift().is_some() || self.resolve(action).is_some_and(|it| it.task == code::ACCEPT)
    }

    /// What the reduction `action` scores.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn score(&self, action: Action) -> i32 {
        let score = self.scores.get(usize::from(action.0.wrapping_sub(code::RESOLVE)));
        score.map_or(0, |score| score.cast_signed().into())
    }

    pub(crate) fn height(&self, state: u16) -> u16 {
        self.heights.get(usize::from(state)).map_or(0, |height| u16::from_le_bytes(*height))
    }

    /// A number that states share if they have cells for the same terminals.
    #[inline]
    pub(crate) fn takes_set(&self, state: u16) -> u16 {
        RowRecord::takes(&self.rows[usize::from(state)]) & !RowRecord::ONLY_REDUCES
    }

    /// The bytes of a set of terminals.
    #[inline]
    pub(crate) fn set_width(&self) -> usize {
        sets::width(self.names.len())
    }

    #[inline]
    pub(crate) fn is_in_set(&self, set: u16, terminal: u16) -> bool {
        sets::contains(self.takes, self.set_width(), set.into(), terminal)
    }
}
