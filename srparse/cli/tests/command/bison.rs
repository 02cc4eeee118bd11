//! The yacc reader against Bison, on random files that are hard to read.

use crate::folder_with;
use srparse_cli::yacc::read;
use srparse_generator::grammar::Symbol;
use std::{fs, process::Command};

const FILES: usize = 300;

const NAMES: &[&str] = &["A", "B", "c.d", "error", "YYerror", "YYUNDEF", "'A'", r"'\101'", "'+'"];
const STRINGS: &[&str] = &[r#""A""#, r#""\x41""#, r#""+""#, r#""plus""#];

/// Pieces of code in which a brace or a quote does not count, or is spelt oddly.
const CODE: &[&str] = &[
    "x",
    "{ }",
    "<% }",
    "{ %>",
    "<<%",
    "'}'",
    "'}}}}}}}}}}}}}}'",
    r"'\''",
    r#""}\"""#,
    r#""\\""#,
    "/* } */",
    "/*/ ' */",
    "// }\n",
    "1'0}'",
    r#"R"(""#,
    "\"\"\"\"",
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.below(choices.len())].into()
    }

    fn up_to(&mut self, most: usize, make: impl Fn(&mut Self) -> String) -> String {
        (0..self.below(most + 1)).map(|_| make(self) + " ").collect()
    }

    fn token(&mut self) -> String {
        let kind = [NAMES, STRINGS][self.below(2)];
        self.pick(kind)
    }

    fn action(&mut self) -> String {
        let mut code = self.up_to(3, |random| random.pick(CODE));
        for _ in 0..self.below(3) {
            code.insert_str(self.below(code.len() + 1), &self.pick(&["\\\n", "\\ \r\n"]));
        }
        format!("{{{code}}}")
    }

    fn file(&mut self) -> String {
        let declarations = self.up_to(5, |random| match random.below(4) {
            0 => format!("%left {}", random.token()),
            _ => format!("%token {} {}", random.pick(NAMES), random.pick(STRINGS)),
        });
        let alternatives = self.up_to(4, |random| {
            let parts =
                random.up_to(4, |it| if it.below(4) == 0 { it.action() } else { it.token() });
            format!("| {parts}{}", random.up_to(1, |it| format!("%prec {}", it.token())))
        });
        format!("%token A {declarations}\n%%\ns: 'z' {alternatives};\n")
    }
}

/// Numbers the symbols as they first occur, so that what they are called makes no difference.
fn numbered<T: PartialEq>(rules: Vec<Vec<T>>) -> Vec<Vec<usize>> {
    let all: Vec<_> = rules.iter().flatten().collect();
    let number = |symbol| all.iter().position(|other| *other == symbol).unwrap();
    rules.iter().map(|rule| rule.iter().map(number).collect()).collect()
}

/// The alternatives of `s` in Bison's report, if it takes the file.
fn by_bison(text: &str) -> Option<Vec<Vec<usize>>> {
    let folder = folder_with("g.y", text);
    let mut command = Command::new("bison");
    command.args(["-Wnone", "--xml=g.xml", "g.y"]).current_dir(&folder);
    let is_taken = command.output().expect("bison is missing").status.success();
    let report = is_taken.then(|| fs::read_to_string(folder.join("g.xml")).unwrap());
    fs::remove_dir_all(folder).unwrap();
    let report = report?;
    let rules = report.split("<lhs>s</lhs>").skip(1).map(|rule| {
        let symbols = rule.split("</rhs>").next().unwrap().lines().map(str::trim);
        symbols.filter(|line| line.starts_with("<symbol>")).collect()
    });
    Some(numbered(rules.collect()))
}

#[test]
#[ignore = "needs bison"]
fn what_bison_takes_is_read_as_bison_reads_it() {
    let (mut random, mut compared) = (Random(1), 0);
    for _ in 0..FILES {
        let text = random.file();
        let ours = read(&text);
        let Some(theirs) = by_bison(&text) else { continue };
        let grammar = ours.unwrap_or_else(|errors| panic!("{text}{errors:?}")).grammar;
        let rules =
            grammar.rules.iter().filter(|it| grammar.name(Symbol::Nonterminal(it.lhs)) == "s");
        assert_eq!(numbered(rules.map(|rule| rule.rhs.clone()).collect()), theirs, "{text}");
        compared += 1;
    }
    println!("{compared} of {FILES} files compared");
    assert!(compared > FILES / 3);
}
