//! A type that the user wrote, as syn parses it.
//!
//! The type of a value is read as the result of `fn(&'input str) -> ..`: a lifetime that it leaves
//! out is `'input`, but not inside `fn(..) -> ..` or `Fn(..) -> ..`, which have their own. So
//! `(fn(&u8) -> &u8, &str)` becomes `(fn(&u8) -> &u8, &'input str)`.
//!
//! What syn cannot parse, or is too deep for it, is not seen into, and is left for rustc to judge.

use super::{
    mentions::Mentions,
    regroup::{MAX_PARSED_DEPTH, depth, rebuilt, regroup, rewrite},
    rust::Rust,
    tokens::{inside, is_punct, is_word},
};
use crate::diagnostic::Site;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::{GenericArgument, Lifetime, PathArguments, TypeParamBound, parse::Parser};

/// A type, and what can be seen of it.
#[derive(Clone)]
pub struct Type {
    /// Its tokens.
    pub rust: Rust,
    /// What it is made of.
    pub outline: Outline,
}

/// A type or a part of one, as far as derived trees need to see into it.
#[derive(Clone)]
pub struct Outline {
    /// Which kind of type it is.
    pub kind: OutlineKind,
    /// The identifiers in it.
    pub words: Vec<String>,
}

/// The kinds of outline.
#[derive(Clone)]
pub enum OutlineKind {
    /// `(A, B)`
    Tuple(Vec<Type>),
    /// `a::B<C, D>`: the segments, and the arguments of the last.
    Path(Vec<String>, Vec<Type>),
    /// `&A`, and whether it is `mut`.
    Reference(Box<Type>, bool),
    /// `[A]`
    Slice(Box<Type>),
    /// `*const A`
    Pointer,
    /// Any other type, or an argument that is no type.
    Other,
}

impl ToTokens for Type {
    fn to_tokens(&self, stream: &mut TokenStream) {
        self.rust.to_tokens(stream);
    }
}

impl Type {
    /// The type of a value, in which a lifetime that is left out is `'input`.
    pub(super) fn of_value(rust: Rust) -> Self {
        let mut constants = Vec::new();
        let masked = mask(&rust.tokens, &mut constants);
        let parsed = (depth(&masked) <= MAX_PARSED_DEPTH)
            .then(|| syn::parse2(masked.iter().cloned().collect()));
        let whole = Whole { constants, site: rust.site };
        let (outline, tokens) = match parsed {
            Some(Ok(mut parsed)) => {
                (fill(&mut parsed, &whole).outline, Vec::from_iter(parsed.into_token_stream()))
            }
            _ => (Outline::new(OutlineKind::Other, &rust), fill_unparsed(masked, &rust)),
        };
        Self { rust: whole.unmask(tokens), outline }
    }

    /// The type of a parameter, which is passed on unseen.
    pub(super) fn of_context(rust: Rust) -> Self {
        Self { outline: Outline::new(OutlineKind::Other, &rust), rust }
    }
}

impl Outline {
    fn new(kind: OutlineKind, tokens: &dyn ToTokens) -> Self {
        let words = Mentions::of(&Vec::from_iter(tokens.to_token_stream())).words;
        Self { kind, words: words.into_iter().map(|(word, _)| word).collect() }
    }
}

/// What the parts of one type share.
struct Whole {
    constants: Vec<TokenStream>,
    site: Site,
}

impl Whole {
    fn unmask(&self, tokens: Vec<TokenTree>) -> Rust {
        let mut unmask = |row: &[TokenTree], place: usize| {
            let TokenTree::Ident(word) = &row[place] else { return None };
            let number: usize = word.to_string().strip_prefix(MASK)?.parse().ok()?;
            self.constants.get(number).cloned()
        };
        Rust::new(&rewrite(&tokens, &mut unmask).unwrap_or(tokens), self.site)
    }

    fn part(&self, kind: OutlineKind, tokens: &dyn ToTokens) -> Type {
        let rust = self.unmask(Vec::from_iter(tokens.to_token_stream()));
        Type { rust, outline: Outline::new(kind, tokens) }
    }
}

/// What a numbered word begins with that stands for a constant.
const MASK: &str = "__constant";

/// `tokens`, regrouped, with a word for each length of an array and each block. Those are
/// expressions, which syn parses only with a feature that takes long to build.
fn mask(tokens: &[TokenTree], constants: &mut Vec<TokenStream>) -> Vec<TokenTree> {
    let tokens = regroup(tokens);
    let end =
        tokens.iter().position(|token| is_punct(token, ';')).map_or(tokens.len(), |it| it + 1);
    let hide = |constant: &[TokenTree], constants: &mut Vec<TokenStream>| {
        constants.push(constant.iter().cloned().collect());
        Ident::new(&format!("{MASK}{}", constants.len() - 1), Span::call_site()).into()
    };
    let mut masked = Vec::new();
    for (place, token) in tokens[..end].iter().enumerate() {
        let is_macro = place > 0 && is_punct(&tokens[place - 1], '!');
        masked.push(match token {
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace || is_macro => {
                rebuilt(group, mask(&inside(group), constants)).into()
            }
            TokenTree::Group(_) => hide(std::slice::from_ref(token), constants),
            _ => token.clone(),
        });
    }
    if end < tokens.len() {
        masked.push(hide(&tokens[end..], constants));
    }
    masked
}

