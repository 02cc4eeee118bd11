//! Files as they come: in any encoding, with grammars anywhere, and with any text in their tokens.

use crate::{folder_with, in_macro, srparse};
use std::process::{Command, Stdio};

#[test]
fn every_encoding_gives_the_same_result() {
    let yacc = "/* é */\n%token N\n%%\ne: e 'é' e\n | N";
    let rust = in_macro("// é\npub rule e -> () { e \"é\" e, \"1\" }");
    for (command, text) in [("check --json g.y", yacc), ("check --json g.rs", &rust)] {
        let marked = format!("\u{feff}{text}");
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let variants: [Vec<u8>; 9] = [
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            text.chars().map(|next| u8::try_from(next).unwrap()).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("{}\u{1a}", text.trim_end()).into(),
        ];
        let plain = srparse(command, text);
        assert_eq!(plain.json()[0]["verdict"], "ambiguous");
        for variant in variants {
            assert_eq!(srparse(command, &variant).out, plain.out, "{variant:?}");
        }
    }
}

#[test]
fn what_cannot_be_read_says_why() {
    let cases: [(&str, &[u8], &str); 9] = [
        ("check g.y", b"\xff\xfe%\0%", "not valid UTF-16"),
        ("check g.y", b"\x7fELF\0\0", "not text"),
        ("check g.y", b"", "expected a declaration"),
        ("check g.y missing.y", b"%% a: ;", "cannot read missing.y"),
        ("check g.rs", b"", "holds no `grammar!` call"),
        ("check g.rs", b"fn main() {", "this is not Rust"),
        ("check g.rs", b"grammar! {}", "mod"),
        (
            "check g.rs",
            b"macro_rules! m { ($a:tt) => { grammar! { mod $a; } } }",
            "only the compiler",
        ),
        ("convert g.rs", b"fn main() {}", "g.rs is a Rust file"),
    ];
    for (command, bytes, reason) in cases {
        let outcome = srparse(command, bytes);
        assert!(outcome.status == 2 && outcome.err.contains(reason), "{reason}: {outcome:?}");
    }
}

#[test]
fn calls_are_found_wherever_they_stand() {
    let body = |name| format!(r#"mod {name}; pub rule a -> () {{ "x" }}"#);
    let file = format!(
        "#!/usr/bin/env run\nuse parsers::{{grammar as rules}};\n// grammar! {{ no }}\nconst S: &str = \"grammar! {{}}\";\n\
         mod outer {{ fn f() {{ ::renamed::grammar!({}); }} }} rules! {{ {} }} grammar![{}];",
        body("one"),
        body("two"),
        body("three"),
    );
    let lines = srparse("check --json no_extension.txt", file).json();
    assert_eq!(
        lines.iter().map(|line| &line["grammar"]).collect::<Vec<_>>(),
        ["one", "two", "three"]
    );
    assert!(lines.iter().all(|line| line["verdict"] == "accepted"));
}

#[test]
fn an_error_of_the_lexer_refuses_the_grammar() {
    let outcome = srparse("check g.rs", in_macro(r#"token A = "a*"; pub rule a -> () { A }"#));
    assert_eq!((outcome.status, &outcome.out[..]), (1, "g.rs (g): inadequate\n"));
}

#[test]
fn token_text_stays_text() {
    let token = "\"\\\"}{\u{1b}[31m\u{9b}\u{2028}\u{202e}\u{7f}\\\\ 語😀\"";
    let is_tame = |text: &str| !text.contains(['\u{1b}', '\u{9b}', '\u{202e}', '\u{7f}']);
    let ambiguous = format!("%% e: e {token} e | 'x';");
    let outcome = srparse("check --json g.y", &ambiguous);
    assert!(outcome.out.is_ascii() && is_tame(&outcome.out));
    assert_eq!(outcome.json()[0]["example"][1], token);
    assert!(is_tame(&srparse("check g.y", &ambiguous).err));
    for command in ["table g.y", "trace g.y T", "convert g.y"] {
        let outcome = srparse(command, format!("%token T {token} %% e: {token};"));
        assert!(outcome.status == 0 && is_tame(&outcome.out), "{outcome:?}");
    }
}

#[test]
fn a_closed_pipe_leaves_the_exit_status_as_it_was() {
    let folder = folder_with("g.y", "%% e: e e | 'x';");
    for (command, status) in [("check", 1), ("convert", 0)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut child = Command::new(env!("CARGO_BIN_EXE_srparse"));
        child.args([command, "g.y"]).current_dir(&folder).stdin(Stdio::null());
        child.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(child.status().unwrap().code(), Some(status));
    }
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
#[cfg(unix)]
fn the_manual_shows_what_the_command_prints() {
    let manual = crate::repository_file("docs/command.md");
    let blocks = manual
        .split("```text\n$ srparse ")
        .skip(1)
        .filter_map(|it| it.split_once("```")?.0.split_once('\n'));
    let blocks: Vec<_> = blocks.filter(|(arguments, _)| arguments.contains("examples/")).collect();
    for (arguments, shown) in &blocks {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("\"$0\" {arguments} 2>&1"), env!("CARGO_BIN_EXE_srparse")]);
        let output =
            shell.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")).output().unwrap();
        assert_eq!(String::from_utf8(output.stdout).unwrap().trim_end(), shown.trim_end());
    }
    assert_eq!(blocks.len(), 3);
}
