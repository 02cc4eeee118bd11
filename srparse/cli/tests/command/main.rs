//! The `srparse` command, and the readers behind it.

mod advice;
mod bison;
mod browser;
mod convert;
mod doc;
mod expect;
mod files;
mod fix;
mod fragments;
mod limits;
mod manual;
mod messages;
mod paper;
mod parse;
mod yacc;

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
    sync::atomic::{AtomicUsize, Ordering},
};

/// What one run of the command gave.
#[derive(Debug)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Outcome {
    fn json(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A new folder that holds one file.
fn folder_with(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let number = COUNT.fetch_add(1, Ordering::Relaxed);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join(format!("command-{}-{number}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(name), contents).unwrap();
    folder
}

/// Runs `srparse` with `arguments`, beside the file that the first argument with a dot names.
fn srparse(arguments: &str, contents: impl AsRef<[u8]>) -> Outcome {
    let folder = folder_with(arguments.split(' ').find(|it| it.contains('.')).unwrap(), contents);
    srparse_in(&folder, arguments)
}

/// Runs `srparse` with `arguments` in `folder`, and then removes that.
fn srparse_in(folder: &Path, arguments: &str) -> Outcome {
    run_in(folder, Command::new(env!("CARGO_BIN_EXE_srparse")), arguments)
}

fn run_in(folder: &Path, mut command: Command, arguments: &str) -> Outcome {
    let output = command.args(arguments.split(' ')).current_dir(folder).output().unwrap();
    fs::remove_dir_all(folder).unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap_or_else(|| panic!("killed: {err}")), out, err }
}

/// The text of a file of the repository.
fn repository_file(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)).unwrap()
}

/// `rules` as a Rust file.
fn in_macro(rules: &str) -> String {
    let lines: String = rules.lines().map(|line| format!("    {}\n", line.trim())).collect();
    format!("srparse::grammar! {{\n    mod g;\n{lines}}}\n")
}
