//! The pair proof on its own, with no table or search to stand in for it.

use srparse_generator::{
    ambiguity::{Defect, Proof, Shortest, full_proof, prove},
    expand::Reading,
    grammar::{Construction, Facts, Grammar},
    position::{Items, Machine, Splitter},
    report::Dialect,
    resolve::Heap,
    syntax,
    table::STATE_LIMIT,
    util::Index,
    verdict::{Verdict, judge, open_choices},
};
use srparse_tests::{
    cfg::{Cfg, Sym, spell},
    lr1::Lr1,
    oracle,
    property::{Outcome, check_all},
    random::Random,
};
use std::{collections::BTreeSet, fs};

/// The most trees of one input that brute force compares.
const MOST_TREES: usize = 300;

/// The proof in at most `limit` steps, and how many it took.
fn proof_of(grammar: &Grammar, limit: usize) -> (Proof, usize) {
    let items = &Items::new(grammar, Construction::Default);
    let contexts = &Splitter::coarsest(grammar, items, STATE_LIMIT).unwrap();
    let machine = Machine { grammar, items, contexts };
    prove(machine, &Shortest::new(machine), limit.min(full_proof(machine)))
}

fn grammar_of(rules: &str) -> Grammar {
    let (file, _, errors) = syntax::parse(format!("mod g; {rules}").parse().unwrap());
    let reading = Reading::new(&file, errors, Heap::Available);
    assert!(reading.complete, "{:?}", reading.diagnostics);
    reading.placed.grammar
}

