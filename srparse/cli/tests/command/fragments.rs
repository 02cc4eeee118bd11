//! Fragments, across the files that the command is given.

use crate::{Outcome, folder_with, srparse_in};
use std::fs;

/// Runs `srparse` with `arguments`, in a folder that holds `files`.
fn run(arguments: &str, files: &[(&str, &str)]) -> Outcome {
    let folder = folder_with(files[0].0, files[0].1);
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    srparse_in(&folder, arguments)
}

const SHEET: (&str, &str) = (
    "sheet.rs",
    r#"use sums::sums as all; grammar! { mod sheet; use all; use crate::numbers::numbers; pub rule cell -> () { "=" sum } }"#,
);
const NUMBERS: (&str, &str) =
    ("numbers.rs", r#"srparse::fragment! { pub numbers; token N = "[0-9]"; }"#);
const SUMS: &str = "// Sums.\nfragment! { pub sums; use super::numbers::numbers; rule sum -> () { sum \"+\" N, N } }";

#[test]
fn they_are_followed_across_files_in_any_order() {
    let files = [SHEET, NUMBERS, ("sums.rs", SUMS)];
    for order in ["sheet.rs numbers.rs sums.rs", "sums.rs numbers.rs ./sums.rs sheet.rs"] {
        let Outcome { status, out, err } = run(&format!("check {order}"), &files);
        assert!(status == 0 && err.is_empty(), "{err}");
        assert!(out.starts_with("sheet.rs (sheet): accepted") && out.lines().count() == 1, "{out}");
    }
    assert_eq!(run("trace --with numbers.rs --with sums.rs sheet.rs = N + N", &files).status, 0);
}

#[test]
fn an_error_points_into_the_file_of_the_fragment() {
    let ambiguous = SUMS.replace("sum \"+\" N", "sum \"+\" sum");
    let files = [SHEET, NUMBERS, ("sums.rs", &ambiguous)];
    let outcome = run("check sheet.rs numbers.rs sums.rs", &files);
    assert!(outcome.status == 1 && outcome.err.contains("--> sums.rs:2:69"), "{}", outcome.err);
    let line = run("check --json sheet.rs numbers.rs sums.rs", &files).json().remove(0);
    let place = ["file", "line", "column"].map(|key| line["messages"][0][key].to_string());
    assert_eq!(place, ["\"sums.rs\"", "2", "69"]);
}

#[test]
fn a_name_defined_twice_is_shown_in_both_files() {
    let user = ("user.rs", r#"grammar! { mod g; use numbers; pub rule N -> () { "n" } }"#);
    let Outcome { status, err, .. } = run("check user.rs numbers.rs", &[user, NUMBERS]);
    assert!(status == 2 && err.contains("`N` is defined twice"), "{err}");
    assert!(err.contains("user.rs:1:41") && err.contains("numbers.rs:1:41"), "{err}");
}

#[test]
fn the_path_tells_fragments_of_one_name_apart() {
    let text = |path| {
        format!(
            r#"mod a {{ fragment! {{ pub f; rule r -> () {{ "x", "x" }} }} }}
            mod b {{ fragment! {{ pub f; rule r -> () {{ "x" }} }} }}
            mod c {{ grammar! {{ mod g; use {path}; pub rule s -> () {{ r }} }} }}"#
        )
    };
    let status = |path| run("check lib.rs", &[("lib.rs", &text(path))]).status;
    assert_eq!(["super::a::f", "super::b::f", "crate::b::f", "f"].map(status), [1, 0, 0, 2]);
}

#[test]
fn what_cannot_be_joined_is_a_clear_error() {
    let cycle = "fragment! { a; use b; } fragment! { b; use a; } grammar! { mod g; use a; }";
    for (text, reason) in [
        (cycle, "in a cycle: `a` uses `b` uses `a`"),
        (SHEET.1, "there is no fragment `all` in the files given"),
        (NUMBERS.1, "there are only fragments here"),
        ("fragment! { a; rule r { , } }", "expected a symbol"),
    ] {
        let Outcome { status, err, .. } = run("check x.rs", &[("x.rs", text)]);
        assert!(status == 2 && err.contains(reason), "{err}");
    }
}
