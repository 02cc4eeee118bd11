//! Checks that the contestants agree, then times them in turn.

use crate::{contestants::Contestant, inputs::Workload};
use std::{
    hint::black_box,
    time::{Duration, Instant},
};

/// A job that has had this much time, and [`FEWEST_ROUNDS`], sits out the other rounds.
const TIME_PER_JOB: Duration = Duration::from_secs(2);
const FEWEST_ROUNDS: usize = 10;

pub struct Race {
    pub workload: String,
    /// Each contestant's best throughput in MB/s. The first is the yardstick.
    pub speeds: Vec<(&'static str, f64)>,
}

impl Race {
    /// A contestant's throughput over the yardstick's.
    pub fn share(&self, contestant: &str) -> Option<f64> {
        let (_, speed) = self.speeds.iter().find(|(name, _)| *name == contestant)?;
        Some(speed / self.speeds[0].1)
    }
}

pub fn race(workload: &Workload, all: &[Contestant], rounds: usize) -> Result<Race, String> {
    let field: Vec<_> = all.iter().filter(|one| one.language == workload.language).collect();
    check(workload, &field)?;
    let times = best_times(field.len(), rounds, |number| {
        let parse = field[number].parse;
        for input in &workload.inputs {
            black_box(parse(black_box(input)));
        }
    });
    let megabytes = workload.inputs.iter().map(|input| input.len()).sum::<usize>() as f64 / 1e6;
    let speeds = field.iter().zip(times).map(|(one, time)| (one.name, megabytes / time));
    Ok(Race { workload: workload.name.clone(), speeds: speeds.collect() })
}

/// The shortest time in seconds that each of `jobs` takes, when they take turns.
pub fn best_times(jobs: usize, rounds: usize, mut run: impl FnMut(usize)) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; jobs];
    let mut spent = vec![Duration::ZERO; jobs];
    for round in 0..rounds {
        for job in 0..jobs {
            if round < FEWEST_ROUNDS || spent[job] < TIME_PER_JOB {
                let start = Instant::now();
                run(job);
                let time = start.elapsed();
                spent[job] += time;
                best[job] = best[job].min(time.as_secs_f64());
            }
        }
    }
    best
}

fn check(workload: &Workload, field: &[&Contestant]) -> Result<(), String> {
    for (number, input) in workload.inputs.iter().enumerate() {
        let place = || format!("input {number} of {}", workload.name);
        let mut agreed = None;
        for Contestant { name, parse, digest, .. } in field {
            parse(input).ok_or_else(|| format!("{name} refuses {}", place()))?;
            let Some(result) = digest.map(|digest| digest(input)) else { continue };
            let (first, expected) = *agreed.get_or_insert((name, result));
            if result != expected {
                return Err(format!("{name} and {first} differ on {}", place()));
            }
        }
    }
    for wrong in workload.language.wrong_inputs() {
        if let Some(lenient) = field.iter().find(|one| (one.parse)(wrong).is_some()) {
            return Err(format!("{} accepts {wrong:?}", lenient.name));
        }
    }
    Ok(())
}
