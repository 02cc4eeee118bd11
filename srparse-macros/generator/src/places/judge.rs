//! The stage's two steps: one before a grammar is judged, and one around that.

use super::{clashes::Clashes, offers::Offers, placed::Placed, share::share, tighten::tighten};
use crate::{
    desugar::{Desugared, Recipe},
    diagnostic::Diagnostic,
    grammar::{Construction, RuleId},
    lexer::{self, Dfa, PatternId, Setting},
    resolve::{Resolved, Source},
    util::{Sort, SortedSet},
    verdict::{self, Judgement, Verdict},
};

/// Rewrites a grammar that `is_complete` for its tight places, unless that passes a limit.
pub fn rewrite(
    resolved: &Resolved<'_>,
    desugared: &Desugared<'_>,
    is_complete: bool,
) -> (Placed, Option<Diagnostic>) {
    let all = &desugared.grammar;
    let mut placed = Placed::without(all, |rule| desugared.is_hole(resolved, rule));
    let Source::Lexer(lexicon) = &resolved.source else { return (placed, None) };
    placed.lexicon = Some(lexicon.clone());
    let tight = if is_complete { tight_rules(resolved, desugared) } else { SortedSet::new() };
    let mut fault = None;
    if !tight.is_empty() {
        let (old, originals) = (placed.grammar.clone(), placed.rules.clone());
        let is_tight = |rule: &RuleId| originals[*rule].is_some_and(|it| tight.contains(&it));
        placed.rules = old.rules.indices().map(Some).collect();
        fault = tighten(&mut placed, &old, &old.rules.indices().filter(is_tight).collect()).err();
        placed.rules.iter_mut().for_each(|rule| *rule = rule.and_then(|it| originals[it]));
    }
    (placed, fault)
}

/// [Rewrites](rewrite) a grammar, and builds its DFA.
pub fn place(
    resolved: &Resolved<'_>,
    desugared: &Desugared<'_>,
    is_complete: bool,
) -> (Placed, Option<Dfa>, Vec<Diagnostic>) {
    let (mut placed, fault) = rewrite(resolved, desugared, is_complete);
    let Some(lexicon) = &placed.lexicon else { return (placed, None, Vec::new()) };
    let meanings = || lexicon.meanings.enumerate().filter_map(|(id, it)| Some((id, it.terminal?)));
    let tight = meanings().filter(|(_, token)| lexicon.glue(*token).is_some());
    let newline = lexicon.layout.as_ref().map(|layout| layout.newline);
    let setting = Setting {
        tight: tight.map(|(id, _)| id).collect(),
        line_end: meanings().find(|(_, token)| Some(*token) == newline).map(|(id, _)| id),
    };
    let (dfa, mut diagnostics) = lexer::build_in(&setting, lexicon.unit, &lexicon.patterns);
    diagnostics.extend(fault);
    let rank = |id: PatternId| lexicon.patterns[id].rank();
    let may_tie =
        |pair: &[PatternId]| lexicon.patterns[pair[0]].contextual && rank(pair[0]) == rank(pair[1]);
    let mut rows = dfa.iter().flat_map(|dfa| dfa.states.iter());
    placed.grammar.has_rival_tokens =
        !lexicon.glued.is_empty() || rows.any(|row| row.matches.windows(2).any(may_tie));
    (placed, dfa, diagnostics)
}

/// Rewrites a copy of the grammar that became `model`. The copy shares the tokens that the model does.
pub fn place_like(
    model: &Placed,
    resolved: &Resolved<'_>,
    desugared: &Desugared<'_>,
) -> Option<Placed> {
    let (mut placed, None) = rewrite(resolved, desugared, true) else { return None };
    let Some(lexicon) = &model.lexicon else { return Some(placed) };
    for (token, glued) in lexicon.glued.enumerate() {
        let is_glued = placed.lexicon.as_ref().is_some_and(|it| it.glue(token).is_some());
        if is_glued && glued.is_some_and(|it| it.asked != it.given) {
            share(&mut placed, token);
        }
    }
    Some(placed)
}

fn tight_rules(resolved: &Resolved<'_>, desugared: &Desugared<'_>) -> SortedSet<RuleId> {
    let Desugared { grammar, productions, instances, .. } = desugared;
    let written = |(id, production): (RuleId, &crate::desugar::Production)| {
        let Recipe::Alternative { index, .. } = production.recipe else { return None };
        let rule = resolved.definitions[instances[grammar.rules[id].lhs].definition].syntax;
        rule.tight.or(rule.alternatives[index].tight).and(Some(id))
    };
    let entries = grammar.entries.iter().zip(&resolved.entries);
    let entries = entries.filter_map(|(id, entry)| {
        resolved.definitions[entry.definition].syntax.tight.and(Some(*id))
    });
    productions.enumerate().filter_map(written).chain(entries).collect()
}

/// Judges the grammar, and then the tokens that its states take together.
///
/// Those may ask for a grammar that says more: a token that tight and loose places share, or one
/// whose lookaheads must be exact. It is then judged again. Few grammars need that.
pub fn judge(placed: &mut Placed, dfa: Option<&Dfa>, construction: Construction) -> Judgement {
    loop {
        let mut judgement = verdict::judge(&placed.grammar, construction);
        let (Some(lexicon), Some(dfa), Some(table)) = (&placed.lexicon, dfa, &judgement.table)
        else {
            return judgement;
        };
        if !lexicon.asks_parser() {
            return judgement;
        }
        let offers = Offers::new(&placed.grammar, lexicon, table);
        let Clashes { diagnostics, contested, .. } = Clashes::find(lexicon, dfa, &offers);
        let is_mixed = |id| offers.all.iter().any(|it| it.takes_tight(id) && it.takes_loose(id));
        let mixed = lexicon.meanings.enumerate().filter(|(id, _)| is_mixed(*id));
        let unshared = |token: &_| lexicon.glue(*token).is_some_and(|it| it.asked == it.given);
        let mixed: SortedSet<_> =
            mixed.filter_map(|(_, it)| it.terminal).filter(unshared).collect();
        let mut is_sharper = false;
        for token in contested {
            is_sharper |= !std::mem::replace(&mut placed.grammar.terminals[token].contextual, true);
        }
        if is_sharper {
            continue;
        }
        let is_refused = diagnostics.iter().any(Diagnostic::is_error);
        if is_refused || mixed.is_empty() {
            judgement.diagnostics.splice(..0, diagnostics);
            judgement.diagnostics.order_by(|each| !each.is_error());
            if is_refused {
                (judgement.verdict, judgement.table) = (Verdict::Inadequate, None);
            }
            return judgement;
        }
        mixed.into_iter().for_each(|token| share(placed, token));
    }
}
