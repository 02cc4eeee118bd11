//! Precedence against parsers that Bison makes: canonical LR(1), run as GLR where conflicts remain.

use srparse_generator::grammar::Construction;
use srparse_tests::{
    cfg::{Cfg, Sym, Tree, letter, spell},
    lr1::Lr1,
    oracle,
    parser::Parser,
    property::{check_all, holding},
    random::Random,
    samples,
};
use std::{fs, path::Path, process::Command};

/// Parses each line of its input, and prints the productions reduced, then `yyparse`'s status.
const DRIVER: &str = r#"
static char line[100000], *next;
int yylex(void) { return *next == '\n' ? 0 : *next++; }
void yyerror(const char *message) { (void) message; }
int main(void) {
    while ((next = fgets(line, sizeof line, stdin))) printf("=%d\n", yyparse());
    return 0;
}"#;

#[test]
#[ignore = "needs bison and cc"]
fn precedence_gives_the_trees_that_bison_does() {
    let generate = |random: &mut Random| {
        let mut cfg = Cfg::random_with_declarations(random);
        cfg.productions.iter_mut().for_each(|rule| rule.not_before.clear());
        cfg.entries.truncate(1);
        cfg.trimmed().unwrap()
    };
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("bison-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    for tool in ["bison", "cc"] {
        run(Command::new(tool).arg("--version"));
    }
    check_all(600, &["compared as LR", "compared as GLR"], generate, |cfg, random| {
        let (parser, lr1) = (Parser::new(cfg, Construction::Default), Lr1::new(cfg));
        let Some(parser) = parser.ok().filter(|parser| !parser.table.decisive.is_empty()) else {
            return holding([("refused, or precedence decides nothing", true)]);
        };
        let is_lr = lr1.is_deterministic();
        if lr1.has_crowded_choice() || !is_lr && oracle::hides_left_recursion(cfg) {
            return holding([("left out: Bison depends on rule order, or may not stop", true)]);
        }
        let inputs = samples::inputs(cfg, &samples::trees(cfg, 0, random), random);
        let lines: String = inputs.iter().map(|input| spell(input) + "\n").collect();
        let answers = bison(&folder, &yacc(cfg, is_lr), &lines);
        assert_eq!(answers.lines().count(), inputs.len());
        for (input, theirs) in inputs.iter().zip(answers.lines()) {
            let ours = parser.parse(0, input).outcome.ok().map(|tree| reductions(&tree));
            if ours.as_deref() != theirs.strip_suffix("=0") {
                return Err(format!("Bison differs: `{}` is {theirs}, not {ours:?}", spell(input)));
            }
        }
        holding([("compared as LR", is_lr), ("compared as GLR", !is_lr)])
    });
    fs::remove_dir_all(folder).unwrap();
}

fn reductions(tree: &Tree) -> String {
    tree.reductions().iter().map(|production| format!("{production} ")).collect()
}

fn yacc(cfg: &Cfg, is_lr: bool) -> String {
    let quoted = |terminal: &usize| format!(" '{}'", letter(*terminal));
    let mut text = String::from(
        "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n\
         %define lr.type canonical-lr\n%start n0\n",
    );
    text += if is_lr { "%expect 0\n" } else { "%glr-parser\n" };
    for (grouping, terminals) in &cfg.levels {
        text += &format!(
            "%{}{}\n",
            grouping.keyword(),
            String::from_iter(terminals.iter().map(quoted))
        );
    }
    text += "%%\n";
    for (number, rule) in cfg.productions.iter().enumerate() {
        let symbols = rule.rhs.iter().map(|symbol| match symbol {
            Sym::T(terminal) => quoted(terminal),
            Sym::N(_) => format!(" {symbol}"),
        });
        let prec = rule.prec.iter().map(|terminal| format!(" %prec{}", quoted(terminal)));
        let rhs: String = symbols.chain(prec).collect();
        text += &format!("n{}:{rhs} {{ printf(\"{number} \"); }};\n", rule.lhs);
    }
    text + "%%" + DRIVER
}

fn bison(folder: &Path, grammar: &str, inputs: &str) -> String {
    fs::write(folder.join("g.y"), grammar).unwrap();
    fs::write(folder.join("inputs"), inputs).unwrap();
    run(Command::new("bison").args(["-Wnone", "-o", "g.c", "g.y"]).current_dir(folder));
    run(Command::new("cc").args(["-w", "-o", "g", "g.c"]).current_dir(folder));
    run(Command::new(folder.join("g")).stdin(fs::File::open(folder.join("inputs")).unwrap()))
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
