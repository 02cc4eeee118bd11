//! What generated code has as statics, made at run time. The command makes them once, and then ends.

use srparse_generator::{
    expand::Reading,
    grammar::{Nonterminal, Symbol, Terminal},
    lexer::Dfa,
    mend::{self, shortest_text},
    pack::{self, Names},
    resolve,
    table::{Packed, Table, Tasks},
    util::{IndexVec, Set},
};
use srparse_runtime::__private::{self as runtime, Guide, Hints, Layout, Lexicon, Tables, chunks};

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn records<const SIZE: usize>(bytes: Vec<u8>) -> &'static [[u8; SIZE]] {
    chunks(bytes.leak())
}

fn words(words: impl IntoIterator<Item = String>) -> &'static [&'static str] {
    words.into_iter().map(|word| &*word.leak()).collect::<Vec<_>>().leak()
}

pub fn tables(reading: &Reading<'_>, table: &Table, tasks: &Tasks) -> &'static Tables {
    let Reading { resolved, desugared, placed, .. } = reading;
    let names = Names::new(resolved, desugared, placed);
    let hints = pack::Hints::new(&placed.grammar, &names, table);
    let hints = Hints {
        states: records(hints.states),
        lists: records(hints.lists),
        entries: records(hints.entries),
        sets: hints.sets.leak(),
        names: words(hints.names),
    };
    let packed = leak(Packed::new(&placed.grammar, table, tasks));
    leak(Tables { hints, ..packed.tables(words(names.terminals.iter().cloned())) })
}

pub fn lexicon(reading: &Reading<'_>, lexicon: &resolve::Lexicon, dfa: &Dfa) -> &'static Lexicon {
    let lexer = pack::Lexer::new(&reading.placed.grammar, lexicon, dfa);
    let layout = lexer.layout.map(
        |pack::Layout { newline, indent, dedent, brackets, followers, blank_starts }| Layout {
            newline,
            indent,
            dedent,
            brackets: brackets.leak(),
            followers: followers.leak(),
            blank_starts: blank_starts.leak(),
        },
    );
    let dfa = runtime::Dfa {
        low_classes: records(lexer.low_classes),
        high_classes: records(lexer.high_classes),
        classes: lexer.classes,
        next: records(lexer.next),
        lists: records(lexer.lists),
        patterns: records(lexer.patterns),
    };
    leak(Lexicon { dfa, glued: records(lexer.glued), glued_count: lexer.glued_count, layout })
}

/// What recovery needs, as if the grammar had `recover;`.
pub fn guide(reading: &Reading<'_>, table: &Table) -> &'static Guide {
    let Reading { resolved, desugared, placed, dfa, .. } = reading;
    let lexer = placed.lexicon.as_ref().zip(dfa.as_ref());
    let mut kept = Vec::new();
    let operands = desugared.productions.iter().flat_map(|production| &production.row);
    operands.filter(|(_, is_kept)| *is_kept).for_each(|(operand, _)| operand.flatten(&mut kept));
    let kept = Set::from_iter(kept);
    // A token can be put in if there is a text for it, or no action needs one.
    let is_insertable = |token: Terminal| {
        let is_read = kept.contains(&Symbol::Terminal(token)) || resolved.tokens.is_typed(token);
        !is_read
            || resolved.tokens.is_silent(token)
            || resolved.tokens.declaration(token).is_some_and(|it| it.missing.is_some())
            || lexer.is_some_and(|(lexicon, dfa)| shortest_text(lexicon, dfa, token).is_some())
    };
    let insertable: IndexVec<Terminal, _> =
        placed.terminals.iter().copied().map(is_insertable).collect();
    let hole = |(copy, original): (Nonterminal, &Option<Nonterminal>)| {
        let rules = &desugared.grammar.nonterminals[(*original)?].rules;
        rules.iter().find(|rule| desugared.is_hole(resolved, **rule))?;
        let rule = resolved.definitions[desugared.instances[(*original)?].definition].syntax;
        Some((copy, &*rule.display_name.as_ref().unwrap_or(&rule.name.text).clone().leak()))
    };
    let (holes, names): (Vec<_>, Vec<_>) = placed.nonterminals.enumerate().filter_map(hole).unzip();
    let guide = mend::Guide::new(&placed.grammar, table, &|it| insertable[it], &holes);
    let columns = holes.iter().map(|hole| mend::Guide::column(&placed.grammar, *hole) as u16);
    leak(Guide {
        starts: records(guide.starts),
        ways: records(guide.ways),
        tokens: records(guide.tokens),
        insertable: guide.insertable.leak(),
        holes: columns.zip(names).collect::<Vec<_>>().leak(),
    })
}
