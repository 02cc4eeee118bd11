//! Draws a mix. Each form is taken or left on its own, so any of them may meet.

use super::{Form, Interpreted, Lexeme, Mix};
use crate::{
    cfg::{Cfg, Family, Sym},
    oracle,
    random::Random,
};
use srparse_generator::{
    ambiguity::{Defect, Proof, Shortest, prove},
    grammar::{Construction, Facts, Grammar},
    position::{Items, Machine, Splitter},
    table::STATE_LIMIT,
};
use std::collections::BTreeSet;

/// The first mix from `random` that the generator accepts, and its parser.
pub fn accepted(random: &mut Random) -> (Mix, Interpreted) {
    // The forms stay, or those that are often refused would seldom be tested.
    let forms = forms(random);
    let has_tight = !forms.contains(&Form::OwnLexer) && random.one_in(2);
    loop {
        let mix = Mix::random(forms.clone(), has_tight, random);
        // Without tight places, the rules alone tell whether it is worth reading.
        if !mix.has_tight() && !is_soon_proved(&mix.cfg.to_grammar()) {
            continue;
        }
        if let Some(parser) = Interpreted::new(&mix) {
            return (mix, parser);
        }
    }
}

fn forms(random: &mut Random) -> BTreeSet<Form> {
    let odds = match random.one_in(6) {
        true => &[(Form::OwnLexer, 100), (Form::Sugar, 50)][..],
        false => &[
            (Form::Spaces, 85),
            (Form::Comments, 25),
            (Form::Layout, 25),
            (Form::Brackets, 50),
            (Form::Bytes, 20),
            (Form::TightEntry, 12),
            (Form::Sugar, 50),
        ],
    };
    odds.iter().filter(|(_, percent)| random.below(100) < *percent).map(|it| it.0).collect()
}

impl Mix {
    fn random(forms: BTreeSet<Form>, has_tight: bool, random: &mut Random) -> Self {
        let mut cfg = rules(random);
        if forms.contains(&Form::Sugar) {
            (0..random.within(1..=2)).for_each(|_| repeat_symbols(&mut cfg, random));
        }
        let mut mix = Self { cfg, lexemes: Vec::new(), contextual: BTreeSet::new(), forms };
        let has_marks = random.one_in(3);
        for rule in &mut mix.cfg.productions {
            rule.tight = has_tight && random.one_in(3);
            rule.preference = if has_marks { random.pick(&[0, 0, 0, 0, 1, -1]) } else { 0 };
        }
        if random.one_in(4) {
            mix.cfg = mix.cfg.with_declarations(random);
        }
        mix.draw_lexemes(random);
        mix.tidy()
    }

    /// Terminals are letters at first. Some then become tokens that compete with those.
    fn draw_lexemes(&mut self, random: &mut Random) {
        let count = self.cfg.terminals;
        let letters: Vec<u8> = (b'a'..).take(count).collect();
        self.lexemes = letters.iter().map(|letter| Lexeme::Literal(vec![*letter])).collect();
        if self.has(Form::OwnLexer) {
            return;
        }
        let wide = if self.has(Form::Bytes) { &b"\xff\xfe"[..] } else { "é".as_bytes() };
        for _ in 0..random.below(4) {
            let lexeme = match random.below(6) {
                0 => Lexeme::Literal(vec![random.pick(&letters), random.pick(&letters)]),
                1 => Lexeme::Literal(wide.into()),
                2 => Lexeme::Run(vec![b'x', random.pick(&letters), random.pick(&letters)]),
                3 => Lexeme::Run(vec![b'y', b' ', random.pick(&letters)]),
                _ => Lexeme::Fenced,
            };
            if !self.lexemes.contains(&lexeme) {
                self.lexemes[random.below(count)] = lexeme;
            }
        }
        if random.one_in(2) {
            self.contextual = (0..count).filter(|_| random.one_in(2)).collect();
        }
        if self.has(Form::Layout) {
            self.lay_out(random);
        }
    }

