//! The words for a repair: "missing `)`", "`end` does not belong here".

use super::{mend::Repair, race::Insertion};
use crate::{error::Found, tables::Tables};
use alloc::{format, string::String};

/// A message names at most so many things that were put in, and counts the rest.
const LISTED: usize = 6;

/// What to say of `repair`, which has put in the tokens and holes of these `names`, and whether that
/// follows the message of the error itself.
#[inline]
pub(super) fn words(tables: &Tables, repair: &Repair, names: &[&str]) -> (String, bool) {
    let listed = if names.len() > LISTED { LISTED - 2 } else { names.len() };
    let mut list = String::new();
    for (place, name) in names[..listed].iter().enumerate() {
        if place > 0 {
            list += if place + 1 == names.len() { " and " } else { ", " };
        }
        list += &quoted(name);
    }
    if listed < names.len() {
        list += &format!(" and {} more", names.len() - listed);
    }
    let name = |terminal: u16| quoted(tables.names[usize::from(terminal)]);
    let is_told = matches!(repair.wrong.found, Found::Misindented(_));
    match repair.inserts {
        Insertion::Indentation(_) if !is_told || repair.wrong.span != repair.span => {
            return ("this line is indented wrongly".into(), false);
        }
        Insertion::Closed(terminal, _) => {
            return (format!("{} is not terminated", name(terminal)), false);
        }
        _ => {}
    }
    let (tokens, verb) = match repair.removed {
        None if list.is_empty() => return (list, true),
        None => return (format!("missing {list}"), false),
        Some((Found::Terminal(only), 1)) => (name(only), "does"),
        Some((Found::Terminal(_), count)) => (format!("these {count} tokens"), "do"),
        Some(_) if list.is_empty() => return ("; it is left out".into(), true),
        Some(_) => return (format!("; it is read as {list}"), true),
    };
    match list.is_empty() {
        true => (format!("{tokens} {verb} not belong here"), false),
        false => (format!("expected {list} in place of {tokens}"), false),
    }
}

/// The name of a token. A literal is shown as code.
#[inline]
fn quoted(name: &str) -> String {
    let literal = name.strip_prefix('"').and_then(|name| name.strip_suffix('"'));
    match literal.map(|text| text.replace("\\\"", "\"")) {
        Some(text) if !text.contains(['\\', '`']) => format!("`{text}`"),
        _ => name.into(),
    }
}
