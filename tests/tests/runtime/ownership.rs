//! Every value is dropped exactly once, wherever an action fails or panics: in the middle of a
//! pushback, and on either side of a move to the heap. CI also runs these under valgrind.

use srparse::{ErrorKind, Options};
use std::{
    cell::Cell,
    panic::{self, AssertUnwindSafe},
};

/// Makes values, and goes wrong at a chosen one.
struct Factory {
    made: Cell<usize>,
    dropped: Cell<usize>,
    fault: Option<(usize, Fault)>,
}

#[derive(Clone, Copy, PartialEq, Debug)]
enum Fault {
    Fail,
    Panic,
}

/// It owns memory, so that a memory checker sees a leak or a second drop too.
struct Value<'f>(&'f Factory, #[expect(dead_code)] Box<u8>);

impl Drop for Value<'_> {
    fn drop(&mut self) {
        self.0.dropped.set(self.0.dropped.get() + 1);
    }
}

impl Factory {
    /// A new value in place of `parts`.
    fn make<T>(&self, _parts: T) -> Result<Value<'_>, Fault> {
        match self.fault {
            Some((at, Fault::Fail)) if at == self.made.get() => return Err(Fault::Fail),
            // This unwinds without calling the hook that prints.
            Some((at, Fault::Panic)) if at == self.made.get() => panic::resume_unwind(Box::new(())),
            _ => self.made.set(self.made.get() + 1),
        }
        Ok(Value(self, Box::new(0)))
    }
}

type Outcome = Result<(), srparse::Error<Fault>>;

/// Runs `parse`, checks the drops, and gives its outcome and how many values it made.
fn run(
    fault: Option<(usize, Fault)>,
    parse: impl Fn(&Factory) -> Outcome,
) -> (Option<Outcome>, usize) {
    let factory = Factory { made: Cell::new(0), dropped: Cell::new(0), fault };
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| parse(&factory))).ok();
    assert_eq!(factory.dropped.get(), factory.made.get(), "with {fault:?}");
    (outcome, factory.made.get())
}

/// Makes every `stride`th action of `parse` fail, and then panic.
fn fault_each_action(stride: usize, parse: impl Fn(&Factory) -> Outcome) {
    let (outcome, actions) = run(None, &parse);
    assert_eq!(outcome, Some(Ok(())));
    for at in (0..actions).step_by(stride) {
        let (failed, _) = run(Some((at, Fault::Fail)), &parse);
        assert_eq!(failed.unwrap().unwrap_err().into_custom(), Ok(Fault::Fail));
        assert_eq!(run(Some((at, Fault::Panic)), &parse), (None, at));
    }
}

/// `depth` levels with a value on each side of the nested part.
fn nested(depth: usize, end: &str) -> String {
    "(k".repeat(depth) + "x" + &"k)".repeat(depth) + end
}

in_both_forms! {
    {
        type Error = Fault;
        context factory: &'f Factory;
        pub rule nest -> Value<'f> {
            "x" => factory.make(())?,
            "(" a:key inner:nest key ")" => factory.make((a, inner))?,
        }
        rule key -> Value<'f> { "k" => factory.make(())? }
    }

    #[test]
    fn a_fault_before_or_after_the_move_to_the_heap() {
        fault_each_action(1, |factory| parser::parse_nest(&nested(4, ""), factory).map(drop));
        fault_each_action(41, |factory| parser::parse_nest(&nested(700, ""), factory).map(drop));
    }

    #[test]
    fn a_syntax_error_or_the_limit_at_any_depth() {
        let text = nested(400, "");
        for length in (0..text.len()).step_by(37) {
            let (cut, _) = run(None, |factory| parser::parse_nest(&text[..length], factory).map(drop));
            assert_eq!(cut.unwrap().unwrap_err().kind(), ErrorKind::UnexpectedEnd);
            let limited = |factory: &Factory| {
                parser::parse_nest_with(&text, factory, Options::new().max_depth(length / 3)).map(drop)
            };
            assert_eq!(run(None, limited).0.unwrap().unwrap_err().kind(), ErrorKind::TooDeep);
        }
    }
}

