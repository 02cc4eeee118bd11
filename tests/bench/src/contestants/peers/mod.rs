//! Other libraries and generators.

mod with_chumsky;
mod with_lalrpop;
mod with_peg;
mod with_pest;
mod with_winnow;

use super::{Contestant, both, count_statements, hash_tree, integer};
use crate::inputs::Language;

pub fn all() -> impl Iterator<Item = Contestant> {
    let serde_json = Contestant {
        name: "serde_json (validates only)",
        language: Language::Json,
        parse: |text| serde_json::from_str::<serde::de::IgnoredAny>(text).ok().map(|_| 0),
        digest: None,
    };
    let general = [
        both("winnow", with_winnow::json, with_winnow::arithmetic),
        both("peg", with_peg::json, with_peg::arithmetic),
        both("LALRPOP with logos", with_lalrpop::json_logos, with_lalrpop::arithmetic_logos),
        both("LALRPOP", with_lalrpop::json, with_lalrpop::arithmetic),
        both("chumsky", with_chumsky::json, with_chumsky::arithmetic),
        both("pest", with_pest::json, with_pest::arithmetic),
    ];
    let lua = Contestant {
        name: "LALRPOP with logos",
        language: Language::Lua,
        parse: |text| with_lalrpop::lua_logos(text).map(count_statements),
        digest: Some(|text| with_lalrpop::lua_logos(text).map(hash_tree)),
    };
    [serde_json, lua].into_iter().chain(general.into_iter().flatten())
}
