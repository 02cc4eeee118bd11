//! Keeps the meaning of what a `macro_rules!` has put into the user's Rust.
//!
//! rustc holds each `$e:expr`, `$t:ty` and so on in invisible brackets, so that `2 * $e` doubles
//! all of `$e`. It keeps them inside any pair of brackets that a procedural macro returns as it
//! came, and forgets them in each row of tokens that the macro has put together anew.
//!
//! So brackets are never rebuilt without need, and every row that is rebuilt goes through
//! [`regroup`], which makes the grouping visible: `2 * ⟦1 + 2⟧` becomes `2 * (1 + 2)`.

use super::tokens::{after_colons, angle_end, at_colons, inside, is_punct, is_word};
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};

/// How many levels of a type or path syn is given. Unoptimised, it takes about 40 KiB of stack for each.
pub const MAX_PARSED_DEPTH: usize = 16;

/// A row of tokens that means the same once rustc has forgotten its invisible brackets.
pub fn regroup(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let regrouped = |(place, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            make_visible(group, &tokens[..place], &tokens[place + 1..]).into()
        }
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(regrouped).collect()
}

/// What stands for a token, given its row and its place there, if it is to be replaced.
type Change<'a> = dyn FnMut(&[TokenTree], usize) -> Option<TokenStream> + 'a;

/// `tokens` with `change` made at every depth, or `None` if that changes nothing.
pub fn rewrite(tokens: &[TokenTree], change: &mut Change<'_>) -> Option<Vec<TokenTree>> {
    let (mut row, mut changed) = (Vec::new(), false);
    for (place, token) in tokens.iter().enumerate() {
        let new = change(tokens, place).or_else(|| {
            let TokenTree::Group(group) = token else { return None };
            let inner = rewrite(&inside(group), change)?;
            Some(TokenTree::from(rebuilt(group, inner)).into())
        });
        changed |= new.is_some();
        match new {
            Some(new) => row.extend(new),
            None => row.push(token.clone()),
        }
    }
    changed.then(|| regroup(&row))
}

/// The brackets of `old` round other tokens.
pub fn rebuilt(old: &Group, tokens: Vec<TokenTree>) -> Group {
    let mut group = Group::new(old.delimiter(), tokens.into_iter().collect());
    group.set_span(old.span());
    group
}

fn make_visible(group: &Group, before: &[TokenTree], after: &[TokenTree]) -> Group {
    let tokens = inside(group);
    match &tokens[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => {
            return make_visible(inner, before, after);
        }
        [] | [_] => return group.clone(),
        [first, _] if is_punct(first, '\'') => return group.clone(),
        // A bound of a range pattern takes no parentheses.
        [first, TokenTree::Literal(_)] if is_punct(first, '-') && !is_method_call(after) => {
            return group.clone();
        }
        _ => {}
    }
    if depth(&tokens) <= MAX_PARSED_DEPTH && syn::parse2::<syn::Path>(hollow(&tokens)).is_ok() {
        rebuilt(group, regroup(&with_turbofish(&tokens)))
    } else if stands_apart(before, after) || at_colons(after) {
        group.clone()
    } else {
        let mut visible = Group::new(Delimiter::Parenthesis, group.stream());
        // Lints pass over these parentheses, which the user did not write.
        visible.set_span(Span::call_site().located_at(group.span()));
        visible
    }
}

fn is_method_call(after: &[TokenTree]) -> bool {
    matches!(after, [dot, TokenTree::Ident(_), ..] if is_punct(dot, '.'))
}

/// Whether no operator touches what lies between. Statements, items and attributes stand so.
fn stands_apart(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let begins = match before {
        [] | [.., TokenTree::Group(_)] => true,
        [.., a, b] if is_punct(a, '=') && is_punct(b, '>') => true,
        [.., last] => is_punct(last, ',') || is_punct(last, ';'),
    };
    let ends = match after.first() {
        Some(TokenTree::Punct(next)) => matches!(next.as_char(), ',' | ';' | '#'),
        Some(TokenTree::Group(next)) => {
            matches!(next.delimiter(), Delimiter::None | Delimiter::Brace)
        }
        Some(next) => !is_word(next, "as"),
        None => true,
    };
    begins && ends
}

/// `W<u8>` as `W::<u8>`, which is the same path in a type and in an expression.
fn with_turbofish(mut path: &[TokenTree]) -> Vec<TokenTree> {
    let mut spelt = Vec::new();
    while let [first, ..] = path {
        let end = is_punct(first, '<').then(|| angle_end(path)).flatten();
        if end.is_some() && !after_colons(&spelt) {
            spelt.extend([Spacing::Joint, Spacing::Alone].map(|it| Punct::new(':', it).into()));
        }
        let (passed, rest) = path.split_at(end.unwrap_or(0) + 1);
        spelt.extend_from_slice(passed);
        path = rest;
    }
    spelt
}

/// `tokens` with one word in each pair of brackets, which is enough to tell what they are.
fn hollow(tokens: &[TokenTree]) -> TokenStream {
    let word = || TokenTree::from(proc_macro2::Ident::new("x", Span::call_site()));
    let hollowed = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => word(),
        TokenTree::Group(group) => rebuilt(group, vec![word()]).into(),
        _ => token.clone(),
    };
    tokens.iter().map(hollowed).collect()
}

/// A bound on how deeply a parser of types recurses in `tokens`.
pub fn depth(tokens: &[TokenTree]) -> usize {
    let (mut open, mut level, mut most, mut in_arrow) = (Vec::new(), 0, 0, false);
    for token in tokens {
        match token {
            TokenTree::Group(group) => most = most.max(level + 1 + depth(&inside(group))),
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' => {
                    level += 1;
                    open.push(level);
                }
                '>' if !in_arrow => level = open.pop().map_or(level, |inner| inner - 1),
                ',' => level = open.last().copied().unwrap_or(0),
                '&' | '*' | '-' => level += 1,
                _ => {}
            },
            _ => {}
        }
        (most, in_arrow) = (most.max(level), is_punct(token, '-'));
    }
    most
}
