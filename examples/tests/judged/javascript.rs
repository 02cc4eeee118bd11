//! `npm/package.json` lists acorn and the packages that are read. `SRPARSE_JAVASCRIPT` names another folder to read.

use crate::{
    compare::{self, BOTH_REFUSE, Language, SAME_TREE},
    judge::Judge,
};
use srparse_examples::javascript::{Bump, parse_program};
use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

const TOKENS: &str = r#"as async await break case catch class const continue debugger default delete do
    else enum export extends false finally for from function get if import in instanceof let new null of
    return set static super switch this throw try typeof var void while with yield { } ( ) [ ] . ... ; ,
    < <= == === + - * / % ** ++ -- << >>> & | ^ ! ~ && || ?? ? ?. : = += ??= => x #x 1 1n 01 1_ "s" '\x'
    /r/ `t` `${ ` " /* // @"#;

/// What acorn says when a program is well formed, but breaks a rule that the example leaves to a compiler.
const NOT_SYNTAX: &[&str] = &[
    "has already been declared",
    "is already declared",
    "Argument name clash",
    "Duplicate ",
    "is not defined",
    "must be declared in an enclosing class",
    "Unsyntactic ",
    "in strict mode",
    "Invalid regular expression",
    "outside a method",
    "outside constructor",
    "can only be used in functions",
    "The keyword 'yield' is reserved",
    "Cannot use keyword 'await' outside an async function",
    "Illegal newline after throw",
];

/// Why a program may be taken though acorn refuses it.
fn excuse(program: &str, error: &str) -> Option<&'static str> {
    let line: usize = error.rsplit_once('(')?.1.split(':').next()?.parse().ok()?;
    let lines = Vec::from_iter(program.lines().take(line).map(str::trim_start));
    NOT_SYNTAX.iter().copied().find(|words| error.contains(words)).or(match lines[..] {
        [.., last] if last.starts_with("=>") => Some("a line break before `=>`"),
        [.., last] if last.starts_with("++") || last.starts_with("--") => {
            Some("a line break before `++`")
        }
        [.., before, last] if [before, last].iter().any(|it| it.starts_with("async function")) => {
            Some("an expression statement that begins with `async function`")
        }
        _ => None,
    })
}

fn packages() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/judged/npm/node_modules")
}

fn javascript() -> Language {
    assert!(
        packages().join("acorn").is_dir(),
        "run `npm ci --ignore-scripts` in examples/tests/judged/npm"
    );
    let mut node = Command::new("node");
    Language {
        judge: Judge::start(
            node.args(["-e", include_str!("acorn.cjs")]).env("NODE_PATH", packages()),
        ),
        echo: |source| {
            let arena = Bump::new();
            parse_program(source, &arena)
                .map(|it| it.to_string())
                .map_err(|error| error.to_string())
        },
        sample: include_str!("../../src/javascript/sample.js"),
        tokens: TOKENS,
        excuse,
    }
}

fn sources() -> Vec<(PathBuf, String)> {
    compare::files(
        &env::var_os("SRPARSE_JAVASCRIPT").map_or_else(packages, PathBuf::from),
        |path| {
            path.is_dir()
                || path.extension().is_some_and(|it| it == "js" || it == "mjs" || it == "cjs")
        },
    )
}

#[test]
#[ignore = "needs Node.js and the packages in tests/judged/npm"]
fn packages_are_printed_back_with_the_same_trees() {
    let files = sources().into_iter().map(|(path, text)| (path.display().to_string(), text));
    assert!(javascript().compare_all(files)[SAME_TREE].1 > 5_000_000);
}

#[test]
#[ignore = "needs Node.js and the packages in tests/judged/npm"]
fn mutations_get_the_verdict_of_acorn() {
    let tally = javascript().compare_mutations(&sources());
    let all: usize = tally.values().map(|(count, _)| count).sum();
    assert!(tally[SAME_TREE].0 > all / 20 && tally[BOTH_REFUSE].0 > all / 2);
}
