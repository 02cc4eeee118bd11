//! The grammars of `../shared/corpus` against its `expected.tsv`, and the examples that Bison ships.

use crate::sentence;
use srparse_generator::{
    grammar::{Construction, Grammar},
    report::{Dialect, ERROR_LIMIT},
    verdict::{Judgement, Verdict, judge_in},
};
use srparse_tests::{
    cfg::{Cfg, Tree},
    oracle,
    parser::Parser,
    random::Random,
};
use std::{fs, path::Path, process::Command};

fn judge(path: &Path) -> (Grammar, Judgement) {
    let text = fs::read_to_string(path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    let grammar =
        srparse_cli::yacc::read(&text).unwrap_or_else(|it| panic!("{path:?}: {it:?}")).grammar;
    let judgement = judge_in(Dialect::Yacc, &grammar, Construction::Default);
    if let Some(example) = &judgement.example {
        let cfg = Cfg::from_rules(&grammar);
        assert_eq!(oracle::trees(&cfg, cfg.entries[0], &sentence(example), 2).len(), 2, "{path:?}");
    }
    (grammar, judgement)
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_corpus_gets_its_expected_verdicts() {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    let expected = fs::read_to_string(corpus.join("expected.tsv")).unwrap();
    let mut ambiguous = 0;
    for line in expected.lines().skip(1) {
        let [file, truth, must, lalr_states, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("a short row: {line}");
        };
        let (_, Judgement { verdict, table, diagnostics, .. }) = judge(&corpus.join(file));
        match (truth, must) {
            ("ambiguous", _) => assert_eq!(verdict, Verdict::Ambiguous, "{file}"),
            (_, "accept") => assert_eq!(verdict, Verdict::Accepted, "{file}"),
            ("unambiguous", _) if !file.ends_with("/voss.y") => {
                assert_eq!(verdict, Verdict::Accepted, "{file}")
            }
            ("unambiguous", _) => assert_ne!(verdict, Verdict::Ambiguous, "{file}"),
            _ => assert_eq!(truth, "unknown", "{file}"),
        }
        ambiguous += usize::from(truth == "ambiguous");
        if let Some(table) = table.filter(|_| file.starts_with("languages/")) {
            let most = lalr_states.parse::<usize>().unwrap() * 12 / 10;
            assert!(table.rows.len() <= most, "{file} has {} states", table.rows.len());
        }
        let errors: Vec<_> = diagnostics.iter().filter(|it| it.is_error()).collect();
        assert!(errors.len() <= ERROR_LIMIT, "{file}");
        assert!(errors.iter().all(|error| error.message.len() < 2_000), "{file}");
    }
    assert!(ambiguous >= 25);
}

#[test]
#[ignore = "needs Debian's bison"]
fn the_examples_of_bison_are_read_as_bison_reads_them() {
    let (mut pending, mut count) = (vec![Path::new("/usr/share/doc/bison/examples").to_owned()], 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "y" || extension == "yy") {
            let (grammar, judgement) = judge(&path);
            let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bison-example");
            fs::create_dir_all(&scratch).unwrap();
            let arguments = ["--xml=report.xml", "--header", "--output=parser.out"];
            let is_c = !fs::read_to_string(&path).unwrap().contains("%language");
            let mut bison = Command::new("bison");
            bison.args(arguments.iter().filter(|it| is_c || **it != "--header"));
            assert!(
                bison.arg(&path).current_dir(&scratch).output().unwrap().status.success(),
                "{path:?}"
            );
            let report = fs::read_to_string(scratch.join("report.xml")).unwrap();
            assert_eq!(grammar.rules.len(), report.matches("<rule number").count(), "{path:?}");
            let is_glr = path.ends_with("c++-types.y");
            let verdict = if is_glr { Verdict::Ambiguous } else { Verdict::Accepted };
            assert_eq!(judgement.verdict, verdict, "{path:?}");
            count += 1;
        }
    }
    assert!(count >= 10);
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn voss_parses_though_unproved() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus/published/voss.y");
    let mut grammar = srparse_cli::yacc::read(&fs::read_to_string(path).unwrap()).unwrap().grammar;
    grammar.unproved = Some(grammar.terminals.iter().next().unwrap().site);
    let (cfg, random) = (Cfg::from_rules(&grammar), &mut Random::new(0));
    let parser = Parser::of_grammar(grammar, Construction::Default).unwrap();
    for choices in 0..100 {
        let Tree::Node(_, tree) = oracle::random_tree(&cfg, cfg.entries[0], choices, random) else {
            panic!()
        };
        assert_eq!(parser.parse(0, &tree[0].sentence()).outcome.as_ref(), Ok(&tree[0]));
    }
}
