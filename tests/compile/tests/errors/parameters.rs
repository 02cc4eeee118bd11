//! Rules with parameters, misused.

srparse::grammar! {
    mod arguments;
    token W = "[a-z]+";
    pub rule parens<X> -> X { "(" x:X<W> ")" => x }
    pub rule s -> () { parens, parens<W, W>, W<W>, s<W>, spanned<W, W> }
}

srparse::grammar! {
    mod endless;
    rule nest<X> -> () { X, "(" nest<(X X)> ")" }
    pub rule s -> () { nest<"a"> }
}

srparse::grammar! {
    mod branching;
    rule fork<X> -> () { X, fork<X?> fork<X*> fork<X+> }
    pub rule s -> () { fork<"a"> }
}

srparse::grammar! {
    mod large_type;
    rule four<X> -> (X, X, X, X) { a:X b:X c:X d:X => (a, b, c, d) }
    pub rule s -> () { four<four<four<four<four<four<four<four<"a">>>>>>>> }
}

srparse::grammar! {
    mod many_spellings;
    pub rule s -> () { #[longest] "x" "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? }
}

srparse::grammar! {
    mod large_argument;
    rule eight<X> -> () { wide<(X X X X X X X X)> }
    rule wide<X> -> () { wider<(X X X X X X X X X X X X X X X X X X X X X X X X)> }
    rule wider<X> -> () { widest<(X X X X X X X X X X X X X X X X X X X X X X X X)> }
    rule widest<X> -> () { X }
    pub rule s -> () { eight<"a"> }
}

srparse::grammar! {
    mod many_symbols;
    rule one<X> -> () { two<(X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X)> }
    rule two<X> -> () { three<(X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X)> }
    rule three<X> -> () { X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X }
    pub rule s -> () { one<("a" "b")> }
}

srparse::grammar! {
    mod many_uses;
    pub rule s -> () { r0<"a"> }
    rule r0<X> -> () { r1<X?> r1<X*> r1<X+> r1<(X ",")> }
    rule r1<X> -> () { r2<X?> r2<X*> r2<X+> r2<(X ",")> }
    rule r2<X> -> () { r3<X?> r3<X*> r3<X+> r3<(X ",")> }
    rule r3<X> -> () { r4<X?> r4<X*> r4<X+> r4<(X ",")> }
    rule r4<X> -> () { r5<X?> r5<X*> r5<X+> r5<(X ",")> }
    rule r5<X> -> () { r6<X?> r6<X*> r6<X+> r6<(X ",")> }
    rule r6<X> -> () { X }
}

fn main() {}
