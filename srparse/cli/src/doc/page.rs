//! The page: the verdict and its messages, each rule, the tokens, and the precedence.
//!
//! It has no script and loads nothing. A rule or token has its name as its anchor. The page's own
//! anchors have a colon, which no name has.

use super::{
    diagram,
    marks::Marks,
    outline::{Outline, Rule, Token},
    text::{code, escaped, prose, sentence},
    trees,
};
use crate::{
    file::{Source, Unit},
    findings::Decided,
    render::Message,
};
use srparse_generator::{
    diagnostic::Diagnostic,
    table::Lookahead,
    util::{Map, Set},
    verdict::{Judgement, Verdict},
};

const STYLE: &str = include_str!("page.css");
/// The most choices that are listed under one rule.
const MOST_CHOICES: usize = 20;

/// All that a page is made of.
pub struct Page<'a> {
    pub source: &'a Source,
    pub unit: &'a Unit,
    pub judgement: &'a Judgement,
    pub outline: &'a Outline,
    pub marks: &'a Marks,
}

/// The rules that name each rule or token.
type Users<'a> = Map<&'a str, Vec<&'a str>>;

impl Page<'_> {
    pub fn html(&self) -> String {
        let Outline { docs, rules, tokens, levels } = self.outline;
        let mut users = Users::default();
        for rule in rules {
            for (name, _) in rule.names().into_iter().filter(|(name, _)| *name != rule.name) {
                let users = users.entry(name).or_default();
                users.extend((users.last() != Some(&&*rule.name)).then_some(&*rule.name));
            }
        }
        let tokens: String = tokens.iter().map(|it| token(it, &users)).collect();
        let levels = levels.iter().map(|(grouping, tokens)| {
            format!("<tr><td>{grouping}</td><td>{}</td></tr>\n", code(&tokens.join("  ")))
        });
        let parts = [
            ("Messages", self.messages()),
            ("Rules", rules.iter().map(|rule| self.rule(rule, &users)).collect()),
            ("Tokens", table(&["Token", "Matches", "Used by"], tokens)),
            (
                "Precedence",
                table(&["Groups", "From the loosest to the tightest"], levels.collect()),
            ),
        ];
        let (mut contents, mut body) = (String::new(), String::new());
        for (title, html) in parts.iter().filter(|(_, html)| !html.is_empty()) {
            contents += &format!("<a class=\"part\" href=\"#:{title}\">{title}</a>\n");
            if *title == "Rules" {
                let mut names: Vec<_> = rules.iter().map(|rule| &rule.name).collect();
                names.sort_by_cached_key(|name| name.to_lowercase());
                contents.extend(names.into_iter().map(|name| link(name) + "\n"));
            }
            body += &format!("<h2 id=\":{title}\">{title}</h2>\n{html}");
        }
        let entries: Vec<_> = rules.iter().filter(|it| it.is_entry).map(|it| &*it.name).collect();
        let file = escaped(file_name(self.source));
        let heading = match self.unit.module() {
            Some(module) => format!("{}<small>{file}</small>", escaped(&module)),
            None => file.clone(),
        };
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
             <title>The grammar of {file}</title>\n<style>\n{STYLE}{}</style>\n<nav>\n{contents}</nav>\n\
             <main>\n<h1>{heading}</h1>\n{}<p>{}</p>\n<p>A parse begins at {}.</p>\n\
             {body}</main>\n</html>",
            diagram::STYLE,
            prose(docs),
            self.verdict(),
            links(&entries),
        )
    }

    fn verdict(&self) -> String {
        let Some(outlook) = &self.marks.outlook else {
            let why = if self.judgement.verdict == Verdict::Ambiguous {
                ", as it is ambiguous"
            } else {
                ""
            };
            return format!("<strong>This grammar is refused{why}.</strong>");
        };
        let how = match outlook.lookahead {
            _ if self.marks.ahead.is_empty() => "The next token settles each choice.",
            Lookahead::Scouts => {
                "In an alternative that is marked <em>looks ahead</em>, the next token may not settle a choice, and the parser scouts."
            }
            Lookahead::One | Lookahead::Explores => {
                "In an alternative that is marked <em>looks ahead</em>, the next token may not settle a choice, and the parser explores."
            }
        };
        format!("This grammar is accepted, with {} states. {how}", outlook.states)
    }

    fn messages(&self) -> String {
        let mut examples: Vec<_> = self.judgement.trees.iter().collect();
        let message = |diagnostic: &Diagnostic| {
            let shows = |it: &&(Diagnostic, _)| {
                it.0.site == diagnostic.site && diagnostic.message.starts_with(&it.0.message)
            };
            let example = examples.iter().position(shows).map(|place| &examples.remove(place).1);
            let pictures = example.and_then(|it| trees::pictures(self.unit.grammar(), it));
            let trees = pictures.map(|[one, other]| {
                format!("<div class=\"trees\"><div class=\"scroll\">{one}</div><div class=\"scroll\">{other}</div></div>\n\
                     <p class=\"aside\">An outlined phrase is in only one of the two trees.</p>\n")
            });
            let text =
                escaped(&Message::new(diagnostic, self.unit.sites()).plain(Some(self.source)));
            let class = if diagnostic.is_error() { "error" } else { "warning" };
            format!(
                "<section class=\"{class}\">\n<pre>{text}</pre>\n{}</section>\n",
                trees.unwrap_or_default()
            )
        };
        self.judgement.diagnostics.iter().map(message).collect()
    }

    fn rule(&self, rule: &Rule, users: &Users<'_>) -> String {
        let Rule { name, parameters, notes, docs, alternatives, .. } = rule;
        let parameters = if parameters.is_empty() {
            String::new()
        } else {
            format!("<{}>", parameters.join(", "))
        };
        let (anchor, parameters) = (escaped(name), escaped(&parameters));
        let mut html = format!(
            "<section id=\"{anchor}\">\n<h3>{anchor}{parameters}{}</h3>\n{}",
            small(notes),
            prose(docs)
        );
        html += &format!("<div class=\"scroll\">{}</div>\n", diagram::linked(rule, self.marks));
        for (number, alternative) in (1..).zip(alternatives).filter(|(_, it)| !it.docs.is_empty()) {
            let name = alternative
                .variant
                .as_ref()
                .map_or(format!("Alternative {number}"), |it| format!("`{it}`"));
            html += &prose(&format!("{name}:{}", alternative.docs));
        }
        html += &self.choices(rule);
        html += &self.decided(rule);
        let mut seen = Set::default();
        let arguments = rule
            .names()
            .into_iter()
            .filter(|&(name, is_argument)| is_argument && seen.insert(name));
        let arguments: Vec<_> = arguments.map(|(name, _)| name).collect();
        for (words, names) in [("In arguments:", Some(&arguments)), ("Used by", users.get(&**name))]
        {
            if let Some(names) = names.filter(|names| !names.is_empty()) {
                html += &format!("<p class=\"aside\">{words} {}</p>\n", links(names));
            }
        }
        html + "</section>\n"
    }

    /// The choices for which the parser looks ahead in `rule`.
    fn choices(&self, rule: &Rule) -> String {
        let choices = rule.alternatives.iter().filter_map(|it| self.marks.ahead.get(&it.site));
        let items = choices.flatten().map(|choice| sentence(choice));
        details("Looks ahead for", items.collect())
    }

    /// What the marks of `rule` decide.
    fn decided(&self, rule: &Rule) -> String {
        let own = self
            .marks
            .decided
            .iter()
            .filter(|it| rule.alternatives.iter().any(|each| each.site == it.alternative));
        let item = |Decided { mark, trees: [winner, loser], is_shown, .. }: &Decided| {
            let note = if *is_shown { "" } else { "<br>No <code>expect</code> shows this." };
            format!("{} decides for {}<br>against {}{note}", code(mark), code(winner), code(loser))
        };
        details("Its marks decide", own.map(item).collect())
    }
}

