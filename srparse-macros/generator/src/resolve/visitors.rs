//! Checks that the names which `visitors` adds are free.

use super::{entry::snake_case, scope::Scope};
use crate::{syntax::Name, util::Map};

pub(super) fn check(Scope { file, rules, trees, report, .. }: &mut Scope<'_, '_>) {
    let Some(site) = file.visitors else { return };
    let trees = || trees.iter().map(|id| rules[*id]);
    if !file.damaged && trees().all(|rule| !rule.parameters.is_empty()) {
        let message = "the grammar has no derived type to visit\n\n\
                       help: a rule without `-> Type` or parameters declares one";
        report.error(site, message);
    }
    let mut taken = Map::<String, &Name>::default();
    for rule in trees() {
        let (name, stem) = (&rule.name, snake_case(&rule.name.text));
        if name.text == "Visit" || name.text == "VisitMut" {
            let message = format!("`visitors` declares a trait `{name}`\n\nhelp: rename the rule");
            report.error(name.site, message);
        }
        let stems = rule.parameters.is_empty().then(|| [stem.clone(), stem + "_mut"]);
        for stem in stems.into_iter().flatten() {
            if let Some(other) = taken.insert(stem.clone(), name) {
                let message =
                    format!("`{name}` and `{other}` would both have a function `walk_{stem}`");
                report.clash(name.site, message, other.site, format!("`{other}` is defined here"));
                break;
            }
        }
    }
}
