//! Which grammars are accepted, and what their tables do.

use crate::checks::check_parser;
use srparse::ErrorKind;
use srparse_generator::{grammar::Construction, table::Lookahead};
use srparse_tests::{
    cfg::{Cfg, Grouping, Sym, Tree, spell},
    earley,
    lr1::Lr1,
    oracle,
    parser::Parser,
    property::{Outcome, check_all, holding},
    random::Random,
    samples,
};

#[test]
fn grammars_without_declarations_agree_with_brute_force() {
    let kinds =
        ["LR(1)", "accepted, not LR(1)", "accepted with marks", "scouting", "refused, ambiguous"];
    check_all(150, &kinds, Cfg::random, |cfg, random| {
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
            check_parser(cfg, &lr1, parser, random)?;
        }
        holding([
            ("LR(1)", lr1.is_deterministic()),
            ("accepted", true),
            ("accepted, not LR(1)", !lr1.is_deterministic()),
            ("accepted with marks", !parser.table.marks.is_empty()),
            ("scouting", parser.table.lookahead == Lookahead::Scouts),
            ("accepted by item0", item0.is_some()),
        ])
    });
}

/// Precedence acts once the empty symbols are taken off a left recursion, and the oracle keeps them.
pub fn is_beyond_the_oracle(cfg: &Cfg) -> bool {
    cfg.has_pruning() && oracle::hides_left_recursion(cfg)
}

/// Whether `input` has two best trees from some entry point. `None` if it has too many to tell.
fn is_ambiguous(cfg: &Cfg, lr1: &Lr1, input: &[usize]) -> Option<bool> {
    let mut verdict = Some(false);
    for (entry, start) in cfg.entries.iter().enumerate().filter(|_| input.len() < 16) {
        let trees = oracle::trees(cfg, *start, input, 300);
        let allowed = trees.iter().filter(|tree| lr1.allows(entry, tree));
        let mut scores: Vec<_> = allowed.map(|tree| cfg.scores(tree)).collect();
        scores.sort();
        if trees.len() == 300 {
            verdict = None;
        } else if matches!(&scores[..], [.., second, best] if second == best) {
            return Some(true);
        }
    }
    verdict.filter(|_| input.len() < 16)
}

/// Checks the verdict on `cfg`, and its parser if it has one.
fn check_declared(cfg: &Cfg, random: &mut Random) -> Outcome {
    if is_beyond_the_oracle(cfg) {
        return holding([("left out: precedence with hidden left recursion", true)]);
    } else if oracle::is_degenerate(cfg) {
        let is_refused = Parser::new(cfg, Construction::Default).is_err();
        return if is_refused {
            holding([("refused, degenerate", true)])
        } else {
            Err("a cycle is accepted".into())
        };
    }
    let lr1 = Lr1::new(cfg);
    let parser = match Parser::new(cfg, Construction::Default) {
        Ok(parser) => parser,
        Err(_) if lr1.is_deterministic() => {
            return Err("the declarations leave no LR(1) conflict, yet it is refused".into());
        }
        Err(None) => return holding([("refused, other", true)]),
        Err(Some(input)) => {
            return match is_ambiguous(cfg, &lr1, &input) {
                Some(false) => Err(format!("a false ambiguity: `{}`", spell(&input))),
                known => holding([
                    ("refused, ambiguous", true),
                    ("refused, example unchecked", known.is_none()),
                ]),
            };
        }
    };
    let (seen, lookahead) = (check_parser(cfg, &lr1, &parser, random)?, parser.table.lookahead);
    let decisive = !parser.table.decisive.is_empty();
    holding([
        ("accepted", true),
        ("decisive", decisive),
        ("decisive and exploring", decisive && lookahead == Lookahead::Explores),
        ("decisive and scouting", decisive && lookahead == Lookahead::Scouts),
        ("chose among trees", seen.choice),
        ("too hard", seen.too_hard),
    ])
}

#[test]
fn declarations_allow_the_trees_that_they_do_in_canonical_lr1() {
    let kinds = ["decisive and exploring", "decisive and scouting"];
    check_all(300, &kinds, Cfg::random_with_declarations, check_declared);
}

#[test]
fn preferences_choose_the_best_tree() {
    let generate = |random: &mut Random| {
        let cfg = if random.one_in(3) {
            Cfg::random_with_declarations(random)
        } else {
            Cfg::random(random)
        };
        cfg.with_preferences(random)
    };
    check_all(100, &["chose among trees", "refused, ambiguous"], generate, check_declared);
}

