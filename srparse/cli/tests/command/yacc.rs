//! The yacc reader.

use crate::srparse;
use srparse_cli::yacc::read;
use srparse_generator::grammar::Symbol;

/// The rules of `text` without the start rule, each with its precedence level.
fn rules(text: &str) -> Vec<String> {
    let grammar = read(text).unwrap().grammar;
    let rules = grammar.rules.enumerate().filter(|(id, _)| !grammar.is_entry(*id));
    rules
        .map(|(_, rule)| {
            let rhs = rule.rhs.iter().map(|symbol| format!(" {}", grammar.name(*symbol)));
            let level = rule.precedence.map(|precedence| format!(" @{}", precedence.level));
            let lhs = grammar.name(Symbol::Nonterminal(rule.lhs));
            format!("{lhs}:{}", rhs.chain(level).collect::<String>())
        })
        .collect()
}

/// Each error of `text`, after the text that it underlines.
fn errors(text: &str) -> Vec<String> {
    let errors = read(text).unwrap_err().into_iter();
    errors.map(|error| format!("[{}] {}", &text[error.range], error.message)).collect()
}

#[test]
fn code_is_stepped_over() {
    let actions = [
        r#"{ if (a) { s = "}\"}"; } c = '}'; d = '\''; /* } */ }"#,
        "{ // }\n n = 1'000; c = '{'; m = a <<% b; }",
        r#"{ s = R"x(")}")x"; <% %> }"#,
        "{ s = \"\"\"\n \" } \"\"\"; }",
        "{\n#if 0\n it's prose\n#endif\n }",
    ];
    for action in actions {
        let text = format!("%{{ char *s = \"%}}\"; %}}\n%%\na: 'x' {action} | 'y';\n%%\n }} ' \"");
        assert_eq!(rules(&text), ["a: 'x'", "a: 'y'"], "{action}");
    }
    let d = r#"%language "D" %% a: 'x' { /+ /+ } +/ } +/ s = `}\`; t = r"\"; } | 'y';"#;
    assert_eq!(rules(d), ["a: 'x'", "a: 'y'"]);
}

#[test]
fn an_action_before_the_end_is_an_empty_rule() {
    let text = "%% a[r]: 'x'[x] <int>{ 1 }[m] 'y' { 2 } { 3 }";
    assert_eq!(rules(text), ["{...}:", "{...}:", "a: 'x' {...} 'y' {...}"]);
}

