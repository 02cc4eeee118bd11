//! The two trees of an ambiguity, with the tokens in one row at the foot.
//!
//! A phrase that both trees have is *folded*: it stands just above its tokens, without what lies
//! between. The phrases that only one has are outlined.

use super::text::label;
use railroad::svg::encode_minimal;
use srparse_generator::{
    ambiguity::{Move, Node},
    forest::{self, shared},
    grammar::{Grammar, Role, Symbol},
};
use unicode_width::UnicodeWidthStr;

/// Trees with more boxes than this are not drawn. Their report has them in short.
const MOST_BOXES: usize = 200;
/// A folded phrase shows at most this many tokens.
const MOST_FOLDED: usize = 4;
/// The pixels of a box's height, from one level to the next, and between two boxes.
const HEIGHT: usize = 22;
const LEVEL: usize = 44;
const GAP: usize = 10;

/// One box.
struct Spot {
    label: String,
    class: &'static str,
    /// The boxes under it, which come before it.
    children: Vec<usize>,
    is_folded: bool,
    /// How far it stands above the tokens.
    level: usize,
    /// The pixels that it needs with all that is under it.
    room: usize,
}

/// The two pictures, unless they would be too large.
pub fn pictures(grammar: &Grammar, trees: &[forest::Tree; 2]) -> Option<[String; 2]> {
    let shared = shared(trees.each_ref().map(|tree| &tree.nodes[..]));
    let differs = |side: usize| {
        let mut nodes = trees[side].nodes.iter().zip(&shared[side]);
        nodes.any(|(node, shared)| !shared && node.parent.is_some() && !node.tokens.is_empty())
    };
    let hides_absent = differs(0) || differs(1);
    let [one, other] = [0, 1].map(|side| {
        let mut tree = Tree {
            grammar,
            nodes: &trees[side].nodes,
            shared: &shared[side],
            hides_absent,
            spots: Vec::new(),
            budget: MOST_BOXES,
        };
        tree.add(tree.nodes.len() - 1)?;
        Some(tree.picture())
    });
    Some([one?, other?])
}

struct Tree<'a> {
    grammar: &'a Grammar,
    nodes: &'a [Node],
    shared: &'a [bool],
    /// Whether empty options and repetitions are left out, as the trees differ without them.
    hides_absent: bool,
    spots: Vec<Spot>,
    /// How many more nodes may be visited, which also bounds the recursion.
    budget: usize,
}

impl Tree<'_> {
    /// Adds the boxes of the node `number`, and gives its own.
    fn add(&mut self, number: usize) -> Option<usize> {
        self.budget = self.budget.checked_sub(1)?;
        let (grammar, node) = (self.grammar, &self.nodes[number]);
        let rule = match node.made_by {
            Move::Shift(token) => {
                return Some(self.push(&grammar.terminals[token].name, "terminal", Vec::new()));
            }
            Move::Reduce(rule) => &grammar.rules[rule],
        };
        let is_start = grammar.nonterminals[rule.lhs].role == Role::Start;
        let name = grammar.name(if is_start { rule.rhs[0] } else { Symbol::Nonterminal(rule.lhs) });
        let is_folded = self.shared[number] && node.parent.is_some();
        let mut children = match is_folded {
            true => self.tokens(number),
            false => {
                let shown: Vec<_> =
                    node.children.iter().filter(|it| !self.is_hidden(**it)).collect();
                shown.into_iter().map(|child| self.add(*child)).collect::<Option<_>>()?
            }
        };
        if children.is_empty() {
            children.push(self.push("empty", "terminal empty", Vec::new()));
        }
        let spot = self.push(name, if is_folded { "" } else { "differs" }, children);
        self.spots[spot].is_folded =
            is_folded && node.children.iter().any(|it| self.nodes[*it].rule().is_some());
        Some(spot)
    }

    fn is_hidden(&self, number: usize) -> bool {
        let (grammar, node) = (self.grammar, &self.nodes[number]);
        let is_form = |rule| grammar.nonterminals[grammar.rules[rule].lhs].role != Role::Named;
        self.hides_absent && node.tokens.is_empty() && node.rule().is_some_and(is_form)
    }

    /// Adds the tokens of the node `number`, without their middle if they are many.
    fn tokens(&mut self, number: usize) -> Vec<usize> {
        let (grammar, count) = (self.grammar, self.nodes[number].tokens.len());
        let before = self.nodes[..number].iter().rev().filter_map(|node| match node.made_by {
            Move::Shift(token) => Some(grammar.terminals[token].name.as_str()),
            Move::Reduce(_) => None,
        });
        let mut names: Vec<_> = before.take(count).collect();
        if count > MOST_FOLDED {
            names.splice(1..count - 2, ["…"]);
        }
        names.into_iter().rev().map(|name| self.push(name, "terminal", Vec::new())).collect()
    }

    fn push(&mut self, text: &str, class: &'static str, children: Vec<usize>) -> usize {
        let (label, under) = (label(text), children.iter().map(|child| &self.spots[*child]));
        let level = under.clone().map(|child| child.level + 1).max().unwrap_or(0);
        let room = under.map(|child| child.room).sum::<usize>().max(width(&label) + GAP);
        self.spots.push(Spot { label, class, children, is_folded: false, level, room });
        self.spots.len() - 1
    }

    fn picture(&self) -> String {
        let (spots, root) = (&self.spots, &self.spots[self.spots.len() - 1]);
        // Each box is in the middle of its room, and its children share that.
        let mut middles = vec![root.room / 2; spots.len()];
        let (mut edges, mut boxes) = (String::new(), String::new());
        let top = |spot: &Spot| GAP + (root.level - spot.level) * LEVEL;
        for (number, spot) in spots.iter().enumerate().rev() {
            let (x, y, width) = (middles[number], top(spot), width(&spot.label));
            let mut left = x - spot.children.iter().map(|it| spots[*it].room).sum::<usize>() / 2;
            for &child in &spot.children {
                middles[child] = left + spots[child].room / 2;
                left += spots[child].room;
                let class = if spot.is_folded { " class=\"folded\"" } else { "" };
                let (from, to, end) = (y + HEIGHT, middles[child], top(&spots[child]));
                edges += &format!(
                    "<path{class} d=\"M {x} {from} V {} H {to} V {end}\"/>\n",
                    from + (LEVEL - HEIGHT) / 2
                );
            }
            let (class, radius) = (spot.class, if spot.children.is_empty() { 10 } else { 0 });
            let is_named = class == "terminal"
                && spot.label.starts_with(char::is_alphabetic)
                && !spot.label.contains('"');
            let kind = if is_named { " data-kind=\"named\"" } else { "" };
            boxes += &format!(
                "<g class=\"{class}\"{kind}><rect x=\"{}\" y=\"{y}\" width=\"{width}\" height=\"{HEIGHT}\" rx=\"{radius}\"/>\
                 <text x=\"{x}\" y=\"{}\">{}</text></g>\n",
                x - width / 2,
                y + 16,
                encode_minimal(&spot.label),
            );
        }
        let (width, height) = (root.room, root.level * LEVEL + HEIGHT + 2 * GAP);
        // A wide tree shrinks to fit the page, but stays legible.
        let least = width * 2 / 3;
        format!(
            "<svg class=\"tree\" width=\"{width}\" viewBox=\"0 0 {width} {height}\" \
             style=\"min-width: {least}px\" aria-label=\"One of the two trees\">\n{edges}{boxes}</svg>"
        )
    }
}

fn width(label: &str) -> usize {
    label.width() * 8 + 20
}
