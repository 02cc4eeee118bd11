//! A tree as a report prints it, read and matched without the product.

use crate::cfg::Tree;
use std::ops::Range;

/// The rule of a production, and the number of its alternative from 1.
pub type Label<'a> = &'a dyn Fn(usize) -> (String, usize);

/// `a[ "x" b.2[ "y" ] ]`, with a space between any two words.
pub struct Sketch(Vec<String>);

impl Sketch {
    pub fn new(text: &str) -> Self {
        Self(text.split(' ').map(String::from).collect())
    }

    /// The name of the outer rule.
    pub fn root(&self) -> &str {
        self.0[0].split(['.', '[']).next().unwrap()
    }

    pub fn tokens(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str).filter(|word| !word.ends_with('[') && *word != "]")
    }

    /// Whether it is `tree` with some brackets left out. `tree` has its tokens.
    pub fn fits(&self, tree: &Tree, label: Label<'_>) -> bool {
        self.ends(tree, 0, label).contains(&self.0.len())
    }

    /// Each place up to which the words from `start` on can stand for `tree`.
    fn ends(&self, tree: &Tree, start: usize, label: Label<'_>) -> Vec<usize> {
        let word = self.0.get(start).map_or("]", String::as_str);
        let Tree::Node(production, children) = tree else {
            return Vec::from_iter((!word.ends_with('[') && word != "]").then_some(start + 1));
        };
        let row = |start| {
            children.iter().fold(vec![start], |places, child| {
                let mut ends: Vec<_> =
                    places.into_iter().flat_map(|at| self.ends(child, at, label)).collect();
                ends.sort();
                ends.dedup();
                ends
            })
        };
        let (name, number) = label(*production);
        let mut ends = row(start);
        if word == format!("{name}[") || word == format!("{name}.{number}[") {
            let closed =
                row(start + 1).into_iter().filter(|at| self.0.get(*at).is_some_and(|it| it == "]"));
            ends.extend(closed.map(|at| at + 1));
        }
        ends
    }
}

impl Tree {
    /// Every phrase: its production and its tokens.
    pub fn phrases(&self) -> Vec<(usize, Range<usize>)> {
        fn add(tree: &Tree, start: usize, found: &mut Vec<(usize, Range<usize>)>) -> usize {
            let Tree::Node(production, children) = tree else { return start + 1 };
            let end = children.iter().fold(start, |at, child| add(child, at, found));
            found.push((*production, start..end));
            end
        }
        let mut found = Vec::new();
        add(self, 0, &mut found);
        found
    }
}