    /// Adds the tokens of `layout`, and an entry point whose lines and blocks hold phrases of the old.
    fn lay_out(&mut self, random: &mut Random) {
        let cfg = &mut self.cfg;
        let [newline, indent, dedent] = [0, 1, 2].map(|it| Sym::T(cfg.terminals + it));
        self.lexemes.extend([Lexeme::Newline, Lexeme::Indent, Lexeme::Dedent]);
        let lines = cfg.nonterminals;
        let [own, line, phrase] = [Sym::N(lines), Sym::N(lines + 1), Sym::N(0)];
        if random.one_in(3) {
            let rule = random.below(cfg.productions.len());
            let rhs = &mut cfg.productions[rule].rhs;
            rhs.insert(random.within(0..=rhs.len()), newline);
        }
        cfg.add(lines, [line]);
        cfg.add(lines, [own, line]);
        cfg.add(lines + 1, [phrase, newline]);
        cfg.add(lines + 1, [phrase, newline, indent, own, dedent]);
        cfg.terminals += 3;
        cfg.nonterminals += 2;
        cfg.entries = vec![lines + random.below(2)];
    }

    /// Without what is out of reach, and without declarations for terminals that no rule has.
    pub(super) fn tidy(mut self) -> Self {
        self.cfg = self.cfg.trimmed().expect("the entry point derives something");
        let used: Vec<_> = self.used().collect();
        for terminal in (0..self.cfg.terminals).filter(|it| !used.contains(it)) {
            self.cfg.forget_precedence(terminal);
            self.cfg.productions.iter_mut().for_each(|it| it.not_before.retain(|t| *t != terminal));
        }
        self
    }

    /// Whether the oracles can judge it. They cannot judge precedence beside hidden left recursion.
    pub(super) fn has_oracle(&self) -> bool {
        !(self.cfg.has_pruning() && oracle::hides_left_recursion(&self.cfg))
    }
}

/// Rules with one entry point.
fn rules(random: &mut Random) -> Cfg {
    let mut cfg = random.pick(&Family::ALL).generate(random);
    cfg.entries.truncate(1);
    if random.one_in(3) {
        // A list of phrases with nothing between them is where tight and loose readings meet.
        let list = cfg.nonterminals;
        cfg.nonterminals += 1;
        cfg.add(list, [Sym::N(0)]);
        cfg.add(list, [Sym::N(list), Sym::N(0)]);
        cfg.entries = vec![list];
    }
    cfg.trimmed().expect("the entry point derives something")
}

/// Puts an option or a repetition of one or two symbols in their place.
fn repeat_symbols(cfg: &mut Cfg, random: &mut Random) {
    let helper = cfg.nonterminals;
    let rule = random.below(cfg.productions.len());
    let rhs = &mut cfg.productions[rule].rhs;
    if rhs.is_empty() {
        return;
    }
    let start = random.below(rhs.len());
    let end = rhs.len().min(start + random.within(1..=2));
    let item: Vec<_> = rhs.splice(start..end, [Sym::N(helper)]).collect();
    let list = [&[Sym::N(helper)][..], &item].concat();
    let shapes = [[vec![], item.clone()], [vec![], list.clone()], [item, list]];
    cfg.nonterminals += 1;
    random.pick(&shapes).into_iter().for_each(|rhs| cfg.add(helper, rhs));
}

/// Most random grammars are ambiguous, and it is the report of that which takes long.
pub(super) fn is_soon_proved(grammar: &Grammar) -> bool {
    if !Defect::find(grammar, &Facts::new(grammar)).is_empty() {
        return false;
    }
    let items = &Items::new(grammar, Construction::Default);
    let Some(contexts) = &Splitter::coarsest(grammar, items, STATE_LIMIT) else { return false };
    let machine = Machine { grammar, items, contexts };
    matches!(prove(machine, &Shortest::new(machine), 1_500).0, Proof::Proved)
}
