//! Puts the copies that tight places call for in place of a grammar's rules.
//!
//! A copy keeps the name, the site, the declarations and the action of its original, so messages
//! speak of what the user wrote. The first copy of a nonterminal keeps its number too.

use super::{
    placed::Placed,
    variants::{MAX_TIGHT_SYMBOLS, Part, Spacing, VariantId, Variants},
};
use crate::{
    diagnostic::Diagnostic,
    grammar::{Facts, Grammar, Rule, RuleId, Symbol, Terminal},
    resolve::Glued,
    util::{BitSet, IndexVec, SortedSet},
};

/// Rewrites `placed`, which has the grammar `old`, for the rules of that which are `tight`. That of
/// an entry point makes both ends of the input tight.
pub(super) fn tighten(
    placed: &mut Placed,
    old: &Grammar,
    tight: &SortedSet<RuleId>,
) -> Result<(), Diagnostic> {
    let Some(lexicon) = placed.lexicon.as_ref().filter(|_| !tight.is_empty()) else {
        return Ok(());
    };
    let facts = Facts::new(old);
    if facts.productive.len() < old.nonterminals.len() {
        // The grammar will be refused for that.
        return Ok(());
    }
    // These take no text of their own, so nothing can stand before them.
    let exempt = lexicon.layout.iter().flat_map(|layout| [layout.indent, layout.dedent]);
    let exempt: SortedSet<_> = exempt.flatten().collect();
    let variants = Variants::new(old, &facts, tight).map_err(|rule| {
        let message = format!(
            "for `#[tight]`, this is spelt out once for each part that may come first, and the \
             rules then hold more than {MAX_TIGHT_SYMBOLS} symbols\n\n\
             help: begin it with fewer parts that may be empty"
        );
        Diagnostic::error(old.rules[rule].site, message)
    })?;
    (placed.grammar.rules, placed.rules) = Default::default();
    placed.grammar.nonterminals.iter_mut().for_each(|info| info.rules.clear());
    let mut claimed = BitSet::empty(old.nonterminals.len());
    let number = |of| if claimed.insert(of) { of } else { placed.copy_nonterminal(of) };
    let numbers: IndexVec<VariantId, _> = variants.all.iter().map(|it| it.of).map(number).collect();
    let mut glued = IndexVec::filled(None, old.terminals.len());
    for spelt in &variants.rules {
        let symbol = |part: &Part| match *part {
            Part::Token(token, Spacing::Tight) if !exempt.contains(&token) => {
                Symbol::Terminal(glue(placed, &mut glued, token))
            }
            Part::Token(token, _) => Symbol::Terminal(token),
            Part::Phrase(variant) => Symbol::Nonterminal(numbers[variant]),
        };
        let mut rule =
            Rule { rhs: spelt.rhs.iter().map(symbol).collect(), ..old.rules[spelt.of].clone() };
        rule.lhs = numbers[spelt.lhs];
        let entry = old.entries.iter().position(|entry| *entry == spelt.of);
        if let (Some(_), true, &[Symbol::Nonterminal(start)]) =
            (entry, tight.contains(&spelt.of), &rule.rhs[..])
        {
            let end = Symbol::Terminal(glue(placed, &mut glued, Terminal::END));
            let whole = placed.copy_nonterminal(start);
            placed.add_rule(Rule::new(whole, vec![rule.rhs[0], end], rule.site), None);
            rule.rhs = vec![Symbol::Nonterminal(whole)];
        }
        let id = placed.add_rule(rule, Some(spelt.of));
        if let Some(entry) = entry {
            placed.grammar.entries[entry] = id;
        }
    }
    // Rules that nothing uses stay, to be warned of.
    for (id, rule) in old.rules.enumerate().filter(|(_, rule)| !claimed.contains(rule.lhs)) {
        placed.add_rule(rule.clone(), Some(id));
    }
    glued.iter().flatten().for_each(|glued| placed.bar(glued.asked));
    if let Some(lexicon) = &mut placed.lexicon {
        lexicon.glued = glued;
    }
    Ok(())
}

fn glue(
    placed: &mut Placed,
    glued: &mut IndexVec<Terminal, Option<Glued>>,
    token: Terminal,
) -> Terminal {
    let new = || {
        let asked = placed.copy_terminal(token);
        Glued { asked, given: asked }
    };
    glued[token].get_or_insert_with(new).asked
}