/// The scout is given grammars whatever their verdict, so it meets ties and every kind of recursion.
#[test]
fn the_scout_takes_any_grammar_without_a_cycle() {
    let generate = |random: &mut Random| {
        let cfg = if random.one_in(4) {
            Cfg::random_with_declarations(random)
        } else {
            Cfg::random(random)
        };
        Cfg { unproved: true, ..if random.one_in(2) { cfg.with_preferences(random) } else { cfg } }
    };
    let kinds = ["tie", "chose among trees", "hidden left recursion"];
    check_all(100, &kinds, generate, |cfg, random| {
        if is_beyond_the_oracle(cfg) || oracle::is_degenerate(cfg) {
            return holding([("left out", true)]);
        }
        let seen = check_parser(cfg, &Lr1::new(cfg), &Parser::scouting(cfg), random)?;
        let kinds =
            [("tie", seen.tie), ("chose among trees", seen.choice), ("too hard", seen.too_hard)];
        let mut kinds = holding(kinds)?;
        kinds.extend(oracle::hides_left_recursion(cfg).then_some("hidden left recursion"));
        Ok(kinds)
    });
}

#[test]
fn longest_loses_no_sentence_without_a_warning() {
    let generate = |random: &mut Random| {
        let mut cfg = Cfg::random(random);
        cfg.productions.iter_mut().for_each(|rule| rule.longest = !random.one_in(3));
        cfg
    };
    check_all(25, &["decisive", "needless"], generate, |cfg, random| {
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
        if needless
            || parser.table.lookahead == Lookahead::Scouts && !oracle::hides_left_recursion(cfg)
        {
            check_parser(cfg, &Lr1::new(cfg), &parser, random)?;
            return holding([
                ("needless", needless),
                ("decisive", !needless),
                ("scouting", !needless),
            ]);
        }
        let warns = parser.warnings.iter().any(|warning| warning.contains("the parser refuses"));
        for input in samples::inputs(cfg, &samples::trees(cfg, 0, random), random) {
            match parser.parse(0, &input).outcome {
                Ok(tree)
                    if tree.sentence() == input
                        && samples::is_derivation(cfg, Sym::N(0), &tree) => {}
                Ok(_) => return Err(format!("a false tree: {}", spell(&input))),
                Err(_) if warns || earley::recognise(cfg, 0, &input).is_err() => {}
                Err(error) if error.kind() == ErrorKind::TooHard => {}
                Err(_) => return Err(format!("a sentence is lost: {}", spell(&input))),
            }
        }
        holding([("decisive", true), ("warned", warns)])
    });
}

/// The letters of `input`, as terminals.
fn parse(parser: &Parser, input: &str) -> Option<Tree> {
    let input: Vec<usize> = input.bytes().map(|letter| usize::from(letter - b'a')).collect();
    parser.parse(0, &input).outcome.ok()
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

/// The first table loses this sentence, which few samples come to.
#[test]
fn longest_keeps_a_rare_sentence() {
    let parser = with_longest("A=gB A=f A=fcf A= B=AaC C=Db C=EcA D=f E=B", 8).unwrap();
    assert!(parse(&parser, "gfafaafbcfcf").is_some());
}

/// Their scores leave ties. The first needs contexts split by callers, and the second past LR(1).
#[test]
fn longest_parts_ties_with_the_finest_contexts() {
    for (productions, plain, sentence) in [
        (
            "A=cBea A=ACeb A=aCea A=aBeb A=dBea A=dCeb A=cCeb B=Ba B=c B=eBB C=Ca C=c C=eCC",
            &[11][..],
            "ccaea",
        ),
        (
            "A=gBca A=gCcb A=cCca A=cBcb A=fBca A=fCcb B=BDde B=aaD B=adD C=CDde C=adD D=B D=bg D=f",
            &[1, 7],
            "gaafca",
        ),
    ] {
        let mut cfg = crate::oracles::cfg(productions);
        for (number, rule) in cfg.productions.iter_mut().enumerate() {
            rule.longest = !plain.contains(&number);
        }
        let parser = Parser::new(&cfg, Construction::Default).unwrap();
        assert!(parse(&parser, sentence).is_some(), "{productions}");
    }
}

/// Precedence leaves a cell for a nonterminal that no state shifts, in a table that never explores.
#[test]
fn a_cell_that_is_never_read_does_not_upset_the_packing() {
    let mut cfg = crate::oracles::cfg(
        "A=B A=CB A=dbA B=d B=cabc B=C C=d C=dBCA C=bbc C=DECa C=bbb D= E= E=Ea",
    );
    cfg.levels = vec![
        (Grouping::Left, vec![0]),
        (Grouping::Nonassoc, vec![2, 3]),
        (Grouping::Right, vec![1]),
    ];
    for (rule, terminal) in [(0, 3), (1, 1), (6, 1), (8, 3), (10, 3), (11, 1)] {
        cfg.productions[rule].prec = Some(terminal);
    }
    assert!(parse(&Parser::new(&cfg, Construction::Default).unwrap(), "cabc").is_some());
}
