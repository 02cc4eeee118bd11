//! Which generated item each of the user's attributes goes on.

use crate::syntax::{Attribute, Rule};
use proc_macro2::TokenStream;
use quote::quote;

/// Whether an attribute before `mod` is for the module. The others are for each derived type.
pub fn is_for_module(attribute: &Attribute) -> bool {
    attribute.is_lint() || matches!(attribute.effect().as_str(), "doc" | "cfg" | "deprecated")
}

/// The attributes, after `summary` if there is no doc comment among them.
pub fn docs_or(attributes: &[&Attribute], summary: &str) -> TokenStream {
    let summary = attributes.iter().all(|each| !each.is_doc()).then(|| quote!(#[doc = #summary]));
    quote!(#summary #(#attributes)*)
}

/// Whether an attribute of `rule` goes on its `parse_*` functions.
pub fn is_for_entry(attribute: &Attribute, rule: &Rule) -> bool {
    attribute.effect() == "doc" || attribute.effect() == "deprecated" && rule.public
}
