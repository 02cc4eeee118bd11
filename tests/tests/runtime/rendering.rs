//! Lines, columns and carets.

use srparse::Location;

srparse::grammar! {
    mod words;
    skip r"[^!?]+";
    token BAD = r"![^\n]*!|!(?s:.)*\?";
    pub rule text -> () { () }
    pub rule bad -> () { BAD }
}

/// The place, source line and carets of the first `!…!` in `text`.
fn shown(text: &str) -> [String; 3] {
    let rendered = words::parse_text(text).unwrap_err().render(text).to_string();
    let lines: Vec<_> = rendered.lines().collect();
    let after_gutter = |line: &str| line.split_once("| ").unwrap().1.to_owned();
    assert_eq!((lines.len(), lines[3].find('|')), (5, lines[4].find('|')), "{rendered}");
    [lines[1].trim_start().to_owned(), after_gutter(lines[3]), after_gutter(lines[4])]
}

#[test]
fn lines_end_in_lf_crlf_or_cr() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = format!("{}ab !c! d{ending}e", format!("a{ending}").repeat(11));
        assert_eq!(shown(&text), ["--> 12:4", "ab !c! d", "   ^^^"]);
    }
}

#[test]
fn carets_line_up_under_tabs_and_wide_and_combining_characters() {
    assert_eq!(shown("\ta\t!\t!"), ["--> 1:4", "    a    !    !", "         ^^^^^^"]);
    assert_eq!(shown("日本!語🦀!"), ["--> 1:3", "日本!語🦀!", "    ^^^^^^"]);
    assert_eq!(shown("e\u{301}!!"), ["--> 1:3", "e\u{301}!!", " ^^"]);
}

#[test]
fn control_characters_cannot_reach_the_terminal() {
    assert_eq!(shown("\u{1b}[2J\u{202e}!!"), ["--> 1:6", "␛[2J\u{fffd}!!", "     ^^"]);
}

#[test]
fn a_span_of_several_lines_is_underlined_on_its_first() {
    assert_eq!(shown("a !b\nc?"), ["--> 1:3", "a !b", "  ^^"]);
}

#[test]
fn a_very_long_line_is_cut_around_the_error() {
    let text = "a".repeat(100_000) + "!!" + &"b".repeat(100_000);
    let line = format!("...{}!!{}...", "a".repeat(60), "b".repeat(58));
    assert_eq!(shown(&text), ["--> 1:100001".to_owned(), line, " ".repeat(63) + "^^"]);
}

#[test]
fn the_end_of_input_has_a_caret() {
    for (text, tail) in [("", "1 | \n  | ^"), ("ab", "1 | ab\n  |   ^"), ("ab\r\n", "2 | \n  | ^")]
    {
        let rendered = words::parse_bad(text).unwrap_err().render(text).to_string();
        assert!(rendered.ends_with(tail), "{rendered}");
    }
}

#[test]
fn any_offset_in_any_bytes_has_a_location() {
    let source = b"\xef\xbb\xbfa\xff\xe6\x97\xa5\r\nb";
    let places = [0, 3, 4, 5, 8, 9, 10, 11, 99].map(|at| Location::of(source, at).to_string());
    assert_eq!(places, ["1:1", "1:1", "1:2", "1:3", "1:4", "1:4", "2:1", "2:2", "2:2"]);
}

#[test]
fn the_wrong_source_is_rendered_without_a_panic() {
    let error = words::parse_text("aaaa\naaaa!!").unwrap_err();
    for source in ["", "日本語日本語", "\n\n\n\r"] {
        assert!(error.render(source).to_string().ends_with('^'));
    }
}
