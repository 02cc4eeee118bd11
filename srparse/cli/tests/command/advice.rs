//! Each kind of ambiguity and of help: the message is as it was, and to follow it cures the grammar.

use crate::{fix::fixed, in_macro, srparse};

/// How a user follows the advice.
enum Edit {
    /// Pastes each tree of the report after `expect`, in turn, and has `srparse fix` do the rest.
    Pick,
    /// Pastes the last code of the first help where the grammar has `/**/`.
    Paste,
    /// Rewrites one text as another.
    Rewrite(&'static str, &'static str),
}
use Edit::{Paste, Pick, Rewrite};

fn follow(name: &str, file: &str, faulty: &str, edit: Edit) {
    let refused = srparse(&format!("check {file}"), faulty.replace("/**/ ", ""));
    assert_eq!(refused.status, 1, "{}", refused.err);
    insta::assert_snapshot!(name, refused.err);
    let help = refused.err.lines().find(|line| line.contains("help: ")).unwrap();
    let mended = match edit {
        Pick => return (0..2).for_each(|side| pick(faulty, &refused.err, side)),
        Paste => faulty.replace("/**/", help.rsplit('`').nth(1).unwrap()),
        Rewrite(old, new) => faulty.replace(old, new),
    };
    let accepted = srparse(&format!("check {file}"), &mended);
    assert_eq!((accepted.status, &accepted.err[..]), (0, ""), "{mended}");
}

/// Has the tree `side` of `report` win. The cure is the one that the report gives, and the other tree then loses.
fn pick(faulty: &str, report: &str, side: usize) {
    let trees: Vec<_> = report.lines().skip(2).take(2).map(str::trim).collect();
    let expecting =
        |text: &str, tree: &str| text.replace("\n}\n", &format!("\n    expect {tree};\n}}\n"));
    let (outcome, text) = fixed(&expecting(faulty, trees[side]), "");
    let lead = ["help: for the first tree, ", "help: for the second tree, "][side];
    let help = report.lines().find_map(|line| line.trim().strip_prefix(lead)).unwrap();
    assert!(outcome.out.contains(&format!("Done: {help}.")), "{outcome:#?}");
    assert!(
        !outcome.err.contains("does not hold") && !outcome.err.contains("decides nothing"),
        "{}",
        outcome.err
    );
    let other = srparse("check g.rs", expecting(&text, trees[1 - side]));
    assert!(other.err.contains("this `expect` does not hold: this tree wins"), "{}", other.err);
}

macro_rules! cases {
    ($($name:ident: $rules:expr, $edit:expr;)*) => {$(
        #[test]
        fn $name() {
            match $rules {
                yacc if yacc.contains("%%") => follow(stringify!($name), "g.y", yacc, $edit),
                rules => follow(stringify!($name), "g.rs", &in_macro(rules), $edit),
            }
        }
    )*};
}

