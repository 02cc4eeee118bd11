//! Which grammars are accepted, and what their tables do.

use srparse_generator::grammar::Construction;
use srparse_tests::{
    cfg::{Cfg, Sym, Tree, spell},
    earley,
    lr1::Lr1,
    oracle,
    parser::Parser,
    property::{check_all, holding},
    random::Random,
    samples,
};

#[test]
fn grammars_without_declarations_agree_with_brute_force() {
    let kinds = ["LR(1)", "accepted, not LR(1)", "accepted with marks", "refused, ambiguous"];
    check_all(400, &kinds, Cfg::random, |cfg, random| {
        let lr1 = Lr1::new(cfg);
        let item0 = Parser::new(cfg, Construction::Item0).ok();
        let parser = match Parser::new(cfg, Construction::Default) {
            Ok(parser) => parser,
            Err(_) if lr1.is_deterministic() => return Err("an LR(1) grammar is refused".into()),
            Err(_) if item0.is_some() => return Err("only item0 accepts it".into()),
            Err(None) => return holding([("refused, other", true)]),
            Err(Some(input)) => {
                let has_two = |entry: &usize| oracle::trees(cfg, *entry, &input, 2).len() == 2;
                if !cfg.entries.iter().any(has_two) {
                    return Err(format!("a false ambiguity: `{}`", spell(&input)));
                }
                return holding([("refused, ambiguous", true)]);
            }
        };
        for parser in item0.iter().chain([&parser]) {
            for entry in 0..cfg.entries.len() {
                check_parser(cfg, &lr1, parser, entry, random)?;
            }
        }
        holding([
            ("LR(1)", lr1.is_deterministic()),
            ("accepted", true),
            ("accepted, not LR(1)", !lr1.is_deterministic()),
            ("accepted with marks", !parser.table.marks.is_empty()),
            ("accepted by item0", item0.is_some()),
        ])
    });
}

#[test]
fn declarations_allow_the_trees_that_they_do_in_canonical_lr1() {
    let counts = check_all(
        400,
        &["decisive", "decisive and exploring"],
        Cfg::random_with_declarations,
        |cfg, random| {
            if !cfg.levels.is_empty() && oracle::hides_left_recursion(cfg) {
                // Precedence acts once the empty symbols are taken off, and the oracle keeps them.
                return holding([("left out: hidden left recursion", true)]);
            }
            let lr1 = Lr1::new(cfg);
            let Ok(parser) = Parser::new(cfg, Construction::Default) else {
                // Cycles and double empty derivations are refused whatever is declared.
                if lr1.is_deterministic() && !oracle::is_degenerate(cfg) {
                    return Err(
                        "the declarations leave no LR(1) conflict, yet it is refused".into()
                    );
                }
                return holding([("refused", true)]);
            };
            let mut is_lenient = false;
            for entry in 0..cfg.entries.len() {
                is_lenient |= check_parser(cfg, &lr1, &parser, entry, random)?;
            }
            let decisive = !parser.table.decisive.is_empty();
            holding([
                ("accepted", true),
                ("decisive", decisive),
                ("decisive and exploring", decisive && parser.table.explores),
                ("lenient", is_lenient),
            ])
        },
    );
    let lenient = counts.get("lenient").unwrap_or(&0);
    assert!(lenient * 30 < counts["decisive and exploring"], "{counts:?}");
}

#[test]
fn longest_only_chooses_among_true_trees() {
    let generate = |random: &mut Random| {
        let mut cfg = Cfg::random(random);
        cfg.productions.iter_mut().for_each(|rule| rule.longest = !random.one_in(3));
        cfg
    };
    check_all(300, &["decisive", "needless"], generate, |cfg, random| {
        let mut bare = cfg.clone();
        bare.productions.iter_mut().for_each(|rule| rule.longest = false);
        let needless = Parser::new(&bare, Construction::Default).is_ok();
        let Ok(parser) = Parser::new(cfg, Construction::Default) else {
            return if needless {
                Err("`longest` causes a refusal".into())
            } else {
                Ok(Vec::new())
            };
        };
        // Where later input can decide, it still does.
        if needless {
            check_parser(cfg, &Lr1::new(cfg), &parser, 0, random)?;
            return holding([("needless", true)]);
        }
        for input in samples::inputs(cfg, &samples::trees(cfg, 0, random), random) {
            let Some(tree) = parser.parse(0, &input).tree else { continue };
            if tree.sentence() != input || !samples::is_derivation(cfg, Sym::N(0), &tree) {
                return Err(format!("a false tree: {}", spell(&input)));
            }
        }
        holding([("decisive", true)])
    });
}

