//! Random grammars. Those drawn evenly are mostly ambiguous or trivial, so each family leans
//! towards one thing that is hard for a parser generator.

use super::{
    Cfg, Grouping,
    Sym::{self, N, T},
};
use crate::random::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    /// Any rules at all.
    Plain,
    /// Many optional and always-empty symbols.
    Empties,
    /// Left recursion behind symbols that can be empty.
    HiddenLeftRecursion,
    /// Equal phrases that only their left and right contexts together tell apart.
    NearLr1,
    /// A choice that is settled only after a whole phrase.
    Distant,
    /// Two nearly equal nests, like patterns and expressions, told apart by what follows them.
    Twins,
    /// Expressions that are ambiguous without declarations.
    Operators,
}

impl Family {
    pub const ALL: [Self; 7] = [
        Self::Plain,
        Self::Empties,
        Self::HiddenLeftRecursion,
        Self::NearLr1,
        Self::Distant,
        Self::Twins,
        Self::Operators,
    ];

    /// A grammar without declarations, in which every nonterminal is reached and derives something.
    pub fn generate(self, random: &mut Random) -> Cfg {
        loop {
            let cfg = Cfg { terminals: random.within(3..=7), ..Cfg::default() };
            let mut draft = Draft { cfg, random };
            let start = match self {
                Self::Plain => draft.phrase(5),
                Self::Empties => draft.empties(),
                Self::HiddenLeftRecursion => draft.hidden_left_recursion(),
                Self::NearLr1 => draft.near_lr1(),
                Self::Distant => draft.distant(),
                Self::Twins => draft.twins(),
                Self::Operators => draft.operators(),
            };
            draft.mutate();
            if let Some(cfg) = draft.finish(start).filter(|cfg| cfg.productions.len() > 2) {
                return cfg;
            }
        }
    }
}

impl Cfg {
    /// A grammar of any family, without declarations.
    pub fn random(random: &mut Random) -> Self {
        random.pick(&Family::ALL).generate(random)
    }

    /// A grammar with declarations, and often one with operators.
    pub fn random_with_declarations(random: &mut Random) -> Self {
        let family = if random.one_in(3) { Family::Operators } else { random.pick(&Family::ALL) };
        family.generate(random).with_declarations(random)
    }

    /// Marks some productions `#[prefer]` or `#[avoid]`.
    pub fn with_preferences(mut self, random: &mut Random) -> Self {
        self.productions
            .iter_mut()
            .for_each(|rule| rule.preference = random.pick(&[0, 0, 0, 1, -1]));
        self
    }

    /// Declares random precedence, and perhaps some `#[prec]` and `#[not_before]`.
    pub fn with_declarations(mut self, random: &mut Random) -> Self {
        let groupings = [Grouping::Left, Grouping::Left, Grouping::Right, Grouping::Nonassoc];
        self.levels = random.several(1..=4, |random| (random.pick(&groupings), Vec::new()));
        let declared: Vec<usize> = (0..self.terminals).filter(|_| !random.one_in(5)).collect();
        for terminal in &declared {
            let level = random.below(self.levels.len());
            self.levels[level].1.push(*terminal);
        }
        self.levels.retain(|(_, terminals)| !terminals.is_empty());
        let (prec, not_before) = (random.one_in(2) && !declared.is_empty(), random.one_in(3));
        for production in &mut self.productions {
            production.prec = (prec && random.one_in(4)).then(|| random.pick(&declared));
            if not_before && random.one_in(4) {
                production.not_before.push(random.below(self.terminals));
            }
        }
        self
    }
}

struct Draft<'a> {
    cfg: Cfg,
    random: &'a mut Random,
}

