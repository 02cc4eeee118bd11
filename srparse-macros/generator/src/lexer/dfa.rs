//! The DFA, and the questions that later stages ask of it.

use super::pattern::{PatternId, Unit};
use crate::util::{BitSet, IndexVec, Sort, index_type};

/// How many units of an example are shown.
const EXAMPLE_UNITS: usize = 60;

index_type! {
    /// A set of units that no pattern tells apart.
    pub struct Class;
}
index_type! {
    /// A state of the DFA.
    pub struct DfaState;
}

impl DfaState {
    /// Where every token begins. No transition leads back to it.
    pub const START: Self = Self(0);
}

/// One state of the DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DfaRow {
    /// Where each class leads. From every state, some input leads to a match.
    pub next: IndexVec<Class, Option<DfaState>>,
    /// The patterns that end here, best first. Of equals, the contextual ones are first.
    pub matches: Vec<PatternId>,
}

/// A minimal DFA for some patterns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The first unit of each run of units in one class, in order from unit 0.
    pub classes: Vec<(u32, Class)>,
    /// The states, [`DfaState::START`] first.
    pub states: IndexVec<DfaState, DfaRow>,
}

/// For each state, some others.
pub(crate) type Edges = IndexVec<DfaState, Vec<DfaState>>;

impl Dfa {
    /// The class of `unit`.
    pub fn class_of(&self, unit: u32) -> Class {
        self.classes[self.classes.partition_point(|(first, _)| *first <= unit) - 1].1
    }

    /// The states to which each one leads, in order.
    pub(crate) fn successors(&self) -> Edges {
        let distinct = |row: &DfaRow| {
            let mut targets: Vec<_> = row.next.iter().flatten().copied().collect();
            targets.dedup();
            targets.order();
            targets.dedup();
            targets
        };
        self.states.iter().map(distinct).collect()
    }

    /// The states that lead to each one.
    pub(crate) fn predecessors(&self) -> Edges {
        let mut predecessors = IndexVec::filled(Vec::new(), self.states.len());
        for (state, targets) in self.successors().enumerate() {
            targets.iter().for_each(|target| predecessors[*target].push(state));
        }
        predecessors
    }

    /// The states in which some pattern ends that `is_wanted`.
    pub(crate) fn matching(&self, is_wanted: impl Fn(PatternId) -> bool) -> Vec<DfaState> {
        let matches =
            |state: &DfaState| self.states[*state].matches.iter().any(|it| is_wanted(*it));
        self.states.indices().filter(matches).collect()
    }

    /// A shortest text that leads from `from` to a state that `is_goal`, with that state.
    pub(crate) fn path(
        &self,
        from: &[DfaState],
        is_goal: impl Fn(DfaState) -> bool,
    ) -> Option<(DfaState, Vec<Class>, DfaState)> {
        let mut parents = IndexVec::filled(None, self.states.len());
        let mut seen = BitSet::of(self.states.len(), from.iter().copied());
        let (mut queue, mut done) = (from.to_vec(), 0);
        while !is_goal(*queue.get(done)?) {
            for (class, next) in self.states[queue[done]].next.enumerate() {
                if let Some(next) = next.filter(|next| seen.insert(*next)) {
                    parents[next] = Some((queue[done], class));
                    queue.push(next);
                }
            }
            done += 1;
        }
        let (mut state, mut path) = (queue[done], Vec::new());
        while let Some((parent, class)) = parents[state] {
            path.push(class);
            state = parent;
        }
        path.reverse();
        Some((state, path, queue[done]))
    }

    /// A shortest text that leads from the start to `state`.
    pub(crate) fn path_to(&self, state: DfaState) -> Vec<Class> {
        self.path(&[DfaState::START], |it| it == state).expect("every state is reached").1
    }

    /// The unit of `class` that reads best.
    pub(crate) fn sample(&self, class: Class) -> Option<u32> {
        let legible =
            [b'a'..=b'z', b'A'..=b'Z', b'0'..=b'9', b'!'..=b'~', b' '..=b' ', b'\n'..=b'\n'];
        let candidates = legible.into_iter().flatten().map(u32::from);
        let mut candidates = candidates.chain(self.classes.iter().map(|(first, _)| *first));
        candidates.find(|it| char::from_u32(*it).is_some() && self.class_of(*it) == class)
    }

    /// A text with the classes of `path`, as a Rust literal.
    pub(crate) fn example(&self, unit: Unit, path: &[Class]) -> String {
        let units = path.iter().take(EXAMPLE_UNITS).filter_map(|class| self.sample(*class));
        let literal = match unit {
            Unit::Char => format!("{:?}", units.filter_map(char::from_u32).collect::<String>()),
            Unit::Byte => {
                format!("b\"{}\"", units.map(|byte| byte as u8).collect::<Vec<_>>().escape_ascii())
            }
        };
        if path.len() > EXAMPLE_UNITS {
            return format!("a text of length {} that begins {literal}", path.len());
        }
        literal
    }
}

/// `roots`, and all that `edges` lead to from them.
pub(crate) fn closure(edges: &Edges, roots: &[DfaState]) -> BitSet<DfaState> {
    let (mut seen, mut pending) = (BitSet::empty(edges.len()), roots.to_vec());
    while let Some(state) = pending.pop() {
        if seen.insert(state) {
            pending.extend(&edges[state]);
        }
    }
    seen
}
