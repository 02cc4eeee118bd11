//! The lexer as code: a dispatch on the first byte, and a scanner for each group of first bytes.
//!
//! A scanner only ever goes forwards. Whatever is rare or needs more (a fall back to a shorter
//! match, a class of non-ASCII characters, a contextual token, a hand-over function) it leaves to
//! the runtime, which scans the token again from the DFA's tables.

mod bytes;
mod function;
mod graph;
mod skip;

pub(super) use bytes::ByteSet;
pub(super) use skip::Callers;

use super::{
    packed, scope,
    signature::Signature,
    tokens::{hand_over, inline_always, number},
};
use crate::{
    grammar::Terminal,
    lexer::{Dfa, DfaState},
    resolve::Lexicon,
    util::{Index, IndexVec, Sort, SortedSet, index_type},
};
use graph::{Graph, Step};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The most DFA states that are emitted as code. The groups with fewest states get them.
const CODED_STATES: usize = 400;
/// A scanner of at most this many states is inlined wherever it is called.
const INLINED_STATES: usize = 16;
/// The most failed scans that a lexer remembers at once.
const MOST_RUNS: usize = 1024;

index_type! {
    pub(super) struct GroupId;
}

/// How a group's tokens are scanned.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    /// The first byte is the whole token, which has this number.
    Byte(u16),
    /// By a generated scanner, which starts with this step.
    Code(Step),
    /// From the tables.
    Tables,
}

/// First bytes that lead to one state of the DFA.
pub(super) struct Group {
    pub bytes: ByteSet,
    /// The tokens that can begin so.
    pub terminals: SortedSet<Terminal>,
    /// Whether there is no bound on the length of a scan.
    pub is_long: bool,
    may_skip: bool,
    method: Method,
    states: Vec<DfaState>,
}

impl Group {
    /// Whether the first byte is the whole token.
    pub fn is_one_byte(&self) -> bool {
        matches!(self.method, Method::Byte(_))
    }
}

pub(super) struct Scanners<'a> {
    graph: Graph<'a>,
    pub groups: IndexVec<GroupId, Group>,
}

impl<'a> Scanners<'a> {
    pub fn new(lexicon: &'a Lexicon, dfa: &'a Dfa) -> Self {
        let graph = Graph::new(lexicon, dfa);
        let group = |(bytes, step): (ByteSet, Step)| {
            let states = graph.reached_from(&graph.targets(DfaState::START, step));
            let patterns = states.iter().flat_map(|state| &dfa.states[*state].matches);
            let meanings: Vec<_> =
                patterns.map(|pattern| lexicon.meanings[*pattern].terminal).collect();
            let method = match step {
                Step::Byte(target) => {
                    graph.final_token(target).map_or(Method::Code(step), Method::Byte)
                }
                Step::Char(_) => Method::Code(step),
                Step::Unsure => Method::Tables,
            };
            let (terminals, may_skip) =
                (meanings.iter().flatten().copied().collect(), meanings.contains(&None));
            Group { bytes, terminals, is_long: graph.has_cycle(&states), may_skip, method, states }
        };
        let mut groups: IndexVec<GroupId, _> =
            graph.edges(DfaState::START).into_iter().map(group).collect();
        let mut coded: Vec<_> =
            groups.iter_mut().filter(|g| matches!(g.method, Method::Code(_))).collect();
        coded.order_by(|group| group.states.len());
        let mut spent = 0;
        for group in coded {
            spent += group.states.len();
            if spent > CODED_STATES {
                group.method = Method::Tables;
            }
        }
        Self { graph, groups }
    }

    /// Whether the tokens depend on the parser's state.
    pub fn has_contextual(&self) -> bool {
        self.graph.lexicon.patterns.iter().any(|pattern| pattern.contextual)
    }

