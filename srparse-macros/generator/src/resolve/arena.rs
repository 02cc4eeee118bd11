//! Finds the context that `arena` names.

use crate::{
    diagnostic::Report,
    syntax::{File, OutlineKind, did_you_mean},
};

/// The context in which derived trees are allocated.
#[derive(Clone)]
pub struct Arena {
    /// Its number, unless it has an error.
    pub context: Option<usize>,
    /// How long it is borrowed for, without the quote.
    pub lifetime: String,
}

pub(super) fn find(file: &File, report: &mut Report) -> Option<Arena> {
    let name = file.arena.as_ref()?;
    let example = format!("as in `context {name}: &'a bumpalo::Bump;`");
    let context = file.contexts.iter().position(|(context, _)| context.text == name.text);
    match context.map(|number| &file.contexts[number].1) {
        Some(Some(ty)) => match (&ty.outline.kind, ty.rust.mentions().lifetimes.first()) {
            (OutlineKind::Reference(_, false), Some(lifetime)) => {
                return Some(Arena { context, lifetime: lifetime.clone() });
            }
            _ => {
                let message = format!(
                    "an arena must be a shared reference, since all the nodes borrow from it\n\n\
                     help: begin the type with `&`, {example}"
                );
                report.error(ty.rust.site, message);
            }
        },
        None if !file.unread.contains(&name.text) => {
            let mut help =
                did_you_mean(&name.text, file.contexts.iter().map(|(name, _)| &*name.text));
            if help.is_empty() {
                help = format!("\n\nhelp: declare it, {example}");
            }
            report.error(name.site, format!("there is no context `{name}`{help}"));
        }
        _ => {}
    }
    Some(Arena { context: None, lifetime: "input".into() })
}
