//! The Lua example against real programs, and against Lua's own compiler.

use srparse_examples::{lua::parse_chunk, rename::rename_locals};
use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

const MUTATIONS: usize = 6000;

/// What `luac` says when a program is well formed but breaks a rule that no grammar states.
const NOT_SYNTAX: &[&str] = &[
    "break outside loop",
    "no visible label",
    "jumps into the scope of",
    "already defined on line",
    "cannot use '...' outside a vararg function",
    "attempt to assign to const variable",
    "unknown attribute",
    "multiple to-be-closed variables",
];

/// One token of each kind, and some that are broken.
const TOKENS: &str = r#"and break do else elseif end false for function goto if in local nil not or
    repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ]
    :: ; : , . .. ... x 1 0x1p4 .5 1..2 0x "s" 's' '\300' [[s]] [=[ --[[ -- " ! [="#;

fn programs() -> Vec<(PathBuf, String)> {
    fn add(folder: &Path, files: &mut Vec<PathBuf>) {
        let entries = fs::read_dir(folder).unwrap_or_else(|_| panic!("{folder:?} is missing"));
        for path in entries.map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                add(&path, files);
            } else if path.extension().is_some_and(|extension| extension == "lua") {
                files.push(path);
            }
        }
    }
    let mut files = Vec::new();
    for package in ["pl", "luacheck"] {
        add(&Path::new("/usr/share/lua/5.1").join(package), &mut files);
    }
    assert!(files.len() > 50, "only {} files", files.len());
    files.sort();
    files.into_iter().map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

#[test]
#[ignore = "needs Debian's lua-penlight and lua-check"]
fn real_programs_parse_and_survive_printing() {
    let programs = programs();
    for (path, source) in &programs {
        let chunk = parse_chunk(source).unwrap_or_else(|error| panic!("{path:?}: {error}"));
        let printed = chunk.to_string();
        assert!(parse_chunk(&printed).is_ok_and(|again| again == chunk), "{path:?}");
        assert_eq!(luac(&printed), Ok(()), "{path:?}");
    }
    println!("{} files", programs.len());
}

/// Stripped code has no names of locals, and tells which variable each use means.
#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and lua-check"]
fn renaming_leaves_the_compiled_code_as_it_is() {
    let sample = ("sample".into(), include_str!("../src/lua/sample.lua").into());
    let mut changed = 0;
    for (path, source) in programs().into_iter().chain([sample]) {
        let (names, mut chunk) = (bumpalo::Bump::new(), parse_chunk(&source).unwrap());
        let before = chunk.to_string();
        rename_locals(&mut chunk, &names);
        let after = chunk.to_string();
        assert!(stripped(&before).unwrap() == stripped(&after).unwrap(), "{path:?}");
        changed += usize::from(before != after);
    }
    assert!(changed > 50);
}

fn luac(source: &str) -> Result<(), String> {
    stripped(source).map(drop)
}

fn stripped(source: &str) -> Result<Vec<u8>, String> {
    let mut command = Command::new("luac5.4");
    command
        .args(["-s", "-o", "-", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().expect("luac5.4 is missing");
    // luac stops reading at the first error, which closes the pipe.
    let _ = child.stdin.take().unwrap().write_all(source.as_bytes());
    let output = child.wait_with_output().unwrap();
    if output.status.success() {
        Ok(output.stdout)
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into())
    }
}

/// The length of the long bracket with which `text` begins, if it does.
fn long_bracket(text: &str) -> Option<usize> {
    let level = text.strip_prefix('[')?.find(|each| each != '=')?;
    let closing = format!("]{}]", "=".repeat(level));
    text[level + 1..].starts_with('[').then(|| text.find(&closing).unwrap() + closing.len())
}

/// Where the tokens of a valid program are. It shares nothing with the lexer under test.
fn tokens(source: &str) -> Vec<(usize, usize)> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = source[start..].chars().next() {
        let rest = &source[start..];
        let until = |stop: &dyn Fn(char) -> bool| rest.find(stop).unwrap_or(rest.len());
        let length = if let Some(comment) = rest.strip_prefix("--") {
            long_bracket(comment).map_or(until(&|each| each == '\n'), |length| length + 2)
        } else if first == '"' || first == '\'' {
            let mut end = 1;
            while rest.as_bytes()[end] != first as u8 {
                end += if rest.as_bytes()[end] == b'\\' { 2 } else { 1 };
            }
            end + 1
        } else if first.is_alphanumeric() || first == '_' {
            until(&|each| {
                !(each.is_alphanumeric() || each == '_' || each == '.' && first.is_numeric())
            })
        } else {
            let marks = ["...", "..", "::", "<<", ">>", "//", "==", "~=", "<=", ">="];
            let mark = marks.into_iter().find(|mark| rest.starts_with(mark));
            long_bracket(rest).or(mark.map(str::len)).unwrap_or(1)
        };
        if !first.is_whitespace() && !rest.starts_with("--") {
            tokens.push((start, start + length));
        }
        start += length;
    }
    tokens
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and lua-check"]
fn mutations_get_the_verdict_of_luac() {
    let programs: Vec<_> =
        programs().into_iter().map(|(path, text)| (tokens(&text), path, text)).collect();
    let spare: Vec<_> = TOKENS.split_whitespace().collect();
    let mut state = 0x5eed_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let (mut accepted, mut refused, mut left_out) = (0, 0, 0);
    for _ in 0..MUTATIONS {
        let (tokens, path, source) = &programs[below(programs.len())];
        let (start, end) = tokens[below(tokens.len())];
        let (old, other) = (&source[start..end], spare[below(spare.len())]);
        let new = match below(4) {
            0 => String::new(),
            1 => other.into(),
            2 => format!("{other} {old}"),
            _ => format!("{old} {old}"),
        };
        let mutant = format!("{} {new} {}", &source[..start], &source[end..]);
        let (ours, theirs) = (parse_chunk(&mutant), luac(&mutant));
        match (&ours, &theirs) {
            (_, Err(error)) if NOT_SYNTAX.iter().any(|text| error.contains(text)) => left_out += 1,
            (Ok(chunk), Ok(())) => {
                assert!(parse_chunk(&chunk.to_string()).is_ok_and(|again| again == *chunk));
                accepted += 1;
            }
            (Err(_), Err(_)) => refused += 1,
            _ => {
                panic!("{path:?}, `{new}` for `{old}` at {start}: {:?}, but {theirs:?}", ours.err())
            }
        }
    }
    println!("{accepted} accepted and {refused} refused by both, {left_out} left out");
    assert!(accepted > MUTATIONS / 50 && refused > MUTATIONS / 2 && left_out < MUTATIONS / 20);
}
