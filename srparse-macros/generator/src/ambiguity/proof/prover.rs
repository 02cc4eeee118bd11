//! The proof, cause by cause.
//!
//! Each cause of partings has an inquiry of its own, and the one that has had the fewest steps goes
//! next. So the cheap ones finish, and if the steps run out, those that are left are to blame.
//!
//! A meeting may be real, or only the work of a gap. So its input is spelt out, finished, and parsed
//! with whole stacks. An input with two parses ends the matter: in `x + x + x` the first meeting is
//! real. A cause whose meetings all fail that check gets a new inquiry, which keeps more of the stacks.
//! It is *open* if that happens at every precision.

use super::{
    actions::Actions,
    ahead::Ahead,
    chart::{InquiryId, PairId},
    doubt::{Doubt, Obstacle, Proof},
    pairs::Pairs,
    partings::{Parting, partings},
    pieces::Cut,
    probe::probe,
    segments::Precision,
    totals::Totals,
};
use crate::{
    ambiguity::{choice::Choice, example::Ambiguity, sample::Sampler, shortest::Shortest},
    grammar::{Symbol, Terminal},
    position::{Machine, Reading},
    util::{IndexVec, Set},
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The most steps of the proof. A step moves one pair, or checks one move.
const PROOF_LIMIT: usize = 2_000_000;

/// A cause gets the next precision when so many of its meetings have failed their check.
const MEETINGS_CHECKED: usize = 30;
/// The steps that an inquiry takes before another may have its turn.
const TURN: usize = 200;

/// An inquiry is first probed after so many steps,
const FIRST_PROBE: usize = 3_000;
/// and again after so many for each step that the last probe took.
const STEPS_A_PROBE_STEP: usize = 8;

/// The precisions, in turn. At the first, inquiries leave a pair to the one that came to it first. At
/// the second, each has its own, so that a meeting is blamed on just the causes that lead to it.
const PRECISIONS: [Precision; 6] = [
    Precision { cut: Cut { depth: 2, kinds: 6 }, has_bases: true },
    Precision { cut: Cut { depth: 2, kinds: 6 }, has_bases: true },
    Precision { cut: Cut { depth: 2, kinds: 6 }, has_bases: false },
    Precision { cut: Cut { depth: 3, kinds: 6 }, has_bases: false },
    Precision { cut: Cut { depth: 5, kinds: 8 }, has_bases: false },
    Precision { cut: Cut { depth: 9, kinds: 8 }, has_bases: false },
];

/// The number of the first precision that has no bases.
const WITHOUT_BASES: usize = 2;

/// The steps that are enough to prove most grammars of this size.
pub fn brief_proof(machine: Machine<'_>) -> usize {
    (3_000 + 100 * machine.contexts.reachable.len()).min(PROOF_LIMIT / 4)
}

/// All the steps that a grammar of this size may take. They grow as the pairs of contexts do.
pub fn full_proof(machine: Machine<'_>) -> usize {
    (100_000 + 300 * machine.contexts.reachable.len().min(100).pow(2)).min(PROOF_LIMIT)
}

/// Tries the proof in at most about `limit` steps, and says how many it took.
pub fn prove(machine: Machine<'_>, shortest: &Shortest, limit: usize) -> (Proof, usize) {
    let actions = Actions::new(machine);
    let mut prover = Prover::new(machine, shortest, &actions);
    (prover.run(limit), prover.steps())
}

struct Cause {
    partings: Vec<Parting>,
    /// Its inquiry. `None` once the most precise one has failed, or one has found a tie.
    inquiry: Option<InquiryId>,
    /// The first meeting of the latest inquiry that had one.
    doubt: Option<Doubt>,
}

struct Inquiry {
    cause: usize,
    /// The number of its precision.
    level: usize,
    /// Its steps, and those of the earlier inquiries into its cause.
    steps: usize,
    has_begun: bool,
    is_waiting: bool,
    /// How many of its meetings have failed their check.
    failures: usize,
    /// The steps after which its next pair that shifts is probed.
    next_probe: usize,
    /// The inquiries that have come to one of its pairs, and left that to it.
    dependants: Vec<InquiryId>,
}

/// A proof that can be stopped and taken up again.
pub struct Prover<'a> {
    machine: Machine<'a>,
    shortest: &'a Shortest,
    actions: &'a Actions,
    /// The number of the precision at which each cause begins.
    first_level: usize,
    pairs: Pairs<'a>,
    sampler: Sampler<'a>,
    causes: Vec<Cause>,
    inquiries: IndexVec<InquiryId, Inquiry>,
    /// The inquiries that have work to do, by their steps.
    waiting: BinaryHeap<Reverse<(usize, InquiryId)>>,
    checked: Set<Vec<Symbol>>,
}

