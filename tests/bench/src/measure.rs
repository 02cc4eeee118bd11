//! Checks that the contestants agree, then times them in turn.

use crate::{clock::best_times, contestants::Contestant, inputs::Workload};
use std::hint::black_box;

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
