//! The outline of a `grammar!`.

use super::outline::{Alternative, Outline, Rule, Shape, Token};
use srparse_generator::{
    diagnostic::Site,
    grammar::{Associativity, Preference},
    syntax::{self, Attribute, File, Form, FormKind, Matcher, Sequence, TokenName, Yields},
    util::Set,
};

/// The source text of a site, on one line.
type Written<'a> = &'a dyn Fn(Site) -> String;

pub fn outline(file: &File, written: Written<'_>) -> Outline {
    let rules = file.rules.iter().map(|rule| rule.name.text.as_str()).collect();
    let rule = |rule| Reader { rule, rules: &rules, written }.rule();
    let level = |(associativity, tokens): &(_, Vec<_>)| {
        let word = match associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
            Associativity::Unstated => "unstated",
        };
        (word, spellings(tokens))
    };
    Outline {
        docs: file.module.as_ref().map(|module| docs(&module.attributes)).unwrap_or_default(),
        rules: file.rules.iter().map(rule).collect(),
        tokens: tokens(file, written),
        levels: file.levels.iter().map(level).collect(),
    }
}

fn spellings(tokens: &[TokenName]) -> Vec<String> {
    tokens.iter().map(|token| token.spelling().into()).collect()
}

/// The doc comments among `attributes`, a line each.
fn docs(attributes: &[Attribute]) -> String {
    attributes.iter().filter_map(Attribute::comment).map(|line| line + "\n").collect()
}

/// The declared tokens, and then the literals of which something is declared.
fn tokens(file: &File, written: Written<'_>) -> Vec<Token> {
    let mut tokens: Vec<_> = file.tokens.iter().map(|it| token(it, written)).collect();
    let caseless = file.ignore_case.iter().flat_map(|(_, listed)| listed);
    let notes = file.contextual.iter().map(|name| (name, "contextual"));
    for (name, note) in notes.chain(caseless.map(|name| (name, "in either case"))) {
        let (name, note) = (Some(name.spelling().to_owned()), note.to_owned());
        match tokens.iter_mut().find(|token| token.name == name) {
            Some(token) => token.notes.push(note),
            None => tokens.push(Token {
                name,
                patterns: Vec::new(),
                notes: vec![note],
                docs: String::new(),
            }),
        }
    }
    if file.ignore_case.iter().any(|(_, listed)| listed.is_empty()) {
        let (name, notes) = (Some("every literal".into()), vec!["in either case".into()]);
        tokens.push(Token { name, patterns: Vec::new(), notes, docs: String::new() });
    }
    tokens
}

fn token(token: &syntax::Token, written: Written<'_>) -> Token {
    let mut notes = Vec::from_iter(token.display_name.clone());
    notes.extend((token.priority != 0).then(|| format!("priority {}", token.priority)));
    let with = |text: String, word: &str, rust: &Option<syntax::Rust>| match rust {
        Some(rust) => format!("{text} {word} {}", written(rust.site)),
        None => text,
    };
    let patterns = match &token.matcher {
        Matcher::Regexes { regexes, .. } => {
            regexes.iter().map(|(regex, then)| with(regex.spelling.clone(), "then", then)).collect()
        }
        Matcher::Pattern { pattern, guard } => vec![with(written(pattern.site), "if", guard)],
        Matcher::LineEnd | Matcher::Indentation => {
            notes.push("made by layout".into());
            Vec::new()
        }
    };
    let name = token.name.as_ref().map(|name| name.spelling().into());
    Token { name, patterns, notes, docs: docs(&token.docs) }
}

/// Reads one rule.
struct Reader<'a> {
    rule: &'a syntax::Rule,
    /// The names of all rules.
    rules: &'a Set<&'a str>,
    written: Written<'a>,
}