    pub fn lexer_type(&self, signature: &Signature<'_>) -> TokenStream {
        let states: Vec<_> = self.graph.dfa.states.indices().collect();
        let per_state = if self.has_contextual() { 4 } else { 1 };
        let runs =
            number(((self.graph.overshooting(&states).len() + 1) * per_state).min(MOST_RUNS));
        let text = signature.text();
        quote!(__srparse::Lexer<'_, #text, #runs>)
    }

    /// Statements that make `lexer`.
    pub fn lexer(&self, signature: &Signature<'_>) -> TokenStream {
        let Graph { lexicon, dfa, .. } = self.graph;
        let arms = lexicon.meanings.enumerate().filter_map(|(pattern, meaning)| {
            let function = meaning.hand_over.as_ref().map(|_| hand_over(pattern.index()))?;
            let (pattern, function) = (number(pattern.index()), scope::outer(&function));
            Some(quote!(#pattern => #function(opening, rest),))
        });
        let (dfa, ty) = (packed::dfa(lexicon, dfa), self.lexer_type(signature));
        quote! {
            #dfa
            let mut lexer: #ty = __srparse::Lexer::new(input, &__DFA, &__TABLES, |pattern, opening, rest| {
                match pattern { #(#arms)* _ => ::core::option::Option::None }
            });
        }
    }

    /// An expression for the terminal and the end of the token at `start`, which is in `group`.
    pub fn scan(&self, group: GroupId) -> TokenStream {
        match self.groups[group].method {
            Method::Byte(token) => quote!((#token, start + 1)),
            Method::Tables => quote!(lexer.scan(start, state)),
            Method::Code(_) => {
                let function = format_ident!("__scan{}", group.index());
                quote!(#function(lexer, bytes, start, state))
            }
        }
    }

    /// The scanners, and `__skip`, which gives the offset and the first byte of the next token.
    /// A group that `is_asked_again` for one token remembers its answer.
    pub fn functions(
        &self,
        signature: &Signature<'_>,
        callers: Callers,
        is_asked_again: impl Fn(GroupId) -> bool,
    ) -> TokenStream {
        let (lexer, inline) = (self.lexer_type(signature), inline_always());
        let scanners = self.groups.enumerate().filter_map(|(id, group)| {
            let Method::Code(step) = group.method else { return None };
            let name = format_ident!("__scan{}", id.index());
            let overshooting = self.graph.overshooting(&group.states);
            let body = function::body(&self.graph, step, &overshooting);
            let can_repeat = self.graph.has_cycle(&overshooting);
            let guard = can_repeat.then(|| quote!(if start < lexer.horizon { break 'unsure; }));
            let mut body = quote!('found: { 'unsure: { #guard #body } lexer.rescan(start, state) });
            if group.is_long && is_asked_again(id) {
                body = quote! {
                    if lexer.latest.0 != start {
                        let (token, end) = #body;
                        lexer.latest = (start, token, end);
                    }
                    (lexer.latest.1, lexer.latest.2)
                };
            }
            let inline = if group.states.len() <= INLINED_STATES { inline.clone() } else { quote!(#[inline]) };
            Some(quote! {
                #inline
                fn #name(lexer: &mut #lexer, bytes: &[u8], start: usize, state: __srparse::Takes<'_>) -> (u16, usize) {
                    #body
                }
            })
        });
        let skip = skip::functions(self, &lexer, callers);
        quote!(#(#scanners)* #skip)
    }

    /// The functions, and statements that give the driver the token after `end`.
    pub fn for_driver(&self, signature: &Signature<'_>) -> (TokenStream, TokenStream) {
        let tokens = self.arms(|group| !group.terminals.is_empty());
        let next_token = quote! {
            let (start, byte) = __skip(lexer, bytes, end, state);
            let terminal;
            (terminal, end) = match byte {
                #tokens
                256 => (__srparse::code::END, start),
                _ => (__srparse::code::INVALID, start),
            };
            __srparse::Token { terminal, span: __srparse::Span { start, end }, value: () }
        };
        (self.functions(signature, Callers::One, |_| false), next_token)
    }

    fn arms(&self, is_wanted: impl Fn(&Group) -> bool) -> TokenStream {
        let arm = |(id, group): (GroupId, &Group)| {
            let (bytes, scan) = (&group.bytes, self.scan(id));
            quote!(#bytes => #scan,)
        };
        self.groups.enumerate().filter(|(_, group)| is_wanted(group)).map(arm).collect()
    }
}
