//! An attribute, and which generated item it is meant for.

use super::tokens::is_punct;
use crate::diagnostic::Site;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;

/// `#[name ..]`, or a doc comment.
#[derive(Clone)]
pub struct Attribute {
    /// Its first word.
    pub name: String,
    /// What stands in the parentheses after that.
    pub arguments: Vec<TokenTree>,
    /// All of it.
    pub site: Site,
    /// Whether the name is all that it has.
    pub(super) bare: bool,
    pub(super) tokens: TokenStream,
    pub(super) span: Span,
}

impl ToTokens for Attribute {
    fn to_tokens(&self, stream: &mut TokenStream) {
        self.tokens.to_tokens(stream);
    }
}

impl Attribute {
    /// Its arguments, split at commas.
    pub fn list(&self) -> impl Iterator<Item = &[TokenTree]> {
        self.arguments.split(|token| is_punct(token, ',')).filter(|item| !item.is_empty())
    }

    /// Its name, or for a `cfg_attr` that of the attribute inside.
    pub fn effect(&self) -> String {
        match self.list().nth(1) {
            Some([inner, ..]) if self.name == "cfg_attr" => inner.to_string(),
            _ => self.name.clone(),
        }
    }

    /// Whether it is a doc comment, which `#[doc(hidden)]` is not.
    pub fn is_doc(&self) -> bool {
        self.name == "doc" && self.arguments.is_empty()
    }

    /// Its text, if it is a doc comment that no macro writes.
    pub fn comment(&self) -> Option<String> {
        let TokenTree::Group(inside) = self.tokens.clone().into_iter().last()? else { return None };
        let text = syn::parse2::<syn::LitStr>(inside.stream().into_iter().skip(2).collect());
        Some(text.ok().filter(|_| self.is_doc())?.value())
    }

    /// Whether it sets the level of a lint.
    pub fn is_lint(&self) -> bool {
        matches!(self.effect().as_str(), "allow" | "warn" | "deny" | "forbid" | "expect")
    }

    /// Whether, before `mod`, it is for the module. The others are for each derived type.
    pub fn is_for_module(&self) -> bool {
        self.is_lint() || matches!(self.effect().as_str(), "doc" | "cfg" | "deprecated")
    }

    /// Whether, before a rule that is `public` or not, it is for the `parse_*` functions.
    pub fn is_for_entry(&self, public: bool) -> bool {
        self.effect() == "doc" || self.effect() == "deprecated" && public
    }

    /// Whether it is `#[allow(unused)]`, or says as much.
    pub fn allows_unused(&self) -> bool {
        self.name == "allow"
            && self.list().any(|lint| {
                matches!(lint, [TokenTree::Ident(lint)] if lint == "unused" || lint == "dead_code")
            })
    }
}
