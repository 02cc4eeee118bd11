//! The lexer's DFA and its other tables, as byte strings.

use crate::{
    grammar::{Facts, Grammar, Symbol, Terminal},
    lexer::{Dfa, DfaState, PatternId, closure},
    resolve::Lexicon,
    util::{BitSet, Index, IndexVec, SortedSet},
};
use srparse_runtime::__private::{
    code,
    format::{ClassRun, Glue, PatternLists, PatternRecord, narrow, sets, wide},
    lex,
};

/// The most failed runs that a lexer remembers at once.
pub const MOST_RUNS: usize = 1024;
/// A run that fails is remembered only after more units than this, however wide they are.
const SHORT_RUN: usize = 4;

/// A terminal or the code of a skip, and its flags.
type Prospect = (u16, u8);

/// The fields of the runtime's `Lexicon` and `Dfa`.
#[allow(missing_docs)]
pub struct Lexer {
    pub low_classes: Vec<u8>,
    pub high_classes: Vec<u8>,
    pub classes: usize,
    pub next: Vec<u8>,
    pub lists: Vec<u8>,
    pub patterns: Vec<u8>,
    pub glued: Vec<u8>,
    pub glued_count: u16,
    pub layout: Option<Layout>,
    /// How many failed runs a lexer must be able to remember.
    pub runs: usize,
}

/// The fields of the runtime's `Layout`.
#[allow(missing_docs)]
pub struct Layout {
    pub newline: u16,
    pub indent: Option<u16>,
    pub dedent: Option<u16>,
    pub brackets: Vec<u8>,
    pub followers: Vec<u8>,
    pub blank_starts: Vec<u8>,
}

impl Lexer {
    /// Packs `dfa`, which matches the patterns of `lexicon`.
    pub fn new(grammar: &Grammar, lexicon: &Lexicon, dfa: &Dfa) -> Self {
        let [mut low_classes, mut high_classes, mut next, mut lists, mut patterns, mut glued] =
            [const { Vec::new() }; 6];
        for unit in 0..256 {
            low_classes.extend(narrow(dfa.class_of(unit).index()).to_le_bytes());
        }
        let later_runs = dfa.classes.iter().copied().filter(|(first, _)| *first > 256);
        for (first, class) in [(256, dfa.class_of(256))].into_iter().chain(later_runs) {
            high_classes.extend(ClassRun { first, class: narrow(class.index()) }.encode());
        }
        let flags = flags(grammar, lexicon);
        let prospects = prospects(lexicon, dfa, &flags);
        let count = |patterns: &Vec<u8>| wide(patterns.len() / PatternRecord::SIZE);
        for (state, row) in dfa.states.enumerate() {
            for target in row.next.iter() {
                next.extend_from_slice(&narrow(target.map_or(0, Index::index)).to_le_bytes());
            }
            let matches = count(&patterns);
            let rank = |place: usize| lexicon.patterns[row.matches[place]].rank();
            for (place, &id) in row.matches.iter().enumerate() {
                let function = lexicon.meanings[id].hand_over.as_ref().map(|_| narrow(id.index()));
                let tied = if place > 0 && rank(place - 1) == rank(place) { lex::TIED } else { 0 };
                let record = PatternRecord {
                    terminal: lexicon.meanings[id].number(),
                    function: function.unwrap_or(0),
                    flags: flags[id] | tied | function.map_or(0, |_| lex::HANDS_OVER),
                };
                patterns.extend(record.encode());
            }
            lists.extend(PatternLists { matches, prospects: count(&patterns) }.encode());
            for &(terminal, flags) in &prospects[state] {
                patterns.extend(PatternRecord { terminal, function: 0, flags }.encode());
            }
        }
        lists.extend(
            PatternLists { matches: count(&patterns), prospects: count(&patterns) }.encode(),
        );
        for token in lexicon.glued.iter() {
            let glue = token.map(|it| Glue {
                asked: narrow(it.asked.index()),
                given: narrow(it.given.index()),
            });
            glued.extend(glue.unwrap_or_default().encode());
        }
        Self {
            low_classes,
            high_classes,
            classes: dfa.states[DfaState::START].next.len(),
            next,
            lists,
            patterns,
            glued,
            glued_count: lexicon.glued.iter().flatten().count() as u16,
            layout: layout(grammar, lexicon, dfa),
            runs: runs(lexicon, dfa, &prospects),
        }
    }
}

fn flags(grammar: &Grammar, lexicon: &Lexicon) -> IndexVec<PatternId, u8> {
    let used: SortedSet<_> = match lexicon.glued.is_empty() {
        true => SortedSet::new(),
        false => grammar.rules.iter().flat_map(|rule| &rule.rhs).collect(),
    };
    let is_only_tight =
        |token| lexicon.glue(token).is_some() && !used.contains(&&Symbol::Terminal(token));
    let flags = |(id, pattern): (PatternId, &crate::lexer::Pattern)| {
        let only_tight = lexicon.meanings[id].terminal.is_some_and(is_only_tight);
        (u8::from(pattern.contextual) * lex::CONTEXTUAL) | (u8::from(only_tight) * lex::ONLY_TIGHT)
    };
    lexicon.patterns.enumerate().map(flags).collect()
}

