//! Seeded random grammars: none is wrongly called ambiguous, and none is wrongly proved unambiguous.

use crate::{proofs, sentence};
use srparse_generator::{
    grammar::Construction,
    verdict::{Verdict, judge},
};
use srparse_tests::{
    cfg::{Cfg, Sym, Tree, spell},
    lr1::Lr1,
    oracle,
    random::{Random, seeds},
};

/// More trees than the short examples of these small grammars have, short of a cycle.
const MOST_TREES: usize = 400;

/// Counts the `#[longest]` alternatives that end at each place in `tree`, which begins at `start`.
fn note_ends(cfg: &Cfg, tree: &Tree, start: usize, ends: &mut [usize]) -> usize {
    let Tree::Node(production, children) = tree else { return start + 1 };
    let end = children.iter().fold(start, |at, child| note_ends(cfg, child, at, ends));
    ends[end] += usize::from(cfg.productions[*production].longest);
    end
}

/// Whether two trees of `input` are left when the declarations have had their say.
/// `None` if there are too many trees to tell.
fn has_two_trees(cfg: &Cfg, parser: &Lr1, input: &[usize]) -> Option<bool> {
    let mut verdict = Some(false);
    for (entry, start) in cfg.entries.iter().enumerate() {
        let trees = oracle::trees(cfg, *start, input, MOST_TREES);
        let allowed = trees.iter().filter(|tree| parser.allows(entry, tree));
        let ranks = allowed.map(|tree| {
            let mut ends = vec![0; input.len() + 1];
            note_ends(cfg, tree, 0, &mut ends);
            ends
        });
        let mut ranks: Vec<_> = ranks.collect();
        ranks.sort();
        // No mark excuses a cycle, or two ways to be empty.
        if ranks.len() > 1 && (ranks[0] == ranks[1] || oracle::is_degenerate(cfg)) {
            return Some(true);
        }
        verdict = verdict.filter(|_| trees.len() < MOST_TREES);
    }
    verdict
}

/// `cfg` without the uses of symbols that are always empty. The product takes those off the front
/// of a left recursion before it applies the declarations, and the oracle does not.
pub fn without_markers(mut cfg: Cfg) -> Cfg {
    let mut has_text = vec![false; cfg.nonterminals];
    let is_solid =
        |symbol: &Sym, has_text: &[bool]| !matches!(symbol, Sym::N(inner) if !has_text[*inner]);
    for _ in 0..cfg.nonterminals {
        for rule in &cfg.productions {
            has_text[rule.lhs] |= rule.rhs.iter().any(|symbol| is_solid(symbol, &has_text));
        }
    }
    cfg.productions.iter_mut().for_each(|rule| rule.rhs.retain(|it| is_solid(it, &has_text)));
    cfg.trimmed().expect("the entry points derive what they did")
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    /// Called ambiguous, with an example that brute force confirms.
    confirmed: usize,
    /// Called ambiguous, with an example that has too many trees to check.
    unchecked: usize,
    inadequate: usize,
    /// Called inadequate, although brute force finds a short input with two trees.
    missed: usize,
    /// Passed by the regular test, and by the noncanonical one.
    proved: [usize; 2],
}

fn survey(count: u64, declare: impl Fn(Cfg, &mut Random) -> Cfg) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds(count) {
        let mut random = Random::new(seed);
        let cfg = declare(Cfg::random(&mut random), &mut random);
        let (grammar, parser) = (cfg.to_grammar(), Lr1::new(&cfg));
        let judgement = judge(&grammar, Construction::Default);
        let has_error = judgement.diagnostics.iter().any(|it| it.is_error());
        assert_eq!(
            has_error || !judgement.ties.is_empty(),
            judgement.table.is_none(),
            "seed {seed}\n{cfg}"
        );
        let is_ambiguous = if let Some(example) = &judgement.example {
            let found = has_two_trees(&cfg, &parser, &sentence(example));
            assert_ne!(found, Some(false), "seed {seed}: `{}`\n{cfg}", spell(&sentence(example)));
            *(if found.is_some() { &mut tally.confirmed } else { &mut tally.unchecked }) += 1;
            true
        } else {
            let trees = cfg.entries.iter().map(|start| oracle::short_trees(&cfg, *start, 7, 60));
            let mut inputs = trees.filter_map(|trees| oracle::ambiguous_sentence(&trees));
            inputs.any(|input| has_two_trees(&cfg, &parser, &input) == Some(true))
        };
        match judgement.verdict {
            Verdict::Accepted => {
                assert!(!is_ambiguous, "seed {seed} is accepted\n{cfg}");
                tally.accepted += 1;
            }
            Verdict::Inadequate if is_ambiguous => {
                println!("seed {seed} has an example that was missed\n{cfg}");
                tally.missed += 1;
            }
            Verdict::Inadequate => tally.inadequate += 1,
            Verdict::Ambiguous => assert!(judgement.example.is_some()),
        }
        let claims_proof = judgement.diagnostics.iter().any(|it| it.message.contains("is proved"));
        let passes = [Construction::Default, Construction::Item0].map(|how| proofs(&grammar, how));
        let is_proved = claims_proof || passes.as_flattened().contains(&true);
        assert!(!(is_ambiguous && is_proved), "seed {seed} is proved by {passes:?}\n{cfg}");
        tally.proved = [0, 1].map(|test| tally.proved[test] + usize::from(passes[0][test]));
    }
    println!("{tally:?}");
    assert!(tally.confirmed > 10 * tally.unchecked && tally.proved[0] > 0, "{tally:?}");
    tally
}

#[test]
fn without_declarations() {
    let tally = survey(80, |cfg, _| cfg);
    assert_eq!((tally.unchecked, tally.missed), (0, 0));
}

#[test]
fn with_precedence_and_not_before() {
    let tally = survey(80, |cfg, random| without_markers(cfg).with_declarations(random));
    assert!(tally.confirmed > 50 * tally.missed, "{tally:?}");
}

#[test]
fn with_longest() {
    let tally = survey(80, |cfg, random| {
        let mut cfg = without_markers(cfg);
        cfg.productions.iter_mut().for_each(|rule| rule.longest = random.one_in(4));
        cfg
    });
    assert!(tally.confirmed > 50 * tally.missed, "{tally:?}");
}
