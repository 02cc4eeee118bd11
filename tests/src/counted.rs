//! Values that know whether they were leaked or dropped twice.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeSet,
};

thread_local! {
    static MADE: Cell<u64> = const { Cell::new(0) };
    static ALIVE: RefCell<BTreeSet<u64>> = const { RefCell::new(BTreeSet::new()) };
}

/// A number with an identity. It panics if it is read or dropped after it was dropped.
#[derive(Debug)]
pub struct Counted {
    serial: u64,
    number: u64,
}

impl Counted {
    pub fn new(number: u64) -> Self {
        let serial = MADE.replace(MADE.get() + 1);
        ALIVE.with_borrow_mut(|alive| alive.insert(serial));
        Self { serial, number }
    }

    pub fn get(&self) -> u64 {
        assert!(ALIVE.with_borrow(|alive| alive.contains(&self.serial)), "read after its drop");
        self.number
    }

    /// How many are alive on this thread.
    pub fn alive() -> usize {
        ALIVE.with_borrow(BTreeSet::len)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        assert!(ALIVE.with_borrow_mut(|alive| alive.remove(&self.serial)), "dropped twice");
    }
}
