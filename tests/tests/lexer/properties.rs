//! Random token sets against a naive matcher.

use crate::{build, matches};
use srparse_generator::{
    diagnostic::Diagnostic,
    lexer::{Class, Dfa, DfaState, Pattern, Unit},
    util::Index,
};
use srparse_tests::{
    random::{Random, seeds},
    tokens::{self, Token},
};
use std::{cmp::Reverse, collections::BTreeSet};

#[test]
fn random_token_sets_match_what_a_naive_matcher_does() {
    let (mut built, mut tied, mut shadowed) = (0, 0, 0);
    for seed in seeds(400) {
        let random = &mut Random::new(seed);
        let tokens = random.several(1..=5, Token::random);
        let pattern =
            |at| Pattern { contextual: random.one_in(4), ..Token::to_pattern(&tokens[at], at) };
        let patterns: Vec<_> = (0..tokens.len()).map(pattern).collect();
        let unit = random.pick(&[Unit::Char, Unit::Byte]);
        let (dfa, diagnostics) = build(unit, &patterns);
        let Some(dfa) = dfa else {
            for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
                tied += usize::from(check_refusal(&tokens, error));
            }
            continue;
        };
        built += 1;
        shadowed += diagnostics.len();
        check_minimal(&dfa);
        for _ in 0..30 {
            let text = tokens::sample(&tokens, random, 1, 3);
            let mut expected = tokens::matches(&tokens, &text);
            expected.sort_by_key(|at| {
                (Reverse(tokens[*at].strength()), !patterns[*at].contextual, *at)
            });
            assert_eq!(matches(&dfa, unit, &text), expected, "seed {seed}: {text:?}");
            if let Some(firm) = expected.iter().position(|at| !patterns[*at].contextual) {
                let next = expected.get(firm + 1).map(|at| tokens[*at].strength());
                assert_ne!(next, Some(tokens[expected[firm]].strength()), "seed {seed}");
                expected.truncate(firm + 1);
            }
            let wrongly_warned = |warning: &Diagnostic| expected.contains(&warning.site.index());
            assert!(!diagnostics.iter().any(wrongly_warned), "seed {seed}: {text:?}");
        }
    }
    assert!(built > 0 && tied > 0 && shadowed > 0, "{built} {tied} {shadowed}");
}

/// Says whether the error is a tie, whose example both tokens must then match.
fn check_refusal(tokens: &[Token], error: &Diagnostic) -> bool {
    let headline = error.message.lines().next().unwrap();
    let Some((_, example)) = headline.split_once("` both match ") else {
        assert!(headline.contains("makes the lexer too large"), "{headline}");
        return false;
    };
    let text = match syn::parse_str(example).unwrap() {
        syn::Lit::Str(text) => text.value(),
        syn::Lit::ByteStr(bytes) => String::from_utf8(bytes.value()).unwrap(),
        _ => panic!("{example} is no string"),
    };
    let (one, other) = (error.site.index(), error.related[0].0.index());
    let matching = tokens::matches(tokens, &text);
    assert!(one != other && matching.contains(&one) && matching.contains(&other), "{headline}");
    assert_eq!(tokens[one].strength(), tokens[other].strength());
    true
}

/// No two classes or states are alike, every state leads to a match, and none leads to the start.
fn check_minimal(dfa: &Dfa) {
    assert_eq!(dfa.classes[0].0, 0);
    assert!(dfa.classes.windows(2).all(|runs| runs[0].0 < runs[1].0 && runs[0].1 != runs[1].1));
    let classes: BTreeSet<Class> = dfa.classes.iter().map(|(_, class)| *class).collect();
    let column = |class: &Class| dfa.states.iter().map(|row| row.next[*class]).collect::<Vec<_>>();
    let columns: BTreeSet<_> = classes.iter().map(column).collect();
    assert!(dfa.states.iter().all(|row| row.next.len() == columns.len()));
    assert!(!columns.iter().flatten().any(|next| *next == Some(DfaState::START)));

    // Moore's refinement, with a dead state numbered last.
    let dead = dfa.states.len();
    let (mut groups, mut count) = (vec![0; dead + 1], 1);
    loop {
        let signature = |(state, row): (DfaState, &srparse_generator::lexer::DfaRow)| {
            let next = row.next.iter().map(|next| groups[next.map_or(dead, Index::index)]);
            (state == DfaState::START, row.matches.clone(), next.collect::<Vec<_>>())
        };
        let mut signatures: Vec<_> = dfa.states.enumerate().map(signature).collect();
        signatures.push((false, Vec::new(), vec![groups[dead]; columns.len()]));
        let distinct = Vec::from_iter(BTreeSet::from_iter(&signatures));
        groups = signatures.iter().map(|one| distinct.binary_search(&one).unwrap()).collect();
        if std::mem::replace(&mut count, distinct.len()) == count {
            return assert_eq!(count, dead + 1);
        }
    }
}
