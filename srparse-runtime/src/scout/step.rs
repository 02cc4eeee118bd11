//! Reading one token: every reduction that it allows, and then its shift.
//!
//! Short phrases are finished first, so all the derivations of a phrase are known, and the best is
//! chosen, before anything is built on it. Each phrase gets a node of its own. Nodes with one state are
//! joined by the shift, or else when the token has been read.
//!
//! The empty phrases above a node form its *tower*, which is finished before any reduction leaves
//! it. With hidden left recursion, as in `a: e a "x"` for an empty `e`, a tower comes back to one of
//! its own states. That node then gets a second edge, and the loop stands for any number of `e`.

use super::{
    graph::{Graph, Halt},
    record::{Descent, Edge, Id, Link, Log, Node, Path},
};
use crate::tables::{Action, Resolve, code::ACCEPT};

/// The nodes of the empty phrases above one node, in the order of their making.
struct Tower {
    first: Link<Node>,
    last: Link<Node>,
    has_new_loop: bool,
}

impl Graph<'_, '_> {
    /// Reads the token from each of the nodes in the list `tops`.
    pub fn read(&mut self, mut tops: Link<Node>) -> Result<(), Halt> {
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

    fn expand(&mut self, node: Id<Node>) -> Result<(), Halt> {
        let action = self.action(self.room[node].state);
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
            self.act(node, self.action(self.room[node].state), None)?;
        }
        Ok(())
    }

    fn build_tower(&mut self, foot: Id<Node>) -> Result<Link<Node>, Halt> {
        let mut tower = Tower { first: None, last: None, has_new_loop: false };
        let mut has_loop = false;
        loop {
            let mut next = Some(foot);
            while let Some(node) = next {
                self.act(node, self.action(self.room[node].state), Some(&mut tower))?;
                next = if node == foot { tower.first } else { self.room[node].next };
            }
            if !core::mem::take(&mut tower.has_new_loop) {
                break;
            }
            has_loop = true;
        }
        let mut next = tower.first.filter(|_| has_loop);
        while let Some(node) = next {
            self.room[node].descent = Descent::Several;
            next = self.room[node].next;
        }
        Ok(tower.first)
    }

    /// Does all that the cell `action` lists: what stays within `tower`, or without one the rest.
    fn act(
        &mut self,
        node: Id<Node>,
        action: Action,
        mut tower: Option<&mut Tower>,
    ) -> Result<(), Halt> {
        for option in self.tables.options(action) {
            let choice = (option != action).then_some(option);
            match (option.shift(), self.tables.resolve(option)) {
                (Some(state), _) if tower.is_none() => self.shift(node, state, choice)?,
                (None, Some(Resolve { task: ACCEPT, .. })) if tower.is_none() => {
                    self.shift(node, self.room[node].state, choice)?;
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
    fn shift(&mut self, under: Id<Node>, state: u16, choice: Option<Action>) -> Result<(), Halt> {
        let edge = Edge::to(under, self.note(None, choice)?);
        if let Some(top) = self.with_state(self.shifted, state)? {
            self.has_twins = self.has_twins || self.has_twin(top, under)?;
            return self.add_edge(top, edge);
        }
        let top =
            Node::new(state, self.now.wrapping_add(1), edge, self.room[under].descent_above());
        self.shifted = Some(self.add(Node { next: self.shifted, ..top })?);
        Ok(())
    }

    fn add_edge(&mut self, node: Id<Node>, edge: Edge) -> Result<(), Halt> {
        let edge = self.add(Edge { next: self.room[node].edge.next, ..edge })?;
        let node = &mut self.room[node];
        node.edge.next = Some(edge);
        node.descent = Descent::Several;
        Ok(())
    }

    /// Follows every path of the rule's length down from `top`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(
        &mut self,
        top: Id<Node>,
        action: Action,
        resolve: Resolve,
        choice: Option<Action>,
        mut tower: Option<&mut Tower>,
    ) -> Result<(), Halt> {
        let mut path =
            Path { edge: top.first_edge(), log: None, length: resolve.length, next: None };
        loop {
            // The lowest node so far, and whether all that was popped above it is empty.
            let mut under = top;
            let mut is_empty = true;
            while path.length > 0 && (is_empty || tower.is_none()) {
                let Edge { log, next, .. } = self.room[path.edge];
                if let Some(edge) = next {
                    path.next = Some(self.add(Path { edge, ..path })?);
                }
                path.log = self.join(log, path.log)?;
                under = self.under(path.edge)?;
                path.edge = under.first_edge();
                path.length -= 1;
                is_empty = self.is_here(under);
            }
            let after = match (is_empty, &tower) {
                (true, Some(_)) => self.goto(self.room[under].state, resolve.column),
                (false, None) => self.shortcut(self.room[under].state, resolve.column),
                _ => None,
            };
            if let Some(state) = after {
                let log = self.note(path.log, choice)?;
                let score = self.tables.score(action);
                match &mut tower {
                    Some(tower) => self.stack_empty(tower, under, state, log, score)?,
                    None => self.follow(under, state, log, score)?,
                }
            }
            let Some(next) = path.next else { return Ok(()) };
            path = self.room[next];
        }
    }

    /// Puts an empty phrase, which leads to `state`, on the node `under` of `tower`.
    fn stack_empty(
        &mut self,
        tower: &mut Tower,
        under: Id<Node>,
        state: u16,
        log: Link<Log>,
        score: i32,
    ) -> Result<(), Halt> {
        let mut next = tower.first;
        while let Some(node) = next {
            let mut edges = (self.room[node].state == state).then_some(node.first_edge());
            self.spend()?;
            while let Some(edge) = edges {
                if self.room[edge].under == Some(under) {
                    return Ok(());
                }
                edges = self.room[edge].next;
            }
            next = self.room[node].next;
        }
        let edge = Edge::to(under, self.score(log, score)?);
        let mut lower = under;
        while let Some(below) = self.room[lower].edge.under.filter(|it| self.is_here(*it)) {
            self.spend()?;
            if self.room[lower].state == state {
                tower.has_new_loop = true;
                return self.add_edge(lower, edge);
            }
            lower = below;
        }
        let descent = self.room[under].descent_above();
        let node = Some(self.add(Node::new(state, self.now, edge, descent))?);
        match core::mem::replace(&mut tower.last, node) {
            Some(last) => self.room[last].next = node,
            None => tower.first = node,
        }
        Ok(())
    }
}
