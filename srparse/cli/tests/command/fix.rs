//! `srparse fix`: what it asks, and what it does to a file.

use crate::{Outcome, folder_with, in_macro, run_in, srparse};
use insta::assert_snapshot;
use std::{
    fs,
    io::{BufRead, BufReader, Write},
    path::Path,
    process::{Command, Stdio},
};

const DANGLING: &str = r#"pub rule s -> () { "if" s, "if" s "else" s, "x" }"#;

/// Runs `fix` with `arguments` in `folder`, which stays.
fn fix_in(folder: &Path, arguments: &str, answers: &str) -> Outcome {
    let scratch = folder_with("answers", answers);
    let mut command = Command::new(env!("CARGO_BIN_EXE_srparse"));
    command.stdin(fs::File::open(scratch.join("answers")).unwrap());
    let arguments =
        arguments.replace("./", &format!("../{}/", folder.file_name().unwrap().display()));
    run_in(&scratch, command, &format!("fix {arguments}"))
}

/// What `fix` says of `text`, given `answers`, and what it leaves in the file.
pub fn fixed(text: &str, answers: &str) -> (Outcome, String) {
    let folder = folder_with("g.rs", text);
    let outcome = fix_in(&folder, "./g.rs", answers);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    let text = fs::read_to_string(folder.join("g.rs")).unwrap();
    fs::remove_dir_all(folder).unwrap();
    (outcome, text)
}

#[test]
fn it_writes_the_declaration_and_the_expect_and_keeps_all_else() {
    let before = "// é\nsrparse::grammar! {\n\tmod g; // the module\n\n\tpub rule s -> () {\n\t\t/* short */ \"if\" s,\n\
                  \t\t\"if\" s \"else\" s, // long\n\t\t\"x\",\n\t} // end\n}\nfn main() {}\n";
    let after = before
        .replace("*/ ", r#"*/ #[not_before("else")] "#)
        .replace("// end\n", "// end\n\n\texpect s[ \"if\" s[ \"if\" \"x\" \"else\" \"x\" ] ];\n");
    for style in
        [|it: &str| it.to_owned(), |it: &str| format!("\u{feff}{}", it.replace('\n', "\r\n"))]
    {
        let (outcome, text) = fixed(&style(before), "2\r\n");
        assert_eq!((outcome.status, &outcome.err[..], &text), (0, "", &style(&after)));
        assert_eq!(fixed(&text, "1\n").1, text);
    }
}

#[test]
fn it_mends_each_expect_without_a_question() {
    let before = r#"srparse::grammar! {
    mod g;
    precedence {
        // loose
        left "+", "*", "^"; // all alike
        left "-"
    }
    pub rule e -> () {
        e "+" e, e "-" e, e "*" e, e "^" e,
        "-" e,
        #[longest]
        "let" e ("in" e)?,
        "x",
    }
    expect e[ e[ "x" "+" "x" ] "+" "x" ];
    expect e[ "x" "^" e[ "x" "^" "x" ] ];
    expect e[ "x" "+" e[ "x" "*" "x" ] ];
    expect e[ e[ "-" "x" ] "^" "x" ];
    expect e[ "let" e[ "let" "x" ] "in" "x" ];
}
"#;
    let (outcome, text) = fixed(before, "");
    assert!(!outcome.err.contains("does not hold"), "{}", outcome.err);
    assert_snapshot!(text);
}

