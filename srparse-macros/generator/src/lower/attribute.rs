//! Which generated item each of the user's attributes goes on.

use super::Lowering;
use crate::syntax::{Alternative, Attribute, Part, Rule};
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

impl Lowering<'_> {
    /// Reports the attributes of a part that is no field.
    pub(super) fn check_no_attributes(&mut self, part: &Part) {
        for attribute in part.attributes.iter().filter(|attribute| !attribute.is_doc()) {
            self.error(attribute.site, "inside an alternative, only a field takes attributes");
        }
    }

    /// Reports the attributes of an alternative that has neither a variant nor an action to take them.
    pub(super) fn check_no_attributes_on(&mut self, alternative: &Alternative) {
        for attribute in alternative.attributes.iter().filter(|attribute| !attribute.is_doc()) {
            self.error(
                attribute.site,
                "this alternative has no variant or action to take an attribute",
            );
        }
    }
}
