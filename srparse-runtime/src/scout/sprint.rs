//! The quick start of a trip: a few readings, each with a short stack of its own.
//!
//! Most trips have two or three readings that never meet, and need no graph. A sprint runs each as a
//! plain LR parser. It gives up where readings meet, multiply, nest deeply or all end, and the
//! [scout](super::Scout) then reads the same tokens again. So it never compares two derivations, and
//! never finds an error.
//!
//! Invariant: the stacks of all readings begin at one entry of the parser's stack, so two that have
//! met are equal.

use super::{
    cells::store,
    graph::Credit,
    log::Choices,
    record::{Choice, Link},
};
use crate::{
    stack::Room,
    tables::{
        Action, Tables,
        code::{ACCEPT, END, SCOUT},
    },
};

const READINGS: usize = 6;
/// The states of one reading, and how many of those places are for the parser's own entries.
const STATES: usize = 42;
const ENTRIES: usize = 14;
/// The steps for one token. The graph does better where it takes more.
const MOST_STEPS: usize = 100;

#[derive(Clone, Copy)]
struct Reading {
    states: [u16; STATES],
    /// The place of the top state.
    top: u16,
    /// What it does next with the present token.
    action: Action,
    /// Its choices, the latest first.
    log: Link<Choice>,
}

/// The readings of a trip so far.
pub struct Sprint {
    readings: [Reading; READINGS],
    count: usize,
    /// The lowest place that holds an entry of the parser's stack.
    lowest: usize,
    /// The most cells that there may be. None is freed, so this bounds those of ended readings.
    capacity: usize,
    pub credit: Credit,
}

impl Sprint {
    /// The most readings that it follows.
    pub const READINGS: usize = READINGS;

    /// One that sets out from the top of the parser's stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(credit: Credit) -> Self {
        let (top, action) = (ENTRIES as u16 - 1, Action::new(0));
        let readings = [Reading { states: [0; STATES], top, action, log: None }; READINGS];
        Self { readings, count: 1, lowest: ENTRIES, capacity: 32, credit }
    }

    /// Takes `terminal`. `None` if it gives up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&mut self, tables: &Tables, room: &mut Room<'_>, terminal: u16) -> Option<()> {
        self.reach(room, ENTRIES - 1);
        for reading in &mut self.readings[..self.count] {
            reading.action = tables.on_terminal(reading.row(tables), terminal);
        }
        let (mut number, mut steps) = (0, 0);
        while number < self.count {
            if self.run(tables, room, number, terminal, &mut steps)? {
                number += 1;
            } else {
                self.count -= 1;
                self.readings[number] = self.readings[self.count];
            }
        }
        self.capacity = self.capacity.saturating_add(2);
        self.credit.earn();
        self.credit.pay(steps).ok()?;
        room.count_steps(steps as u64);
        let may_go_on = self.count > 1 && terminal != END && !self.have_met();
        (self.count == 1 || may_go_on).then_some(())
    }

    /// Runs one reading up to its shift, and says whether it comes so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(
        &mut self,
        tables: &Tables,
        room: &mut Room<'_>,
        number: usize,
        terminal: u16,
        steps: &mut usize,
    ) -> Option<bool> {
        let Reading { mut action, top, .. } = self.readings[number];
        let mut top = usize::from(top);
        loop {
            *steps += 1;
            if let Some(state) = action.shift() {
                *self.readings[number].states.get_mut(top + 1)? = state;
                self.readings[number].top = top as u16 + 1;
                return Some(true);
            }
            let Some(resolve) = tables.resolve(action) else { return Some(false) };
            match resolve.task {
                _ if *steps > MOST_STEPS => return None,
                ACCEPT => return Some(true),
                SCOUT => {
                    self.readings[number].top = top as u16;
                    action = self.fork(tables, room, number, action)?;
                }
                _ => {
                    top = top.checked_sub(resolve.length.into())?;
                    self.reach(room, top);
                    let states = &mut self.readings[number].states;
                    let under = tables.scout_row(states[top]);
                    let Some(next) = tables.shortcut(under, resolve.column, terminal) else {
                        return Some(false);
                    };
                    top += 1;
                    (*states.get_mut(top)?, action) = next;
                }
            }
        }
    }

    /// Gives the first action of `clash` to a reading, and each other to a copy of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fork(
        &mut self,
        tables: &Tables,
        room: &mut Room<'_>,
        number: usize,
        clash: Action,
    ) -> Option<Action> {
        let next = self.readings[number].log;
        let capacity = self.capacity;
        let mut note = |action: Action| {
            let choice = Choice { action: action.code(), next };
            if room.len() < capacity { store(room, choice) } else { None }
        };
        let mut options = tables.options(clash);
        let first = options.next()?;
        for action in options {
            let copy = Reading { action, log: Some(note(action)?), ..self.readings[number] };
            *self.readings.get_mut(self.count)? = copy;
            self.count += 1;
        }
        self.readings[number].log = Some(note(first)?);
        Some(first)
    }

    /// Copies the parser's states down to `place` to every reading.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reach(&mut self, room: &mut Room<'_>, place: usize) {
        while self.lowest > place {
            self.lowest -= 1;
            let state = room.descend();
            self.readings[..self.count].iter_mut().for_each(|it| it.states[self.lowest] = state);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn have_met(&self) -> bool {
        let mut rest = &self.readings[..self.count];
        while let [one, others @ ..] = rest {
            let agree = |other: &Reading| {
                let mut places = (self.lowest..usize::from(one.top) + 1).rev();
                one.top == other.top && places.all(|it| one.states[it] == other.states[it])
            };
            if others.iter().any(agree) {
                return true;
            }
            rest = others;
        }
        false
    }

    /// The rows of the top states.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rows<'r>(&self, tables: &Tables, rows: &'r mut [u16; READINGS]) -> &'r [u16] {
        let readings = &self.readings[..self.count];
        rows.iter_mut().zip(readings).for_each(|(row, reading)| *row = reading.row(tables));
        &rows[..self.count]
    }

    /// Whether just one reading is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_settled(&self) -> bool {
        self.count == 1
    }

    /// The choices of that reading.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(&self, room: &mut Room<'_>) -> Choices {
        let mut earlier = self.readings[0].log;
        let mut later = None;
        while let Some(choice) = earlier {
            earlier = core::mem::replace(&mut room[choice].next, later);
            later = Some(choice);
        }
        Choices(later).tidied(room)
    }
}

impl Reading {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn row(&self, tables: &Tables) -> u16 {
        tables.scout_row(self.states[usize::from(self.top)])
    }
}
