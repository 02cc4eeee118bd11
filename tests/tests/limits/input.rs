//! Input to a parser.

use crate::capped;
use srparse::{ErrorKind, Options};

srparse::grammar! {
    mod nests;
    pub rule light -> () { "x", "(" light ")" }
    pub rule heavy -> u8 { "x" => 0, block:block rest:heavy => block[0] + rest }
    rule block -> [u8; 4096] { "b" => [0; 4096] }
}

#[test]
fn depth() {
    capped(|| {
        let error = nests::parse_light(&"(".repeat(2 * Options::DEFAULT_MAX_DEPTH)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert!(error.span().start.abs_diff(10_000_000) < 10);
    });
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_runs_out_before_the_depth_does() {
    capped(|| {
        let error = nests::parse_heavy(&"b".repeat(1_000_000)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    });
}
