//! The pages that `cargo doc` makes of a generated module.

use crate::{macro_library, repository, scratch};
use std::{fs, path::Path, process::Command};

fn run(program: &str, source: &str, folder: &Path, arguments: &[&str]) {
    let mut command = Command::new(program);
    command.arg(repository().join(source)).args([
        "--edition=2024",
        "--crate-type=lib",
        "--cfg=feature=\"alloc\"",
    ]);
    command.arg("--out-dir").arg(folder).arg("-L").arg(folder).args(arguments);
    command.arg("-L").arg(macro_library().parent().unwrap());
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// What a browser shows of a page.
fn text(page: &Path) -> String {
    let html = fs::read_to_string(page).unwrap();
    let shown: String =
        html.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect();
    shown.replace("&quot;", "\"").replace("&lt;", "<").replace("&gt;", ">")
}

#[test]
fn a_module_shows_its_grammar_and_nothing_internal() {
    let folder = &scratch("rustdoc");
    let library = |name: &str| format!("--extern={name}={}/lib{name}.rmeta", folder.display());
    let macros = format!("--extern=srparse_macros={}", macro_library().display());
    run(
        "rustc",
        "srparse-runtime/src/lib.rs",
        folder,
        &["--emit=metadata", "--crate-name=srparse_runtime"],
    );
    run(
        "rustc",
        "srparse/src/lib.rs",
        folder,
        &["--emit=metadata", "--crate-name=srparse", &macros, &library("srparse_runtime")],
    );
    // Cargo documents the private items of a program.
    let arguments =
        ["--crate-name=app", "--document-private-items", "--deny=warnings", &library("srparse")];
    run("rustdoc", "tests/tests/tools/app/lib.rs", folder, &arguments);

    let lang = text(&folder.join("app/lang/index.html"));
    for wanted in [
        "A small language.",
        "skip r\"\\s+\";\n/// Lower-case letters.\ntoken WORD = \"[a-z]+\";\ntoken COUNT = \"[0-9]+\";",
        "token PLUS = r\"\\+\"\n    | \"```\";\ncontextual WORD;",
        "precedence {\n    left PLUS;\n    right SIGN;\n}",
        "/// A whole program.\npub rule Program {\n    statements:Statement*,\n}",
        "/// Statements in braces.\nrule block {\n    \"{\" Statement* \"}\",\n}",
        "    #[prec(SIGN)] \"-\" operand:Expr => Negate,\n    Atom,\n}",
        "rule Atom: Expr {",
        "    ! => Invalid,\n}",
        "rule parens<Inner> {",
    ] {
        assert!(lang.contains(wanted), "{wanted}\nis not in\n{lang}");
    }
    assert!(
        text(&folder.join("app/sheet/index.html"))
            .contains("/// Digits with signs between them.\nrule sum {")
    );
    assert!(text(&folder.join("app/lang/trait.Visit.html")).contains("fn visit_expr("));

    let mut pages = vec![folder.join("app")];
    while let Some(page) = pages.pop() {
        if page.is_dir() {
            pages.extend(fs::read_dir(page).unwrap().map(|file| file.unwrap().path()));
        } else {
            assert!(!text(&page).contains("__"), "{page:?} shows {}", text(&page));
        }
    }
}
