//! The product's table for a [`Cfg`], packed and run by the product's runtime without a compile.

use crate::{
    cfg::{Cfg, Tree},
    oracle,
};
use srparse::{
    __private::{
        Frame, Guide, Handle, Job, Slot, Stack, Start, Stop, Tables, chunks, code, drive_external,
        recover_tokens, with_memory,
    },
    Error, Options, Recovered,
};
use srparse_generator::{
    ambiguity::{Proof, Shortest, prove},
    grammar::{Construction, Facts, Grammar, Nonterminal, Symbol, Terminal},
    mend,
    position::{Items, Machine, Splitter},
    table::{
        self, Budget, Doomed, Interpreter, Longest, Lookahead, Packed, Reduction, STATE_LIMIT,
        Table, scouting,
    },
    util::Index,
    verdict::{Judgement, judge},
};
use std::{convert::Infallible, rc::Rc};

pub struct Parser {
    grammar: Grammar,
    facts: Facts,
    pub table: Table,
    pub warnings: Vec<String>,
    tables: &'static Tables,
    /// What each task reduces.
    reductions: Vec<Reduction>,
}

pub struct Run {
    pub outcome: Result<Tree, Error>,
    /// The productions, in the order in which they were reduced.
    pub reduced: Vec<usize>,
    /// The steps that the scout took on its trips.
    pub scout_steps: u64,
}

pub struct Recovery {
    pub found: Recovered<Tree>,
    /// As in a [`Run`].
    pub reduced: Vec<usize>,
    /// The steps of the scout and of the search.
    pub steps: u64,
}

/// Makes the tree of a production from those of its symbols.
type Node = fn(usize, Vec<Tree>) -> Tree;

struct Kinds;
const PHRASE: u16 = 2;

impl Slot<{ code::UNIT }> for Kinds {
    type Value = ();
}
impl Slot<{ code::TOKEN }> for Kinds {
    type Value = Option<usize>;
}
impl Slot<PHRASE> for Kinds {
    type Value = Tree;
}

impl Parser {
    /// If the grammar is refused, gives the input that is said to have two trees, if any is.
    pub fn new(cfg: &Cfg, construction: Construction) -> Result<Self, Option<Vec<usize>>> {
        Self::of_grammar(cfg.to_grammar(), construction)
    }

    /// As [`Self::new`], for a grammar in the product's own form.
    pub fn of_grammar(
        grammar: Grammar,
        construction: Construction,
    ) -> Result<Self, Option<Vec<usize>>> {
        let Judgement { table, example, diagnostics, .. } = judge(&grammar, construction);
        let example = example.map(|input| input.iter().map(|token| token.index() - 1).collect());
        let warnings = diagnostics.into_iter().map(|warning| warning.message).collect();
        Ok(Self { warnings, ..Self::of_table(grammar, table.ok_or(example)?) })
    }

    /// As [`Self::new`], but gives up at once on a grammar that is ambiguous or slow to prove.
    pub fn if_soon_proved(cfg: &Cfg) -> Option<Self> {
        let grammar = &cfg.to_grammar();
        let items = &Items::new(grammar, Construction::Default);
        let contexts = &Splitter::coarsest(grammar, items, STATE_LIMIT)?;
        let machine = Machine { grammar, items, contexts };
        let is_proved = !oracle::is_degenerate(cfg)
            && matches!(prove(machine, &Shortest::new(machine), 500).0, Proof::Proved);
        is_proved.then(|| Self::new(cfg, Construction::Default).ok())?
    }

    /// The parser that leaves every choice to the scout, whether or not `cfg` is ambiguous.
    pub fn scouting(cfg: &Cfg) -> Self {
        let grammar = cfg.to_grammar();
        let items = &Items::new(&grammar, Construction::Default);
        let contexts =
            &Splitter::coarsest(&grammar, items, STATE_LIMIT).expect("the grammar is small");
        let table =
            scouting(Machine { grammar: &grammar, items, contexts }).expect("the grammar is small");
        Self::of_table(grammar, table)
    }

