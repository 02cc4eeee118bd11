//! `layout`.

use crate::assert_says;
use srparse::ErrorKind;
use srparse_tests::random::{Random, seeds};

both_forms!(shape, parse_all -> String {
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")" "[" "]"; }
    skip r"\s+" | "#.*" | r"\\(\r\n|\r|\n)";
    pub rule all -> String { all:any* => all.concat() }
    rule any -> &str { NEWLINE => ";", INDENT => "{", DEDENT => "}", text:("x" | "(" | ")") => text }
});

/// The tokens of `text` by Python's rules, or the kind of fault, line by line.
fn naive(text: &str) -> Result<String, &'static str> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let (mut tokens, mut levels, mut open) = (String::new(), vec![(0, 0)], 0usize);
    for line in text.split('\n') {
        let code: String =
            line.chars().take_while(|it| *it != '#').filter(|it| !it.is_whitespace()).collect();
        if code.is_empty() {
            continue;
        }
        if open == 0 {
            let blanks = line.split(|it: char| !it.is_whitespace()).next().unwrap();
            let blanks = blanks.rsplit('\x0c').next().unwrap();
            let step =
                |column: usize, blank| if blank == '\t' { column / 8 * 8 + 8 } else { column + 1 };
            let (wide, narrow) = (blanks.chars().fold(0, step), blanks.len());
            let last = *levels.last().unwrap();
            if wide > last.0 {
                if narrow <= last.1 {
                    return Err("tabs");
                }
                levels.push((wide, narrow));
                tokens += "{";
            }
            while levels.pop_if(|level| level.0 > wide).is_some() {
                tokens += "}";
            }
            match *levels.last().unwrap() {
                (level, _) if level != wide => return Err("no earlier level"),
                (_, level) if level != narrow => return Err("tabs"),
                _ => {}
            }
        }
        for token in code.chars() {
            open =
                open.saturating_add_signed(isize::from(token == '(') - isize::from(token == ')'));
        }
        tokens += &code;
        tokens += if open == 0 { ";" } else { "" };
    }
    Ok(tokens + &"}".repeat(if open == 0 { levels.len() - 1 } else { 0 }))
}

#[test]
fn random_texts_get_the_tokens_that_pythons_rules_give() {
    let mut outcomes = std::collections::BTreeMap::new();
    for seed in seeds(4_000) {
        let random = &mut Random::new(seed);
        let mut text = String::from(random.pick(&["", "", "\u{feff}"]));
        for _ in 0..random.pick(&[1, 3, 5, 8]) {
            text += random
                .pick(&["", "", " ", " ", "  ", "    ", "\t", "\t ", "        ", " \x0c", "\x0c "]);
            text += random.pick(&["x", "x", "x x ", "", "# (", "x\t# c", "(x", "x)", "( )"]);
            text += random.pick(&["\n", "\n", "\r\n", "\r"]);
        }
        text += random.pick(&["", "", "x", " x", "  ", " # c"]);
        let expected = naive(&text);
        match (shape(&text), &expected) {
            (Err(error), Err(fault)) => {
                assert!(error.to_string().contains(fault), "{text:?}: {error}")
            }
            (found, _) => assert_eq!(found.ok(), expected.clone().ok(), "seed {seed}: {text:?}"),
        }
        *outcomes.entry(expected.map(|tokens| tokens.contains('}'))).or_insert(0) += 1;
    }
    assert_eq!(outcomes.len(), 4, "{outcomes:?}");
}

#[test]
fn a_skip_that_spells_out_a_line_end_joins_lines() {
    assert_eq!(shape("x \\\r\n      x\n x \\\nx").unwrap(), "xx;{xx;}");
}

#[test]
fn a_fault_points_at_the_indentation() {
    let error = shape("x\n    x\n  x\n").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::InvalidToken, 8..10));
    assert_eq!(
        error.to_string(),
        "line 3, column 1: this dedent goes back to no earlier level of indentation"
    );
}

both_forms!(blocks, parse_file -> Vec<std::ops::Range<usize>> {
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; }
    skip " +" | "#.*";
    token NAME = "[a-z]+";
    token CHARS = "[^']+";
    contextual CHARS;
    pub rule file -> Vec<std::ops::Range<usize>> { all:statement* => all }
    rule statement -> std::ops::Range<usize> {
        at:@ (NAME | text) end:NEWLINE => { assert!(end.trim().is_empty()); at.range() }
        at:@ NAME ":" NEWLINE INDENT statement+ end:DEDENT => { assert_eq!(end, ""); at.range() }
        #[tight] at:@ "!" NEWLINE => at.range(),
    }
    #[tight]
    rule text -> () { "'" CHARS? "'" }
});

#[test]
fn a_block_ends_with_its_last_line() {
    assert_eq!(blocks("a:\n b\n\n # c\nd").unwrap(), [0..6, 12..13]);
    assert_eq!(blocks("\u{feff}'\n  # a\n'\na:\n b:\n  c").unwrap(), [3..13, 13..23]);
}

#[test]
fn a_line_end_can_be_tight() {
    assert_eq!(blocks("!\n!").unwrap(), [0..2, 2..3]);
    assert!(blocks("! \n").is_err() && blocks("! ").is_err());
}

both_forms!(lines, parse_lines -> usize {
    layout { newline END; }
    pub rule lines -> usize { all:(x:"x" END)* => all.len() }
});

#[test]
fn without_indent_and_dedent_indentation_means_nothing() {
    assert_eq!(lines("    x\n  x\n\n\tx"), Ok(3));
    assert_eq!(lines(" \n\n"), Ok(0));
}

#[test]
fn faults_of_the_declaration_are_named() {
    let says = |layout: &str, part| {
        assert_says(&format!(r#"{layout} pub rule s -> () {{ "(" "|" ")" N }}"#), true, &[part]);
    };
    says("layout { indent N; }", "needs a token for line ends");
    says(r#"layout { newline N; brackets "(" ")" "|"; }"#, "no closing bracket");
    says(r#"layout { newline N; brackets "|" "|"; }"#, "both open and close");
    says("layout { newline N; } contextual N;", "is a token of `layout`");
    says("layout { newline N; offside M; }", "expected `newline`");
    says(r#"layout { newline N; } skip r"\n+";"#, "can begin with a line end");
}
