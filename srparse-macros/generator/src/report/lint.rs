//! The parts of a grammar that have no effect, or one that is hardly meant.

use super::writer::{Dialect, Writer};
use crate::{
    diagnostic::{Diagnostic, Site},
    grammar::{Facts, Grammar, Nonterminal, Role, Rule, RuleId, Symbol, Terminal},
    table::Table,
    util::{BitSet, IndexVec, Set, leaders},
};

/// One such part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lint {
    /// A nonterminal that matches no input, and not for another's fault.
    Barren(Nonterminal),
    /// A nonterminal that no entry point leads to.
    UnusedRule(Nonterminal),
    /// A token that stands in no rule.
    UnusedToken(Terminal),
    /// A place in `precedence` that decides nothing, with its token if it has one.
    IdlePrecedence(Site, Option<Terminal>),
    /// A token in `#[not_before]` that never comes next anyway.
    IdleNotBefore(Site, Terminal),
    /// A `#[longest]` that decides nothing.
    IdleLongest(Site),
    /// A `#[prefer]` or `#[avoid]` that decides nothing.
    IdlePreference(Site),
    /// A `#[longest]`, and a sentence that the table refuses because of it or another.
    Loss(Site, Vec<Terminal>),
    /// A `#[longest]` for which a table was sought in vain.
    NoTable(Site),
    /// A preference that has to group a chain of operators, which has too many trees for the scout.
    Chain(Site),
    /// An alternative that the declarations rule out everywhere. One that only loses by scores is meant to.
    NeverWins(RuleId),
}

impl Lint {
    /// What the rules alone show. A name that begins with `_` may go unused.
    pub fn of_rules(grammar: &Grammar, facts: &Facts) -> Vec<Self> {
        let mut lints: Vec<_> = barren(grammar, facts).map(Self::Barren).collect();
        let reached = mentioned(grammar);
        for (nonterminal, info) in grammar.nonterminals.enumerate() {
            // An instance of a rule with parameters is unused only if its user is.
            let is_own = info.role == Role::Named && !info.name.contains('<');
            if is_own && !reached.contains(nonterminal) && !info.name.starts_with('_') {
                lints.push(Self::UnusedRule(nonterminal));
            }
        }
        // The terminals of one token, for tight and loose places, have one name.
        let used: Set<_> =
            grammar.rules.iter().flat_map(|rule| &rule.rhs).map(|it| grammar.name(*it)).collect();
        let lent: Set<_> = grammar.rules.iter().filter_map(|r| Some(r.precedence?.site)).collect();
        for (terminal, info) in grammar.terminals.enumerate().skip(1) {
            let is_used = used.contains(info.name.as_str())
                || info.precedence.is_some_and(|precedence| lent.contains(&precedence.site));
            if !is_used && !info.name.starts_with('_') {
                lints.push(Self::UnusedToken(terminal));
            }
        }
        lints
    }

    /// The warning that `table` refuses the sentence `input`.
    pub fn of_loss(grammar: &Grammar, table: &Table, input: Vec<Terminal>) -> Option<Self> {
        let mut sites = grammar.rules.iter().filter_map(|rule| rule.longest);
        Some(Self::Loss(sites.find(|site| table.decisive.contains(site))?, input))
    }