#[test]
fn aliases_and_escapes_name_one_token() {
    let text = r#"%token <std::map<a, b->c>> PLUS 300 "+" NUM _("number")
        %% a: "+" PLUS NUM "number" '\n' '\012' '\x0a' error"#;
    assert_eq!(rules(text), [r#"a: "+" "+" NUM NUM '\n' '\n' '\n' error"#]);
}

#[test]
fn an_action_ends_where_bison_ends_it() {
    let actions = [
        r"{ x = '\x7b\x7b\x7b{'; }",
        "{ // comment \\\n }\n }",
        "{ // comment \\ \r\n }\r\n }",
        "{ /\\\n* } *\\\n/ /\\\n/ }\n }",
        "{ <\\\n% } { %\\\n> }",
        "{ \"\\\\\n\"}\" '\\\n}' }",
        "{ 1'0 } 2'0 R\"(\" }",
    ];
    for action in actions {
        let text = format!("%{{ // \\\n %}}\n %}} %% a: 'x'[x /* ] */] {action} | 'y';");
        assert_eq!(rules(&text), ["a: 'x'", "a: 'y'"], "{action}");
    }
}

#[test]
fn a_token_has_one_alias_and_an_alias_one_token() {
    let warnings =
        |text| Vec::from_iter(read(text).unwrap().warnings.into_iter().map(|it| it.message));
    let shared = r#"%token A "x" B "x" A "x" %% s: A B "x";"#;
    assert_eq!(rules(shared), ["s: A B A"]);
    assert_eq!(
        warnings(shared),
        [r#"`"x"` does not become an alias of `B`: it already stands for another token"#]
    );
    let two = r#"%token P "+" P "plus" error "e" %% s: P "+" "plus" error "e";"#;
    assert_eq!(rules(two), [r#"s: P P "plus" error "e""#]);
    assert_eq!(warnings(two).len(), 2);
    let checked = srparse("check g.y", shared);
    assert!(checked.status == 0 && checked.err.contains("does not become an alias"), "{checked:?}");
}

#[test]
fn strings_differ_by_their_spelling_and_characters_by_their_value() {
    let text = r#"%% s: "\x41" "A" 'A' '\x0000000041';"#;
    assert_eq!(rules(text), [r#"s: "\x41" "A" 'A' 'A'"#]);
}

#[test]
fn some_tokens_need_no_declaration() {
    assert_eq!(rules("%% s: FOO | 'a' %prec FOO;"), ["s: FOO", "s: 'a'"]);
    assert_eq!(rules("%left YYerror %% s: error YYerror;"), ["s: error error @0"]);
}

#[test]
fn semicolons_are_optional() {
    let text = "%start b %% a: 'x' | b: a a ;; | %empty ; %token T; c.d-e: T";
    assert_eq!(rules(text), ["a: 'x'", "a:", "b: a a", "b:", "c.d-e: T"]);
    let grammar = read(text).unwrap().grammar;
    assert_eq!(grammar.name(grammar.rules[grammar.entries[0]].rhs[0]), "b");
}

#[test]
fn a_rule_has_the_precedence_of_its_last_token() {
    let text = "%left '+' %precedence NEG %% e: e '+' e | '+' e %prec NEG | '+' e ')'";
    assert_eq!(rules(text), ["e: e '+' e @0", "e: '+' e @1", "e: '+' e ')'"]);
    assert_eq!(rules(&format!("%no-default-prec {text}"))[..2], ["e: e '+' e", "e: '+' e @1"]);
}

#[test]
fn faults_are_named_where_they_stand() {
    let cases = [
        ("", "[] expected a declaration, or `%%` before the rules"),
        ("%token A\na: A;", "[a] expected a declaration, or `%%` before the rules"),
        ("%%", "[] expected at least one rule"),
        ("%lefty A %% a:", "[%lefty] `%lefty` is not a yacc declaration"),
        ("%% a: { {", "[{] this `{` is never closed"),
        ("%% a: 'x\n'", "['] this `'` is never closed"),
        ("%% a: /* é", "[/*] this `/*` is never closed"),
        ("%% a: 'xy'", "['xy'] expected one character in `'...'`"),
        (r"%% a: '\é'", r"['\é'] this literal has an escape that C lacks"),
        ("%% a: €", "[€] unexpected character '€'"),
        ("%% a: %prec", "[] expected a token"),
        ("%% a: a %prec a", "[a] `a` is not a token"),
        ("%% a: %empty a", "[%empty] `%empty` stands in a rule that is not empty"),
        ("%token a %% a: | ;", "[a] `a` is a token, so it cannot have rules"),
        ("%left A %right A %% a:", "[A] `A` is given a precedence twice"),
        ("%start b %% a:", "[b] `b` is the start symbol, but has no rules"),
    ];
    for (text, error) in cases {
        assert_eq!(errors(text), [error], "{text}");
    }
    assert_eq!(errors("%% a: b c b").len(), 2);
}

#[test]
fn precedence_acts_on_the_rules_in_their_order() {
    let file = |rules: &str| {
        format!("%left 'x' %nonassoc '+' %left 'y' %% s: a '+' | b '+' | 'n' '+'; {rules}")
    };
    let (looser, tighter) = ("a: 'n' %prec 'x';", "b: 'n' %prec 'y';");
    let verdict =
        |rules: &str| srparse("check --json g.y", file(rules)).json()[0]["verdict"].clone();
    let warns =
        |rules: &str| srparse("convert g.y", file(rules)).err.contains("depends on other rules");
    // Bison reports a conflict between the two reductions only for the second of these.
    let orders = [[looser, tighter].concat(), [tighter, looser].concat()];
    assert_eq!(orders.each_ref().map(|rules| verdict(rules)), ["accepted", "ambiguous"]);
    assert_eq!(orders.each_ref().map(|rules| warns(rules)), [false, true]);
    // `nonassoc` makes the token an error, whatever another rule could do.
    let forbidden = file("a: 'n' %prec '+'; b: 'n'; s: 'z';");
    assert_eq!(srparse("trace g.y n +", &forbidden).status, 1);
    assert_eq!(srparse("trace g.y z", &forbidden).status, 0);
}
