//! What users of other tools write first.

srparse::grammar! {
    mod habits;
    token A: u8 = "a";
    pub rule peg() -> u8 = "a" { 1 }
    pub Lalrpop: u8 = { "a" => 1 };
    pub rule s -> u8 {
        <l:s> "+" => l,
        l:s "-" { l },
        l:s "*" -> l,
        "a" / "b" => 1,
        !"a" "b" => 2,
        "c" EOF => 3,
        "d" =>? Ok(4),
        "-" s %prec NEG => 5,
    }
}

srparse::grammar! {
    mod braces { pub rule s -> () { "a" } }
}

srparse::grammar! {
    mod no_error_type;
    token NUM = "[0-9]+";
    pub rule fine -> Option<u8> { n:NUM => (|| Some(n.parse::<u8>().ok()? + 1))() }
    pub rule number -> u8 { n:NUM => n.parse()? }
}

pub struct NotClone;

srparse::grammar! {
    mod lost;
    token NAME = "[a-z]+";
    pub rule Program { Statement* }
    rule Statement { Let, "print" }
    rule Let { "let" name:NAME }
    #[no_derive(Debug, PartialEq)]
    pub rule Holder { "[" held:held "]" }
    rule held -> NotClone { "x" => NotClone }
}

fn main() {}
