//! Contextual tokens, and what they compete with.

use crate::{assert_says, diagnose};

both_forms!(pairs, parse_all -> Vec<(&str, &str)> {
    skip " +";
    token KEY = "[a-z0-9]+";
    token INT = "[0-9]+";
    token DATE = "[0-9]{2}-[0-9]{2}";
    token REST = "[^;]+";
    contextual INT DATE REST "true";
    pub rule all -> Vec<(&str, &str)> { all:pair ++ ";" => all }
    rule pair -> (&str, &str) { key:KEY "=" value:(INT | DATE | "true") => (key, value), #[tight] "#" rest:REST => ("#", rest) }
});

#[test]
fn tokens_that_no_state_takes_together_do_not_tie() {
    let all = vec![("1", "2"), ("true", "true"), ("#", " x = "), ("12", "12-31")];
    assert_eq!(pairs("1 = 2; true = true;# x = ; 12=12-31"), Ok(all));
    assert_eq!(pairs("a = b").unwrap_err().found(), Some("KEY"));
    assert!(pairs("12-31 = 1").is_err());
}

#[test]
fn tokens_that_one_state_takes_together_tie() {
    let tokens = r#"token A = "[a-z]+"; token B = "[a-c]"; contextual B;"#;
    let parts = ["`A` and `B` both match \"a\"", "can take either"];
    assert_says(&format!("{tokens} pub rule s -> () {{ A, B }}"), true, &parts);
    let late = r#"pub rule s -> () { x "(" A, y "(" B } rule x -> () { "." } rule y -> () { "." }"#;
    assert_says(&format!("{tokens} {late}"), true, &parts);
    // LALR(1) would have both follow `x`.
    let apart = r#"pub rule s -> () { "1" x A, "2" x B } rule x -> () { "." }"#;
    assert_eq!(diagnose(&format!("{tokens} {apart}")), []);
    let firm = format!("{} {apart}", tokens.replace("contextual B;", ""));
    assert_says(&firm, true, &["`A` and `B` both match"]);
}

#[test]
fn a_skip_that_can_take_text_from_a_token_is_shown() {
    let page = r##"skip r"\s+" | r"#[^\n]*"; token NAME = "[a-z]+"; #[priority(1)] token RAW = "[^{]+";
        contextual RAW; pub rule page -> () { (RAW | "{{" NAME "}}")* }"##;
    assert_says(page, false, &["can take text from `RAW`", "\"#{\"", "`#[tight]`"]);
    assert_eq!(diagnose(&page.replace("pub rule", "#[tight] pub rule")), []);
    assert_eq!(diagnose(&page.replace(r##"| r"#[^\n]*""##, "")), []);
    let tied = r#"skip " +"; token T = "[^;]+"; contextual T; pub rule s -> () { ";" T }"#;
    assert_says(tied, true, &["both match \" \"", "`#[tight]`"]);
}

#[test]
fn tokens_tie_in_readings_that_only_the_scout_has_open() {
    // No table can tell where the middle of `mirror` is, so all of this grammar is scouted.
    let text = r#"token A = "[0-9]"; token B = "[0-5]"; contextual A B;
        pub rule s -> () { x "(" A mirror, y "(" B } rule x -> () { "." } rule y -> () { "." }
        rule mirror -> () { "a" mirror "a", "b" mirror "b", () }"#;
    assert_says(text, true, &["`A` and `B` both match \"0\""]);
    assert_eq!(diagnose(&text.replace(r#"y "(""#, r#"y "[""#)), []);
}