/// Every tree that is allowed is the parse of its own sentence, so no sentence has two, and
/// nothing else is a parse. Says whether the parser is lenient, as [`Parser::may_be_lenient`] allows.
fn check_parser(
    cfg: &Cfg,
    lr1: &Lr1,
    parser: &Parser,
    entry: usize,
    random: &mut Random,
) -> Result<bool, String> {
    let fault = |what, input: &[usize]| Err(format!("{what}: n{entry} on `{}`", spell(input)));
    let (start, trees) = (cfg.entries[entry], samples::trees(cfg, entry, random));
    for tree in trees.iter().filter(|tree| lr1.allows(entry, tree)) {
        match parser.parse(entry, &tree.sentence()).tree {
            None => return fault("a sentence is refused", &tree.sentence()),
            Some(other) if other != *tree => return fault("a tree is missed", &tree.sentence()),
            Some(_) => {}
        }
    }
    let declares =
        !cfg.levels.is_empty() || cfg.productions.iter().any(|p| !p.not_before.is_empty());
    let mut is_lenient = false;
    for input in samples::inputs(cfg, &trees, random) {
        let run = parser.parse(entry, &input);
        if let Some(tree) = run.tree {
            if tree.sentence() != input || !samples::is_derivation(cfg, Sym::N(start), &tree) {
                return fault("a false tree", &input);
            } else if !lr1.allows(entry, &tree) {
                let others = oracle::trees(cfg, start, &input, 200);
                if !parser.may_be_lenient() || others.iter().any(|tree| lr1.allows(entry, tree)) {
                    return fault("a tree that the declarations forbid", &input);
                }
                is_lenient = true;
            }
        } else if !declares {
            let Err(stop) = earley::recognise(cfg, start, &input) else {
                return fault("a sentence is refused", &input);
            };
            if run.furthest < stop.at || run.furthest > stop.at && parser.is_exact() {
                return fault("an error at the wrong place", &input);
            }
        }
    }
    Ok(is_lenient)
}

/// The letters of `input`, as terminals.
fn parse(parser: &Parser, input: &str) -> Option<Tree> {
    let input: Vec<usize> = input.bytes().map(|letter| usize::from(letter - b'a')).collect();
    parser.parse(0, &input).tree
}

fn with_longest(productions: &str, longest: usize) -> Result<Parser, Option<Vec<usize>>> {
    let mut cfg = crate::oracles::cfg(productions);
    cfg.productions[longest].longest = true;
    Parser::new(&cfg, Construction::Default)
}

#[test]
fn longest_settles_nothing_that_does_not_end_its_alternative() {
    assert!(with_longest("A=a A=AbA A=AcA", 2).is_err());
}

#[test]
fn longest_does_not_yield_to_a_phrase_that_cannot_extend_it() {
    let parser = with_longest("A=bBc A=B B=Ca C= C=b", 4).unwrap();
    for sentence in ["a", "ba", "bac", "bbac"] {
        assert!(parse(&parser, sentence).is_some(), "{sentence}");
    }
}

/// Lua's `f(x)(x)(x)`, which could also be two statements.
#[test]
fn longest_yields_to_a_longer_phrase_of_other_rules() {
    let parser = with_longest("A=B A=AB B=C C=Dbac D=d D=C D=bac", 2).unwrap();
    assert!(matches!(parse(&parser, "dbacbacbac"), Some(Tree::Node(0, _))));
    assert!(matches!(parse(&parser, "dbacdbac"), Some(Tree::Node(1, _))));
}

#[test]
fn longest_lets_later_input_decide_where_only_coarse_contexts_merge() {
    let parser = with_longest("A=bBc A= A=B B=Ca C=D C=bC D=cA", 5).unwrap();
    assert!(parse(&parser, "bca").is_some() && parse(&parser, "bcac").is_some());
}
