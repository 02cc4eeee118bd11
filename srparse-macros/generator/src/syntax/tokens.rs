//! Questions about single tokens, and rows of them.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenTree};

/// Whether `token` is this mark.
pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// The place of the `>` that closes the `<` with which `tokens` begin.
pub fn angle_end(tokens: &[TokenTree]) -> Option<usize> {
    let (mut depth, mut in_arrow) = (0usize, false);
    for (place, token) in tokens.iter().enumerate() {
        let mark = match token {
            TokenTree::Punct(punct) => Some((punct.as_char(), punct.spacing())),
            _ => None,
        };
        match mark {
            Some(('<', _)) => depth += 1,
            Some(('>', _)) if in_arrow => {}
            Some(('>', _)) if depth <= 1 => return Some(place),
            Some(('>', _)) => depth -= 1,
            Some((';', _)) => break,
            _ => {}
        }
        in_arrow = matches!(mark, Some(('-' | '=', Spacing::Joint)));
    }
    None
}

/// Whether `token` is this word.
pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// Whether `tokens` begin with `::`.
pub fn at_colons(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [a, b, ..] if is_punct(a, ':') && is_punct(b, ':'))
}

/// Whether `tokens` end with `::`.
pub fn after_colons(tokens: &[TokenTree]) -> bool {
    at_colons(&tokens[tokens.len().saturating_sub(2)..])
}

/// The tokens between the brackets of `group`.
pub fn inside(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

/// `tokens`, without the invisible brackets that another macro has put among them.
pub fn flatten(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.extend(flatten(&inside(group)));
            }
            _ => flat.push(token.clone()),
        }
    }
    flat
}

/// Whether one variable could be named at both spans: whether the same macro wrote them, or none.
///
/// Stable Rust cannot compare spans, but it can print them, hygiene included.
pub fn same_hygiene(a: Span, b: Span) -> bool {
    format!("{a:?}") == format!("{:?}", a.resolved_at(b))
}

/// Whether the token at `place` of a type is `name` by itself: no lifetime, field, macro, end of a
/// path, `name<..>` or `name = ..`.
pub fn stands_alone(tokens: &[TokenTree], place: usize, name: &str) -> bool {
    let (before, after) = (&tokens[..place], &tokens[place + 1..]);
    let is_qualified = after_colons(before)
        || before.last().is_some_and(|last| is_punct(last, '.') || is_punct(last, '\''));
    let goes_on = match after {
        [_, _, next, ..] if at_colons(after) => is_punct(next, '<'),
        [next, ..] => ['<', '=', '!'].iter().any(|mark| is_punct(next, *mark)),
        [] => false,
    };
    !is_qualified && !goes_on && is_word(&tokens[place], name)
}

/// How often `name` [stands alone](stands_alone) in a type.
pub fn count_alone(tokens: &[TokenTree], name: &str) -> usize {
    let count = |(place, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => count_alone(&inside(group), name),
        _ => usize::from(stands_alone(tokens, place, name)),
    };
    tokens.iter().enumerate().map(count).sum()
}
