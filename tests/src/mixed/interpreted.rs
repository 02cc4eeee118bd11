//! A mix, run without a compile. This is the one file that knows how generated code calls the runtime.

use super::{
    Event, Fault, Form, Log, Mix, Repaired, Subject, Tree, draw::is_soon_proved, own_tokens,
    same_fence,
};
use crate::feed_in_pieces;
use srparse::{
    __private::{
        Ending, Guide, Handle, Input, Job, Lexer, Lexicon, Memory, Part, Slot, Start, Stop, Tables,
        TextStream, TokenStream, Window,
        code::{ACCEPT, EXPLORES, LOOKS_ONE, SCOUTS, TOKEN, UNIT},
        drive, drive_external, explain, inline_size, lend, longest_phrase, recover_live,
        recover_text, recover_tokens, split, with_memory,
    },
    Options, Span,
};
use srparse_cli::run::statics;
use srparse_generator::{
    desugar::Recipe,
    expand::Reading,
    grammar::{Facts, Grammar, RuleId, Symbol, Terminal},
    pack::MOST_RUNS,
    resolve::Heap,
    syntax,
    table::{Lookahead, Reduction},
    util::{Index, IndexVec},
};
use std::{marker::PhantomData, ops::Range};

const INLINE: usize = inline_size(&[]);
const PHRASE: u16 = 2;

/// What the stack holds, where a token's value is a `T`.
struct Kinds<T>(PhantomData<T>);

impl<T> Slot<UNIT> for Kinds<T> {
    type Value = ();
}
impl<T> Slot<TOKEN> for Kinds<T> {
    type Value = T;
}
impl<T> Slot<PHRASE> for Kinds<T> {
    type Value = Tree;
}

pub struct Interpreted {
    grammar: Grammar,
    facts: Facts,
    /// The production of each rule that is an alternative.
    productions: IndexVec<RuleId, Option<usize>>,
    /// Whether each terminal stands for the end of input.
    ends: IndexVec<Terminal, bool>,
    /// The reduction of each task.
    reductions: Vec<Reduction>,
    lookahead: Lookahead,
    start: Start,
    /// `None` with a lexer of one's own.
    lexicon: Option<&'static Lexicon>,
    reads_bytes: bool,
}

/// `$work`, with the constant `$mode` for how the parser looks ahead.
macro_rules! in_mode {
    ($parser:ident, $mode:ident => $work:expr) => {
        match $parser.lookahead {
            Lookahead::One => in_mode!($mode = LOOKS_ONE, $work),
            Lookahead::Explores => in_mode!($mode = EXPLORES, $work),
            Lookahead::Scouts => in_mode!($mode = SCOUTS, $work),
        }
    };
    ($mode:ident = $value:ident, $work:expr) => {{
        const $mode: u8 = $value;
        $work
    }};
}

/// `$work`, with `$text` as the type that the parser reads.
macro_rules! as_input {
    ($parser:ident, $text:ident => $work:expr) => {
        match std::str::from_utf8($text) {
            Ok($text) if !$parser.reads_bytes => $work,
            _ => $work,
        }
    };
}

impl Interpreted {
    /// `None` if the grammar is refused, or is not soon proved.
    pub fn new(mix: &Mix) -> Option<Self> {
        let (file, _, errors) = syntax::parse(format!("mod m; {mix}").parse().unwrap());
        let mut reading = Reading::new(&file, errors, Heap::Available);
        assert!(reading.complete, "{:?}\n{mix}", reading.diagnostics);
        is_soon_proved(&reading.placed.grammar).then_some(())?;
        let table = &reading.judge(file.construction)?.table?;
        reading.diagnostics.iter().all(|it| !it.is_error()).then_some(())?;
        let Reading { desugared, placed, dfa, .. } = &reading;
        let production = |rule: &Option<RuleId>| {
            let Recipe::Alternative { index, .. } = desugared.productions[(*rule)?].recipe else {
                return None;
            };
            let owner = &desugared.grammar.nonterminals[desugared.grammar.rules[(*rule)?].lhs].name;
            Some(mix.cfg.alternatives(owner[1..].parse().unwrap()).nth(index).unwrap().0)
        };
        let reductions = Vec::from_iter(table.reductions());
        let task = |(task, it): (u16, &Reduction)| {
            (*it, if placed.grammar.is_entry(it.rule) { ACCEPT } else { task })
        };
        let tables: &Tables =
            statics::tables(&reading, table, &(0..).zip(&reductions).map(task).collect());
        let guide: &Guide = statics::guide(&reading, table);
        let lexer = placed.lexicon.as_ref().zip(dfa.as_ref());
        Some(Self {
            grammar: placed.grammar.clone(),
            facts: Facts::new(&placed.grammar),
            productions: placed.rules.iter().map(production).collect(),
            ends: placed.terminals.iter().map(|it| *it == Terminal::END).collect(),
            reductions,
            lookahead: table.lookahead,
            start: Start { tables, guide, entry: 0 },
            lexicon: lexer.map(|(lexicon, dfa)| statics::lexicon(&reading, lexicon, dfa)),
            reads_bytes: mix.has(Form::Bytes),
        })
    }

