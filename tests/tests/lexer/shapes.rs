//! The DFAs of particular token sets.

use crate::{dfa, literal, matches, regex};
use srparse_generator::lexer::{Pattern, Unit};
use srparse_tests::random::Random;
use std::collections::BTreeSet;

const IDENTIFIER: &str = r"(?u)[\p{XID_Start}_]\p{XID_Continue}*";

#[test]
fn a_unicode_identifier_costs_two_states_and_three_classes() {
    let dfa = dfa(Unit::Char, &[regex("NAME", IDENTIFIER)]);
    assert_eq!(dfa.states.len(), 2);
    assert!(dfa.states.iter().all(|row| row.next.len() == 3));
}

#[test]
fn surrogates_split_no_run() {
    for string in [r#""[^"]*""#, r#""[\x00-!#-\u{d7ff}\u{e000}-\u{10ffff}]*""#] {
        let runs = dfa(Unit::Char, &[regex("STRING", string)]).classes;
        assert_eq!(runs.iter().map(|(first, _)| *first).collect::<Vec<_>>(), [0, 0x22, 0x23]);
    }
}

#[test]
fn unicode_classes_match_the_same_as_bytes() {
    let patterns = [regex("NAME", IDENTIFIER), regex("SPACE", r"(?u)\s")];
    let (text, bytes) = (dfa(Unit::Char, &patterns), dfa(Unit::Byte, &patterns));
    let edges = text.classes.iter().flat_map(|(first, _)| [first.saturating_sub(1), *first]);
    for character in edges.filter_map(char::from_u32) {
        for sample in [format!("{character}"), format!("é{character}")] {
            assert_eq!(matches(&bytes, Unit::Byte, &sample), matches(&text, Unit::Char, &sample));
        }
        let is_space = matches(&bytes, Unit::Byte, &character.to_string()) == [1];
        assert_eq!(is_space, character.is_whitespace());
    }
}

#[test]
fn a_regex_over_bytes_reads_bytes_unless_told_otherwise() {
    let dfa = dfa(Unit::Byte, &[regex("PAIR", r"<.\xa9"), regex("WORD", r"\w+")]);
    assert_eq!(matches(&dfa, Unit::Byte, "<é"), [0]);
    assert_eq!(matches(&dfa, Unit::Byte, "é"), [0; 0]);
}

#[test]
fn the_closer_spelling_wins_and_a_priority_overrides_it() {
    let mut patterns = vec![regex("NAME", r"\w+"), literal("ské", true), literal("Ské", false)];
    let winner = |patterns: &[Pattern], text| matches(&dfa(Unit::Char, patterns), Unit::Char, text);
    assert_eq!(winner(&patterns, "Ské"), [2, 1, 0]);
    assert_eq!(winner(&patterns, "SKÉ"), [1, 0]);
    assert_eq!(winner(&patterns, "s\u{212a}é"), [0]);
    patterns.push(Pattern { priority: 1, ..regex("SHOUT", "[A-ZÉ]+") });
    assert_eq!(winner(&patterns, "SKÉ"), [3, 1, 0]);
}

#[test]
fn five_hundred_keywords_stand_beside_unicode_identifiers() {
    let random = &mut Random::new(1);
    let letter = |random: &mut Random| char::from(b'a' + random.below(26) as u8);
    let words: BTreeSet<String> =
        (0..500).map(|_| String::from_iter(random.several(3..=12, letter))).collect();
    let mut patterns: Vec<_> = words.iter().map(|word| literal(word, true)).collect();
    patterns.push(regex("NAME", IDENTIFIER));
    for unit in [Unit::Char, Unit::Byte] {
        let dfa = dfa(unit, &patterns);
        for (number, word) in words.iter().enumerate() {
            assert_eq!(matches(&dfa, unit, &word.to_uppercase()), [number, words.len()]);
            assert_eq!(matches(&dfa, unit, &format!("{word}é")), [words.len()]);
        }
    }
}

#[test]
fn a_long_count_is_within_the_limits() {
    assert_eq!(dfa(Unit::Char, &[regex("LINE", "[^\n]{1,20000}")]).states.len(), 20_001);
}

#[test]
fn no_patterns_make_one_state() {
    assert_eq!(dfa(Unit::Char, &[]).states.len(), 1);
}
