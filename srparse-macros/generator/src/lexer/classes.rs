//! Cuts the units into classes, so that every set that a pattern reads is a union of classes.

use super::{
    dfa::Class,
    expression::{SetId, Sets},
    limits::{Budget, Excess, MAX_CLASSES},
    pattern::Unit,
};
use crate::util::{BitSet, Index, IndexVec, Sort};

pub(super) struct Partition {
    /// The first unit of each run, in order, with its class.
    pub runs: Vec<(u32, Class)>,
    /// The number of classes. They are numbered in the order of their first units.
    pub count: usize,
    /// The classes that make up each set.
    pub members: IndexVec<SetId, Vec<Class>>,
}

impl Partition {
    pub fn new(
        unit: Unit,
        sets: &Sets,
        used: &BitSet<SetId>,
        budget: &mut Budget,
    ) -> Result<Self, Excess> {
        let starts = run_starts(unit, sets, used);
        let mut runs_of: IndexVec<SetId, Vec<usize>> = IndexVec::filled(Vec::new(), sets.len());
        for set in used.iter() {
            for (start, end) in &sets[set] {
                let first = starts.partition_point(|unit| unit < start);
                let after = starts.partition_point(|unit| unit < end);
                // Each run is visited three times.
                budget.spend(3 * (after - first))?;
                runs_of[set].extend(first..after);
            }
        }
        let (classes, count) = classify(starts.len(), &runs_of);
        if count > MAX_CLASSES {
            return Err(Excess::Classes);
        }
        let members = runs_of
            .iter()
            .map(|runs| BitSet::of(count, runs.iter().map(|run| classes[*run])).iter().collect())
            .collect();
        Ok(Self { runs: starts.into_iter().zip(classes).collect(), count, members })
    }
}

/// Unit 0, and every unit at which some set begins or ends.
fn run_starts(unit: Unit, sets: &Sets, used: &BitSet<SetId>) -> Vec<u32> {
    let units = match unit {
        Unit::Char => u32::from(char::MAX) + 1,
        Unit::Byte => u32::from(u8::MAX) + 1,
    };
    let mut starts = vec![0, units];
    for set in used.iter() {
        starts.extend(sets[set].iter().flat_map(|(start, end)| [*start, *end]));
    }
    starts.order();
    starts.dedup();
    starts.pop();
    starts
}

/// The class of each run, and the number of classes.
fn classify(runs: usize, runs_of: &IndexVec<SetId, Vec<usize>>) -> (Vec<Class>, usize) {
    // Each set moves its runs out of their groups, into one new group for each old one.
    let mut groups = vec![0; runs];
    let mut moved_to = vec![0];
    for members in runs_of.iter() {
        let first_new = moved_to.len();
        for run in members {
            let old = groups[*run];
            if moved_to[old] < first_new {
                moved_to[old] = moved_to.len();
                moved_to.push(0);
            }
            groups[*run] = moved_to[old];
        }
    }
    let mut class_of_group = vec![None; moved_to.len()];
    let mut count = 0;
    let classes = groups.iter().map(|group| {
        *class_of_group[*group].get_or_insert_with(|| {
            count += 1;
            Class::new(count - 1)
        })
    });
    (classes.collect(), count)
}
