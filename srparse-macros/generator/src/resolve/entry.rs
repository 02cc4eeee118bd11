//! The entry points: a pair of `parse_*` functions for each `pub rule`.

use super::{scope::Scope, term::DefinitionId};
use crate::{syntax::Name, util::Map};

/// A `pub rule`.
#[derive(Clone)]
pub struct Entry {
    /// The rule, which has no parameters.
    pub definition: DefinitionId,
    /// Its name in snake case, as the names of its functions have it.
    pub stem: String,
}

impl Entry {
    /// The names of the type that `#[stream]` declares, and of the two functions that make one.
    pub fn stream_names(&self) -> [String; 3] {
        let stem = &self.stem;
        let mut camel = String::new();
        for word in stem.split('_') {
            let mut letters = word.chars();
            camel.extend(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
        }
        [format!("StreamOf{camel}"), format!("stream_{stem}"), format!("stream_{stem}_with")]
    }
}

pub(super) fn entries(Scope { file, rules, report, .. }: &mut Scope<'_, '_>) -> Vec<Entry> {
    for rule in file.rules.iter().filter(|rule| rule.public && !rule.parameters.is_empty()) {
        let message = "a rule with parameters cannot be `pub`\n\n\
                           help: add a `pub rule` that uses it with the arguments you want";
        report.error(rule.name.site, message);
    }
    if !file.damaged && file.rules.iter().all(|rule| !rule.public) {
        let site = file.rules.first().map_or(file.site, |rule| rule.name.site);
        report.error(
            site,
            "the grammar has no entry point\n\nhelp: write `pub rule` for each rule to be parsed",
        );
    }

    let (mut entries, mut taken) = (Vec::new(), Map::<String, &Name>::default());
    for (definition, rule) in rules.enumerate() {
        if !rule.public || !rule.parameters.is_empty() {
            continue;
        }
        let entry = Entry { definition, stem: snake_case(&rule.name.text) };
        let stem = &entry.stem;
        let suffixes =
            &["", "_with", "_prefix", "_prefix_with"][..if rule.prefix.is_some() { 4 } else { 2 }];
        let mut names: Vec<_> =
            suffixes.iter().map(|suffix| format!("parse_{stem}{suffix}")).collect();
        if rule.stream.is_some() {
            let [ty, ..] = entry.stream_names();
            if let Some(other) = file.rules.iter().map(|it| &it.name).find(|name| name.text == ty) {
                let message =
                    format!("the stream of `{}` has the name of the rule `{ty}`", rule.name);
                report.clash(
                    rule.name.site,
                    message,
                    other.site,
                    format!("`{ty}` is defined here"),
                );
            }
            names.push(ty);
        }
        if let Some((name, other)) = names.iter().find_map(|name| Some((name, *taken.get(name)?))) {
            let what = if name.starts_with("parse_") { "function" } else { "type" };
            let message =
                format!("`{}` and `{other}` would both have a {what} `{name}`", rule.name);
            report.clash(rule.name.site, message, other.site, format!("`{other}` is defined here"));
            continue;
        }
        taken.extend(names.into_iter().map(|name| (name, &rule.name)));
        entries.push(entry);
    }
    entries
}

/// `HTTPRequest` gives `http_request`.
pub fn snake_case(name: &str) -> String {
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
