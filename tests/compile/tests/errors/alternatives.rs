//! Alternatives that cannot be read. Reading goes on at the next.

srparse::grammar! {
    mod syntax;
    pub rule s -> u8 {
        "a" | "b" => 1,
        "c" => 2
        "d" => 3,
        => 4,
        "e" => 5 +,
        ("f", "g") => 6,
        "h" ** ","? => 7,
        ["i"] => 8,
        pair<"j" "k"> => 9,
        "l" => 10;
        "m" => 11,
        "n",
        "o"????????????????????????????????? => 12,
    }
    rule empty -> () {}
}

srparse::grammar! {
    mod attributes;
    #[longest]
    token A = "a";
    #[priority(high)]
    #[inline]
    skip " ";
    #[derive(Eq)]
    pub rule s -> () {
        #[longets] A,
        #[longest(1)] #[longest] A A,
        #[precedence(A)] "b",
        #[cfg(test)] "c",
        #[name("d")] "d",
        #[cold] "e",
        "f" #[inline] "g",
    }
}

fn main() {}
