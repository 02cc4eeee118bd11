//! A tree with all its brackets, and the few of them that tell it from another.

use super::{
    phrases::Tree,
    version::{Slot, Version},
};
use crate::{
    ambiguity::{Move, Node},
    grammar::{Label, Role, RuleId, Sketch, Terminal, Word},
    util::{Map, Set},
};
use std::ops::Range;

/// The most brackets that are printed just because the trees differ in them.
const MOST_IN_FULL: usize = 40;

/// A phrase, or a form that is written out in one.
#[derive(Clone)]
struct Bracket<'a> {
    name: &'a str,
    /// A form that is written out has no rule.
    rule: Option<RuleId>,
    tokens: Range<usize>,
    /// The bracket round it.
    parent: Option<usize>,
    /// Whether the other tree lacks it, or what it has inside.
    differs: bool,
}

#[derive(Clone, Copy)]
enum Piece {
    Open(usize),
    Close(usize),
    Token(Terminal),
}

/// A tree as a row of tokens and brackets. An outer bracket comes before those inside it.
struct Outline<'a> {
    version: &'a Version,
    brackets: Vec<Bracket<'a>>,
    pieces: Vec<Piece>,
}

/// How a bracket is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Show {
    Not,
    Named,
    Numbered,
}

/// How many of the brackets in which two trees differ are printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Those that a reader needs.
    Telling,
    /// All.
    Full,
}

/// A sketch of each tree that the other does not fit.
pub fn sketches(version: &Version, trees: &[Tree; 2], detail: Detail) -> [Sketch; 2] {
    let shared = shared(trees.each_ref().map(|tree| &tree.nodes[..]));
    let outlines = [0, 1].map(|side| Outline::new(version, &trees[side], &shared[side]));
    [0, 1].map(|side| outlines[side].against(&outlines[1 - side], detail))
}

impl<'a> Outline<'a> {
    /// `shared` says which nodes of `tree` another tree has too.
    fn new(version: &'a Version, tree: &Tree, shared: &[bool]) -> Self {
        enum Task<'a> {
            Node(usize),
            Form(&'a str, bool),
            Close,
        }
        let mut outline = Self { version, brackets: Vec::new(), pieces: Vec::new() };
        let mut open: Vec<usize> = Vec::new();
        let mut place = 0;
        let mut tasks = vec![Task::Node(tree.nodes.len() - 1)];
        while let Some(task) = tasks.pop() {
            let (name, rule, differs) = match task {
                Task::Close => {
                    let number = open.pop().expect("the slots are balanced");
                    outline.brackets[number].tokens.end = place;
                    outline.pieces.push(Piece::Close(number));
                    continue;
                }
                Task::Form(name, differs) => (name, None, differs),
                Task::Node(number) => match tree.nodes[number].made_by {
                    Move::Shift(token) => {
                        outline.pieces.push(Piece::Token(token));
                        place += 1;
                        continue;
                    }
                    Move::Reduce(rule) => {
                        let mut children = tree.nodes[number].children.iter().rev();
                        tasks.push(Task::Close);
                        tasks.extend(version.slots[rule].iter().rev().filter_map(
                            |slot| match slot {
                                Slot::Open(name) => Some(Task::Form(name, !shared[number])),
                                Slot::Close => Some(Task::Close),
                                Slot::Symbol => children.next().map(|child| Task::Node(*child)),
                            },
                        ));
                        (version.owner(rule), Some(rule), !shared[number])
                    }
                },
            };
            let parent = open.last().copied();
            open.push(outline.brackets.len());
            outline.pieces.push(Piece::Open(outline.brackets.len()));
            outline.brackets.push(Bracket { name, rule, tokens: place..place, parent, differs });
        }
        outline
    }

    fn role(&self, bracket: &Bracket<'_>) -> Role {
        bracket.rule.map_or(Role::Group, |rule| self.version.role(rule))
    }

    /// Whether a user could write `bracket`. The phrase that stands for a token at a tight place has no form.
    fn has_label(&self, bracket: &Bracket<'_>) -> bool {
        self.version.terminals(bracket.name).is_empty()
    }

