//! Errors in the Rust of a grammar land inside it, once each.

fn no_hand_over(_: &str) -> usize {
    0
}

srparse::grammar! {
    mod types;
    token NUM -> u8 = text:"[0-9]+" => text;
    token LONG = r"\[" then no_hand_over;
    precedence { left "+" "-"; }
    pub rule expr -> i64 {
        l:expr ("+" | "-") r:expr => l + r.len(),
        "a" => "text",
        "b" => { let x = 1; x; },
        "c" (a, b):NUM => 0,
        text:LONG => text.parse()?,
        "d" => missing,
    }
    pub rule Pair { a:NUM, "!" a:expr }
}

srparse::grammar! {
    mod syntax;
    pub rule s -> u8 { "a" => { let = 1; 2 }, "b" => 3 }
}

fn main() {}
