//! Trees far deeper than the stack of the thread that parses them.

use srparse::ErrorKind;
use std::{num::ParseIntError, panic, thread};

const TERMS: usize = 1_000_000;

fn chain(terms: usize) -> String {
    "1".to_string() + &"+1".repeat(terms - 1)
}

fn on_a_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let thread = thread::Builder::new().stack_size(256 << 10);
    thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

in_both_forms!(a_million_terms {
    type Error = ParseIntError;
    token N -> u8 = text:"[0-9]+" => text.parse()?;
    pub rule Sum { left:Sum "+" n:N => Add, n:N => One }
} {
    on_a_small_stack(|| {
        let text = chain(TERMS);
        let sum = parse_sum(&text).ok().unwrap();
        let (mut terms, mut node) = (1, &sum);
        while let Sum::Add { left, .. } = node {
            (terms, node) = (terms + 1, left);
        }
        assert_eq!(terms, TERMS);
        sum.dismantle();
        let kind = |text: String| parse_sum(&text).err().map(|error| error.kind());
        assert_eq!(kind(text + "+"), Some(ErrorKind::UnexpectedEnd));
        assert_eq!(kind(chain(10_000) + "?"), Some(ErrorKind::InvalidToken));
        assert_eq!(kind(chain(10_000) + "+256"), Some(ErrorKind::Custom));
    });
});

in_both_forms!(wherever_the_parser_drops_a_tree {
    type Error = ();
    rule Sum { left:Sum "+" "1" => Add, "1" => One, "(" inner:Wrapper<Sum> ")" => Nested }
    rule Wrapper<X> { all:spanned<X> ++ "," }
    rule typed -> (u8, Option<Box<Sum>>) { sum:Sum => (0, Some(Box::new(sum))) }
    rule fails -> () { "!" => return Err(()), "?" => panic::resume_unwind(Box::new(())) }
    pub rule s -> () {
        "unbound" Sum,
        "list" (Sum ";")*,
        "typed" typed,
        "held" _all:(Sum ";" spanned<Sum?> ";")+ fails => (),
    }
} {
    on_a_small_stack(|| {
        let (sum, nest) = (chain(10_000), "(".repeat(10_000) + "1" + &")".repeat(10_000));
        for text in [format!("unbound{sum}"), format!("list{sum};{nest};"), format!("typed(1,{sum})")] {
            assert_eq!(parse_s(&text), Ok(()));
            assert!(parse_s(&(text + ")")).is_err());
        }
        let held = format!("held{sum};{nest};");
        assert_eq!(parse_s(&format!("{held}!")).unwrap_err().kind(), ErrorKind::Custom);
        assert!(panic::catch_unwind(|| parse_s(&format!("{held}?")).is_ok()).is_err());
    });
});
