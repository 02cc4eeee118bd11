//! Finds the `grammar!` and `fragment!` calls of a Rust file, wherever they stand.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use std::{ops::Range, path::Path};

/// The calls of one file.
pub struct Calls {
    pub grammars: Vec<Body>,
    pub fragments: Vec<Body>,
    /// Each `old as new` of the file, as in a `use`.
    pub renames: Vec<(String, String)>,
    /// A span in the file, by which others are known to be in it.
    pub anchor: Option<Span>,
}

/// What one call is given.
pub struct Body {
    pub group: Group,
    /// The module that it stands in, as far as the path of its file and the `mod` items round it tell.
    pub module: Vec<String>,
}

impl Calls {
    /// The calls in `text`, in order, or the place where it is no Rust. `name` is the file's path.
    pub fn find(name: &str, text: &str) -> Result<Self, Range<usize>> {
        let tokens: TokenStream =
            text.parse().map_err(|error: proc_macro2::LexError| error.span().byte_range())?;
        let anchor = tokens.clone().into_iter().next().map(|token| token.span());
        let levels = levels(tokens);
        let triples = || {
            levels.iter().enumerate().flat_map(|(place, level)| {
                level.tokens.windows(3).map(move |triple| (place, triple))
            })
        };
        let renames = triples().filter_map(|(_, triple)| match triple {
            [TokenTree::Ident(old), TokenTree::Ident(word), TokenTree::Ident(new)]
                if word == "as" =>
            {
                Some((old.to_string(), new.to_string()))
            }
            _ => None,
        });
        let renames: Vec<_> = renames.collect();
        let bodies = |name_of_macro: &str| {
            let mut names = vec![name_of_macro];
            for (old, new) in &renames {
                names.extend(names.contains(&old.as_str()).then_some(new.as_str()));
            }
            let bodies = triples().filter_map(|(level, triple)| match triple {
                [TokenTree::Ident(called), TokenTree::Punct(bang), TokenTree::Group(group)]
                    if bang.as_char() == '!' && names.iter().any(|known| called == known) =>
                {
                    Some(Body { group: group.clone(), module: module(name, &levels, level) })
                }
                _ => None,
            });
            let mut bodies: Vec<_> = bodies.collect();
            bodies.sort_by_key(|body| body.group.span().byte_range().start);
            bodies
        };
        let (grammars, fragments) = (bodies("grammar"), bodies("fragment"));
        Ok(Self { grammars, fragments, renames, anchor })
    }
}

impl Body {
    /// A `$` that shows that it stands in a `macro_rules!`.
    pub fn variable(&self) -> Option<Span> {
        let tokens = levels(self.group.stream()).into_iter().flat_map(|level| level.tokens);
        let mut dollars =
            tokens.filter(|token| matches!(token, TokenTree::Punct(it) if it.as_char() == '$'));
        dollars.next().map(|dollar| dollar.span())
    }
}

/// The tokens at the top of a file, or inside one pair of brackets.
struct Level {
    tokens: Vec<TokenTree>,
    /// The name of the innermost module that it is or lies in, and the level at which that is declared.
    module: Option<(String, usize)>,
}

fn levels(tokens: TokenStream) -> Vec<Level> {
    let (mut levels, mut pending) = (Vec::new(), vec![(tokens, None)]);
    while let Some((stream, module)) = pending.pop() {
        let tokens = Vec::from_iter(stream);
        for (place, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            let inner = match &tokens[..place] {
                [.., TokenTree::Ident(word), TokenTree::Ident(name)]
                    if word == "mod" && group.delimiter() == Delimiter::Brace =>
                {
                    Some((name.to_string(), levels.len()))
                }
                _ => module.clone(),
            };
            pending.push((group.stream(), inner));
        }
        levels.push(Level { tokens, module });
    }
    levels
}

/// The module of a level. That of `src/a/mod.rs` is `src::a`.
fn module(file: &str, levels: &[Level], level: usize) -> Vec<String> {
    let around = std::iter::successors(levels[level].module.as_ref(), |(_, outer)| {
        levels[*outer].module.as_ref()
    });
    let inline: Vec<_> = around.map(|(name, _)| name.clone()).collect();
    let path =
        std::path::absolute(file).unwrap_or_else(|_| Path::new(file).into()).with_extension("");
    let mut names: Vec<String> =
        path.iter().map(|name| name.to_string_lossy().replace('-', "_")).collect();
    names.pop_if(|last| matches!(last.as_str(), "mod" | "lib" | "main"));
    names.extend(inline.into_iter().rev());
    names
}
