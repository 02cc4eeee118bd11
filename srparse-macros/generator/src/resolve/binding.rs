//! Checks the names that an alternative binds.

use crate::{
    diagnostic::Report,
    syntax::{File, Form, FormKind, Name, Part, Rule, Yields, same_hygiene},
    util::Map,
};

/// Reports each name that is spelt as one before it and is `same` as that. Says whether none was.
pub fn check_distinct<'a>(
    names: impl Iterator<Item = &'a Name>,
    same: fn(&Name, &Name) -> bool,
    what: &str,
    report: &mut Report,
) -> bool {
    let (mut seen, mut distinct) = (Map::<&str, Vec<&Name>>::default(), true);
    for name in names {
        let earlier = seen.entry(&name.text).or_default();
        if earlier.iter().any(|other| same(other, name)) {
            report.error(name.site, format!("`{name}` {what} twice"));
            distinct = false;
        } else {
            earlier.push(name);
        }
    }
    distinct
}

/// Checks the bindings of an alternative of `rule`, and says whether they are distinct.
///
/// As in Rust, variables that different macros wrote are different, and fields are not.
pub fn check_bindings(parts: &[Part], rule: &Rule, file: &File, report: &mut Report) -> bool {
    let typed = matches!(rule.yields, Yields::Type(_));
    let same_variable = |a: &Name, b: &Name| same_hygiene(a.ident.span(), b.ident.span());
    let names = parts.iter().filter_map(Part::name);
    for name in names.clone().filter(|_| typed) {
        if file
            .contexts
            .iter()
            .any(|(context, _)| context.text == name.text && same_variable(context, name))
        {
            report.error(name.site, format!("`{name}` is already the name of a context"));
        }
    }
    for part in parts {
        match &part.binding {
            None => check_unbound(&part.form, report),
            Some(_) if !typed => continue,
            Some(_) => {}
        }
        check_no_attributes(part, report);
    }
    check_distinct(names, if typed { same_variable } else { |_, _| true }, "is bound", report)
}

/// Reports the attributes of a part that is no field.
pub fn check_no_attributes(part: &Part, report: &mut Report) {
    for attribute in part.attributes.iter().filter(|attribute| !attribute.is_doc()) {
        report.error(attribute.site, "inside an alternative, only a field takes attributes");
    }
}

/// Reports bindings inside a form whose own value is thrown away.
fn check_unbound(form: &Form, report: &mut Report) {
    match &form.kind {
        FormKind::Optional(item) | FormKind::List { item, .. } => check_unbound(item, report),
        FormKind::Group(choices) => {
            for part in choices.iter().flat_map(|choice| &choice.parts) {
                let Some(binding) = &part.binding else {
                    check_unbound(&part.form, report);
                    continue;
                };
                let message = "this binding is lost, since the group around it is not bound\n\n\
                                   help: a binding only picks the group's value: write `name:(..)`";
                report.error(binding.pattern.site, message);
            }
        }
        _ => {}
    }
}
