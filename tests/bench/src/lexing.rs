//! What the lexer's forms cost: each grammar that uses one beside one that does not, on the same tokens.

use crate::{clock::best_times, random::Random, report::row};
use std::hint::black_box;

/// The bytes of each input, roughly.
const SIZE: usize = 400_000;

/// A grammar as code and as tables.
macro_rules! forms {
    ($name:ident { $($grammar:tt)* }) => {
        mod $name {
            srparse::grammar! { #![__form(code)] mod code; $($grammar)* }
            srparse::grammar! { #![__form(tables)] mod tables; $($grammar)* }
            pub const FORMS: [crate::lexing::Parse; 2] =
                [|text| code::parse_all(text).ok(), |text| tables::parse_all(text).ok()];
        }
    };
}

/// A grammar of assignments and blocks, which counts its statements.
macro_rules! statements {
    ($name:ident { $($items:tt)* } [$($end:tt)*] [$($open:tt)*] [$($close:tt)*] $(#[$mark:ident])?) => {
        forms!($name {
            $($items)*
            token NAME = "[a-z_]+";
            pub rule all -> usize { () => 0, all:all one:statement => all + one }
            rule statement -> usize {
                value "=" value $($end)* => 1,
                "if" value ":" $($open)* body:all $($close)* => body + 1,
            }
            $(#[$mark])?
            rule value -> () { NAME, value "." NAME, value "(" arguments ")" }
            rule arguments -> () { value ++ "," }
        });
    };
}

statements!(braces { skip r"[ \n]+"; } [";"] [";" "{"] ["}"]);
statements!(tight { skip r"[ \n]+"; } [";"] [";" "{"] ["}"] #[tight]);
statements!(indented {
    skip " +";
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
} [NEWLINE] [NEWLINE INDENT] [DEDENT]);

forms!(names {
    skip " +";
    token NAME = "[a-z]+";
    pub rule all -> usize { ("{{" NAME ++ "," "}}")* => 1 }
});

forms!(names_and_text {
    skip " +";
    token NAME = "[a-z]+";
    #[priority(1)]
    token TEXT = "[^{]+";
    contextual TEXT;
    pub rule all -> usize { (TEXT | "{{" NAME ++ "," "}}")* => 1 }
});

/// A grammar that counts the keywords among names, and a lexer that does the same by hand.
macro_rules! keywords {
    ($($keyword:tt)*) => {
        const KEYWORDS: &[&str] = &[$($keyword),*];

        srparse::grammar! {
            #![__form(code)]
            mod words;
            skip " +";
            token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
            pub rule all -> usize { () => 0, all:all NAME => all, all:all ($($keyword)|*) => all + 1 }
        }

        fn words_by_hand(text: &str) -> Option<usize> {
            let (bytes, mut end, mut count) = (text.as_bytes(), 0, 0);
            while let Some(&first) = bytes.get(end) {
                let start = end;
                end += 1;
                if first.is_ascii_alphabetic() || first == b'_' {
                    while bytes.get(end).is_some_and(|it| it.is_ascii_alphanumeric() || *it == b'_') {
                        end += 1;
                    }
                    count += usize::from(matches!(&text[start..end], $($keyword)|*));
                } else if first != b' ' {
                    return None;
                }
            }
            Some(count)
        }
    };
}

keywords!("False" "None" "True" "and" "as" "assert" "async" "await" "break" "class" "continue" "def" "del"
    "elif" "else" "except" "finally" "for" "from" "global" "if" "import" "in" "is" "lambda" "nonlocal" "not"
    "or" "pass" "raise" "return" "try" "while" "with" "yield");

type Parse = fn(&str) -> Option<usize>;

fn name(random: &mut Random) -> String {
    let name: String = random
        .several(1..=9, |random| char::from(b'a' + random.below(26) as u8))
        .into_iter()
        .collect();
    if KEYWORDS.contains(&name.as_str()) { name + "x" } else { name }
}

fn value(random: &mut Random, depth: usize) -> String {
    match random.below(if depth < 3 { 4 } else { 1 }) {
        0 | 1 => name(random),
        2 => format!("{}.{}", value(random, depth + 1), name(random)),
        _ => format!("{}({}, {})", name(random), value(random, depth + 1), name(random)),
    }
}

/// Adds a statement to a text with braces, and to one with only the same indentation.
fn statement(random: &mut Random, depth: usize, texts: &mut [String; 2]) {
    let is_block = depth < 4 && random.one_in(4);
    let line = match is_block {
        true => format!("if {}:", value(random, 0)),
        false => format!("{} = {}", value(random, 0), value(random, 0)),
    };
    for (text, end) in texts.iter_mut().zip([if is_block { ";{\n" } else { ";\n" }, "\n"]) {
        text.extend(["    ".repeat(depth).as_str(), &line, end]);
    }
    if is_block {
        (0..=random.below(4)).for_each(|_| statement(random, depth + 1, texts));
        texts[0].insert(texts[0].len() - 1, '}');
    }
}

pub fn table(rounds: usize) -> Result<String, String> {
    let (random, mut programs) = (&mut Random::new(1), [String::new(), String::new()]);
    while programs[0].len() < SIZE {
        statement(random, 0, &mut programs);
    }
    let [with_braces, with_layout] = &programs;
    let list = &format!("{{{{ {}x }}}}", "x, ".repeat(SIZE / 3));
    let word = |_| if random.one_in(4) { random.pick(KEYWORDS).into() } else { name(random) };
    let words = &(0..SIZE / 6).map(word).collect::<Vec<_>>().join(" ");
    let forms = [
        ("a contextual token", [(names::FORMS, list), (names_and_text::FORMS, list)]),
        ("`#[tight]`", [(braces::FORMS, with_braces), (tight::FORMS, with_braces)]),
        ("`layout`", [(braces::FORMS, with_braces), (indented::FORMS, with_layout)]),
    ];
    let mut pairs: Vec<(String, [(Parse, &String); 2])> = Vec::new();
    for (name, pair) in forms {
        for (number, form) in ["code", "tables"].into_iter().enumerate() {
            pairs.push((
                format!("{name}, as {form}"),
                pair.map(|(forms, text)| (forms[number], text)),
            ));
        }
    }
    let by_srparse: Parse = |text| words::parse_all(text).ok();
    pairs.push((
        "35 keywords, against a hand-written lexer".into(),
        [(words_by_hand, words), (by_srparse, words)],
    ));
    let run =
        |pair: usize, job: usize| black_box(pairs[pair].1[job].0(black_box(pairs[pair].1[job].1)));
    if let Some(pair) =
        (0..pairs.len()).find(|pair| run(*pair, 0).is_none() || run(*pair, 0) != run(*pair, 1))
    {
        return Err(format!("the two parsers differ for {}", pairs[pair].0));
    }
    let times = best_times(&vec![2; pairs.len()], rounds, |pair, job| _ = run(pair, job));
    let headings = ["MB/s without", "Time with, over time without"];
    let mut text =
        row("Form", headings.map(String::from)) + &row("---", headings.map(|_| "---:".into()));
    for ((name, [(_, input), _]), times) in pairs.iter().zip(times) {
        text += &row(
            name,
            [
                format!("{:.0}", input.len() as f64 / 1e6 / times[0]),
                format!("{:.2}", times[1] / times[0]),
            ],
        );
    }
    Ok(text)
}