    /// How it looks ahead.
    pub fn kind(&self) -> String {
        format!("{:?}", self.lookahead).to_lowercase()
    }

    fn reduce<T>(
        &self,
        task: u16,
        handle: &mut Handle<'_, '_, Kinds<T>>,
        log: &Log,
        place: &dyn Fn(Span) -> Span,
    ) -> Result<(), Stop<char>> {
        let Reduction { rule, skipped } = self.reductions[usize::from(task)];
        let (empty, read) = self.grammar.rules[rule].rhs.split_at(skipped);
        let mut parts = Vec::new();
        for symbol in read.iter().rev() {
            parts.push(match *symbol {
                Symbol::Terminal(terminal) => {
                    let span = place(handle.pop_leading::<TOKEN>().1);
                    Tree(Vec::from_iter(
                        (!self.ends[terminal]).then_some(Event::Token(span.start, span.end)),
                    ))
                }
                Symbol::Nonterminal(_) => handle.pop_leading::<PHRASE>().0,
            });
        }
        parts.extend(
            empty.iter().rev().map(|symbol| self.empty(*symbol, place(handle.skip()), log)),
        );
        parts.reverse();
        let tree = self.phrase(rule, place(handle.span()), parts, log);
        handle.push::<PHRASE, _>(tree)
    }

    fn empty(&self, symbol: Symbol, at: Span, log: &Log) -> Tree {
        let Symbol::Nonterminal(inner) = symbol else { unreachable!("a token is never empty") };
        let rule = self.facts.empty_rule[inner].expect("it can be empty");
        let parts = self.grammar.rules[rule].rhs.iter().map(|it| self.empty(*it, at, log));
        self.phrase(rule, at, parts.collect(), log)
    }

    fn phrase(&self, rule: RuleId, at: Span, parts: Vec<Tree>, log: &Log) -> Tree {
        match self.productions[rule] {
            Some(number) => log.phrase(number, at, parts),
            None => super::Flat::flat(parts),
        }
    }

    fn perform<T>(&self, job: Job<'_, '_, '_, Kinds<T>>, log: &Log) -> Result<(), Stop<char>> {
        let Job::Reduce(task, handle) = job else {
            unreachable!("there are no holes, and no skip acts")
        };
        self.reduce(task, handle, log, &|span| span)
    }

