//! Names that are unknown, repeated or reserved. Types and functions still come out.

srparse::grammar! {
    mod unknown;
    token NUMBER = "[0-9]+";
    contextual NUMBRE Call;
    precedence { left "+" Call; right NEG; left "+"; }
    pub rule expr -> usize {
        l:exrp "+" r:expr => l + r,
        #[prec(NEGG)] "-" e:expr => e,
        #[prec("!")] #[not_before(COMMA)] "nil" => 0,
        n:number => n.len(),
        nil => 0,
    }
    pub rule Call { name:NAME arguments:expr* }
}

fn uses(call: unknown::Call<'_>) -> usize {
    call.name.len() + call.arguments[0] + unknown::parse_expr("1").unwrap()
}

srparse::grammar! {
    mod repeated;
    context depth: u8;
    token A = "a";
    token A = "b";
    pub rule s -> u8 { x:A x:A => 0, depth:A => 1 }
    rule s -> u8 { A => 0 }
    rule A -> () { "c" }
    rule pair<X, X> -> () { X }
    rule spanned<X> -> () { X }
    pub rule IfStat -> () { "if" }
    pub rule if_stat -> () { "if" }
    pub rule s_with -> () { "with" }
}

srparse::grammar! {
    mod reserved;
    pub rule type -> u8 { self:match => 0 }
    rule match { in:"a" => Self }
}

fn main() {}
