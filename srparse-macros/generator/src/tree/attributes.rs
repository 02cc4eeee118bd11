//! The attributes of a derived type, and the traits that it derives.

use super::derived::{Derive, Tree};
use crate::{
    diagnostic::Report,
    syntax::{File, Rule, Yields},
};

/// The traits that every derived type has, each with its module.
const STANDARD: [(&str, &str); 3] = [("fmt", "Debug"), ("clone", "Clone"), ("cmp", "PartialEq")];

/// Takes traits off that list.
const NO_DERIVE: &str = "no_derive";

/// Gives `tree` the attributes of the module and of the rules that build it. Each trait is derived once.
pub fn gather<'a>(
    tree: &mut Tree<'a>,
    builders: impl Iterator<Item = &'a Rule>,
    file: &'a File,
    report: &mut Report,
) {
    let module = file.module.iter().flat_map(|module| &module.attributes);
    tree.attributes.extend(module.filter(|each| !each.is_for_module()));
    for rule in builders {
        let own = matches!(rule.yields, Yields::Own);
        tree.attributes.extend(rule.attributes.iter().filter(|each| own || !each.is_doc()));
    }
    let standard =
        STANDARD.map(|(module, name)| (name.to_string(), Derive::Standard(module, name)));
    let mut derives = Vec::from(standard);
    for attribute in
        tree.attributes.extract_if(.., |each| each.name == "derive" || each.name == NO_DERIVE)
    {
        for path in attribute.list() {
            let name = path[path.len() - 1].to_string();
            derives.retain(|(other, _)| *other != name);
            if attribute.name != NO_DERIVE {
                derives.push((name, Derive::Path(path)));
            } else if STANDARD.iter().all(|(_, known)| *known != name) {
                let message = format!("expected `Debug`, `Clone` or `PartialEq`, found `{name}`");
                report.error(attribute.site, message);
            }
        }
    }
    tree.derives = derives.into_iter().map(|(_, derive)| derive).collect();
}
