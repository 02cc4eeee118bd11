//! Writes the `grammar!` calls of the samples, each in every form that it has.

#[path = "src/sample.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod sample;

use sample::{Binding, GrammarSample, Kind, LexerSample};
use srparse_generator::table::Lookahead;
use srparse_tests::{
    cfg::Production,
    mixed::{self, Form},
    random::Random,
    tokens::Shape,
};
use std::{env, fs, path::Path};

const GRAMMARS: usize = 32;
const LEXERS: usize = 10;
const MIXED: usize = 10;

fn main() {
    println!("cargo::rerun-if-env-changed=SRPARSE_EMITTED_SEED");
    let first: u64 = env::var("SRPARSE_EMITTED_SEED").map_or(0, |seed| seed.parse().unwrap());
    let seeds = || (0..).map(|number| first * 1000 + number);
    let grammars = seeds().take(GRAMMARS).map(grammar);
    let lexers = seeds().take(LEXERS).map(lexer);
    let folder = env::var("OUT_DIR").unwrap();
    fs::write(Path::new(&folder).join("grammars.rs"), file(grammars)).unwrap();
    fs::write(Path::new(&folder).join("lexers.rs"), file(lexers)).unwrap();
    fs::write(Path::new(&folder).join("mixed.rs"), mixes(seeds())).unwrap();
}

/// The grammars of mixed forms, and `samples`, which gives each with its seed and form. After the first
/// few, only those are taken that have a form which is still missing.
fn mixes(seeds: impl Iterator<Item = u64>) -> String {
    let mut items = String::new();
    let mut samples = String::new();
    let mut missing = Vec::from(mixed::FORMS);
    for (number, seed) in seeds.enumerate() {
        if number >= MIXED && missing.is_empty() {
            break;
        }
        let (mix, parser) = mixed::accepted(&mut Random::new(seed));
        let wanted = missing.len();
        missing.retain(|form| !mix.kinds().iter().any(|kind| kind == form));
        if number >= MIXED && missing.len() == wanted {
            continue;
        }
        let input = match mix.has(Form::OwnLexer) {
            true => "own_tokens",
            false if mix.has(Form::Bytes) => "bytes",
            false => "text",
        };
        let has_code = parser.kind() == "one" && !mix.has(Form::OwnLexer);
        for form in if has_code { &["tables", "code"][..] } else { &["tables"] } {
            let module = format!("{form}_{seed}");
            items += &format!(
                "srparse::grammar! {{\n#![__form({form})]\n#[allow(unused, deprecated)] mod {module};\n{mix}}}\n"
            );
            samples += &format!("({seed}, {form:?}, subject!({module}, {input})),\n");
        }
    }
    format!(
        "{items}fn samples() -> Vec<(u64, &'static str, &'static dyn Subject)> {{ vec![{samples}] }}"
    )
}

/// A sample's `grammar!`, less its head, and the functions that its `Parse`s call.
struct Source {
    seed: u64,
    forms: &'static [&'static str],
    body: String,
    entries: Vec<String>,
}

/// The grammars, and `SAMPLES`: for each seed, each form's functions.
fn file(sources: impl Iterator<Item = Source>) -> String {
    let (mut items, mut samples) = (String::new(), String::new());
    for Source { seed, forms, body, entries } in sources {
        samples += &format!("({seed}, &[");
        for form in forms {
            let module = format!("{form}_{seed}");
            items += &format!(
                "srparse::grammar! {{\n#![__form({form})]\n#[allow(unused)] mod {module};\n{body}}}\n"
            );
            let calls = entries.iter().map(|entry| format!("adapt!({module}::parse_{entry}),"));
            samples += &format!("&[{}],", String::from_iter(calls));
        }
        samples += "]),\n";
    }
    format!("{items}static SAMPLES: &[(u64, &[&[Parse]])] = &[\n{samples}];\n")
}

