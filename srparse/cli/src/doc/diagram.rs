//! The railroad diagram of a rule. The `railroad` crate draws it, and this file keeps it narrow.

use super::{
    marks::Marks,
    outline::{Alternative, Rule, Shape},
    text::label,
};
use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, MultiChoice, Node, NonTerminal, Optional,
    Repeat, Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

pub const STYLE: &str = include_str!("diagram.css");

/// The pixels that a rule's alternatives may take, where they can be folded at all.
const WIDTH: i64 = 860;
/// The pixels that tracks take between two things in a row, and on both sides of a choice or a loop.
const GAP: i64 = 10;
const SIDES: i64 = 48;
/// A choice is set in columns if it has more branches than this, and they are narrow enough.
const LONGEST_COLUMN: usize = 8;

type Track = Box<dyn Node>;

/// The diagram as an element of the page.
pub fn linked(rule: &Rule, marks: &Marks) -> String {
    Drawer { marks, has_links: true }.diagram(rule).to_string()
}

/// The diagram as an SVG file.
pub fn standalone(rule: &Rule, marks: &Marks) -> String {
    let mut diagram = Drawer { marks, has_links: false }.diagram(rule);
    diagram.add_css(STYLE);
    diagram.to_string()
}

/// The crate's own `width` takes time that is exponential in the depth.
fn width(track: &impl Node) -> i64 {
    track.compute_geometry().width
}

struct Drawer<'a> {
    marks: &'a Marks,
    has_links: bool,
}

impl Drawer<'_> {
    fn diagram(&self, rule: &Rule) -> Diagram<Sequence<Track>> {
        let branches = rule.alternatives.iter().map(|it| self.alternative(it)).collect();
        let ends: Vec<Track> =
            vec![Box::new(SimpleStart), choice(branches, WIDTH), Box::new(SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(ends));
        let size = diagram.compute_geometry();
        for (key, value) in [
            ("width", size.width.to_string()),
            ("height", size.height.to_string()),
            ("aria-label", label(&format!("The rule {}", rule.name))),
        ] {
            diagram.attr(key.into()).insert_entry(value);
        }
        diagram
    }

    fn alternative(&self, Alternative { shape, variant, notes, site, .. }: &Alternative) -> Track {
        let variant = variant.as_ref().map(|name| Comment::new(label(name)));
        let mut track = self.track(shape, WIDTH - SIDES - variant.as_ref().map_or(0, width));
        let marks = [
            (self.marks.faulty.contains(site), "refused"),
            (self.marks.ahead.contains_key(site), "looks ahead"),
        ];
        let mark = marks.into_iter().find_map(|(holds, word)| holds.then_some(word));
        let words: Vec<_> = mark.into_iter().chain(notes.iter().map(String::as_str)).collect();
        if !words.is_empty() {
            let mut frame = LabeledBox::new(track, Comment::new(label(&words.join(", "))));
            mark.into_iter()
                .for_each(|it| _ = frame.attr("data-mark".into()).insert_entry(it.into()));
            track = Box::new(frame);
        }
        match variant {
            Some(variant) => Box::new(Sequence::new(vec![track, Box::new(variant)])),
            None => track,
        }
    }

    fn track(&self, shape: &Shape, room: i64) -> Track {
        let inner = |shape| self.track(shape, room - SIDES);
        match shape {
            Shape::Literal(spelling) => Box::new(Terminal::new(label(spelling))),
            Shape::Token(name) => {
                let mut token = Terminal::new(label(name));
                token.attr("data-kind".into()).insert_entry("named".into());
                self.link(token, name)
            }
            Shape::Rule { name, spelling, .. } => {
                self.link(NonTerminal::new(label(spelling)), name)
            }
            Shape::Parameter(name) => {
                let mut parameter = NonTerminal::new(label(name));
                parameter.attr("data-kind".into()).insert_entry("parameter".into());
                Box::new(parameter)
            }
            Shape::Remark(words) => Box::new(Comment::new(label(words))),
            Shape::Row(parts) => {
                row(parts.iter().map(|part| self.track(part, room)).collect(), room)
            }
            Shape::Choice(branches) => choice(branches.iter().map(inner).collect(), room),
            Shape::Optional(item) => Box::new(Optional::new(inner(item))),
            Shape::List { item, separator } => Box::new(Repeat::new(inner(item), inner(separator))),
        }
    }

    fn link(&self, node: impl Node + 'static, name: &str) -> Track {
        if self.has_links { Box::new(Link::new(node, format!("#{name}"))) } else { Box::new(node) }
    }
}

/// `parts` from left to right, on as many lines as `room` asks for.
fn row(parts: Vec<Track>, room: i64) -> Track {
    let parts = parts.into_iter().map(|part| (width(&part), part));
    let (mut lines, mut taken) = (Vec::<Vec<Track>>::new(), 0);
    for (width, part) in parts.filter(|(width, _)| *width > 0) {
        match lines.last_mut() {
            Some(line) if taken + width <= room - SIDES => line.push(part),
            _ => {
                lines.push(vec![part]);
                taken = 0;
            }
        }
        taken += width + GAP;
    }
    let mut lines: Vec<_> = lines.into_iter().map(Sequence::new).collect();
    match lines.len() {
        0 => Box::new(Empty),
        1 => Box::new(lines.remove(0)),
        _ => Box::new(Stack::new(lines)),
    }
}

fn choice(branches: Vec<Track>, room: i64) -> Track {
    let widest = branches.iter().map(width).max().unwrap_or(0);
    let fitting = usize::try_from(room / (widest + SIDES + GAP)).unwrap_or(0);
    let count = branches.len().div_ceil(LONGEST_COLUMN).min(fitting);
    if count <= 1 {
        return Box::new(Choice::new(branches));
    }
    let (length, mut branches) = (branches.len().div_ceil(count), branches.into_iter());
    let columns = std::iter::repeat_with(|| branches.by_ref().take(length).collect::<Vec<_>>());
    Box::new(MultiChoice::new(columns.take_while(|column| !column.is_empty()).collect()))
}
