//! What either form of a parser contributes.

use proc_macro2::TokenStream;

/// A function `__run`, and what goes with it.
pub struct Run {
    /// The function, and what it needs.
    pub items: TokenStream,
    /// The bytes of inline storage, as a constant expression.
    pub inline_size: TokenStream,
}