/// What may match after each state. Without tight places, the patterns that always count are one.
fn prospects(
    lexicon: &Lexicon,
    dfa: &Dfa,
    flags: &IndexVec<PatternId, u8>,
) -> IndexVec<DfaState, Vec<Prospect>> {
    let prospect = |id: PatternId| match flags[id] {
        0 if lexicon.glued.is_empty() => (code::SKIP, 0),
        flags => (lexicon.meanings[id].number(), flags),
    };
    let mut matches: Vec<_> = dfa
        .states
        .enumerate()
        .flat_map(|(state, row)| row.matches.iter().map(move |id| (prospect(*id), state)))
        .collect();
    // Those that count most often are tried first.
    crate::util::Sort::order_by(&mut matches[..], |((number, flags), _)| (*flags, *number));
    let (predecessors, mut all) =
        (dfa.predecessors(), IndexVec::filled(Vec::new(), dfa.states.len()));
    for ends in matches.chunk_by(|one, other| one.0 == other.0) {
        let before: Vec<_> =
            ends.iter().flat_map(|(_, end)| &predecessors[*end]).copied().collect();
        for state in closure(&predecessors, &before).iter().filter(|it| *it != DfaState::START) {
            all[state].push(ends[0].0);
        }
    }
    all
}

/// A bound on the failed runs that can stand at one offset.
fn runs(lexicon: &Lexicon, dfa: &Dfa, prospects: &IndexVec<DfaState, Vec<Prospect>>) -> usize {
    let (successors, mut deep) = (dfa.successors(), vec![DfaState::START]);
    for _ in 0..=SHORT_RUN {
        let next = deep.iter().flat_map(|state| &successors[*state]).copied();
        deep = BitSet::of(successors.len(), next).iter().collect();
    }
    let may_fail = |state: &DfaState| {
        let mut matches = dfa.states[*state].matches.iter();
        !lexicon.glued.is_empty() || matches.all(|id| lexicon.patterns[*id].contextual)
    };
    let states = closure(&successors, &deep);
    states.iter().filter(may_fail).map(|it| prospects[it].len()).sum::<usize>().clamp(1, MOST_RUNS)
}

fn layout(grammar: &Grammar, lexicon: &Lexicon, dfa: &Dfa) -> Option<Layout> {
    let (layout, number) = (lexicon.layout.as_ref()?, |token: Terminal| token.index() as u16);
    Some(Layout {
        newline: number(layout.newline),
        indent: layout.indent.map(number),
        dedent: layout.dedent.map(number),
        brackets: grammar.terminals.indices().map(|it| lexicon.nesting(it) as u8).collect(),
        blank_starts: blank_starts(lexicon, dfa, layout.newline),
        followers: match lexicon.patterns.iter().any(|pattern| pattern.contextual) {
            true => followers(grammar, layout.indent, layout.dedent),
            false => Vec::new(),
        },
    })
}

/// The set of the bytes with which a skip or a `newline` may begin.
fn blank_starts(lexicon: &Lexicon, dfa: &Dfa, newline: Terminal) -> Vec<u8> {
    let is_blank = |id| lexicon.meanings[id].terminal.is_none_or(|token| token == newline);
    let towards = closure(&dfa.predecessors(), &dfa.matching(is_blank));
    let mut set = vec![0; sets::width(256)];
    for byte in 0..=u8::MAX {
        let next = dfa.states[DfaState::START].next[dfa.class_of(byte.into())];
        // Such a byte may be only the first of a character.
        if !byte.is_ascii() || next.is_some_and(|state| towards.contains(state)) {
            sets::insert(&mut set, 0, 0, byte.into());
        }
    }
    set
}

/// For each terminal, the flags that say which of `indent` and `dedent` it can follow.
fn followers(grammar: &Grammar, indent: Option<Terminal>, dedent: Option<Terminal>) -> Vec<u8> {
    let facts = Facts::new(grammar);
    let mut flags = vec![0; grammar.terminals.len()];
    for (token, flag) in [(indent, lex::AFTER_INDENT), (dedent, lex::AFTER_DEDENT)] {
        let mut followers = grammar.no_terminals();
        // The token, and each nonterminal that can end in it.
        let mut pending = Vec::from_iter(token.map(Symbol::Terminal));
        let mut seen = BitSet::empty(grammar.nonterminals.len());
        while let Some(symbol) = pending.pop() {
            for rule in grammar.rules.iter() {
                for place in (0..rule.rhs.len()).filter(|place| rule.rhs[*place] == symbol) {
                    if facts.add_first(&rule.rhs[place + 1..], &mut followers)
                        && seen.insert(rule.lhs)
                    {
                        pending.push(Symbol::Nonterminal(rule.lhs));
                    }
                }
            }
        }
        followers.iter().for_each(|terminal| flags[terminal.index()] |= flag);
    }
    flags
}
