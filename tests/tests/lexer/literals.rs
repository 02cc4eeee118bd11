//! `literals`, which maps the literals of the rules to the tokens of the user's own lexer.

use crate::assert_says;

pub enum Tok<'a> {
    Sign(char),
    Word(&'a str),
    Arrow,
}

srparse::grammar! {
    mod own;
    type Token = Tok<'input>;
    token NAME -> &str = Tok::Word(word) => word;
    token "->" = Tok::Arrow;
    literals Tok::Word(word) if word.len() > 1 => word;
    literals Tok::Sign(sign) => sign.to_string();
    pub rule s -> Vec<&str> { "use" all:NAME ++ "," "->" => all }
}

#[test]
fn a_literal_comes_before_the_declared_tokens() {
    let parse = |second, sign| {
        let tokens =
            [Tok::Word("use"), Tok::Word("a"), Tok::Sign(sign), Tok::Word(second), Tok::Arrow];
        own::parse_s(tokens.map(|token| (Ok::<_, std::convert::Infallible>(token), 0..1)))
    };
    assert_eq!(parse("user", ','), Ok(vec!["a", "user"]));
    assert_eq!(parse("use", ',').unwrap_err().found(), Some("\"use\""));
    assert!(parse("b", ';').is_err());
}

#[test]
fn it_needs_a_lexer_of_the_users() {
    assert_says(r#"literals t => t; pub rule s -> () { "a" }"#, true, &["is for a `type Token`"]);
}
