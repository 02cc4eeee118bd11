//! How deep the stacks get, and what happens at their limit.

use srparse::{ErrorKind, Options};
use std::thread;

fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let builder = thread::Builder::new().stack_size(256 << 10);
    thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap())
}

/// A value far larger than the others.
type Block = [u64; 512];

in_both_forms! {
    {
        pub rule list -> usize { "x" => 1, count:list "," "x" => count + 1 }
        pub rule nest -> usize { "x" => 0, "(" depth:nest ")" => depth + 1 }
        pub rule blocks -> u64 { "x" => 0, block:block sum:blocks => block[511] + sum }
        rule block -> Block { "b" => [1; 512] }
    }

    fn least_depth(text: &str) -> usize {
        let fits = |depth: &usize| parser::parse_list_with(text, Options::new().max_depth(*depth)).is_ok();
        (0..10).find(fits).unwrap()
    }

    #[test]
    fn a_list_of_a_million_is_no_deeper_than_one_of_ten() {
        let list = |items: usize| vec!["x"; items].join(",");
        assert_eq!(least_depth(&list(1_000_000)), least_depth(&list(10)));
        assert_eq!(parser::parse_list(&list(1_000_000)), Ok(1_000_000));
    }

    #[test]
    fn nesting_takes_no_call_stack() {
        let text = "(".repeat(200_000) + "x" + &")".repeat(200_000);
        assert_eq!(on_small_stack(|| parser::parse_nest(&text)), Ok(200_000));
        let error = on_small_stack(|| parser::parse_nest(&text[..text.len() - 1])).unwrap_err();
        assert_eq!(error.expected().collect::<Vec<_>>(), ["\")\""]);
    }

    #[test]
    fn large_values_fit_a_small_call_stack() {
        assert_eq!(on_small_stack(|| parser::parse_blocks(&("b".repeat(300) + "x"))), Ok(300));
    }

    #[test]
    fn the_limit_refuses_deeper_input_and_no_other() {
        let nested = |depth: usize| "(".repeat(depth) + "x" + &")".repeat(depth);
        let parse = |depth| parser::parse_nest_with(&nested(depth), Options::new().max_depth(100));
        assert_eq!(parse(98), Ok(98));
        let error = parse(110).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert!((99..=102).contains(&error.span().start));
        assert!(error.to_string().ends_with("the input is nested too deeply"));
    }

    #[test]
    fn storage_too_small_for_anything_is_an_error() {
        let error = parser::parse_nest_with("x", Options::new().storage(&mut [])).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    }

    #[test]
    fn many_threads_parse_at_once() {
        thread::scope(|scope| {
            for depth in (0..8).map(|number| number * 700) {
                let text = "(".repeat(depth) + "x" + &")".repeat(depth);
                scope.spawn(move || (0..20).for_each(|_| assert_eq!(parser::parse_nest(&text), Ok(depth))));
            }
        });
    }

    #[test]
    #[ignore = "takes some hundred megabytes"]
    fn the_default_limit_ends_endless_nesting() {
        let text = "(".repeat(2 * Options::DEFAULT_MAX_DEPTH);
        let error = on_small_stack(|| parser::parse_nest(&text)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    }
}