    fn lexer<'i, I: Input + ?Sized>(&self, input: &'i I) -> Lexer<'i, I, MOST_RUNS> {
        let then = |_, opening: &I, rest: &I| same_fence(opening.bytes(), rest.bytes()).into();
        Lexer::new(input, self.lexicon.expect("it reads text"), self.start.tables, 0, then)
    }

    fn parse_text<'i, I: Input + ?Sized>(
        &self,
        text: &'i I,
        window: &Window<'i, I>,
        log: &Log,
        options: Options<'_>,
    ) -> Result<Tree, Fault> {
        with_memory::<INLINE, _>(options, |memory| {
            let mut lexer = self.lexer(text);
            lexer.look_through(window);
            lexer.restart();
            let reduce = |task, handle: &mut Handle<'_, '_, Kinds<()>>| {
                self.reduce(task, handle, log, &|span| window.place(span))
            };
            let stack = in_mode!(self, MODE => drive::<_, _, MODE>(self.start.tables, memory, 0, |takes| log.request(lexer.next(takes)), reduce));
            let tree = stack.map(|mut stack| stack.pop::<PHRASE>().0);
            tree.map_err(|stop| explain(stop, &mut lexer, memory, 0))
        })
    }

    fn parse_tokens(
        &self,
        tokens: impl Iterator<Item = (Result<u8, char>, Range<usize>)>,
        log: &Log,
        options: Options<'_>,
    ) -> Result<Tree, Fault> {
        with_memory::<INLINE, _>(options, |memory| {
            let classify = |byte: &u8| self.classify(*byte);
            let reduce = |task, handle: &mut Handle<'_, '_, Kinds<_>>| {
                self.reduce(task, handle, log, &|span| span)
            };
            let stack = in_mode!(self, MODE => drive_external::<_, _, _, _, MODE>(self.start.tables, memory, 0, tokens, classify, reduce));
            Ok(stack?.pop::<PHRASE>().0)
        })
    }

    fn classify(&self, byte: u8) -> Option<u16> {
        let mut terminals = self.grammar.terminals.enumerate();
        Some(terminals.find(|(_, it)| it.name.as_bytes() == [b'"', byte, b'"'])?.0.index() as u16)
    }

    fn recover_own(&self, text: &[u8], log: &Log, memory: &mut Memory<'_>) -> Repaired {
        let tokens = own_tokens(text);
        let classify = |byte: &u8| self.classify(*byte);
        let make = |terminal| (b'a'..=b'z').find(|byte| self.classify(*byte) == Some(terminal));
        let perform = |job: Job<'_, '_, '_, Kinds<_>>| self.perform(job, log);
        // Generated code takes this way if an action might feed the lexer. Half the texts do here.
        if self.lookahead != Lookahead::Explores && text.len().is_multiple_of(2) {
            return in_mode!(self, MODE => recover_live::<_, _, _, _, _, MODE>(self.start, memory, tokens, classify, make, perform, |it| it.pop::<PHRASE>().0));
        }
        in_mode!(self, MODE => recover_tokens::<_, _, _, _, _, MODE>(self.start, memory, tokens, classify, make, perform, |it| it.pop::<PHRASE>().0))
    }

    fn stream_text<I: Input + ?Sized>(
        &self,
        text: &I,
        cuts: &[usize],
        log: &Log,
        options: Options<'_>,
    ) -> Vec<Result<Tree, Fault>> {
        let mut stream = TextStream::<I>::new(options);
        feed_in_pieces!(stream, text.bytes(), cuts, piece => stream.feed(piece), stream.next(
            (self.start.tables, Ending::Open),
            |input| self.lexer(input),
            |lexer, _, takes| log.request(lexer.next(takes)),
            |_, _| None,
            |part, input, window, options| match part {
                Part::Phrase => self.parse_text(input, window, log, options).map(Some),
                Part::Trail => Ok(None),
            },
        ))
    }
}

impl Subject for Interpreted {
    fn parse(&self, text: &[u8], log: &Log, options: Option<Options<'_>>) -> Result<Tree, Fault> {
        let options = options.unwrap_or_default();
        match self.lexicon {
            Some(_) => {
                as_input!(self, text => self.parse_text(text, &Window::new(text), log, options))
            }
            None => self.parse_tokens(own_tokens(text), log, options),
        }
    }

    fn prefix(
        &self,
        text: &[u8],
        log: &Log,
        mut options: Options<'_>,
    ) -> Result<(Tree, usize), Fault> {
        as_input!(self, text => {
            let end = with_memory::<INLINE, _>(lend(&mut options), |memory| {
                let mut lexer = self.lexer(text);
                let end = longest_phrase(self.start.tables, &mut lexer, memory, 0, |lexer, _, takes| log.request(lexer.next(takes)));
                end.map_err(|stop| explain(stop, &mut lexer, memory, 0))
            })?;
            let (phrase, rest) = split(text, end);
            Ok((self.parse_text(phrase, &Window::new(text), log, options)?, rest.len()))
        })
    }

    fn recover(&self, text: &[u8], log: &Log, options: Options<'_>) -> Repaired {
        with_memory::<INLINE, _>(options, |memory| {
            if self.lexicon.is_none() {
                return self.recover_own(text, log, memory);
            }
            let perform = |job: Job<'_, '_, '_, Kinds<()>>| self.perform(job, log);
            as_input!(self, text => in_mode!(self, MODE => recover_text::<_, _, _, _, MOST_RUNS, MODE>(self.start, memory, self.lexer(text), perform, |it| it.pop::<PHRASE>().0)))
        })
    }

    fn stream(
        &self,
        text: &[u8],
        cuts: &[usize],
        log: &Log,
        options: Options<'_>,
    ) -> Vec<Result<Tree, Fault>> {
        if self.lexicon.is_some() {
            return as_input!(self, text => self.stream_text(text, cuts, log, options));
        }
        let mut stream = TokenStream::<u8, char>::new(options);
        feed_in_pieces!(stream, Vec::from_iter(own_tokens(text)), cuts, piece => stream.feed(piece.to_vec()), stream.next(
            (self.start.tables, 0),
            |byte| self.classify(*byte),
            |tokens, options| self.parse_tokens(tokens, log, options),
        ))
    }
}
