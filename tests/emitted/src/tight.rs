//! Generated parsers with tight places against brute force, on every short text.

use crate::spaced::{Spaced, node};
use std::collections::BTreeMap;

type Parse = fn(&str) -> Result<String, srparse::Error>;

macro_rules! adapt {
    ($parse:path) => {
        |text| $parse(text)
    };
}

include!(concat!(env!("OUT_DIR"), "/tight.rs"));

/// The values of a part's tokens and rules, in a row.
trait Show {
    fn show(&self) -> String;
}

impl Show for &str {
    fn show(&self) -> String {
        (*self).into()
    }
}

impl Show for String {
    fn show(&self) -> String {
        self.clone()
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        self.iter().map(T::show).collect()
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        self.iter().map(T::show).collect()
    }
}

impl<T: Show, U: Show> Show for (T, U) {
    fn show(&self) -> String {
        self.0.show() + &self.1.show()
    }
}

#[test]
fn nothing_is_skipped_at_a_tight_place_and_the_tightest_parse_is_meant() {
    let (mut texts, mut done) = (vec![String::new()], 0);
    while texts[done].len() < 5 {
        let shorter = texts[done].clone();
        texts.extend(['a', 'b', 'c', ' '].map(|last| format!("{shorter}{last}")));
        done += 1;
    }
    let (mut taken, mut spoilt, mut chosen) = (0, 0, 0);
    for (seed, forms) in SAMPLES {
        let (sample, mut known) = (Spaced::new(*seed), BTreeMap::new());
        for text in &texts {
            let derivations =
                known.entry(text.replace(' ', "")).or_insert_with_key(|it| sample.derivations(it));
            let (parses, outcome) = (sample.parses(text, derivations.clone()), forms[0][0](text));
            let about = || format!("seed {seed}, on {text:?}:\n{}", sample.source());
            assert_eq!(forms[1][0](text), outcome, "the forms differ: {}", about());
            assert_eq!(outcome.as_ref().ok(), parses.first().map(|it| &it.0), "{}", about());
            assert!(parses.len() < 2 || parses[0].1 != parses[1].1, "two parses: {}", about());
            taken += usize::from(outcome.is_ok());
            chosen += usize::from(parses.len() > 1);
            spoilt += usize::from(outcome.is_err() && forms[0][0](&text.replace(' ', "")).is_ok());
        }
    }
    println!("{taken} texts taken, {chosen} by their tightest parse; {spoilt} spoilt by a space");
    assert!(taken > 0 && spoilt > 0);
}