    /// What the finished table shows of the declarations in use.
    pub fn of_table(grammar: &Grammar, facts: &Facts, table: &Table) -> Vec<Self> {
        let (mut settled, mut chains) = (table.decisive.clone(), Set::default());
        let mut lints = Vec::new();
        let scouted = table.scouted_rules();
        for id in facts.useful.iter() {
            let rule = &grammar.rules[id];
            for symbol in &rule.rhs {
                if let Symbol::Terminal(token) = *symbol
                    && let Some(precedence) = grammar.terminals[token].precedence
                    && settled.insert(precedence.site)
                {
                    lints.push(Self::IdlePrecedence(precedence.site, Some(token)));
                }
            }
            let mut is_idle = |site: &Site| settled.insert(*site);
            let named = rule.precedence.map(|precedence| precedence.site).filter(&mut is_idle);
            lints.extend(named.map(|site| Self::IdlePrecedence(site, None)));
            lints.extend(rule.longest.filter(&mut is_idle).map(Self::IdleLongest));
            let preference = rule.preference.map(|(_, site)| site);
            if let Some(site) =
                preference.filter(|_| is_unranked_operator(rule) && scouted.contains(&id))
            {
                lints.extend(chains.insert(site).then_some(Self::Chain(site)));
            }
            lints.extend(preference.filter(&mut is_idle).map(Self::IdlePreference));
            let barred = rule.not_before.iter().filter(|(_, site)| is_idle(site));
            lints.extend(barred.map(|(token, site)| Self::IdleNotBefore(*site, *token)));
        }
        if !table.decisive.is_empty() {
            let reduced = reduced(grammar, facts, table);
            let mut sites: Set<_> = reduced.iter().map(|rule| grammar.rules[rule].site).collect();
            let losers = facts
                .useful
                .iter()
                .filter(|rule| !grammar.is_entry(*rule) && sites.insert(grammar.rules[*rule].site));
            lints.splice(..0, losers.map(Self::NeverWins));
        }
        lints
    }
}

/// Whether `rule` begins and ends with a phrase of its own kind, and no declaration groups those.
fn is_unranked_operator(rule: &Rule) -> bool {
    let own = Symbol::Nonterminal(rule.lhs);
    matches!(rule.rhs[..], [first, .., last] if first == own && last == own)
        && rule.precedence.is_none()
        && rule.not_before.is_empty()
}

/// The unproductive nonterminals that wait on none outside their own knot of recursion.
fn barren(grammar: &Grammar, facts: &Facts) -> impl Iterator<Item = Nonterminal> {
    let mut waits = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
    for rule in grammar.rules.iter().filter(|rule| !facts.productive.contains(rule.lhs)) {
        waits[rule.lhs]
            .extend(nonterminals(&rule.rhs).filter(|inner| !facts.productive.contains(*inner)));
    }
    let knots = leaders(&waits);
    let mut blameless = BitSet::empty(waits.len());
    for (outer, inner) in waits.enumerate() {
        if facts.productive.contains(outer)
            || inner.iter().any(|inner| knots[*inner] != knots[outer])
        {
            blameless.insert(knots[outer]);
        }
    }
    let named = grammar.nonterminals.enumerate().filter(|(_, info)| info.role == Role::Named);
    named.map(|(nonterminal, _)| nonterminal).filter(move |first| blameless.insert(knots[*first]))
}

/// The nonterminals that the entry points lead to, by any rule.
fn mentioned(grammar: &Grammar) -> BitSet<Nonterminal> {
    let (mut reached, mut pending) =
        (BitSet::empty(grammar.nonterminals.len()), grammar.entries.clone());
    while let Some(rule) = pending.pop() {
        for inner in nonterminals(&grammar.rules[rule].rhs).filter(|inner| reached.insert(*inner)) {
            pending.extend(&grammar.nonterminals[inner].rules);
        }
    }
    reached
}

/// The rules that may be reduced if scores are left aside, with those of the empty symbols that they skip.
fn reduced(grammar: &Grammar, facts: &Facts, table: &Table) -> BitSet<RuleId> {
    let (mut reduced, mut skipped) = (BitSet::empty(grammar.rules.len()), Vec::new());
    for reduction in &table.allowed {
        reduced.insert(reduction.rule);
        skipped.extend(nonterminals(&grammar.rules[reduction.rule].rhs[..reduction.skipped]));
    }
    let mut seen = BitSet::empty(grammar.nonterminals.len());
    while let Some(empty) = skipped.pop() {
        if let Some(rule) = facts.empty_rule[empty].filter(|_| seen.insert(empty)) {
            reduced.insert(rule);
            skipped.extend(nonterminals(&grammar.rules[rule].rhs));
        }
    }
    reduced
}

