//! `srparse parse` agrees with the compiled parsers of the examples, on their samples and on mutants
//! of those: in the verdict, in each error, and in the shape of a derived tree.

use serde_json::{Value, json};
use srparse::{Error, ErrorKind, Recovered};
use srparse_examples::*;
use srparse_tests::random::Random;
use std::{collections::BTreeSet, fmt, fs, io::BufRead, path::Path, process::Command};

const MUTANTS: usize = 20;

/// What a compiled parser makes of a text.
enum Compiled {
    /// As `Debug` shows it.
    Value(String),
    /// All the errors, as the command shows them.
    Errors(Vec<Value>),
    /// What was expected at the first error. The command says more, as it always recovers.
    Stopped(usize, Value),
    /// An action failed, and the command runs none.
    ActionFailed,
}

fn compiled<E>(result: Result<impl fmt::Debug, Error<E>>) -> Compiled {
    match result {
        Ok(value) => Compiled::Value(format!("{value:?}")),
        Err(error) if error.kind() == ErrorKind::Custom => Compiled::ActionFailed,
        Err(error) => Compiled::Stopped(error.span().start, error.expected().collect()),
    }
}

fn recovered<E: fmt::Display>(text: &str, found: Recovered<impl fmt::Debug, E>) -> Compiled {
    if found.errors.is_empty() {
        return Compiled::Value(format!("{:?}", found.value.unwrap()));
    }
    let shown = |error: &Error<E>| {
        let (span, place) = (error.span(), error.location(text));
        let (message, expected) = (error.message().to_string(), Vec::from_iter(error.expected()));
        let shown = json!({
            "text": message, "line": place.line, "column": place.column,
            "start": span.start, "end": span.end, "expected": expected,
        "stop": error.found_span().start,
        });
        (error.kind() != ErrorKind::Custom).then_some(shown)
    };
    found
        .errors
        .iter()
        .map(shown)
        .collect::<Option<_>>()
        .map_or(Compiled::ActionFailed, Compiled::Errors)
}

/// `sample` with a word or sign dropped, or put in from elsewhere in it.
fn mutant(sample: &str, random: &mut Random) -> String {
    let has_words = sample.contains(' ');
    let is_word = |byte: &u8| has_words && byte.is_ascii_alphanumeric() || !byte.is_ascii();
    let mut pieces: Vec<_> = sample.as_bytes().chunk_by(|a, b| is_word(a) && is_word(b)).collect();
    let (place, other) = (random.below(pieces.len()), random.pick(&pieces));
    let removed = random.below(2);
    pieces.splice(place..place + removed, (removed == 0 || random.one_in(2)).then_some(other));
    String::from_utf8(pieces.concat()).unwrap()
}

/// Each node of `tree` in order, with the variants of the nodes above it.
fn nodes<'a>(tree: &'a Value, above: &mut Vec<&'a str>, all: &mut Vec<(&'a Value, Vec<&'a str>)>) {
    all.push((tree, above.clone()));
    above.push(tree["variant"].as_str().unwrap_or_default());
    tree["children"].as_array().into_iter().flatten().for_each(|child| nodes(child, above, all));
    above.pop();
}

/// The `variants` in what `Debug` has written, each with how many others it lies in.
fn variants_of(mut debug: &str, variants: &BTreeSet<&str>) -> Vec<(String, usize)> {
    let (mut found, mut open, mut is_variant) = (Vec::new(), Vec::new(), false);
    while let Some(next) = debug.chars().next() {
        let mut length = next.len_utf8();
        match next {
            '"' => {
                while !debug[length..].starts_with('"') {
                    let count = if debug[length..].starts_with('\\') { 2 } else { 1 };
                    length +=
                        debug[length..].chars().take(count).map(char::len_utf8).sum::<usize>();
                }
                length += 1;
            }
            '{' => open.push(is_variant),
            '}' => _ = open.pop(),
            _ if next.is_alphabetic() => {
                length = debug.find(|it: char| !it.is_alphanumeric()).unwrap_or(debug.len());
                is_variant = variants.contains(&debug[..length]);
                let depth = open.iter().filter(|it| **it).count();
                found.extend(is_variant.then(|| (debug[..length].to_owned(), depth)));
            }
            _ => {}
        }
        debug = &debug[length..];
    }
    found
}

