//! Holds an example to its judge, on real files and on mutations of them.

use crate::judge::Judge;
use std::{
    collections::BTreeMap,
    env, fs,
    path::{Path, PathBuf},
};

/// Only files up to this many bytes are mutated, since each mutant is parsed whole.
const SMALL: usize = 6000;

/// An example, and what is known of it.
pub struct Language {
    pub judge: Judge,
    /// Parses a program and prints it back, or gives the error.
    pub echo: fn(&str) -> Result<String, String>,
    /// A program with every form of the language.
    pub sample: &'static str,
    /// One token of each kind, and some that are broken.
    pub tokens: &'static str,
    /// Why the example may take a program that the judge refuses with this error, if it may.
    pub excuse: fn(&str, &str) -> Option<&'static str>,
}

/// How many programs, of how many bytes, came to each end.
pub type Tally = BTreeMap<&'static str, (usize, usize)>;

pub const SAME_TREE: &str = "the same tree";
pub const BOTH_REFUSE: &str = "refused by both";
pub const NEEDS_SEMICOLON: &str = "a semicolon is left out";

/// The UTF-8 files under `folder` for which `is_wanted` holds, as it must for the folders between.
pub fn files(folder: &Path, is_wanted: fn(&Path) -> bool) -> Vec<(PathBuf, String)> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths =
        Vec::from_iter(entries.map(|entry| entry.unwrap().path()).filter(|it| is_wanted(it)));
    paths.sort();
    let contents = |path: PathBuf| match fs::read_to_string(&path) {
        _ if path.is_dir() => files(&path, is_wanted),
        text => Vec::from_iter(text.ok().map(|text| (path, text))),
    };
    paths.into_iter().flat_map(contents).collect()
}

impl Language {
    /// How the example and the judge agree about `program`, or how they differ.
    fn compare(&mut self, program: &str) -> Result<&'static str, String> {
        match ((self.echo)(program), self.judge.tree(program)) {
            (Ok(printed), Ok(tree)) => match self.judge.tree(&printed) {
                Ok(again) if again == tree => Ok(SAME_TREE),
                Ok(_) => Err("it is printed with another tree".into()),
                Err(error) => Err(format!("the judge refuses what is printed: {error}")),
            },
            (Err(_), Err(error)) if error.contains(NEEDS_SEMICOLON) => Ok(NEEDS_SEMICOLON),
            (Err(_), Err(_)) => Ok(BOTH_REFUSE),
            (Ok(_), Err(error)) => {
                (self.excuse)(program, &error).ok_or(format!("only the judge refuses it: {error}"))
            }
            (Err(error), Ok(_)) => Err(format!("only the example refuses it: {error}")),
        }
    }

    /// Compares each program, and fails with all that differ. Each comes with words that identify it.
    pub fn compare_all(&mut self, programs: impl Iterator<Item = (String, String)>) -> Tally {
        let (mut tally, mut faults) = (Tally::new(), Vec::new());
        for (label, program) in programs {
            match self.compare(&program) {
                Ok(end) => {
                    let (count, bytes) = tally.entry(end).or_default();
                    (*count, *bytes) = (*count + 1, *bytes + program.len());
                }
                Err(fault) => faults.push(format!("{label}\n    {fault}")),
            }
        }
        tally
            .iter()
            .for_each(|(end, (count, bytes))| println!("{count:6} of {bytes:9} bytes: {end}"));
        assert!(faults.is_empty(), "{} differ:\n{}", faults.len(), faults.join("\n"));
        tally
    }

    /// Deletes, replaces, inserts or doubles one token: in the sample half of the time, and else in a file.
    pub fn compare_mutations(&mut self, files: &[(PathBuf, String)]) -> Tally {
        let setting =
            |name, default| env::var(name).map_or(default, |value| value.parse().unwrap());
        let mut state: u64 = setting("SRPARSE_SEED", 1);
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as usize % bound
        };
        let texts = files.iter().map(|(_, text)| &text[..]);
        let small = texts.filter(|text| text.len() <= SMALL && !text.starts_with('\u{feff}'));
        let mut originals = Vec::new();
        for text in [self.sample].into_iter().chain(small) {
            if self.judge.tree(text).is_ok() {
                originals.push((text, self.judge.tokens(text)));
            }
        }
        originals.retain(|(_, tokens)| !tokens.is_empty());
        assert!(originals[0].0 == self.sample && originals.len() > 100);
        let spare = Vec::from_iter(self.tokens.split_whitespace().chain(["\n"]));
        self.compare_all((0..setting("SRPARSE_CASES", 5000)).map(|_| {
            let (text, tokens) = &originals[below(2) * below(originals.len())];
            let place = tokens[below(tokens.len())].clone();
            let (old, other) = (&text[place.clone()], spare[below(spare.len())]);
            let new = match below(4) {
                0 => String::new(),
                1 => other.into(),
                2 => format!("{other} {old}"),
                _ => format!("{old} {old}"),
            };
            let (before, after) = (&text[..place.start], &text[place.end..]);
            // A space at the start of a line would make nearly every mutant there an error.
            let space = if before.ends_with(char::is_whitespace) { "" } else { " " };
            let [start, end] =
                [before.rsplit('\n').next(), after.split('\n').next()].map(Option::unwrap);
            (format!("{start}⟦{old} → {new}⟧{end}"), format!("{before}{space}{new} {after}"))
        }))
    }
}
