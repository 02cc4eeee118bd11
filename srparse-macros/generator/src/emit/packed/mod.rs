//! The table and the DFA as byte strings. The runtime's `Tables` and `Dfa` describe the formats.

mod brackets;
mod dfa;
mod hints;
mod records;

pub(super) use dfa::lexicon;

pub(super) use crate::table::Tasks;

use crate::{
    emit::program::Program,
    table::{Packed, Table},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use records::Records;

/// The static `__TABLES`.
pub(super) fn tables(program: &Program, table: &Table, tasks: &Tasks) -> TokenStream {
    let packed = Packed::new(program.grammar, table, tasks);
    let Packed { first_mark, first_scout_row, .. } = packed;
    let [takes, scores] = [&packed.takes, &packed.scores].map(|bytes| Literal::byte_string(bytes));
    let [rows, cells, resolves, marks, options, heights] =
        [packed.rows, packed.cells, packed.resolves, packed.marks, packed.options, packed.heights]
            .map(Records);
    let (names, hints) = (program.display_names.iter(), hints::hints(program, table));
    quote! {
        static __TABLES: __srparse::Tables = __srparse::Tables {
            rows: #rows,
            cells: #cells,
            resolves: #resolves,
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
