//! What `places` gives: a grammar, and where each of its parts comes from.

use crate::{
    grammar::{Grammar, Nonterminal, NonterminalInfo, Rule, RuleId, Terminal, TerminalInfo},
    resolve::Lexicon,
    util::IndexVec,
};

/// A grammar whose terminals say all that its lexer needs. Without tight places and holes it is the
/// original.
pub struct Placed {
    /// The symbols and rules.
    pub grammar: Grammar,
    /// What the generated lexer matches, if there is one.
    pub lexicon: Option<Lexicon>,
    /// The token of each terminal.
    pub terminals: IndexVec<Terminal, Terminal>,
    /// The original of each nonterminal. One without stands for a token, and yields its text.
    pub nonterminals: IndexVec<Nonterminal, Option<Nonterminal>>,
    /// The original of each rule, which has the same symbols but for their copies. One without
    /// yields the value of its first symbol.
    pub rules: IndexVec<RuleId, Option<RuleId>>,
}

impl Placed {
    /// `all`, without the rules that are holes, and as yet without a lexicon.
    pub(super) fn without(all: &Grammar, is_hole: impl Fn(RuleId) -> bool) -> Self {
        let mut placed = Self {
            grammar: all.clone(),
            lexicon: None,
            terminals: all.terminals.indices().collect(),
            nonterminals: all.nonterminals.indices().map(Some).collect(),
            rules: IndexVec::default(),
        };
        let rules = std::mem::take(&mut placed.grammar.rules);
        placed.grammar.nonterminals.iter_mut().for_each(|info| info.rules.clear());
        for (id, rule) in all.rules.indices().zip(rules).filter(|(id, _)| !is_hole(*id)) {
            let new = placed.add_rule(rule, Some(id));
            if let Some(entry) = all.entries.iter().position(|entry| *entry == id) {
                placed.grammar.entries[entry] = new;
            }
        }
        placed
    }

    /// Another terminal for `token`. The lexer gives it only where the parser takes it.
    pub(super) fn copy_terminal(&mut self, token: Terminal) -> Terminal {
        self.terminals.push(token);
        let info = TerminalInfo { contextual: true, ..self.grammar.terminals[token].clone() };
        self.grammar.terminals.push(info)
    }

    /// Another nonterminal like `of`, as yet without rules.
    pub(super) fn copy_nonterminal(&mut self, of: Nonterminal) -> Nonterminal {
        self.nonterminals.push(self.nonterminals[of]);
        let info = NonterminalInfo { rules: Vec::new(), ..self.grammar.nonterminals[of].clone() };
        self.grammar.nonterminals.push(info)
    }

    pub(super) fn add_rule(&mut self, rule: Rule, original: Option<RuleId>) -> RuleId {
        self.rules.push(original);
        self.grammar.add_rule(rule)
    }

    /// Adds the terminal `copy` to each `#[not_before]` that has its token.
    pub(super) fn bar(&mut self, copy: Terminal) {
        for rule in self.grammar.rules.iter_mut() {
            let barred = rule.not_before.iter().find(|(token, _)| *token == self.terminals[copy]);
            rule.not_before.extend(barred.map(|(_, site)| (copy, *site)));
        }
    }
}
