//! Runs a check on many random grammars, and shrinks those that fail it.

use crate::{
    cfg::Cfg,
    random::{Random, seeds},
};
use std::{
    collections::BTreeMap,
    panic::{AssertUnwindSafe, catch_unwind},
};

/// How many failures of each kind are shrunk and shown.
const SHOWN: usize = 3;

/// What a check found: the kinds that the grammar is of, or what went wrong.
pub type Outcome = Result<Vec<&'static str>, String>;

/// The names of those `kinds` that hold.
pub fn holding<const N: usize>(kinds: [(&'static str, bool); N]) -> Outcome {
    Ok(kinds.into_iter().filter(|(_, holds)| *holds).map(|(kind, _)| kind).collect())
}

/// Prints and gives how many grammars there were of each kind, and fails unless each of `kinds` occurred.
pub fn check_all(
    usual_cases: u64,
    kinds: &[&str],
    generate: impl Fn(&mut Random) -> Cfg,
    check: impl Fn(&Cfg, &mut Random) -> Outcome,
) -> BTreeMap<&'static str, usize> {
    let (mut counts, mut failures) = (BTreeMap::new(), Vec::new());
    for seed in seeds(usual_cases) {
        let mut random = Random::new(seed);
        let cfg = generate(&mut random);
        let run = |cfg: &Cfg| {
            let outcome = catch_unwind(AssertUnwindSafe(|| check(cfg, &mut random.clone())));
            outcome.unwrap_or_else(|_| Err("a panic".into()))
        };
        let found = run(&cfg).unwrap_or_else(|fault| {
            // The kind of a fault is what comes before the colon. Shrinking keeps to it.
            let kind = fault.split(':').next().unwrap_or_default();
            if failures.iter().filter(|shown: &&String| shown.contains(kind)).count() < SHOWN {
                let small = cfg.shrink(|cfg| run(cfg).is_err_and(|other| other.starts_with(kind)));
                failures.push(format!("seed {seed}: {}\n{small}", run(&small).unwrap_err()));
            }
            vec!["FAILED"]
        });
        for kind in found.into_iter().chain(["all"]) {
            *counts.entry(kind).or_insert(0) += 1;
        }
    }
    println!("{counts:#?}");
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
    for kind in kinds {
        assert!(counts.contains_key(kind), "no grammar was of the kind `{kind}`");
    }
    counts
}
