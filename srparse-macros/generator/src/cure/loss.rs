//! The search for a sentence that a cure would lose.
//!
//! `precedence` and `#[not_before]` decide by the next token alone, so they can take away the only tree of an
//! input. Two searches look for such an input. One tries every input in order of length, which is thorough
//! for a small grammar. The other samples sentences through the cells that lose an action.

use super::{declared::Edit, study::Study};
use crate::{
    ambiguity::{BRIEF_SAMPLING, Parsed, Parses, find_loss},
    forest::Version,
    grammar::{Symbol, Terminal},
    position::{Context, Machine, Splitter},
    table::STATE_LIMIT,
    util::{Index, Interner, Set, Sort, index_type},
};
use std::collections::VecDeque;

/// The steps of the search that tries every input.
const EVERY_INPUT_STEPS: usize = 40_000;
/// A machine with more transitions than this is not built again.
const LARGEST_TRIED: usize = 600_000;

/// What becomes of the sentences of a grammar.
pub(super) enum Sentences {
    /// None is found to be lost.
    Kept,
    /// This one is lost.
    Lost(Vec<Terminal>),
    /// The grammar is too large to be searched.
    Unknown,
}

index_type! {
    struct Stack;
}

/// All the stacks that a machine can have after some tokens.
struct Recogniser<'a> {
    machine: Machine<'a>,
    stacks: Interner<Stack, (Option<Stack>, Context)>,
    steps: usize,
}

impl Study<'_> {
    /// What becomes of them in `copy`, which has the `edits`.
    pub(super) fn sentences_in(&self, copy: &Version, edits: &[Edit]) -> Sentences {
        let old = self.machine();
        if old.contexts.all.iter().map(|info| info.gotos.len()).sum::<usize>() > LARGEST_TRIED {
            return Sentences::Unknown;
        }
        let Some(contexts) = &Splitter::coarsest(&copy.grammar, &copy.items, STATE_LIMIT) else {
            return Sentences::Unknown;
        };
        let new = Machine { grammar: &copy.grammar, items: &copy.items, contexts };
        let in_copy = |token: Terminal| copy.counterpart(self.version(), token);
        let is_lost = |entry, input: &[Terminal], steps: &mut usize| {
            let copied: Vec<_> = input.iter().map(|token| in_copy(*token)).collect();
            matches!(Parses::of(new, entry, &copied, steps), Parsed::Wrong)
                && matches!(
                    Parses::of(old, entry, input, steps),
                    Parsed::Once(_) | Parsed::Twice(_)
                )
        };
        let cells = self.cells_of(copy, edits);
        let lost =
            shortest_loss([old, new], &in_copy, self.allow(EVERY_INPUT_STEPS)).or_else(|| {
                find_loss(old, &self.shortest, &cells, self.allow(BRIEF_SAMPLING), is_lost)
            });
        lost.map_or(Sentences::Kept, Sentences::Lost)
    }

    /// The cells that may lose an action by `edits`.
    fn cells_of(&self, copy: &Version, edits: &[Edit]) -> Vec<(Context, Terminal)> {
        let version = self.version();
        let contexts = self.machine().contexts;
        let reranks = edits.iter().any(|edit| !matches!(edit, Edit::Score(..) | Edit::Bar(..)));
        let is_ranked = |token: &Terminal| {
            copy.grammar.terminals[copy.counterpart(version, *token)].precedence.is_some()
        };
        let mut cells = Vec::new();
        for &context in &contexts.reachable {
            let info = &contexts.all[context];
            let contested = info.clashes.iter().chain(info.pruned.iter());
            cells.extend(
                contested.filter(|token| reranks && is_ranked(token)).map(|token| (context, token)),
            );
            for edit in edits {
                let Edit::Bar(id, name) = edit else { continue };
                let ended = info
                    .reductions
                    .iter()
                    .filter(|it| version.site(it.0) == self.alternatives[*id].site);
                let barred = version
                    .terminals(name)
                    .iter()
                    .filter(|token| ended.clone().any(|it| it.1.contains(**token)));
                cells.extend(barred.map(|token| (context, *token)));
            }
        }
        cells
    }
}

/// The shortest input that the first machine takes and the second does not, if `limit` steps find one.
/// Inputs that leave both with the same stacks have the same future, so only the first goes on.
fn shortest_loss(
    machines: [Machine<'_>; 2],
    in_copy: &dyn Fn(Terminal) -> Terminal,
    limit: usize,
) -> Option<Vec<Terminal>> {
    let [mut old, mut new] =
        machines.map(|machine| Recogniser { machine, stacks: Interner::default(), steps: 0 });
    let entries = 0..old.machine.grammar.entries.len();
    let mut pending: VecDeque<_> =
        entries.map(|entry| (Vec::new(), old.start(entry), new.start(entry))).collect();
    let mut seen = Set::default();
    while let Some((input, olds, news)) = pending.pop_front() {
        for token in old.machine.grammar.terminals.indices() {
            let olds = old.read(&olds, token, limit)?;
            if olds.is_empty() {
                continue;
            }
            let news = new.read(&news, in_copy(token), limit)?;
            if token == Terminal::END && news.is_empty() {
                return Some(input);
            }
            if token != Terminal::END && seen.insert((olds.clone(), news.clone())) {
                pending.push_back(([&input[..], &[token]].concat(), olds, news));
            }
        }
    }
    None
}

impl Recogniser<'_> {
    fn start(&mut self, entry: usize) -> Vec<Stack> {
        vec![self.stacks.intern((None, Context::new(entry))).0]
    }

    /// The stacks after `token`, in order. At the end of input, some if it is accepted. `None` past `limit`.
    fn read(&mut self, stacks: &[Stack], token: Terminal, limit: usize) -> Option<Vec<Stack>> {
        let machine = self.machine;
        let mut pending = stacks.to_vec();
        let mut reduced = Set::default();
        let mut shifted = Vec::new();
        while let Some(stack) = pending.pop() {
            self.steps += 1;
            if self.steps > limit {
                return None;
            }
            let top = self.stacks[stack].1;
            if let Some(next) = machine.read(top, Symbol::Terminal(token)) {
                shifted.push(self.stacks.intern((Some(stack), next)).0);
            }
            for (rule, _) in
                machine.contexts.all[top].reductions.iter().filter(|it| it.1.contains(token))
            {
                let mut down = std::iter::successors(Some(stack), |it| self.stacks[*it].0);
                let Some(under) = down.nth(machine.body(*rule).len()) else { continue };
                let lhs = Symbol::Nonterminal(machine.grammar.rules[*rule].lhs);
                match machine.contexts.goto(self.stacks[under].1, lhs) {
                    Some(next) => {
                        let after = self.stacks.intern((Some(under), next)).0;
                        pending.extend(reduced.insert(after).then_some(after));
                    }
                    None => shifted.push(under),
                }
            }
        }
        shifted.order();
        shifted.dedup();
        Some(shifted)
    }
}
