//! Derived types. Each is built by hand, which checks the type of every field.

use std::collections::BTreeSet;

in_both_forms!(structs_and_enums {
    skip r"\s+";
    token NAME = r"[a-z]+";
    precedence { left "+"; }
    pub rule Program { lets:Let* }
    rule Let { "let" public:"pub"? name:NAME "=" value:Expr ";" }
    rule Expr {
        left:Expr "+" right:Expr => Add,
        name:NAME "(" args:Expr ** "," ")" => Call,
        name:NAME => Var,
        "nil" => Nil,
        "(" inner:Expr ")" => inner,
    }
} {
    let call = Expr::Call { name: "f", args: vec![Expr::Nil, Expr::Var { name: "y" }] };
    let value = Expr::Add { left: Box::new(call), right: Box::new(Expr::Nil) };
    let lets = vec![Let { public: true, name: "x", value }, Let { public: false, name: "y", value: Expr::Nil }];
    assert_eq!(parse_program("let pub x = f(nil, y) + (nil); let y = nil;"), Ok(Program { lets }));
});

in_both_forms!(several_rules_and_alternatives_build_one_type {
    token N -> u8 = text:"[0-9]" => text.parse().unwrap();
    pub rule Expr { sum:Tier<("+" | "-"), Tier<"*", Atom>> => sum }
    rule Tier<Op, Next>: Expr {
        left:Tier<Op, Next> op:Op right:Next => Binary,
        next:Next => next,
    }
    rule Atom: Expr { n:N => Number, "#" n:N => Number, "[" pair:Pair "]" => Pair }
    rule Pair { a:N "," b:N, b:N "<" a:N }
} {
    let number = |n| Box::new(Expr::Number { n });
    let right = Expr::Binary { left: number(2), op: "*", right: Box::new(Expr::Pair { pair: Pair { a: 4, b: 3 } }) };
    assert_eq!(parse_expr("1-#2*[3<4]"), Ok(Expr::Binary { left: number(1), op: "-", right: Box::new(right) }));
});

in_both_forms!(a_box_stands_only_where_a_cycle_needs_it {
    pub rule Chain { "c" next:Chain? }
    pub rule Node { "n" wrapper:Wrapper => Wrapped, "l" all:Node* "." => List, "p" pair:(Node Leaf) => Pair }
    rule Wrapper { "w" node:Node chain:Chain ";" }
    rule Leaf { "x" }
    pub rule Typed { "t" next:maybe_typed all:many_typed }
    rule maybe_typed -> Option<Typed> { "-" => None, next:Typed => Some(next) }
    rule many_typed -> Vec<Typed> { "[" all:Typed* "]" => all }
} {
    assert_eq!(parse_chain("cc"), Ok(Chain { next: Some(Box::new(Chain { next: None })) }));
    let node = Node::Pair { pair: Box::new((Node::List { all: vec![] }, Leaf)) };
    let wrapper = Box::new(Wrapper { node, chain: Chain { next: None } });
    assert_eq!(parse_node("nwpl.xc;"), Ok(Node::Wrapped { wrapper }));
    let last = Typed { next: None, all: vec![] };
    assert_eq!(parse_typed("tt-[][t-[]]"), Ok(Typed { next: Some(Box::new(last.clone())), all: vec![last] }));
});

in_both_forms!(a_lifetime_stands_only_where_it_is_used {
    context unit: &'unit str;
    token W = "[a-z]";
    pub rule Outer { plain:Plain middle:Middle measured:Measured }
    rule Plain { W both:("+" "-")? => Some, "!" => None }
    rule Middle { "(" inner:Middle ")" => Nested, "=" word:W => Word }
    rule Measured { unit:unit }
    rule unit -> &'unit str { () => unit }
} {
    let Outer::<'_, 'static> { plain, middle, measured } = parse_outer("a+-=b", "cm").unwrap();
    let parts: (Plain, Middle<'_>, Measured<'static>) = (plain, middle, measured);
    assert_eq!(parts, (Plain::Some { both: true }, Middle::Word { word: "b" }, Measured { unit: "cm" }));
});

in_both_forms!(a_derived_type_can_have_parameters {
    token W = "[a-z]";
    pub rule Tree { word:W => Word, "(" pair:Pair<Tree, ",", Stack<W>> ")" => Pair }
    rule Pair<A, Separator, B> { a:A Separator b:B }
    rule Stack<X> { "." => Empty, top:X rest:Stack<X> => Push }
} {
    let b: Stack<&str> = Stack::Push { top: "b", rest: Box::new(Stack::Empty) };
    let pair: Box<Pair<Tree<'_>, _>> = Box::new(Pair { a: Tree::Word { word: "a" }, b });
    assert_eq!(parse_tree("(a,b.)"), Ok(Tree::Pair { pair }));
});

srparse::grammar! {
    #[derive(Eq, PartialOrd, Ord, Clone)]
    mod attributes;
    token W = "[a-z]";

    #[derive(Default, Copy)]
    #[repr(u16)]
    pub rule Colour { "R" => Red, #[default] "G" => Green }

    pub rule Named { #[deprecated] first:W #[doc(hidden)] last:W }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Spanned<T>(T, usize);

in_both_forms!(a_wrapper_of_the_users_can_close_a_cycle {
    pub rule Nest { "." => End, "(" inner:located<Nest> => Open }
    rule located<X> -> Spanned<X> { x:X at:@ => Spanned(x, at.start) }
} {
    assert_eq!(parse_nest("(."), Ok(Nest::Open { inner: Box::new(Spanned(Nest::End, 1)) }));
});

/// Has no traits at all.
pub struct Bare(u8);

srparse::grammar! {
    mod mixed;
    #[no_derive(Debug, Clone, PartialEq)]
    pub rule Holder { bare:bare }
    rule bare -> Bare { "x" => Bare(7) }
}

#[test]
fn attributes_are_passed_on() {
    use attributes::{Colour, parse_colour, parse_named};
    let colours = BTreeSet::from([Colour::default(), parse_colour("R").unwrap()]);
    assert_eq!(Vec::from_iter(colours), [Colour::Red, Colour::Green]);
    assert_eq!(size_of::<Colour>(), 2);
    #[expect(deprecated)]
    let first = parse_named("ab").unwrap().first;
    assert_eq!(first, "a");
    assert_eq!(mixed::parse_holder("x").map(|holder| holder.bare.0), Ok(7));
}

in_both_forms!(a_type_can_have_a_name_that_generated_code_uses {
    pub rule Result { a:Ok b:Err? c:Vec* d:input }
    rule Ok { "o" }
    rule Err { "e" inner:Result "." }
    rule Vec { "v" }
    #[allow(non_camel_case_types)]
    rule input { "i" }
} {
    assert_eq!(parse_result("ovi").unwrap(), Result { a: Ok, b: None, c: vec![Vec], d: input {} });
});
