//! The code that a grammar expands to.

use proc_macro2::{TokenStream, TokenTree};
use srparse_generator::expand::expand;
use std::{env, process::Command};

const EXAMPLES: [&str; 4] = [
    include_str!("../../../examples/src/json.rs"),
    include_str!("../../../examples/src/query.rs"),
    include_str!("../../../examples/src/sml/mod.rs"),
    include_str!("../../../examples/with/logos.rs"),
];

/// The expansion of the `grammar!` in a file.
fn expansion(file: &str) -> String {
    let tokens = Vec::from_iter(file.parse::<TokenStream>().unwrap());
    let grammar = tokens.windows(3).find_map(|window| match window {
        [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Group(body)]
            if name == "grammar" =>
        {
            Some(body.stream())
        }
        _ => None,
    });
    expand(
        "[srparse] alloc"
            .parse::<TokenStream>()
            .unwrap()
            .into_iter()
            .chain(grammar.unwrap())
            .collect(),
    )
    .to_string()
}

/// The second build is another process, so that its addresses and hash seeds differ.
#[test]
fn two_builds_give_the_same_code() {
    const IN_CHILD: &str = "SRPARSE_TEST_PRINT_EXPANSIONS";
    let code = EXAMPLES.map(expansion).concat();
    assert!(code.contains("fn parse_query") && !code.contains("compile_error"));
    if env::var_os(IN_CHILD).is_some() {
        return println!("{code}");
    }
    let mut child = Command::new(env::current_exe().unwrap());
    child.args(["two_builds_give_the_same_code", "--nocapture"]).env(IN_CHILD, "");
    assert!(String::from_utf8(child.output().unwrap().stdout).unwrap().contains(&code));
}

// A string in a doc comment that ended early, or turned the text round, would not compile here.
in_both_forms!(token_text_stays_text {
    #[name("a \"{name}\" */ \\ \n\u{202e}")]
    token NAME = "[a-z]+";
    token BRACES -> &str = text:r#"\{\{"\}\}"# => text;
    pub rule Odd {
        "\"; panic!(); \"" "{0}" "*/" "\r" "\u{202e}" "\u{2028}" "```" name:NAME => Escaped,
        r##""#"## "#" fence:"`
        ```
        not Rust
        ```"? braces:BRACES => Raw,
    }
} {
    let text = "\"; panic!(); \"{0}*/\r\u{202e}\u{2028}```";
    assert_eq!(parse_odd(&format!("{text}x")), Ok(Odd::Escaped { name: "x" }));
    assert!(parse_odd(text).unwrap_err().expected().eq(["a \"{name}\" */ \\ \n\u{202e}"]));
    assert_eq!(parse_odd("\"##{{\"}}"), Ok(Odd::Raw { fence: false, braces: "{{\"}}" }));
    assert_eq!(parse_odd("{0}").unwrap_err().found(), Some("\"{0}\""));
});
