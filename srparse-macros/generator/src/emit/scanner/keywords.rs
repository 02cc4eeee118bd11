//! The literals that are looked up after a scan, and not spelt out by the scanner.
//!
//! A *keyword* is a literal that wins over a pattern which always counts and matches the same text.
//! So it never changes where a token ends, and the DFA can do without it.

use crate::{
    lexer::{Dfa, PatternId, Spelling},
    resolve::Lexicon,
    util::{BitSet, Sort},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use srparse_runtime::__private::{self as runtime, format::KeywordSlot, lex::KEYWORD_BYTES};

/// Fewer keywords than this are quicker to spell out, unless they are contextual.
const WORTH_A_TABLE: usize = 6;
/// The hash gives 16 bits, and a table is at most half full.
const MOST_KEYWORDS: usize = 1 << 14;
/// How many hashes are tried. Nearly always the first will do.
const SEEDS: u64 = 32;

pub(super) struct Keywords {
    pub patterns: BitSet<PatternId>,
    /// The static `__KEYWORDS`, if there are any.
    pub item: TokenStream,
}

struct Keyword {
    id: PatternId,
    text: Vec<u8>,
    /// Whether it ignores case, if it has letters.
    ignores_case: Option<bool>,
}

impl Keywords {
    pub fn new(lexicon: &Lexicon, dfa: &Dfa) -> Self {
        let mut keywords = candidates(lexicon, dfa);
        if keywords.len() < WORTH_A_TABLE {
            keywords.retain(|keyword| lexicon.patterns[keyword.id].contextual);
        }
        let ignore_case = keywords.iter().any(|keyword| keyword.ignores_case == Some(true));
        keywords.retain(|keyword| keyword.ignores_case != Some(!ignore_case));
        keywords.truncate(MOST_KEYWORDS);
        let seeds = (1..=SEEDS).map(|number| number.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1);
        let table = seeds
            .filter(|_| !keywords.is_empty())
            .find_map(|seed| Some((seed, place(&keywords, seed)?)));
        let Some((seed, (displacements, slots))) = table else {
            return Self {
                patterns: BitSet::empty(lexicon.patterns.len()),
                item: TokenStream::new(),
            };
        };
        let record = |slot: Option<&Keyword>| {
            let slot = slot.map(|Keyword { id, text, .. }| KeywordSlot {
                text: block(text),
                length: text.len() as u8,
                is_contextual: lexicon.patterns[*id].contextual.into(),
                terminal: lexicon.meanings[*id].number(),
            });
            slot.unwrap_or_default().encode()
        };
        let slots = Literal::byte_string(&slots.into_iter().flat_map(record).collect::<Vec<_>>());
        let displacements: Vec<_> = displacements.into_iter().flat_map(u16::to_le_bytes).collect();
        let displacements = Literal::byte_string(&displacements);
        let item = quote! {
            static __KEYWORDS: __srparse::Keywords = __srparse::Keywords {
                seed: #seed,
                ignore_case: #ignore_case,
                displacements: __srparse::chunks(#displacements),
                slots: __srparse::chunks(#slots),
            };
        };
        Self { patterns: BitSet::of(lexicon.patterns.len(), keywords.iter().map(|it| it.id)), item }
    }
}

fn candidates(lexicon: &Lexicon, dfa: &Dfa) -> Vec<Keyword> {
    let mut unfit = BitSet::empty(lexicon.patterns.len());
    for row in dfa.states.iter() {
        let Some((first, behind)) = row.matches.split_first() else { continue };
        behind.iter().for_each(|id| _ = unfit.insert(*id));
        let is_plain = |id: &PatternId| {
            lexicon.meanings[*id].terminal.is_some() && lexicon.meanings[*id].hand_over.is_none()
        };
        if !behind.iter().take_while(|id| is_plain(id)).any(|id| !lexicon.patterns[*id].contextual)
        {
            unfit.insert(*first);
        }
    }
    let keyword = |(id, pattern): (PatternId, &crate::lexer::Pattern)| {
        let Spelling::Literal { bytes, ignore_case } = &pattern.spelling else { return None };
        let fits = bytes.len() <= KEYWORD_BYTES && (bytes.is_ascii() || !ignore_case);
        let text = if *ignore_case { bytes.to_ascii_lowercase() } else { bytes.clone() };
        let ignores_case = bytes.iter().any(u8::is_ascii_alphabetic).then_some(*ignore_case);
        (fits && !unfit.contains(id)).then_some(Keyword { id, text, ignores_case })
    };
    lexicon.patterns.enumerate().filter_map(keyword).collect()
}

fn block(text: &[u8]) -> u128 {
    text.iter().rev().fold(0, |block, byte| block << 8 | u128::from(*byte))
}

/// The displacements and the slots, if `seed` gives each keyword a slot of its own.
fn place(keywords: &[Keyword], seed: u64) -> Option<(Vec<u16>, Vec<Option<&Keyword>>)> {
    let count = keywords.len().next_power_of_two();
    let (mut displacements, mut slots) = (vec![0; count], vec![None; 2 * count]);
    let mut buckets: Vec<_> = (0..count).map(|number| (number, Vec::new())).collect();
    for keyword in keywords {
        let (bucket, slot) = runtime::Keywords::hash(seed, block(&keyword.text));
        let (members, slot) =
            (&mut buckets[usize::from(bucket) % count].1, usize::from(slot) % slots.len());
        if members.iter().any(|(other, _)| *other == slot) {
            return None;
        }
        members.push((slot, keyword));
    }
    buckets.order_by(|(_, members)| std::cmp::Reverse(members.len()));
    for (number, members) in buckets {
        let is_free = |by: &usize| members.iter().all(|(slot, _)| slots[slot ^ by].is_none());
        let by = (0..2 * count).find(is_free)?;
        members.into_iter().for_each(|(slot, keyword)| slots[slot ^ by] = Some(keyword));
        displacements[number] = by as u16;
    }
    Some((displacements, slots))
}