cases! {
    one_operator: r#"token NUM = "[0-9]+";
        pub rule expr -> () { expr "+" expr, NUM }"#, Pick;
    several_operators: r#"token NUM = "[0-9]+";
        pub rule expr -> () { expr "+" expr, expr "*" expr, expr "!", NUM }"#, Pick;
    forgotten_operators: r#"precedence { left "*"; }
        pub rule expr -> () { expr "+" expr, expr "-" expr, expr "*" expr, "1" }"#, Pick;
    operator_without_a_token: r#"rule call -> () { "f" "(" ")" }
        pub rule expr -> () { expr "+" expr, call expr, "1" } precedence { left "+"; }"#,
        Rewrite(
            r#"call expr, "1" } precedence {"#,
            r#"#[prec(APPLY)] call expr, "1" } precedence { left APPLY;"#,
        );
    hidden_operator: r#"pub rule expr -> () { expr op expr, "1" } rule op -> () { "+", "*" }"#,
        Rewrite(
            r#"expr op expr, "1" } rule op -> () { "+", "*" }"#,
            r#"expr "+" expr, expr "*" expr, "1" } precedence { left "+"; left "*"; }"#,
        );
    operator_in_a_group: r#"pub rule expr -> () { expr ("+" | "-") expr, "1" }"#, Pick;
    dangling_else: r#"pub rule stmt -> () {
        "if" "c" stmt,
        "if" "c" stmt "else" stmt,
        "x",
        }"#, Pick;
    optional_else: r#"pub rule stmt -> () { "if" "c" stmt ("else" stmt)?, "x" }"#, Pick;
    nested_match: r#"pub rule expr -> () { "match" arm ++ "|", "x" }
        rule arm -> () { "p" "=>" expr }"#, Pick;
    statements_run_together: r#"pub rule block -> () { stmt* }
        rule stmt -> () { call }
        rule call -> () { callee "(" "x" ")" }
        rule callee -> () { "f", call, "(" "x" ")" }"#, Pick;
    list_of_lists: r#"pub rule text -> () { line* }
        rule line -> () { "word"+ }"#, Rewrite("line*", r#"line ** ";""#);
    duplicate_alternative: r#"pub rule value -> () {
        "[" "]",
        "null",
        "[" "]" ,
        }"#, Rewrite(r#""[" "]" ,"#, "");
    overlapping_alternatives: r#"token NAME = "[a-z]+";
        pub rule stmt -> () { declaration, product }
        rule declaration -> () { NAME "*" NAME }
        rule product -> () { NAME "*" factor }
        rule factor -> () { NAME, "1" }"#, Rewrite("declaration -> () {", r#"declaration -> () { "let""#);
    doubled_gap: r#"pub rule sum -> () { sum gap "+" "x", "x" gap }
        rule gap -> () { " "* }"#, Rewrite(r#""x" gap"#, r#""x""#);
    cancelled_marks: r#"pub rule arg -> () { ty, ty "(" "x" ")" }
        rule ty -> () { "x", "func" sig, #[prefer] "chan" ty }
        rule sig -> () { #[avoid] "(" ")" ("(" "x" ")")? }"#, Pick;
    juxtaposition: r#"precedence { left APPLY; }
        pub rule e -> () { #[prec(APPLY)] e e, "x", "(" e ")" }"#, Pick;
    no_boundary: r#"pub rule pair -> () { "a"? "a"? "b" }"#, Rewrite(r#""a"? "a"?"#, r#""a"? "," "a"?"#);
    optional_and_empty: r#"pub rule call -> () { "(" arguments? ")" }
        rule arguments -> () { "x" ** "," }"#, Rewrite("arguments?", "arguments");
    two_empty_alternatives: r#"pub rule call -> () { "(" inside ")" }
        rule inside -> () { "a"*, "b"* }"#, Rewrite(r#""b"*"#, r#""b"+"#);
    repeated_and_empty: r#"pub rule block -> () { "{" stmt+ "}" }
        rule stmt -> () { "x", () }"#, Rewrite(r#""x", ()"#, r#""x""#);
    separated_and_empty: r#"pub rule row -> () { "[" cell ** "," "]" }
        rule cell -> () { "x"? }"#, Rewrite(r#""x"?"#, r#""x""#);
    cycle: r#"pub rule expr -> () { term, "1" }
        rule term -> () { expr, "2" }"#, Rewrite("{ expr,", r#"{ "(" expr ")","#);
    special_case: r#"pub rule e -> () { a, a "<" a ">" a }
        rule a -> () { "x", "(" ")", "x" "<" "x" ">" "(" ")" }"#, Pick;
    delimiter_inside_a_part: r#"pub rule s -> () { "for" e "in" e ":" }
        rule e -> () { "x", e "in" "x" }"#, Pick;
    digraph: r#"pub rule lines -> () { ("x"? end)* }
        rule end -> () { "\r", "\n", "\r" "\n" }"#, Pick;
    else_that_other_rules_need: r#"pub rule top -> () { s, "try" s "else" "." }
        rule s -> () { "if" "c" s, "if" "c" s "else" s, "x" }"#, Pick;
    lambda: r#"precedence { left "+"; } pub rule e -> () { "x", e "+" e, "fun" "x" "->" e }"#, Pick;
    operator_as_a_regex: r#"token PLUS = "+"; token OR = "||"; pub rule s -> () { PLUS OR }"#,
        Rewrite(r#"token PLUS = "+"; token OR = "||"; pub rule s -> () { PLUS OR"#, r#"pub rule s -> () { "+" "||""#);
    keyword_as_a_regex: r#"token NAME = "[a-z]+"; token IF = "if"; pub rule s -> () { IF NAME }"#,
        Rewrite(r#"token IF = "if"; pub rule s -> () { IF"#, r#"pub rule s -> () { "if""#);
    endless_rule: r#"pub rule list -> () { "[" items "]" }
        rule items -> () { items "x" }"#, Rewrite(r#"{ items "x" }"#, r#"{ items "x", "x" }"#);

    yacc_operators: "/**/ %%\ne: e '+' e | '1';", Paste;
    yacc_forgotten_operator: "%left '*' /**/ \n%%\ne: e '+' e | e '*' e | '1';", Paste;
    yacc_level_without_grouping: "%precedence '+'\n%%\ne: e '+' e | '1';", Rewrite("%precedence", "%left");
    yacc_dangling_else: "%token IF ELSE %%\ns: IF s | IF s ELSE s | ';';",
        Rewrite("%%\ns: IF s", "%precedence SHORT %precedence ELSE %%\ns: IF s %prec SHORT");
    yacc_else_with_a_level: "%token IF %right ELSE %%\ns: IF s | IF s ELSE s | ';';",
        Rewrite("%right ELSE %%\ns: IF s", "%precedence SHORT %right ELSE %%\ns: IF s %prec SHORT");
    yacc_phrase_without_an_end: "%% block: %empty | block stmt;\nstmt: call;\n\
        call: callee '(' ')';\ncallee: 'f' | call | '(' ')';", Rewrite("stmt: call", "stmt: call ';'");
    yacc_optional_else: "%token IF ELSE %%\ns: IF s tail | ';';\ntail: ELSE s | %empty;",
        Rewrite("%empty;", "%empty %prec SHORT; %precedence SHORT %precedence ELSE");
}
