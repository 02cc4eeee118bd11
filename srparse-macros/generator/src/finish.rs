//! The step after the verdict: options and repetitions that stand in the parser's way are written out.
//!
//! In `"[" N? N "]"`, the helper for `N?` must be reduced before the parser can know whether the first
//! `N` is its own. Written out, as `"[" N "]"` and `"[" N N "]"`, the next token settles all. So the
//! grammar is desugared again without the helpers that clash, and gets a table of its own. Reports
//! speak of the grammar that was judged, which is as the user wrote it.
//!
//! Invariant: the new grammar has the same trees with the same scores, so it needs no proof. Its parser
//! runs the same actions in the same order. Where either is in doubt, the old table stays.

use crate::{
    desugar::{self, Desugared},
    diagnostic::Site,
    grammar::{Construction, Grammar, Nonterminal, RuleId},
    lexer::Dfa,
    places::{self, Placed},
    position::{Items, Splitter},
    resolve::Resolved,
    table::{Action, Debt, Lookahead, Reduction, Resolve, STATE_LIMIT, Table},
    util::{Set, SortedSet},
};

/// To write out one option can show a clash of the next. This is done at most so many times.
const ROUNDS: usize = 8;

/// A grammar with its table.
pub struct Finished<'a> {
    /// Its rules and their values.
    pub desugared: Desugared<'a>,
    /// The grammar of the table.
    pub placed: Placed,
    /// The table.
    pub table: Table,
}

/// The same, borrowed.
#[derive(Clone, Copy)]
pub struct Parser<'p, 'a> {
    /// Its rules and their values.
    pub desugared: &'p Desugared<'a>,
    /// The grammar of the table.
    pub placed: &'p Placed,
    /// The table.
    pub table: &'p Table,
}

/// A parser that does what `judged` does with fewer choices, if writing out gives one.
pub fn write_out<'a>(
    resolved: &Resolved<'a>,
    dfa: Option<&Dfa>,
    judged: Parser<'_, 'a>,
) -> Option<Finished<'a>> {
    // An exploration has an order of actions of its own, so it must either stay or have no bearing.
    let explores = judged.table.lookahead == Lookahead::Explores;
    if explores && judged.defers_actions(resolved) {
        return None;
    }
    let mut latest = judged.next_round(resolved, dfa)?;
    for _ in 1..ROUNDS {
        let Some(next) = latest.parser().next_round(resolved, dfa) else { break };
        latest = next;
    }
    let is_better = match latest.table.lookahead {
        Lookahead::One => true,
        _ => !explores && latest.parser().choices() < judged.choices(),
    };
    let is_same =
        || operator_states(&latest.placed.grammar) == operator_states(&judged.placed.grammar);
    (is_better && is_same()).then_some(latest)
}

impl<'a> Finished<'a> {
    fn parser(&self) -> Parser<'_, 'a> {
        Parser { desugared: &self.desugared, placed: &self.placed, table: &self.table }
    }
}

impl<'a> Parser<'_, 'a> {
    /// This, with the helpers written out that are to blame for a clash.
    fn next_round(self, resolved: &Resolved<'a>, dfa: Option<&Dfa>) -> Option<Finished<'a>> {
        let mut blamed = SortedSet::new();
        for actions in self.table.scout.clashes.iter() {
            let helpers: Vec<_> =
                actions.iter().filter_map(|action| self.helper(reduced(*action)?)).collect();
            if helpers.len() + 1 >= actions.len() {
                blamed.extend(helpers);
            }
        }
        let desugared = desugar::write_out(resolved, self.desugared, &blamed)?;
        let (mut placed, None) = places::rewrite(resolved, &desugared, true) else { return None };
        placed.grammar.has_rival_tokens = self.placed.grammar.has_rival_tokens;
        placed.grammar.is_written_out = true;
        let table = places::judge(&mut placed, dfa, Construction::Default).table?;
        Some(Finished { desugared, placed, table })
    }

    /// The helper of `rule`, if writing that out does away with the rule.
    fn helper(self, rule: RuleId) -> Option<Nonterminal> {
        self.desugared.dispensable_helper(self.placed.rules[rule]?)
    }

    /// Whether the table puts off a reduction that runs the user's code, and that writing out leaves.
    fn defers_actions(self, resolved: &Resolved<'_>) -> bool {
        let runs_code = |rule: RuleId| {
            self.placed.rules[rule].is_some_and(|it| self.desugared.runs_code(resolved, it))
        };
        self.table.resolves().iter().any(|resolve| match resolve.debt {
            Debt::Reduce(Reduction { rule, .. }) => {
                resolve.distance > 0 && runs_code(rule) && self.helper(rule).is_none()
            }
            Debt::Mark(_) => false,
        })
    }

    /// How many clashes differ in the user's terms.
    fn choices(self) -> usize {
        let site = |action: &Action| Some(self.placed.grammar.rules[reduced(*action)?].site);
        let choices =
            self.table.scout.clashes.iter().map(|actions| actions.iter().map(site).collect());
        choices.collect::<Set<Vec<_>>>().len()
    }
}

fn reduced(action: Action) -> Option<RuleId> {
    match action {
        Action::Resolve(Resolve { debt: Debt::Reduce(reduction), .. }) => Some(reduction.rule),
        _ => None,
    }
}

/// The items of an LR state, each as its alternative and the name of the symbol that it reads next.
type Kernel<'a> = Vec<(Site, Option<&'a str>)>;

/// The LR states in which precedence decides. Writing out can join two readings in one state, where
/// precedence would then end one of them.
fn operator_states(grammar: &Grammar) -> Option<SortedSet<Kernel<'_>>> {
    let mut states = SortedSet::new();
    if grammar.rules.iter().all(|rule| rule.precedence.is_none()) {
        return Some(states);
    }
    let items = &Items::new(grammar, Construction::Default);
    for info in Splitter::coarsest(grammar, items, STATE_LIMIT)?.all.iter() {
        let has_level = |(rule, _): &(RuleId, _)| grammar.rules[*rule].precedence.is_some();
        if !info.pruned.is_empty() && info.reductions.iter().any(has_level) {
            let kernel = info.kernel.iter().map(|item| {
                let next = items.next(*item).map(|symbol| grammar.name(symbol));
                (grammar.rules[items.rule(*item)].site, next)
            });
            states.insert(kernel.collect::<SortedSet<_>>().to_vec());
        }
    }
    Some(states)
}
