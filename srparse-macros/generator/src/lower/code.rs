//! What can be told of the user's Rust from its tokens alone.

use crate::{
    syntax::{angle_end, is_keyword, is_punct},
    util::SortedSet,
};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// The standard macros that leave a function early only if their arguments do.
const PLAIN_MACROS: &[&str] = &[
    "vec",
    "format",
    "format_args",
    "matches",
    "concat",
    "stringify",
    "write",
    "writeln",
    "print",
    "println",
    "eprint",
    "eprintln",
    "dbg",
    "panic",
    "unreachable",
    "todo",
    "unimplemented",
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
];

#[derive(Default)]
pub struct Code {
    /// Its identifiers, without `r#`.
    pub words: SortedSet<String>,
    /// Its lifetimes, without the quote, in order.
    pub lifetimes: Vec<String>,
    /// Whether it has a `?`, a `return`, or a macro that could hide one.
    pub may_leave_early: bool,
    /// Its strings that could be format strings.
    formats: Vec<String>,
}

impl Code {
    pub fn scan(tokens: &[TokenTree]) -> Self {
        let mut code = Self::default();
        code.add(tokens);
        code
    }

    /// Whether it could use a variable called `name`.
    pub fn may_name(&self, name: &str) -> bool {
        self.words.contains(name) || self.formats.iter().any(|format| format.contains(name))
    }

    fn add(&mut self, tokens: &[TokenTree]) {
        for (place, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.add(&inside(group)),
                TokenTree::Punct(punct) => self.may_leave_early |= punct.as_char() == '?',
                TokenTree::Literal(literal) => {
                    self.formats
                        .extend(Some(literal.to_string()).filter(|text| text.contains('{')));
                }
                TokenTree::Ident(word) if place > 0 && is_punct(&tokens[place - 1], '\'') => {
                    self.lifetimes.push(word.to_string());
                }
                TokenTree::Ident(word) => {
                    let word = word.to_string();
                    let is_macro = !is_keyword(&word)
                        && matches!(&tokens[place + 1..], [bang, TokenTree::Group(_), ..] if is_punct(bang, '!'));
                    self.may_leave_early |=
                        word == "return" || is_macro && !PLAIN_MACROS.contains(&word.as_str());
                    self.words.insert(word.replacen("r#", "", 1));
                }
            }
        }
    }
}

/// Whether `tokens` have a `?` or a `return Err` that no closure, function or macro could own.
pub fn surely_fails(tokens: &[TokenTree]) -> bool {
    let is_word = |token: &TokenTree, words: &[&str]| matches!(token, TokenTree::Ident(word) if words.iter().any(|each| word == each));
    if tokens.iter().any(|token| is_punct(token, '|') || is_word(token, &["fn", "async"])) {
        return false;
    }
    tokens.iter().enumerate().any(|(place, token)| match (tokens[..place].last(), token) {
        (Some(before), TokenTree::Group(_)) if is_punct(before, '!') => false,
        (_, TokenTree::Group(group)) => surely_fails(&inside(group)),
        (None | Some(TokenTree::Punct(_)), _) => false,
        (Some(before), _) => {
            is_punct(token, '?') || is_word(before, &["return"]) && is_word(token, &["Err"])
        }
    })
}

fn inside(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

/// `tokens`, with parentheses round each operation that another macro passed as one expression.
///
/// rustc forgets such grouping in what a procedural macro returns: `2 * $e` would be `2 * 1 + 2`.
pub fn regroup(tokens: &[TokenTree]) -> TokenStream {
    let regrouped = |token: &TokenTree| {
        let TokenTree::Group(old) = token else { return token.clone() };
        let tokens = inside(old);
        let mut group = Group::new(old.delimiter(), regroup(&tokens));
        group.set_span(old.span());
        if old.delimiter() == Delimiter::None && is_operation(&tokens) {
            group = Group::new(Delimiter::Parenthesis, group.stream());
        }
        group.into()
    };
    tokens.iter().map(regrouped).collect()
}

/// Whether `tokens` have an operator, and are no path, statement or item.
fn is_operation(mut tokens: &[TokenTree]) -> bool {
    const STATEMENTS: &[&str] = &["let", "fn", "pub", "const", "static", "type", "use", "impl"];
    if matches!(tokens.first(), Some(TokenTree::Ident(word)) if STATEMENTS.iter().any(|each| word == each))
    {
        return false;
    }
    while let [first, rest @ ..] = tokens {
        tokens = match first {
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' if let Some(end) = angle_end(tokens) => &tokens[end + 1..],
                ':' => rest,
                mark => return mark != '#',
            },
            TokenTree::Ident(word) if word == "as" => return true,
            _ => rest,
        };
    }
    false
}

/// Whether the token at `place` is `word` by itself: no field, lifetime, end of a path or `word<..>`.
fn stands_alone(tokens: &[TokenTree], place: usize, word: &str) -> bool {
    let qualified = match &tokens[..place] {
        [.., a, b] if is_punct(a, ':') && is_punct(b, ':') => true,
        [.., last] => is_punct(last, '.') || is_punct(last, '\''),
        [] => false,
    };
    let has_arguments = tokens.get(place + 1).is_some_and(|next| is_punct(next, '<'));
    !qualified
        && !has_arguments
        && matches!(&tokens[place], TokenTree::Ident(ident) if ident == word)
}

/// How often [`substitute`] would replace `word`.
pub fn count_word(tokens: &[TokenTree], word: &str) -> usize {
    let count = |(place, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => count_word(&inside(group), word),
        _ => usize::from(stands_alone(tokens, place, word)),
    };
    tokens.iter().enumerate().map(count).sum()
}

/// `tokens`, with each of these names replaced by its type.
pub fn substitute(tokens: &[TokenTree], types: &[(&str, TokenStream)]) -> TokenStream {
    if types.is_empty() {
        return tokens.iter().cloned().collect();
    }
    let replace = |(place, token): (usize, &TokenTree)| {
        if let TokenTree::Group(old) = token {
            let mut group = Group::new(old.delimiter(), substitute(&inside(old), types));
            group.set_span(old.span());
            return TokenTree::Group(group).into();
        }
        let begins_path =
            matches!(&tokens[place + 1..], [a, b, ..] if is_punct(a, ':') && is_punct(b, ':'));
        match types.iter().find(|(name, _)| stands_alone(tokens, place, name)) {
            Some((_, ty)) if begins_path => quote!(<#ty>),
            Some((_, ty)) => ty.clone(),
            None => token.clone().into(),
        }
    };
    tokens.iter().enumerate().map(replace).collect()
}
