//! Holds each entry point to the oracle, and to the others.

use super::{
    Event, Failure, Fault, Form, Log, Mix, Subject, Tree, accepted,
    oracle::{Meaning, Oracle},
};
use crate::random::Random;
use srparse::{ErrorKind, Options};
use std::{
    collections::{BTreeMap, BTreeSet},
    mem::MaybeUninit,
    panic::{AssertUnwindSafe, catch_unwind},
};

/// How often each kind of grammar and of input has occurred.
pub type Tally = BTreeMap<String, usize>;

/// What went wrong. Its kind is what comes before the colon.
type Outcome<T = ()> = Result<T, String>;

macro_rules! ensure {
    ($holds:expr, $($message:tt)+) => {
        if !$holds {
            return Err(format!($($message)+));
        }
    };
}

/// Draws the grammar of `seed`, and checks its interpreted parser on so many `inputs`.
pub fn check_drawn(seed: u64, inputs: usize, tally: &mut Tally) -> Result<(), Box<Failure>> {
    let random = &mut Random::new(seed);
    let (mix, parser) = accepted(random);
    let kinds = mix.kinds().into_iter().chain([parser.kind(), "grammars".into()]);
    kinds.for_each(|kind| *tally.entry(kind).or_default() += 1);
    check(&mix, &parser, inputs, random, tally)
}

/// Checks `subject` on so many `inputs`, and gives the first on which it fails.
pub fn check(
    mix: &Mix,
    subject: &dyn Subject,
    inputs: usize,
    random: &mut Random,
    tally: &mut Tally,
) -> Result<(), Box<Failure>> {
    let oracle = Oracle::new(mix);
    for _ in 0..inputs {
        let text = mix.input(random);
        let kind = check_text(mix, &oracle, subject, &text).map_err(|fault| Failure {
            mix: mix.clone(),
            text,
            fault,
        })?;
        *tally.entry(kind.into()).or_default() += 1;
    }
    Ok(())
}

/// Checks every entry point on `text`, and says what kind of input that is.
pub(super) fn check_text(
    mix: &Mix,
    oracle: &Oracle<'_>,
    subject: &dyn Subject,
    text: &[u8],
) -> Outcome<&'static str> {
    let all = || {
        let meaning = oracle.meaning(text, 0).filter(|_| mix.has_oracle());
        let log = Log::default();
        let whole = subject.parse(text, &log, None);
        is_linear("parse", &log, text)?;
        ran_once("parse", &log, whole.iter(), whole.is_ok())?;
        let case = Case { mix, oracle, subject, text, meaning, whole };
        let random = &mut Random::new(
            text.iter().fold(0, |sum, it| Random::new(sum).word() ^ u64::from(*it)),
        );
        case.parse()?;
        case.cramped(random)?;
        case.prefix()?;
        case.recover()?;
        case.stream(random)?;
        Ok(match (&case.meaning, &case.whole) {
            (None, _) => "inputs of which the oracle cannot tell",
            (_, Ok(_)) => "right inputs",
            (_, Err(_)) => "wrong inputs",
        })
    };
    catch_unwind(AssertUnwindSafe(all)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        Err(format!("a panic: {}", message.or(panic.downcast_ref().copied()).unwrap_or_default()))
    })
}

/// Each token is asked for at most twice: to find a phrase, and to parse it. `layout` may add an indent
/// and a dedent for a byte, and two tokens at the end.
fn is_linear(entry: &str, log: &Log, text: &[u8]) -> Outcome {
    let requests = log.requests.get();
    ensure!(requests <= 2 * (2 * text.len() + 2), "{entry} asks for too many tokens: {requests}");
    Ok(())
}

/// Each phrase of `trees` has had its action once. If they are `all` that was parsed, no other has.
fn ran_once<'a>(
    entry: &str,
    log: &Log,
    trees: impl Iterator<Item = &'a Tree>,
    is_all: bool,
) -> Outcome {
    let mut left = log.actions.take();
    for event in trees.flat_map(|tree| &tree.0).filter(|it| matches!(it, Event::Phrase(..))) {
        let place = left.iter().position(|it| it == event);
        left.swap_remove(place.ok_or(format!("{entry} ran no action: {event:?}"))?);
    }
    ensure!(!is_all || left.is_empty(), "{entry} ran more actions: {left:?}");
    Ok(())
}