    fn against(&self, other: &Self, detail: Detail) -> Sketch {
        let number = |bracket: &Bracket<'_>| bracket.rule.map(|rule| self.version.numbers[rule]);
        let by_name: Set<_> = other.brackets.iter().map(|it| (it.name, &it.tokens)).collect();
        let by_number: Set<_> =
            other.brackets.iter().map(|it| (it.name, &it.tokens, number(it))).collect();
        let all = || self.brackets.iter().enumerate().filter(|(_, it)| self.has_label(it));
        let own = || all().filter(|(_, it)| !by_name.contains(&(it.name, &it.tokens)));
        let is_phrase = |it: &Bracket<'_>| self.role(it) == Role::Named && !it.tokens.is_empty();
        let mut innermost = Map::default();
        for (place, bracket) in all().filter(|(_, it)| is_phrase(it)) {
            innermost.insert(&bracket.tokens, place);
        }
        let mut shown = vec![Show::Not; self.brackets.len()];
        let mut show = |places: Vec<(usize, &Bracket<'_>)>, how| {
            places.iter().for_each(|(place, _)| shown[*place] = how);
        };
        show(all().take(1).collect(), Show::Named);
        let differing = || {
            all().filter(|(_, it)| {
                it.differs || it.parent.is_some_and(|parent| self.brackets[parent].differs)
            })
        };
        if detail == Detail::Full && differing().count() <= MOST_IN_FULL {
            show(differing().collect(), Show::Named);
        }
        let is_renumbered =
            |it: &Bracket<'_>| !by_number.contains(&(it.name, &it.tokens, number(it)));
        let renumbered = |role| {
            all().filter(move |(_, it)| {
                it.rule.is_some() && self.role(it) == role && is_renumbered(it)
            })
        };
        // The plainest kind of bracket that the other tree lacks is enough.
        let kinds = [
            (
                own().filter(|(place, it)| innermost.get(&it.tokens) == Some(place)).collect(),
                Show::Named,
            ),
            (own().filter(|(_, it)| is_phrase(it)).take(1).collect(), Show::Named),
            (own().filter(|(_, it)| self.role(it) == Role::Named).collect(), Show::Named),
            (renumbered(Role::Named).take(1).collect(), Show::Numbered),
            (all().filter(|(_, it)| self.is_beside_own(it, &by_name)).collect(), Show::Named),
            (renumbered(Role::Group).take(1).collect(), Show::Numbered),
            // The trees have the same phrases, and differ in which empty one lies where.
            (differing().take(MOST_IN_FULL).collect(), Show::Named),
        ];
        let mut kinds = kinds.into_iter().filter(|(places, _): &(Vec<_>, _)| !places.is_empty());
        if let Some((places, how)) = kinds.next() {
            show(places, how);
        }
        self.show_whole_lists(&mut shown);
        self.sketch(&shown)
    }

    /// Whether `bracket` is not among the `others`, or has the name and the parent of one that is not. Without that,
    /// `a?[] "x"` would not show which `a?` is empty.
    fn is_beside_own(&self, bracket: &Bracket<'_>, others: &Set<(&str, &Range<usize>)>) -> bool {
        let mut namesakes = self
            .brackets
            .iter()
            .filter(|it| (it.name, it.parent) == (bracket.name, bracket.parent));
        namesakes.any(|it| !others.contains(&(it.name, &it.tokens)))
    }

    /// Where one item of a list has brackets, the others get them too.
    fn show_whole_lists(&self, shown: &mut [Show]) {
        let mut lists: Vec<Option<usize>> = Vec::new();
        let mut items = Vec::new();
        for (place, bracket) in self.brackets.iter().enumerate() {
            let around = bracket.parent.and_then(|parent| lists[parent]);
            let is_list = self.role(bracket) == Role::List;
            lists.push(is_list.then(|| around.unwrap_or(place)));
            if self.role(bracket) == Role::Named && !bracket.tokens.is_empty() {
                items.extend(around.map(|list| (list, place, &bracket.tokens)));
            }
        }
        let inner = self.brackets.iter().zip(&*shown).skip(1);
        let spans: Set<_> =
            inner.filter(|(_, how)| **how != Show::Not).map(|(it, _)| &it.tokens).collect();
        let begun: Set<_> = items.iter().filter(|it| spans.contains(it.2)).map(|it| it.0).collect();
        for (list, place, tokens) in items {
            if begun.contains(&list) && !spans.contains(tokens) {
                shown[place] = Show::Named;
            }
        }
    }

    fn sketch(&self, shown: &[Show]) -> Sketch {
        let version = self.version;
        let word = |piece: &Piece| match *piece {
            Piece::Open(place) | Piece::Close(place) if shown[place] == Show::Not => None,
            Piece::Open(place) => {
                let Bracket { name, rule, .. } = self.brackets[place];
                let numbered = rule.filter(|_| shown[place] == Show::Numbered);
                Some(Word::Open(Label {
                    name: name.into(),
                    alternative: numbered.map(|rule| version.numbers[rule]),
                }))
            }
            Piece::Close(_) => Some(Word::Close),
            // A tight entry point reads the end of input as a token.
            Piece::Token(token) if version.token(token) == version.token(Terminal::END) => None,
            Piece::Token(token) => Some(Word::Symbol(version.token(token).into())),
        };
        Sketch(self.pieces.iter().filter_map(word).collect())
    }
}

/// For each node, whether the other tree has the same subtree in the same place.
pub fn shared(trees: [&[Node]; 2]) -> [Vec<bool>; 2] {
    let mut shapes = Map::default();
    let mut found_in: Vec<[bool; 2]> = Vec::new();
    let numbers = [0, 1].map(|side| {
        let mut numbers: Vec<usize> = Vec::new();
        for node in trees[side] {
            let children: Vec<_> = node.children.iter().map(|child| numbers[*child]).collect();
            let key = (node.made_by, node.tokens.start, children);
            let shape = *shapes.entry(key).or_insert(found_in.len());
            found_in.resize(shapes.len(), [false; 2]);
            found_in[shape][side] = true;
            numbers.push(shape);
        }
        numbers
    });
    numbers.map(|numbers| numbers.into_iter().map(|shape| found_in[shape] == [true; 2]).collect())
}
