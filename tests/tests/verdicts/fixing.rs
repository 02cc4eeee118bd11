//! `srparse fix` on seeded random grammars with random picks, against brute force.

use crate::{author::mend, judged, random::without_markers};
use srparse_generator::{
    grammar::{Associativity, Grammar, Precedence, Symbol},
    util::Index,
    verdict::Verdict,
};
use srparse_tests::{
    cfg::{Cfg, Grouping, Sym, Tree, spell},
    lr1::Lr1,
    oracle,
    random::{Random, seeds},
    sketch::Sketch,
};
use std::collections::{BTreeMap, BTreeSet};

/// An input with more trees than this is not checked.
const MOST_TREES: usize = 300;
/// The most alternatives for which every choice of scores is tried.
const MOST_SCORED: usize = 10;
/// Larger grammars are left out: they take ten questions and more, each with its search for a cure.
const MOST_ALTERNATIVES: usize = 7;

/// A grammar whose preferences may have scopes.
struct Declared {
    cfg: Cfg,
    /// For each production with a scope, the terminals before which it does not score. Nor does it at the end.
    outside_scope: Vec<Option<Vec<usize>>>,
}

impl Declared {
    fn scores(&self, tree: &Tree) -> Vec<i32> {
        let input = tree.sentence();
        let mut scores = self.cfg.scores(tree);
        for (production, tokens) in tree.phrases() {
            let Some(outside) = &self.outside_scope[production] else { continue };
            if input.get(tokens.end).is_none_or(|next| outside.contains(next)) {
                scores[tokens.end] -= self.cfg.productions[production].score();
            }
        }
        scores
    }
}

/// `cfg` with the declarations of `grammar`, which has the same rules. A label becomes a terminal that no rule uses.
fn declared_as(cfg: &Cfg, grammar: &Grammar) -> Declared {
    let mut cfg = cfg.clone();
    let own = |name: &str| usize::from(name.as_bytes()[1] - b'a');
    let mut levels = BTreeMap::new();
    let mut rank = |precedence: Precedence, terminal| {
        let grouping = match precedence.associativity {
            Associativity::Left => Grouping::Left,
            Associativity::Right => Grouping::Right,
            Associativity::Nonassoc => Grouping::Nonassoc,
            Associativity::Unstated => Grouping::Unstated,
        };
        levels.entry(precedence.level).or_insert((grouping, Vec::new())).1.push(terminal);
    };
    for token in grammar.terminals.iter().filter(|it| it.precedence.is_some()) {
        rank(token.precedence.unwrap(), own(&token.name));
    }
    // A preference with a scope has made twins of its alternative. The first scores.
    let rules =
        grammar.rules.iter().filter(|rule| rule.scope.is_none() || rule.preference.is_some());
    let mut scopes = Vec::new();
    for (production, rule) in cfg.productions.iter_mut().zip(rules) {
        assert_eq!(production.lhs, rule.lhs.index());
        production.preference = rule.score().into();
        let barred = |is_scope| {
            let entries = rule
                .not_before
                .iter()
                .filter(|it| it.0.index() > 0 && (Some(it.1) == rule.scope) == is_scope);
            entries.map(|it| own(grammar.name(Symbol::Terminal(it.0)))).collect::<Vec<_>>()
        };
        production.not_before = barred(false);
        scopes.push(rule.scope.map(|_| barred(true)));
        production.prec = rule.precedence.map(|precedence| {
            rank(precedence, cfg.terminals);
            cfg.terminals += 1;
            cfg.terminals - 1
        });
    }
    Declared { cfg: Cfg { levels: levels.into_values().collect(), ..cfg }, outside_scope: scopes }
}

/// The trees of one input, each with whether it fits a sketch.
struct Forest {
    root: usize,
    trees: Vec<(Tree, bool)>,
}

impl Forest {
    /// `None` if the trees are too many.
    fn of_sketch(cfg: &Cfg, text: &str) -> Option<Self> {
        let sketch = Sketch::new(text);
        let root = sketch.root()[1..].parse().unwrap();
        let input: Vec<_> =
            sketch.tokens().map(|it| usize::from(it.as_bytes()[1] - b'a')).collect();
        let label = |production: usize| {
            let lhs = cfg.productions[production].lhs;
            (
                Sym::N(lhs).to_string(),
                cfg.alternatives(lhs).position(|it| it.0 == production).unwrap() + 1,
            )
        };
        let trees = oracle::trees(cfg, root, &input, MOST_TREES);
        let trees: Vec<_> =
            trees.into_iter().map(|tree| (tree.clone(), sketch.fits(&tree, &label))).collect();
        (trees.len() < MOST_TREES).then_some(Self { root, trees })
    }

    fn of_input(cfg: &Cfg, root: usize, input: &[usize]) -> Option<Self> {
        let trees: Vec<_> =
            oracle::trees(cfg, root, input, MOST_TREES).into_iter().map(|it| (it, true)).collect();
        (trees.len() < MOST_TREES).then_some(Self { root, trees })
    }

    /// For each best tree of those that `is_allowed`, whether it fits.
    fn best(
        &self,
        scores: impl Fn(&Tree) -> Vec<i32>,
        is_allowed: impl Fn(&Tree) -> bool,
    ) -> Vec<bool> {
        let allowed = self.trees.iter().filter(|(tree, _)| is_allowed(tree));
        let scored: Vec<_> = allowed.map(|(tree, fits)| (scores(tree), *fits)).collect();
        let highest = scored.iter().map(|it| &it.0).max();
        scored.iter().filter(|it| Some(&it.0) == highest).map(|it| it.1).collect()
    }
}

