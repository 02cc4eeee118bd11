//! A tree as indented lines, or as JSON.

use super::tree::{Kind, Node, NodeId, Tree};
use serde_json::json;
use srparse_generator::{expand::Reading, grammar::Terminal, lexer::Unit, report::printable};

/// A line that is deeper than this has its depth as a number, so that the output stays linear.
const MOST_INDENTS: usize = 100;

/// Prints the tree of `input`.
pub struct Printer<'a> {
    pub reading: &'a Reading<'a>,
    pub unit: Unit,
    pub input: &'a [u8],
    pub tree: &'a Tree<'a>,
    pub root: Option<NodeId>,
}

impl Printer<'_> {
    /// Each node in order, with its depth.
    fn nodes(&self) -> impl Iterator<Item = (&Node<'_>, usize)> {
        let mut pending = Vec::from_iter(self.root.map(|root| (root, 0)));
        std::iter::from_fn(move || {
            let (id, depth) = pending.pop()?;
            let node = self.tree.node(id);
            pending.extend(node.next.map(|next| (next, depth)));
            pending.extend(node.first_child.map(|child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    fn name(&self, node: &Node<'_>) -> &str {
        let grammar = &self.reading.desugared.grammar;
        match node.kind {
            Kind::Token(token) => &grammar.terminals[token].name,
            Kind::Phrase(rule, _) => &grammar.nonterminals[rule].name,
        }
    }

    /// The text of a token, quoted, unless its name says it all.
    fn quoted(&self, token: Terminal, node: &Node<'_>) -> Option<String> {
        let bytes = &self.input[node.span.range()];
        (!self.reading.resolved.tokens.is_silent(token)).then(|| match self.unit {
            Unit::Char => format!("{:?}", String::from_utf8_lossy(bytes)),
            Unit::Byte => format!("b\"{}\"", bytes.escape_ascii()),
        })
    }

    pub fn lines(&self, mut write: impl FnMut(&str)) {
        for (node, depth) in self.nodes() {
            let number = if depth > MOST_INDENTS { format!("[{depth}] ") } else { String::new() };
            let field = node.field.map(|name| format!("{name}: ")).unwrap_or_default();
            let rest = match node.kind {
                Kind::Token(token) => self.quoted(token, node),
                Kind::Phrase(_, variant) => variant.map(|name| format!("=> {name}")),
            };
            let (indent, name) = (2 * depth.min(MOST_INDENTS), printable(self.name(node)));
            write(&format!("{:indent$}{number}{field}{name} {}", "", rest.unwrap_or_default()));
        }
    }

    /// Writes it in pieces, since serde would recurse.
    pub fn json(&self, mut write: impl FnMut(&str)) {
        let (mut open, mut is_first) = (0, true);
        for (node, depth) in self.nodes() {
            let closed = std::mem::replace(&mut open, depth) - depth;
            write(&"]}".repeat(closed));
            write(if is_first && closed == 0 { "{" } else { ",{" });
            if let Some(field) = node.field {
                write(&format!("\"field\":{},", json!(field.text)));
            }
            let (name, span) = (json!(self.name(node)), node.span);
            let place = format!("\"start\":{},\"end\":{}", span.start, span.end);
            is_first = matches!(node.kind, Kind::Phrase(..));
            open += usize::from(is_first);
            write(&match node.kind {
                Kind::Phrase(_, variant) => {
                    let variant = variant.map(|it| format!(",\"variant\":{}", json!(it.text)));
                    format!("\"rule\":{name}{},{place},\"children\":[", variant.unwrap_or_default())
                }
                Kind::Token(_) => {
                    let bytes = &self.input[span.range()];
                    let text = match self.unit {
                        Unit::Char => String::from_utf8_lossy(bytes),
                        Unit::Byte => bytes.iter().map(|byte| char::from(*byte)).collect(),
                    };
                    format!("\"token\":{name},{place},\"text\":{}}}", json!(text))
                }
            });
        }
        write(&"]}".repeat(open));
    }
}
