//! The choices that the next token leaves open, by cause.
//!
//! One empty option that clashes with forty tokens is one *pause*, and so is an alternative that could end
//! before any of them.

use super::{spelling::listed, writer::Writer};
use crate::{
    ambiguity::Choice,
    diagnostic::{Diagnostic, Site},
    grammar::{Role, RuleId, Symbol, Terminal},
    position::{Context, Machine, Reading},
    table::{Lookahead, Table},
    util::{Set, SortedSet, entry},
};

/// The most tokens and rivals that a line names.
const MOST_NAMED: usize = 3;

/// A place in one of the user's alternatives at which the next token does not say what to do.
#[derive(Clone, Debug)]
pub struct Pause {
    /// The rule that may end there. It may be that of an option or a list.
    pub ended: RuleId,
    /// A rule of the user's alternative in which it does.
    pub within: RuleId,
    /// The tokens before which it may.
    pub tokens: SortedSet<Terminal>,
    /// The first few of the other things that may happen.
    pub rivals: Vec<Reading>,
    /// The rules of the user's alternatives that may end or go on instead.
    pub others: SortedSet<RuleId>,
}

/// Those of `machine` that are left in `table`, in the order of the source.
pub fn pauses(machine: Machine<'_>, table: &Table) -> Vec<Pause> {
    let scouted = table.scouted_rules();
    let is_left =
        |choice: &Choice| table.lookahead == Lookahead::Explores || scouted.contains(&choice.ended);
    let grammar = machine.grammar;
    let site = |rule: RuleId| grammar.rules[rule].site;
    let is_absent = |rule: RuleId| grammar.rules[rule].rhs.is_empty() && !is_users(machine, rule);
    let mut found: Vec<((Site, Site), Pause)> = Vec::new();
    for context in machine.clashing() {
        let mut callers = Vec::new();
        for token in machine.contexts.all[context].clashes.iter() {
            for Choice { ended, rival } in
                Choice::at(machine, context, token).into_iter().filter(is_left)
            {
                // An option that may be absent is the cause, whatever it clashes with.
                let (ended, rival) = match rival {
                    Reading::Reduce(other) if is_absent(other) && !is_absent(ended) => {
                        (other, Reading::Reduce(ended))
                    }
                    _ => (ended, rival),
                };
                for &within in
                    &*entry(&mut callers, ended, || alternatives(machine, context, ended))
                {
                    let new = || Pause {
                        ended,
                        within,
                        tokens: SortedSet::new(),
                        rivals: Vec::new(),
                        others: SortedSet::new(),
                    };
                    let pause = entry(&mut found, (site(within), site(ended)), new);
                    pause.tokens.insert(token);
                    let readers = machine.contexts.all[context]
                        .kernel
                        .iter()
                        .filter(|it| machine.items.rest_first(**it).contains(token));
                    pause.others.extend(
                        readers
                            .map(|it| machine.items.rule(*it))
                            .filter(|it| is_users(machine, *it)),
                    );
                    if let Reading::Reduce(other) = rival {
                        pause.others.extend(alternatives(machine, context, other));
                    }
                    if pause.rivals.len() < MOST_NAMED && !pause.rivals.contains(&rival) {
                        pause.rivals.push(rival);
                    }
                }
            }
        }
    }
    found.into_iter().map(|(_, pause)| pause).collect()
}

fn is_users(machine: Machine<'_>, rule: RuleId) -> bool {
    let grammar = machine.grammar;
    matches!(grammar.nonterminals[grammar.rules[rule].lhs].role, Role::Named | Role::Start)
}

