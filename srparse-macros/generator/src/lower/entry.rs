//! The entry points: a pair of `parse_*` functions for each `pub rule`.

use super::{
    Lowering,
    attribute::{docs_or, is_for_entry},
};
use crate::{
    grammar::{Grammar, Nonterminal},
    program::Entry,
    syntax::Name,
    util::Map,
};
use proc_macro2::Ident;

impl Lowering<'_> {
    /// Adds the entry points to `grammar`.
    pub(super) fn entries(&mut self, grammar: &mut Grammar) -> Vec<(Nonterminal, Entry)> {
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
