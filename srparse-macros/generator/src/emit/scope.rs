//! Keeps the user's names away from the parser.
//!
//! Rust's hygiene does not cover items. If the user has a constant `end` in scope, `let end` is a
//! pattern, and if the user has a trait with a method `push`, `stack.push()` may call that. So the
//! parser stands in a module that imports nothing of the user's. It names each type by an alias in
//! the module around it, and each function by its path. Code that is written into it may use any name.
//!
//! The type of a context can have no alias, since it may leave lifetimes out or be `impl Trait`. A
//! parser with contexts therefore imports the user's names after all, and then hides each of them
//! that its own code has. Only the methods of the user's traits cannot be hidden.

use super::program::Context;
use crate::{
    syntax::{after_colons, at_colons, inside, is_keyword, is_word, rewrite},
    util::{Set, SortedSet},
};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

const PRIMITIVES: &str =
    "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
const PRELUDE: &str = "Option Some None Result Ok Err Copy Clone Default Drop Fn FnMut FnOnce From Into \
    Iterator IntoIterator Ord PartialOrd Eq PartialEq Send Sync Sized drop size_of align_of";

/// An item of the generated module, as the parser names it.
pub fn outer(item: &dyn ToTokens) -> TokenStream {
    quote!(super::#item)
}

/// The type of a context, as the parser names it.
pub fn context_type(tokens: &[TokenTree]) -> TokenStream {
    let moved = rewrite(tokens, &mut |row, place| {
        let first = &row[place];
        (is_word(first, "super") && !after_colons(&row[..place])).then(|| quote!(super::#first))
    });
    moved.as_deref().unwrap_or(tokens).iter().cloned().collect()
}

/// The module `__parser`, which holds `items`.
pub fn isolate(items: TokenStream, contexts: &[Context]) -> TokenStream {
    let imports = (!contexts.is_empty()).then(|| {
        let hidden = hide(&items, contexts);
        quote!(use super::*; #hidden)
    });
    // An import of the prelude by `*` would be ambiguous with one of the user's names.
    let imports = imports.unwrap_or_else(|| {
        quote!(
            use ::core::prelude::v1::*;
        )
    });
    quote! {
        #[allow(unused, unreachable_patterns, deprecated, private_interfaces)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        #[doc(hidden)]
        mod __parser {
            use super::__srparse;
            #imports
            #items
        }
    }
}

/// Items that hide whatever the user has of the names in `items`, but not what `contexts` need.
fn hide(items: &TokenStream, contexts: &[Context]) -> TokenStream {
    let (mut used, mut needed) = (Set::default(), Set::default());
    add_names(&Vec::from_iter(items.clone()), &mut used);
    contexts.iter().for_each(|context| add_names(&Vec::from_iter(context.ty.clone()), &mut needed));
    let is_in = |list: &str, name: &str| list.split(' ').any(|each| each == name);
    let hidden = used.difference(&needed).filter(|name| !is_keyword(name) && !name.contains('#'));
    let item = |name: &String| {
        let ident = Ident::new(name, Span::call_site());
        if is_in(PRIMITIVES, name) {
            Some(quote!(use ::core::primitive::#ident;))
        } else if is_in(PRELUDE, name) {
            Some(quote!(use ::core::prelude::v1::#ident;))
        } else {
            // A variable may have the name of a function, though not that of a constant.
            name.starts_with(char::is_lowercase).then(|| quote!(fn #ident() {}))
        }
    };
    SortedSet::from_iter(hidden).into_iter().filter_map(item).collect()
}

/// Adds the identifiers of `tokens` that are no part of a longer path.
fn add_names(tokens: &[TokenTree], names: &mut Set<String>) {
    for (place, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => add_names(&inside(group), names),
            TokenTree::Ident(word) if !after_colons(&tokens[..place]) => {
                let name = word.to_string();
                if !at_colons(&tokens[place + 1..])
                    || !name.starts_with(char::is_lowercase)
                    || PRIMITIVES.contains(&name)
                {
                    names.insert(name);
                }
            }
            _ => {}
        }
    }
}
