//! The parser itself allocates nothing. This is a binary of its own because it sets the allocator.

use srparse::{ErrorKind, Options};
use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
    fmt::Write,
    fs,
    mem::MaybeUninit,
    path::Path,
};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: all the work is the system allocator's.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn counted<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATIONS.get();
    (work(), ALLOCATIONS.get() - before)
}

macro_rules! json {
    ($form:ident) => {
        srparse::grammar! {
            #![__form($form)]
            mod $form;
            skip r"[ \t\n\r]+";
            token STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
            token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
            pub rule value -> () {
                STRING, NUMBER, "true", "false", "null",
                "[" value ** "," "]",
                "{" (STRING ":" value) ** "," "}",
            }
        }
    };
}
json!(code);
json!(tables);

type Parser = fn(&str, Options<'_>) -> Result<(), srparse::Error>;
const FORMS: [Parser; 2] =
    [|t, o| code::parse_value_with(t, o), |t, o| tables::parse_value_with(t, o)];

srparse::grammar! {
    mod exploring;
    pub rule statement -> u8 { pattern "=" => 1, value ";" => 2 }
    rule pattern -> () { "x", "(" pattern ++ "," ")" }
    rule value -> () { "x", "(" value ++ "," ")" }
}

#[test]
fn a_parse_allocates_nothing() {
    let text = format!("[{}0]", r#"{"a": [1.5, "é\n", null]}, "#.repeat(1000));
    for parse in FORMS {
        assert_eq!(counted(|| parse(&text, Options::new())), (Ok(()), 0));
    }
    assert_eq!(counted(|| exploring::parse_statement("((((x),x),x))=")), (Ok(1), 0));
}

srparse::grammar! {
    mod scouting;
    pub rule lines -> () { (e ";")* }
    rule e -> () { "x", "(" e ++ "," ")", "(" parameter ++ "," ")" ">" e }
    rule parameter -> () { "x", "x" "=" e }
}

#[test]
fn short_scouting_allocates_nothing() {
    let text = "(x,x,x,x,x,x,x,x,x,x,x=(x,(x)))>(x,x);(x,x);".repeat(1000);
    assert_eq!(counted(|| scouting::parse_lines(&text)), (Ok(()), 0));
    assert_eq!(counted(|| scouting::parse_lines("(x,x=x);").is_err()), (true, 0));
}

srparse::grammar! {
    mod text;
    context comments: &mut usize;
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "{" "}"; }
    skip " +";
    skip "#.*" => *comments += 1;
    token CHARS = "[^'{]+";
    contextual CHARS;
    pub rule lines -> () { (quote NEWLINE (INDENT lines DEDENT)?)+ }
    #[tight]
    rule quote -> () { "'" (CHARS | hole)* "'" }
    rule hole -> () { "{" quote "}" }
}

#[test]
fn layout_tight_places_and_skip_actions_allocate_nothing() {
    let (text, mut comments) = ("' a { # one\n '#' }'\n  '' # two\n".repeat(1000), 0);
    assert_eq!(
        (counted(|| text::parse_lines(&text, &mut comments)), comments),
        ((Ok(()), 0), 2000)
    );
}

#[test]
fn an_error_allocates_nothing_to_make_or_to_show() {
    let (text, mut shown) = ("[1, {\"a\": [tru]}]", String::with_capacity(1000));
    for parse in FORMS {
        let report = || write!(shown, "{}", parse(text, Options::new()).unwrap_err().render(text));
        assert_eq!(counted(report), (Ok(()), 0));
    }
    assert!(shown.contains("expected STRING"), "{shown}");
}

#[test]
fn deep_input_goes_to_the_heap_unless_the_caller_brings_storage() {
    let text = "[".repeat(5000) + &"]".repeat(5000);
    let mut storage = vec![MaybeUninit::uninit(); 200_000];
    for parse in FORMS {
        let (result, allocations) = counted(|| parse(&text, Options::new()));
        assert!(result.is_ok() && allocations > 0);
        assert_eq!(counted(|| parse(&text, Options::new().storage(&mut storage))), (Ok(()), 0));
        let (result, allocations) =
            counted(|| parse(&text, Options::new().storage(&mut storage[..999])));
        assert_eq!((result.unwrap_err().kind(), allocations), (ErrorKind::TooDeep, 0));
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_usual_benchmark_files_allocate_nothing() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus/json-bench");
    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let text = fs::read_to_string(folder.join(name)).unwrap();
        for parse in FORMS {
            assert_eq!(counted(|| parse(&text, Options::new())), (Ok(()), 0), "{name}");
        }
    }
}
