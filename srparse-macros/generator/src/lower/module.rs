//! Puts the program together: the module's head, its entry points and its items.

use super::{
    Lowering, action::Writer, code::Code, production::Productions, tree::Dismantler, types::TypeId,
};
use crate::{
    grammar::{Grammar, Nonterminal, Terminal},
    program::{Action, Context, Entry, Module, Program, Value},
    syntax::{Attribute, File, Name, Rule, Yields},
    util::{IndexVec, Map},
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

/// `'input`, and the lifetimes in the types of the contexts and of the user's tokens.
pub fn lifetimes(file: &File) -> Vec<Lifetime> {
    let mut names = vec!["input".to_string()];
    for ty in file.contexts.iter().map(|(_, ty)| ty).chain(&file.token_type) {
        for name in Code::scan(&ty.tokens).lifetimes {
            if name != "static" && name != "_" && !name.contains('#') && !names.contains(&name) {
                names.push(name);
            }
        }
    }
    names.iter().map(|name| Lifetime::new(&format!("'{name}"), Span::call_site())).collect()
}

/// Whether an attribute before `mod` is for the module. The others are for each derived type.
pub fn is_for_module(attribute: &Attribute) -> bool {
    attribute.is_lint() || matches!(attribute.effect().as_str(), "doc" | "cfg" | "deprecated")
}

/// The attributes, after `summary` if there is no doc comment among them.
pub fn docs_or(attributes: &[&Attribute], summary: &str) -> TokenStream {
    let summary = attributes.iter().all(|each| !each.is_doc()).then(|| quote!(#[doc = #summary]));
    quote!(#summary #(#attributes)*)
}

impl Lowering<'_> {
    pub(super) fn program(&mut self, productions: Productions) -> Option<Program> {
        let file = self.file;
        for id in self.definitions.indices() {
            self.check_typed_rule(self.definitions[id].syntax);
        }
        let mut dismantler = Dismantler::default();
        self.emit_trees(&mut dismantler);
        let mut writer = Writer::new(self, &productions, &mut dismantler);
        let rules = productions.grammar.rules.iter().zip(productions.rules.iter());
        let mut actions: IndexVec<_, _> =
            rules.map(|(rule, production)| writer.action(rule, production)).collect();
        let Writer { mut types, mut dismantle, .. } = writer;
        self.emit_dismantle_loop(dismantler);

        let mut grammar = productions.grammar;
        let mut entries = Vec::new();
        for (nonterminal, entry) in self.entries(&mut grammar) {
            entries.push(entry);
            actions.push(if types[nonterminal] == TypeId::UNIT {
                Action::Nothing
            } else {
                Action::Pass(0)
            });
            types.push(types[nonterminal]);
            dismantle.push(dismantle[nonterminal].clone());
        }
        let values = types.into_iter().zip(dismantle);
        let values = values.map(|(ty, dismantle)| Value {
            ty: (ty != TypeId::UNIT).then(|| self.render(ty)),
            dismantle,
        });
        let contexts = file.contexts.iter();
        Some(Program {
            values: values.collect(),
            source: self.source(),
            module: module(file)?,
            construction: file.construction,
            form: file.form,
            display_names: grammar
                .terminals
                .indices()
                .map(|terminal| self.display_name(terminal))
                .collect(),
            grammar,
            error: self.error_type(),
            lifetimes: self.lifetimes.clone(),
            contexts: contexts
                .map(|(name, ty)| Context { name: name.ident.clone(), ty: ty.to_token_stream() })
                .collect(),
            entries,
            actions,
            items: std::mem::take(&mut self.items),
        })
    }

    fn display_name(&self, terminal: Terminal) -> String {
        match self.tokens.declaration(terminal).and_then(|token| token.display_name.clone()) {
            Some(name) => name,
            None if terminal == Terminal::END => "end of input".into(),
            None => self.grammar.terminals[terminal].name.clone(),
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

    /// Adds the entry points to `grammar`.
    fn entries(&mut self, grammar: &mut Grammar) -> Vec<(Nonterminal, Entry)> {
        for rule in self.file.rules.iter().filter(|rule| rule.public && !rule.parameters.is_empty())
        {
            let message = "a rule with parameters cannot be `pub`\n\n\
                           help: add a `pub rule` that uses it with the arguments you want";
            self.error(rule.name.site, message);
        }
        if !self.file.damaged && self.file.rules.iter().all(|rule| !rule.public) {
            let site = self.file.rules.first().map_or(self.file.site, |rule| rule.name.site);
            self.error(site, "the grammar has no entry point\n\nhelp: write `pub rule` for each rule to be parsed");
        }
        let (mut entries, mut taken) = (Vec::new(), Map::<String, &Name>::default());
        for id in self.instances.indices() {
            let rule = self.definitions[self.instances[id].definition].syntax;
            if !rule.public || !rule.parameters.is_empty() {
                continue;
            }
            let plain = format!("parse_{}", snake_case(&rule.name.text));
            let names = [format!("{plain}_with"), plain];
            if let Some((name, other)) =
                names.iter().rev().find_map(|name| Some((name, *taken.get(name)?)))
            {
                let message =
                    format!("`{}` and `{other}` would both have a function `{name}`", rule.name);
                self.clash(
                    rule.name.site,
                    message,
                    other.site,
                    format!("`{other}` is defined here"),
                );
                continue;
            }
            taken.extend(names.iter().map(|name| (name.clone(), &rule.name)));
            let [function_with_options, function] =
                names.map(|name| Ident::new(&name, self.span_at(rule.name.site)));
            let docs: Vec<_> =
                rule.attributes.iter().filter(|each| is_for_entry(each, rule)).collect();
            let docs =
                docs_or(&docs, &format!("Parses the whole input as the rule `{}`.", rule.name));
            grammar.add_entry(id);
            entries.push((id, Entry { docs, function, function_with_options }));
        }
        entries
    }
}

fn module(file: &File) -> Option<Module> {
    let module = file.module.as_ref()?;
    let attributes: Vec<_> = module.attributes.iter().filter(|each| is_for_module(each)).collect();
    let mut prefix = docs_or(&attributes, "A parser generated by srparse.");
    module.visibility.to_tokens(&mut prefix);
    Some(Module { prefix, name: module.name.ident.clone() })
}

/// Whether an attribute of `rule` goes on its `parse_*` functions.
fn is_for_entry(attribute: &Attribute, rule: &Rule) -> bool {
    attribute.effect() == "doc" || attribute.effect() == "deprecated" && rule.public
}

/// `HTTPRequest` gives `http_request`.
fn snake_case(name: &str) -> String {
    let letters: Vec<_> = name.chars().collect();
    let mut snake = String::new();
    for (place, letter) in letters.iter().enumerate() {
        let before =
            place.checked_sub(1).map(|before| letters[before]).filter(|before| *before != '_');
        let ends_acronym = letters.get(place + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase()
            && before.is_some_and(|before| !before.is_uppercase() || ends_acronym)
        {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

#[cfg(test)]
mod tests {
    #[test]
    fn snake_case_splits_words_and_acronyms() {
        let names = ["expr", "IfStat", "HTTPRequest", "Utf8Text", "JSON", "a_B", "Größe"];
        let snake = ["expr", "if_stat", "http_request", "utf8_text", "json", "a_b", "größe"];
        assert_eq!(names.map(super::snake_case), snake);
    }
}
