//! A sketch with the forest of its tokens, which says whether the tree that wins fits it.

use super::{
    chart::NoForest,
    contest::{Contest, named_above},
    phrases::{Forest, Phrase, PhraseId, Picks, Swap, Tree, Way},
    ranking::{Ranking, Scores},
    version::{Slot, Version},
};
use crate::{
    ambiguity::Move,
    grammar::{Label, Nonterminal, Role, Sketch, Symbol, Terminal, Word},
    util::{BitSet, IndexVec, Map, index_type},
};
use std::ops::Range;

index_type! {
    struct BracketId;
}

type Brackets = BitSet<BracketId>;

/// Why no tree fits a sketch, whatever is declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Misfit {
    /// No entry point leads to the rule with this name.
    Unused(String),
    /// The tokens do not parse as the outer rule.
    Wrong,
    /// They have too many trees to look through.
    TooLarge,
    /// The nearest tree lacks this bracket, over these tokens.
    Lacks(Label, Vec<Terminal>),
}

/// A sketch that some tree fits.
pub struct Claim {
    /// Every tree of its tokens.
    pub forest: Forest,
    /// The brackets that each way of each phrase can make by itself, inner ones first.
    made: IndexVec<PhraseId, Vec<Vec<BracketId>>>,
    /// The brackets inside each.
    inside: IndexVec<BracketId, Brackets>,
    /// The tokens of each.
    spans: IndexVec<BracketId, Range<usize>>,
}

/// What a sketch asks for.
struct Wanted<'a> {
    /// The terminals of each token.
    tokens: Vec<&'a [Terminal]>,
    brackets: IndexVec<BracketId, (&'a Label, Range<usize>)>,
    inside: IndexVec<BracketId, Brackets>,
    /// The brackets over each stretch of tokens, inner ones first.
    over: Map<Range<usize>, Vec<BracketId>>,
}

impl Claim {
    /// That of `sketch`, whose symbols are all tokens. Adds its steps to `steps`.
    ///
    /// A sketch does not say where spaces stand. Its tokens are taken to touch just where its tree is tight.
    pub fn new(version: &Version, sketch: &Sketch, steps: &mut usize) -> Result<Self, Misfit> {
        let wanted = Wanted::new(version, sketch)?;
        let mut misfit = Misfit::Unused(sketch.root().into());
        for root in version.nonterminals(sketch.root()) {
            match Self::of_root(version, &wanted, root, steps) {
                Ok(claim) => return Ok(claim),
                Err(Misfit::Wrong) if !matches!(misfit, Misfit::Unused(_)) => {}
                Err(other) => misfit = other,
            }
        }
        Err(misfit)
    }

    fn of_root(
        version: &Version,
        wanted: &Wanted<'_>,
        root: Nonterminal,
        steps: &mut usize,
    ) -> Result<Self, Misfit> {
        let mut parse = |tokens: &[&[Terminal]]| match Forest::of_any(version, root, tokens, steps)
        {
            Ok(forest) => Ok(Self::over(version, wanted, forest)),
            Err(NoForest::Wrong) => Err(Misfit::Wrong),
            Err(NoForest::TooLarge) => Err(Misfit::TooLarge),
        };
        let claim = parse(&wanted.tokens)?;
        let (picks, fitted) = claim.nearest(None);
        let top = claim.forest.root();
        if let Some(lacking) = wanted.brackets.indices().rfind(|it| !fitted[top].contains(*it)) {
            let (label, tokens) = &wanted.brackets[lacking];
            let tokens = wanted.tokens[tokens.clone()].iter().map(|any| any[0]);
            return Err(Misfit::Lacks((*label).clone(), tokens.collect()));
        }
        if wanted.tokens.iter().all(|any| any.len() == 1) {
            return Ok(claim);
        }
        let spaced = spacing(version, &claim.forest.tree(top, &picks, None).0);
        parse(&spaced.iter().map(std::slice::from_ref).collect::<Vec<_>>())
    }

    fn over(version: &Version, wanted: &Wanted<'_>, forest: Forest) -> Self {
        let made_by = |phrase: &Phrase| {
            phrase.ways.iter().map(|way| wanted.made(version, &forest, phrase, way)).collect()
        };
        let made = forest.phrases.iter().map(made_by).collect();
        let spans = wanted.brackets.iter().map(|(_, tokens)| tokens.clone()).collect();
        Self { forest, made, inside: wanted.inside.clone(), spans }
    }