impl<'a> Prover<'a> {
    /// The start of the proof that no input has two best parses by `actions`.
    pub fn new(machine: Machine<'a>, shortest: &'a Shortest, actions: &'a Actions) -> Self {
        Self::from_level(machine, shortest, actions, 0)
    }

    fn from_level(
        machine: Machine<'a>,
        shortest: &'a Shortest,
        actions: &'a Actions,
        first_level: usize,
    ) -> Self {
        let mut prover = Self {
            machine,
            shortest,
            actions,
            first_level,
            pairs: Pairs::new(
                machine,
                shortest,
                actions,
                PRECISIONS[first_level],
                Some((Ahead::new(machine, actions), Totals::new(machine, actions))),
            ),
            sampler: Sampler::new(machine, shortest),
            causes: Vec::new(),
            inquiries: IndexVec::default(),
            waiting: BinaryHeap::new(),
            checked: Set::default(),
        };
        for (cause, partings) in partings(machine, actions).into_iter().enumerate() {
            let inquiry = Some(prover.inquire(cause, first_level, 0));
            prover.causes.push(Cause { partings, inquiry, doubt: None });
        }
        prover
    }

    /// The steps taken so far.
    pub fn steps(&self) -> usize {
        self.pairs.steps() + self.sampler.steps
    }

    /// Goes on until the steps in all pass `limit`. After an example, it goes on with the other causes.
    pub fn run(&mut self, limit: usize) -> Proof {
        while let Some(&Reverse((_, id))) = self.waiting.peek().filter(|_| self.steps() <= limit) {
            self.waiting.pop();
            self.inquiries[id].is_waiting = false;
            let example = self.take_turn(id, limit);
            self.settle_turn(id);
            if let Some(example) = example {
                return Proof::Refuted(example);
            }
        }
        let mut is_open: Vec<_> = self.causes.iter().map(|cause| cause.inquiry.is_none()).collect();
        // One that has had far fewer steps than the others was only just woken by them.
        let most = self.waiting.iter().map(|it| it.0.0).max().unwrap_or(0);
        for Reverse((steps, id)) in &self.waiting {
            let Inquiry { cause, level, failures, .. } = self.inquiries[*id];
            is_open[cause] |= level > self.first_level || failures > 0 || 2 * steps >= most;
        }
        let open = (0..is_open.len()).filter(|cause| is_open[*cause]);
        let doubt = |cause: usize| {
            self.causes[cause].doubt.clone().unwrap_or_else(|| self.doubt(cause, Obstacle::Limit))
        };
        let doubts: Vec<_> = open.map(doubt).collect();
        if doubts.is_empty() { Proof::Proved } else { Proof::Open(doubts) }
    }

    /// What another proof without bases comes to in `limit` steps, if this one has merely run out of
    /// them and that one can tell. Bases that nest in one another can cost more than gaps do.
    pub fn second_opinion(&self, limit: usize) -> Option<Proof> {
        if self.causes.iter().any(|cause| cause.inquiry.is_none()) {
            return None;
        }
        let mut other = Self::from_level(self.machine, self.shortest, self.actions, WITHOUT_BASES);
        Some(other.run(limit)).filter(|proof| !matches!(proof, Proof::Open(_)))
    }

    fn inquire(&mut self, cause: usize, level: usize, steps: usize) -> InquiryId {
        let id = self.pairs.inquiry((level > self.first_level).then(|| PRECISIONS[level]));
        let inquiry = Inquiry {
            cause,
            level,
            steps,
            has_begun: false,
            is_waiting: false,
            failures: 0,
            next_probe: FIRST_PROBE,
            dependants: Vec::new(),
        };
        self.inquiries.push(inquiry);
        self.wait(id);
        id
    }

    fn wait(&mut self, id: InquiryId) {
        let inquiry = &mut self.inquiries[id];
        if !std::mem::replace(&mut inquiry.is_waiting, true) {
            self.waiting.push(Reverse((inquiry.steps, id)));
        }
    }

    /// Works on the inquiry `id` for a while, or until it finds an example.
    fn take_turn(&mut self, id: InquiryId, limit: usize) -> Option<Ambiguity> {
        let start = self.steps();
        let cause = self.inquiries[id].cause;
        if !std::mem::replace(&mut self.inquiries[id].has_begun, true) {
            self.causes[cause].partings.iter().for_each(|parting| self.pairs.part(id, parting));
        }
        let mut example = None;
        while example.is_none() {
            while self.pairs.is_descending() && self.steps() <= limit {
                self.pairs.descend();
            }
            if self.steps() > start + TURN {
                break;
            }
            let Some((pair, next, is_new)) = self.pairs.chart.take(id) else { break };
            if self.pairs.advance(pair, &next, is_new) {
                // The end of input needs no finishing, so it makes the shortest example.
                example = self.check(id, pair, next.iter().next().unwrap_or(Terminal::END));
            } else if self.inquiries[id].steps >= self.inquiries[id].next_probe
                && self.pairs.has_shifted(pair)
            {
                example = self.probe(id, pair, next.iter().next().unwrap_or(Terminal::END));
            }
        }
        self.inquiries[id].steps += self.steps() - start;
        if let Some(example) = &example {
            self.blame(id, Obstacle::Tie(example.input.clone()));
            self.give_up(id);
        }
        example
    }

