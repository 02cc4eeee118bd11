//! The command line.

use crate::{contestants::Contestant, inputs::Workload};
use std::path::PathBuf;

const USAGE: &str = "\
usage: cargo run --release [--no-default-features] -- [OPTION | NAME]...

  NAME           run only the contestants or workloads whose names begin so; or the tables `scaling` and `lexing`
  --files DIR    also parse each .json file under DIR, and its .lua files as one workload
  --rounds N     take the best of N rounds (default 100)
  --chart FILE   write an SVG chart";

/// The tables in which srparse is compared with itself.
const TABLES: [&str; 2] = ["scaling", "lexing"];

pub struct Options {
    pub folders: Vec<PathBuf>,
    pub rounds: usize,
    pub chart: Option<PathBuf>,
    names: Vec<String>,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Self, String> {
        let mut options = Self { folders: Vec::new(), rounds: 100, chart: None, names: Vec::new() };
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
            match argument.as_str() {
                "--files" => options.folders.push(value()?.into()),
                "--chart" => options.chart = Some(value()?.into()),
                "--rounds" => {
                    let rounds = value()?.parse().ok().filter(|rounds| *rounds > 0);
                    options.rounds = rounds.ok_or("--rounds needs a positive number")?;
                }
                option if option.starts_with('-') => return Err(USAGE.into()),
                name => options.names.push(name.to_lowercase()),
            }
        }
        Ok(options)
    }

    /// Keeps what was named, or all of a kind if none of it was. Says which of [`TABLES`] are kept.
    pub fn select(
        &self,
        contestants: &mut Vec<Contestant>,
        workloads: &mut Vec<Workload>,
    ) -> Result<[bool; 2], String> {
        let begins = |name: &str, prefix: &String| name.to_lowercase().starts_with(prefix);
        let mut known: Vec<&str> = contestants.iter().map(|contestant| contestant.name).collect();
        known.dedup();
        known.extend(workloads.iter().map(|workload| workload.name.as_str()).chain(TABLES));
        if let Some(name) = self.names.iter().find(|name| !known.iter().any(|k| begins(k, name))) {
            return Err(format!("nothing is called `{name}`; there are: {}", known.join(", ")));
        }
        let named = |name: &str| self.names.iter().any(|prefix| begins(name, prefix));
        if contestants.iter().any(|contestant| named(contestant.name)) {
            contestants.retain(|contestant| named(contestant.name));
        }
        let narrowed =
            TABLES.into_iter().any(named) || workloads.iter().any(|workload| named(&workload.name));
        workloads.retain(|workload| {
            (!narrowed || named(&workload.name))
                && contestants.iter().any(|contestant| contestant.language == workload.language)
        });
        Ok(TABLES.map(|table| self.names.is_empty() || named(table)))
    }
}
