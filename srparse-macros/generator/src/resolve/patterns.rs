//! From `token`, `skip`, `layout` and the literals to the patterns of the generated lexer.

use super::{
    lexicon::{Layout, Lexicon, Meaning, Source},
    scope::Scope,
    token::{Key, Origin},
};
use crate::{
    grammar::Terminal,
    lexer::{self, Pattern, Spelling, Unit},
    syntax::{self, File, Literal, Matcher, Token, TokenName},
    util::{IndexVec, Set},
};
use quote::ToTokens;

pub(super) fn source(scope: &mut Scope<'_, '_>) -> Source {
    let file = scope.file;
    let Some(token) = &file.token_type else {
        if let (Some(input), None) = (&file.input, declared_unit(file)) {
            scope.report.error(input.rust.site, "`type Input` is `str` or `[u8]`");
        }
        return Source::Lexer(lexicon(scope));
    };
    if let Some(input) = &file.input {
        scope.needs_generated_lexer("type Input", input.rust.site);
    }
    for (site, _) in &file.ignore_case {
        scope.needs_generated_lexer("ignore_case", *site);
    }
    for rule in &file.rules {
        for site in rule.alternatives.iter().map(|each| each.tight).chain([rule.tight]).flatten() {
            scope.needs_generated_lexer("#[tight]", site);
        }
    }
    Source::External(token.clone())
}

fn declared_unit(file: &File) -> Option<Unit> {
    let Some(input) = &file.input else { return Some(Unit::Char) };
    match input.to_token_stream().to_string().replace(' ', "").as_str() {
        "str" => Some(Unit::Char),
        "[u8]" => Some(Unit::Byte),
        _ => None,
    }
}

fn lexicon(scope: &mut Scope<'_, '_>) -> Lexicon {
    let mut lexicon = Lexicon {
        unit: declared_unit(scope.file).unwrap_or(Unit::Char),
        patterns: IndexVec::default(),
        meanings: IndexVec::default(),
        layout: scope.file.layout.as_ref().and_then(|written| layout(scope, written)),
        glued: IndexVec::default(),
    };
    let caseless = caseless(scope);
    for token in &scope.file.tokens {
        let terminal = token.name.as_ref().and_then(|name| scope.tokens.find(Key::of(name)));
        let first = |terminal| {
            scope.tokens.declaration(terminal).is_some_and(|first| std::ptr::eq(first, token))
        };
        if terminal.is_none_or(first) {
            add_regexes(scope, token, terminal, &mut lexicon);
        }
    }
    for terminal in scope.tokens.grammar.terminals.indices() {
        if let Origin::Literal(literal) = scope.tokens.origins[terminal]
            && suits_input(scope, literal)
        {
            let ignore_case = caseless.contains(&terminal);
            lexicon.patterns.push(Pattern {
                name: literal.spelling.clone(),
                spelling: Spelling::Literal { bytes: literal.bytes.clone(), ignore_case },
                priority: 0,
                contextual: scope.tokens.grammar.terminals[terminal].contextual,
                site: literal.site,
            });
            lexicon.meanings.push(Meaning {
                terminal: Some(terminal),
                hand_over: None,
                action: None,
            });
        }
    }
    lexicon
}

fn layout<'a>(scope: &mut Scope<'a, '_>, written: &'a syntax::Layout) -> Option<Layout> {
    let find = |name: &'a Option<TokenName>| scope.tokens.find(Key::of(name.as_ref()?));
    let own @ [newline, indent, dedent] = written.tokens.each_ref().map(find);
    for name in scope.file.contextual.iter().chain(&written.brackets) {
        if scope.tokens.find(Key::of(name)).is_some_and(|token| own.contains(&Some(token))) {
            let message =
                format!("`{}` is a token of `layout`, and cannot be listed here", name.spelling());
            scope.report.error(name.site(), message);
        }
    }
    let mut brackets: Vec<(Terminal, Terminal)> = Vec::new();
    for pair @ [open, close] in written.brackets.as_chunks().0 {
        let is_unused = |name: &'a TokenName| {
            matches!(name, TokenName::Literal(_)) && scope.tokens.find(Key::of(name)).is_none()
        };
        if pair.iter().all(is_unused) {
            continue;
        }
        brackets.extend(scope.listed_terminal(open).zip(scope.listed_terminal(close)));
        for name in pair {
            let token = scope.tokens.find(Key::of(name));
            if brackets.iter().any(|it| Some(it.0) == token)
                && brackets.iter().any(|it| Some(it.1) == token)
            {
                let message = format!("`{}` cannot both open and close a bracket", name.spelling());
                scope.report.error(name.site(), message);
                break;
            }
        }
    }
    Some(Layout { newline: newline?, indent, dedent, brackets })
}