/// Writes `'input` wherever `ty` leaves a lifetime out.
fn fill(ty: &mut syn::Type, whole: &Whole) -> Type {
    let mut kind = OutlineKind::Other;
    match ty {
        syn::Type::Group(syn::TypeGroup { elem, .. })
        | syn::Type::Paren(syn::TypeParen { elem, .. }) => return fill(elem, whole),
        syn::Type::Array(syn::TypeArray { elem, .. }) => _ = fill(elem, whole),
        syn::Type::Slice(slice) => kind = OutlineKind::Slice(fill(&mut slice.elem, whole).into()),
        syn::Type::Tuple(tuple) => {
            kind =
                OutlineKind::Tuple(tuple.elems.iter_mut().map(|each| fill(each, whole)).collect());
        }
        syn::Type::Ptr(pointer) => {
            fill(&mut pointer.elem, whole);
            kind = OutlineKind::Pointer;
        }
        syn::Type::Reference(syn::TypeReference {
            and_token, lifetime, mutability, elem, ..
        }) => {
            fill_lifetime(lifetime.get_or_insert_with(|| Lifetime::new("'_", and_token.span)));
            kind = OutlineKind::Reference(fill(elem, whole).into(), mutability.is_some());
        }
        syn::Type::Path(syn::TypePath { qself, path, .. }) => match (qself, fill_path(path, whole))
        {
            (Some(qself), _) => _ = fill(&mut qself.ty, whole),
            (None, path) => kind = path,
        },
        syn::Type::TraitObject(syn::TypeTraitObject { bounds, .. })
        | syn::Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) => {
            for bound in bounds {
                match bound {
                    TypeParamBound::Trait(bound) => _ = fill_path(&mut bound.path, whole),
                    TypeParamBound::Lifetime(lifetime) => fill_lifetime(lifetime),
                    _ => {}
                }
            }
        }
        syn::Type::Macro(syn::TypeMacro { mac, .. }) => {
            let arguments = syn::punctuated::Punctuated::<_, syn::Token![,]>::parse_terminated;
            if let Ok(mut arguments) = arguments.parse2(mac.tokens.clone()) {
                arguments.iter_mut().for_each(|argument| _ = fill_argument(argument, whole));
                mac.tokens = arguments.into_token_stream();
            }
        }
        _ => {}
    }
    whole.part(kind, ty)
}

/// In a type without a function in it, every `&` and `'_` is one to fill in.
fn fill_unparsed(masked: Vec<TokenTree>, rust: &Rust) -> Vec<TokenTree> {
    if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| rust.mentions().has(word)) {
        return masked;
    }
    let filled = rewrite(&masked, &mut |row, place| match (&row[..place], &row[place..]) {
        (_, [and, next, ..]) if is_punct(and, '&') && !is_punct(next, '\'') => {
            Some(quote_spanned!(and.span()=> &'input))
        }
        ([.., quote], [word, ..]) if is_punct(quote, '\'') && is_word(word, "_") => {
            Some(quote_spanned!(word.span()=> input))
        }
        _ => None,
    });
    filled.unwrap_or(masked)
}

fn fill_path(path: &mut syn::Path, whole: &Whole) -> OutlineKind {
    let (mut segments, mut arguments, mut is_plain) = (Vec::new(), Vec::new(), true);
    for segment in &mut path.segments {
        segments.push(segment.ident.to_string().replacen("r#", "", 1));
        is_plain &= arguments.is_empty();
        if let PathArguments::AngleBracketed(list) = &mut segment.arguments {
            arguments = list.args.iter_mut().map(|each| fill_argument(each, whole)).collect();
        }
    }
    if is_plain { OutlineKind::Path(segments, arguments) } else { OutlineKind::Other }
}

fn fill_argument(argument: &mut GenericArgument, whole: &Whole) -> Type {
    match argument {
        GenericArgument::Type(ty) => return fill(ty, whole),
        GenericArgument::Lifetime(lifetime) => fill_lifetime(lifetime),
        GenericArgument::AssocType(binding) => _ = fill(&mut binding.ty, whole),
        _ => {}
    }
    whole.part(OutlineKind::Other, argument)
}

fn fill_lifetime(lifetime: &mut Lifetime) {
    if lifetime.ident == "_" {
        lifetime.ident = Ident::new("input", lifetime.ident.span());
    }
}
