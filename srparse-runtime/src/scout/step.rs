//! Reading one token: every reduction that it allows, and then its shift.
//!
//! Short phrases are finished first, so all the derivations of a phrase are known, and the best is
//! chosen, before anything is built on it. Each phrase gets a node of its own. Nodes with one state are
//! joined by the shift, or else when the token has been read.
//!
//! The empty phrases above a node form its *tower*, which is finished before any reduction leaves
//! it. With hidden left recursion, as in `a: e a "x"` for an empty `e`, a tower comes back to one of
//! its own states. That node then gets a second edge, and the loop stands for any number of `e`.

use super::graph::{Graph, Halt, SINGLE};
use crate::{
    stack::{Cell, CellId, Link},
    tables::{Action, Resolve, code::ACCEPT},
};

/// The nodes of the empty phrases above one node, in the order of their making.
struct Tower {
    first: Link,
    last: Link,
    has_new_loop: bool,
}

impl Graph<'_, '_> {
    /// Reads the token from each of the nodes in the list `tops`.
    pub fn read(&mut self, mut tops: Link) -> Result<(), Halt> {
        while let Some(top) = tops {
            tops = self.room[top].next;
            self.expand(top)?;
        }
        while let Some(node) = self.dequeue()? {
            self.list(node);
            self.expand(node)?;
        }
        if self.has_twins {
            self.merge()?;
        }
        Ok(())
    }

    fn expand(&mut self, node: CellId) -> Result<(), Halt> {
        let action = self.action(self.room[node].code);
        if let Some(state) = action.shift() {
            return self.shift(node, state, None);
        }
        let is_empty = |action| self.tables.resolve(action).is_some_and(|it| it.length == 0);
        let mut upper = None;
        if self.tables.options(action).any(is_empty) {
            upper = self.build_tower(node)?;
        }
        self.act(node, action, None)?;
        while let Some(node) = upper {
            upper = self.room[node].next;
            self.list(node);
            self.act(node, self.action(self.room[node].code), None)?;
        }
        Ok(())
    }

    fn build_tower(&mut self, foot: CellId) -> Result<Link, Halt> {
        let mut tower = Tower { first: None, last: None, has_new_loop: false };
        let mut has_loop = false;
        loop {
            let mut next = Some(foot);
            while let Some(node) = next {
                self.act(node, self.action(self.room[node].code), Some(&mut tower))?;
                next = if node == foot { tower.first } else { self.room[node].next };
            }
            if !core::mem::take(&mut tower.has_new_loop) {
                break;
            }
            has_loop = true;
        }
        let mut next = tower.first.filter(|_| has_loop);
        while let Some(node) = next {
            self.room[node].flags &= !SINGLE;
            next = self.room[node].next;
        }
        Ok(tower.first)
    }

    /// Does all that the cell `action` lists: what stays within `tower`, or without one the rest.
    fn act(
        &mut self,
        node: CellId,
        action: Action,
        mut tower: Option<&mut Tower>,
    ) -> Result<(), Halt> {
        for option in self.tables.options(action) {
            let choice = (option != action).then_some(option);
            match (option.shift(), self.tables.resolve(option)) {
                (Some(state), _) if tower.is_none() => self.shift(node, state, choice)?,
                (None, Some(Resolve { task: ACCEPT, .. })) if tower.is_none() => {
                    self.shift(node, self.room[node].code, choice)?;
                }
                (None, Some(resolve)) if resolve.task != ACCEPT => {
                    self.reduce(node, option, resolve, choice, tower.as_deref_mut())?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, under: CellId, state: u16, choice: Option<Action>) -> Result<(), Halt> {
        let edge = Cell { under: Some(under), log: self.note(None, choice)?, ..Cell::default() };
        if let Some(top) = self.with_state(self.shifted, state)? {
            self.has_twins = self.has_twins || self.has_twin(top, under)?;
            return self.add_edge(top, edge);
        }
        let (place, flags) = (self.now.wrapping_add(1), self.room[under].flags & SINGLE);
        self.shifted =
            Some(self.add(Cell { code: state, place, flags, next: self.shifted, ..edge })?);
        Ok(())
    }

    fn add_edge(&mut self, node: CellId, edge: Cell) -> Result<(), Halt> {
        let edge = self.add(Cell { other: self.room[node].other, ..edge })?;
        self.room[node].other = Some(edge);
        self.room[node].flags &= !SINGLE;
        Ok(())
    }

    /// Follows every path of the rule's length down from `top`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(
        &mut self,
        top: CellId,
        action: Action,
        resolve: Resolve,
        choice: Option<Action>,
        mut tower: Option<&mut Tower>,
    ) -> Result<(), Halt> {
        // A path still to follow is a cell: an edge in `under`, and in `code` how far to go.
        let (mut paths, mut at, mut log, mut left): (Link, _, _, _) =
            (None, top, None, resolve.length);
        loop {
            let mut is_empty = true;
            while left > 0 && (is_empty || tower.is_none()) {
                if let under @ Some(_) = self.room[at].other {
                    paths = Some(self.add(Cell {
                        under,
                        log,
                        code: left,
                        next: paths,
                        ..Cell::default()
                    })?);
                }
                log = self.join(self.room[at].log, log)?;
                (at, left) = (self.under(at)?, left - 1);
                is_empty = { self.room[at].place } == self.now;
            }
            if is_empty == tower.is_some()
                && let Some(state) = match tower {
                    Some(_) => self.goto(self.room[at].code, resolve.column),
                    None => self.shortcut(self.room[at].code, resolve.column),
                }
            {
                let (log, score) = (self.note(log, choice)?, self.tables.score(action));
                match &mut tower {
                    Some(tower) => self.stack_empty(tower, at, state, log, score)?,
                    None => self.follow(at, state, log, score)?,
                }
            }
            let Some(path) = paths else { return Ok(()) };
            let path = self.room[path];
            (paths, at, log, left) = (path.next, path.under.unwrap_or(at), path.log, path.code);
        }
    }

    /// Puts an empty phrase, which leads to `state`, on the node `under` of `tower`.
    fn stack_empty(
        &mut self,
        tower: &mut Tower,
        under: CellId,
        state: u16,
        log: Link,
        score: i32,
    ) -> Result<(), Halt> {
        let mut next = tower.first;
        while let Some(node) = next {
            let mut edges = Some(node).filter(|node| self.room[*node].code == state);
            self.spend()?;
            while let Some(edge) = edges {
                if { self.room[edge].under } == Some(under) {
                    return Ok(());
                }
                edges = self.room[edge].other;
            }
            next = self.room[node].next;
        }
        let edge = Cell { under: Some(under), log: self.score(log, score)?, ..Cell::default() };
        let mut lower = under;
        while let Some(below) =
            self.room[lower].under.filter(|it| { self.room[*it].place } == self.now)
        {
            self.spend()?;
            if self.room[lower].code == state {
                tower.has_new_loop = true;
                return self.add_edge(lower, edge);
            }
            lower = below;
        }
        let flags = self.room[under].flags & SINGLE;
        let node = Some(self.add(Cell { code: state, place: self.now, flags, ..edge })?);
        match core::mem::replace(&mut tower.last, node) {
            Some(last) => self.room[last].next = node,
            None => tower.first = node,
        }
        Ok(())
    }
}
