//! Recovery on random grammars: each repaired input is a sentence, and the work is linear.

use crate::oracles::cfg;
use srparse::{Error, ErrorKind};
use srparse_generator::{grammar::Construction, table::Lookahead};
use srparse_tests::{
    cfg::{Cfg, Sym, Tree, spell},
    earley,
    lr1::Lr1,
    oracle,
    parser::{Parser, Recovery},
    property::{Outcome, check_all, holding},
    random::Random,
    samples,
};

/// `input` with the repairs that `errors` tell of, and whether each token is one of its own.
fn repaired(input: &[usize], errors: &[Error]) -> Result<Vec<(usize, bool)>, &'static str> {
    let (mut tokens, mut from) = (Vec::new(), 0);
    for error in errors {
        let kept = input.get(from..error.span().start).ok_or("errors out of order")?;
        tokens.extend(kept.iter().map(|token| (*token, true)));
        let inserted = error.inserted().iter().map(|name| name.parse::<usize>().unwrap() - 1);
        tokens.extend(inserted.map(|token| (token, false)));
        from = error.span().end;
    }
    tokens.extend(input[from..].iter().map(|token| (*token, true)));
    Ok(tokens)
}

/// Whether `leaves` are `tokens`, but for some that were put in.
fn is_thinned(tokens: &[(usize, bool)], leaves: &[usize]) -> bool {
    let mut counts = vec![0];
    for (token, is_own) in tokens {
        let on = counts.iter().filter(|it| leaves.get(**it) == Some(token)).map(|it| it + 1);
        counts = on.chain(counts.iter().copied().filter(|_| !is_own)).collect();
        counts.sort_unstable();
        counts.dedup();
    }
    counts.contains(&leaves.len())
}