impl Draft<'_> {
    fn nonterminal(&mut self) -> usize {
        self.cfg.nonterminals += 1;
        self.cfg.nonterminals - 1
    }

    fn terminal(&mut self) -> Sym {
        T(self.random.below(self.cfg.terminals))
    }

    /// A terminal, or a nonterminal numbered `first` or higher.
    fn symbol(&mut self, first: usize) -> Sym {
        if self.random.below(5) < 3 {
            return self.terminal();
        }
        N(self.random.within(first..=self.cfg.nonterminals - 1))
    }

    /// Up to `most` new nonterminals that mention only each other. Gives the first.
    fn phrase(&mut self, most: usize) -> usize {
        let first = self.cfg.nonterminals;
        self.cfg.nonterminals += self.random.within(1..=most);
        for lhs in first..self.cfg.nonterminals {
            for _ in 0..self.random.within(1..=3) {
                let length = self.random.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3, 4]);
                let rhs: Vec<_> = (0..length).map(|_| self.symbol(first)).collect();
                self.cfg.add(lhs, rhs);
            }
        }
        first
    }

    /// A symbol that is always empty, or optional, or a list.
    fn nullable(&mut self) -> Sym {
        let (lhs, item) = (self.nonterminal(), self.terminal());
        let empty = if self.random.one_in(6) { vec![self.nullable()] } else { Vec::new() };
        self.cfg.add(lhs, empty);
        match self.random.below(6) {
            0 | 1 => self.cfg.add(lhs, [item]),
            2 => self.cfg.add(lhs, self.random.pick(&[[N(lhs), item], [item, N(lhs)]])),
            _ => {}
        }
        N(lhs)
    }

    fn insert_anywhere(&mut self, symbol: Sym) {
        let at = self.random.below(self.cfg.productions.len());
        let rhs = &mut self.cfg.productions[at].rhs;
        rhs.insert(self.random.within(0..=rhs.len()), symbol);
    }

    fn empties(&mut self) -> usize {
        let start = match self.random.below(4) {
            0 => self.distant(),
            1 => self.twins(),
            _ => self.phrase(3),
        };
        for _ in 0..self.random.within(1..=4) {
            let nullable = self.nullable();
            for _ in 0..self.random.within(1..=2) {
                self.insert_anywhere(nullable);
            }
        }
        start
    }

    fn hidden_left_recursion(&mut self) -> usize {
        let start = self.phrase(3);
        let last = self.cfg.nonterminals - 1;
        for _ in 0..self.random.within(1..=2) {
            let lhs = self.random.within(start..=last);
            let mut rhs: Vec<_> = (0..self.random.within(1..=2)).map(|_| self.nullable()).collect();
            rhs.extend([N(self.random.pick(&[lhs, lhs, start])), self.terminal()]);
            self.cfg.add(lhs, rhs);
        }
        start
    }

    /// Two copies of one phrase, which may share some of its nonterminals.
    fn copies(&mut self, original: usize) -> [Sym; 2] {
        let (end, count) = (self.cfg.nonterminals, self.cfg.nonterminals - original);
        let shared = self.random.pick(&[end, end, original + 1]);
        self.cfg.nonterminals += count;
        for rule in self.cfg.productions.clone().iter().filter(|rule| rule.lhs >= original) {
            let copy = |symbol: &Sym| match *symbol {
                N(inner) if (original..shared).contains(&inner) => N(inner + count),
                other => other,
            };
            self.cfg.add(rule.lhs + count, rule.rhs.iter().map(copy).collect::<Vec<_>>());
        }
        [N(original), N(end)]
    }

    fn near_lr1(&mut self) -> usize {
        let (start, phrase) = (self.nonterminal(), self.phrase(2));
        let mut twins = self.copies(phrase);
        let middle = self.random.one_in(3).then(|| self.symbol(0));
        let ends = [T(0), T(1)];
        for _ in 0..self.random.pick(&[2, 2, 2, 3]) {
            let opening = self.terminal();
            for (twin, end) in twins.into_iter().zip(ends) {
                let rhs = [Some(opening), Some(twin), middle, Some(end)];
                self.cfg.add(start, rhs.into_iter().flatten().collect::<Vec<_>>());
            }
            twins.reverse();
        }
        start
    }

    fn distant(&mut self) -> usize {
        let (start, head) = (self.nonterminal(), self.phrase(1));
        let heads = self.copies(head);
        let middle = self.phrase(2);
        let middles = if self.random.one_in(2) { self.copies(middle) } else { [N(middle); 2] };
        let padding: Vec<_> = (0..self.random.below(4)).map(|_| self.terminal()).collect();
        for side in 0..2 {
            self.cfg.add(start, [&[heads[side], middles[side]], &padding[..], &[T(side)]].concat());
        }
        start
    }

    fn twins(&mut self) -> usize {
        self.cfg.terminals = 7;
        let [atom, open, close, comma, assign, plus] = [0, 1, 2, 3, 4, 5].map(T);
        let (start, nest, list) = (self.nonterminal(), self.nonterminal(), self.nonterminal());
        self.cfg.add(nest, [atom]);
        self.cfg.add(nest, [open, N(self.random.pick(&[nest, list, list])), close]);
        self.cfg.add(list, self.random.pick(&[vec![N(nest)], vec![N(nest)], vec![]]));
        let longer = [[N(list), comma, N(nest)], [N(nest), comma, N(list)]];
        self.cfg.add(list, self.random.pick(&longer));
        let [pattern, expression] = self.copies(nest);
        let value = self.random.pick(&[expression, N(start), atom]);
        self.cfg.add(start, [pattern, assign, value]);
        self.cfg.add(start, [expression]);
        let extras = [
            vec![expression, plus, atom],
            vec![expression, plus, expression],
            vec![expression, open, close],
            vec![open, pattern, assign, expression, close],
            vec![T(6), N(start), T(6)],
        ];
        for _ in 0..self.random.below(3) {
            self.cfg.add(list + 1, self.random.pick(&extras));
        }
        start
    }

    fn operators(&mut self) -> usize {
        let lhs = self.nonterminal();
        let (operand, own) = (N(lhs), 2..=self.cfg.terminals - 1);
        self.cfg.add(lhs, [T(0)]);
        for _ in 0..self.random.within(1..=4) {
            let [one, other] = [0; 2].map(|_| T(self.random.within(own.clone())));
            let rhs = match self.random.below(10) {
                0 => vec![one, operand],
                1 => vec![operand, one],
                2 => vec![one, operand, other],
                3 => vec![operand, one, operand, other, operand],
                4 => vec![operand, self.nullable(), one, operand],
                _ => vec![operand, one, operand],
            };
            self.cfg.add(lhs, rhs);
        }
        if self.random.one_in(2) {
            return lhs;
        }
        // The expression stands between a conflict and its answer, or holds the conflict itself.
        let (start, first) = (self.nonterminal(), self.nonterminal());
        self.cfg.add(first, [self.random.pick(&[T(0), T(1), operand])]);
        let heads = self.copies(first);
        for (side, head) in heads.into_iter().enumerate() {
            self.cfg.add(start, [head, T(1), operand, T(1), T(side)]);
        }
        start
    }

    fn mutate(&mut self) {
        for _ in 0..self.random.pick(&[0, 0, 1, 1, 2, 3]) {
            let (at, symbol) = (self.random.below(self.cfg.productions.len()), self.symbol(0));
            if self.random.one_in(2) {
                self.cfg.productions.push(self.cfg.productions[at].clone());
            }
            let rhs = &mut self.cfg.productions[at].rhs;
            let place = self.random.within(0..=rhs.len());
            match self.random.below(3) {
                0 if place < rhs.len() => rhs[place] = symbol,
                1 if place < rhs.len() => _ = rhs.remove(place),
                _ => rhs.insert(place, symbol),
            }
        }
    }

    /// Drops the dullest ambiguities, `a -> a` and a repeated production, and picks entry points.
    fn finish(mut self, start: usize) -> Option<Cfg> {
        for production in std::mem::take(&mut self.cfg.productions) {
            if production.rhs != [N(production.lhs)] && !self.cfg.productions.contains(&production)
            {
                self.cfg.productions.push(production);
            }
        }
        self.cfg.entries.push(start);
        let other = self.random.below(self.cfg.nonterminals);
        if other != start && self.random.one_in(4) {
            self.cfg.entries.push(other);
        }
        self.cfg.trimmed()
    }
}
