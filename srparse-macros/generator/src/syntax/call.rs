//! What the procedural macro is given.
//!
//! A macro cannot look a path up, but it can expand to a call of the macro that has that path. So a
//! fragment is a `macro_rules!` that calls back with its items, and a grammar goes round once for
//! each of its `use` items. The path of srparse comes first, in brackets, and then one of these:
//!
//! ```text
//! KIND items ..                                          from grammar! or fragment!
//! joined KIND MARKER { segments } { items } { segments } from a fragment
//! ```
//!
//! `KIND` is `alloc`, `no_alloc` or `fragment`. The braces hold what has been joined so far, what is
//! still to come, and the fragment. Each segment is a word for its fragment, or `_`, and its items in
//! braces. `emit::fragment` writes the second form.

use super::{
    fragment::{Segment, Use, first_use},
    tokens::inside,
};
use crate::util::Set;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

/// One call of the procedural macro.
pub struct Call {
    /// The path of srparse.
    pub srparse: TokenStream,
    /// `alloc` or `no_alloc` for a grammar, or `fragment`.
    pub kind: Ident,
    /// The trait that stands for the fragment which has just been found.
    pub marker: Option<Ident>,
    /// What has been joined so far.
    pub segments: Vec<Segment>,
    /// The items that are still to come.
    pub rest: Vec<TokenTree>,
}

impl Call {
    /// The call that `input` is.
    pub fn new(input: TokenStream) -> Option<Self> {
        use TokenTree::{Group, Ident};
        let mut input = input.into_iter();
        let (Group(path), Ident(kind)) = (input.next()?, input.next()?) else { return None };
        let (srparse, rest) = (path.stream(), Vec::from_iter(input));
        if kind != "joined" {
            return Some(Self { srparse, kind, marker: None, segments: Vec::new(), rest });
        }
        let [Ident(kind), Ident(marker), Group(done), Group(rest), Group(found)] = &rest[..] else {
            return None;
        };
        let (mut segments, mut found) = (segments(done)?, segments(found)?);
        let known: Set<_> = segments.iter().map(|segment| segment.fragment.clone()).collect();
        found.retain(|segment| !known.contains(&segment.fragment));
        segments.append(&mut found);
        let (kind, marker) = (kind.clone(), Some(marker.clone()));
        Some(Self { srparse, kind, marker, segments, rest: inside(rest) })
    }

    /// Takes in the items up to the next `use` and gives its path, or else takes in all.
    pub fn next_use(&mut self) -> Option<Use> {
        let (path, end) = first_use(&self.rest).unzip();
        let tokens = self.rest.drain(..end.unwrap_or(self.rest.len())).collect();
        self.segments.push(Segment { fragment: None, tokens });
        path
    }

    /// Its own items, without those of fragments.
    pub fn own_items(&self) -> Vec<TokenTree> {
        let own = self.segments.iter().filter(|segment| segment.fragment.is_none());
        own.flat_map(|segment| segment.tokens.clone()).chain(self.rest.iter().cloned()).collect()
    }
}

fn segments(list: &Group) -> Option<Vec<Segment>> {
    let segment = |pair: &[TokenTree]| {
        let [TokenTree::Ident(word), TokenTree::Group(items)] = pair else { return None };
        Some(Segment { fragment: (word != "_").then(|| word.to_string()), tokens: items.stream() })
    };
    inside(list).chunks(2).map(segment).collect()
}
