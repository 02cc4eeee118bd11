//! What generated code has as statics, made at run time. The command makes them once, and then ends.

use srparse_generator::{
    expand::Reading,
    lexer::Dfa,
    pack::{self, Names},
    resolve,
    table::{Packed, Table, Tasks},
};
use srparse_runtime::__private::{self as runtime, Hints, Layout, Lexicon, Tables, chunks};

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
    let layout = lexer.layout.map(|pack::Layout { newline, indent, dedent, brackets }| Layout {
        newline,
        indent,
        dedent,
        brackets: brackets.leak(),
    });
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
