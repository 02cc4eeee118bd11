//! The scout's time, by counting its steps.

use crate::oracles::cfg;
use srparse::{ErrorKind, Options};
use srparse_tests::{cfg::Cfg, parser::Parser};

/// `before`ⁿ `middle` `after`ⁿ `end`, of about so many `tokens`.
fn input([before, middle, after, end]: [&str; 4], tokens: usize) -> Vec<usize> {
    let times = tokens / (before.len() + after.len());
    let text = [&before.repeat(times), middle, &after.repeat(times), end].concat();
    text.bytes().map(|letter| usize::from(letter - b'a')).collect()
}

fn assert_linear(cfg: &Cfg, inputs: &[[&str; 4]]) {
    assert_steps(cfg, inputs, [1_000, 100_000], 60.0);
}

/// Each input takes under `most` steps a token, and about as many at both `lengths`.
fn assert_steps(cfg: &Cfg, inputs: &[[&str; 4]], lengths: [usize; 2], most: f64) {
    let parser = Parser::scouting(cfg);
    for parts in inputs {
        let [short, long] = lengths.map(|tokens| {
            let input = input(*parts, tokens);
            let run = parser.recognise(&input, Options::new());
            assert!(run.outcome.is_ok(), "{parts:?}: {:?}", run.outcome);
            run.scout_steps as f64 / input.len() as f64
        });
        println!("{parts:?}: {short:.1} and {long:.1} steps a token");
        assert!(
            short > 1.0 && long < most && long < short * 1.1,
            "{parts:?}: {short}, then {long}"
        );
    }
}

/// With `a` for a name, `b` and `c` for brackets, `d` for a comma, `e` for `=` and `f` for `=>`.
#[test]
fn nested_patterns_defaults_and_long_lists() {
    let targets = cfg("A=BeC A=C B=a B=CbCc B=bBc C=a C=bCc C=CbCc");
    assert_linear(&targets, &[["b", "a", "c", "ea"], ["b", "a", "c", ""]]);
    let defaults = cfg("A=a A=aeA A=bBc A=bCcfA B=A B=BdA C=D C=CdD D=a D=aeA D=bCc");
    assert_linear(
        &defaults,
        &[["bae", "a", "cfa", ""], ["bae", "a", "c", ""], ["b", "a", "dac", "fa"]],
    );
    assert_linear(&cfg("A=bBcf A=bCc B=D B=BdD C=E C=CdE D=a E=a"), &[["", "ba", "da", "cf"]]);
}

#[test]
fn right_recursion() {
    // One reading ends the whole list at every token: plainly, by turns, and through empty phrases.
    assert_linear(&cfg("A=Bab B=aB B=a"), &[["a", "", "", "b"]]);
    assert_linear(&cfg("A=Bac A=Bbc B=aB B=bB B=a B=b"), &[["ab", "", "", "c"]]);
    assert_linear(&cfg("A=Bab B=aBC B=a C="), &[["a", "", "", "b"]]);
    // Each trip is short, but goes down all of the parser's stack.
    let mut chain = cfg("A=Bcd B=abB B=abBcB B=e");
    chain.productions[1].preference = -1;
    assert_linear(&chain, &[["abec", "e", "", "cd"]]);
}

#[test]
fn hidden_left_recursion_and_preferences() {
    let mut hidden = cfg("A=BAa A=b B=");
    hidden.productions[2].preference = 1;
    assert_linear(&hidden, &[["", "b", "a", ""]]);
    // `{ … } - x` at every depth, where the block is a statement or an operand.
    let mut blocks = cfg("A=bBc B= B=BC C=A C=De D=A D=a D=dE D=DdE E=a");
    blocks.productions[3].preference = 1;
    assert_linear(&blocks, &[["b", "bc", "daec", ""]]);
}

/// A word could end after any of its pieces, and a chain of calls before any of its brackets.
/// `D` keeps the generator from settling that beforehand.
#[test]
fn readings_that_differ_only_in_where_their_phrases_began() {
    for preference in [-1, 1] {
        for words in
            ["A=B A=AB B=C C=a C=CD D=a", "A= A=AB B=C C=a C=CD D=a", "A=B A=AB B=aC C= C=CD D=a"]
        {
            let mut words = cfg(words);
            words.productions[2].preference = preference;
            assert_steps(&words, &[["a", "", "", ""]], [500, 3_000], 250.0);
        }
        let mut calls = cfg("A=B A=AB B=C C=a C=bAc C=CDAc C=Cda D=b");
        calls.productions[2].preference = preference;
        let inputs = [["", "a", "dabac", ""], ["", "aba", "dabac", "c"]];
        assert_steps(&calls, &inputs, [500, 3_000], 250.0);
    }
}

/// Each `c` is read in two ways until its closer comes, so there are 2ⁿ stacks after n of them.
#[test]
fn stacks_that_double_at_every_token() {
    assert_linear(&cfg("A=BAa A=CAb A=d B=c C=c"), &[["cc", "d", "ab", ""]]);
    assert_linear(&cfg("A=BDAa A=CDAb A=d B=c C=c D="), &[["cc", "d", "ab", ""]]);
}

#[test]
fn readings_that_multiply_are_soon_too_hard() {
    let parser = Parser::scouting(&cfg("A=aAa A=bAb A="));
    let run = |tokens, options| parser.recognise(&vec![0; tokens], options);
    assert!(run(200, Options::new()).outcome.is_ok());
    let stopped = run(1_000_000, Options::new());
    let error = stopped.outcome.unwrap_err();
    println!("too hard at token {}, after {} steps", error.span().start, stopped.scout_steps);
    assert!(
        error.kind() == ErrorKind::TooHard
            && error.span().start < 2_000
            && stopped.scout_steps < 4_000_000
    );
    assert_eq!(
        run(200, Options::new().max_steps(10)).outcome.unwrap_err().kind(),
        ErrorKind::TooHard
    );
}
