//! Chains in which a phrase could end at every link, through each entry point.

use srparse::{ErrorKind, Options};

srparse::grammar! {
    mod shell;
    recover;
    skip " +";
    token TEXT = "[a-z/:.]+";
    token VAR = r"\$[A-Z]+";
    #[prefix]
    pub rule command -> Vec<usize> { words:word+ ";" => words }
    #[tight]
    rule word -> usize { pieces:(TEXT | VAR)+ => pieces.len() }
}

srparse::grammar! {
    mod calls;
    recover;
    skip " +";
    token NAME = "[a-z]+";
    #[prefix]
    pub rule line -> Vec<usize> { atoms:atom+ ";" => atoms }
    rule atom -> usize {
        NAME => 0,
        "(" atom+ ")" => 0,
        #[tight] links:atom "(" atom+ ")" => links + 1,
        #[tight] links:atom "." NAME => links,
    }
}

// `letter` keeps the choice from being settled beforehand, so the scout has to make it.
srparse::grammar! {
    mod avoided;
    recover;
    #[prefix]
    pub rule line -> Vec<usize> { words:word+ ";" => words }
    rule word -> usize { #[avoid] "a" rest:letter* => rest.len() + 1 }
    rule letter -> () { "a" }
}

srparse::grammar! {
    mod paragraphs;
    recover;
    skip " +";
    token W = "[a-z]+";
    #[prefix]
    pub rule text -> Vec<usize> { all:paragraph* ";" => all }
    rule paragraph -> usize { #[longest] words:W+ => words.len(), "#" W => 0 }
}

// Each statement gives the number of `else`s in its chain.
srparse::grammar! {
    mod branches;
    recover;
    skip " +";
    #[prefix]
    pub rule plain -> Vec<usize> { all:statement+ ";" => all }
    rule statement -> usize {
        #[avoid] "if" then:statement => then,
        "if" statement "else" other:statement => other + 1,
        "while" body:statement => body,
        "x" => 0,
    }

    #[prefix]
    pub rule optional -> Vec<usize> { all:branch+ ";" => all }
    rule branch -> usize {
        #[avoid] "if" test then:branch ("elif" test branch)* other:("else" branch)? => other.map_or(then, |it| it + 1),
        "{" branch* "}" => 0,
        "do" branch "while" test => 0,
        "x" => 0,
    }
    precedence { left "+"; left "*"; }
    rule test -> () { "(" sum ")" }
    rule sum -> () { sum ("+" | "*") sum, "x" }
}

/// `text` has the value `$value`, as a whole, as a prefix and under recovery. With a stray `$stray`
/// before its last token it has one error, which is there.
macro_rules! assert_entries {
    ($module:ident: $parse:ident $prefix:ident $recover:ident, $text:expr, $stray:expr, $value:expr) => {{
        let text = format!("{};", $text);
        assert_eq!($module::$parse(&text).as_deref(), Ok(&$value[..]));
        let longer = format!("{text};");
        assert_eq!($module::$prefix(&longer), Ok(($value.to_vec(), ";")));
        let found = $module::$recover(&text);
        assert_eq!((found.value, found.errors.len()), (Some($value.to_vec()), 0));

        let wrong = format!("{}{};", $text, $stray);
        let error = $module::$parse(&wrong).unwrap_err();
        assert_eq!(error.span().start, text.len() - 1);
        assert!(error.expected().count() > 0);
        let found = $module::$recover(&wrong);
        assert!(found.value.is_some());
        let kinds: Vec<_> = found.errors.iter().map(|error| error.kind()).collect();
        assert!(kinds.len() == 1 && kinds[0] != ErrorKind::TooHard, "{kinds:?}");
    }};
}

/// The scout's steps are capped for each token, so a chain that is taken is taken in linear time.
fn chains_of(links: usize) {
    let word = format!("echo {}", "$A:".repeat(links / 2));
    assert_entries!(shell: parse_command parse_command_prefix recover_command, word, "?", [1, links]);
    let chain = format!("a{} b", ".b(c)".repeat(links));
    assert_entries!(calls: parse_line parse_line_prefix recover_line, chain, ")", [links, 0]);
    let nest = format!("{}a{}", "a(".repeat(links), ")".repeat(links));
    assert_entries!(calls: parse_line parse_line_prefix recover_line, nest, ")", [1]);
    let letters = "a".repeat(links);
    assert_entries!(avoided: parse_line parse_line_prefix recover_line, letters, "?", [links]);
    let words = format!("# a{}", " a".repeat(links));
    assert_entries!(paragraphs: parse_text parse_text_prefix recover_text, words, "?", [0, links]);
    let nested = format!("if if {}x", "if x else ".repeat(links));
    assert_entries!(branches: parse_plain parse_plain_prefix recover_plain, nested, "?", [links]);
    let nested = nested.replace("if", "if (x)");
    assert_entries!(branches: parse_optional parse_optional_prefix recover_optional, nested, "?", [links]);
}

#[test]
fn chains_of_a_thousand() {
    chains_of(1_000);
}

#[test]
#[ignore = "takes half a minute"]
fn chains_of_tens_of_thousands() {
    chains_of(20_000);
}

#[test]
#[ignore = "takes several seconds"]
fn an_error_at_the_end_of_a_long_chain_names_what_could_have_come() {
    let expected = |links| {
        let text = format!("if (x) {}x?", "if (x) x else ".repeat(links));
        let error = branches::parse_optional(&text).unwrap_err();
        error.expected().map(str::to_owned).collect::<Vec<_>>()
    };
    assert!(expected(1).contains(&r#""else""#.to_owned()));
    assert_eq!(expected(100_000), expected(1));
}

#[test]
fn a_choice_that_is_settled_beforehand_takes_the_scout_no_step() {
    let nest = format!("{}x{};", "if while ".repeat(3_000), " else x".repeat(3_000));
    assert_eq!(branches::parse_plain_with(&nest, Options::new().max_steps(0)), Ok(vec![1]));
}

srparse::grammar! {
    mod ranked;
    skip " +";
    token NAME = "[a-z]+";
    pub rule items -> Vec<&str> { all:item* => all }
    rule item -> &str { #[tight] NAME "(" NAME ")" => "call", #[prefer] NAME => "name", "(" NAME ")" => "group" }
}

#[test]
fn a_preference_that_scores_sooner_beats_a_tight_reading() {
    assert_eq!(ranked::parse_items("f(x)"), Ok(vec!["name", "group"]));
}