    /// The brackets of one way of a phrase, given those of each child.
    fn with_children(
        &self,
        phrase: PhraseId,
        way: usize,
        of_child: &IndexVec<PhraseId, Brackets>,
    ) -> Brackets {
        let mut brackets = Brackets::empty(self.inside.len());
        let Phrase { ways, tokens } = &self.forest.phrases[phrase];
        for child in &ways[way].children {
            brackets.union_with(&of_child[*child]);
        }
        for &made in &self.made[phrase][way] {
            if !self.inside[made].is_subset(&brackets) {
                continue;
            }
            // An empty phrase at the edge of this one is not the one that the sketch has beside it.
            if !tokens.is_empty() && self.spans[made] == *tokens {
                brackets.clone_from(&self.inside[made]);
            }
            brackets.insert(made);
        }
        brackets
    }

    /// For each phrase, the way that makes most brackets, and those. Of several, one of the best is taken.
    fn nearest(&self, ranking: Option<&Ranking>) -> (Picks, IndexVec<PhraseId, Brackets>) {
        let mut picks = Picks::default();
        let mut fitted = IndexVec::default();
        for (id, phrase) in self.forest.phrases.enumerate() {
            let is_best = |way: &usize| ranking.is_some_and(|it| it.best[id].contains(way));
            let ways =
                (0..phrase.ways.len()).rev().map(|way| (way, self.with_children(id, way, &fitted)));
            let (way, brackets) =
                ways.max_by_key(|(way, it)| (it.len(), is_best(way))).expect("a phrase has a way");
            picks.push(way);
            fitted.push(brackets);
        }
        (picks, fitted)
    }

    /// For each phrase, the brackets that all its best trees have.
    fn certain(&self, ranking: &Ranking) -> IndexVec<PhraseId, Brackets> {
        let mut certain = IndexVec::default();
        for (id, ways) in ranking.best.enumerate() {
            let mut common = self.with_children(id, ways[0], &certain);
            for way in &ways[1..] {
                common.intersect_with(&self.with_children(id, *way, &certain));
            }
            certain.push(common);
        }
        certain
    }

    /// Whether the tokens parse, and every best tree fits.
    pub fn holds(&self, scores: &Scores) -> bool {
        let ranking = Ranking::new(&self.forest, scores);
        ranking.is_allowed && self.certain(&ranking)[self.forest.root()].len() == self.inside.len()
    }

    /// A tree that fits.
    pub fn tree(&self, scores: &Scores) -> Tree {
        let (picks, _) = self.nearest(Some(&Ranking::new(&self.forest, scores)));
        self.forest.tree(self.forest.root(), &picks, None).0
    }

    /// The innermost contest that a tree which fits does not win, and that tree's side in it.
    /// There is none if the claim holds, or if the tree has no rival.
    pub fn lost_contest(&self, version: &Version, scores: &Scores) -> Option<(Contest, usize)> {
        let ranking = Ranking::new(&self.forest, scores);
        let certain = self.certain(&ranking);
        let (picks, fitted) = self.nearest(Some(&ranking));
        let (tree, phrases) = self.forest.tree(self.forest.root(), &picks, None);
        let node = phrases.iter().position(|it| !fitted[*it].is_subset(&certain[*it]))?;
        let phrase = phrases[node];
        let misfits =
            |way: &&usize| !fitted[phrase].is_subset(&self.with_children(phrase, **way, &certain));
        let swap = Swap {
            phrase,
            way: *ranking.best[phrase].iter().find(misfits)?,
            under: &ranking.picks(),
        };
        let top = phrases[named_above(version, &tree, node)];
        Some(Contest::by_swap(version, scores, &self.forest, top, &picks, swap))
    }

    /// The whole of a best tree that does not fit, unless every one fits or is forbidden.
    pub fn winner(&self, scores: &Scores) -> Option<Tree> {
        let ranking = Ranking::new(&self.forest, scores);
        let certain = self.certain(&ranking);
        let top = self.forest.root();
        let fewest = |(id, ways): (PhraseId, &Vec<usize>)| {
            ways.iter().copied().min_by_key(|way| self.with_children(id, *way, &certain).len())
        };
        let picks = ranking.best.enumerate().filter_map(fewest).collect();
        (ranking.is_allowed && certain[top].len() < self.inside.len())
            .then(|| self.forest.tree(top, &picks, None).0)
    }

