//! Symbols, rules and inputs as they stand in messages.

use super::writer::Writer;
use crate::grammar::{Nonterminal, Role, RuleId, Sketch, Symbol, Terminal, Word};

/// The most symbols that are shown in a row. The middle of a longer row is left out.
const LONGEST_ROW: usize = 40;

/// `text` with escapes for whatever would break a line, steer a terminal or reorder its neighbours.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for next in text.chars() {
        if next.is_control() || matches!(next, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            shown.extend(next.escape_default());
        } else {
            shown.push(next);
        }
    }
    shown
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(words: &[String]) -> String {
    match words {
        _ if words.len() > LONGEST_ROW => {
            format!("{} and {} others", words[..3].join(", "), words.len() - 3)
        }
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => words.concat(),
    }
}

/// `words` with spaces between them, and without their middle if they are many.
pub(super) fn row(mut words: Vec<String>) -> String {
    if words.len() > LONGEST_ROW {
        let middle = LONGEST_ROW / 2..words.len() - LONGEST_ROW / 2;
        let gap = format!("...{} more...", middle.len());
        words.splice(middle, [gap]);
    }
    words.join(" ")
}

impl Writer<'_> {
    pub(super) fn token(&self, terminal: Terminal) -> String {
        printable(&self.grammar.terminals[terminal].name)
    }

    /// `tokens` in backticks.
    pub fn input(&self, tokens: &[Terminal]) -> String {
        match tokens {
            [] => "the empty input".into(),
            _ => format!("`{}`", row(tokens.iter().map(|token| self.token(*token)).collect())),
        }
    }

    /// `sketch` as `expect` takes it. It is never cut short.
    pub fn sketch(&self, sketch: &Sketch) -> String {
        let word = |word: &Word| match word {
            Word::Open(label) => {
                let is_separated = label.name.contains(" ** ") || label.name.contains(" ++ ");
                let needs_parentheses = is_separated && !label.name.ends_with(['>', '?', '*', '+']);
                let name = if needs_parentheses {
                    format!("({})", label.name)
                } else {
                    label.name.clone()
                };
                name + &label.alternative.map_or("[".into(), |number| format!(".{number}["))
            }
            Word::Close => "]".into(),
            Word::Symbol(name) => name.clone(),
        };
        printable(&sketch.0.iter().map(word).collect::<Vec<_>>().join(" "))
    }

    /// A headline about `input`, and a line for each of its trees.
    pub(super) fn two_ways(
        &self,
        lead: &str,
        input: &[Terminal],
        sketches: [&Sketch; 2],
    ) -> String {
        let [one, other] = sketches.map(|sketch| self.sketch(sketch));
        format!("{lead}: {} parses in two ways\n\n  {one}\n  {other}", self.input(input))
    }

    /// A start symbol goes by the name of its entry point.
    pub(super) fn name(&self, nonterminal: Nonterminal) -> String {
        let info = &self.grammar.nonterminals[nonterminal];
        match info.role {
            Role::Start => self.symbols(&self.grammar.rules[info.rules[0]].rhs),
            _ => printable(&info.name),
        }
    }

    /// The name of what `rule` defines.
    pub(super) fn owner(&self, rule: RuleId) -> String {
        self.name(self.grammar.rules[rule].lhs)
    }

    pub(super) fn symbols(&self, symbols: &[Symbol]) -> String {
        row(symbols.iter().map(|symbol| printable(self.grammar.name(*symbol))).collect())
    }

    /// The right side of `rule`.
    pub(super) fn alternative(&self, rule: RuleId) -> String {
        match &self.grammar.rules[rule].rhs[..] {
            [] => self.pick("()", "%empty").into(),
            symbols => self.symbols(symbols),
        }
    }

    /// The right side of `rule`, with a dot after `read` symbols.
    pub(super) fn dotted(&self, rule: RuleId, read: usize) -> String {
        let (before, after) = self.grammar.rules[rule].rhs.split_at(read);
        format!("{} • {}", self.symbols(before), self.symbols(after)).trim().into()
    }
}
