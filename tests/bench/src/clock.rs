//! Times jobs in turn, and keeps the best time of each.

use std::time::{Duration, Instant};

/// The rounds are spread over this many passes through all workloads, so that a busy spell of the
/// machine does not fall on the whole of one.
const PASSES: usize = 10;
/// A job that has had this much time in a pass sits out the rest of it.
const TIME_PER_JOB: Duration = Duration::from_millis(200);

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
