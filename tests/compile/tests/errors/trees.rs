//! Derived types that cannot be declared.

srparse::grammar! {
    mod variants;
    token W = "[a-z]+";
    pub rule Expr {
        name:W => Var,
        "$" word:W => Var,
        "[" all:W* "]" => List,
        "{" all:W? "}" => List,
        "nil",
        "(" inner:Expr ")" => iner,
        "<" other:Other ">" => other,
        "-" inner:Expr => Neg(inner),
        "+" mut inner:Expr => Plus,
    }
    rule Other { a:W, "!" }
    rule Paren { "(" inner:Paren ")" => inner }
    #[no_derive(Hash)]
    rule Unit { "unit" }
    rule u16 { high:W low:W }
}

fn uses(expr: variants::Expr<'_>) -> bool {
    matches!(expr, variants::Expr::Neg { .. })
}

srparse::grammar! {
    mod shared;
    pub rule Expr { "x" => X }
    rule A: Exrp { "a" => A }
    rule B: typed { "b" => B }
    rule C: Term { "c" => C }
    rule D: Pair { "d" }
    rule E: String { "e" }
    rule Term: Expr { "t" => T }
    rule Pair<X> { x:X }
    rule typed -> u8 { "u" => 0 }
}

fn main() {}