    /// The parser whose table settles `#[longest]` by proofs alone, if a small one does.
    pub fn without_doomed(cfg: &Cfg) -> Option<Self> {
        let grammar = cfg.to_grammar();
        let items = &Items::new(&grammar, Construction::Default);
        let splitter = &mut Splitter::new(&grammar, items, STATE_LIMIT)?;
        let machine =
            Machine { grammar: &grammar, items, contexts: &splitter.contexts(STATE_LIMIT)? };
        let budget = Budget { states: 200, work: 40_000, is_last_resort: false };
        let built =
            table::build(machine, splitter, budget, Longest::Proved(&Doomed::new(machine)?))?;
        built.is_exact.then(|| Self::of_table(grammar, built.table))
    }

    fn of_table(grammar: Grammar, table: Table) -> Self {
        let mut reductions = table.reductions().to_vec();
        reductions.retain(|reduction| !grammar.is_entry(reduction.rule));
        let tasks = reductions.iter().copied().zip(0..).collect();
        // The runtime's tables are statics.
        let packed = Box::leak(Box::new(Packed::new(&grammar, &table, &tasks)));
        let names = (0..grammar.terminals.len()).map(|number| &*number.to_string().leak());
        let tables = Box::leak(Box::new(packed.tables(names.collect::<Vec<_>>().leak())));
        Self {
            facts: Facts::new(&grammar),
            grammar,
            table,
            warnings: Vec::new(),
            tables,
            reductions,
        }
    }

    pub fn parse(&self, entry: usize, input: &[usize]) -> Run {
        self.parse_with(entry, input, Options::new(), |production, children| {
            Tree::Node(production, children.into())
        })
    }

    /// As [`Self::parse`], but with no tree to speak of, so that the input may be deep.
    pub fn recognise(&self, input: &[usize], options: Options<'_>) -> Run {
        self.parse_with(0, input, options, |production, _| Tree::Leaf(production))
    }

    fn parse_with(&self, entry: usize, input: &[usize], options: Options<'_>, node: Node) -> Run {
        let mut reduced = Vec::new();
        let reduce = |task, handle: &mut Handle<'_, '_, Kinds>| {
            self.reduce(task, handle, &mut reduced, node)
        };
        let tokens = (0..).zip(input).map(|(at, token)| (Ok::<_, Infallible>(*token), at..at + 1));
        let (classify, entry) = (|token: &usize| Some(*token as u16 + 1), entry as u16);
        let (outcome, scout_steps) = with_memory::<1024, _>(options, |memory| {
            macro_rules! drive {
                ($mode:expr) => {
                    drive_external::<Kinds, _, _, _, { $mode }>(
                        self.tables,
                        memory,
                        entry,
                        tokens,
                        classify,
                        reduce,
                    )
                };
            }
            let stack = match self.table.lookahead {
                Lookahead::One => drive!(code::LOOKS_ONE),
                Lookahead::Explores => drive!(code::EXPLORES),
                Lookahead::Scouts => drive!(code::SCOUTS),
            };
            (stack.map(|mut stack| stack.pop::<PHRASE>().0), memory.scout_steps())
        });
        Run { outcome, reduced, scout_steps }
    }