fn nonterminals(symbols: &[Symbol]) -> impl Iterator<Item = Nonterminal> + '_ {
    symbols.iter().filter_map(|symbol| match symbol {
        Symbol::Nonterminal(inner) => Some(*inner),
        Symbol::Terminal(_) => None,
    })
}

impl Writer<'_> {
    /// The message of `lint`. A rule that matches nothing is an error, except in a yacc file that
    /// can do without it.
    pub fn lint(&self, facts: &Facts, lint: Lint) -> Diagnostic {
        let grammar = self.grammar;
        let (site, message) = match lint {
            Lint::Barren(nonterminal) => return self.barren(facts, nonterminal),
            Lint::UnusedRule(nonterminal) => (
                grammar.nonterminals[nonterminal].site,
                format!(
                    "rule `{}` is never used: {} leads to it",
                    self.name(nonterminal),
                    self.pick("no `pub rule`", "nothing from the start symbol")
                ),
            ),
            Lint::UnusedToken(token) => (
                grammar.terminals[token].site,
                format!("token `{}` is never used: it stands in no rule", self.token(token)),
            ),
            Lint::IdlePrecedence(site, token) => {
                let what = token.map(|token| format!("the precedence of `{}`", self.token(token)));
                let what = what.unwrap_or_else(|| "this precedence".into());
                (site, format!("{what} decides nothing: the rules leave it no choice to make"))
            }
            Lint::IdleNotBefore(site, token) => (
                site,
                format!(
                    "this decides nothing: `{}` never follows this alternative",
                    self.token(token)
                ),
            ),
            Lint::IdleLongest(site) => (
                site,
                "`#[longest]` decides nothing: the rules show where this alternative ends".into(),
            ),
            Lint::IdlePreference(site) => (
                site,
                "this preference decides nothing: no input has two trees to choose from".into(),
            ),
            Lint::Loss(site, input) => (
                site,
                format!(
                    "with `#[longest]` the parser refuses {}, though the rules allow it\n\n\
                     help: close the alternative with a token, or write `#[avoid]` in place of \
                     `#[longest]` to be shown the choice that is still open",
                    self.input(&input)
                ),
            ),
            Lint::NoTable(site) => (
                site,
                "this parser scouts, so the search for a table that holds `#[longest]` only slows the build\n\n\
                 help: write `#[avoid]`, which means the same here"
                    .into(),
            ),
            Lint::Chain(site) => (
                site,
                "this preference has to weigh every grouping of a chain of operators, so some dozens \
                 of them in a row will be `ErrorKind::TooHard`\n\n\
                 help: group them by `precedence` or `#[prec(..)]`, which works at any length"
                    .into(),
            ),
            Lint::NeverWins(rule) => (
                grammar.rules[rule].site,
                format!(
                    "the alternative `{}` of `{}` can never match: the declarations rule it out everywhere",
                    self.alternative(rule),
                    self.owner(rule)
                ),
            ),
        };
        Diagnostic::warning(site, message)
    }

    fn barren(&self, facts: &Facts, nonterminal: Nonterminal) -> Diagnostic {
        let (info, name) = (&self.grammar.nonterminals[nonterminal], self.name(nonterminal));
        let message = match info.rules[..] {
            [] => format!("rule `{name}` matches no input: it has no alternatives"),
            _ => format!(
                "rule `{name}` matches no input: its recursion never ends\n\n\
                 help: add an alternative that does not lead back to `{name}`"
            ),
        };
        let can_start = self.grammar.entries.iter().all(|entry| facts.useful.contains(*entry));
        match self.dialect {
            Dialect::Yacc if can_start => Diagnostic::warning(info.site, message),
            _ => Diagnostic::error(info.site, message),
        }
    }
}
