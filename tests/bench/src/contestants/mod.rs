//! The parsers. Each is written the way its own manual advises for speed.

mod by_hand;
#[allow(unused, reason = "the example has more than is timed")]
#[path = "../../../../examples/src/lua/mod.rs"]
mod lua;
mod with_srparse;

#[cfg(feature = "peers")]
mod peers;

use crate::inputs::Language;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// Inputs live for ever, so that a parser whose type names their lifetime can be built once.
pub type Parse = fn(&'static str) -> Option<u64>;

pub struct Contestant {
    pub name: &'static str,
    pub language: Language,
    /// What is timed.
    pub parse: Parse,
    /// What must be equal for all contestants, unless this one only validates.
    pub digest: Option<Parse>,
}

/// The first for each language is its yardstick.
pub fn all() -> Vec<Contestant> {
    let own = [
        both("hand-written", by_hand::json, by_hand::arithmetic),
        both("srparse", with_srparse::json, with_srparse::arithmetic),
    ];
    let parse = with_srparse::json_as_tables;
    let tables = Contestant {
        name: "srparse as tables",
        language: Language::Json,
        parse,
        digest: Some(parse),
    };
    let all = own.into_iter().flatten().chain([tables]);
    #[cfg(feature = "peers")]
    let all = all.chain(peers::all());
    let lua = Contestant {
        name: "srparse",
        language: Language::Lua,
        parse: |text| lua::parse_chunk(text).ok().map(count_statements),
        digest: Some(|text| lua::parse_chunk(text).ok().map(hash_tree)),
    };
    all.chain([lua]).collect()
}

fn count_statements(tree: lua::Chunk<'_>) -> u64 {
    std::hint::black_box(&tree).body.stats.len() as u64
}

fn hash_tree(tree: lua::Chunk<'_>) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(format!("{tree:?}"))
}

fn both(name: &'static str, json: Parse, arithmetic: Parse) -> [Contestant; 2] {
    [(Language::Json, json), (Language::Arithmetic, arithmetic)]
        .map(|(language, parse)| Contestant { name, language, parse, digest: Some(parse) })
}

/// The value of a run of digits, wrapped.
#[inline(always)]
fn integer(digits: &[u8]) -> u64 {
    digits
        .iter()
        .fold(0, |sum: u64, digit| sum.wrapping_mul(10).wrapping_add((digit - b'0').into()))
}