/// The user's alternatives in which `rule` can be ending in `context`.
///
/// That is the rule itself, unless it is one of a repetition, option or group. Those are shared by all
/// that spell them alike, so the way leads back through the contexts to the callers that are there.
fn alternatives(machine: Machine<'_>, context: Context, rule: RuleId) -> Vec<RuleId> {
    let Machine { grammar, items, contexts } = machine;
    let mut found = Vec::new();
    let mut seen = Set::default();
    let mut pending = vec![(context, rule, machine.body(rule).len())];
    while let Some(place @ (context, rule, read)) = pending.pop() {
        if !seen.insert(place) {
            continue;
        } else if is_users(machine, rule) {
            found.push(rule);
        } else if read > 0 {
            pending
                .extend(contexts.all[context].predecessors.iter().map(|it| (*it, rule, read - 1)));
        } else if let Some(after) =
            contexts.goto(context, Symbol::Nonterminal(grammar.rules[rule].lhs))
        {
            let callers = contexts.all[after].kernel.iter();
            pending.extend(
                callers.map(|it| (context, items.rule(*it), machine.around(*it).0.len() - 1)),
            );
        }
    }
    found
}

impl Writer<'_> {
    /// `pause` on one line.
    pub fn pause(&self, machine: Machine<'_>, pause: &Pause) -> String {
        let Pause { ended, within, .. } = *pause;
        let mut tokens: Vec<_> = pause
            .tokens
            .iter()
            .map(|token| match *token {
                Terminal::END => "the end".into(),
                token => self.token(token),
            })
            .collect();
        tokens.dedup();
        let owner = self.owner(within);
        let before = few(tokens, "tokens");
        if ended != within && self.grammar.rules[ended].rhs.is_empty() {
            return format!(
                "before {before}, `{}` in `{owner}` may be empty or not. To spare the choice, write one \
                 alternative with it and one without",
                self.owner(ended)
            );
        }
        let what = if ended == within {
            "this alternative".into()
        } else {
            format!("`{}`", self.owner(ended))
        };
        let mut rivals = Vec::new();
        for reading in &pause.rivals {
            let rule = reading.rule(machine.items);
            let verb = match reading {
                Reading::Reduce(_) => "end",
                Reading::Shift(item) if machine.items.symbols_read(*item) == 0 => "begin",
                Reading::Shift(_) => "go on",
            };
            let rival = format!("`{}` may {verb}", self.owner(rule));
            if !rivals.contains(&rival) {
                rivals.push(rival);
            }
        }
        format!("before {before}, {what} of `{owner}` may end, or {}", rivals.join(", or "))
    }

    /// The error of `rule`, whose empty first part is made only once the rest has been read, in a grammar that
    /// has `#![lookahead(1)]` at `site`.
    pub fn late_empty(&self, rule: RuleId, site: Site) -> Diagnostic {
        let first = self.symbols(&self.grammar.rules[rule].rhs[..1]);
        let message = format!(
            "the next token does not settle every choice, as `#![lookahead(1)]` demands\n\n\
             note: the empty `{first}` stands before a left recursion, so only later tokens show how many there are\n\
             help: move it after the recursion, or remove `#![lookahead(1)]`"
        );
        Diagnostic::error(self.grammar.rules[rule].site, message)
            .with_related(site, "this demands it")
    }

    /// The error of `pause` in a grammar that has `#![lookahead(1)]` at `site`.
    pub fn beyond_one_token(&self, machine: Machine<'_>, pause: &Pause, site: Site) -> Diagnostic {
        let message = format!(
            "the next token does not settle every choice, as `#![lookahead(1)]` demands\n\nnote: {}\n\
             help: let the readings share a rule until a token tells them apart, or remove `#![lookahead(1)]`",
            self.pause(machine, pause)
        );
        Diagnostic::error(self.grammar.rules[pause.within].site, message)
            .with_related(site, "this demands it")
    }
}

/// The first few of `words`, and how many more of `what` there are.
fn few(mut words: Vec<String>, what: &str) -> String {
    if words.len() > MOST_NAMED + 1 {
        let rest = format!("{} other {what}", words.len() - MOST_NAMED);
        words.truncate(MOST_NAMED);
        words.push(rest);
    }
    listed(&words)
}
