//! The sample for a seed. The build script and the tests both make it, and so agree on it.

use srparse_generator::{lexer, table::Lookahead};
use srparse_tests::{
    cfg::{Cfg, Family, Production, Sym},
    parser::Parser,
    random::Random,
    tokens::{Shape, Token},
};

/// The type of a nonterminal's value. Each is kept on the stack in its own way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Unit,
    Word,
    Counted,
    Wide,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    None,
    Value,
    Spanned,
}

/// An action mixes its production's number with all that it binds, or passes one value on.
pub struct Action {
    pub passes: Option<usize>,
    pub takes_span: bool,
    pub can_fail: bool,
    pub bindings: Vec<Binding>,
}

pub struct GrammarSample {
    pub cfg: Cfg,
    pub parser: Parser,
    pub kinds: Vec<Kind>,
    pub actions: Vec<Action>,
}

impl GrammarSample {
    /// Seeds take turns through the families. A third of the grammars declare. Of the first 42 of
    /// each thousand, half explore. The others scout, and half of those have preferences.
    pub fn new(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let family = Family::ALL[seed as usize % Family::ALL.len()];
        let (explores, declares) = (seed.is_multiple_of(2), seed.is_multiple_of(3));
        let lookahead = match seed % 1000 {
            42.. => Lookahead::Scouts,
            _ if explores => Lookahead::Explores,
            _ => Lookahead::One,
        };
        let (cfg, parser) = loop {
            let mut cfg = family.generate(random);
            if !explores && random.one_in(2) {
                add_synonym(&mut cfg, random);
            }
            if declares || family == Family::Operators {
                cfg = cfg.with_declarations(random);
            }
            if lookahead == Lookahead::Scouts && (explores || family == Family::NearLr1) {
                cfg = cfg.with_preferences(random);
            }
            let Some(parser) = Parser::if_soon_proved(&cfg) else { continue };
            if parser.table.lookahead == lookahead && cfg.productions.len() > 4 {
                break (cfg, parser);
            }
        };
        let kind = |nonterminal| match random.below(8) {
            0 if nonterminal > 0 => Kind::Unit,
            0..=2 => Kind::Word,
            3 => Kind::Wide,
            _ => Kind::Counted,
        };
        let kinds: Vec<Kind> = (0..cfg.nonterminals).map(kind).collect();
        // A parser that needs no span keeps none, which is code of its own.
        let spans = !random.one_in(3);
        let actions =
            cfg.productions.iter().map(|rule| action(rule, &kinds, spans, random)).collect();
        Self { cfg, parser, kinds, actions }
    }
}

/// Repeats the rules that have some terminal with a new one in its place. The code form makes one
/// piece of code serve both.
fn add_synonym(cfg: &mut Cfg, random: &mut Random) {
    let (old, new) = (Sym::T(random.below(cfg.terminals)), Sym::T(cfg.terminals));
    let copies = cfg.productions.iter().filter_map(|rule| {
        let mut copy = rule.clone();
        *copy.rhs.iter_mut().find(|symbol| **symbol == old)? = new;
        Some(copy)
    });
    let copies: Vec<_> = copies.collect();
    cfg.terminals += usize::from(!copies.is_empty());
    cfg.productions.extend(copies);
    cfg.productions.sort_by_key(|rule| rule.lhs);
}

fn action(rule: &Production, kinds: &[Kind], spans: bool, random: &mut Random) -> Action {
    let is_alike =
        |symbol: &Sym| matches!(symbol, Sym::N(inner) if kinds[*inner] == kinds[rule.lhs]);
    // A rule of one symbol that passes it on is a rename, which the tables may skip.
    let passes = rule.rhs.iter().position(is_alike);
    let passes = passes.filter(|_| random.one_in(4) != (rule.rhs.len() == 1));
    let binding = |(place, symbol): (usize, &Sym)| match (passes, random.below(8), symbol) {
        (Some(passed), ..) if passed == place => Binding::Value,
        (Some(_), ..) | (_, 0, _) | (_, 1..=4, Sym::T(_)) => Binding::None,
        (_, 6.., _) if spans => Binding::Spanned,
        _ => Binding::Value,
    };
    let bindings = rule.rhs.iter().enumerate().map(binding).collect();
    let takes_span = passes.is_none() && spans && random.one_in(2);
    Action { passes, takes_span, can_fail: random.one_in(3), bindings }
}

pub struct LexerSample {
    pub tokens: Vec<Token>,
    /// The number of the pattern that is skipped. It is never the first.
    pub skip: Option<usize>,
    pub reads_bytes: bool,
    /// Which tokens are contextual. If any is, the second token of a pair is at a tight place.
    pub contextual: Vec<bool>,
}

impl LexerSample {
    /// Tokens that do not tie, and of which each can win.
    pub fn new(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let (mut tokens, count) = (Vec::new(), random.within(3..=7));
        while tokens.len() < count {
            let mut token =
                if random.one_in(2) { Token::looping(random) } else { Token::random(random) };
            if !matches!(token.shape, Shape::Regex(_)) {
                token.priority = 0;
            }
            tokens.push(token);
            let patterns =
                tokens.iter().enumerate().map(|(at, token)| token.to_pattern(at)).collect();
            let (dfa, diagnostics) = lexer::build(lexer::Unit::Char, &patterns);
            if !diagnostics.is_empty() || dfa.is_none_or(|dfa| dfa.states.len() > 80) {
                tokens.truncate(random.within(tokens.len().saturating_sub(2)..=tokens.len() - 1));
            }
        }
        let is_regex = |number: &usize| matches!(tokens[*number].shape, Shape::Regex(_));
        let skip = (1..count).find(is_regex).filter(|_| !random.one_in(3));
        let reads_bytes = random.one_in(4);
        // Keywords: texts that a regex matches too.
        for _ in 0..random.pick(&[0, 12]) {
            let text = srparse_tests::tokens::sample(&tokens[..count], random, 1, 3);
            let is_new = |token: &Token| {
                matches!(token.shape, Shape::Regex(_))
                    || token.lengths(&text).last() != Some(&text.len())
            };
            if !text.is_empty() && tokens.iter().all(is_new) {
                tokens.push(Token { shape: Shape::Exact(text), priority: 0 });
            }
        }
        let is_contextual = |number| seed % 2 == 1 && Some(number) != skip && random.one_in(2);
        let contextual = (0..tokens.len()).map(is_contextual).collect();
        Self { tokens, skip, reads_bytes, contextual }
    }

    pub fn is_tight(&self) -> bool {
        self.contextual.contains(&true)
    }
}
