//! How well recovery mends real programs. The figures of docs/recovery.md come from
//!
//! ```sh
//! SRPARSE_CASES=1000 cargo test --release -p srparse-examples --test mutants -- --ignored --nocapture
//! ```
//!
//! `SRPARSE_SEED` takes another sample, and `SRPARSE_SHOW=1` prints each case with a wrong count of errors.

mod corpus;
mod tokens;

use corpus::{Corpus, Edit, File};
use std::{env, path::Path, process::Command};
use tokens::Language;

/// Of 100 broken files, how many get one error for each mistake, and how many get their tokens back.
struct Figures {
    exact: f64,
    restored: f64,
}

/// Measures the cases that `make` gives. Each must have a tree.
fn measure(
    corpus: &mut Corpus,
    title: &str,
    make: impl Fn(&mut Corpus, usize) -> Option<(usize, Vec<Edit>)>,
) -> Figures {
    let cases = env::var("SRPARSE_CASES").map_or(100, |cases| cases.parse().unwrap());
    let (mut exact, mut restored) = (0, 0);
    for turn in 0..cases {
        let (file, edits) = std::iter::repeat_with(|| make(corpus, turn)).flatten().next().unwrap();
        let file = &corpus.files[file];
        let text = file.edited(&edits);
        let (has_tree, repairs) = corpus.recover(&text);
        if !has_tree || repairs.len() != edits.len() && env::var_os("SRPARSE_SHOW").is_some() {
            edits.iter().for_each(|edit| show(file, edit));
            repairs.iter().for_each(|repair| println!("    {}", repair.message));
        }
        assert!(has_tree);
        exact += usize::from(repairs.len() == edits.len());
        restored +=
            usize::from(title.contains("token") && corpus.is_restored(file, &text, &repairs));
    }
    let [exact, restored] = [exact, restored].map(|count| 100.0 * count as f64 / cases as f64);
    let more =
        if title.contains("token") { format!(", {restored:.1}% restored") } else { String::new() };
    println!("{title}: {cases} trees, {exact:.1}% with an error for each mistake{more}");
    Figures { exact, restored }
}

fn show(File { text, .. }: &File, (range, new): &Edit) {
    let (before, after) =
        (&text[..range.start], text[range.end..].lines().next().unwrap_or_default());
    let (line, before) =
        (before.split('\n').count(), before.rsplit('\n').next().unwrap_or_default());
    println!("{line}: {before}«{}→{new}»{after}", &text[range.clone()]);
}

fn one_token(corpus: &mut Corpus, turn: usize) -> Option<(usize, Vec<Edit>)> {
    let place = corpus.place();
    Some((place.0, vec![corpus.mutation(place, turn)?]))
}

/// A mistake in the middle half of each fifth of a file, so that at least 100 tokens lie between two.
fn five_tokens(corpus: &mut Corpus, turn: usize) -> Option<(usize, Vec<Edit>)> {
    let file = corpus.place().0;
    let fifth = Some(corpus.files[file].tokens.len() / 5).filter(|fifth| *fifth >= 200)?;
    let edits = (0..5).map(|part| {
        (0..50).find_map(|_| {
            let token = part * fifth + fifth / 4 + corpus.below(fifth / 2);
            corpus.mutation((file, token), turn + part)
        })
    });
    Some((file, edits.collect::<Option<_>>()?))
}

#[test]
#[ignore = "needs Debian's lua-penlight"]
fn lua_is_mended() {
    let corpus = &mut Corpus::new(Language::Lua, Path::new("/usr/share/lua/5.1/pl"));
    let Figures { exact, restored } = measure(corpus, "Lua, one token", one_token);
    let five = measure(corpus, "Lua, five tokens", five_tokens);
    assert!(exact >= 97.0 && restored >= 55.0 && five.exact >= 90.0);
}

/// A mistake that people make, at the token with this number if it can be made there.
type Slip = fn(&File, usize) -> Option<Edit>;

/// The blanks before a token that begins its line.
fn indentation(file: &File, token: usize) -> Option<&str> {
    let line = file.text[..file.tokens[token].range.start].rsplit('\n').next()?;
    line.trim().is_empty().then_some(line)
}

const SLIPS: [(&str, Slip); 5] = [
    ("a missing colon", |file, token| {
        let range = file.tokens[token].range.clone();
        file.text[range.start..].starts_with(":\n").then(|| (range, String::new()))
    }),
    ("an open bracket", |file, token| {
        let token = &file.tokens[token];
        [")", "]", "}"].contains(&token.kind).then(|| (token.range.clone(), String::new()))
    }),
    ("an open quote", |file, token| {
        let (token, end) = (&file.tokens[token], file.tokens[token].range.end);
        let is_triple = ["'''", r#"""""#].iter().any(|it| file.text[..end].ends_with(it));
        (token.kind == "STRING" && !is_triple).then(|| (end - 1..end, String::new()))
    }),
    ("a wrong indentation", |file, token| {
        let (width, start) = (indentation(file, token)?.len(), file.tokens[token].range.start);
        let new = width.checked_add_signed([-4, -2, -1, 1, 2, 4][token % 6])?;
        Some((start - width..start, " ".repeat(new)))
    }),
    ("a Python 2 print", |file, token| {
        let (blanks, start) = (indentation(file, token)?, file.tokens[token].range.start);
        let arguments =
            ["'done'", "x", "'%d items' % len(x)", "'x is', x", "x.y(1), z[0],"][token % 5];
        let is_statement = ["return", "if", "raise"].contains(&file.tokens[token].kind);
        is_statement.then(|| (start..start, format!("print {arguments}\n{blanks}")))
    }),
];

#[test]
#[ignore = "needs CPython"]
fn python_is_mended() {
    let mut python = Command::new(env::var_os("SRPARSE_PYTHON").unwrap_or("python3".into()));
    let output =
        python.args(["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]).output();
    let folder = String::from_utf8(output.expect("Python is missing").stdout).unwrap();
    let corpus = &mut Corpus::new(Language::Python, Path::new(folder.trim_end()));
    let mut figures = vec![measure(corpus, "Python, one token", one_token)];
    figures.push(measure(corpus, "Python, five tokens", five_tokens));
    for (name, slip) in SLIPS {
        figures.push(measure(corpus, &format!("Python, {name}"), |corpus, _| {
            let (file, token) = corpus.place();
            let edits = vec![slip(&corpus.files[file], token)?];
            corpus.is_broken(&corpus.files[file].edited(&edits)).then_some((file, edits))
        }));
    }
    assert!(figures.iter().all(|figures| figures.exact >= 85.0));
}