/// Expressions with `levels` of operators, in which `a < b` may also begin a type.
fn ladder(levels: usize) -> Grammar {
    let mut rules = r#"
        token ID = "[a-z]+";
        pub rule e -> () { l0, "(" param ++ "," ")" "->" e }
        rule param -> () { ty ID }
        rule rel -> () { un, rel "<" un, rel ">" un }
        rule un -> () { prim, name }
        rule name -> () { ID, name "." ID }
        rule prim -> () {
            "(" e ")",
            ID "(" e ** "," ")",
            name "." args? ID "(" e ** "," ")",
            prim "." args? ID "(" e ** "," ")",
            ty "::" args? ID,
            "new" ty "(" e ** "," ")",
        }
        rule ty -> () { cls }
        rule cls -> () { ann* ID args?, cls "." ann* ID args? }
        rule args -> () { "<" arg ++ "," ">" }
        rule arg -> () { ty }
        rule ann -> () { "@" name "(" rel ")" }"#
        .to_owned();
    for level in 0..levels {
        let next = if level + 1 < levels { format!("l{}", level + 1) } else { "rel".into() };
        rules += &format!(r#"rule l{level} -> () {{ {next}, l{level} "%{level}" {next} }}"#);
    }
    grammar_of(&rules)
}

#[test]
fn a_ladder_of_operators_takes_polynomial_time() {
    let steps = [6, 15, 30].map(|levels| {
        let (proof, steps) = proof_of(&ladder(levels), usize::MAX);
        assert!(matches!(proof, Proof::Proved), "{levels} levels");
        steps
    });
    println!("{steps:?}");
    assert!(steps[2] < 8 * steps[1], "twice the levels cost more than their cube: {steps:?}");
    for levels in [6, 30] {
        assert_eq!(judge(&ladder(levels), Construction::Default).verdict, Verdict::Accepted);
    }
}

/// Java as its standard prints it, with one `mark` on the alternative of `rule` that makes a lambda, and
/// the other marks that it needs.
fn java(rule: &str, alternative: &str, mark: &str) -> Grammar {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus/standards/java18.rs");
    let text = fs::read_to_string(path).unwrap();
    let mut rules = text.split_once("pub mod java;").unwrap().1.trim_end().to_owned();
    rules.pop();
    for (rule, alternative, mark) in [
        ("ClassOrInterfaceType", "ClassType", "prefer"),
        ("UnannClassOrInterfaceType", "UnannClassType", "prefer"),
        ("ExceptionType", "TypeVariable", "avoid"),
        ("MethodInvocation", "TypeName", "avoid"),
        ("TypePattern", "LocalVariableDeclaration", "prefer"),
        ("CaseConstant", "ConditionalExpression", "prefer"),
        (rule, alternative, mark),
    ] {
        let start = rules.find(&format!("rule {rule} ")).unwrap();
        let place = start + rules[start..].find(&format!("  {alternative}")).unwrap();
        rules.insert_str(place, &format!("#[{mark}]"));
    }
    grammar_of(&rules)
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn java_is_proved_with_no_rule_rewritten() {
    let mark = r#"not_before("?", "||", "&&", "|", "^", "&", "==", "!=", "<", ">", "<=", ">=",
        "instanceof", "<<", "+", "-", "*", "/", "%", "++", "--")"#;
    let (proof, steps) = proof_of(&java("LambdaBody", "Expression", mark), usize::MAX);
    println!("{steps} steps");
    assert!(matches!(proof, Proof::Proved));
}

/// In `f(y -> x instanceof T t, b)`, the end of the lambda cancels that of the pattern.
#[test]
#[ignore = "needs ../shared/corpus"]
fn a_tie_of_marks_that_cancel_is_found_in_java() {
    let (proof, _) = proof_of(&java("LambdaExpression", "LambdaParameters", "avoid"), 500_000);
    assert!(matches!(proof, Proof::Refuted(_)));
}

#[test]
fn a_tie_of_two_trees_that_lose_to_a_third_does_not_matter() {
    let rules = |mark| {
        format!(
            r#"pub rule s -> () {{ {mark} a, b, c }}
            rule a -> () {{ "x" "y"? }} rule b -> () {{ a }} rule c -> () {{ "x" }}"#
        )
    };
    assert!(matches!(proof_of(&grammar_of(&rules("#[prefer]")), 10_000).0, Proof::Proved));
    assert!(matches!(proof_of(&grammar_of(&rules("#[avoid]")), 10_000).0, Proof::Refuted(_)));
}

#[test]
fn gaps_prove_what_bases_take_too_long_for() {
    let grammar = grammar_of(
        r#"precedence { left "d" "f"; left "c"; }
        pub rule s -> () {
            #[not_before("g")] one nest "e" "c" "d" "a",
            #[prec("c")] other "e" "c" "d" "b",
            #[prefer] other nest "e" "c" "d" "b",
            "g",
        }
        rule one -> () { #[not_before("d")] #[prefer] one "e" "b", #[prec("c")] "f" }
        rule other -> () { other "e" "b", "f" }
        rule nest -> () { #[not_before("g")] list "b" "c" }
        rule list -> () {
            #[prec("c")] #[prefer] list nest,
            #[prec("c")] #[avoid] (),
            #[prefer] "b" nest,
        }"#,
    );
    assert_eq!(judge(&grammar, Construction::Default).verdict, Verdict::Accepted);
}

/// `one` and `other` both match 2,310 `a`s. The choice between `call` and `cast` is harmless, but both
/// of its readings go through that one, and so do those between `p` and `q`.
const TWO_RUNS: &str = r#"
    pub rule s -> () { call "(" run ")" "!", cast "(" run ")" "?", p run "!", q run "?" }
    rule call -> () { "f" }
    rule cast -> () { "f" }
    rule p -> () { "g" }
    rule q -> () { "g" }
    rule run -> () { one+, other+ }
    rule one -> () { five<seven<"a">> }
    rule other -> () { six<eleven<"a">> }
    rule five<X> -> () { X X X X X }
    rule six<X> -> () { X X X X X X }
    rule seven<X> -> () { five<X> X X }
    rule eleven<X> -> () { five<X> six<X> }"#;

#[test]
fn no_bystander_is_blamed() {
    let grammar = grammar_of(TWO_RUNS);
    let open = open_choices(Dialect::Macro, &grammar);
    assert!(!open.is_empty());
    for warning in open {
        for bystander in ["`call` ends", "`cast` ends", "`p` ends", "`q` ends"] {
            assert!(!warning.message.contains(bystander), "{}", warning.message);
        }
    }
}

#[test]
fn each_open_cause_is_listed() {
    let grammar = grammar_of(
        r#"pub rule s -> () { "1" sum, "2" a, "2" b, "3" c "z" "!", "3" d "z" "?" }
        rule sum -> () { sum "+" sum, "x" }
        rule a -> () { "y" } rule b -> () { "y" } rule c -> () { "y" } rule d -> () { "y" }"#,
    );
    let open = open_choices(Dialect::Macro, &grammar);
    let messages: Vec<_> = open.iter().map(|warning| warning.message.as_str()).collect();
    assert_eq!(messages.len(), 2, "{messages:#?}");
    for note in [r#"`"2" "y"` has two trees"#, r#"`"1" "x" "+" "x" "+" "x"` has two trees"#] {
        assert!(messages.iter().any(|message| message.contains(note)), "{messages:#?}");
    }
}

/// Whether `input` has two best trees. `None` if it has too many trees to tell.
fn has_tie(cfg: &Cfg, parser: &Lr1, entry: usize, input: &[usize]) -> Option<bool> {
    let trees = oracle::trees(cfg, cfg.entries[entry], input, MOST_TREES);
    let allowed = trees.iter().filter(|tree| parser.allows(entry, tree));
    let mut scores: Vec<_> = allowed.map(|tree| cfg.scores(tree)).collect();
    scores.sort();
    (trees.len() < MOST_TREES).then(|| matches!(&scores[..], [.., one, other] if one == other))
}

fn agrees_with_brute_force(cfg: &Cfg, random: &mut Random, limit: usize) -> Outcome {
    let grammar = cfg.to_grammar();
    // The oracles cannot judge precedence together with hidden left recursion.
    if !Defect::find(&grammar, &Facts::new(&grammar)).is_empty()
        || cfg.has_pruning() && oracle::hides_left_recursion(cfg)
    {
        return Ok(vec!["left out"]);
    }
    let parser = Lr1::new(cfg);
    match proof_of(&grammar, limit) {
        (Proof::Open(_), _) => Ok(vec!["open"]),
        (Proof::Refuted(example), _) => {
            let input: Vec<_> = example.input.iter().map(|token| token.index() - 1).collect();
            match (input.len() <= 14).then(|| has_tie(cfg, &parser, example.entry, &input)) {
                Some(Some(false)) => Err(format!("a false example: `{}`", spell(&input))),
                Some(Some(true)) => Ok(vec!["refuted"]),
                _ => Ok(vec!["refuted by a long example"]),
            }
        }
        (Proof::Proved, 0) => Ok(vec!["without a choice"]),
        (Proof::Proved, _) => {
            for (entry, start) in cfg.entries.iter().enumerate() {
                let mut trees = oracle::short_trees(cfg, *start, 6, 12);
                trees
                    .extend((0..24).map(|size| oracle::random_tree(cfg, *start, size / 2, random)));
                let inputs: BTreeSet<_> = trees.iter().map(|tree| tree.sentence()).collect();
                for input in inputs.iter().filter(|input| input.len() <= 12) {
                    if has_tie(cfg, &parser, entry, input) == Some(true) {
                        return Err(format!("a false proof: `{}` has two trees", spell(input)));
                    }
                }
            }
            Ok(vec!["proved"])
        }
    }
}

/// A short ladder whose operands also have brackets made of its operators. So one reading ends
/// operators that the other keeps on its stack, and may later pop.
fn random_ladder(random: &mut Random) -> Cfg {
    let levels = random.within(1..=3);
    let terminals = levels + 4;
    let mut cfg = Cfg { terminals, nonterminals: levels + 2, entries: vec![0], ..Cfg::default() };
    for level in 0..levels {
        let [own, next, operator] = [Sym::N(level), Sym::N(level + 1), Sym::T(level + 1)];
        cfg.add(level, [next]);
        cfg.add(level, random.pick(&[[own, operator, next], [next, operator, own]]));
    }
    let ty = Sym::N(levels + 1);
    let token = |random: &mut Random| Sym::T(random.within(1..=terminals - 1));
    let operator = Sym::T(random.within(1..=levels));
    cfg.add(levels, [Sym::T(0)]);
    cfg.add(levels, [ty, token(random)]);
    cfg.add(levels + 1, [Sym::T(0)]);
    let inner = random.pick(&[ty, ty, Sym::N(0), Sym::N(levels)]);
    cfg.add(levels + 1, [Sym::T(0), operator, inner, token(random)]);
    let inner = Sym::N(random.below(levels + 2));
    let mut extra = vec![token(random), inner, token(random)];
    extra.truncate(random.within(2..=3));
    cfg.add(random.below(levels + 2), extra);
    cfg
}

fn random_grammar(random: &mut Random) -> Cfg {
    let cfg = match random.below(3) {
        0 => random_ladder(random),
        1 => Cfg::random(random),
        _ => Cfg::random_with_declarations(random),
    };
    if random.one_in(2) { cfg.with_preferences(random) } else { cfg }
}

#[test]
fn the_proof_agrees_with_brute_force() {
    let check = |cfg: &Cfg, random: &mut Random| agrees_with_brute_force(cfg, random, 5_000);
    check_all(150, &["proved", "refuted"], random_grammar, check);
}

#[test]
#[ignore = "takes half a minute"]
fn the_proof_agrees_with_brute_force_on_many() {
    let check = |cfg: &Cfg, random: &mut Random| agrees_with_brute_force(cfg, random, 30_000);
    check_all(1_000, &["proved", "refuted", "open"], random_grammar, check);
}
