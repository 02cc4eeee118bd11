//! Advice is tried before it is given.
//!
//! `precedence` and `#[not_before]` decide by the next token alone, so they can take away the only
//! tree of an input. A trial makes the declaration on a copy of the grammar, and looks for a short
//! sentence that the copy refuses. `#[prefer]`, `#[avoid]` and `#[longest]` only choose among trees,
//! so all that can be asked of them is whether the proof then holds.

use super::marks::Mark;
use crate::{
    ambiguity::{BRIEF_SAMPLING, Parsed, Parses, Proof, Shortest, brief_proof, find_loss, prove},
    diagnostic::Site,
    grammar::{Associativity, Construction, Grammar, Precedence, RuleId, Symbol, Terminal},
    position::{Items, Machine, Splitter},
    table::STATE_LIMIT,
    util::{Index, Map},
};

/// No trial is made on a machine with more transitions than this.
const LARGEST_TRIED: usize = 600_000;

/// A copy of a grammar, to declare things on.
pub(super) struct Trial<'a> {
    machine: Machine<'a>,
    grammar: Grammar,
}

impl<'a> Trial<'a> {
    /// The levels of the copy are even and above 2, which leaves room between and below them.
    pub fn new(machine: Machine<'a>) -> Self {
        let mut grammar = machine.grammar.clone();
        let tokens = grammar.terminals.iter_mut().map(|token| &mut token.precedence);
        for own in tokens.chain(grammar.rules.iter_mut().map(|rule| &mut rule.precedence)).flatten()
        {
            own.level = 2 * own.level + 4;
        }
        Self { machine, grammar }
    }

    pub fn not_before(&mut self, rule: RuleId, token: Terminal) {
        self.grammar.rules[rule].not_before.push((token, Site::new(0)));
    }

    /// yacc's way to the same: `rule` gets a level just under that of `token`.
    pub fn rank_under(&mut self, rule: RuleId, token: Terminal) {
        let token = self.grammar.terminals[token]
            .precedence
            .get_or_insert(level(2, Associativity::Unstated));
        self.grammar.rules[rule].precedence = Some(level(token.level - 1, Associativity::Unstated));
    }

    /// Gives `token` a level of its own: `right` and the loosest, or `left` and the tightest.
    pub fn rank(&mut self, token: Terminal, is_loosest: bool) {
        let own = if is_loosest {
            level(0, Associativity::Right)
        } else {
            level(u32::MAX, Associativity::Left)
        };
        self.grammar.terminals[token].precedence = Some(own);
        for rule in self.grammar.rules.iter_mut().filter(|rule| rule.precedence.is_none()) {
            if rule.rhs.iter().rfind(|it| matches!(it, Symbol::Terminal(_)))
                == Some(&Symbol::Terminal(token))
            {
                rule.precedence = Some(own);
            }
        }
    }

    /// Whether `mark` is all that the grammar needs.
    pub fn proves_with(mut self, mark: Mark) -> bool {
        let site = self.grammar.rules[mark.rule].site;
        for rule in self.grammar.rules.iter_mut().filter(|rule| rule.site == site) {
            rule.preference = Some((mark.preference, site));
        }
        let proof =
            self.on_machine(|new| Some(prove(new, &Shortest::new(new), brief_proof(new)).0));
        matches!(proof, Some(Proof::Proved))
    }

    fn on_machine<T>(&self, work: impl FnOnce(Machine<'_>) -> Option<T>) -> Option<T> {
        let (grammar, contexts) = (&self.grammar, self.machine.contexts);
        if contexts.all.iter().map(|info| info.gotos.len()).sum::<usize>() > LARGEST_TRIED {
            return None;
        }
        let items = &Items::new(grammar, Construction::Default);
        work(Machine {
            grammar,
            items,
            contexts: &Splitter::coarsest(grammar, items, STATE_LIMIT)?,
        })
    }

    /// A short sentence of the grammar that the copy refuses, if one is found.
    pub fn loss(&self) -> Option<Vec<Terminal>> {
        self.on_machine(|new| Self::difference(self.machine, new))
    }

    fn difference(old: Machine<'_>, new: Machine<'_>) -> Option<Vec<Terminal>> {
        let grammar = new.grammar;
        let mut pruned = Map::default();
        for info in new.contexts.all.iter().filter(|info| !info.pruned.is_empty()) {
            pruned
                .entry(&info.kernel)
                .or_insert_with(|| grammar.no_terminals())
                .union_with(&info.pruned);
        }
        let mut cells = Vec::new();
        for &context in &old.contexts.reachable {
            let info = &old.contexts.all[context];
            let tokens = pruned.get(&info.kernel).into_iter().flat_map(|tokens| tokens.iter());
            let is_new = |token: &_| !info.pruned.contains(*token) || info.clashes.contains(*token);
            cells.extend(tokens.filter(is_new).map(|token| (context, token)));
        }
        find_loss(old, &Shortest::new(old), &cells, BRIEF_SAMPLING, |entry, input, steps| {
            matches!(Parses::of(new, entry, input, steps), Parsed::Wrong)
                && matches!(
                    Parses::of(old, entry, input, steps),
                    Parsed::Once(_) | Parsed::Twice(_)
                )
        })
    }
}

fn level(level: u32, associativity: Associativity) -> Precedence {
    Precedence { level, associativity, site: Site::new(0) }
}
