//! The runtime's lexer and driver, called as generated code calls them.

use super::{
    print::Printer,
    statics,
    tree::{Row, TooLarge, Tree},
};
use srparse_generator::{
    expand::Reading,
    grammar::{Facts, Symbol},
    lexer::{PatternId, Unit},
    pack::MOST_RUNS,
    resolve,
    table::{Lookahead, Reduction, Table},
    util::Index,
};
use srparse_runtime::{
    __private::{
        Guide, Handle, Input, Job, Lexer, Lexicon, Memory, Slot, Start, Stop, Tables,
        code::{ACCEPT, EXPLORES, LOOKS_ONE, SCOUTS, TOKEN, UNIT},
        drive, explain, inline_size, recover_text, with_memory,
    },
    Error, Extent, Options,
};
use std::{
    cell::{Cell, OnceCell},
    cmp::Reverse,
};

/// What the stack holds: a [`Row`] for each phrase.
struct Kinds;
const PHRASE: u16 = 2;

impl Slot<UNIT> for Kinds {
    type Value = ();
}
impl Slot<TOKEN> for Kinds {
    type Value = ();
}
impl Slot<PHRASE> for Kinds {
    type Value = Row;
}

thread_local! {
    /// The first opening for which the lexer wanted a function of the user's: how far it begins before
    /// the end of input, and its pattern. The lexer calls a plain `fn`, which can capture nothing.
    static HANDED_OVER: Cell<Option<(usize, Reverse<u16>)>> = const { Cell::new(None) };
}

/// One entry point of a grammar.
pub struct Parser<'a> {
    reading: &'a Reading<'a>,
    source: &'a resolve::Lexicon,
    facts: Facts,
    /// The reduction of each task.
    reductions: Vec<Reduction>,
    table: &'a Table,
    tables: &'static Tables,
    lexicon: &'static Lexicon,
    /// It is made at the first error.
    guide: OnceCell<&'static Guide>,
    entry: u16,
}

/// What comes of one input.
pub struct Outcome<'a> {
    tree: Tree<'a>,
    /// The root of the tree, if the input is right.
    root: Option<Row>,
    pub errors: Vec<Error<TooLarge>>,
    /// Where a token begins whose end only the user's Rust can find, and what it is called.
    pub hand_over: Option<(usize, String)>,
}

impl<'a> Parser<'a> {
    /// There is none if the lexer is the user's own.
    pub fn new(reading: &'a Reading<'a>, table: &'a Table, entry: usize) -> Option<Self> {
        let (source, grammar) = (reading.placed.lexicon.as_ref()?, &reading.placed.grammar);
        let (reductions, dfa) = (Vec::from_iter(table.reductions()), reading.dfa.as_ref()?);
        let task = |(task, it): (u16, &Reduction)| {
            (*it, if grammar.is_entry(it.rule) { ACCEPT } else { task })
        };
        Some(Self {
            reading,
            source,
            facts: Facts::new(grammar),
            table,
            guide: OnceCell::new(),
            tables: statics::tables(reading, table, &(0..).zip(&reductions).map(task).collect()),
            lexicon: statics::lexicon(reading, source, dfa),
            reductions,
            entry: entry as u16,
        })
    }

    /// Whether it has `type Input = [u8]`.
    pub fn takes_bytes(&self) -> bool {
        self.source.unit == Unit::Byte
    }

    pub fn has_layout(&self) -> bool {
        self.source.layout.is_some()
    }