fn check(cfg: &Cfg, random: &mut Random) -> Outcome {
    if oracle::is_degenerate(cfg) || cfg.has_pruning() && oracle::hides_left_recursion(cfg) {
        return holding([("left out", true)]);
    }
    // A grammar that is refused is scouted all the same, as if it were `#![unproved]`.
    let is_ambiguous = oracle::ambiguous_sentence(&oracle::short_trees(cfg, 0, 6, 20)).is_some();
    let judged =
        (cfg.has_pruning() || !is_ambiguous).then(|| Parser::new(cfg, Construction::Default));
    let is_accepted = matches!(judged, Some(Ok(_)));
    let parser = judged.and_then(Result::ok).unwrap_or_else(|| Parser::scouting(cfg));
    let (lr1, entry) = (cfg.has_pruning().then(|| Lr1::new(cfg)), random.below(cfg.entries.len()));
    let start = cfg.entries[entry];
    let trees: Vec<_> = (1..12).map(|size| oracle::random_tree(cfg, start, size, random)).collect();
    let holes: Vec<_> = (0..cfg.nonterminals).filter(|_| random.one_in(4)).collect();
    let unmade = Some(random.below(cfg.terminals)).filter(|_| random.one_in(4));
    // The product adds a production for each entry point, and the holes are numbered after those.
    let mut holed = cfg.clone();
    cfg.entries.iter().copied().chain(0..cfg.nonterminals).for_each(|lhs| holed.add(lhs, []));
    let mut inputs: Vec<_> = samples::inputs(cfg, &trees, random).into_iter().collect();
    inputs.retain(|input| input.len() < 30 && random.one_in(8));
    inputs.extend([5, 16].map(|count| (0..count).map(|_| random.below(cfg.terminals)).collect()));
    let (mut has_hole, mut has_several, mut is_stuck) = (false, false, false);
    for input in inputs {
        let fault = |what| format!("{what}: `{}`, {holes:?}, {unmade:?}", spell(&input));
        let Recovery { found, mut reduced, .. } = parser.recover(entry, &input, &holes, unmade);
        let first = match parser.parse(entry, &input).outcome {
            Err(error) if error.kind() != ErrorKind::Ambiguous => error,
            outcome if found == outcome.clone().into() => continue,
            _ => return Err(fault("a right input is changed")),
        };
        let place = |error: &Error| (error.found_span(), error.expected().collect::<Vec<_>>());
        // A grammar that is refused can be too hard even for a short input.
        let is_hard = |error: &Error| !is_accepted && error.kind() == ErrorKind::TooHard;
        let is_same = |error| place(error) == place(&first) || is_hard(error) && is_hard(&first);
        if !found.errors.iter().any(is_same) {
            return Err(fault("the first error differs"));
        }
        let has_kind = |kind| found.errors.iter().any(|error| error.kind() == kind);
        let Some(tree) = &found.value else {
            // Declarations can leave a reading no way to end, and the grammar no sentence at all.
            let may_be_stuck = unmade.is_some() || cfg.has_pruning();
            is_stuck |= has_kind(ErrorKind::PastRepair);
            let has_many_readings = has_kind(ErrorKind::Ambiguous) || has_kind(ErrorKind::TooHard);
            if may_be_stuck && has_kind(ErrorKind::PastRepair) || !is_accepted && has_many_readings
            {
                continue;
            }
            return Err(format!("{}, {:?}", fault("no value"), found.errors.last()));
        };
        let tokens = repaired(&input, &found.errors).map_err(fault)?;
        let row: Vec<_> = tokens.iter().map(|(token, _)| *token).collect();
        let is_pruned =
            lr1.as_ref().and_then(|it| it.recognise(entry, &row)).is_some_and(|it| it.is_err());
        if earley::recognise(cfg, start, &row).is_err() || is_pruned {
            return Err(fault("the repaired input is no sentence"));
        }
        let mut nodes = tree.reductions();
        let is_holed = nodes.iter().any(|production| *production >= cfg.productions.len());
        let is_whole = |tree: &Tree| parser.parse(entry, &row).outcome.as_ref() == Ok(tree);
        if !samples::is_derivation(&holed, Sym::N(start), tree)
            || !is_thinned(&tokens, &tree.sentence())
            || !is_holed && !is_whole(tree)
        {
            return Err(fault("a false tree"));
        }
        // An empty phrase at the edge of a hole may act, though the hole takes its place.
        let is_counted = |production: &usize| {
            let rule = cfg.productions.get(*production).filter(|_| is_holed);
            rule.is_none_or(|rule| rule.rhs.iter().any(|it| matches!(it, Sym::T(_))))
        };
        for list in [&mut nodes, &mut reduced] {
            list.retain(is_counted);
            list.sort_unstable();
        }
        if nodes != reduced {
            return Err(fault("the actions are not those of the tree"));
        }
        has_hole |= is_holed;
        has_several |= found.errors.len() > 1;
    }
    holding([
        ("accepted", is_accepted),
        ("explores", parser.table.lookahead == Lookahead::Explores),
        ("scouts", parser.table.lookahead == Lookahead::Scouts),
        ("a hole", has_hole),
        ("several errors", has_several),
        ("past repair, for want of a token", is_stuck && unmade.is_some()),
        ("past repair, by declarations", is_stuck && unmade.is_none()),
    ])
}

const KINDS: [&str; 4] = ["explores", "scouts", "a hole", "several errors"];

#[test]
fn each_repaired_input_is_a_sentence() {
    check_all(40, &KINDS, Cfg::random, check);
}

#[test]
fn repairs_obey_the_declarations() {
    check_all(20, &KINDS[2..], Cfg::random_with_declarations, check);
}

/// With `a` for a name, `b` and `c` for brackets, `d` for a comma, `e` for `=` and `f` for `=>`.
#[test]
fn the_steps_are_linear() {
    let arrows = cfg("A=a A=aeA A=bBc A=bCcfA B=A B=BdA C=D C=CdD D=a D=aeA D=bCc");
    let parser = Parser::new(&arrows, Construction::Default).expect("it is unambiguous");
    for piece in ["b", "c", "ae", "bae", "baad", "aecc", "bbbbbbbbaeaef", ""] {
        let [short, long] = [200, 1_500].map(|tokens| {
            let (random, letters) = (&mut Random::new(1), piece.bytes().cycle());
            let mut input: Vec<_> = letters.map(|it| usize::from(it - b'a')).take(tokens).collect();
            input.resize_with(tokens, || random.below(6));
            let Recovery { found, steps, .. } = parser.recover(0, &input, &[], None);
            assert!(found.value.is_some() && !found.errors.is_empty(), "{piece}");
            steps / tokens as u64
        });
        println!("`{piece}`: {short} and {long} steps a token");
        assert!(long <= short * 3 / 2 && long < 2_000, "`{piece}`: {short}, then {long}");
    }
}
