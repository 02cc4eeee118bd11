//! The oracles against each other, and against grammars whose class is known.

use srparse_tests::{
    cfg::{Cfg, Grouping, Sym},
    earley,
    lr1::Lr1,
    oracle,
    random::{Random, seeds},
};

/// Productions such as `A=aBc`, with capitals for nonterminals and `A` as the entry point.
pub fn cfg(productions: &str) -> Cfg {
    let mut cfg = Cfg { terminals: 8, nonterminals: 8, entries: vec![0], ..Cfg::default() };
    let symbol = |letter: &u8| match letter {
        b'a'.. => Sym::T(usize::from(letter - b'a')),
        _ => Sym::N(usize::from(letter - b'A')),
    };
    for production in productions.split(' ').map(str::as_bytes) {
        let rhs: Vec<_> = production[2..].iter().map(symbol).collect();
        cfg.add(usize::from(production[0] - b'A'), rhs);
    }
    cfg.trimmed().unwrap()
}

#[test]
fn known_grammars_are_classed_rightly() {
    let is_lr1 = |productions| Lr1::new(&cfg(productions)).is_deterministic();
    assert!(is_lr1("A=aBd A=bCd A=aCe A=bBe B=c C=c"));
    assert!(!is_lr1("A=Bab A=Cac B=d C=d"));
    assert!(!is_lr1("A=BAa A=b B="));
    let mut sums = cfg("A=AbA A=a");
    let trees = oracle::trees(&sums, 0, &[0, 1, 0, 1, 0, 1, 0, 1, 0], 100);
    assert_eq!(trees.len(), 14);
    for (grouping, count) in [(Grouping::Left, 1), (Grouping::Right, 1), (Grouping::Nonassoc, 0)] {
        sums.levels = vec![(grouping, vec![1])];
        let lr1 = Lr1::new(&sums);
        assert_eq!(trees.iter().filter(|tree| lr1.allows(0, tree)).count(), count);
    }
    assert_eq!(oracle::trees(&cfg("A=B B=A B=a"), 0, &[0], 5).len(), 5);
}

#[test]
fn the_oracles_agree_with_each_other() {
    for seed in seeds(200) {
        let random = &mut Random::new(seed);
        let cfg = Cfg::random(random);
        let lr1 = Lr1::new(&cfg);
        let trees = oracle::short_trees(&cfg, 0, 7, 30);
        assert!(!lr1.is_deterministic() || oracle::ambiguous_sentence(&trees).is_none(), "{cfg}");
        assert!(trees.iter().all(|tree| lr1.allows(0, tree)), "{cfg}");
        let mut input = oracle::random_tree(&cfg, 0, 3, random).sentence();
        assert_eq!(earley::recognise(&cfg, 0, &input), Ok(()), "{cfg}");
        input.truncate(random.below(10));
        let is_sentence = !oracle::trees(&cfg, 0, &input, 1).is_empty();
        assert_eq!(earley::recognise(&cfg, 0, &input).is_ok(), is_sentence, "{cfg}");
    }
}
