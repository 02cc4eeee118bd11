//! Random grammars with any mix of forms, run without a compile: every entry point, on right and
//! wrong input. `emitted` puts a sample of them through the real macro.

use srparse_tests::{
    mixed::{self, Tally},
    random::seeds,
};
use std::{
    sync::mpsc::{RecvTimeoutError, channel},
    thread,
    time::Duration,
};

/// The inputs for each grammar.
const INPUTS: usize = 3;
/// How many faults of each kind are shown.
const SHOWN: usize = 2;
/// A grammar takes a fraction of a second. This only names the seed of one that never ends.
const HANG: Duration = Duration::from_secs(300);

fn check_many(grammars: u64) {
    let (sender, receiver) = channel();
    let worker = thread::spawn(move || {
        let mut tally = Tally::new();
        let mut shown = Vec::new();
        for seed in seeds(grammars) {
            sender.send(seed).unwrap();
            let Err(fault) = mixed::check_drawn(seed, INPUTS, &mut tally) else { continue };
            let count = tally.entry(format!("FAILED: {}", fault.kind())).or_default();
            *count += 1;
            shown.extend((*count <= SHOWN).then(|| format!("seed {seed}: {}", fault.shrunk())));
        }
        (tally, shown)
    });
    let mut seed = None;
    loop {
        match receiver.recv_timeout(HANG) {
            Ok(next) => seed = Some(next),
            Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => panic!("the grammar of seed {seed:?} hangs"),
        }
    }
    let (tally, shown) = worker.join().unwrap_or_else(|_| panic!("seed {seed:?} panics"));
    println!("{tally:#?}");
    assert!(shown.is_empty(), "\n{}", shown.join("\n"));
    for kind in mixed::FORMS.iter().chain(&["one", "explores", "scouts"]) {
        assert!(tally.contains_key(*kind), "no grammar or input was of the kind `{kind}`");
    }
    let judged = tally["right inputs"] + tally["wrong inputs"];
    assert!(10 * judged > 9 * INPUTS * tally["grammars"], "the oracle judges too few inputs");
}

#[test]
fn every_entry_point_agrees_with_the_oracle_and_the_others() {
    check_many(120);
}

#[test]
#[ignore = "takes a minute"]
fn on_many_grammars() {
    check_many(500);
}
