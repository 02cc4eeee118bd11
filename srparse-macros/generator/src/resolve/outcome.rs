//! What each alternative gives: what follows its `=>` is Rust, a variant or a binding.

use crate::{
    diagnostic::Report,
    syntax::{Alternative, File, Name, Part, Rule, Rust, Yields, did_you_mean},
};

/// What an alternative gives.
#[derive(Clone)]
pub enum Outcome<'a> {
    /// The value of this action.
    Action(&'a Rust),
    /// `()`, since its rule has a `-> Type` and it has no action.
    Nothing,
    /// The variant of this name, or the struct.
    Build(Option<Name>),
    /// The value of the part at this place.
    Pass(usize),
    /// Something that has been reported.
    Invalid,
}

impl<'a> Outcome<'a> {
    pub(super) fn of(
        alternative: &'a Alternative,
        rule: &Rule,
        has_tree: bool,
        report: &mut Report,
    ) -> Self {
        match (&rule.yields, &alternative.action) {
            (Yields::Type(_), Some(action)) => Self::Action(action),
            // One word may as well be a variant, and leaves nothing to check.
            (Yields::Unread, Some(action)) if action.ident().is_none() => Self::Action(action),
            (_, None) if alternative.damaged && (!has_tree || rule.alternatives.len() > 1) => {
                Self::Invalid
            }
            _ if alternative.damaged && has_tree => {
                Self::derived(alternative, &mut Report::default())
            }
            (Yields::Type(ty), None) => {
                check_without_action(alternative, ty.rust.is_unit(), report);
                Self::Nothing
            }
            _ if has_tree => Self::derived(alternative, report),
            _ => Self::Invalid,
        }
    }

    fn derived(alternative: &Alternative, report: &mut Report) -> Self {
        let parts = &alternative.sequence.parts;

        if let Some(odd) = alternative.bindings().find(|binding| binding.pattern.ident().is_none())
        {
            let message =
                "in a rule without `-> Type` a binding names a field, so it is a plain name";
            report.error(odd.pattern.site, message);
            return Self::Invalid;
        }
        let Some(action) = &alternative.action else { return Self::Build(None) };
        let Some(ident) = action.ident() else {
            let message = "expected the name of a variant, or a binding to pass through\n\n\
                           help: only a rule with `-> Type` has Rust for its actions";
            report.error(action.site, message);
            return Self::Invalid;
        };
        let mut name = Name::new(ident.clone(), action.site);
        let bound = || parts.iter().filter_map(Part::name);
        if let Some(place) =
            parts.iter().position(|part| part.name().is_some_and(|each| each.text == name.text))
        {
            for lost in bound().filter(|each| each.text != name.text) {
                report.warning(
                    lost.site,
                    format!("`{lost}` is never used, since `{name}` is passed through"),
                );
            }
            check_no_attributes_on(alternative, report);
            return Self::Pass(place);
        }
        if let Some(error) = name.escape_keyword() {
            report.0.push(error);
            return Self::Invalid;
        }
        if name.text.starts_with(char::is_lowercase) {
            let mut help = did_you_mean(&name.text, bound().map(|each| each.text.as_str()));
            if help.is_empty() {
                help = "\n\nhelp: the name of a variant begins with a capital".into();
            }
            report.error(name.site, format!("this alternative binds no `{name}`{help}"));
            return Self::Invalid;
        }
        Self::Build(Some(name))
    }
}

fn check_without_action(alternative: &Alternative, is_unit: bool, report: &mut Report) {
    check_no_attributes_on(alternative, report);
    if !is_unit {
        let message = "this alternative needs an action: `=> value`\n\n\
                       help: only a `-> ()` rule can do without";
        return report.error(alternative.sequence.site, message);
    }
    for binding in alternative.bindings() {
        report.warning(binding.pattern.site, "this alternative has no action to use the binding");
    }
}

/// Reports the attributes of an alternative that has neither a variant nor an action to take them.
pub fn check_no_attributes_on(alternative: &Alternative, report: &mut Report) {
    for attribute in alternative.attributes.iter().filter(|attribute| !attribute.is_doc()) {
        let message = "this alternative has no variant or action to take an attribute";
        report.error(attribute.site, message);
    }
}

/// Reports the attributes of a rule that only a derived type could take.
pub(super) fn check_attributes(rule: &Rule, report: &mut Report) {
    let Yields::Type(_) = rule.yields else { return };
    for attribute in &rule.attributes {
        if !attribute.is_for_entry(rule.public) && !attribute.is_lint() {
            let message = format!(
                "`{}` has a `-> Type`, so it declares no type to take this attribute",
                rule.name
            );
            report.error(attribute.site, message);
        }
    }
}

/// Without a `type Error`, rustc will speak of `Infallible`, which stands nowhere in the grammar.
pub(super) fn check_nothing_fails(file: &File, report: &mut Report) {
    let conversions = file.tokens.iter().filter_map(|token| token.conversion.as_ref());
    let skips = file.tokens.iter().filter_map(|token| Some(&token.action.as_ref()?.expression));
    let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
    let actions = alternatives.filter_map(|alternative| alternative.action.as_ref());
    let mut all = conversions.map(|(_, action)| action).chain(skips).chain(actions);
    if file.error.is_none()
        && let Some(action) = all.find(|action| action.surely_fails())
    {
        let message = "this can fail, but the grammar has no `type Error`\n\n\
                       help: say what its actions fail with, as in `type Error = ParseIntError;`";
        report.warning(action.site, message);
    }
}
