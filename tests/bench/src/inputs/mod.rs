//! What is parsed: generated inputs, and the user's files.

mod arithmetic;
mod json;
mod lua;

use crate::random::Random;
use std::{
    fs, io,
    path::{Path, PathBuf},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// Validated strictly, and folded to the number of values plus the bytes of strings and numbers.
    Json,
    /// Expressions that end in `;`, evaluated with wrapping and summed.
    Arithmetic,
    /// Lua 5.4, to a tree that is then dropped.
    Lua,
}

impl Language {
    /// What a parser that cuts corners would accept.
    pub fn wrong_inputs(self) -> &'static [&'static str] {
        match self {
            Self::Json => &[
                "",
                "[1,]",
                "[01]",
                "[1.]",
                "[1e]",
                "[-]",
                "1 2",
                "{1:2}",
                "{\"a\":1,}",
                "[nul]",
                "\"\\x\"",
                "\"\\u12g4\"",
                "\"\n\"",
                "\"a",
                "[\u{c}1]",
                "[1]\0",
            ],
            Self::Arithmetic => &["1", "1 +;", "(1;", "1 2;", "1);", ";", "1;\0"],
            Self::Lua => &["x =", "f() = 1", "x", "if x then", "x = 'a", "x = [[a", "local end"],
        }
    }
}

/// Inputs that are timed together.
pub struct Workload {
    pub name: String,
    pub language: Language,
    pub inputs: Vec<&'static str>,
}

impl Workload {
    fn new(name: impl ToString, language: Language, inputs: Vec<String>) -> Self {
        let inputs = inputs.into_iter().map(|input| &*input.leak()).collect();
        Self { name: name.to_string(), language, inputs }
    }
}

pub fn generated() -> Vec<Workload> {
    let workload = |name: &str, language, count, make: fn(&mut Random) -> String| {
        let random = &mut Random::new(1);
        Workload::new(name, language, random.several(count..=count, make))
    };
    vec![
        workload("canada-like", Language::Json, 1, json::polygons),
        workload("citm-like", Language::Json, 1, json::catalogue),
        workload("twitter-like", Language::Json, 1, json::posts),
        workload("arithmetic", Language::Arithmetic, 1, arithmetic::statements),
        workload("40-byte", Language::Json, 2000, json::message),
        workload("lua-like", Language::Lua, 50, lua::module),
    ]
}

/// A workload for each JSON file under `folder`, and one for all its Lua files.
pub fn read(folder: &Path) -> Result<Vec<Workload>, String> {
    let failure = |path: &Path, error| format!("cannot read {}: {error}", path.display());
    let mut paths = Vec::new();
    list(folder, &mut paths).map_err(|error| failure(folder, error))?;
    paths.sort();
    let (mut workloads, mut lua) = (Vec::new(), Vec::new());
    for path in &paths {
        let text = || fs::read_to_string(path).map_err(|error| failure(path, error));
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("json") => {
                let name = path.file_name().unwrap_or_default().display();
                workloads.push(Workload::new(name, Language::Json, vec![text()?]));
            }
            Some("lua") => lua.push(text()?),
            _ => {}
        }
    }
    if !lua.is_empty() {
        let name = format!("lua, {} files", lua.len());
        workloads.push(Workload::new(name, Language::Lua, lua));
    }
    if workloads.is_empty() {
        return Err(format!("there is no .json or .lua file under {}", folder.display()));
    }
    Ok(workloads)
}

fn list(folder: &Path, paths: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            list(&entry.path(), paths)?;
        } else {
            paths.push(entry.path());
        }
    }
    Ok(())
}

/// Letters that could be a name.
fn word(random: &mut Random) -> String {
    let syllables = ["ba", "co", "den", "fi", "gal", "in", "ka", "lo", "mer", "nu", "re", "sto"];
    random.several(2..=4, |random| random.pick(&syllables)).concat()
}

/// A number of this many digits.
fn digits(random: &mut Random, count: usize) -> String {
    let digit = |place| char::from(b'0' + random.within(usize::from(place == 0)..=9) as u8);
    (0..count).map(digit).collect()
}
