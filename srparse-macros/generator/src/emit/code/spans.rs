//! Which symbols have to keep their spans. The others cost the stack nothing for them.

use crate::{
    emit::action,
    emit::program::{Parameter, Program, Source},
    grammar::{Facts, RuleId, Symbol},
    resolve::Lexicon,
    util::SortedSet,
};

pub(super) struct Spans<'a> {
    program: &'a Program<'a>,
    facts: Facts,
    kept: SortedSet<Symbol>,
}

impl<'a> Spans<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        let grammar = program.grammar;
        let mut spans = Self { program, facts: Facts::new(grammar), kept: SortedSet::new() };
        let mut count = None;
        while count.replace(spans.kept.len()) != Some(spans.kept.len()) {
            for (id, rule) in grammar.rules.enumerate() {
                for parameter in action::parameters(program, id) {
                    match *parameter {
                        Parameter::SpanOf(place) => _ = spans.kept.insert(rule.rhs[place]),
                        // A token's text is cut from the input by its span.
                        Parameter::Value(place)
                            if matches!(rule.rhs[place], Symbol::Terminal(_)) =>
                        {
                            spans.kept.insert(rule.rhs[place]);
                        }
                        Parameter::Value(_) | Parameter::Context(_) | Parameter::Span => {}
                    }
                }
                if spans.is_needed(id) {
                    let (nullable, _) = spans.leading(id);
                    spans.kept.extend(rule.rhs.iter().take(nullable + 1).copied());
                }
            }
        }
        spans
    }

    /// Whether code can tell where each span begins. It passes over a symbol whose span is empty, and so
    /// would pass over one that has only dedents.
    pub fn can_be_told(&self) -> bool {
        let Source::Lexer(Lexicon { layout: Some(layout), .. }) = self.program.source else {
            return true;
        };
        let Some(dedent) = layout.dedent else { return true };
        let grammar = self.program.grammar;
        grammar.rules.enumerate().filter(|(id, _)| self.is_needed(*id)).all(|(id, rule)| {
            let mut first = grammar.no_terminals();
            self.facts.add_first(&rule.rhs[..self.leading(id).0], &mut first);
            !first.contains(dedent)
        })
    }

    pub fn is_kept(&self, symbol: Symbol) -> bool {
        self.kept.contains(&symbol)
    }

    /// Whether the span of the whole of `rule` is needed.
    pub fn is_needed(&self, rule: RuleId) -> bool {
        self.is_kept(Symbol::Nonterminal(self.program.grammar.rules[rule].lhs))
            || action::parameters(self.program, rule).contains(&Parameter::Span)
    }

    /// How many symbols at the front of `rule` can be empty, and whether that is all of them.
    pub fn leading(&self, rule: RuleId) -> (usize, bool) {
        let rhs = &self.program.grammar.rules[rule].rhs;
        let nullable = rhs.iter().take_while(|symbol| self.facts.is_nullable(**symbol)).count();
        (nullable, nullable == rhs.len())
    }
}
