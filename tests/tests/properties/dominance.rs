//! Readings that the generator proves to lose are never those of a best tree.

use crate::{checks::check_parser, oracles::cfg, tables::is_beyond_the_oracle};
use srparse_generator::{grammar::Construction, table::Lookahead};
use srparse_tests::{
    cfg::{Cfg, Sym},
    lr1::Lr1,
    oracle,
    parser::Parser,
    property::{check_all, holding},
    random::Random,
};

/// A grammar in which some alternatives can go on where they could end, as `if` can with `else`.
fn with_open_ends(random: &mut Random, mark: impl Fn(&mut Cfg, usize)) -> Cfg {
    let shapes = [
        "A=aA A=aAbA A=c",
        "A=aAB B= B=bA A=c",
        "A=aABC A=c B= B=BdA C= C=bA",
        "A=aB B=A B=BbA A=c",
        "A=aB B=C B=BbC C=A A=c A=AdA",
        "A=aA A=aAB B=bA B=dc A=c A=eA",
        "A= A=AB B=C B=bA C=a C=Ca",
        "A=B A=Bbcd B=aC B=c C=B C=CbB",
    ];
    let mut grammar =
        if random.one_in(3) { Cfg::random(random) } else { cfg(random.pick(&shapes)) };
    for _ in 0..random.below(4) {
        let mut other = grammar.productions[random.below(grammar.productions.len())].clone();
        let lhs = grammar.productions[random.below(grammar.productions.len())].lhs;
        let token = Sym::T(random.below(grammar.terminals));
        match random.below(4) {
            0 => other.rhs.insert(0, token),
            1 => other.rhs.push(token),
            2 => other.rhs.extend([token, Sym::N(lhs)]),
            _ => other.rhs = vec![Sym::N(other.lhs), token, Sym::N(lhs)],
        }
        grammar.productions.push(other);
    }
    for number in 0..grammar.productions.len() {
        if random.one_in(2) {
            mark(&mut grammar, number);
        }
    }
    if random.one_in(3) { grammar.with_declarations(random) } else { grammar }
}

/// Two rules have the same symbols, and the rules that call them are alike or nearly so.
#[test]
fn a_reduction_with_twins_is_never_the_best() {
    let shapes =
        ["A=BbA A=CbA A=c B=a C=a", "A=B A=C A=AbA B=aA C=aA B=c", "A=dB A=dC A=Bb A=Cbc B=a C=a"];
    let generate = |random: &mut Random| {
        let mut grammar = cfg(random.pick(&shapes));
        for _ in 0..random.below(3) {
            let mut other = grammar.productions[random.below(grammar.productions.len())].clone();
            other.rhs.push(Sym::T(random.below(grammar.terminals)));
            grammar.productions.push(other);
        }
        grammar
            .productions
            .iter_mut()
            .for_each(|rule| rule.preference = [-1, 0, 0, 1][random.below(4)]);
        let grammar = if random.one_in(3) { grammar.with_declarations(random) } else { grammar };
        Cfg { unproved: true, ..grammar }
    };
    check_all(40, &["none left", "some left"], generate, |cfg, random| {
        let parser = Parser::scouting(cfg);
        check_parser(cfg, &Lr1::new(cfg), &parser, random)?;
        let scouts = parser.table.lookahead == Lookahead::Scouts;
        holding([("none left", !scouts), ("some left", scouts)])
    });
}

#[test]
fn the_scout_misses_no_reduction_that_was_taken_from_it() {
    let generate = |random: &mut Random| {
        let mut cfg = with_open_ends(random, |cfg, number| cfg.productions[number].preference = -1);
        if random.one_in(4) {
            let number = random.below(cfg.productions.len());
            cfg.productions[number].preference = 1;
        }
        Cfg { unproved: true, ..cfg }
    };
    check_all(40, &["none left", "some left"], generate, |cfg, random| {
        if is_beyond_the_oracle(cfg) || oracle::is_degenerate(cfg) {
            return holding([("left out", true)]);
        }
        let mut bare = cfg.clone();
        bare.productions.iter_mut().for_each(|rule| rule.preference = 0);
        let options = |parser: &Parser| parser.table.scout.clashes.iter().flatten().count();
        let parser = Parser::scouting(cfg);
        if options(&parser) == options(&Parser::scouting(&bare)) {
            return holding([("nothing taken", true)]);
        }
        check_parser(cfg, &Lr1::new(cfg), &parser, random)?;
        let scouts = parser.table.lookahead == Lookahead::Scouts;
        holding([("none left", !scouts), ("some left", scouts)])
    });
}

#[test]
fn a_table_without_doomed_threads_gives_the_best_tree_of_each_sentence() {
    let generate = |random: &mut Random| {
        with_open_ends(random, |cfg, number| cfg.productions[number].longest = true)
    };
    check_all(120, &["one token", "explores"], generate, |cfg, random| {
        let is_testable = !is_beyond_the_oracle(cfg) && !oracle::is_degenerate(cfg);
        let Some(parser) = is_testable.then(|| Parser::without_doomed(cfg)).flatten() else {
            return holding([("left out", true)]);
        };
        check_parser(cfg, &Lr1::new(cfg), &parser, random)?;
        let explores = parser.table.lookahead == Lookahead::Explores;
        holding([("one token", !explores), ("explores", explores)])
    });
}

/// With `a` for `if`, `b` for `else` or `|`, and `d` for an operator. The production with the given
/// number is avoided.
#[test]
fn the_usual_open_ends_need_one_token() {
    for (productions, avoided) in [
        ("A=aA A=aAbA A=c A=dA", 0),
        ("A=aAB A=c B= B=bA", 0),
        ("A=aAB A=c B= B=bA", 2),
        ("A=aA A=aAB A=c B=bA", 0),
        ("A=aB A=c B=A B=BbA", 0),
        ("A=aABC A=c B= B=BdA C= C=bA", 0),
        ("A=AdA A=c", 0),
        ("A= A=AB B=C B=ba C=a C=Ca", 2),
    ] {
        let mut cfg = cfg(productions);
        cfg.productions[avoided].preference = -1;
        let parser = Parser::new(&cfg, Construction::Default).unwrap();
        assert_eq!(parser.table.lookahead, Lookahead::One, "{productions}");
        assert_eq!(parser.warnings.iter().find(|it| !it.contains("never used")), None);
    }
}

#[test]
fn an_alternative_that_only_loses_by_scores_gets_no_warning() {
    // The last alternative of each loses to the one before it.
    for shape in ["A=Bb A=Cb B=a C=a", "A=b A=a A=a", "A=Bab A=Cab B= C="] {
        for (from_end, preference) in [(1, -1), (2, 1)] {
            let mut grammar = Cfg { terminals: 2, ..cfg(shape) };
            let marked = grammar.productions.len() - from_end;
            grammar.productions[marked].preference = preference;
            let parser = Parser::new(&grammar, Construction::Default).expect(shape);
            assert_eq!(parser.warnings, [""; 0], "{shape}");
        }
    }
}
