//! `srparse convert`

use crate::srparse;
use std::{fs, path::Path};

/// The file that `tests/tests/verdicts/converted.rs` compiles is made from this one.
const ODD_NAMES: &str = include_str!("../../../../tests/tests/verdicts/odd_names.y");

/// Converts `yacc`, and checks that the verdict and the states are as before.
fn convert(yacc: &str) -> String {
    let rust = srparse("convert odd-names.y", yacc).out;
    let [before, after] = [("check --json g.y", yacc), ("check --json g.rs", &rust)]
        .map(|(command, text)| srparse(command, text).json().remove(0));
    for field in ["verdict", "states"] {
        assert_eq!(before[field], after[field], "{}", after["messages"]);
    }
    rust
}

#[test]
fn odd_names_become_the_file_that_is_compiled_elsewhere() {
    assert_eq!(
        convert(ODD_NAMES),
        include_str!("../../../../tests/tests/verdicts/odd_names.rs.in")
    );
}

#[test]
fn a_refusal_carries_over() {
    for yacc in ["%precedence '+' %% e: e '+' e | '1';", "%% s: s 'a';", "%% s: {} 'a' | {} 'a';"] {
        assert_eq!(srparse("check g.rs", convert(yacc)).status, 1, "{yacc}");
    }
}

#[test]
fn what_does_not_carry_over_is_said() {
    let yacc =
        "%left '+' %token X\n%%\ns: error | endless | 'a' '+' %prec X;\nendless: endless 'b';";
    insta::assert_snapshot!(srparse("convert g.y", yacc).err);
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_corpus_keeps_its_verdicts() {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/corpus");
    for line in fs::read_to_string(corpus.join("expected.tsv")).unwrap().lines().skip(1) {
        let file = line.split('\t').next().unwrap();
        println!("{file}");
        convert(&fs::read_to_string(corpus.join(file)).unwrap());
    }
}