/// Whether some scores give every pick and leave no tie among the `sentences`. If there are too many
/// alternatives to try all, that is taken to be so.
fn is_curable(cfg: &Cfg, picks: &[Forest], sentences: &[Forest]) -> bool {
    let mut scored = BTreeSet::new();
    for forest in picks.iter().chain(sentences) {
        let ends = |tree: &Tree| {
            let mut ends: Vec<_> = tree
                .phrases()
                .into_iter()
                .map(|(production, tokens)| (production, tokens.end))
                .collect();
            ends.sort();
            ends
        };
        let all: Vec<_> = forest.trees.iter().map(|(tree, _)| ends(tree)).collect();
        let count = |ends: &[(usize, usize)], end| ends.iter().filter(|it| **it == end).count();
        for end in all
            .iter()
            .flatten()
            .filter(|end| all.iter().any(|it| count(it, **end) != count(&all[0], **end)))
        {
            scored.insert(end.0);
        }
    }
    let mut trial = cfg.clone();
    let mut serves = |mut number: usize| {
        for production in &scored {
            trial.productions[*production].preference = (number % 3) as i32 - 1;
            number /= 3;
        }
        picks.iter().all(|it| it.best(|tree| trial.scores(tree), |_| true).iter().all(|fits| *fits))
            && sentences.iter().all(|it| it.best(|tree| trial.scores(tree), |_| true).len() == 1)
    };
    scored.len() > MOST_SCORED || (0..3usize.pow(scored.len() as u32)).any(&mut serves)
}

#[derive(Debug, Default)]
struct Tally {
    /// Those with a cycle or two ways to be empty are left out: no declaration cures them.
    ambiguous: usize,
    accepted: usize,
    /// Not accepted, although brute force finds scores that give the picks and settle every short sentence.
    missed: usize,
    questions: usize,
    pruned: usize,
}

fn check(seed: u64, tally: &mut Tally) {
    let mut random = Random::new(seed);
    let mut cfg = without_markers(Cfg::random(&mut random));
    cfg.productions.sort_by_key(|production| production.lhs);
    let source = format!("grammar! {{\nmod g;\n{cfg}}}\n");
    if cfg.productions.len() > MOST_ALTERNATIVES
        || oracle::is_degenerate(&cfg)
        || crate::verdict_of(&source) != Verdict::Ambiguous
    {
        return;
    }
    let mended = mend(&source, |_, _| random.below(2));
    let context = format!("seed {seed}\n{}{}", mended.transcript, mended.text);
    let (grammar, judgement) = judged(&mended.text).remove(0);
    let declared = declared_as(&cfg, &grammar);
    let parser =
        Lr1::new(&Cfg { entries: (0..cfg.nonterminals).collect(), ..declared.cfg.clone() });
    let best = |forest: &Forest| {
        forest.best(|tree| declared.scores(tree), |tree| parser.allows(forest.root, tree))
    };
    let mut picks = Vec::new();
    for (number, [picked, other]) in mended.answers.iter().enumerate() {
        let [Some(forest), Some(rival)] = [picked, other].map(|text| Forest::of_sketch(&cfg, text))
        else {
            continue;
        };
        let has_own_tree = |one: &Forest, other: &Forest| {
            one.trees.iter().zip(&other.trees).any(|(a, b)| a.1 && !b.1)
        };
        assert!(
            has_own_tree(&forest, &rival) && has_own_tree(&rival, &forest),
            "{picked} is like {other}: {context}"
        );
        if !mended.incurable.contains(&number) {
            assert!(mended.text.contains(&format!("expect {picked};")), "{context}");
            let fits = best(&forest);
            assert!(!fits.is_empty() && !fits.contains(&false), "{picked} does not win: {context}");
        }
        picks.push(forest);
    }
    let is_accepted = judgement.verdict == Verdict::Accepted;
    let mut sentences = Vec::new();
    for &root in &cfg.entries {
        let inputs: BTreeSet<_> =
            oracle::short_trees(&cfg, root, 8, 40).iter().map(Tree::sentence).collect();
        for input in inputs {
            let Some(forest) = Forest::of_input(&cfg, root, &input) else { continue };
            let count = best(&forest).len();
            assert!(count > 0, "`{}` is lost: {context}", spell(&input));
            assert!(count == 1 || !is_accepted, "`{}` is tied: {context}", spell(&input));
            sentences.extend((forest.trees.len() > 1).then_some(forest));
        }
    }
    let is_mended = is_accepted && mended.incurable.is_empty();
    let is_unseen = |text: &String| text.contains("no `expect` shows");
    assert!(
        !is_mended || !judgement.diagnostics.iter().any(|it| is_unseen(&it.message)),
        "{context}"
    );
    tally.ambiguous += 1;
    tally.accepted += usize::from(is_mended);
    tally.questions += mended.answers.len();
    tally.pruned += usize::from(declared.cfg.has_pruning());
    if !is_mended && is_curable(&cfg, &picks, &sentences) {
        println!("missed, {:?}: {context}", judgement.verdict);
        tally.missed += 1;
    }
}

fn survey(usual: u64) -> Tally {
    let mut tally = Tally::default();
    seeds(usual).for_each(|seed| check(seed, &mut tally));
    println!("{tally:?}");
    tally
}

#[test]
fn each_pick_holds_and_no_sentence_is_lost() {
    assert!(survey(10).questions > 0);
}

/// Prints the share that ends accepted, for `docs/construction.md`.
#[test]
#[ignore = "takes two minutes"]
fn so_it_is_on_more_grammars() {
    let tally = survey(40);
    assert!(tally.accepted > 0 && tally.pruned > 0, "{tally:?}");
}
