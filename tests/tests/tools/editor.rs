//! Debian's rust-analyzer. In `app` no two things have one name, so a search for a word is the oracle.

use crate::{
    analyzer::{Analyzer, Place},
    repository,
};
use std::{collections::BTreeSet, time::Instant};

/// Each place where `word` stands alone, outside comments and strings.
fn occurrences(editor: &Analyzer, word: &str) -> BTreeSet<Place> {
    let mut found = BTreeSet::new();
    for (path, text) in &editor.files {
        let is_word = |it: char| it.is_alphanumeric() || it == '_';
        let is_alone = |&(at, _): &(usize, &str)| {
            let line = text[..at].rsplit('\n').next().unwrap();
            !line.ends_with(is_word)
                && !text[at + word.len()..].starts_with(is_word)
                && !line.contains("//")
                && line.matches('"').count() % 2 == 0
        };
        found.extend(text.match_indices(word).filter(is_alone).map(|(at, _)| (path.clone(), at)));
    }
    found
}

/// The word that begins at the cursor of `mark`.
fn word_at(mark: &str) -> &str {
    mark.split_once('¦').unwrap().1.split(|it: char| !it.is_alphanumeric()).next().unwrap()
}

/// A definition, and some of its uses.
const NAMES: &[&[&str]] = &[
    &["rule ¦block", "body:¦block"],
    &["rule ¦total", "amount:¦total", "before:¦total"],
    &["rule ¦parens", "nested:¦parens"],
    &["rule ¦Atom", "lhs:¦Atom"],
    &["parens<¦Inner>", "kept:¦Inner", "-> ¦Inner"],
    &["token ¦WORD", "target:¦WORD", "contextual ¦WORD"],
    &["token ¦COUNT", "single:¦COUNT"],
    &["token ¦PLUS", "left ¦PLUS", "Expr ¦PLUS"],
    &["right ¦SIGN", "prec(¦SIGN"],
    &["rule ¦Expr", "init:¦Expr", "Atom: ¦Expr", "parens<¦Expr", "&lang::¦Expr"],
    &["rule ¦Statement", "Vec<¦Statement"],
    &["Expr => ¦Binary", "\">\" => ¦Binary", "Expr::¦Binary"],
    &["¦lhs:Expr", "¦lhs:Atom", "{ ¦lhs: one"],
    &["¦statements:"],
    &["¦after:COUNT", "+ ¦after"],
    &["¦single:COUNT", "=> ¦single"],
    &["¦atom:Atom", "=> ¦atom"],
    &["¦digits:", "=> ¦digits"],
    &["context ¦bump", "arena ¦bump"],
    &["context ¦bonus"],
    // In a fragment.
    &["rule ¦sum", "rest:¦sum", "result:¦sum"],
    &["token ¦DIGIT", "first:¦DIGIT", "sum ¦DIGIT?"],
    &["¦rest:sum", "=> ¦rest"],
];