#[test]
fn it_asks_until_the_order_of_the_operators_is_known() {
    let rules = r#"pub rule e -> () { e "*" e, e "+" e, e "^" e, e "-" e, e "/" e, "-" e, "x" }"#;
    let folder = folder_with("g.rs", in_macro(rules));
    let mut command = Command::new(env!("CARGO_BIN_EXE_srparse"));
    command.args(["fix", "g.rs"]).current_dir(&folder).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut answers = child.stdin.take().unwrap();
    // The operator that binds its right operand more tightly than the next one does ends first.
    let strength = |operator: &str| {
        ["+-", "*/", "sign", "^"].iter().position(|it| it.contains(operator)).unwrap()
    };
    let ends_first = |words: &[&str]| {
        let first = if words.len() == 4 { "sign" } else { words[1] };
        let second = words[words.len() - 2];
        strength(first) > strength(second) || strength(first) == strength(second) && first != "^"
    };
    for line in BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap) {
        if let Some(headline) = line.strip_suffix("` parses in two ways") {
            let input = headline.split_once('`').unwrap().1.replace('"', "");
            let words: Vec<_> = input.split(' ').collect();
            writeln!(answers, "{}", if ends_first(&words) { 1 } else { 2 }).unwrap();
        }
    }
    assert!(child.wait().unwrap().success());
    let mut expects = String::new();
    for first in ["x +", "x -", "x *", "x /", "x ^", "-"] {
        for second in ["+", "-", "*", "/", "^"] {
            let input = format!("{first} x {second} x");
            let quoted =
                |text: &str| text.split(' ').map(|it| format!("{it:?} ")).collect::<String>();
            expects += &match ends_first(&input.split(' ').collect::<Vec<_>>()) {
                true => format!(
                    "expect e[e[{}] {}];",
                    quoted(&format!("{first} x")),
                    quoted(&format!("{second} x"))
                ),
                false => {
                    format!("expect e[{} e[{}]];", quoted(first), quoted(&format!("x {second} x")))
                }
            };
        }
    }
    let text = fs::read_to_string(folder.join("g.rs")).unwrap();
    assert_eq!(
        srparse("check g.rs", text.replace("mod g;", &format!("mod g; {expects}"))).err,
        "",
        "{text}"
    );
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn it_says_when_it_finds_no_cure_and_changes_nothing() {
    let before = in_macro(r#"pub rule s -> () { "a"? "a"? "b" }"#);
    let (outcome, text) = fixed(&before, "1\n");
    assert!(
        outcome.out.contains("No cure") && outcome.out.contains("put a token between them"),
        "{}",
        outcome.out
    );
    assert_eq!((outcome.status, text), (1, before));
}

#[test]
fn without_an_answer_it_changes_nothing() {
    let before = in_macro(DANGLING);
    for (answers, status, message) in
        [("", 1, "ambiguous grammar"), ("yes\n", 2, "expected the answer `1` or `2`, found `yes`")]
    {
        let (outcome, text) = fixed(&before, answers);
        assert!(outcome.err.contains(message), "{}", outcome.err);
        assert_eq!((outcome.status, &text), (status, &before));
    }
}

#[test]
fn it_mends_each_grammar_of_a_file_or_the_one_that_is_named() {
    let before = format!("grammar! {{ mod a; {DANGLING} }}\ngrammar! {{ mod b; {DANGLING} }}\n");
    let (outcome, text) = fixed(&before, "1\n2\n");
    assert_eq!(outcome.status, 0);
    assert!(
        text.lines().zip(["#[prefer]", "#[not_before"]).all(|(line, mark)| line.contains(mark)),
        "{text}"
    );
    let folder = folder_with("g.rs", &before);
    assert_eq!(fix_in(&folder, "--grammar b ./g.rs", "2\n").status, 0);
    assert_eq!(
        fs::read_to_string(folder.join("g.rs")).unwrap().lines().next(),
        before.lines().next()
    );
    assert_eq!(fix_in(&folder, "--grammar c ./g.rs", "").status, 2);
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn it_leaves_alone_what_it_may_not_or_cannot_edit() {
    let fragment = format!("fragment! {{ part; {DANGLING} }}");
    let folder = folder_with("part.rs", &fragment);
    let latin1 = [b"// \xe9\n", in_macro(DANGLING).as_bytes()].concat();
    let files: [(_, &[u8], _, _); 4] = [
        ("user.rs", b"grammar! { mod g; use part; }", 1, "lies in another file"),
        ("g.y", b"%% e: e e | 'x';", 2, "srparse convert"),
        ("latin1.rs", &latin1, 2, "not in UTF-8"),
        ("locked.rs", &latin1[5..], 2, "read-only"),
    ];
    for (name, bytes, status, message) in files {
        let path = folder.join(name);
        fs::write(&path, bytes).unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(name == "locked.rs");
        fs::set_permissions(&path, permissions).unwrap();
        let outcome = fix_in(&folder, &format!("--with ./part.rs ./{name}"), "2\n");
        assert!(
            outcome.status == status && (outcome.out.clone() + &outcome.err).contains(message),
            "{outcome:#?}"
        );
        assert_eq!(fs::read(path).unwrap(), bytes);
    }
    assert_eq!(fs::read_to_string(folder.join("part.rs")).unwrap(), fragment);
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn a_question_on_a_whole_input_points_at_the_alternatives_that_compete() {
    let rules = r#"pub rule top -> () { "(" a ")" }
        rule a -> () { #[prefer(before(")"))] e, t }
        rule e -> () { "x" }
        rule t -> () { "x" }"#;
    let text = in_macro(rules);
    let line = text.lines().position(|it| it.contains("rule e")).unwrap() + 1;
    let Outcome { out, .. } = fixed(&text, "").0;
    assert!(out.contains(r#"1: top[ "(" e[ "x" ] ")" ]"#), "{out}");
    assert!(out.contains(&format!("g.rs:{line}:")) && !out.contains("twice"), "{out}");
}