    /// Recovers. The nonterminals `holes` have a hole, whose production is numbered past all others by
    /// its nonterminal. No token can be made for the terminal `unmade`.
    pub fn recover(
        &self,
        entry: usize,
        input: &[usize],
        holes: &[usize],
        unmade: Option<usize>,
    ) -> Recovery {
        let of: Vec<_> = holes.iter().map(|hole| Nonterminal::new(*hole)).collect();
        let is_made = |terminal: Terminal| unmade.is_none_or(|it| it + 1 != terminal.index());
        let made = mend::Guide::new(&self.grammar, &self.table, &is_made, &of);
        let named =
            of.iter().map(|hole| (mend::Guide::column(&self.grammar, *hole) as u16, "a hole"));
        let guide = Box::leak(Box::new(Guide {
            starts: chunks(made.starts.leak()),
            ways: chunks(made.ways.leak()),
            tokens: chunks(made.tokens.leak()),
            insertable: made.insertable.leak(),
            holes: named.collect::<Vec<_>>().leak(),
        }));
        let (start, mut reduced) =
            (Start { tables: self.tables, guide, entry: entry as u16 }, Vec::new());
        // The tree of a long input may be too deep to drop.
        let node: Node = match input.len() {
            ..1_000 => |production, children| Tree::Node(production, children.into()),
            _ => |production, _| Tree::Leaf(production),
        };
        let perform = |job: Job<'_, '_, '_, Kinds>| match job {
            Job::Reduce(task, handle) => self.reduce(task, handle, &mut reduced, node),
            Job::Hole(hole, handle) => {
                let production = self.grammar.rules.len() + holes[usize::from(hole)];
                reduced.push(production);
                handle.push::<PHRASE, _>(node(production, Vec::new()))
            }
            Job::Skip(..) => panic!("there is no lexer"),
        };
        let tokens = (0..).zip(input).map(|(at, token)| (Ok::<_, Infallible>(*token), at..at + 1));
        let make = |terminal: u16| Some(usize::from(terminal) - 1).filter(|it| Some(*it) != unmade);
        let options = Options::new().max_errors(u32::MAX);
        let (found, steps) = with_memory::<1024, _>(options, |memory| {
            let recover = match self.table.lookahead {
                Lookahead::One => recover_tokens::<_, _, _, _, _, { code::LOOKS_ONE }>,
                Lookahead::Explores => recover_tokens::<_, _, _, _, _, { code::EXPLORES }>,
                Lookahead::Scouts => recover_tokens::<_, _, _, _, _, { code::SCOUTS }>,
            };
            let result = |stack: &mut Stack<'_, Kinds, Frame>| stack.pop::<PHRASE>().0;
            let classify = |token: &usize| Some(*token as u16 + 1);
            (recover(start, memory, tokens, classify, make, perform, result), memory.scout_steps())
        });
        Recovery { found, reduced, steps }
    }

    fn reduce(
        &self,
        task: u16,
        handle: &mut Handle<'_, '_, Kinds>,
        reduced: &mut Vec<usize>,
        node: Node,
    ) -> Result<(), Stop<Infallible>> {
        let Reduction { rule, skipped } = self.reductions[usize::from(task)];
        let (empty, stacked) = self.grammar.rules[rule].rhs.split_at(skipped);
        let mut children = Vec::new();
        for symbol in stacked.iter().rev() {
            children.push(match symbol {
                Symbol::Terminal(_) => {
                    Tree::Leaf(handle.pop_leading::<{ code::TOKEN }>().0.unwrap())
                }
                Symbol::Nonterminal(_) => handle.pop_leading::<PHRASE>().0,
            });
        }
        children.reverse();
        if skipped > 0 {
            handle.skip();
            children.splice(..0, empty.iter().map(|symbol| self.empty(*symbol, reduced)));
        }
        reduced.push(rule.index());
        handle.push::<PHRASE, _>(node(rule.index(), children))
    }

    fn empty(&self, symbol: Symbol, reduced: &mut Vec<usize>) -> Tree {
        let Symbol::Nonterminal(inner) = symbol else { panic!("a token is skipped") };
        let rule = self.facts.empty_rule[inner].expect("a skipped symbol is nullable");
        let children: Rc<[_]> =
            self.grammar.rules[rule].rhs.iter().map(|it| self.empty(*it, reduced)).collect();
        reduced.push(rule.index());
        Tree::Node(rule.index(), children)
    }

    /// The shifts, pushbacks, reductions and marks that the table takes to accept `input`.
    pub fn moves(&self, input: &[usize]) -> Option<usize> {
        let tokens: Vec<_> = input.iter().map(|terminal| Terminal::new(terminal + 1)).collect();
        let mut interpreter = Interpreter::new(&self.grammar, &self.table, 0, &tokens);
        interpreter.run().map(|_| interpreter.moves)
    }
}

/// The terminals that `error` expects, in order, with `end` for the end of input.
pub fn expected(error: &Error, end: usize) -> Vec<usize> {
    error.expected().map(|name| name.parse().map_or(end, |number: usize| number - 1)).collect()
}
