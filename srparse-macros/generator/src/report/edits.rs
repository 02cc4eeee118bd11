//! A cure, as what the user is to write.

use super::{
    adviser::Adviser,
    spelling::{listed, printable},
    writer::Dialect,
};
use crate::{
    cure::{Declared, Edit, Level, Place, attribute},
    grammar::Associativity,
};

impl Adviser<'_> {
    /// What to do, in one sentence that lacks its capital and its full stop.
    pub fn edits(&self, edits: &[Edit]) -> String {
        let mut declared = self.study.declared.clone();
        let mut steps = Vec::new();
        // A first `precedence` is given whole.
        let is_new = declared.levels.is_empty();
        let levels = declared.with(edits).levels;
        if is_new && !levels.is_empty() {
            let lines: Vec<_> = levels.iter().map(|level| self.line(level)).collect();
            let lines = lines.join(" ");
            steps.push(
                self.writer
                    .pick(format!("add `precedence {{ {lines} }}`"), format!("declare `{lines}`")),
            );
        }
        for edit in edits {
            if !is_new || edit.alternative().is_some() {
                steps.push(self.edit(&declared, edit));
            }
            declared.apply(edit);
        }
        let needs_macro = self.writer.dialect == Dialect::Yacc && !edits.iter().all(Edit::prunes);
        let first = if needs_macro { "run `srparse convert` and " } else { "" };
        printable(&format!("{first}{}", steps.join(", and ")))
    }

    fn grouping(&self, associativity: Associativity) -> String {
        match (self.writer.dialect, associativity) {
            (Dialect::Macro, _) => associativity.keyword().into(),
            (Dialect::Yacc, Associativity::Unstated) => "%precedence".into(),
            (Dialect::Yacc, _) => format!("%{}", associativity.keyword()),
        }
    }

    fn line(&self, level: &Level) -> String {
        let end = self.writer.pick(";", "");
        format!("{} {}{end}", self.grouping(level.associativity), level.members.join(" "))
    }

    /// One step, in a grammar that has the `declared`.
    fn edit(&self, declared: &Declared, edit: &Edit) -> String {
        let block = self.writer.pick("`precedence`", "the precedence declarations");
        let after = declared.with(std::slice::from_ref(edit));
        let line = |member: &String| {
            after.level_of(member).map(|it| self.line(&after.levels[it])).unwrap_or_default()
        };
        match edit {
            Edit::Score(id, wanted, scope) => {
                let marks = &declared.marks[*id];
                let old = marks.preference.map(|it| attribute(it, &marks.scope));
                let new = wanted.map(|it| attribute(it, scope));
                let dropped = old
                    .iter()
                    .filter(|_| old != new)
                    .map(String::as_str)
                    .chain(marks.longest.then_some("#[longest]"));
                let dropped: Vec<_> = dropped.map(|it| format!("`{it}`")).collect();
                let alternative = self.alternative(*id);
                match new.as_ref().filter(|_| old != new) {
                    Some(new) if dropped.is_empty() => format!("mark {alternative} with `{new}`"),
                    Some(new) => {
                        format!("in place of {}, mark {alternative} with `{new}`", listed(&dropped))
                    }
                    None => format!("take {} off {alternative}", listed(&dropped)),
                }
            }
            Edit::Bar(id, token) if declared.marks[*id].not_before.is_empty() => {
                format!("mark {} with `#[not_before({token})]`", self.alternative(*id))
            }
            Edit::Bar(id, token) => {
                format!("add `{token}` to the `#[not_before]` of {}", self.alternative(*id))
            }
            Edit::Unbar(id, token) => {
                format!("take `{token}` out of the `#[not_before]` of {}", self.alternative(*id))
            }
            Edit::Lend(id, member) => {
                let old =
                    if declared.marks[*id].prec.is_some() { "in place of its own, " } else { "" };
                let alternative = self.alternative(*id);
                self.writer.pick(
                    format!("{old}mark {alternative} with `#[prec({member})]`"),
                    format!("{old}end {alternative} with `%prec {member}`"),
                )
            }
            Edit::Rank(members, place) => {
                let moved = members.iter().filter(|it| declared.level_of(it).is_some());
                let moved: Vec<_> = moved.map(|it| format!("`{it}`")).collect();
                let first = if moved.is_empty() {
                    String::new()
                } else {
                    format!("take {} off its line and ", listed(&moved))
                };
                let new = line(&members[0]);
                let is_last = after.level_of(&members[0]) == Some(after.levels.len() - 1);
                match place {
                    Place::With(anchor) => {
                        format!("{first}make the line of `{anchor}` in {block} read `{new}`")
                    }
                    Place::After(None, _) => format!("{first}begin {block} with `{new}`"),
                    Place::After(..) if is_last => format!("{first}end {block} with `{new}`"),
                    Place::After(Some(anchor), _) => {
                        format!("{first}follow the line of `{anchor}` in {block} with `{new}`")
                    }
                }
            }
            Edit::Regroup(member, _) => {
                format!("make the line of `{member}` in {block} read `{}`", line(member))
            }
        }
    }
}