fn grammar(seed: u64) -> Source {
    let sample = GrammarSample::new(seed);
    let ty = |nonterminal: usize| match sample.kinds[nonterminal] {
        Kind::Unit => "()",
        Kind::Word => "u64",
        Kind::Counted => "Counted",
        Kind::Wide => "Wide",
    };
    let rules = sample.cfg.to_rules(ty, |number, rule| alternative(&sample, number, rule));
    Source {
        seed,
        forms: if sample.parser.table.lookahead == Lookahead::One {
            &["tables", "code"]
        } else {
            &["tables"]
        },
        body: format!("type Error = Blown;\ncontext fuse: &Fuse;\nskip \" +\";\n{rules}"),
        entries: sample.cfg.entries.iter().map(|entry| format!("n{entry}_with")).collect(),
    }
}

fn alternative(sample: &GrammarSample, number: usize, production: &Production) -> String {
    let action = &sample.actions[number];
    let (mut symbols, mut parts) = (Vec::new(), vec![number.to_string()]);
    if action.takes_span {
        symbols.push("at:@".to_owned());
        parts.push("at.number()".into());
    }
    for (place, (symbol, binding)) in production.rhs.iter().zip(&action.bindings).enumerate() {
        symbols.push(match binding {
            Binding::None => symbol.to_string(),
            Binding::Value => format!("v{place}:{symbol}"),
            Binding::Spanned => format!("v{place}:spanned<{symbol}>"),
        });
        parts.extend((*binding != Binding::None).then(|| format!("v{place}.number()")));
    }
    if production.rhs.is_empty() {
        symbols.push("()".into());
    }
    let (symbols, parts) = (symbols.join(" "), parts.join(", "));
    match action.passes {
        Some(place) => format!("{symbols} => v{place}"),
        None if action.can_fail => format!("{symbols} => Value::of(fuse.burn(mix(&[{parts}]))?)"),
        None if sample.kinds[production.lhs] == Kind::Unit => symbols,
        None => format!("{symbols} => Value::of(mix(&[{parts}]))"),
    }
}

fn lexer(seed: u64) -> Source {
    let sample = LexerSample::new(seed);
    let mut body = String::from(if sample.reads_bytes { "type Input = [u8];\n" } else { "" });
    let (mut alternatives, mut seconds) = (Vec::new(), Vec::new());
    for (number, token) in sample.tokens.iter().enumerate() {
        let symbol = match &token.shape {
            Shape::Regex(regex) => {
                let (priority, is_skip) = (token.priority, Some(number) == sample.skip);
                let head = if is_skip { "skip".into() } else { format!("token T{number} =") };
                body += &format!("#[priority({priority})] {head} r\"(?u){regex}\";\n");
                format!("T{number}")
            }
            Shape::AnyCase(text) => {
                body += &format!("ignore_case {text:?};\n");
                format!("{text:?}")
            }
            Shape::Exact(text) => format!("{text:?}"),
        };
        if Some(number) != sample.skip {
            alternatives.push(format!("at:@ {symbol} => ({number}, at)"));
            seconds.extend(alternatives.last().cloned().filter(|_| number % 2 == 0));
        }
        if sample.contextual[number] {
            body += &format!("contextual {symbol};\n");
        }
    }
    body += &format!(
        "rule one -> Lexeme {{ {} }}\nrule leader -> Lexeme {{ {} }}\n\
         pub rule any -> Vec<Lexeme> {{ all:one* => all }}\n\
         pub rule led -> Vec<Lexeme> {{ all:(a:leader b:one)* => flatten(all) }}\n",
        alternatives.join(", "),
        alternatives[0],
    );
    body += &format!(
        "rule even -> Lexeme {{ {} }}\n{} rule pair -> (Lexeme, Lexeme) {{ a:one b:even => (a, b) }}\n\
         pub rule paired -> Vec<Lexeme> {{ all:pair* => flatten(all) }}\n",
        seconds.join(", "),
        if sample.is_tight() { "#[tight]" } else { "" },
    );
    Source {
        seed,
        forms: &["tables", "code"],
        body,
        entries: ["any", "led", "paired"].map(String::from).into(),
    }
}