impl Reader<'_> {
    fn rule(&self) -> Rule {
        let rule = self.rule;
        // A hole is nothing that can be written.
        let written = rule.alternatives.iter().filter(|it| it.hole.is_none());
        let notes = [rule.display_name.clone(), rule.tight.map(|_| "tight".into())];
        Rule {
            name: rule.name.text.clone(),
            is_entry: rule.public,
            parameters: rule.parameters.iter().map(|name| name.text.clone()).collect(),
            notes: notes.into_iter().flatten().collect(),
            docs: docs(&rule.attributes),
            alternatives: written.map(|it| self.alternative(it)).collect(),
        }
    }

    fn alternative(&self, alternative: &syntax::Alternative) -> Alternative {
        let syntax::Alternative { prec, not_before, sequence, .. } = alternative;
        let notes = [
            alternative.tight.map(|_| "tight".into()),
            alternative.longest.map(|_| "longest".into()),
            alternative.preference.map(|(preference, _)| {
                let word = if preference == Preference::Prefer { "prefer" } else { "avoid" };
                let lead = if alternative.scope.is_empty() {
                    word.into()
                } else {
                    format!("{word} before ")
                };
                lead + &spellings(&alternative.scope).join(" ")
            }),
            prec.as_ref().map(|like| format!("prec {}", like.spelling())),
            (!not_before.is_empty())
                .then(|| format!("not before {}", spellings(not_before).join(" "))),
        ];
        let bindings =
            sequence.parts.iter().filter_map(|part| part.binding.as_ref()?.name.as_ref());
        let word = alternative.action.as_ref().and_then(|action| action.ident());
        let word = word.filter(|word| bindings.clone().all(|name| name.ident != **word));
        Alternative {
            shape: self.row(sequence),
            variant: word
                .filter(|_| !matches!(self.rule.yields, Yields::Type(_)))
                .map(ToString::to_string),
            notes: notes.into_iter().flatten().collect(),
            docs: docs(&alternative.attributes),
            site: sequence.site,
        }
    }

    fn row(&self, sequence: &Sequence) -> Shape {
        Shape::Row(sequence.parts.iter().map(|part| self.shape(&part.form)).collect())
    }

    fn shape(&self, form: &Form) -> Shape {
        let boxed = |form: &Form| Box::new(self.shape(form));
        match &form.kind {
            FormKind::Literal(literal) => Shape::Literal(literal.spelling.clone()),
            FormKind::Name(name, arguments) => self.call(&name.text, arguments, form.site),
            FormKind::Optional(inner) => Shape::Optional(boxed(inner)),
            FormKind::List { item, separator, at_least_one } => {
                let separator = separator.as_deref().map_or(Box::new(Shape::EMPTY), boxed);
                let list = Shape::List { item: boxed(item), separator };
                if *at_least_one { list } else { Shape::Optional(list.into()) }
            }
            FormKind::Group(rows) if rows.len() > 1 => {
                Shape::Choice(rows.iter().map(|row| self.row(row)).collect())
            }
            FormKind::Group(rows) => rows.first().map_or(Shape::EMPTY, |row| self.row(row)),
            FormKind::Span | FormKind::Unread => Shape::EMPTY,
        }
    }

    fn call(&self, name: &str, arguments: &[Form], site: Site) -> Shape {
        if self.rule.parameters.iter().any(|parameter| parameter.text == name) {
            return Shape::Parameter(name.into());
        }
        let shapes: Vec<_> = arguments.iter().map(|argument| self.shape(argument)).collect();
        if !self.rules.contains(name) {
            // With an argument it is `spanned`, which takes what that does.
            return shapes.into_iter().next().unwrap_or_else(|| Shape::Token(name.into()));
        }
        let mut named = Vec::new();
        shapes.iter().for_each(|shape| shape.names(&mut named));
        Shape::Rule {
            name: name.into(),
            spelling: if arguments.is_empty() { name.into() } else { (self.written)(site) },
            arguments: named.into_iter().map(|(name, _)| name.into()).collect(),
        }
    }
}