    /// Gives up the inquiries that the turn of `id` has shown to fail, and wakes those that have work.
    fn settle_turn(&mut self, id: InquiryId) {
        if self.pairs.is_descending() {
            self.wait(id);
        }
        self.pairs.chart.woken.push(id);
        while let Some(woken) = self.pairs.chart.woken.pop() {
            if !self.pairs.chart.pending[woken].is_empty() {
                self.wait(woken);
            }
        }
        let failures = self.inquiries[id].failures;
        if failures >= MEETINGS_CHECKED || failures > 0 && !self.inquiries[id].is_waiting {
            self.give_up(id);
        }
        while let Some((dependant, owner)) = self.pairs.chart.reliances.pop() {
            if self.causes[self.inquiries[owner].cause].inquiry == Some(owner) {
                self.inquiries[owner].dependants.push(dependant);
            } else {
                self.give_up(dependant);
            }
        }
    }

    /// Puts a more precise inquiry in the place of `id`, and of each that relies on it.
    fn give_up(&mut self, id: InquiryId) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            let Inquiry { cause, level, steps, .. } = self.inquiries[id];
            if self.causes[cause].inquiry == Some(id) {
                self.pairs.give_up(id);
                pending.append(&mut self.inquiries[id].dependants);
                let doubt = &self.causes[cause].doubt;
                let is_tie = matches!(doubt, Some(Doubt { obstacle: Obstacle::Tie(_), .. }));
                let goes_on = !is_tie && level + 1 < PRECISIONS.len();
                self.causes[cause].inquiry = goes_on.then(|| self.inquire(cause, level + 1, steps));
            }
        }
    }

    /// The number of an entry point, and the symbols from there to `pair` and then `next`, unless those
    /// are many.
    fn spell(&self, pair: PairId, next: Terminal) -> (usize, Option<Vec<Symbol>>) {
        let machine = self.machine;
        let [start, _] = self.pairs.entry(self.pairs.chart.records[pair].pair.frame);
        let (entry, way) = machine.contexts.way_to(machine.grammar, machine.items, start);
        (entry, self.pairs.chart.spell(machine, pair, next).map(|rest| [way, rest].concat()))
    }

    /// The example of a `meeting` before `next`, if it bears the check.
    fn check(&mut self, id: InquiryId, meeting: PairId, next: Terminal) -> Option<Ambiguity> {
        let (entry, spelt) = self.spell(meeting, next);
        let unchecked = spelt.as_ref().filter(|it| self.checked.insert((*it).clone()));
        let example = unchecked.and_then(|symbols| self.sampler.confirm(entry, symbols));
        self.inquiries[id].failures += 1;
        if self.inquiries[id].failures == 1 {
            self.blame(id, Obstacle::Meeting(spelt));
        }
        example
    }

    /// An example that goes on from `pair`, which has shifted `next`.
    fn probe(&mut self, id: InquiryId, pair: PairId, next: Terminal) -> Option<Ambiguity> {
        let start = self.sampler.steps;
        let (entry, spelt) = self.spell(pair, next);
        let example = spelt.and_then(|it| probe(self.machine, &mut self.sampler, entry, &it));
        let inquiry = &mut self.inquiries[id];
        inquiry.next_probe =
            inquiry.steps + TURN + STEPS_A_PROBE_STEP * (self.sampler.steps - start);
        example
    }

    fn blame(&mut self, id: InquiryId, obstacle: Obstacle) {
        let cause = self.inquiries[id].cause;
        self.causes[cause].doubt = Some(self.doubt(cause, obstacle));
    }

    /// The choice that `cause` is where it first arises.
    fn doubt(&self, cause: usize, obstacle: Obstacle) -> Doubt {
        let machine = self.machine;
        let parting = &self.causes[cause].partings[0];
        let context = parting.context;
        let choice = match parting.actions.map(|place| self.actions[context][place].rule) {
            [Some(ended), Some(other)] => Choice { ended, rival: Reading::Reduce(other) },
            [None, Some(ended)] => {
                let token = parting.next.iter().next().expect("a parting has a terminal");
                let after = machine.contexts.goto(context, Symbol::Terminal(token));
                let item = machine.contexts.all[after.expect("the token is shifted")].kernel[0];
                Choice { ended, rival: Reading::Shift(item.retreated()) }
            }
            [_, None] => unreachable!("the shift is the first action"),
        };
        Doubt { choice, context, obstacle }
    }
}
