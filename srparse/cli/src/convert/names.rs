//! Rust spellings for yacc's symbols. No two symbols get one name, and no two tokens match one text.

use crate::yacc::{Spellings, Yacc};
use srparse_generator::{
    grammar::{Nonterminal, Role, Symbol, Terminal},
    syntax::is_keyword,
    util::{IndexVec, Map, Set},
};

/// Words that are not keywords of every edition of Rust, but mean something in a `grammar!`.
const RESERVED: [&str; 8] =
    ["gen", "left", "nonassoc", "right", "rule", "spanned", "token", "unstated"];

pub struct Names {
    /// Each token as it stands in a rule: an identifier, or a string literal.
    pub terminals: IndexVec<Terminal, String>,
    nonterminals: IndexVec<Nonterminal, String>,
    /// The text that each token matches.
    texts: IndexVec<Terminal, String>,
}

/// Hands out words, with a number on those that are asked for again.
#[derive(Default)]
struct Unique {
    taken: Set<String>,
    repeats: Map<String, usize>,
}

impl Unique {
    fn take(&mut self, wish: &str) -> String {
        let mut word = wish.to_owned();
        while !self.taken.insert(word.clone()) {
            let count = self.repeats.entry(wish.into()).or_insert(1);
            *count += 1;
            word = format!("{wish}_{count}");
        }
        word
    }
}

impl Names {
    pub fn new(yacc: &Yacc) -> Self {
        let (mut names, mut texts) = (Unique::default(), Unique::default());
        let nonterminals = yacc.grammar.nonterminals.iter().map(|info| match info.role {
            Role::Start => String::new(),
            Role::Named => names.take(&identifier(&info.name)),
            _ => names.take("mid_rule_action"),
        });
        let nonterminals = nonterminals.collect();
        let ranked = |token: Terminal| yacc.grammar.terminals[token].precedence.is_some();
        let in_rules: Set<_> = yacc.grammar.rules.iter().flat_map(|rule| &rule.rhs).collect();
        let (mut terminals, mut matched) = (IndexVec::default(), IndexVec::default());
        for (token, Spellings { name, text }) in yacc.spellings.enumerate() {
            let text = text.as_deref().filter(|text| !text.is_empty());
            let own = texts.take(text.or(name.as_deref()).unwrap_or("EMPTY"));
            // An alias such as "+" is the token's text, but "number" may only describe it.
            let is_literal = text == Some(&own)
                && (name.is_none() || !own.contains(char::is_alphanumeric))
                && (in_rules.contains(&Symbol::Terminal(token)) || !ranked(token));
            terminals.push(match name {
                _ if is_literal => format!("{own:?}"),
                Some(name) => names.take(&identifier(name)),
                None => names.take("TOKEN"),
            });
            matched.push(own);
        }
        Self { terminals, nonterminals, texts: matched }
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }

    /// The regex of a token that has a name, as a string literal.
    pub fn pattern(&self, token: Terminal) -> Option<String> {
        let regex = regex_syntax::escape(&self.texts[token]);
        (!self.terminals[token].starts_with('"')).then(|| format!("{regex:?}"))
    }

    /// A regex for the white space that begins no token, as a string literal.
    pub fn skip(&self) -> Option<String> {
        let blanks = [(' ', " "), ('\t', r"\t"), ('\r', r"\r"), ('\n', r"\n")].into_iter();
        let free =
            blanks.filter(|(blank, _)| !self.texts.iter().any(|text| text.starts_with(*blank)));
        let class: String = free.map(|(_, escaped)| escaped).collect();
        (!class.is_empty()).then(|| format!("r\"[{class}]+\""))
    }
}

/// `name` as an identifier that is free for use.
pub fn identifier(name: &str) -> String {
    let plain = name.replace(|next: char| !next.is_ascii_alphanumeric(), "_");
    match plain.chars().next() {
        Some('a'..='z' | 'A'..='Z') if is_keyword(&plain) || RESERVED.contains(&&plain[..]) => {
            plain + "_"
        }
        Some('a'..='z' | 'A'..='Z') => plain,
        _ => format!("x{plain}"),
    }
}
