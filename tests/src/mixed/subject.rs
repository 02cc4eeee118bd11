//! A parser under test, and the values that its actions make.

use srparse::{Error, Options, Recovered, Span, Spanned};
use std::cell::{Cell, RefCell};

/// Far more actions, or tokens, than any of the short inputs has.
const MOST_STEPS: usize = 2_000;

/// A node of a tree, and the bytes that it spans.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    Token(usize, usize),
    /// With the number of its production first.
    Phrase(usize, usize, usize),
}

/// The nodes of a tree, each after its children.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree(pub Vec<Event>);

/// The value of a part, as the nodes in it.
pub trait Flat {
    fn flat(self) -> Tree;
}

impl Flat for Tree {
    fn flat(self) -> Tree {
        self
    }
}

impl<T> Flat for Spanned<T> {
    fn flat(self) -> Tree {
        Tree(vec![Event::Token(self.span.start, self.span.end)])
    }
}

impl<T: Flat> Flat for Option<T> {
    fn flat(self) -> Tree {
        self.map(T::flat).unwrap_or_default()
    }
}

impl<T: Flat> Flat for Vec<T> {
    fn flat(self) -> Tree {
        Tree(self.into_iter().flat_map(|item| item.flat().0).collect())
    }
}

impl<T: Flat, U: Flat> Flat for (T, U) {
    fn flat(self) -> Tree {
        vec![self.0.flat(), self.1.flat()].flat()
    }
}

/// What a parser has done.
#[derive(Default)]
pub struct Log {
    pub actions: RefCell<Vec<Event>>,
    /// How many tokens it has asked for. A compiled lexer does not count them.
    pub requests: Cell<usize>,
}

impl Log {
    /// Counts a request for `token`. It ends a parser that goes round in a circle.
    pub fn request<T>(&self, token: T) -> T {
        self.requests.set(self.requests.get() + 1);
        assert!(self.requests.get() < MOST_STEPS, "the requests for tokens do not end");
        token
    }

    /// The action of the production `number`. It ends a parser that goes round in a circle.
    pub fn phrase(&self, number: usize, at: Span, parts: impl IntoIterator<Item = Tree>) -> Tree {
        let event = Event::Phrase(number, at.start, at.end);
        self.actions.borrow_mut().push(event);
        assert!(self.actions.borrow().len() < MOST_STEPS, "the actions do not end");
        Tree(parts.into_iter().flat_map(|part| part.0).chain([event]).collect())
    }
}

/// The error of an entry point. That of a lexer of one's own is the character.
pub type Fault = Error<char>;
pub type Repaired = Recovered<Tree, char>;

/// The entry points of one grammar. A text is UTF-8 unless the grammar reads bytes.
pub trait Subject {
    /// `parse_*_with`, or `parse_*` if there are no options.
    fn parse(&self, text: &[u8], log: &Log, options: Option<Options<'_>>) -> Result<Tree, Fault>;

    /// `parse_*_prefix_with`, with the length of the rest. A lexer of one's own has none.
    fn prefix(&self, text: &[u8], log: &Log, options: Options<'_>) -> Result<(Tree, usize), Fault>;

    /// `recover_*_with`.
    fn recover(&self, text: &[u8], log: &Log, options: Options<'_>) -> Repaired;

    /// All that a stream gives, up to its first error, if it is fed `text` in pieces that end at `cuts`.
    /// With a lexer of one's own, those count tokens.
    fn stream(
        &self,
        text: &[u8],
        cuts: &[usize],
        log: &Log,
        options: Options<'_>,
    ) -> Vec<Result<Tree, Fault>>;
}

/// The body of [`Subject::stream`], for a `stream` that is fed pieces of `all` and gives its `next`.
#[macro_export]
macro_rules! feed_in_pieces {
    ($stream:ident, $all:expr, $cuts:expr, $piece:ident => $feed:expr, $next:expr) => {{
        let all = $all;
        let mut given = Vec::new();
        let mut start = 0;
        for end in $cuts.iter().map(|cut| Some(all.len().min(*cut))).chain([Some(all.len()), None])
        {
            match end {
                Some(end) => {
                    let $piece = &all[std::mem::replace(&mut start, end)..end];
                    $feed;
                }
                None => $stream.end(),
            }
            while !matches!(given.last(), Some(Err(_))) {
                let Some(next) = $next else { break };
                given.push(next);
                assert!(given.len() <= all.len() + 2, "the stream does not end");
            }
        }
        given
    }};
}
