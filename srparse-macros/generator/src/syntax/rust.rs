//! Rust that the user wrote, ready to be passed on.

use super::{
    mentions::{Mentions, surely_fails},
    regroup::regroup,
};
use crate::diagnostic::Site;
use once_cell::unsync::OnceCell;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;

/// A type, pattern or expression, with the user's spans. As tokens, it means what it meant to rustc.
#[derive(Clone)]
pub struct Rust {
    /// There is at least one.
    pub tokens: Vec<TokenTree>,
    /// All of them.
    pub site: Site,
    mentions: OnceCell<Mentions>,
}

impl ToTokens for Rust {
    fn to_tokens(&self, stream: &mut TokenStream) {
        stream.extend(self.tokens.iter().cloned());
    }
}

impl Rust {
    /// The Rust that `tokens` spell.
    pub fn new(tokens: &[TokenTree], site: Site) -> Self {
        Self { tokens: regroup(tokens), site, mentions: OnceCell::new() }
    }

    /// The names in it.
    pub fn mentions(&self) -> &Mentions {
        self.mentions.get_or_init(|| Mentions::of(&self.tokens))
    }

    /// Whether it has a way to fail that is plainly its own. Only a warning depends on this.
    pub fn surely_fails(&self) -> bool {
        self.mentions().may_leave_early && surely_fails(&self.tokens)
    }

    /// Whether it is `()`.
    pub fn is_unit(&self) -> bool {
        matches!(&self.tokens[..], [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis && group.stream().is_empty())
    }

    /// The identifier that it is, if it is no more than that.
    pub fn ident(&self) -> Option<&Ident> {
        match &self.tokens[..] {
            [TokenTree::Ident(ident)] => Some(ident),
            _ => None,
        }
    }
}
