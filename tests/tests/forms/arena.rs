//! `arena`: the types that it gives, and that nothing is lost or dropped twice on the way in or out.

use bumpalo::Bump;
use srparse::{ErrorKind, Spanned};
use std::{mem::needs_drop, panic, rc::Rc};

in_both_forms!(references_and_slices {
    context bump: &'a Bump;
    arena bump;
    token N = "[0-9]";
    pub rule Sum {
        left:Sum "+" n:N => Add,
        "[" items:Sum ** "," "]" => List,
        "<" inner:Sum? ">" => Maybe,
        "{" rows:(N* ";")* "}" => Table,
        "(" pair:Pair<N+> at:spanned<N+>? ")" => Generic,
    }
    rule Pair<X> { first:X ":" rest:spanned<X ++ ",">? "." }
} {
    let (bump, empty) = (Bump::new(), Sum::List { items: &[] });
    let parse = |text| parse_sum(text, &bump).unwrap();
    assert_eq!(parse("[]+1"), Sum::Add { left: &empty, n: "1" });
    let items = &[Sum::Maybe { inner: None }, Sum::Maybe { inner: Some(&empty) }];
    assert_eq!(parse("[<>,<[]>]"), Sum::List { items });
    assert_eq!(parse("{12345;;6;}"), Sum::Table { rows: &[&["1", "2", "3", "4", "5"], &[], &["6"]] });
    let rest = Some(Spanned { value: &[&["3"][..], &["4", "5"]][..], span: (4..8).into() });
    let at = Some(Spanned { value: &["6"][..], span: (9..10).into() });
    let parsed = parse("(12:3,45.6)");
    assert_eq!(parsed, Sum::Generic { pair: Pair { first: &["1", "2"][..], rest }, at });
    assert!(!needs_drop::<Sum<'_, '_>>());
});

in_both_forms!(typed_rules_stay_as_they_are {
    context bump: &Bump;
    arena bump;
    token N = "[0-9]";
    pub rule Node { "r" all:reversed => Reversed, "b" both:both => Both, "s" all:slice => Slice, "g" all:(N+ | "-" N*) => Group }
    rule reversed -> Vec<&str> { mut all:N* => { all.reverse(); all } }
    rule both -> (Option<Box<Node>>, Vec<Vec<&str>>) { "(" node:Node? ")" rows:(N+ ";")* => (node.map(Box::new), rows) }
    rule slice -> &[&str] { all:N+ => all, "-" all:reversed => all, () => &[] }
} {
    let bump = Bump::new();
    let parse = |text| -> Node<'_> { parse_node(text, &bump).unwrap() };
    assert_eq!(parse("r123"), Node::Reversed { all: &["3", "2", "1"] });
    let both = (Some(&Node::Slice { all: &[] }), &[&["1", "2"][..], &["3"]][..]);
    assert_eq!(parse("b(s)12;3;"), Node::Both { both });
    assert_eq!(parse("s12"), Node::Slice { all: &["1", "2"] });
    assert_eq!(parse("s-12"), Node::Slice { all: &["2", "1"] });
    assert_eq!(parse("g-1"), Node::Group { all: &["1"] });
});

in_both_forms!(a_tree_may_outlive_the_input_and_borrow_from_other_contexts {
    context label: &'l str;
    context bump: &'a Bump;
    arena bump;
    token W -> &'a str = text:"[a-z]" => bump.alloc_str(text);
    token MARK -> &'l str = "!" => label;
    pub rule Chain { word:W marks:MARK* next:Chain? }
} {
    let (label, bump) = (String::from("mark"), Bump::new());
    let chain = parse_chain(&String::from("a!b"), &label, &bump).unwrap();
    let next = Some(&Chain { word: "b", marks: &[], next: None });
    assert_eq!(chain, Chain { word: "a", marks: &["mark"], next });
});

in_both_forms!(no_depth_overflows {
    context bump: &'static Bump;
    arena bump;
    pub rule Sum { left:Sum "+" => Add, "1" => One, "[" all:all "]" => List }
    rule all -> Vec<Sum> { all:Sum* => all }
} {
    static BUMP: std::sync::Mutex<Vec<usize>> = std::sync::Mutex::new(Vec::new());
    let work = || {
        let bump = &*Box::leak(Box::new(Bump::new()));
        // Valgrind must not take the arena for lost.
        BUMP.lock().unwrap().push(std::ptr::from_ref(bump).addr());
        let text = "[".repeat(20_000) + "1" + &"+]".repeat(20_000);
        let (sum, mut depth) = (parse_sum(&text, bump).unwrap(), 0);
        let mut node = &sum;
        while let &Sum::Add { left: inner } | &Sum::List { all: [inner] } = node {
            (node, depth) = (inner, depth + 1);
        }
        assert_eq!((depth, node), (40_000, &Sum::One));
        assert_eq!(parse_sum(&(text + "]"), bump).unwrap_err().kind(), ErrorKind::UnexpectedToken);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
});

in_both_forms!(items_for_an_action_are_dropped_once {
    type Error = ();
    context bump: &Bump;
    context count: &Rc<()>;
    arena bump;
    rule item -> Rc<()> { "x" => count.clone(), "!" => return Err(()), "?" => panic::resume_unwind(Box::new(())) }
    pub rule rows -> Vec<Vec<Rc<()>>> { all:item* ++ ";" "." => all }
} {
    let (bump, count) = (Bump::new(), Rc::new(()));
    for length in 0..20 {
        let row = "x".repeat(length);
        let rows = parse_rows(&format!("{row};x;{row}."), &bump, &count).unwrap();
        assert_eq!(Vec::from_iter(rows.iter().map(Vec::len)), [length, 1, length]);
        assert_eq!(Rc::strong_count(&count), 2 * length + 2);
        drop(rows);
        for end in ["", "!.", "?."] {
            let parse = || parse_rows(&format!("{row};{row}{end}"), &bump, &count).is_ok();
            assert!(!panic::catch_unwind(panic::AssertUnwindSafe(parse)).unwrap_or(false));
            assert_eq!(Rc::strong_count(&count), 1);
        }
    }
});

// The words are still free for tokens and rules.
in_both_forms!(the_new_words_are_not_reserved {
    token arena = "a";
    token visitors = "v";
    token other = "o";
    contextual arena visitors other;
    pub rule all -> () { arena visitors other }
} {
    assert_eq!(parse_all("avo"), Ok(()));
});
