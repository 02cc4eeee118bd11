//! pest: silent and atomic rules where they fit, and its Pratt parser for operators.

pub use self::{arithmetic::parse as arithmetic, json::parse as json};

mod json {
    use pest::Parser;

    #[derive(pest_derive::Parser)]
    #[grammar = "src/contestants/peers/json.pest"]
    struct Grammar;

    pub fn parse(text: &str) -> Option<u64> {
        let pairs = Grammar::parse(Rule::document, text).ok()?.flatten();
        let values = pairs.map(|pair| match pair.as_rule() {
            Rule::key => pair.as_str().len() as u64,
            Rule::string | Rule::number => 1 + pair.as_str().len() as u64,
            Rule::EOI => 0,
            _ => 1,
        });
        Some(values.sum())
    }
}

mod arithmetic {
    use crate::contestants::integer;
    use pest::{
        Parser,
        iterators::Pair,
        pratt_parser::{Assoc::Left, Op, PrattParser},
    };

    #[derive(pest_derive::Parser)]
    #[grammar = "src/contestants/peers/arithmetic.pest"]
    struct Grammar;

    pub fn parse(text: &str) -> Option<u64> {
        let operators = PrattParser::new()
            .op(Op::infix(Rule::add, Left) | Op::infix(Rule::subtract, Left))
            .op(Op::infix(Rule::multiply, Left))
            .op(Op::prefix(Rule::negate));
        let pairs = Grammar::parse(Rule::statements, text).ok()?;
        Some(pairs.map(|pair| evaluate(pair, &operators)).fold(0, u64::wrapping_add))
    }

    fn evaluate(pair: Pair<Rule>, operators: &PrattParser<Rule>) -> u64 {
        match pair.as_rule() {
            Rule::number => integer(pair.as_str().as_bytes()),
            Rule::expr => operators
                .map_primary(|operand| evaluate(operand, operators))
                .map_prefix(|_, operand| operand.wrapping_neg())
                .map_infix(|left, operator, right| match operator.as_rule() {
                    Rule::add => left.wrapping_add(right),
                    Rule::subtract => left.wrapping_sub(right),
                    _ => left.wrapping_mul(right),
                })
                .parse(pair.into_inner()),
            _ => 0,
        }
    }
}
