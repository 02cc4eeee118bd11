//! Two trees of one phrase on a line each, with brackets only where they differ.

use super::{
    Writer,
    cure::{first_difference, is_list},
    spelling::row,
};
use crate::{
    ambiguity::{Move, Node},
    grammar::{Role, RuleId},
    util::Map,
};

/// A part that both trees share is shown by its name alone if it has more tokens than this.
const LONGEST_SHARED: usize = 8;

impl Writer<'_> {
    /// The two lines. Wrappers of a single symbol are left out, unless they are all the difference.
    pub(super) fn trees(&self, trees: &[Vec<Node>; 2]) -> [String; 2] {
        let (shared, parting) = (shared(trees), first_difference(trees));
        let lines = |in_full: bool| {
            [0, 1].map(|side| {
                self.tree(&trees[side], &shared[side], |number| in_full || number == parting)
            })
        };
        let Some([one, other]) = [false, true].map(lines).into_iter().find(|[a, b]| a != b) else {
            let [one, other] = lines(false);
            return [one + "   by one alternative", other + "   by the other"];
        };
        [one, other]
    }

    fn tree(&self, nodes: &[Node], shared: &[bool], is_wanted: impl Fn(usize) -> bool) -> String {
        let mut stack: Vec<Vec<String>> = Vec::new();
        for (number, node) in nodes.iter().enumerate() {
            let mut words = stack.split_off(stack.len() - node.children.len()).concat();
            let rule = match node.made_by {
                Move::Shift(terminal) => {
                    stack.push(vec![self.token(terminal)]);
                    continue;
                }
                Move::Reduce(rule) => rule,
            };
            let above =
                node.parent.and_then(|parent| Some((nodes[parent].rule()?, shared[parent])));
            let is_bracketed = match above {
                None => true,
                Some((_, true)) => false,
                Some((outer, _)) if is_list(self.grammar, outer) => !self.is_one_list(outer, rule),
                Some(_) if shared[number] => false,
                Some(_) => {
                    is_wanted(number)
                        || !matches!(node.children[..], [only] if nodes[only].rule().is_some())
                }
            };
            if shared[number] && above.is_some_and(|above| !above.1) && words.len() > LONGEST_SHARED
            {
                words = vec![self.owner(rule)];
            } else if is_bracketed {
                words.insert(0, self.opening(rule));
                words.push("]".into());
            }
            stack.push(words);
        }
        row(stack.concat())
    }

    /// Whether `inner` is only the earlier part of the list `outer`.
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
fn shared(trees: &[Vec<Node>; 2]) -> [Vec<bool>; 2] {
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
