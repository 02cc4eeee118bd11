//! Items that cannot be read. Reading goes on at the next, and what they declare raises no more errors.

srparse::grammar! {
    mod recovery;
    use std::fmt;
    tokn NUM = "[0-9]+";
    token NAME = "[a-z]+"
    skip r"\s+";
    token PLUS = '+';
    token "-" = "-";
    pub token WORD = word;
    type Eror = ();
    context count usize;
    precedence { lift "+"; left "*" right "^"; }
    pub(crate) rule all -> usize { NUM NAME PLUS WORD broken => count }
    rule broken = { NUM }
}

srparse::grammar! {
    #![construction(lalr)]
    mod twice;
    mod again;
    #![construction(item0)]
    type Error = ();
    type Error = u8;
    context a: u8;
    context a: u8;
    precedence { left "a"; }
    precedence { left "b"; }
    pub rule s -> () { "a" "b" }
}

srparse::grammar! {
    pub rule without_module -> () { "a" }
}

srparse::grammar! {
    mod no_entry;
    rule s -> () { "a" }
}

srparse::grammar! {
    mod unclosed;
    # pub rule a -> () { "a" }
    pub rule b -> Vec<u8 { "b" => Vec::new() }
    pub rule c -> () { 1 }
}

srparse::grammar! {
    mod nested;
    pub rule s -> () { ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
        (((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((("a"
        ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
        )))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))) }
}

fn calls() -> Option<usize> {
    recovery::parse_all("", 1).ok()
}

fn main() {}
