//! Checks that the contestants agree, then times them in turn.

use crate::{contestants::Contestant, inputs::Workload};
use std::{
    hint::black_box,
    time::{Duration, Instant},
};

/// The rounds are spread over this many passes through all workloads, so that a busy spell of the
/// machine does not fall on the whole of one.
const PASSES: usize = 10;
/// A job that has had this much time in a pass sits out the rest of it.
const TIME_PER_JOB: Duration = Duration::from_millis(200);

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

pub fn races(
    workloads: &[Workload],
    all: &[Contestant],
    rounds: usize,
) -> Result<Vec<Race>, String> {
    let field =
        |workload: &Workload| all.iter().filter(|one| one.language == workload.language).collect();
    let fields: Vec<Vec<_>> = workloads.iter().map(field).collect();
    for (workload, field) in workloads.iter().zip(&fields) {
        check(workload, field)?;
    }
    let sizes: Vec<_> = fields.iter().map(Vec::len).collect();
    let times = best_times(&sizes, rounds, |workload, contestant| {
        let parse = fields[workload][contestant].parse;
        for input in &workloads[workload].inputs {
            black_box(parse(black_box(input)));
        }
    });
    let race = |((workload, field), times): ((&Workload, Vec<&Contestant>), Vec<f64>)| {
        let megabytes = workload.inputs.iter().map(|input| input.len()).sum::<usize>() as f64 / 1e6;
        let speeds = field.iter().zip(times).map(|(one, time)| (one.name, megabytes / time));
        Race { workload: workload.name.clone(), speeds: speeds.collect() }
    };
    Ok(workloads.iter().zip(fields).zip(times).map(race).collect())
}

/// The shortest time in seconds of each job, in groups of these `sizes` whose jobs take turns.
pub fn best_times(
    sizes: &[usize],
    rounds: usize,
    mut run: impl FnMut(usize, usize),
) -> Vec<Vec<f64>> {
    let mut best: Vec<_> = sizes.iter().map(|size| vec![f64::INFINITY; *size]).collect();
    for _ in 0..PASSES.min(rounds) {
        for (group, best) in best.iter_mut().enumerate() {
            let mut spent = vec![Duration::ZERO; best.len()];
            for job in (0..rounds.div_ceil(PASSES)).flat_map(|_| 0..sizes[group]) {
                if spent[job] < TIME_PER_JOB {
                    let start = Instant::now();
                    run(group, job);
                    let time = start.elapsed();
                    spent[job] += time;
                    best[job] = best[job].min(time.as_secs_f64());
                }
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
