//! `SRPARSE_PYTHON` names the interpreter, which by default is `python3`. It must be CPython 3.11 or 3.12.

use crate::{
    compare::{self, BOTH_REFUSE, Language, SAME_TREE},
    judge::Judge,
};
use srparse_examples::python::parse_file;
use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

const TOKENS: &str = r#"False None True and as assert async await break class continue def del elif else
    except finally for from global if import in is lambda nonlocal not or pass raise return try while
    with yield match case type _ + - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : . ;
    = -> += **= ... x 1 1.5 2j 01 1_ "s" b's' f"{x}" f"{" "\x" b"é" ''' " ! $ \ #"#;

/// Why a program may be taken though CPython refuses it.
fn excuse(program: &str, error: &str) -> Option<&'static str> {
    let checks =
        ["unknown Unicode character name", "null bytes", "unknown encoding", "encoding problem"];
    let line = error
        .rsplit_once("line ")
        .and_then(|(_, it)| it.trim_end_matches([')', '\'', '"']).parse().ok());
    let line =
        line.and_then(|line: usize| program.lines().nth(line - 1)).unwrap_or("").trim_start();
    let is_new = line.starts_with("type ") || error.contains("f-string");
    checks.into_iter().find(|check| error.contains(check)).or_else(|| match () {
        () if error.contains("illegal target for annotation") && line.starts_with('(') => {
            Some("`(a).b: int`")
        }
        () if line.starts_with("case ") && ["_ .", "_ ("].iter().any(|it| line.contains(it)) => {
            Some("`case _.a:`")
        }
        () if is_new && ask("sys.version_info < (3, 12)") == "True" => Some("new in Python 3.12"),
        () => None,
    })
}

fn interpreter() -> Command {
    Command::new(env::var_os("SRPARSE_PYTHON").unwrap_or("python3".into()))
}

fn ask(expression: &str) -> String {
    let program = format!("import sys, sysconfig; print({expression})");
    let output = interpreter().args(["-c", &program]).output().expect("Python is missing");
    String::from_utf8(output.stdout).unwrap().trim_end().into()
}

fn python() -> Language {
    assert_eq!(
        ask("sys.version_info[:2] in [(3, 11), (3, 12)]"),
        "True",
        "Python is not 3.11 or 3.12"
    );
    Language {
        judge: Judge::start(interpreter().args(["-c", include_str!("cpython.py")])),
        echo: |source| match parse_file(source) {
            Ok(file) => Ok(file.display(source).to_string()),
            Err(error) => Err(error.to_string()),
        },
        sample: include_str!("../../src/python/sample.py"),
        tokens: TOKENS,
        excuse,
    }
}

fn library() -> Vec<(PathBuf, String)> {
    compare::files(Path::new(&ask("sysconfig.get_path('stdlib')")), |path| {
        path.is_dir() && !path.ends_with("site-packages")
            || path.extension().is_some_and(|it| it == "py")
    })
}

#[test]
#[ignore = "needs CPython"]
fn the_library_is_printed_back_with_the_same_trees() {
    let files = library().into_iter().map(|(path, text)| (path.display().to_string(), text));
    assert!(python().compare_all(files)[SAME_TREE].0 > 500);
}

#[test]
#[ignore = "needs CPython"]
fn mutations_get_the_verdict_of_cpython() {
    let tally = python().compare_mutations(&library());
    let all: usize = tally.values().map(|(count, _)| count).sum();
    assert!(
        tally[SAME_TREE].0 > all / 20
            && tally[SAME_TREE].0 + tally[BOTH_REFUSE].0 > all - all / 100
    );
}
