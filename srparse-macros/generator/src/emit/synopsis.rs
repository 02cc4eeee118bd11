//! The grammar as the docs of its module show it: what decides the language and the tree, without actions.

use crate::{
    cure::attribute,
    resolve::{Definition, Outcome, Resolved},
    syntax::{Attribute, Matcher, Token, TokenName, Yields},
};

/// A section of Markdown.
pub fn section(resolved: &Resolved<'_>) -> String {
    let (file, mut text) = (resolved.file, String::new());
    file.tokens.iter().for_each(|each| token(each, &mut text));
    let contextual = Some(("contextual", &file.contextual)).filter(|(_, all)| !all.is_empty());
    for (word, all) in
        file.ignore_case.iter().map(|(_, all)| ("ignore_case", all)).chain(contextual)
    {
        text += &format!("{};\n", format!("{word} {}", names(all)).trim_end());
    }
    if !file.levels.is_empty() {
        text += "\nprecedence {\n";
        for (associativity, all) in &file.levels {
            text +=
                &format!("    {} {};\n", format!("{associativity:?}").to_lowercase(), names(all));
        }
        text += "}\n";
    }
    resolved.definitions.iter().for_each(|each| rule(each, resolved, &mut text));
    let fence = fence(&text, 3);
    format!("\n# Grammar\n\n{fence}text\n{}\n{fence}", text.trim())
}

/// At least so many backticks, and more than `text` has in a row.
pub fn fence(text: &str, at_least: usize) -> String {
    let longest = text.split(|each| each != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(at_least.max(longest + 1))
}

fn names(all: &[TokenName]) -> String {
    Vec::from_iter(all.iter().map(TokenName::spelling)).join(" ")
}

fn comments(attributes: &[Attribute], indent: &str, text: &mut String) {
    for comment in attributes.iter().filter_map(Attribute::comment) {
        comment.split('\n').for_each(|line| *text += &format!("{indent}///{line}\n"));
    }
}

fn token(token: &Token, text: &mut String) {
    comments(&token.docs, "", text);
    let head =
        token.name.as_ref().map_or("skip".into(), |name| format!("token {}", name.spelling()));
    *text += &match &token.matcher {
        Matcher::Regexes { regexes, .. } => {
            let each = regexes.iter().map(|(regex, then)| {
                format!("{}{}", regex.spelling, if then.is_some() { " then .." } else { "" })
            });
            let equals = if token.name.is_some() { " =" } else { "" };
            format!("{head}{equals} {};\n", Vec::from_iter(each).join("\n    | "))
        }
        Matcher::Pattern { .. } => format!("{head};\n"),
        Matcher::LineEnd | Matcher::Indentation => format!("{head}; // from `layout`\n"),
    };
}

fn rule(
    Definition { syntax: rule, alternatives, tree }: &Definition<'_>,
    resolved: &Resolved<'_>,
    text: &mut String,
) {
    text.push('\n');
    comments(&rule.attributes, "", text);
    *text += if rule.tight.is_some() { "#[tight]\n" } else { "" };
    *text += &format!("{}rule {}", if rule.public { "pub " } else { "" }, rule.name);
    if !rule.parameters.is_empty() {
        *text +=
            &format!("<{}>", Vec::from_iter(rule.parameters.iter().map(|it| &*it.text)).join(", "));
    }
    if let Yields::Shared(owner) = &rule.yields {
        *text += &format!(": {owner}");
    }
    *text += " {\n";
    for each in alternatives {
        let (syntax, mut words) = (each.syntax, Vec::<String>::new());
        comments(&syntax.attributes, "    ", text);
        words.extend(syntax.prec.iter().map(|it| format!("#[prec({})]", it.spelling())));
        if !syntax.not_before.is_empty() {
            words.push(format!("#[not_before({})]", names(&syntax.not_before)));
        }
        words.extend(syntax.longest.map(|_| "#[longest]".into()));
        words.extend(syntax.tight.map(|_| "#[tight]".into()));
        let scope: Vec<_> = syntax.scope.iter().map(|it| it.spelling().into()).collect();
        words.extend(syntax.preference.map(|(it, _)| attribute(it, &scope)));
        let is_built = tree.is_some() && matches!(each.outcome, Outcome::Build(_));
        for (part, term) in syntax.sequence.parts.iter().zip(&each.parts) {
            let field = part.name().filter(|_| is_built).map(|name| format!("{name}:"));
            let name = &resolved.terms.about[*term].name;
            words.push(
                field.unwrap_or_default()
                    + if syntax.hole.is_some() && name == "()" { "!" } else { name },
            );
        }
        if let Outcome::Build(Some(variant)) = &each.outcome {
            words.push(format!("=> {variant}"));
        }
        *text += &format!("    {},\n", words.join(" "));
    }
    *text += "}\n";
}
