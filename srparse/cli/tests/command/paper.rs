//! Tables 1 and 2 of "Shift-Resolve Parsing", and the other uses of `table`, `trace` and `ambiguity`.

use crate::{in_macro, srparse};

const G1: &str = "%token a b c %% S: A C a | B D b; A: A D | a; B: B C | b; C: c; D: c;";

/// The paper also prints s8 under c in q6 and q10, which its construction does not give.
const TABLE_1: &str = "\
1  S' -> S
2  S -> A C a
3  S -> B D b
4  A -> A D
5  A -> a
6  B -> B C
7  B -> b
8  C -> c
9  D -> c

     $     a     b     c   S   A   B   C     D
q0         s4    s5        s1  s2  s3
q1   r1'0
q2                     s8              s6    s7
q3                     s8              s9    s10
q4                     s8              r5'0  r5'0
q5                     s8              r7'0  r7'0
q6         s11
q7                     s8              r4'0  r4'0
q8         r8'0  r9'0  s8              s12   s13
q9                     s8              r6'0  r6'0
q10              s14
q11  r2'0
q12        r9'1        s8              r8'1  r8'1
q13              r8'1  s8              r9'1  r9'1
q14  r3'0
";

const TABLE_2: &str = "\
parsing stack       input stack  actions
q0                    a c c a $  s4
q0 a q4                 c c a $  s8
q0 a q4 c q8              c a $  s8
q0 a q4 c q8 c q8           a $  r8'0
q0 a q4 c q8              C a $  s12
q0 a q4 c q8 C q12          a $  r9'1
q0 a q4                 D C a $  r5'0
q0                    A D C a $  s2
q0 A q2                 D C a $  s7
q0 A q2 D q7              C a $  r4'0
q0                      A C a $  s2
q0 A q2                   C a $  s6
q0 A q2 C q6                a $  s11
q0 A q2 C q6 a q11            $  r2'0
q0                          S $  s1
q0 S q1                       $  r1'0, accept
";

#[test]
fn table_gives_table_1() {
    assert_eq!(srparse("table --construction item0 g1.y", G1).out, TABLE_1);
}

#[test]
fn trace_gives_table_2() {
    let outcome = srparse("trace g1.y a c c a --construction item0", G1);
    assert_eq!((outcome.status, &outcome.out[..]), (0, TABLE_2));
}

#[test]
fn item0_takes_g1_and_g2_and_the_default_takes_g3_and_g4_too() {
    let grammars = [
        (G1, "accepted"),
        ("%token a b c d %% S: A C | B C b; A: d; B: d; C: a C b | c;", "accepted"),
        ("%token a b c %% S: A a | B b; A: c A E | c; B: c B E | c; E: %empty;", "inadequate"),
        ("%token a b d %% S: S a | B; A: a; B: d B A | b;", "inadequate"),
    ];
    for (yacc, verdict) in grammars {
        let published = srparse("check --json --construction item0 g.y", yacc).json();
        assert_eq!(published[0]["verdict"], verdict, "{yacc}");
        assert_eq!(srparse("check g.y", yacc).status, 0, "{yacc}");
    }
}

#[test]
fn a_trace_ends_at_an_error() {
    let outcome = srparse("trace g1.y a c c", G1);
    assert_eq!(outcome.status, 1);
    assert!(outcome.out.ends_with("$  error\n"), "{}", outcome.out);
    let outcome = srparse("trace g1.y a d", G1);
    assert_eq!((outcome.status, &outcome.out[..]), (2, ""));
    assert!(outcome.err.contains("`d` is not a token"), "{}", outcome.err);
}

#[test]
fn a_token_goes_by_any_of_its_spellings() {
    let yacc = r#"%token PLUS "+" N %% e: N "+" N '-' N;"#;
    for tokens in [r#"N "+" N '-' N"#, "N PLUS N - N", "N + N - N", "N\t+\tN - N"] {
        assert_eq!(srparse(&format!("trace e.y {tokens}"), yacc).status, 0, "{tokens}");
    }
}

#[test]
fn a_grammar_and_an_entry_point_can_be_named() {
    let two = in_macro(r#"pub rule a -> () { "x" }"#)
        + &in_macro(r#"pub rule b -> () { "y" } pub rule c -> () { b "z" }"#)
            .replace("mod g", "mod h");
    assert_eq!(srparse("trace --grammar h --rule c two.rs y z", &two).status, 0);
    assert_eq!(srparse("trace --grammar h two.rs y z", &two).status, 1);
    assert!(srparse("trace --grammar h --rule a two.rs", &two).err.contains("those are b, c"));
    assert!(srparse("table two.rs", &two).err.contains("`--grammar`: g, h"));
}

#[test]
fn marks_have_columns_and_show_in_a_trace() {
    let yacc = "%% s: l '=' | e '+'; l: 'a' | '(' l ')'; e: 'a' | '(' e ')';";
    let trace = srparse("trace g.y ( ( ( a ) ) ) =", yacc).out;
    assert!(trace.contains("')'^") && trace.ends_with("accept\n"), "{trace}");
    assert!(srparse("table g.y", yacc).out.contains("')'^1"));
}

#[test]
fn ambiguity_runs_both_tests() {
    let outcome =
        srparse("ambiguity --construction item0 g28.y", "%token a b c %% S: a A a | b A a; A: c;");
    let expected = "regular test: failed, it cannot rule out an ambiguity in `S`\n\
                    noncanonical test: passed, so the grammar is unambiguous\n";
    assert_eq!((outcome.status, &outcome.out[..]), (0, expected));
    assert_eq!(srparse("ambiguity e.y", "%% e: e e | 'a';").status, 1);
}
