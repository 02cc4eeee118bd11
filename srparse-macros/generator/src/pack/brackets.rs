//! The tokens of a rule that are brackets, so that an error can point at one that is left open.
//!
//! No grammar has to declare them. They are told by their looks: `"("` and `")"`, `"${"` and `"}"`,
//! `LPAREN` and `RPAREN`, or the two ends of a rule such as `"do" block "end"` and `"'" text "'"`.

use crate::{
    grammar::{Facts, Grammar, Role, RuleId, Symbol, Terminal, Terminals},
    util::{Index, IndexVec},
};
use srparse_runtime::__private::format::HintState;

const SIGNS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];
const WORDS: [(&str, &str); 4] =
    [("L", "R"), ("LEFT", "RIGHT"), ("OPEN", "CLOSE"), ("BEGIN", "END")];

/// Where a bracket stands in its rule, and its terminal.
type Bracket = (usize, Terminal);

pub(super) struct Brackets {
    /// Each rule's pairs, inner ones first. An opening that is `None` lies outside the rule.
    pairs: IndexVec<RuleId, Vec<(Option<Bracket>, Bracket)>>,
    /// Every terminal that may open a pair.
    pub openers: Terminals,
}

impl Brackets {
    pub fn new(grammar: &Grammar, facts: &Facts) -> Self {
        // A token that tight and loose places share stands in a group of its own name.
        let token = |symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(inner) if grammar.nonterminals[inner].role == Role::Group => {
                let last = facts.first[inner].iter().last();
                last.filter(|it| grammar.terminals[*it].name == grammar.name(symbol))
            }
            Symbol::Nonterminal(_) => None,
        };
        let name = |terminal: Terminal| grammar.terminals[terminal].name.as_str();
        let pairs = grammar.rules.iter().map(|rule| {
            let tokens = rule.rhs.iter().enumerate().filter_map(|(at, it)| Some((at, token(*it)?)));
            let (mut open, mut pairs): (Vec<Bracket>, _) = (Vec::new(), Vec::new());
            for close @ (at, terminal) in tokens {
                let is_last = at > 1 && at + 1 == rule.rhs.len();
                let first = open.first().copied().filter(|first| first.0 == 0 && is_last);
                if let Some(place) =
                    open.iter().rposition(|it| are_pair(name(it.1), name(terminal)))
                {
                    pairs.push((Some(open.remove(place)), close));
                } else if first.is_some_and(|first| {
                    name(first.1) == name(terminal) && is_literal(name(terminal))
                }) {
                    pairs.push((first, close));
                } else if is_last && is_word(name(terminal)) {
                    pairs.push((first.filter(|first| is_word(name(first.1))), close));
                } else if open.len() < 16 {
                    open.push(close);
                }
            }
            pairs
        });
        let pairs: IndexVec<RuleId, Vec<_>> = pairs.collect();
        let openers = pairs.iter().flatten().filter_map(|pair| Some(pair.0?.1));
        let openers = Terminals::of(grammar.terminals.len(), openers);
        let alike = |it: &Terminal| openers.iter().any(|opener| name(opener) == name(*it));
        Self {
            pairs,
            openers: Terminals::of(
                grammar.terminals.len(),
                grammar.terminals.indices().filter(alike),
            ),
        }
    }

    /// How many symbols lie between a state with these items and the next one to look at. If a
    /// bracket is open, that is the state before it, and its two terminals follow.
    pub fn of_kernel(&self, kernel: &[(RuleId, usize)]) -> [usize; 3] {
        let open = kernel.iter().filter_map(|&(rule, read)| {
            let is_open = |pair: &&(Option<Bracket>, Bracket)| {
                pair.0.map_or(0, |it| it.0) < read && read <= pair.1.0
            };
            let (open, close) = self.pairs[rule].iter().find(is_open)?;
            Some(open.map_or([HintState::NO_WAY.into(), 0, 0], |(at, it)| {
                [read - at, it.index(), close.1.index()]
            }))
        });
        let read = kernel.iter().map(|item| item.1).min().filter(|read| *read > 0);
        open.min().unwrap_or([read.unwrap_or(HintState::NO_WAY.into()), 0, 0])
    }
}

fn is_literal(name: &str) -> bool {
    name.contains('"')
}

fn is_word(name: &str) -> bool {
    is_literal(name) && name.trim_matches('"').chars().all(char::is_alphabetic)
}

fn are_pair(open: &str, close: &str) -> bool {
    if is_literal(open) && is_literal(close) {
        let has_only = |text: &str, one, other| text.contains(one) && !text.contains(other);
        let is_comparison = |text: &str| text.contains('=') || text.contains("->");
        let is_pair = |&(left, right): &(char, char)| {
            has_only(open, left, right) && has_only(close, right, left)
        };
        return SIGNS.iter().any(is_pair) && !is_comparison(close);
    }
    let swaps = |(left, right): &(&str, &str)| {
        let before =
            open.strip_prefix(left).is_some_and(|it| Some(it) == close.strip_prefix(right));
        before || open.strip_suffix(left).is_some_and(|it| Some(it) == close.strip_suffix(right))
    };
    WORDS.iter().any(swaps)
}