// Only the last token tells a pattern from a value, so all the keys wait on the stacks until then,
// and half of them are pushed back.
srparse::grammar! {
    mod exploring;
    type Error = Fault;
    context factory: &'f Factory;
    pub rule statement -> Value<'f> { p:pattern "=" => p, v:value ";" => v }
    rule pattern -> Value<'f> {
        "x" => factory.make(())?,
        "(" a:key inner:pattern b:key ")" => factory.make((a, inner, b))?,
    }
    rule value -> Value<'f> {
        "x" => factory.make(())?,
        "(" a:key inner:value b:key ")" => factory.make((a, inner, b))?,
    }
    rule key -> Value<'f> { "k" => factory.make(())? }
}

#[test]
fn a_fault_in_the_middle_of_a_pushback() {
    for (depth, stride) in [(4, 1), (300, 23)] {
        for end in ["=", ";"] {
            let text = nested(depth, end);
            fault_each_action(stride, |factory| {
                exploring::parse_statement(&text, factory).map(drop)
            });
        }
    }
}

#[test]
fn a_syntax_error_in_the_middle_of_a_pushback() {
    for text in [nested(300, "k)="), nested(300, "")[..1000].to_owned() + "="] {
        let (outcome, made) =
            run(None, |factory| exploring::parse_statement(&text, factory).map(drop));
        assert_eq!(
            (outcome.unwrap().unwrap_err().kind(), made > 300),
            (ErrorKind::UnexpectedToken, true)
        );
    }
}

// Once the last token has decided, each pushed-back `p` becomes a large value that stays on the
// parsing stack. So the stacks move to the heap, and grow there, with symbols on both.
srparse::grammar! {
    mod growing;
    type Error = Fault;
    context factory: &'f Factory;
    pub rule statement -> () { lefts "=", rights ";" }
    rule lefts -> () { left key, left key lefts }
    rule rights -> () { right key, right key rights }
    rule left -> (Value<'f>, [u8; 2000]) { "p" => (factory.make(())?, [1; 2000]) }
    rule right -> () { "p" }
    rule key -> Value<'f> { "k" => factory.make(())? }
}

#[test]
fn a_fault_while_the_stacks_grow_with_symbols_pushed_back() {
    let text = "pk".repeat(150) + "=";
    fault_each_action(7, |factory| growing::parse_statement(&text, factory));
}

// Brackets must be counted, so the scout reads to the end first. The tokens own values, and wait.
srparse::grammar! {
    mod scouting;
    type Error = Fault;
    type Token = (char, Value<'f>);
    context factory: &'f Factory;
    token "(" = ('(', _);
    token ")" = (')', _);
    token "x" = ('x', _);
    pub rule statement -> Value<'f> { v:once => v, v:twice => v }
    rule once -> Value<'f> { x:"x" ")" => x.1, a:"(" inner:once ")" => factory.make((a, inner))? }
    rule twice -> Value<'f> { "x" ")" x:")" => x.1, "(" inner:twice ")" b:")" => factory.make((inner, b))? }
}

fn scout(text: &str, factory: &Factory, options: Options<'_>) -> Outcome {
    let token = |(at, letter)| (factory.make(()).map(|value| (letter, value)), at..at + 1);
    scouting::parse_statement_with(text.char_indices().map(token), factory, options).map(drop)
}

#[test]
fn a_fault_of_the_lexer_or_an_action_while_tokens_wait() {
    for (depth, stride) in [(3, 1), (200, 29)] {
        for times in [1, 2] {
            let text = "(".repeat(depth) + "x" + &")".repeat(times * (depth + 1));
            fault_each_action(stride, |factory| scout(&text, factory, Options::new()));
        }
    }
}

#[test]
fn a_syntax_error_or_full_storage_while_tokens_wait() {
    let text = "(".repeat(20) + "x" + &")".repeat(30);
    for bytes in (0..12_000).step_by(331) {
        let (outcome, _) = run(None, |factory| {
            scout(
                &text,
                factory,
                Options::new().storage(&mut vec![std::mem::MaybeUninit::uninit(); bytes]),
            )
        });
        let kind = outcome.unwrap().unwrap_err().kind();
        assert!(
            kind == ErrorKind::UnexpectedEnd || kind == ErrorKind::TooDeep && bytes < 9_000,
            "{bytes}"
        );
    }
}
