//! `at:@` and `spanned<x>`.

use srparse::{Span, Spanned};
use std::ops::Range;

in_both_forms!(spans_leave_out_skipped_text {
    skip r"\s+" | "#.*";
    token W = "[a-z]+";
    pub rule whole -> Range<usize> { "-"? at:@ W* empty "!"? => at.range() }
    pub rule parts -> [Range<usize>; 4] {
        a:spanned<"-"?> b:spanned<W*> c:spanned<empty> d:spanned<("(" empty W? ")" "!"?)> "." =>
            [a.span, b.span, c.span, d.span].map(Span::range)
    }
    pub rule items -> Vec<Spanned<&str>> { all:spanned<W> ** "," => all }
    pub rule inner -> Vec<Span> { "[" all:(at:@ "-"? W "!"?) ++ "," "]" => all }
    rule empty -> () { () }
} {
    assert_eq!(parse_whole("  - ab cd ! # end"), Ok(2..11));
    assert_eq!(parse_whole("  ab cd   # end"), Ok(2..7));
    assert_eq!(parse_whole("   ").map(|range| range.len()), Ok(0));
    assert_eq!(parse_parts(" - ab cd  ( x ) ! ."), Ok([1..2, 3..8, 8..8, 10..17]));
    assert_eq!(parse_parts(" -  ( )  ."), Ok([1..2, 2..2, 2..2, 4..7]));
    let spanned = |value, range: Range<usize>| Spanned { value, span: range.into() };
    assert_eq!(parse_items(" "), Ok(vec![]));
    assert_eq!(parse_items("ab , c"), Ok(vec![spanned("ab", 0..2), spanned("c", 5..6)]));
    assert_eq!(parse_inner("[ a , - b ! ]"), Ok(vec![(2..3).into(), (6..11).into()]));
});

in_both_forms!(spans_cause_no_conflict {
    pub rule s -> usize {
        at:@ "a" "b" => at.end,
        a:spanned<"a"> "c" => 10 * a.span.end,
        both:spanned<("a" "d")> "e" => 100 * both.span.end,
        "a" "d" "f" => 0,
    }
} {
    assert_eq!(["ab", "ac", "ade", "adf"].map(|text| parse_s(text).unwrap()), [2, 10, 200, 0]);
});

// Which of the two a phrase is shows only after it, so all of it is read and then pushed back.
srparse::grammar! {
    mod late;
    skip " +";
    token W = "[a-z]+";
    pub rule Statement {
        target:spanned<Pattern> "=" at:@ => Assign,
        value:spanned<Value> ";" at:@ => Evaluate,
    }
    rule Pattern { at:@ mark:spanned<"&"?> W => Name, at:@ "(" inner:Pattern ")" => Nested }
    rule Value { at:@ mark:spanned<"*"?> W => Name, at:@ "(" inner:Value ")" => Nested }
}

#[test]
fn spans_are_right_after_a_pushback() {
    use late::{Pattern, Statement, Value};
    let span = |range: Range<usize>| Span::from(range);
    let mark = Spanned { value: None, span: span(8..8) };
    let (mut pattern, mut value) =
        (Pattern::Name { at: span(10..12), mark }, Value::Name { at: span(10..12), mark });
    for at in [7..14, 5..16, 3..18, 1..20].map(span) {
        pattern = Pattern::Nested { at, inner: Box::new(pattern) };
        value = Value::Nested { at, inner: Box::new(value) };
    }
    let (inner, at) = (span(1..20), span(1..23));
    assert_eq!(
        late::parse_statement(" ( ( ( (  ab ) ) ) )  = "),
        Ok(Statement::Assign { target: Spanned { value: pattern, span: inner }, at })
    );
    assert_eq!(
        late::parse_statement(" ( ( ( (  ab ) ) ) )  ; "),
        Ok(Statement::Evaluate { value: Spanned { value, span: inner }, at })
    );
}