#[test]
#[ignore = "needs tests/fetch-analyzer.sh"]
fn a_grammar_can_be_navigated_renamed_and_completed() {
    let files =
        ["lib.rs", "common.rs"].map(|name| repository().join("tests/tests/tools/app").join(name));
    let editor = &mut Analyzer::start("editor", &files);
    let mut faults = editor.diagnostics();
    names(editor, &mut faults);
    a_type_of_a_fragment(editor);
    hovers(editor, &mut faults);
    completions(editor, &mut faults);
    mistakes(editor, &mut faults);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// These also show that the silence about a healthy grammar means something.
fn mistakes(editor: &mut Analyzer, faults: &mut Vec<String>) {
    for (right, wrong, message) in [
        ("left PLUS; right SIGN;", "right SIGN; ", "ambiguous grammar"),
        ("init:Expr", "init:Exrp", "`Exrp`"),
        ("=> label.len() as u32,", "=> Some(label),", "expected u32, found Option<&"),
    ] {
        editor.edit(right, wrong);
        let shown = editor.diagnostics();
        if !shown.iter().any(|each| each.contains(message)) {
            faults.push(format!("`{wrong}` is shown as {shown:?}"));
        }
        editor.edit(wrong, right);
    }
}

fn names(editor: &mut Analyzer, faults: &mut Vec<String>) {
    for marks in NAMES {
        let (word, definition) = (word_at(marks[0]), editor.place(marks[0]));
        let (all, mut expected) = (occurrences(editor, word), editor.files.clone());
        for (path, at) in all.iter().rev() {
            expected.get_mut(path).unwrap().replace_range(*at..at + word.len(), "Fresh");
        }
        for text in expected.values_mut() {
            *text = text.replace(&format!("parse_{word}("), "parse_Fresh(");
        }
        for mark in *marks {
            let found = editor.places("definition", mark);
            if *mark != marks[0] && found != [definition.clone()].into() {
                faults.push(format!("the definition of {mark} is {found:?}"));
            }
            let found = editor.places("references", mark);
            let is_call = |(path, at): &Place| {
                editor.files.get(path).is_some_and(|text| text[*at..].starts_with("parse_"))
            };
            let wrong = Vec::from_iter(found.symmetric_difference(&all).filter(|it| !is_call(it)));
            if !wrong.is_empty() {
                faults.push(format!("the references of {mark} are wrong at {wrong:?}"));
            }
            let renamed = editor.renamed(mark, "Fresh");
            if renamed != expected {
                let lines = renamed
                    .values()
                    .zip(expected.values())
                    .flat_map(|(a, b)| a.lines().zip(b.lines()));
                let wrong =
                    Vec::from_iter(lines.filter(|(a, b)| a != b).map(|(line, _)| line.trim()));
                faults.push(format!("a rename of {mark} leaves {wrong:?}"));
            }
        }
    }
}

/// The type belongs to the grammar, which the editor cannot reach from inside the fragment.
fn a_type_of_a_fragment(editor: &mut Analyzer) {
    let definition = editor.place("rule ¦Range");
    for mark in ["others:¦Range", "sheet::¦Range"] {
        assert_eq!(editor.places("definition", mark), [definition.clone()].into(), "{mark}");
        let expected = editor.files.values().map(|text| text.replace("Range", "Fresh"));
        let expected = Vec::from_iter(expected);
        assert_eq!(Vec::from_iter(editor.renamed(mark, "Fresh").into_values()), expected, "{mark}");
    }
    assert!(editor.places("references", "rule ¦Range").contains(&editor.place("others:¦Range")));
    assert!(editor.places("definition", "of.¦from").contains(&editor.place("¦from:sum")));
}

fn hovers(editor: &mut Analyzer, faults: &mut Vec<String>) {
    for (mark, ty, comment) in [
        ("amount:¦total", "-> u32", "The sum of some counts."),
        ("rule ¦block", "-> Vec<Statement", "Statements in braces."),
        ("init:¦Expr", "enum Expr", "Something with a value."),
        ("target:¦WORD", "str", "Lower-case letters."),
        ("result:¦sum", "-> u32", "Digits with signs between them."),
    ] {
        let shown = editor.hover(mark);
        if !shown.contains(ty) || !shown.contains(comment) {
            faults.push(format!("the hover of {mark} is {shown:?}"));
        }
    }
}

fn completions(editor: &mut Analyzer, faults: &mut Vec<String>) {
    let mut complete_all = |editor: &mut Analyzer, state: &str| {
        for (old, typed, wanted) in [
            ("=> label.len() as u32,", "=> label.¦,", "trim_start"),
            ("=> label.len() as u32,", "=> label.tri¦ as u32,", "trim_start"),
            ("=> label.len() as u32,", "=> 1 + lab¦,", "label"),
            ("=> label.len() as u32,", "=> { let size = label.¦ }", "trim_start"),
            ("=> rest + 1,", "=> rest.lead¦,", "leading_zeros"),
            ("=> rest + 1,", "=> rest.¦,", "leading_zeros"),
            ("=> rest + 1,", "=> rest.pow(res¦),", "rest"),
            ("init:Expr", "init:Ato¦", "Atom"),
            ("init:Expr", "init:Expr tot¦", "total"),
            ("result:sum", "result:DIG¦", "DIGIT"),
        ] {
            editor.edit(old, typed);
            let found = editor.completions(typed);
            if !found.contains(wanted) {
                faults.push(format!(
                    "{typed} {state} gives {:?}",
                    Vec::from_iter(found.iter().take(9))
                ));
            }
            editor.edit(&typed.replace('¦', ""), old);
        }
    };
    complete_all(editor, "alone");
    let (whole, broken) = ("single:COUNT => single,", "single:COUNT [] => => single,");
    editor.edit(whole, broken);
    complete_all(editor, "beside a broken alternative");
    editor.edit(broken, whole);
}

/// With `--nocapture` this shows how long each completion takes.
#[test]
#[ignore = "needs tests/fetch-analyzer.sh"]
fn an_action_of_a_large_grammar_is_completed() {
    let file = repository().join("examples/src/javascript/mod.rs");
    let (mut editor, mut old) =
        (Analyzer::start("javascript", &[file]), "star.is_some()".to_owned());
    for typed in ["", "i", "is", "is_", "is_n"] {
        let (new, start) = (format!("star.{typed}¦, name"), Instant::now());
        editor.edit(&format!("{old}, name"), &new);
        assert!(editor.completions(&new).contains("is_none"), "{new}");
        println!("{new}: {:.2?}", start.elapsed());
        old = format!("star.{typed}");
    }
}
