//! Checks on the rules and tokens that have a `-> Type`.

use super::{Lowering, attribute::is_for_entry, code::surely_fails};
use crate::syntax::{Rule, Yields};

impl Lowering<'_> {
    pub(super) fn check_typed_rules(&mut self) {
        for id in self.definitions.indices() {
            self.check_typed_rule(self.definitions[id].syntax);
        }
        if self.file.error.is_none() {
            self.check_nothing_fails();
        }
    }

    /// rustc will speak of `Infallible`, a name that stands nowhere in the grammar.
    fn check_nothing_fails(&mut self) {
        let conversions = self.file.tokens.iter().filter_map(|token| token.conversion.as_ref());
        let alternatives = self.file.rules.iter().flat_map(|rule| &rule.alternatives);
        let actions = alternatives.filter_map(|alternative| alternative.action.as_ref());
        let mut all = conversions.map(|(_, action)| action).chain(actions);
        if let Some(action) = all.find(|action| surely_fails(&action.tokens)) {
            let message = "this can fail, but the grammar has no `type Error`\n\n\
                           help: say what its actions fail with, as in `type Error = ParseIntError;`";
            self.warning(action.site, message);
        }
    }

    fn check_typed_rule(&mut self, rule: &Rule) {
        let Yields::Written(ty) = &rule.yields else { return };
        for attribute in
            rule.attributes.iter().filter(|each| !is_for_entry(each, rule) && !each.is_lint())
        {
            let message = format!(
                "`{}` has a `-> Type`, so it declares no type to take this attribute",
                rule.name
            );
            self.error(attribute.site, message);
        }
        for alternative in rule.alternatives.iter().filter(|each| each.action.is_none()) {
            self.check_no_attributes_on(alternative);
            if !ty.is_unit() {
                let message = "this alternative needs an action: `=> value`\n\n\
                               help: only a `-> ()` rule can do without";
                self.error(alternative.sequence.site, message);
                continue;
            }
            for binding in
                alternative.sequence.parts.iter().filter_map(|part| part.binding.as_ref())
            {
                self.warning(
                    binding.pattern.site,
                    "this alternative has no action to use the binding",
                );
            }
        }
    }
}
