//! The packed table and lexer as statics. Byte strings are what rustc compiles fastest.

pub(super) use crate::table::Tasks;

use super::program::Program;
use crate::{
    grammar::Grammar,
    lexer::Dfa,
    pack::{Hints, Layout, Lexer},
    resolve::Lexicon,
    table::{Packed, Table},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// An expression for `bytes` as a slice of records.
fn records(bytes: Vec<u8>) -> TokenStream {
    let bytes = Literal::byte_string(&bytes);
    quote!(__srparse::chunks(#bytes))
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// The static `__TABLES`.
pub(super) fn tables(program: &Program, table: &Table, tasks: &Tasks) -> TokenStream {
    let packed = Packed::new(program.grammar, table, tasks);
    let Packed { first_mark, first_scout_row, coded, dense_stride, .. } = packed;
    let [takes, scores] = [&packed.takes, &packed.scores].map(|bytes| Literal::byte_string(bytes));
    let [rows, goto_rows, cells, dense, gotos, stops] =
        [packed.rows, packed.goto_rows, packed.cells, packed.dense, packed.gotos, packed.stops]
            .map(records);
    let [resolves, marks, options, heights] =
        [packed.resolves, packed.marks, packed.options, packed.heights].map(records);
    let names = program.names.terminals.iter();
    let hints = hints(Hints::new(program.grammar, &program.names, table));
    quote! {
        static __TABLES: __srparse::Tables = __srparse::Tables {
            rows: #rows,
            goto_rows: #goto_rows,
            cells: #cells,
            dense: #dense,
            dense_stride: #dense_stride,
            gotos: #gotos,
            stops: #stops,
            resolves: #resolves,
            coded: #coded,
            marks: #marks,
            first_mark: #first_mark,
            takes: #takes,
            first_scout_row: #first_scout_row,
            options: #options,
            heights: #heights,
            scores: #scores,
            names: &[#(#names),*],
            hints: #hints,
        };
    }
}

fn hints(Hints { states, lists, entries, sets, names }: Hints) -> TokenStream {
    let ([states, lists, entries], sets) =
        ([states, lists, entries].map(records), Literal::byte_string(&sets));
    quote!(__srparse::Hints { states: #states, lists: #lists, entries: #entries, sets: #sets, names: &[#(#names),*] })
}

/// The static `__LEXICON`, and how many failed runs a lexer must be able to remember.
pub(super) fn lexicon(grammar: &Grammar, lexicon: &Lexicon, dfa: &Dfa) -> (TokenStream, usize) {
    let lexer = Lexer::new(grammar, lexicon, dfa);
    let Lexer { classes, glued_count, runs, .. } = lexer;
    let [low, high, next, lists, patterns, glued] = [
        lexer.low_classes,
        lexer.high_classes,
        lexer.next,
        lexer.lists,
        lexer.patterns,
        lexer.glued,
    ]
    .map(records);
    let layout = option(lexer.layout.map(|Layout { newline, indent, dedent, brackets, followers, blank_starts }| {
        let blank_starts = Literal::byte_string(&blank_starts);
        let followers = Literal::byte_string(&followers);
        let ([indent, dedent], brackets) = ([indent, dedent].map(option), Literal::byte_string(&brackets));
        quote!(__srparse::Layout { newline: #newline, indent: #indent, dedent: #dedent, brackets: #brackets, followers: #followers, blank_starts: #blank_starts })
    }));
    let item = quote! {
        static __LEXICON: __srparse::Lexicon = __srparse::Lexicon {
            dfa: __srparse::Dfa {
                low_classes: #low,
                high_classes: #high,
                classes: #classes,
                next: #next,
                lists: #lists,
                patterns: #patterns,
            },
            glued: #glued,
            glued_count: #glued_count,
            layout: #layout,
        };
    };
    (item, runs)
}
