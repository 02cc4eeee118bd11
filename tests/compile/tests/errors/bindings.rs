//! Bindings that can have no effect, and groups without one type.

srparse::grammar! {
    mod groups;
    token W = "[a-z]+";
    pub rule s -> usize {
        "a" ("," word:W)? => 0,
        "b" pair:(mut a:W (b, c):W) => 0,
        "c" either:(W | "[" W* "]") => either.len(),
    }
}

fn main() {}