/// Whether too little room may turn the error `free`, or a value, into `error`.
fn is_alike(error: &Fault, free: Option<&Fault>) -> bool {
    let Some(free) = free.filter(|_| error.kind() != ErrorKind::TooDeep) else {
        return error.kind() == ErrorKind::TooDeep;
    };
    let is_same = (error.kind(), error.span()) == (free.kind(), free.span());
    match error.expected().next() {
        Some(_) => {
            is_same
                && error.expected().eq(free.expected())
                && error.is_incomplete() == free.is_incomplete()
        }
        None => is_same || error.kind() != ErrorKind::InvalidToken,
    }
}

struct Case<'a> {
    mix: &'a Mix,
    oracle: &'a Oracle<'a>,
    subject: &'a dyn Subject,
    text: &'a [u8],
    meaning: Option<Meaning>,
    /// What `parse_*` gives.
    whole: Result<Tree, Fault>,
}

impl Case<'_> {
    /// `tree` is that of the first `count` tokens of `meaning`, which begins at `start`.
    fn is_tree(
        &self,
        entry: &str,
        tree: &Tree,
        meaning: &Meaning,
        count: usize,
        start: usize,
    ) -> Outcome {
        let Some(trees) = self.oracle.trees(&meaning.tokens[..count], start) else { return Ok(()) };
        ensure!(trees.contains(tree), "{entry} gives a wrong tree: {tree:?}, not of {trees:?}");
        Ok(())
    }

    fn is_mistake(&self, entry: &str, error: &Fault, meaning: &Meaning) -> Outcome {
        let Some(mistake) = &meaning.mistake else {
            return Err(format!("{entry} refuses a right input: {error}"));
        };
        let at = mistake.at;
        ensure!(
            error.found_span().start == at,
            "{entry} has its error elsewhere: {error:?}, not at {at}"
        );
        let Some(expected) = &mistake.expected else { return Ok(()) };
        let name = |terminal: &usize| self.mix.name_in_errors(*terminal);
        let expected: BTreeSet<_> = expected.iter().map(name).collect();
        let said: BTreeSet<_> = error.expected().map(String::from).collect();
        ensure!(said == expected, "{entry} expects other tokens: {said:?}, not {expected:?}");
        Ok(())
    }

    fn parse(&self) -> Outcome {
        if let Err(error) = &self.whole {
            let is_limit = matches!(
                error.kind(),
                ErrorKind::TooHard | ErrorKind::TooDeep | ErrorKind::Ambiguous
            );
            ensure!(!is_limit, "parse passes a limit: {error}");
        }
        let Some(meaning) = &self.meaning else { return Ok(()) };
        match (&self.whole, &meaning.mistake) {
            (Ok(tree), None) => self.is_tree("parse", tree, meaning, meaning.tokens.len(), 0),
            (Ok(_), Some(mistake)) => Err(format!("parse takes a wrong input: see {}", mistake.at)),
            (Err(error), _) => self.is_mistake("parse", error, meaning),
        }
    }

    /// Too little room may stop a parse, or leave its error without what was expected. That is all.
    fn cramped(&self, random: &mut Random) -> Outcome {
        let mut storage = vec![MaybeUninit::uninit(); random.within(1..=1500)];
        let depth = random.below(8);
        let log = &Log::default();
        let limited = [Options::new().storage(&mut storage[1..]), Options::new().max_depth(depth)];
        for options in limited {
            match self.subject.parse(self.text, log, Some(options)) {
                Ok(tree) => ensure!(
                    Ok(&tree) == self.whole.as_ref(),
                    "little room changes a tree: {tree:?}"
                ),
                Err(error) => ensure!(
                    is_alike(&error, self.whole.as_ref().err()),
                    "little room changes an error: {error:?}, not {:?}",
                    self.whole
                ),
            }
        }
        if !self.mix.has(Form::OwnLexer) {
            let free = self.subject.prefix(self.text, log, Options::new());
            match self.subject.prefix(self.text, log, Options::new().storage(&mut storage[1..])) {
                Ok(found) => {
                    ensure!(Ok(&found) == free.as_ref(), "little room changes a prefix: {found:?}")
                }
                Err(error) => ensure!(
                    is_alike(&error, free.as_ref().err()),
                    "little room changes the error of a prefix: {error:?}"
                ),
            }
        }
        Ok(())
    }

    fn prefix(&self) -> Outcome {
        if self.mix.has(Form::OwnLexer) {
            return Ok(());
        }
        let log = Log::default();
        let found = self.subject.prefix(self.text, &log, Options::new());
        is_linear("prefix", &log, self.text)?;
        ran_once("prefix", &log, found.iter().map(|it| &it.0), true)?;
        match (&found, &self.whole) {
            (Ok((tree, _)), Ok(whole)) => {
                ensure!(tree == whole, "prefix differs from parse: {tree:?}")
            }
            (Err(error), whole) => ensure!(
                Err(error) == whole.as_ref(),
                "prefix fails unlike parse: {error:?}, not {whole:?}"
            ),
            (Ok(_), Err(_)) => {}
        }
        let Some(meaning) = &self.meaning else { return Ok(()) };
        match (&found, meaning.phrases.last()) {
            (Ok((tree, rest)), Some(&count)) => {
                let end = meaning.tokens[..count].last().map_or(0, |token| token.end);
                ensure!(
                    self.text.len() - rest == end,
                    "prefix ends elsewhere: not at {end}, but {rest} before the end"
                );
                self.is_tree("prefix", tree, meaning, count, 0)
            }
            (Err(_), None) => Ok(()),
            _ => Err(format!("prefix is wrong about whether there is a phrase: {found:?}")),
        }
    }

    fn recover(&self) -> Outcome {
        let log = Log::default();
        let found = self.subject.recover(self.text, &log, Options::new());
        ran_once("recover", &log, found.value.iter(), found.value.is_some())?;
        let Err(error) = &self.whole else {
            let is_same =
                found.errors.is_empty() && found.value.as_ref() == self.whole.as_ref().ok();
            ensure!(is_same, "recover differs on a right input: {found:?}");
            return Ok(());
        };
        let first = found.errors.iter().min_by_key(|it| it.found_span().start);
        let is_same = first.is_some_and(|it| it.found_span().start == error.found_span().start);
        ensure!(is_same, "recover has another first error: {first:?}, not {error:?}");
        let gives_up = found.errors.iter().any(|it| it.kind() == ErrorKind::PastRepair);
        ensure!(found.value.is_some() || gives_up, "recover gives no tree: {:?}", found.errors);
        // A declaration may leave a reading no way to end, and `layout` no way to balance.
        let has_excuse = self.mix.cfg.has_pruning() || self.mix.has(Form::Layout);
        ensure!(!gives_up || has_excuse, "recover gives up: {:?}", found.errors);
        Ok(())
    }

    fn stream(&self, random: &mut Random) -> Outcome {
        let length = self.text.len();
        let log = Log::default();
        let whole = self.subject.stream(self.text, &[], &log, Options::new());
        ran_once("stream", &log, whole.iter().flatten(), true)?;
        let some = (0..length).filter(|_| random.one_in(4)).collect();
        for cuts in [Vec::from_iter(0..length), some] {
            let log = Log::default();
            let given = self.subject.stream(self.text, &cuts, &log, Options::new());
            ran_once("stream", &log, given.iter().flatten(), true)?;
            ensure!(
                given == whole,
                "the cuts change a stream: {cuts:?} give {given:?}, not {whole:?}"
            );
        }
        let mut given = whole.iter();
        let mut start = 0;
        let mut last_end = 0;
        while let Some(meaning) =
            self.oracle.meaning(self.text, start).filter(|_| self.mix.has_oracle())
        {
            let count = meaning.phrases.last().copied().filter(|count| *count > 0);
            match (given.next(), count) {
                (Some(Ok(tree)), Some(count)) => {
                    self.is_tree("stream", tree, &meaning, count, last_end)?;
                    let last = meaning.tokens[count - 1];
                    last_end = last.end;
                    // A token without width still takes a byte of the text.
                    start = if self.mix.has(Form::OwnLexer) { last.start + 1 } else { last.end };
                }
                (None, None) if meaning.is_blank => break,
                (Some(Err(_)), None) if !meaning.is_blank && meaning.mistake.is_none() => break,
                (Some(Err(error)), None) if !meaning.is_blank => {
                    return self.is_mistake("stream", error, &meaning);
                }
                (next, _) => {
                    return Err(format!(
                        "stream is wrong about the next phrase: {next:?} at {start}"
                    ));
                }
            }
        }
        Ok(())
    }
}
