//! Which names occur in a piece of Rust.
//!
//! This is all that is asked of an action, and each answer errs on the safe side: an action that
//! only seems to name a context is given one more argument, and one that only seems to leave early
//! is given a `Result`. To parse actions would take syn's feature `full`, which adds 1.8 CPU
//! seconds to the 3.2 of syn's clean build, and would refuse the half-typed ones that an editor must see.

use super::{
    name::is_keyword,
    tokens::{angle_end, inside, is_punct, is_word},
};
use proc_macro2::{Span, TokenTree};

/// The standard macros that leave a function early only if their arguments do.
const PLAIN_MACROS: &str = "vec format format_args matches concat stringify write writeln print \
    println eprint eprintln dbg panic unreachable todo unimplemented assert assert_eq assert_ne \
    debug_assert debug_assert_eq debug_assert_ne";

/// The names in some tokens, at any depth.
#[derive(Clone, Default)]
pub struct Mentions {
    /// Each identifier, without `r#`, in order.
    pub words: Vec<(String, Span)>,
    /// Each lifetime that no `for<..>` declares, without its quote, in order.
    pub lifetimes: Vec<String>,
    /// Whether there is a `?`, a `return`, or a macro that could hide one.
    pub may_leave_early: bool,
    /// The strings that could be format strings.
    formats: Vec<(String, Span)>,
}

impl Mentions {
    /// What `tokens` mention.
    pub fn of(tokens: &[TokenTree]) -> Self {
        let (mut mentions, mut declared) = (Self::default(), Vec::new());
        mentions.add(tokens, &mut declared);
        mentions.lifetimes.retain(|lifetime| !declared.contains(lifetime));
        mentions
    }

    /// Whether `name` is among the identifiers.
    pub fn has(&self, name: &str) -> bool {
        self.words.iter().any(|(word, _)| word == name)
    }

    /// Each place that could use a variable called `name`.
    pub fn uses(&self, name: &str) -> Vec<Span> {
        let words = self.words.iter().filter(|(word, _)| word == name);
        let formats = self.formats.iter().filter(|(format, _)| format.contains(name));
        words.chain(formats).map(|(_, span)| *span).collect()
    }

    fn add(&mut self, tokens: &[TokenTree], declared: &mut Vec<String>) {
        for (place, token) in tokens.iter().enumerate() {
            let rest = &tokens[place + 1..];
            match token {
                TokenTree::Group(group) => self.add(&inside(group), declared),
                TokenTree::Punct(punct) => self.may_leave_early |= punct.as_char() == '?',
                TokenTree::Literal(literal) => {
                    let text = Some(literal.to_string()).filter(|text| text.contains('{'));
                    self.formats.extend(text.map(|text| (text, literal.span())));
                }
                TokenTree::Ident(word) if place > 0 && is_punct(&tokens[place - 1], '\'') => {
                    self.lifetimes.push(word.to_string());
                }
                TokenTree::Ident(ident) => {
                    let word = ident.to_string();
                    if word == "for" && rest.first().is_some_and(|next| is_punct(next, '<')) {
                        let binder = &rest[..angle_end(rest).unwrap_or(0)];
                        declared.extend(binder.iter().map(TokenTree::to_string));
                    }
                    self.may_leave_early |= word == "return";
                    self.words.push((word.replacen("r#", "", 1), ident.span()));
                }
            }
            if let [bang, TokenTree::Group(_), ..] = rest
                && is_punct(bang, '!')
            {
                self.may_leave_early |= match token {
                    TokenTree::Ident(name) => {
                        !is_keyword(&name.to_string())
                            && !PLAIN_MACROS.split(' ').any(|plain| is_word(token, plain))
                    }
                    // The path of a macro, as another macro has passed it.
                    TokenTree::Group(path) => path.delimiter() == proc_macro2::Delimiter::None,
                    _ => false,
                };
            }
        }
    }
}

/// Whether `tokens` have a `?` or a `return Err` that no closure, function or macro could own.
pub fn surely_fails(tokens: &[TokenTree]) -> bool {
    if tokens
        .iter()
        .any(|token| is_punct(token, '|') || is_word(token, "fn") || is_word(token, "async"))
    {
        return false;
    }
    tokens.iter().enumerate().any(|(place, token)| match (tokens[..place].last(), token) {
        (Some(before), TokenTree::Group(_)) if is_punct(before, '!') => false,
        (_, TokenTree::Group(group)) => surely_fails(&inside(group)),
        (None | Some(TokenTree::Punct(_)), _) => false,
        (Some(before), _) => {
            is_punct(token, '?') || is_word(before, "return") && is_word(token, "Err")
        }
    })
}
