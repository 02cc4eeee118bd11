//! What the targets for generated parsers share: actions that fail on cue, and tight limits.

#[path = "../../src/counted.rs"]
mod counted;

pub use counted::Counted;

use srparse::{Error, ErrorKind, Options};
use std::{
    cell::Cell,
    mem::MaybeUninit,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

/// Lets some number of actions run, and makes the next one fail or panic.
pub struct Fuse {
    actions_left: Cell<usize>,
    panics: bool,
}

struct PlannedPanic;

impl Fuse {
    fn new(actions: usize, panics: bool) -> Self {
        Self { actions_left: Cell::new(actions), panics }
    }

    /// One that lets every action run.
    pub fn endless() -> Self {
        Self::new(usize::MAX, false)
    }

    /// The value of the alternative numbered `alternative`, which depends on its parts and their order.
    pub fn join<const N: usize>(
        &self,
        alternative: u64,
        parts: [Counted; N],
    ) -> Result<Counted, &'static str> {
        let Some(left) = self.actions_left.get().checked_sub(1) else {
            // This unwinds without calling the panic hook, in which the fuzzer aborts.
            return if self.panics { resume_unwind(Box::new(PlannedPanic)) } else { Err("fuse") };
        };
        self.actions_left.set(left);
        Ok(Counted::new(mix(alternative, parts.each_ref().map(Counted::get))))
    }
}

pub fn mix<const N: usize>(alternative: u64, parts: [u64; N]) -> u64 {
    parts.iter().fold(alternative, |sum, part| (sum ^ part).wrapping_mul(1_000_003).rotate_left(9))
}

pub type Outcome = Result<u64, Error<&'static str>>;
pub type Parse = fn(&str, &Fuse, Options<'_>) -> Result<Counted, Error<&'static str>>;

/// Splits off four bytes that set the limits, and gives the text after them.
pub fn split(data: &[u8]) -> Option<([u8; 4], &str)> {
    let (settings, text) = data.split_first_chunk()?;
    Some((*settings, str::from_utf8(text).ok()?))
}

/// Parses `text` freely, and then under the limits, which may stop the parse but not change it.
pub fn exercise(parse: Parse, [mode, actions, depth, bytes]: [u8; 4], text: &str) -> Outcome {
    let free = parse(text, &Fuse::endless(), Options::new()).map(|value| value.get());
    if let Err(error) = &free {
        check_error(error, text);
    }
    let mut storage = vec![MaybeUninit::uninit(); 1 + 13 * usize::from(bytes)];
    let options = match mode & 3 {
        0 => Options::new().max_depth(depth.into()),
        1 => Options::new().storage(&mut storage[1..]),
        _ => Options::new(),
    };
    let fuse = Fuse::new(usize::from(actions) << (mode >> 3 & 3), mode & 4 != 0);
    match catch_unwind(AssertUnwindSafe(|| parse(text, &fuse, options).map(|value| value.get()))) {
        Ok(Err(error)) if matches!(error.kind(), ErrorKind::Custom | ErrorKind::TooDeep) => {
            check_error(&error, text);
        }
        // With too little room to read a wrong input again, its error is less exact.
        Ok(Err(error)) if mode & 3 == 1 && free.is_err() => check_error(&error, text),
        Ok(limited) => assert_eq!(limited, free),
        Err(payload) => assert!(payload.is::<PlannedPanic>()),
    }
    assert_eq!(Counted::alive(), 0, "a value is leaked");
    free
}

pub fn check_error<E: std::fmt::Display>(error: &Error<E>, text: &str) {
    assert!(text.get(error.span().range()).is_some(), "the span is no part of the input");
    assert!(error.render(text).to_string().contains(&error.message().to_string()));
}

/// Parses `text` freely, and then in storage of a size that the text picks. That may be too small, or
/// leave an error less exact, but it changes no tree and no verdict.
pub fn in_small_storage<T: PartialEq, E: std::fmt::Display>(
    text: &str,
    parse: impl Fn(Options<'_>) -> Result<T, Error<E>>,
) -> Result<T, Error<E>> {
    let free = parse(Options::new());
    let size = text.bytes().map(usize::from).sum::<usize>() % 4_096;
    let limited = parse(Options::new().storage(&mut vec![MaybeUninit::uninit(); size]));
    [&free, &limited]
        .iter()
        .filter_map(|it| it.as_ref().err())
        .for_each(|it| check_error(it, text));
    match (&free, limited) {
        (_, Err(error)) if error.kind() == ErrorKind::TooDeep => {}
        (Ok(free), Ok(limited)) => assert!(*free == limited),
        (Err(free), Err(limited)) => assert_eq!(free.is_incomplete(), limited.is_incomplete()),
        _ => panic!("the storage has changed the verdict"),
    }
    free
}