    pub fn parse<I: Input + ?Sized>(&self, input: &I) -> Outcome<'a> {
        let mut tree = Tree::new(self.reading);
        let result = with_memory::<{ inline_size(&[]) }, _>(Options::new(), |memory| {
            match self.table.lookahead {
                Lookahead::One => self.run::<I, LOOKS_ONE>(input, memory, &mut tree),
                Lookahead::Explores => self.run::<I, EXPLORES>(input, memory, &mut tree),
                Lookahead::Scouts => self.run::<I, SCOUTS>(input, memory, &mut tree),
            }
        });
        let (root, mut errors) =
            result.map_or_else(|errors| (None, errors), |root| (Some(root), Vec::new()));
        let hand_over =
            HANDED_OVER.take().filter(|_| root.is_none()).map(|(left, Reverse(pattern))| {
                let token = self.source.meanings[PatternId::new(pattern.into())].terminal;
                let name =
                    token.map(|it| format!("`{}`", self.reading.placed.grammar.terminals[it].name));
                (input.bytes().len() - left, name.unwrap_or("a `skip`".into()))
            });
        if let Some((offset, _)) = hand_over {
            errors.retain(|error| error.found_span().start < offset);
        }
        Outcome { tree, root, errors, hand_over }
    }

    /// The printer of the tree in `outcome`, if it has one.
    pub fn printer<'p>(&'p self, input: &'p [u8], outcome: &'p Outcome<'p>) -> Option<Printer<'p>> {
        let (root, tree) = (outcome.root?.first(), &outcome.tree);
        Some(Printer { reading: self.reading, unit: self.source.unit, input, tree, root })
    }

    fn lexer<'i, I: Input + ?Sized>(&self, input: &'i I) -> Lexer<'i, I, MOST_RUNS> {
        let mut lexer = Lexer::new(
            input,
            self.lexicon,
            self.tables,
            self.entry,
            |pattern, opening: &I, rest| {
                let left = opening.bytes().len() + rest.bytes().len();
                HANDED_OVER.set(HANDED_OVER.get().max(Some((left, Reverse(pattern)))));
                Extent::Unfinished
            },
        );
        lexer.restart();
        lexer
    }

    fn run<I: Input + ?Sized, const MODE: u8>(
        &self,
        input: &I,
        memory: &mut Memory<'_>,
        tree: &mut Tree<'a>,
    ) -> Result<Row, Vec<Error<TooLarge>>> {
        let mut lexer = self.lexer(input);
        let stack = drive::<Kinds, TooLarge, MODE>(
            self.tables,
            memory,
            self.entry,
            |takes| lexer.next(takes),
            |task, handle| self.reduce(task, handle, tree),
        );
        match stack.map(|mut stack| stack.pop::<PHRASE>().0) {
            Ok(root) => Ok(root),
            Err(Stop::Syntax(_)) => Err(self.recover::<I, MODE>(input, memory)),
            Err(stop) => Err(vec![explain(stop, &mut lexer, memory, self.entry)]),
        }
    }

    /// Every error of an input that is wrong.
    fn recover<I: Input + ?Sized, const MODE: u8>(
        &self,
        input: &I,
        memory: &mut Memory<'_>,
    ) -> Vec<Error<TooLarge>> {
        let guide = self.guide.get_or_init(|| statics::guide(self.reading, self.table));
        let (start, mut tree) =
            (Start { tables: self.tables, guide, entry: self.entry }, Tree::new(self.reading));
        let perform = |job: Job<'_, '_, '_, Kinds>| match job {
            Job::Reduce(task, handle) => self.reduce(task, handle, &mut tree),
            Job::Hole(_, handle) => handle.push::<PHRASE, _>(Row::default()),
            Job::Skip(..) => Ok(()),
        };
        recover_text::<_, _, _, I, MOST_RUNS, MODE>(
            start,
            memory,
            self.lexer(input),
            perform,
            |_| (),
        )
        .errors
    }

    fn reduce(
        &self,
        task: u16,
        handle: &mut Handle<'_, '_, Kinds>,
        tree: &mut Tree<'a>,
    ) -> Result<(), Stop<TooLarge>> {
        let Reduction { rule, skipped } = self.reductions[usize::from(task)];
        let (empty, read) = self.reading.placed.grammar.rules[rule].rhs.split_at(skipped);
        let mut build = || {
            let mut rows = Vec::new();
            for symbol in read.iter().rev() {
                rows.push(match *symbol {
                    Symbol::Terminal(token) => {
                        tree.token(token, handle.pop_leading::<TOKEN>().1)?
                    }
                    Symbol::Nonterminal(_) => handle.pop_leading::<PHRASE>().0,
                });
            }
            for symbol in empty.iter().rev() {
                rows.push(tree.empty(&self.facts, *symbol, handle.skip())?);
            }
            rows.reverse();
            tree.phrase(rule, handle.span(), &rows)
        };
        let row = build().map_err(|error| (error, handle.span()))?;
        handle.push::<PHRASE, _>(row)
    }
}
