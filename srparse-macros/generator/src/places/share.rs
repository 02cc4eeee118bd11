//! A token that one open reading takes at a tight place, and another at a loose one.
//!
//! With nothing skipped before it, both readings must get it. So the lexer gives a third terminal,
//! which both take. If the whole input then has a parse in each way, the tight one is meant, since
//! the user has said more of it: `f(x)` is a call, though `f (x)` is two things.

use super::placed::Placed;
use crate::{
    grammar::{Preference, Role, Rule, Symbol, Terminal},
    resolve::Glued,
};

/// Makes every place at which `token` stands take the third terminal too.
pub(super) fn share(placed: &mut Placed, token: Terminal) {
    let given = placed.copy_terminal(token);
    placed.bar(given);
    let glued = placed.lexicon.as_mut().and_then(|lexicon| lexicon.glued[token].as_mut());
    let glued = glued.expect("the token stands at a tight place");
    let Glued { asked, .. } = std::mem::replace(glued, Glued { given, ..*glued });
    let info = placed.grammar.terminals[token].clone();
    for (own, preference) in [(token, Some((Preference::Avoid, info.site))), (asked, None)] {
        let either = placed.grammar.add_nonterminal(&info.name, Role::Group, info.site);
        placed.nonterminals.push(None);
        for symbol in placed.grammar.rules.iter_mut().flat_map(|rule| &mut rule.rhs) {
            if *symbol == Symbol::Terminal(own) {
                *symbol = Symbol::Nonterminal(either);
            }
        }
        for (terminal, preference) in [(own, None), (given, preference)] {
            let rule = Rule::new(either, vec![Symbol::Terminal(terminal)], info.site);
            placed.add_rule(Rule { preference, ..rule }, None);
        }
    }
}
