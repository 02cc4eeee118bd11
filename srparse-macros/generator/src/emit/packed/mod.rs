//! The table and the DFA as byte strings. The runtime's `Tables` and `Dfa` describe the formats.

mod dfa;

pub(super) use dfa::lexicon;

pub(super) use crate::table::Tasks;

use crate::{
    emit::program::Program,
    table::{Packed, Table},
};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// Little-endian numbers, which expand to a slice of records.
#[derive(Default)]
struct Records(Vec<u8>);

impl Records {
    fn u16(&mut self, value: usize) -> &mut Self {
        let value = u16::try_from(value).expect("the limits keep this within 16 bits");
        self.0.extend_from_slice(&value.to_le_bytes());
        self
    }

    fn u32(&mut self, value: usize) -> &mut Self {
        let value = u32::try_from(value).expect("the limits keep this within 32 bits");
        self.0.extend_from_slice(&value.to_le_bytes());
        self
    }
}

impl ToTokens for Records {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let bytes = Literal::byte_string(&self.0);
        tokens.extend(quote!(__srparse::chunks(#bytes)));
    }
}

/// The static `__TABLES`.
pub(super) fn tables(program: &Program, table: &Table, tasks: &Tasks) -> TokenStream {
    let packed = Packed::new(program.grammar, table, tasks);
    let Packed { first_mark, first_scout_row, .. } = packed;
    let [takes, scores] = [&packed.takes, &packed.scores].map(|bytes| Literal::byte_string(bytes));
    let [rows, cells, resolves, marks, options, heights] =
        [packed.rows, packed.cells, packed.resolves, packed.marks, packed.options, packed.heights]
            .map(Records);
    let names = program.display_names.iter();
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
        };
    }
}
