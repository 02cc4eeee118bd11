//! Linear time, by counting moves.

use crate::oracles::cfg;
use srparse_generator::grammar::Construction;
use srparse_tests::parser::Parser;

/// The moves for each token of `before`ⁿ `middle` `after`ⁿ `end`, at about 1,000 and 100,000 tokens.
fn moves_per_token(parser: &Parser, [before, middle, after, end]: [&str; 4]) -> [f64; 2] {
    [1_000, 100_000].map(|tokens| {
        let times = tokens / (before.len() + after.len());
        let text = [&before.repeat(times), middle, &after.repeat(times), end].concat();
        let input: Vec<usize> = text.bytes().map(|letter| usize::from(letter - b'a')).collect();
        parser.moves(&input).expect("it is a sentence") as f64 / input.len() as f64
    })
}

fn assert_linear(productions: &str, construction: Construction, inputs: &[[&str; 4]]) {
    let parser = Parser::new(&cfg(productions), construction).unwrap();
    for parts in inputs {
        let [short, long] = moves_per_token(&parser, *parts);
        println!("{construction:?} {parts:?}: {short:.3} and {long:.3} moves a token");
        assert!(long < 10.0 && (long - short).abs() < 0.05, "{parts:?}: {short}, then {long}");
    }
}

/// With `a` for a name, `b` and `c` for parentheses, `d` for a comma and `e` for `=`.
#[test]
fn nested_patterns_take_constant_moves_a_token() {
    let productions = "A=Be A=D B=a B=bCc C=B C=CdB D=a D=bEc E=D E=EdD";
    let shapes = [["b", "a", "dac"], ["bad", "a", "c"], ["b", "a", "c"], ["bbacd", "a", "dbacc"]];
    for end in ["e", ""] {
        let inputs = shapes.map(|[before, middle, after]| [before, middle, after, end]);
        assert_linear(productions, Construction::Default, &inputs);
    }
}

#[test]
fn g1_takes_constant_moves_a_token() {
    for construction in [Construction::Default, Construction::Item0] {
        let inputs = [["", "a", "c", "a"], ["", "b", "c", "b"]];
        assert_linear("A=BDa A=CEb B=BE B=a C=CD C=b D=c E=c", construction, &inputs);
    }
}
