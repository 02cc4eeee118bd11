//! Two trees of one phrase on a line each, with brackets only where they differ.

use super::{operators::is_list, spelling::row, writer::Writer};
use crate::{
    ambiguity::{Ambiguity, Move, Node},
    grammar::{Role, RuleId},
    util::Map,
};

/// A part that both trees share is shown by its name alone if it has more tokens than this.
const LONGEST_SHARED: usize = 8;

impl Writer<'_> {
    /// The two lines. Wrappers of a single symbol are shown `in_full`, or if they are all the difference.
    pub(super) fn trees(&self, example: &Ambiguity, in_full: bool) -> [String; 2] {
        let trees = &example.trees;
        let (shared, parting) = (shared(trees), example.parting());
        let lines = |in_full: bool| {
            [0, 1].map(|side| {
                let (nodes, shared) = (&trees[side], &shared[side]);
                self.tree(nodes, shared, |number| {
                    in_full || self.is_telling(nodes, shared, number, parting)
                })
            })
        };
        let Some([one, other]) = [in_full, true].map(lines).into_iter().find(|[a, b]| a != b)
        else {
            let [one, other] = lines(false);
            return [one + "   by one alternative", other + "   by the other"];
        };
        [one, other]
    }

    /// A tree with brackets at its root, and at the `wanted` nodes that are not inside a shared one.
    fn tree(&self, nodes: &[Node], shared: &[bool], wanted: impl Fn(usize) -> bool) -> String {
        // Parents come after their children. The items of a list are all shown alike, shared or not.
        let mut is_inside = vec![false; nodes.len()];
        for (number, node) in nodes.iter().enumerate().rev().skip(1) {
            let hides = is_inside[number] || shared[number] && !self.continues(nodes, node);
            node.children.iter().for_each(|child| is_inside[*child] = hides);
        }
        let mut stack: Vec<Vec<String>> = Vec::new();
        for (number, node) in nodes.iter().enumerate() {
            let mut words = stack.split_off(stack.len() - node.children.len()).concat();
            match (node.made_by, node.parent) {
                (Move::Shift(terminal), _) => words.push(self.token(terminal)),
                _ if is_inside[number] => {}
                (Move::Reduce(rule), Some(_)) if shared[number] && words.len() > LONGEST_SHARED => {
                    words = vec![self.owner(rule)];
                }
                (_, Some(_)) if !wanted(number) => {}
                (Move::Reduce(rule), _) => {
                    words.insert(0, self.opening(rule));
                    words.push("]".into());
                }
            }
            stack.push(words);
        }
        row(stack.concat())
    }

    /// Whether the node `number` is an item of a list, or else differs and is more than a wrapper.
    fn is_telling(&self, nodes: &[Node], shared: &[bool], number: usize, parting: usize) -> bool {
        let node = &nodes[number];
        let is_wrapper = matches!(node.children[..], [only] if nodes[only].rule().is_some());
        let differs = !shared[number] && (number == parting || !is_wrapper);
        !self.continues(nodes, node)
            && (self.is_item(nodes, node) || differs && !self.is_idle_form(nodes, node))
    }

    /// Whether `node` is a repetition, option or group that is empty, or all of an item of a list.
    fn is_idle_form(&self, nodes: &[Node], node: &Node) -> bool {
        let role = |rule| self.grammar.nonterminals[self.grammar.rules[rule].lhs].role;
        let item = node.parent.map(|item| &nodes[item]).filter(|item| item.children.len() == 1);
        node.rule().is_some_and(|rule| role(rule) != Role::Named)
            && (node.tokens.is_empty() || item.is_some_and(|item| self.is_item(nodes, item)))
    }

    /// Whether `node` stands in a list that has other items, or that is the whole phrase.
    fn is_item(&self, nodes: &[Node], node: &Node) -> bool {
        node.parent.map(|parent| &nodes[parent]).is_some_and(|list| {
            list.rule().is_some_and(|rule| is_list(self.grammar, rule))
                && (list.children.len() > 1 || list.parent.is_none() || self.continues(nodes, list))
        })
    }

    /// Whether `node` is only the earlier part of the list above it.
    fn continues(&self, nodes: &[Node], node: &Node) -> bool {
        let rules = node.parent.and_then(|parent| nodes[parent].rule()).zip(node.rule());
        rules.is_some_and(|(outer, inner)| {
            is_list(self.grammar, outer) && self.is_one_list(outer, inner)
        })
    }

    /// Whether two rules are of one list. `x*` is made of `x+`.
    fn is_one_list(&self, outer: RuleId, inner: RuleId) -> bool {
        let [outer, inner] = [outer, inner].map(|rule| self.grammar.rules[rule].lhs);
        let [outer_info, inner_info] = [outer, inner].map(|list| &self.grammar.nonterminals[list]);
        outer == inner
            || (outer_info.role == Role::List
                && inner_info.role == Role::List
                && outer_info.name.replace('*', "+") == inner_info.name.replace('*', "+"))
    }

    fn opening(&self, rule: RuleId) -> String {
        match self.owner(rule) {
            name if name.contains(' ') && !name.starts_with('(') => format!("({name})["),
            name => name + "[",
        }
    }
}

/// For each node, whether the other tree has the same subtree in the same place.
pub fn shared(trees: &[Vec<Node>; 2]) -> [Vec<bool>; 2] {
    let mut shapes = Map::default();
    let mut found_in: Vec<[bool; 2]> = Vec::new();
    let numbers = [0, 1].map(|side| {
        let mut numbers: Vec<usize> = Vec::new();
        for node in &trees[side] {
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
