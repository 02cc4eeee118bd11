//! The programs, run as a user runs them.

use std::{
    fs,
    io::Write,
    path::Path,
    process::{Command, Stdio},
};

/// The status, the output, and the first line of each error.
fn run(command: &mut Command, input: &str) -> (Option<i32>, String, Vec<String>) {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [shown, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    let errors = errors.lines().filter_map(|line| line.strip_prefix("error: "));
    (output.status.code(), shown, errors.map(Into::into).collect())
}

#[test]
fn the_calculator_asks_for_more_lines() {
    let (status, shown, errors) =
        run(&mut Command::new(env!("CARGO_BIN_EXE_calc")), "(1 +\n2) * 3\n\n1 / 0\n4\n5 -");
    assert_eq!((status, &*shown), (Some(1), "(1 +\n2) * 3 = 9\n4 = 4\n"));
    assert!(
        matches!(&errors[..], [zero, end] if zero.contains("zero") && end.contains("end of input"))
    );
}

#[test]
fn lua_and_python_report_every_error() {
    let lua = "if a then\n  f(1\n  g(2)\nend\nwhile end b do end\nprint('a)\n";
    let python = "if a\n  pass\nelse:\n  x = f(1\n  y = 2\n    z = 3\n  pass\n";
    let said = ["missing `)`", "`end` does not belong here", "a string is not terminated"];
    let told = ["missing `:`", "missing `)`", "this line is indented wrongly"];
    for (program, text, messages) in
        [(env!("CARGO_BIN_EXE_lua"), lua, said), (env!("CARGO_BIN_EXE_python"), python, told)]
    {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("broken");
        fs::write(&path, text).unwrap();
        let (status, shown, errors) = run(Command::new(program).arg(&path), "");
        assert_eq!((status, &*shown, errors), (Some(1), "", messages.map(String::from).into()));
    }
}
