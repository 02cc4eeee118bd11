//! A version of the grammar on which sketches are tried. Each is parsed once, whatever is then scored.

use super::declared::{Declared, Edit};
use crate::{
    forest::{Claim, Misfit, Scores, Version},
    grammar::Sketch,
    util::Map,
};
use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

pub struct Trial {
    pub version: Version,
    claims: RefCell<Map<Sketch, Result<Rc<Claim>, Misfit>>>,
}

/// Some edits, and the grammar that they leave.
pub struct Attempt {
    pub edits: Vec<Edit>,
    pub declared: Declared,
    pub trial: Rc<Trial>,
    pub scores: Scores,
}

impl Trial {
    pub fn new(version: Version) -> Self {
        Self { version, claims: RefCell::default() }
    }

    /// That of `sketch`. Adds to `steps` what it takes to make it and to go through it once.
    pub fn claim(&self, sketch: &Sketch, steps: &Cell<usize>) -> Result<Rc<Claim>, Misfit> {
        let mut claims = self.claims.borrow_mut();
        let mut taken = 0;
        if !claims.contains_key(sketch) {
            claims
                .insert(sketch.clone(), Claim::new(&self.version, sketch, &mut taken).map(Rc::new));
        }
        let claim = claims[sketch].clone();
        steps.set(steps.get() + taken + claim.as_ref().map_or(0, |claim| claim.forest.size()));
        claim
    }

    /// Whether the tree that wins by `scores` fits `sketch`.
    pub fn holds(&self, sketch: &Sketch, scores: &Scores, steps: &Cell<usize>) -> bool {
        self.claim(sketch, steps).is_ok_and(|claim| claim.holds(scores))
    }
}
