//! Grammars with any mix of forms through the real macro: every entry point, in both forms.

use srparse::Options;
use srparse_tests::{
    feed_in_pieces,
    mixed::{self, Fault, Flat, Log, Repaired, Subject, Tally, Tree, own_tokens, same_fence},
    random::Random,
};

/// The [`Subject`] that is the parser in `$module`, whose input `$input` makes from bytes.
macro_rules! subject {
    ($module:ident, $input:expr, { $($own:tt)* }) => {{
        struct Compiled;
        impl Subject for Compiled {
            fn parse(&self, text: &[u8], log: &Log, options: Option<Options<'_>>) -> Result<Tree, Fault> {
                match options {
                    Some(options) => $module::parse_n0_with($input(text), log, options),
                    None => $module::parse_n0($input(text), log),
                }
            }

            fn recover(&self, text: &[u8], log: &Log, options: Options<'_>) -> Repaired {
                $module::recover_n0_with($input(text), log, options)
            }

            $($own)*
        }
        &Compiled
    }};
    ($module:ident, own_tokens) => {
        subject!($module, own_tokens, {
            fn prefix(&self, _: &[u8], _: &Log, _: Options<'_>) -> Result<(Tree, usize), Fault> {
                unreachable!("it needs the generated lexer")
            }

            fn stream(&self, text: &[u8], cuts: &[usize], log: &Log, options: Options<'_>) -> Vec<Result<Tree, Fault>> {
                let mut stream = $module::stream_n0_with(options);
                let tokens = Vec::from_iter(own_tokens(text));
                feed_in_pieces!(stream, tokens, cuts, piece => stream.feed(piece.to_vec()), stream.next(log))
            }
        })
    };
    ($module:ident, $input:ident) => {
        subject!($module, $input, {
            fn prefix(&self, text: &[u8], log: &Log, options: Options<'_>) -> Result<(Tree, usize), Fault> {
                let found = $module::parse_n0_prefix_with($input(text), log, options);
                found.map(|(tree, rest)| (tree, rest.len()))
            }

            fn stream(&self, text: &[u8], cuts: &[usize], log: &Log, options: Options<'_>) -> Vec<Result<Tree, Fault>> {
                let mut stream = $module::stream_n0_with(options);
                feed_in_pieces!(stream, text, cuts, piece => stream.feed(piece), stream.next(log))
            }
        })
    };
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn bytes(bytes: &[u8]) -> &[u8] {
    bytes
}

include!(concat!(env!("OUT_DIR"), "/mixed.rs"));

#[test]
fn every_entry_point_agrees_with_the_oracle_and_the_others() {
    let mut tally = Tally::new();
    let mut faults = Vec::new();
    for (seed, form, subject) in samples() {
        let random = &mut Random::new(seed);
        let (mix, _) = mixed::accepted(random);
        mix.kinds().into_iter().for_each(|kind| *tally.entry(kind).or_default() += 1);
        let failure = mixed::check(&mix, subject, 60, random, &mut tally).err();
        faults.extend(failure.map(|failure| format!("seed {seed}, as {form}: {failure}")));
    }
    println!("{tally:#?}");
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
    for kind in mixed::FORMS.into_iter().chain(["right inputs", "wrong inputs"]) {
        assert!(tally.contains_key(kind), "the sample has no {kind}");
    }
}