/// A list of choices that opens on a click. Its summary is `lead` and their number.
fn details(lead: &str, items: Vec<String>) -> String {
    let count = match items.len() {
        0 => return String::new(),
        1 => "1 choice".into(),
        count => format!("{count} choices"),
    };
    let mut list: String =
        items.iter().take(MOST_CHOICES).map(|item| format!("<li>{item}</li>\n")).collect();
    if items.len() > MOST_CHOICES {
        list += &format!("<li>and {} more</li>\n", items.len() - MOST_CHOICES);
    }
    format!("<details><summary>{lead} {count}</summary>\n<ul>\n{list}</ul></details>\n")
}

fn token(Token { name, patterns, notes, docs }: &Token, users: &Users<'_>) -> String {
    let (anchor, title) = match name {
        Some(name) if !name.contains([' ', '"']) => {
            (format!(" id=\"{}\"", escaped(name)), code(name))
        }
        Some(name) => (String::new(), code(name)),
        None => (String::new(), "skipped".into()),
    };
    let patterns: String = patterns.iter().map(|it| format!("<div>{}</div>", code(it))).collect();
    let users = name.as_deref().and_then(|name| users.get(name)).map(|names| links(names));
    format!(
        "<tr{anchor}><td>{title}</td><td>{patterns}{}{}</td><td class=\"aside\">{}</td></tr>\n",
        small(notes),
        prose(docs),
        users.unwrap_or_default(),
    )
}

/// Nothing, if there are no `rows`.
fn table(heads: &[&str], rows: String) -> String {
    if rows.is_empty() {
        return rows;
    }
    format!(
        "<div class=\"scroll\"><table>\n<tr><th>{}</th></tr>\n{rows}</table></div>\n",
        heads.join("</th><th>")
    )
}

fn small(notes: &[String]) -> String {
    if notes.is_empty() {
        String::new()
    } else {
        format!("<small>{}</small>", escaped(&notes.join(", ")))
    }
}

fn link(name: &str) -> String {
    format!("<a href=\"#{0}\">{0}</a>", escaped(name))
}

fn links(names: &[&str]) -> String {
    names.iter().map(|name| link(name)).collect::<Vec<_>>().join(", ")
}

/// The name of the file without its folders, unless it is a `mod.rs`, which says nothing without one.
fn file_name(source: &Source) -> &str {
    let skipped = usize::from(source.name.ends_with("mod.rs"));
    let slash = source.name.rmatch_indices(std::path::is_separator).nth(skipped);
    slash.map_or(&source.name, |(place, _)| &source.name[place + 1..])
}
