//! Checks the names that an alternative binds.

use super::Lowering;
use crate::{
    syntax::{Form, FormKind, Name, Part, Rule, Yields},
    util::Set,
};

impl<'a> Lowering<'a> {
    /// Reports each name that repeats one before it, and says whether there was none.
    pub(super) fn check_distinct(
        &mut self,
        names: impl Iterator<Item = &'a Name>,
        what: &str,
    ) -> bool {
        let mut seen = Set::default();
        let repeated: Vec<_> = names.filter(|name| !seen.insert(&name.text)).collect();
        for name in &repeated {
            self.error(name.site, format!("`{name}` {what} twice"));
        }
        repeated.is_empty()
    }

    /// Says whether they are distinct.
    pub(super) fn check_bindings(&mut self, parts: &'a [Part], rule: &Rule) -> bool {
        let typed = matches!(rule.yields, Yields::Written(_));
        let names = parts.iter().filter_map(Part::name);
        for name in names.clone().filter(|_| typed) {
            if self.file.contexts.iter().any(|(context, _)| context.text == name.text) {
                self.error(name.site, format!("`{name}` is already the name of a context"));
            }
        }
        for part in parts {
            match &part.binding {
                None => self.check_unbound(&part.form),
                Some(_) if !typed => continue,
                Some(_) => {}
            }
            self.check_no_attributes(part);
        }
        self.check_distinct(names, "is bound")
    }

    /// Reports bindings inside a form whose own value is thrown away.
    fn check_unbound(&mut self, form: &Form) {
        match &form.kind {
            FormKind::Optional(item) | FormKind::List { item, .. } => self.check_unbound(item),
            FormKind::Group(choices) => {
                for part in choices.iter().flat_map(|choice| &choice.parts) {
                    let Some(binding) = &part.binding else {
                        self.check_unbound(&part.form);
                        continue;
                    };
                    let message = "this binding is lost, since the group around it is not bound\n\n\
                                   help: a binding only picks the group's value: write `name:(..)`";
                    self.error(binding.pattern.site, message);
                }
            }
            _ => {}
        }
    }
}
