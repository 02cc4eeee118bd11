//! What every accepted grammar's parser must do, by the oracles.

use srparse::ErrorKind;
use srparse_tests::{
    cfg::{Cfg, Sym, Tree, spell},
    earley::{self, Stop},
    lr1::Lr1,
    oracle,
    parser::{Parser, Run, expected},
    random::Random,
    samples,
};

/// Inputs up to this long have all their trees listed, if those are fewer than [`MOST_TREES`].
const SHORT: usize = 7;
const MOST_TREES: usize = 200;

/// What a check saw that is no fault by itself.
#[derive(Default)]
pub struct Seen {
    /// An input had several trees, and the parser gave the best.
    pub choice: bool,
    /// A parse, or the search for what was expected, ran out of steps.
    pub too_hard: bool,
    /// An input was called ambiguous, and is.
    pub tie: bool,
}

/// Checks `parser` on short and long inputs from each entry point.
///
/// A sentence gets a tree that the declarations allow and no other beats or ties, with each reduction
/// made once. Any other input gets an error at the first wrong token, with just the tokens that could
/// have stood there.
pub fn check_parser(
    cfg: &Cfg,
    lr1: &Lr1,
    parser: &Parser,
    random: &mut Random,
) -> Result<Seen, String> {
    let mut seen = Seen::default();
    for entry in 0..cfg.entries.len() {
        let mut trees = samples::trees(cfg, entry, random);
        let inputs = samples::inputs(cfg, &trees, random);
        trees.retain(|tree| lr1.allows(entry, tree));
        let known: Vec<_> = trees.into_iter().map(|tree| (tree.sentence(), tree)).collect();
        for input in inputs {
            let own = known.iter().filter(|(sentence, _)| *sentence == input);
            let trees = own.map(|(_, tree)| tree.clone()).collect();
            let case = Case { cfg, lr1, entry, input: &input, trees };
            let fault = |what| format!("{what}: n{entry} on `{}`", spell(&input));
            case.check(parser.parse(entry, &input), &mut seen).map_err(fault)?;
        }
    }
    Ok(seen)
}

struct Case<'a> {
    cfg: &'a Cfg,
    lr1: &'a Lr1,
    entry: usize,
    input: &'a [usize],
    /// Some of its trees that the declarations allow.
    trees: Vec<Tree>,
}

impl Case<'_> {
    fn check(mut self, run: Run, seen: &mut Seen) -> Result<(), &'static str> {
        let (cfg, start) = (self.cfg, self.cfg.entries[self.entry]);
        let is_tie = run.outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Ambiguous);
        let has_scores = cfg.productions.iter().any(|rule| rule.score() != 0);
        let mut has_all = false;
        if self.input.len() <= SHORT
            && (is_tie || run.outcome.is_ok() && (has_scores || cfg.unproved))
        {
            let all = oracle::trees(cfg, start, self.input, MOST_TREES);
            has_all = all.len() < MOST_TREES;
            self.trees.extend(all.into_iter().filter(|tree| self.lr1.allows(self.entry, tree)));
        }
        let error = match run.outcome {
            Ok(tree) => return self.check_tree(&tree, run.reduced, seen),
            Err(error) => error,
        };
        // The forced scout also gets ambiguous towers of empty phrases, which multiply at once.
        let may_be_hard =
            self.input.len() > 2 * SHORT || cfg.unproved && oracle::hides_left_recursion(cfg);
        match error.kind() {
            ErrorKind::TooHard if may_be_hard => seen.too_hard = true,
            ErrorKind::Ambiguous if cfg.unproved && !has_all => {}
            ErrorKind::Ambiguous if cfg.unproved => {
                let best =
                    self.trees.iter().max_by_key(|tree| cfg.scores(tree)).ok_or("a false tie")?;
                let ties = |tree: &Tree| tree != best && cfg.scores(tree) == cfg.scores(best);
                seen.tie = self.trees.iter().any(ties).then_some(true).ok_or("a false tie")?;
            }
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd if self.trees.is_empty() => {
                let expected = expected(&error, cfg.terminals).into_iter().collect();
                let ours = Stop { at: error.span().start, expected };
                let truth = match cfg.has_pruning() {
                    true => self.lr1.recognise(self.entry, self.input),
                    false => Some(earley::recognise(cfg, start, self.input)),
                };
                match truth {
                    Some(Ok(())) => return Err("a sentence is refused"),
                    Some(Err(stop)) if stop.at != ours.at => {
                        return Err("an error at the wrong place");
                    }
                    Some(Err(stop))
                        if stop != ours
                            && may_be_hard
                            && cfg.unproved
                            && ours.expected.is_empty() =>
                    {
                        seen.too_hard = true;
                    }
                    Some(Err(stop)) if stop != ours => return Err("other tokens are expected"),
                    _ => {}
                }
            }
            _ if self.trees.is_empty() => return Err("an error of the wrong kind"),
            _ => return Err("a sentence is refused"),
        }
        Ok(())
    }

    fn check_tree(
        &self,
        tree: &Tree,
        mut reduced: Vec<usize>,
        seen: &mut Seen,
    ) -> Result<(), &'static str> {
        let (cfg, start) = (self.cfg, Sym::N(self.cfg.entries[self.entry]));
        if tree.sentence() != self.input || !samples::is_derivation(cfg, start, tree) {
            return Err("a false tree");
        } else if !self.lr1.allows(self.entry, tree) {
            return Err("a tree that the declarations forbid");
        }
        let mut nodes = tree.reductions();
        nodes.sort_unstable();
        reduced.sort_unstable();
        if nodes != reduced {
            return Err("the actions are not those of the tree");
        }
        for other in self.trees.iter().filter(|other| *other != tree) {
            if cfg.scores(other) >= cfg.scores(tree) {
                return Err("a tree as good is missed");
            }
            seen.choice = true;
        }
        Ok(())
    }
}
