//! `#![lookahead(1)]`, which demands a parser that runs each action as soon as the next token is known.

use crate::{
    diagnostic::{Diagnostic, Site},
    grammar::{Construction, Grammar},
    position::{ContextInfo, Contexts, Items, Machine, Passage, Splitter},
    report::{Dialect, ERROR_LIMIT, Writer, capped, pauses},
    table::{Lookahead, STATE_LIMIT, Table},
};

/// The errors of `table`, in a grammar that has the attribute at `site`. There are none if it is met.
pub fn beyond_one_token(grammar: &Grammar, table: &Table, site: Site) -> Vec<Diagnostic> {
    let writer = Writer { grammar, dialect: Dialect::Macro };
    if table.lookahead == Lookahead::One {
        let late = table.reductions().into_iter().find(|reduction| reduction.skipped > 0);
        return late.map(|reduction| writer.late_empty(reduction.rule, site)).into_iter().collect();
    }
    let items = &Items::new(grammar, Construction::Default);
    let contexts =
        Splitter::new(grammar, items, STATE_LIMIT).and_then(|mut it| one_token_contexts(&mut it));
    let mut errors = Vec::new();
    if let Some(contexts) = &contexts {
        let machine = Machine { grammar, items, contexts };
        errors.extend(
            pauses(machine, table)
                .iter()
                .map(|pause| writer.beyond_one_token(machine, pause, site)),
        );
    }
    if errors.is_empty() {
        errors.push(Diagnostic::error(site, "this construction makes a parser that looks past the next token\n\nhelp: use the default one"));
    }
    capped(errors, ERROR_LIMIT, "choice")
}

/// Contexts that have only the clashes of canonical LR(1). With those of LALR(1), the parser could explore
/// where one token is enough.
pub fn one_token_contexts(splitter: &mut Splitter<'_>) -> Option<Contexts> {
    let coarse = splitter.contexts(STATE_LIMIT)?;
    for ContextInfo { core, reductions, clashes, .. } in
        coarse.all.iter().filter(|it| !it.clashes.is_empty())
    {
        for (rule, _) in reductions {
            splitter.track(&Passage { core: *core, rule: *rule, before: clashes.clone() });
        }
    }
    splitter.contexts(STATE_LIMIT)
}
