//! Numbers as the byte strings that the runtime reads in place.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// Little-endian numbers, which expand to a slice of records.
#[derive(Default)]
pub(super) struct Records(pub Vec<u8>);

impl Records {
    pub fn u16(&mut self, value: usize) -> &mut Self {
        let value = u16::try_from(value).expect("the limits keep this within 16 bits");
        self.0.extend_from_slice(&value.to_le_bytes());
        self
    }

    pub fn u32(&mut self, value: usize) -> &mut Self {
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