/// The literals that ignore case.
fn caseless(scope: &mut Scope<'_, '_>) -> Set<Terminal> {
    let mut caseless = Set::default();
    for (_, names) in &scope.file.ignore_case {
        if names.is_empty() {
            caseless.extend(scope.tokens.grammar.terminals.indices());
        }
        for name in names {
            if let TokenName::Literal(_) = name {
                caseless.extend(scope.listed_terminal(name));
            } else {
                let message = "`ignore_case` lists literals\n\nhelp: begin a regex with `(?i)`";
                scope.report.error(name.site(), message);
            }
        }
    }
    caseless
}

fn suits_input(scope: &mut Scope<'_, '_>, literal: &Literal) -> bool {
    let suits = !literal.is_bytes || declared_unit(scope.file) == Some(Unit::Byte);
    if !suits && declared_unit(scope.file).is_some() && !scope.file.unread.contains("type") {
        scope.report.error(literal.site, "a byte string needs `type Input = [u8];`");
    }
    suits
}

fn add_regexes(
    scope: &mut Scope<'_, '_>,
    token: &Token,
    terminal: Option<Terminal>,
    lexicon: &mut Lexicon,
) {
    if let (Matcher::LineEnd, Some(name)) = (&token.matcher, &token.name) {
        lexicon.patterns.push(lexer::line_end(name.spelling().into(), name.site()));
        lexicon.meanings.push(Meaning { terminal, hand_over: None, action: None });
    }
    let Matcher::Regexes { regexes, .. } = &token.matcher else { return };
    let action = token.action.as_ref().map(|_| {
        let earlier = scope.file.tokens.iter().take_while(|each| !std::ptr::eq(*each, token));
        earlier.filter(|each| each.action.is_some()).count()
    });
    let name = token.name.as_ref().map_or_else(
        || {
            let spellings: Vec<_> =
                regexes.iter().map(|(regex, _)| regex.spelling.as_str()).collect();
            format!("skip {}", spellings.join(" | "))
        },
        |name| name.spelling().into(),
    );
    // Patterns of one name may tie, which is harmless only if they do the same.
    let name = if action.is_some() { format!("{name} => ..") } else { name };
    for (regex, then) in regexes {
        if !suits_input(scope, regex) {
            continue;
        }
        let info = terminal.map(|terminal| &scope.tokens.grammar.terminals[terminal]);
        lexicon.patterns.push(Pattern {
            name: match then {
                None => name.clone(),
                Some(function) => format!("{name} then {}", function.to_token_stream()),
            },
            spelling: Spelling::Regex(regex_text(regex)),
            priority: token.priority,
            contextual: info.is_some_and(|info| info.contextual),
            site: regex.site,
        });
        lexicon.meanings.push(Meaning { terminal, hand_over: then.clone(), action });
    }
}

/// A regex as text. In a byte string, what is not ASCII stands for that byte.
fn regex_text(regex: &Literal) -> String {
    if !regex.is_bytes {
        return String::from_utf8_lossy(&regex.bytes).into();
    }
    let spell = |byte: &u8| {
        if byte.is_ascii() { char::from(*byte).into() } else { format!("\\x{byte:02x}") }
    };
    regex.bytes.iter().map(spell).collect()
}