/// Holds the command to `parse`, and gives the number of variants that were compared in the sample.
fn agree(grammar: &str, sample: &str, parse: impl Fn(&str) -> Compiled) -> usize {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("agreement").join(grammar);
    fs::create_dir_all(&folder).unwrap();
    let (mut random, mut texts) = (Random::new(1), vec![sample.to_owned()]);
    for number in 0..MUTANTS {
        // One in four has three mistakes.
        let times = if number % 4 == 0 { 3 } else { 1 };
        texts.push((0..times).fold(sample.to_owned(), |text, _| mutant(&text, &mut random)));
    }
    let grammar = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/src").join(grammar);
    let mut command = Command::new(env!("CARGO_BIN_EXE_command-under-test"));
    command.args(["parse", "--json"]).arg(&grammar).current_dir(&folder);
    for (number, text) in texts.iter().enumerate() {
        fs::write(folder.join(number.to_string()), text).unwrap();
        command.arg(number.to_string());
    }
    let output = command.output().unwrap();
    let lines: Vec<Value> =
        output.stdout.lines().map(|it| serde_json::from_str(&it.unwrap()).unwrap()).collect();
    assert_eq!(lines.len(), texts.len(), "{}", String::from_utf8_lossy(&output.stderr));

    let (source, mut counts, mut refused) = (fs::read_to_string(grammar).unwrap(), Vec::new(), 0);
    // `Debug` shows a struct, or an option that is absent, as it does a variant of the same name.
    let is_struct =
        |name| [" {", "<"].iter().any(|it| source.contains(&format!("rule {name}{it}")));
    let variants = source.split("=> ").filter_map(|it| it.split([',', ' ', '\n']).next());
    let variants = variants
        .filter(|it| it.starts_with(char::is_uppercase) && *it != "None" && !is_struct(*it));
    let variants: BTreeSet<_> = variants.collect();
    for (text, line) in texts.iter().zip(&lines) {
        let found = line["errors"].as_array().unwrap();
        match parse(text) {
            Compiled::ActionFailed => {}
            Compiled::Stopped(offset, expected) => {
                assert_eq!(
                    (&found[0]["stop"], &found[0]["expected"]),
                    (&json!(offset), &expected),
                    "{text}"
                );
                refused += 1;
            }
            Compiled::Errors(errors) => {
                assert_eq!(found[..], errors, "{text}");
                refused += 1;
            }
            Compiled::Value(debug) => {
                assert!(found.is_empty(), "{text}\n{found:?}");
                let mut all = Vec::new();
                nodes(&line["tree"], &mut Vec::new(), &mut all);
                let shape = all.iter().filter_map(|(node, above)| {
                    let name = node["variant"].as_str().filter(|it| variants.contains(it))?;
                    Some((
                        name.to_owned(),
                        above.iter().filter(|it| variants.contains(*it)).count(),
                    ))
                });
                let shape: Vec<_> = shape.collect();
                assert_eq!(shape, variants_of(&debug, &variants), "{text}");
                counts.push(shape.len());
            }
        }
    }
    assert!(lines[0]["tree"].is_object() && refused >= MUTANTS / 5, "{refused} refused");
    counts[0]
}

#[test]
fn python_scouts_and_has_layout() {
    let sample = include_str!("../../../examples/src/python/sample.py");
    // For this an action makes a variant.
    let sample = &sample.replace("(x for x in y)", "");
    assert!(agree("python/mod.rs", sample, |it| recovered(it, python::recover_file(it))) > 300);
}

#[test]
fn javascript_has_contextual_tokens() {
    let sample = include_str!("../../../examples/src/javascript/sample.js");
    let parse = |it: &str| compiled(javascript::parse_program(it, &javascript::Bump::new()));
    assert!(agree("javascript/mod.rs", sample, parse) > 200);
}

#[test]
fn lua_without_long_brackets() {
    let lines = include_str!("../../../examples/src/lua/sample.lua").split_inclusive('\n');
    let sample: String =
        lines.filter(|line| !["[[", "[=", "]=]"].iter().any(|it| line.contains(it))).collect();
    assert!(agree("lua/mod.rs", &sample, |it| recovered(it, lua::recover_chunk(it))) > 50);
}

#[test]
fn templates_and_toml_have_tight_places() {
    let page = "Größe {{ url }}#{{ upper(\"part ${ n # from 1\n }\") }} and {% if a %} {{ \"\" }}{% end %}.";
    assert!(agree("template.rs", page, |it| compiled(template::parse_page(it))) > 10);
    let document =
        "\u{feff}[[a.b]]\n1.5 = [[1.5], 'x'] # so\n[c]\n1979 = { d = 1979-05-27, true = true }\n";
    assert!(agree("toml.rs", document, |it| compiled(toml::parse_document(it))) > 5);
}

#[test]
fn sml_and_g1_look_far_ahead() {
    let program =
        "fun f (SOME x) = case x of A (y, _) => 1 | B (y, _) => 2 | f (NONE) = 0 val v = f 1";
    assert!(agree("sml/mod.rs", program, |it| compiled(sml::parse_program(it))) > 10);
    agree("g1.rs", "acccca", |it| compiled(g1::tree(it).map(drop)));
}

#[test]
fn the_small_examples() {
    let select = "sElEcT Größe, order FROM by wHeRe NOT a = 1 AnD b LIKE 'it''s' ORDER BY desc DESC limit 10";
    assert!(agree("query.rs", select, |it| compiled(query::parse_query(it))) > 3);
    let value = "{\"a\": [1, -2.5e3, true, null],\n \"\\u00e9\": {\"b\": []}}";
    agree("json.rs", value, |it| compiled(json::parse(it).map(drop)));
    agree("calc.rs", "1 + 2 * (3 - -4) / 5", |it| compiled(calc::evaluate(it)));
    let script = "PING\r\nLED 3 OFF\r\nREAD 0x100+(2+3), 2\r\n";
    let commands = |it: &str| {
        let mut all = Vec::new();
        let result = protocol::read(it.as_bytes(), &mut |command| all.push(command));
        compiled(result.map(|()| all))
    };
    assert_eq!(agree("protocol.rs", script, commands), 3);
}
