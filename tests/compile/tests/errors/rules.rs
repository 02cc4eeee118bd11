//! Rules that derive nothing, or themselves. Faults of the lexer come in the same build.

srparse::grammar! {
    mod barren;
    pub rule s -> () { "a", endless }
    rule endless -> () { "(" endless ")" }
}

srparse::grammar! {
    mod cyclic;
    token BAD = "(";
    pub rule a -> () { b, BAD }
    rule b -> () { a }
}

fn main() {}
