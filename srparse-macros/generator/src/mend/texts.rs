//! The text of a token that recovery puts in, where `#[missing]` gives none.

use crate::{
    grammar::Terminal,
    lexer::{Dfa, DfaState, PatternId, Spelling, Unit},
    resolve::{Lexicon, Meaning},
};

/// A shortest text that `token` matches, and if possible no other token matches better. There is none
/// if only a function after `then` knows where the token ends.
pub fn shortest_text(lexicon: &Lexicon, dfa: &Dfa, token: Terminal) -> Option<Vec<u8>> {
    let is_own = |id: &PatternId| matches!(lexicon.meanings[*id], Meaning { terminal, hand_over: None, .. } if terminal == Some(token));
    if let Spelling::Literal { bytes, .. } =
        &lexicon.patterns[lexicon.patterns.indices().find(is_own)?].spelling
    {
        return Some(bytes.clone());
    }
    let among = |best| {
        let matches = |state| dfa.states[state].matches.iter().take(best).any(is_own);
        dfa.path(&[DfaState::START], matches)
    };
    let (_, path, _) = among(1).or_else(|| among(usize::MAX))?;
    let units = path.iter().filter_map(|class| dfa.sample(*class));
    Some(match lexicon.unit {
        Unit::Char => units.filter_map(char::from_u32).collect::<String>().into_bytes(),
        Unit::Byte => units.map(|byte| byte as u8).collect(),
    })
}
