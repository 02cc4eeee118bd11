//! Regexes to a DFA, which must match what the `regex` crate does.
//!
//! The first line is the text to match, and each further line is a regex.
#![no_main]

use regex::bytes::{Regex, RegexBuilder};
use srparse_generator::{
    diagnostic::Site,
    lexer::{self, DfaState, Pattern, Spelling, Unit},
    util::Index,
};

/// Earlier lines win, so that there are no ties.
fn pattern((number, regex): (usize, &&str)) -> Pattern {
    let (spelling, priority) = (Spelling::Regex(regex.to_string()), -(number as i32));
    Pattern { name: "T".into(), spelling, priority, contextual: false, site: Site::new(number) }
}

fn whole(regex: &str, unit: Unit) -> Option<Regex> {
    // The line break ends a comment, if the regex turned comments on, and is skipped in any case.
    RegexBuilder::new(&format!("^(?:{regex}(?x)\n)$")).unicode(unit == Unit::Char).build().ok()
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((text, rest)) = input.split_once('\n') else { return };
    let unit = if text.len() % 2 == 0 { Unit::Char } else { Unit::Byte };
    let regexes: Vec<&str> = rest.split('\n').take(3).collect();
    let (dfa, diagnostics) = lexer::build(unit, &regexes.iter().enumerate().map(pattern).collect());
    assert_eq!(dfa.is_none(), diagnostics.iter().any(|each| each.is_error()));
    let Some(dfa) = dfa else { return };
    let Some(peers) = regexes.iter().map(|regex| whole(regex, unit)).collect::<Option<Vec<_>>>()
    else {
        return;
    };
    let units: Vec<(usize, u32)> = match unit {
        Unit::Char => text.char_indices().map(|(at, c)| (at + c.len_utf8(), c.into())).collect(),
        Unit::Byte => (1..).zip(text.bytes().map(u32::from)).collect(),
    };
    let mut state = Some(DfaState::START);
    for (end, unit) in units {
        state = state.and_then(|state| dfa.states[state].next[dfa.class_of(unit)]);
        let ours = state.and_then(|state| Some(dfa.states[state].matches.first()?.index()));
        assert_eq!(ours, peers.iter().position(|peer| peer.is_match(&text.as_bytes()[..end])));
    }
});
