//! The code for one set of patterns: a function for each group of first bytes.

use super::{
    bytes::ByteSet,
    function,
    graph::{Graph, Step},
};
use crate::{
    emit::tokens::inline_always,
    grammar::Terminal,
    lexer::{DfaState, Spelling},
    resolve::Lexicon,
    util::{Index, IndexVec, Sort, SortedSet, index_type},
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A function of at most this many states is inlined wherever it is called.
const INLINED_STATES: usize = 16;

index_type! {
    pub(in crate::emit) struct GroupId;
}

/// How a group's tokens are scanned.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    /// The first byte is the whole token, which has this number.
    Byte(u16),
    /// By a generated function, which starts with this step.
    Code(Step),
    /// From the tables.
    Tables,
}

/// First bytes that lead to one state of the DFA.
pub(in crate::emit) struct Group {
    pub bytes: ByteSet,
    /// The tokens that can begin so.
    pub terminals: SortedSet<Terminal>,
    /// Whether there is no bound on the length of a scan.
    pub is_long: bool,
    pub(super) may_skip: bool,
    method: Method,
    pub(super) states: Vec<DfaState>,
}

impl Group {
    /// Whether the first byte is the whole token.
    pub fn is_one_byte(&self) -> bool {
        matches!(self.method, Method::Byte(_))
    }

    /// Whether it has the line ends of a `layout`.
    pub(super) fn ends_line(&self, lexicon: &Lexicon) -> bool {
        lexicon.layout.as_ref().is_some_and(|layout| self.terminals.contains(&layout.newline))
    }

    fn new(graph: &Graph<'_>, bytes: ByteSet, step: Step) -> Self {
        let Graph { lexicon, dfa, task, .. } = graph;
        let states = graph.reached_from(&graph.targets(DfaState::START, step));
        let begins = |id: &_| match &lexicon.patterns[*id].spelling {
            Spelling::Literal { bytes: text, ignore_case } => bytes
                .iter()
                .any(|it| it == text[0] || *ignore_case && it.eq_ignore_ascii_case(&text[0])),
            Spelling::Regex(_) => false,
        };
        let patterns = states.iter().flat_map(|state| dfa.states[*state].matches.iter().copied());
        let patterns = patterns.chain(task.keywords.iter().filter(begins));
        let meanings: Vec<_> = patterns.map(|id| lexicon.meanings[id].terminal).collect();
        let is_long = graph.has_cycle(&states);
        let method = match step {
            // The tight readings' scan may be in vain at every token, which the runtime keeps linear.
            _ if is_long && task.is_mixed() => Method::Tables,
            Step::Byte(target) if !graph.looks_up(target) => {
                graph.final_token(target).map_or(Method::Code(step), Method::Byte)
            }
            Step::Byte(_) | Step::Char(_) => Method::Code(step),
            Step::Unsure => Method::Tables,
        };
        let (terminals, may_skip) =
            (meanings.iter().flatten().copied().collect(), meanings.contains(&None));
        Self { bytes, terminals, is_long, may_skip, method, states }
    }
}

pub(super) struct Scanner<'a> {
    pub graph: Graph<'a>,
    pub groups: IndexVec<GroupId, Group>,
    /// What tells its functions' names from those of other scanners.
    number: usize,
}

impl<'a> Scanner<'a> {
    /// The groups with fewest states become code, for as long as there is a `budget` of states.
    pub fn new(graph: Graph<'a>, number: usize, budget: &mut usize) -> Self {
        let edges = graph.edges(DfaState::START).into_iter();
        let mut groups: IndexVec<GroupId, _> =
            edges.map(|(bytes, step)| Group::new(&graph, bytes, step)).collect();
        let mut coded: Vec<_> =
            groups.iter_mut().filter(|group| matches!(group.method, Method::Code(_))).collect();
        coded.order_by(|group| group.states.len());
        for group in coded {
            match budget.checked_sub(group.states.len()) {
                Some(rest) => *budget = rest,
                None => group.method = Method::Tables,
            }
        }
        Self { graph, groups, number }
    }

    fn name(&self, group: GroupId) -> Ident {
        format_ident!("__scan{}_{}", self.number, group.index())
    }

    /// An expression for the number and the end of the token at `start`, which is in `group`.
    pub fn scan(&self, group: GroupId) -> TokenStream {
        match self.groups[group].method {
            Method::Byte(token) => quote!((#token, start + 1)),
            Method::Tables if self.graph.task.is_tight() => {
                quote!(lexer.rescan_tight(start, *state))
            }
            Method::Tables => quote!(lexer.scan(start, *state)),
            Method::Code(_) => {
                let function = self.name(group);
                quote!(#function(lexer, bytes, start, state))
            }
        }
    }

    /// The arms of a `match` on the first byte, each with its scan as `wrap` makes it.
    pub fn arms(
        &self,
        is_wanted: &dyn Fn(&Group) -> bool,
        wrap: &dyn Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let arm = |(id, group): (GroupId, &Group)| {
            let (bytes, scan) = (&group.bytes, wrap(self.scan(id)));
            quote!(#bytes => #scan,)
        };
        self.groups.enumerate().filter(|(_, group)| is_wanted(group)).map(arm).collect()
    }

    /// The functions. That of a group which `is_asked_again` for one token remembers its answer.
    pub fn functions(
        &self,
        lexer: &TokenStream,
        is_asked_again: &dyn Fn(GroupId) -> bool,
    ) -> TokenStream {
        let rescan = if self.graph.task.is_tight() { quote!(rescan_tight) } else { quote!(rescan) };
        let function = |(id, group): (GroupId, &Group)| {
            let Method::Code(step) = group.method else { return None };
            let overshooting = self.graph.overshooting(&group.states);
            let body = function::body(&self.graph, step, &overshooting);
            let can_repeat = self.graph.has_cycle(&overshooting);
            let guard = can_repeat.then(|| {
                quote!(if start < lexer.horizon {
                    break 'unsure;
                })
            });
            let mut body =
                quote!('found: { 'unsure: { #guard #body } lexer.#rescan(start, *state) });
            if group.is_long && is_asked_again(id) {
                body = quote! {
                    if lexer.latest.0 != start {
                        let (token, end) = #body;
                        lexer.latest = (start, token, end);
                    }
                    (lexer.latest.1, lexer.latest.2)
                };
            }
            let is_small = group.states.len() <= INLINED_STATES;
            let (name, inline) =
                (self.name(id), if is_small { inline_always() } else { quote!(#[inline]) });
            Some(quote! {
                #inline
                fn #name(
                    lexer: &mut #lexer, bytes: &[u8], start: usize, state: &__srparse::Takes<'_>,
                ) -> (u16, usize) {
                    #body
                }
            })
        };
        self.groups.enumerate().filter_map(function).collect()
    }
}
