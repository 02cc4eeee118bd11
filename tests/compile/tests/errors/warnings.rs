//! Warnings, and `#[allow(unused)]`.

#![deny(warnings)]

srparse::grammar! {
    mod idle;
    token NAME = "[a-z]+";
    token SPARE = "[0-9]+";
    #[allow(unused)]
    token QUIET = "_";
    contextual "absent";
    precedence { left NAEM; }
    pub rule s -> () { name:NAME, r"[0-9]+" Paren, "!" Paren }
    rule Paren { "(" at:@ inner:Paren ")" => inner, "." => Dot }
    rule unused<X> -> () { X }
    #[allow(unused)]
    rule quiet -> () { NAME }
    pub rule value -> u8 { ignored:NAME => 0 }
}

srparse::grammar! {
    #[allow(unused)]
    mod quiet;
    token SPARE = "[0-9]+";
    pub rule s -> () { "a" }
}

fn main() {}
