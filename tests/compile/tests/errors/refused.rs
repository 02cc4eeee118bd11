//! Grammars that have no table. Their functions and types are there all the same.

srparse::grammar! {
    mod ambiguous;
    token NUM = "[0-9]+";
    pub rule expr -> usize {
        l:expr "+" r:expr => l + r,
        n:NUM => n.len(),
    }
}

srparse::grammar! {
    mod dangling;
    pub rule Stat {
        "if" then:Stat otherwise:("else" Stat)? => If,
        "go" => Go,
    }
}

srparse::grammar! {
    mod torn;
    pub rule s -> () { #[prefer] #[avoid] "a" }
}

srparse::grammar! {
    #![construction(item0)]
    mod declared;
    precedence { left "+"; }
    pub rule sum -> () { sum "+" sum, "1" }
}

fn main() {
    let _: usize = ambiguous::parse_expr("1").unwrap();
    assert_eq!(dangling::parse_stat("go"), Ok(dangling::Stat::Go));
}