    /// The contests that the winner has against trees that do not fit. Those are what the sketch shows.
    pub fn shown(&self, version: &Version, scores: &Scores) -> Vec<Contest> {
        let ranking = Ranking::new(&self.forest, scores);
        let certain = self.certain(&ranking);
        let picks = &ranking.picks();
        let (tree, phrases) = self.forest.tree(self.forest.root(), picks, None);
        let mut contests = Vec::new();
        for (node, &phrase) in phrases.iter().enumerate() {
            for way in 0..self.forest.phrases[phrase].ways.len() {
                if !certain[phrase].is_subset(&self.with_children(phrase, way, &certain)) {
                    let top = phrases[named_above(version, &tree, node)];
                    let swap = Swap { phrase, way, under: picks };
                    contests
                        .push(Contest::by_swap(version, scores, &self.forest, top, picks, swap).0);
                }
            }
        }
        contests
    }
}

impl<'a> Wanted<'a> {
    fn new(version: &'a Version, sketch: &'a Sketch) -> Result<Self, Misfit> {
        let count = sketch.0.iter().filter(|word| **word == Word::Close).count();
        let inside = IndexVec::filled(Brackets::empty(count), count);
        let mut wanted = Self {
            tokens: Vec::new(),
            brackets: IndexVec::default(),
            inside,
            over: Map::default(),
        };
        let mut open = Vec::new();
        for word in &sketch.0 {
            let place = wanted.tokens.len();
            match word {
                Word::Open(label) => open.push(wanted.brackets.push((label, place..place))),
                Word::Close => {
                    let id = open.pop().expect("a sketch is balanced");
                    wanted.brackets[id].1.end = place;
                    wanted.inside[id] =
                        Brackets::of(count, wanted.brackets.indices().filter(|it| *it > id));
                    wanted.over.entry(wanted.brackets[id].1.clone()).or_default().push(id);
                }
                Word::Symbol(name) if version.terminals(name).is_empty() => {
                    return Err(Misfit::Unused(name.clone()));
                }
                Word::Symbol(name) => wanted.tokens.push(version.terminals(name)),
            }
        }
        Ok(wanted)
    }

    /// The brackets that `way` can make: those of the forms that are written out in it, and then its own.
    fn made(
        &self,
        version: &Version,
        forest: &Forest,
        phrase: &Phrase,
        way: &Way,
    ) -> Vec<BracketId> {
        let mut made = Vec::new();
        let Move::Reduce(rule) = way.made_by else { return made };
        let mut note = |name: &str, number: Option<usize>, tokens: Range<usize>| {
            let fits = |id: &BracketId| {
                let label = self.brackets[*id].0;
                label.name == name && (label.alternative.is_none() || label.alternative == number)
            };
            // Several empty brackets may stand side by side. Any other phrase is just one bracket.
            let most = if tokens.is_empty() { usize::MAX } else { 1 };
            made.extend(
                self.over.get(&tokens).into_iter().flatten().copied().filter(fits).take(most),
            );
        };
        let mut ends = way.children.iter().map(|child| forest.phrases[*child].tokens.end);
        let mut place = phrase.tokens.start;
        let mut open = Vec::new();
        for slot in &version.slots[rule] {
            match slot {
                Slot::Open(name) => open.push((name, place)),
                Slot::Symbol => place = ends.next().unwrap_or(place),
                Slot::Close => {
                    open.pop().into_iter().for_each(|(name, start)| note(name, None, start..place))
                }
            }
        }
        note(version.owner(rule), Some(version.numbers[rule]), phrase.tokens.clone());
        made
    }
}

/// The terminals that a lexer gives for the text of `tree`, if that has a space at each loose place.
fn spacing(version: &Version, tree: &Tree) -> Vec<Terminal> {
    let mut terminals = Vec::new();
    for node in &tree.nodes {
        let Move::Shift(token) = node.made_by else { continue };
        let all = version.terminals(version.token(token));
        // A token that both kinds of place take is a phrase of its own, whose first rule says which kind this is.
        let parent = node.parent.and_then(|parent| tree.nodes[parent].rule());
        let either = parent.filter(|it| {
            version.role(*it) == Role::Group && version.owner(*it) == version.token(token)
        });
        let asked = either.map_or(token, |rule| {
            let first = version.grammar.nonterminals[version.grammar.rules[rule].lhs].rules[0];
            match version.grammar.rules[first].rhs[..] {
                [Symbol::Terminal(asked)] => asked,
                _ => token,
            }
        });
        terminals.push(if asked == all[0] { asked } else { all[all.len() - 1] });
    }
    terminals
}
