//! Tokens that the lexer cannot be built from.

srparse::grammar! {
    mod patterns;
    skip r"\s*";
    token UNCLOSED = "[a-z";
    token NOTHING = "[a&&b]";
    token ANCHORED = "^x";
    token NAME = "[a-z]+";
    token HEX = "[0-9a-f]+";
    pub rule s -> () { UNCLOSED NOTHING ANCHORED NAME HEX "" }
}

srparse::grammar! {
    mod declarations;
    token NAME = "[a-z]+";
    ignore_case NAME;
    pub rule s -> () { NAME b"\xff" }
}

srparse::grammar! {
    mod conversions;
    type Input = String;
    token A -> u8 = "a";
    token B = "b" => 1;
    token C = text:"c";
    pub rule s -> () { A B C }
}

srparse::grammar! {
    mod external;
    type Token = char;
    type Input = str;
    skip " ";
    ignore_case;
    contextual "a";
    #[priority(1)]
    token "a" = 'a';
    pub rule s -> () { "a" "b" }
}

fn main() {}
