//! The grammars of `tests/cases/choices`. Each gets what its author means, by `expect` lines and `srparse fix`.

use crate::{author::mend, cases::path, judged};
use srparse_generator::{
    grammar::{Construction, Grammar, RuleId},
    util::Index,
    verdict::Verdict,
};
use srparse_tests::{parser::Parser, sketch::Sketch};
use std::fs;

/// The text of a case as a `grammar!`.
fn source(file: &str) -> String {
    let text = fs::read_to_string(path(&format!("choices/{file}"))).unwrap();
    match srparse_cli::yacc::read(&text) {
        Ok(yacc) if file.ends_with(".y") => srparse_cli::convert::convert(&yacc, "g").text,
        _ => text,
    }
}

/// `meant` with quotes round the literals of `grammar`. A square bracket that is a token has single ones.
fn quoted(grammar: &Grammar, meant: &str) -> String {
    let word = |word: &str| {
        let literal = format!("\"{}\"", word.trim_matches('\''));
        let is_literal =
            !["[", "]"].contains(&word) && grammar.terminals.iter().any(|it| it.name == literal);
        if is_literal { literal } else { word.into() }
    };
    meant.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// Mends `file`, given `expect` lines for what is `meant`. Of any other two trees the author keeps the one that
/// wins, or else lets the phrase go on. The parser must then give each tree that is meant.
fn settle(file: &str, meant: &[&str]) {
    let source = source(file);
    let grammar = crate::in_macros(&source).remove(0);
    let meant: Vec<_> = meant.iter().map(|it| quoted(&grammar, it)).collect();
    let expects: String = meant.iter().map(|it| format!("    expect {it};\n")).collect();
    let source = source.replacen("\n}\n", &format!("\n{expects}}}\n"), 1);
    let mended = mend(&source, |_, winner| winner.unwrap_or(1));
    println!("{}{}", mended.transcript, mended.text);
    let (grammar, judgement) = judged(&mended.text).remove(0);
    assert_eq!(judgement.verdict, Verdict::Accepted, "{:#?}", judgement.diagnostics);
    let is_old = |text: &str| text.contains("the precedence of");
    assert!(
        judgement.diagnostics.iter().all(|it| is_old(&it.message)),
        "{:#?}",
        judgement.diagnostics
    );
    let parser = Parser::of_grammar(grammar.clone(), Construction::Default).unwrap();
    for text in &meant {
        let sketch = Sketch::new(text);
        let token =
            |name: &str| grammar.terminals.iter().position(|it| it.name == name).expect(name) - 1;
        let input: Vec<_> = sketch.tokens().map(token).collect();
        let label =
            |rule| (grammar.nonterminals[grammar.rules[RuleId::new(rule)].lhs].name.clone(), 0);
        assert!(sketch.fits(&parser.parse(0, &input).outcome.expect(text), &label), "{text}");
    }
}

macro_rules! choices {
    ($($name:ident $extension:literal: $($meant:literal),+;)*) => {$(
        #[test]
        fn $name() {
            settle(concat!(stringify!($name), $extension), &[$($meant),+]);
        }
    )*};
}

choices! {
    arrow_in_guard ".y":
        "top[ SWITCH { | ID WHEN ID ARROW expr[ ID ARROW ID ARROW NUM ] } ]",
        "top[ SWITCH { | ID WHEN ( ID ) ARROW expr[ ( ID ) ARROW NUM ] } ]",
        "top[ SWITCH { | ID WHEN expr[ ( ID , ID ) ARROW NUM ] ARROW NUM } ]";
    generic_call_in_arguments ".y": "top[ ID ( atom[ ID < ID , ID > ( ID ) ] ) ; ]", "top[ ID < NUM ; ]";
    for_target_vs_membership ".y":
        "stmts[ FOR ID IN ID : ID NL ]",
        "stmts[ FOR ID IN expr[ ID IN ID IN ID ] : ID NL ]";
    between_and ".y":
        "top[ expr[ ID BETWEEN NUM AND NUM ] OR ID ]",
        "top[ expr[ ID BETWEEN NUM AND NUM ] AND ID AND ID ]",
        "top[ expr[ ID BETWEEN NUM AND NUM ] AND expr[ ID BETWEEN NUM AND NUM ] ]";
    struct_literal_in_condition ".y":
        "block[ { IF ID { ID = NUM ; } } ]",
        "block[ { stmt[ IF ID { } ] { } stmt[ WHILE ID { } ] { } } ]",
        "block[ { IF atom[ ID { ID } ] { } } ]";
    options_comma_in_comma_list ".y":
        "alter[ ALTER ID CHARSET ID , ADD ID ]",
        "alter[ ALTER ID CHARSET ID , CHARSET ID ]";
    block_statement_or_operand ".y":
        "block[ { stmt[ { } ] - ID ; } ]",
        "block[ { stmt[ IF ID { } ] ( ID ) ; } ]",
        "block[ { { } + ID ; } ]";
    doubly_parenthesised_query ".y": "top[ SELECT ( ( ( SELECT ID ) ) ) ]", "top[ SELECT ( ( SELECT ID ) + NUM ) ]";
    line_endings ".y": "stream[ CH eol[ CR LF ] eol[ CR LF ] eol[ CR LF ] ]", "stream[ CH CR CR LF LF ]";
    lambda_last_argument ".y": "top[ ID lambda[ FUN ID ARROW ID + ID OR ID ID ] ]";
    statements_without_separator ".y":
        "block[ ID = ID ( ID ) . ID = NUM ]",
        "block[ stmt[ ID = ID ( ID ) ( ID ) ] ]";
    call_with_argument_list ".rs.in": "E[ V E[ V ] E[ V ] ]", "E[ E[ V V ] + E[ V V ] ]";
    juxtaposition_prec_label ".rs.in": "E[ E[ V V ] V ]", "E[ E[ V V ] ( V ) ]";
    range_optional_ends ".rs.in":
        "E[ V .. E[ - V ] ]",
        "E[ E[ V .. V ] * V ]",
        "E[ V * E[ V .. V ] ]",
        "E[ E[ - V ] .. V ]",
        "E[ V .. E[ V '[' V ']' ] ]";
    specifiers ".rs.in": "declaration[ specifiers[ int ] ID ; ]", "declaration[ specifiers[ int ID ] ID , ID ; ]";
    wrapped_operator ".rs.in": "E[ E[ N - N ] - N ]";
    channel_of_functions ".rs.in":
        "arg[ ty[ chan <- func ( ) ( NAME ) ] ]",
        "arg[ ty[ chan <- chan <- func ( ) ( NAME ) ] ]",
        "arg[ ty[ func ( ) ( NAME ) ] ]",
        "arg[ chan <- ty[ chan NAME ] ]";
    index_and_composite ".rs.in": "Body[ Stmt[ if NAME { } ] ; Stmt[ NAME { } ] ]";
}

#[test]
fn the_report_on_go_has_a_short_example_and_underlines_the_marks_that_cancel() {
    let (_, judgement) = judged(&source("go.rs.in")).remove(0);
    let [report] = &judgement.diagnostics[..] else { panic!("{:#?}", judgement.diagnostics) };
    let example = r#"`"package" IDENT NL "var" IDENT "=" "chan" IDENT "." IDENT "." IDENT NL`"#;
    assert!(report.message.contains(example), "{}", report.message);
    assert_eq!(report.related.iter().filter(|it| it.1 == "this mark is cancelled").count(), 2);
}
