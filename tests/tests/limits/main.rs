//! The limits of `docs/limits.md`, each under a cap on memory and CPU time and on a small stack.

mod expansion;
mod grammars;
mod input;
mod tokens;

use srparse_generator::expand::expand;
use std::{env, process::Command, thread};

const MEMORY_KIB: usize = 1 << 20;
/// Several times what the slowest test needs unoptimised. It only keeps a runaway from hanging.
const CPU_SECONDS: usize = 60;
const STACK_BYTES: usize = 256 << 10;

/// Runs `test` on a small stack, in a capped process that runs the calling test and no other.
fn capped(test: impl FnOnce() + Send + 'static) {
    capped_with_stack(STACK_BYTES, test);
}

fn capped_with_stack(bytes: usize, test: impl FnOnce() + Send + 'static) {
    if cfg!(not(target_os = "linux")) || env::var_os("SRPARSE_CAPPED").is_some() {
        return thread::Builder::new().stack_size(bytes).spawn(test).unwrap().join().unwrap();
    }
    let mut shell = Command::new("sh");
    shell
        .arg("-c")
        .arg(format!("ulimit -v {MEMORY_KIB} && ulimit -t {CPU_SECONDS} && exec \"$@\""));
    shell.arg("sh").arg(env::current_exe().unwrap()).env("SRPARSE_CAPPED", "");
    let output = shell
        .args(["--exact", "--include-ignored", thread::current().name().unwrap()])
        .output()
        .unwrap();
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(
        output.status.success() && out.contains(" 1 passed"),
        "{}\n{out}\n{err}",
        output.status
    );
}

/// What `grammar!` makes of `rules`.
fn expansion(rules: &str) -> String {
    expand(format!("[::srparse] alloc mod g; {rules}").parse().unwrap()).to_string()
}

/// The messages of the errors in `expansion`, each once.
fn errors(expansion: &str) -> Vec<&str> {
    let calls = expansion.split("compile_error ! { ").skip(1);
    let mut errors: Vec<_> = calls.map(|call| call.split_once("\" }").unwrap().0).collect();
    errors.dedup();
    errors
}

#[track_caller]
fn assert_accepted(rules: &str) {
    let expansion = expansion(rules);
    assert_eq!(errors(&expansion), [""; 0]);
    assert!(expansion.contains("fn parse_s"));
}

/// `rules` gets a short report, whose first error says `reason`.
#[track_caller]
fn assert_refused(rules: &str, reason: &str) {
    let expansion = expansion(rules);
    let errors = errors(&expansion);
    assert!(errors.first().is_some_and(|error| error.contains(reason)), "{errors:?}");
    assert!(errors.concat().len() < 2_000, "{errors:?}");
}

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + inside + &close.repeat(depth)
}
