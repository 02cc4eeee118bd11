//! `srparse trace`

use super::{
    Output, Status, Target,
    layout::{Notation, Widths},
    scouting::{Scout, Trip},
    target::entry,
    unreadable,
};
use crate::{file::Unit, render::Message, yacc::Spellings};
use srparse_generator::{
    grammar::Terminal,
    table::{Action, Column, Interpreter, Resolve, Stacked, State, Step},
    util::Index,
};

/// The most symbols that are shown of each stack, from its top.
const SHOWN_DEPTH: usize = 24;

pub fn run(
    target: &Target,
    rule: Option<&str>,
    words: &[String],
    output: &mut Output,
) -> Result<Status, Status> {
    let (unit, table) = target.build()?;
    let fail = |error: String| unreadable(None, &[Message::error(error)]);
    let (entry, tokens) =
        (entry(unit.grammar(), rule).map_err(fail)?, tokens(&unit, words).map_err(fail)?);
    let notation = Notation::new(unit.grammar(), &table);
    let mut parse = Interpreter::new(unit.grammar(), &table, entry, &tokens);
    let mut rows = vec![["parsing stack", "input stack", "actions"].map(String::from)];
    let mut scout = None;
    let status = loop {
        let [parsing, input] = stacks(&notation, &parse, State::new(entry));
        let (action, end) = match parse.step() {
            Step::Shift(state) => (notation.action(Action::Shift(state)), None),
            Step::Resolve(resolve) => (notation.action(Action::Resolve(resolve)), None),
            Step::Accept(_) => {
                let resolve = Action::Resolve(Resolve::here(unit.grammar().entries[entry], 0));
                (notation.action(resolve) + ", accept", Some(Status::Accepted))
            }
            Step::Scout => {
                let scout = scout.get_or_insert_with(|| Scout::new(unit.grammar(), &table));
                match scout.send(&mut parse, State::new(entry)) {
                    Trip::Settled(read) => {
                        let log: Vec<_> = parse.log.iter().map(|it| notation.action(*it)).collect();
                        (format!("scout reads {read}, picks {}", log.join(" ")), None)
                    }
                    Trip::Wrong(read) => {
                        (format!("scout reads {read}, error"), Some(Status::Refused))
                    }
                    Trip::Ambiguous => ("scout finds two parses".into(), Some(Status::Refused)),
                    Trip::TooHard => ("scout runs out of steps".into(), Some(Status::Refused)),
                }
            }
            Step::Error => (notation.action(Action::Error), Some(Status::Refused)),
        };
        rows.push([parsing, input, action]);
        if let Some(status) = end {
            break status;
        }
    };
    let mut widths = Widths::default();
    rows.iter().for_each(|row| widths.make_room(row));
    rows.iter().for_each(|row| output.line(&widths.line(row, Some(1))));
    Ok(status)
}

/// The parsing stack and the input stack, with their tops facing each other.
fn stacks(notation: &Notation<'_>, parse: &Interpreter<'_>, start: State) -> [String; 2] {
    let name =
        |it: &Stacked| notation.column(it.mark.map_or(Column::Symbol(it.symbol), Column::Mark));
    let hidden = parse.parsing.len().saturating_sub(SHOWN_DEPTH);
    let mut parsing = if hidden == 0 { notation.state(start) } else { "...".into() };
    for (stacked, state) in &parse.parsing[hidden..] {
        parsing += &format!(" {} {}", name(stacked), notation.state(*state));
    }
    let mut input: Vec<_> = parse.input.iter().rev().take(SHOWN_DEPTH).map(name).collect();
    input.extend((parse.input.len() > SHOWN_DEPTH).then(|| "...".into()));
    [parsing, input.join(" ")]
}

/// The tokens that `words` name. A word that names none may be several, with spaces between them.
fn tokens(unit: &Unit, words: &[String]) -> Result<Vec<Terminal>, String> {
    let mut tokens = Vec::new();
    for word in words {
        if let Some(token) = token(unit, word) {
            tokens.push(token);
            continue;
        }
        for part in word.split_whitespace() {
            tokens.push(token(unit, part).ok_or_else(|| {
                format!("`{part}` is not a token of this grammar: give the names of tokens, not text to be lexed")
            })?);
        }
    }
    Ok(tokens)
}

/// The token that is spelt `word`, or else has it as its identifier, or else between its quotes.
fn token(unit: &Unit, word: &str) -> Option<Terminal> {
    let names = || {
        unit.grammar().terminals.enumerate().skip(1).map(|(token, info)| (token, &info.name[..]))
    };
    let is_quoted = |name: &str| {
        let parts = name.split_once(['"', '\'']);
        parts.and_then(|(_, rest)| rest.trim_end_matches('#').strip_suffix(['"', '\'']))
            == Some(word)
    };
    let known = |part: fn(&Spellings) -> &Option<String>| {
        let Unit::Yacc(yacc) = unit else { return None };
        yacc.spellings
            .enumerate()
            .find(|(_, it)| part(it).as_deref() == Some(word))
            .map(|(token, _)| token)
    };
    (names().find(|(_, name)| *name == word).map(|(token, _)| token))
        .or_else(|| known(|it| &it.name))
        .or_else(|| names().find(|(_, name)| is_quoted(name)).map(|(token, _)| token))
        .or_else(|| known(|it| &it.text))
}
