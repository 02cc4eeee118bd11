//! Throughput of srparse beside other parsers, interleaved in one process.

mod chart;
mod clock;
mod contestants;
mod errors;
mod inputs;
mod lexing;
mod measure;
mod memory;
mod options;
#[allow(dead_code, reason = "shared with the tests")]
#[path = "../../src/random.rs"]
mod random;
mod report;
mod scaling;

use options::Options;
use std::{error::Error, process::ExitCode};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let options = Options::parse(std::env::args().skip(1))?;
    let mut workloads = inputs::generated();
    for folder in &options.folders {
        workloads.extend(inputs::read(folder)?);
    }
    let mut contestants = contestants::all();
    let [with_scaling, with_lexing] = options.select(&mut contestants, &mut workloads)?;
    let races = measure::races(&workloads, &contestants, options.rounds)?;
    print!("{}", report::tables(&races));
    if let Some(path) = &options.chart {
        std::fs::write(path, chart::svg(&races))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    print!("{}", errors::table(&workloads, &contestants, options.rounds)?);
    if with_scaling {
        print!("{}", scaling::table(options.rounds)?);
    }
    if with_lexing {
        print!("{}", lexing::table(options.rounds)?);
    }
    Ok(())
}
